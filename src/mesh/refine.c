#include "refine.h"

static int splits(guint8 mark, int d) {
  return mark >> d & 1;
}

static int merges(guint8 mark, int d) {
  return (mark & MARK_MERGE_X << d) != 0;
}

static int raises(guint8 mark, int d) {
  return (mark & MARK_RAISE_X << d) != 0;
}

static int lowers(guint8 mark, int d) {
  return (mark & MARK_LOWER_X << d) != 0;
}

// A split along a side forces the same on a coarser neighbour there, and so on. Levels fall along
// the way, which bounds the depth.
static void spread_split(const Mesh *mesh, guint8 *marks, int patch, int d) {
  for (int side = 2 * !d; side < 2 * !d + 2; side++) {
    const PatchLink *link = &mesh->links[patch][side];
    int theirs = side_direction(link->side);
    if (link->finer < 0 && !splits(marks[link->patches[0]], theirs)) {
      marks[link->patches[0]] |= MARK_SPLIT_X << theirs;
      spread_split(mesh, marks, link->patches[0], theirs);
    }
  }
}

// The other half of the rectangle that the patch is a half of in direction d, or −1.
static int find_sibling(const Mesh *mesh, int patch, int d) {
  if (patch < 0 || mesh->patches[patch].level[d] == 0)
    return -1;
  const PatchLink *link = &mesh->links[patch][2 * d + !(mesh->patches[patch].index[d] & 1)];
  int other = link->patches[0];
  return link->finer == 0 && mesh->patches[other].level[d] == mesh->patches[patch].level[d] ? other
                                                                                            : -1;
}

// Whether no neighbour along direction d is, or is about to be, finer than the patch.
static bool may_coarsen(const Mesh *mesh, const guint8 *marks, int patch, int d) {
  for (int side = 2 * !d; side < 2 * !d + 2; side++) {
    const PatchLink *link = &mesh->links[patch][side];
    if (link->patches[0] >= 0 &&
        link->finer + splits(marks[link->patches[0]], side_direction(link->side)) > 0)
      return false;
  }
  return true;
}

// The patches that the merge `bits` would join with this one, which comes first. Returns how many.
static int list_group(const Mesh *mesh, int patch, guint8 bits, int group[4]) {
  int n = 1;
  group[0] = patch;
  for (int d = 0; d < 2; d++) {
    if (!merges(bits, d))
      continue;
    for (int k = 0; k < n; k++)
      group[n + k] = find_sibling(mesh, group[k], d);
    n *= 2;
  }
  return n;
}

// Grants the merge `bits` to a group of siblings if all of them wish it and are still free.
static void grant_merge(const Mesh *mesh, const guint8 *wishes, int patch, guint8 bits,
                        guint8 *marks) {
  int group[4], n = list_group(mesh, patch, bits, group);
  for (int k = 0; k < n; k++)
    if (group[k] < 0 || marks[group[k]] || (wishes[group[k]] & bits) != bits)
      return;
  for (int k = 0; k < n; k++)
    marks[group[k]] = bits;
}

void mesh_settle_marks(const Mesh *mesh, guint8 *marks) {
  int n = mesh->n_patches;
  g_autofree guint8 *wishes = g_memdup2(marks, n);
  for (int patch = 0; patch < n; patch++) {
    marks[patch] &= MARK_SPLIT | MARK_RAISE;
    for (int d = 0; d < 2; d++) {
      if (mesh->patches[patch].level[d] == MESH_MAX_LEVEL)
        marks[patch] &= ~(MARK_SPLIT_X << d);
      if (mesh->patches[patch].degree[d] == MAX_DEGREE)
        marks[patch] &= ~(MARK_RAISE_X << d);
    }
  }
  for (int patch = 0; patch < n; patch++)
    for (int d = 0; d < 2; d++)
      if (splits(marks[patch], d))
        spread_split(mesh, marks, patch, d);

  for (int patch = 0; patch < n; patch++)
    for (int d = 0; d < 2; d++)
      if (merges(wishes[patch], d) && !may_coarsen(mesh, marks, patch, d))
        wishes[patch] &= ~(MARK_MERGE_X << d);
  static const guint8 choices[] = {MARK_MERGE, MARK_MERGE_X, MARK_MERGE_Y};
  for (size_t k = 0; k < G_N_ELEMENTS(choices); k++)
    for (int patch = 0; patch < n; patch++)
      if ((wishes[patch] & choices[k]) == choices[k])
        grant_merge(mesh, wishes, patch, choices[k], marks);

  for (int patch = 0; patch < n; patch++)
    for (int d = 0; d < 2; d++)
      if (lowers(wishes[patch], d) && mesh->patches[patch].degree[d] > 1 &&
          !(marks[patch] & (MARK_MERGE | (MARK_SPLIT_X | MARK_RAISE_X) << d)))
        marks[patch] |= MARK_LOWER_X << d;
}

// Appends what becomes of a patch. Of merging siblings, the lowest stands for all.
static void append_successors(GArray *patches, const Mesh *mesh, int number, guint8 mark) {
  Patch patch = mesh->patches[number];
  int group[4], n = list_group(mesh, number, mark, group);
  for (int d = 0; d < 2; d++) {
    if (merges(mark, d) && patch.index[d] & 1)
      return;
    patch.level[d] += splits(mark, d) - merges(mark, d);
    patch.index[d] = patch.index[d] << splits(mark, d) >> merges(mark, d);
    for (int k = 1; k < n; k++)
      patch.degree[d] = MAX(patch.degree[d], mesh->patches[group[k]].degree[d]);
    patch.degree[d] += raises(mark, d) - lowers(mark, d);
  }
  for (int j = 0; j <= splits(mark, 1); j++) {
    for (int i = 0; i <= splits(mark, 0); i++) {
      Patch child = patch;
      child.index[0] += i;
      child.index[1] += j;
      g_array_append_val(patches, child);
    }
  }
}

Mesh *mesh_refine(const Mesh *mesh, const guint8 *marks) {
  int n_unmarked = 0;
  while (n_unmarked < mesh->n_patches && !marks[n_unmarked])
    n_unmarked++;
  if (n_unmarked == mesh->n_patches)
    return mesh_ref(mesh);
  g_autoptr(GArray) patches = g_array_sized_new(false, false, sizeof(Patch), 2 * mesh->n_patches);
  for (int patch = 0; patch < mesh->n_patches; patch++)
    append_successors(patches, mesh, patch, marks[patch]);
  Mesh *refined =
      mesh_new_from_patches(mesh->coarse, (int)patches->len, (const Patch *)patches->data, NULL);
  g_assert(refined);
  return refined;
}
