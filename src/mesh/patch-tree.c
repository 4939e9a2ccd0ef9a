#include "patch-tree.h"

// How many patches end on the centre line in direction d of a rectangle of that level; −1 if the
// line cuts one.
static int count_on_cut(const Patch *patches, int n, int d, int level) {
  int count = 0;
  for (int k = 0; k < n; k++) {
    int depth = patches[k].level[d] - level;
    if (depth < 1)
      return -1;
    guint32 half = 1u << (depth - 1), place = patches[k].index[d] & (2 * half - 1);
    count += place == half || place == half - 1;
  }
  return count;
}

// Moves the patches of the lower half to the front, and counts them.
static int partition(Patch *patches, int n, int d, int level) {
  int n_lower = 0;
  for (int k = 0; k < n; k++) {
    if (!(patches[k].index[d] >> (patches[k].level[d] - level - 1) & 1)) {
      Patch lower = patches[k];
      patches[k] = patches[n_lower];
      patches[n_lower++] = lower;
    }
  }
  return n_lower;
}

// Returns the node, or −1 if the patches do not tile the rectangle.
static int build(PatchTree *tree, Patch *all, int first, int count, int level_x, int level_y) {
  Patch *patches = all + first;
  if (count == 0)
    return -1;
  int number = tree->n_nodes++;
  PatchNode *node = &tree->nodes[number];
  *node = (PatchNode){.first = first, .count = count};
  if (count == 1)
    return patches->level[0] == level_x && patches->level[1] == level_y ? number : -1;

  // The shorter cut makes the smaller dense blocks in the linear solver.
  int on_x = count_on_cut(patches, count, 0, level_x);
  int on_y = count_on_cut(patches, count, 1, level_y);
  if (on_x < 0 && on_y < 0)
    return -1;
  int d = on_x < 0 || (on_y >= 0 && on_y < on_x);
  node->direction = d;
  node->level = d ? level_y : level_x;
  int n_lower = partition(patches, count, d, node->level);
  if (n_lower == 0 || n_lower == count)
    return -1;
  node->children[0] = build(tree, all, first, n_lower, level_x + !d, level_y + d);
  node->children[1] = build(tree, all, first + n_lower, count - n_lower, level_x + !d, level_y + d);
  return node->children[0] < 0 || node->children[1] < 0 ? -1 : number;
}

// Sorts the patches by coarse cell, and returns where each cell's patches end.
static int *group_by_coarse_cell(int n_coarse, int n_patches, Patch *patches) {
  int *ends = g_new0(int, n_coarse + 1);
  for (int k = 0; k < n_patches; k++)
    ends[patches[k].coarse + 1]++;
  for (int cell = 0; cell < n_coarse; cell++)
    ends[cell + 1] += ends[cell];
  g_autofree Patch *unsorted = g_memdup2(patches, n_patches * sizeof *patches);
  for (int k = 0; k < n_patches; k++)
    patches[ends[unsorted[k].coarse]++] = unsorted[k];
  return ends;
}

PatchTree *patch_tree_new(int n_coarse, int n_patches, Patch *patches) {
  PatchTree *tree = g_new0(PatchTree, 1);
  tree->roots = g_new(int, n_coarse);
  tree->nodes = g_new(PatchNode, 2 * (gsize)n_patches);
  g_autofree int *ends = group_by_coarse_cell(n_coarse, n_patches, patches);
  for (int cell = 0; cell < n_coarse; cell++) {
    int first = cell ? ends[cell - 1] : 0;
    tree->roots[cell] = build(tree, patches, first, ends[cell] - first, 0, 0);
    if (tree->roots[cell] < 0) {
      patch_tree_free(tree);
      return NULL;
    }
  }
  return tree;
}

void patch_tree_free(PatchTree *tree) {
  if (!tree)
    return;
  g_free(tree->roots);
  g_free(tree->nodes);
  g_free(tree);
}

int patch_tree_find(const PatchTree *tree, int coarse, const guint32 at[2]) {
  const PatchNode *node = &tree->nodes[tree->roots[coarse]];
  while (node->count > 1) {
    guint32 half = at[node->direction] >> (PATCH_TREE_BITS - 1 - node->level) & 1;
    node = &tree->nodes[node->children[half]];
  }
  return node->first;
}
