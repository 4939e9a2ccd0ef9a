// Which corners of neighbouring patches are one vertex.
//
// Under the one-level rule a patch's corner meets a neighbour at a corner or at the middle of a
// side, and both are vertices of the neighbour's cells. So only the middle of a side can hang, and
// it never hangs on another hanging vertex.
#include "mesh.h"

// The place of vertex k = 0, 1, 2 along a side, among a patch's 3×3.
static int side_slot(int patch, int side, int k) {
  return 9 * patch + (side < 2 ? 2 * side + 3 * k : 6 * (side - 2) + k);
}

static int find_root(int *parents, int slot) {
  while (parents[slot] != slot)
    slot = parents[slot] = parents[parents[slot]];
  return slot;
}

// The lowest slot of a set is its root, so parents always come before their children.
static void unite(int *parents, int a, int b) {
  a = find_root(parents, a);
  b = find_root(parents, b);
  parents[MAX(a, b)] = MIN(a, b);
}

static void unite_side(const Mesh *mesh, int patch, int side, int *parents) {
  const PatchLink *link = &mesh->links[patch][side];
  if (link->patches[0] < 0 || link->finer > 0 || (link->finer == 0 && link->patches[0] > patch))
    return;
  for (int k = 0; k < 3; k++) {
    int theirs = link->reversed ? 2 - k : k;
    if (link->finer == 0)
      unite(parents, side_slot(patch, side, k), side_slot(link->patches[0], link->side, theirs));
    else if (k == 1)
      parents[side_slot(patch, side, k)] = -1;
    else
      unite(parents, side_slot(patch, side, k),
            side_slot(link->patches[0], link->side, link->half + theirs / 2));
  }
}

int mesh_number_vertices(const Mesh *mesh, int *vertices) {
  int n_slots = 9 * mesh->n_patches, n_vertices = 0;
  for (int slot = 0; slot < n_slots; slot++)
    vertices[slot] = slot;
  for (int patch = 0; patch < mesh->n_patches; patch++)
    for (int side = 0; side < 4; side++)
      unite_side(mesh, patch, side, vertices);
  for (int slot = 0; slot < n_slots; slot++)
    if (vertices[slot] >= 0)
      vertices[slot] = vertices[slot] == slot ? n_vertices++ : vertices[vertices[slot]];
  return n_vertices;
}
