#include "overlap.h"

#include "patch-tree.h"
#include "refine.h"

static void descend(const PatchTree *tree, int number, const Patch *patch, GArray *found) {
  const PatchNode *node = &tree->nodes[number];
  if (node->count == 1) {
    g_array_append_val(found, node->first);
    return;
  }
  int depth = patch->level[node->direction] - node->level;
  for (guint32 half = 0; half < 2; half++)
    if (depth < 1 || (patch->index[node->direction] >> (depth - 1) & 1) == half)
      descend(tree, node->children[half], patch, found);
}

void mesh_find_overlaps(const Mesh *mesh, const Patch *patch, GArray *found) {
  g_array_set_size(found, 0);
  descend(mesh->tree, mesh->tree->roots[patch->coarse], patch, found);
}

Mesh *mesh_overlay(const Mesh *a, const Mesh *b) {
  g_autoptr(GArray) found = g_array_new(false, false, sizeof(int));
  g_autofree guint8 *marks = g_new0(guint8, a->n_patches);
  bool any = false;
  for (int patch = 0; patch < a->n_patches; patch++) {
    mesh_find_overlaps(b, &a->patches[patch], found);
    for (guint k = 0; k < found->len; k++) {
      const Patch *other = &b->patches[g_array_index(found, int, k)];
      for (int d = 0; d < 2; d++) {
        marks[patch] |= other->level[d] > a->patches[patch].level[d] ? MARK_SPLIT_X << d : 0;
        marks[patch] |= other->degree[d] > a->patches[patch].degree[d] ? MARK_RAISE_X << d : 0;
      }
    }
    // Only some of its halves may need the degree.
    if (marks[patch] & MARK_SPLIT)
      marks[patch] &= MARK_SPLIT;
    any |= marks[patch];
  }
  if (!any)
    return mesh_ref(a);
  mesh_settle_marks(a, marks);
  g_autoptr(Mesh) finer = mesh_refine(a, marks);
  return mesh_overlay(finer, b);
}
