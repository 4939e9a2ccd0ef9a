#include "mesh.h"

#include "errors.h"
#include "patch-tree.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define FULL (1u << PATCH_TREE_BITS)

static void mesh_clear(void *data) {
  Mesh *mesh = data;
  coarse_mesh_unref(mesh->coarse);
  g_free(mesh->patches);
  g_free(mesh->links);
  patch_tree_free(mesh->tree);
}

Mesh *mesh_ref(const Mesh *mesh) {
  return g_atomic_rc_box_acquire((Mesh *)mesh);
}

void mesh_unref(Mesh *mesh) {
  if (mesh)
    g_atomic_rc_box_release_full(mesh, mesh_clear);
}

// The patch across a side, at the coordinate `along` of that side; −1 on the boundary.
static int find_across(const Mesh *mesh, const Patch *patch, int side, guint32 along,
                       PatchLink *link) {
  int across = side / 2, coarse = patch->coarse;
  guint32 line = (patch->index[across] + side % 2) << (PATCH_TREE_BITS - patch->level[across]);
  link->side = side ^ 1;
  if (line == 0 || line == FULL) {
    const CoarseCell *cells = mesh->coarse->cells;
    const CoarseEdge *edge = &mesh->coarse->edges[cells[coarse].edges[side]];
    if (coarse_edge_is_boundary(edge))
      return -1;
    int other = edge->twin < 0 && edge->cells[0] == coarse;
    bool reversed = cells[coarse].reversed[side] != edge->twin_reversed;
    if (edge->twin >= 0)
      edge = &mesh->coarse->edges[edge->twin];
    link->side = edge->sides[other];
    link->reversed = reversed != cells[edge->cells[other]].reversed[link->side];
    coarse = edge->cells[other];
    line = link->side % 2 ? FULL : 0;
  }
  guint32 at[2];
  at[link->side / 2] = line - link->side % 2;
  at[side_direction(link->side)] = link->reversed ? FULL - 1 - along : along;
  return patch_tree_find(mesh->tree, coarse, at);
}

// Fails if the one-level rule is broken.
static bool link_side(Mesh *mesh, int number, int side) {
  const Patch *patch = &mesh->patches[number];
  PatchLink *link = &mesh->links[number][side];
  int d = side_direction(side), shift = PATCH_TREE_BITS - patch->level[d];
  guint32 start = patch->index[d] << shift;
  link->patches[0] = link->patches[1] = find_across(mesh, patch, side, start, link);
  if (link->patches[0] < 0)
    return true;
  link->finer = mesh->patches[link->patches[0]].level[side_direction(link->side)] - patch->level[d];
  if (link->finer > 0)
    link->patches[1] = find_across(mesh, patch, side, start + (1u << (shift - 1)), link);
  link->half = (patch->index[d] & 1) ^ link->reversed;
  return ABS(link->finer) <= 1;
}

static bool is_in_range(const CoarseMesh *coarse, const Patch *patch) {
  for (int d = 0; d < 2; d++)
    if (patch->level[d] > MESH_MAX_LEVEL || patch->index[d] >> patch->level[d] ||
        patch->degree[d] < 1 || patch->degree[d] > MAX_DEGREE)
      return false;
  return patch->coarse >= 0 && patch->coarse < coarse->n_cells;
}

int mesh_side_degree(const Mesh *mesh, int patch, int side, int half) {
  const PatchLink *link = &mesh->links[patch][side];
  int own = mesh->patches[patch].degree[side_direction(side)];
  if (link->patches[0] < 0)
    return own;
  return MIN(own, mesh->patches[link->patches[half]].degree[side_direction(link->side)]);
}

static void count_nodes(Mesh *mesh) {
  g_autofree int *vertices = g_new0(int, 9 * (gsize)mesh->n_patches);
  gint64 n_halves = 2 * (gint64)mesh_number_vertices(mesh, vertices); // a shared edge counts twice
  mesh->least_degree = MAX_DEGREE;
  for (int patch = 0; patch < mesh->n_patches; patch++) {
    const guint8 *p = mesh->patches[patch].degree;
    mesh->least_degree = MIN(mesh->least_degree, MIN(p[0], p[1]));
    mesh->greatest_degree = MAX(mesh->greatest_degree, MAX(p[0], p[1]));
    n_halves += 8 * (p[0] - 1) * (p[1] - 1) + 4 * (p[0] - 1) + 4 * (p[1] - 1);
    for (int side = 0; side < 4; side++) {
      const PatchLink *link = &mesh->links[patch][side];
      bool is_shared = link->patches[0] >= 0 && link->finer == 0;
      for (int half = 0; half < 2; half++)
        n_halves += (is_shared ? 1 : 2) * (mesh_side_degree(mesh, patch, side, half) - 1);
      n_halves += link->finer < 0 ? 2 : 0;
    }
  }
  mesh->n_nodes = n_halves / 2;
}

static bool connect_patches(Mesh *mesh) {
  for (int k = 0; k < mesh->n_patches; k++)
    if (!is_in_range(mesh->coarse, &mesh->patches[k]))
      return false;
  mesh->tree = patch_tree_new(mesh->coarse->n_cells, mesh->n_patches, mesh->patches);
  if (!mesh->tree)
    return false;
  mesh->links = g_malloc0_n(mesh->n_patches, sizeof *mesh->links);
  for (int k = 0; k < mesh->n_patches; k++)
    for (int side = 0; side < 4; side++)
      if (!link_side(mesh, k, side))
        return false;
  count_nodes(mesh);
  return true;
}

Mesh *mesh_new_from_patches(const CoarseMesh *coarse, int n_patches, const Patch *patches,
                            GError **error) {
  g_autoptr(Mesh) mesh = g_atomic_rc_box_new0(Mesh);
  mesh->coarse = coarse_mesh_ref(coarse);
  mesh->n_patches = n_patches;
  mesh->n_cells = 4 * n_patches;
  mesh->patches = g_memdup2(patches, n_patches * sizeof *patches);
  if (connect_patches(mesh))
    return g_steal_pointer(&mesh);
  g_set_error_literal(error, ANI_ERROR, ANI_ERROR_INPUT,
                      _("the patches are not a refinement of the problem's mesh"));
  return NULL;
}

Mesh *mesh_new_uniform(const CoarseMesh *coarse, int refine, int degree) {
  int per_side = 1 << refine, per_cell = per_side * per_side, n = coarse->n_cells * per_cell;
  g_autofree Patch *patches = g_new0(Patch, n);
  for (int k = 0; k < n; k++)
    patches[k] = (Patch){.coarse = k / per_cell,
                         .index = {k % per_side, k % per_cell / per_side},
                         .level = {refine, refine},
                         .degree = {degree, degree}};
  return mesh_new_from_patches(coarse, n, patches, NULL);
}

Mesh *mesh_shift_degrees(const Mesh *mesh, int shift, int least, int greatest) {
  if (shift == 0 && mesh->least_degree >= least && mesh->greatest_degree <= greatest)
    return mesh_ref(mesh);
  g_autofree Patch *patches = g_memdup2(mesh->patches, mesh->n_patches * sizeof *patches);
  for (Patch *patch = patches; patch < patches + mesh->n_patches; patch++)
    for (int d = 0; d < 2; d++)
      patch->degree[d] = CLAMP(patch->degree[d] + shift, least, greatest);
  return mesh_new_from_patches(mesh->coarse, mesh->n_patches, patches, NULL);
}

bool mesh_equal(const Mesh *a, const Mesh *b) {
  if (a == b)
    return true;
  if (a->n_patches != b->n_patches || !coarse_mesh_equal(a->coarse, b->coarse))
    return false;
  for (int k = 0; k < a->n_patches; k++)
    for (int d = 0; d < 2; d++)
      if (a->patches[k].level[d] != b->patches[k].level[d] ||
          a->patches[k].index[d] != b->patches[k].index[d] ||
          a->patches[k].degree[d] != b->patches[k].degree[d])
        return false;
  return true;
}

int mesh_coarse_edge(const Mesh *mesh, int patch, int side) {
  const Patch *own = &mesh->patches[patch];
  guint32 last = (1u << own->level[side / 2]) - 1;
  if (own->index[side / 2] != side % 2 * last)
    return -1;
  return mesh->coarse->cells[own->coarse].edges[side];
}

void mesh_cell_map_grid(const Mesh *mesh, int cell, int n_xi, const double *xi, int n_eta,
                        const double *eta, MapJet *jets) {
  const Patch *patch = &mesh->patches[cell / 4];
  double size[2], lines[2][GEOMETRY_MAX_GRID];
  for (int d = 0; d < 2; d++) {
    size[d] = 0.5 / (double)(1u << patch->level[d]);
    double start = 2 * patch->index[d] + (cell >> d & 1);
    for (int k = 0; k < (d ? n_eta : n_xi); k++)
      lines[d][k] = (start + (d ? eta : xi)[k]) * size[d];
  }
  geometry_map_grid(mesh->coarse, patch->coarse, n_xi, lines[0], n_eta, lines[1], jets);
  const double second[3] = {size[0] * size[0], size[0] * size[1], size[1] * size[1]};
  for (MapJet *jet = jets; jet < jets + n_xi * n_eta; jet++) {
    for (int d = 0; d < 2; d++)
      jet->d[d] = (Point){size[d] * jet->d[d].x, size[d] * jet->d[d].y};
    for (int k = 0; k < 3; k++)
      jet->dd[k] = (Point){second[k] * jet->dd[k].x, second[k] * jet->dd[k].y};
  }
}

MapJet mesh_cell_map(const Mesh *mesh, int cell, double xi, double eta) {
  MapJet jet;
  mesh_cell_map_grid(mesh, cell, 1, &xi, 1, &eta, &jet);
  return jet;
}

double mesh_cell_aspect_ratio(const Mesh *mesh, int cell) {
  // The outer points of the four-point Gauss rule: in a straight angle itself the ratio is
  // infinite.
  static const double samples[2] = {0.0694318442029737, 0.9305681557970263};
  MapJet jets[4];
  mesh_cell_map_grid(mesh, cell, 2, samples, 2, samples, jets);
  double greatest = 1;
  for (int k = 0; k < 4; k++)
    greatest = fmax(greatest, map_jet_aspect_ratio(&jets[k]));
  return greatest;
}

int mesh_locate(const Mesh *mesh, Point point, double xi[2]) {
  int coarse = coarse_mesh_locate(mesh->coarse, point, xi);
  if (coarse < 0)
    return -1;
  guint32 at[2];
  for (int d = 0; d < 2; d++)
    at[d] = MIN((guint32)(xi[d] * FULL), FULL - 1);
  int number = patch_tree_find(mesh->tree, coarse, at), cell = 4 * number;
  const Patch *patch = &mesh->patches[number];
  for (int d = 0; d < 2; d++) {
    double in_cells = ldexp(xi[d], patch->level[d] + 1) - 2.0 * patch->index[d];
    int half = in_cells >= 1;
    cell += half << d;
    xi[d] = in_cells - half;
  }
  return cell;
}
