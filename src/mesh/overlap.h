// Where two refinements of one coarse mesh meet. Two patches overlap, if at all, in a dyadic
// rectangle: in each direction one of them lies within the other.
#pragma once

#include "mesh.h"

// [index, index + 1] / 2^level, in a coarse cell's coordinate.
typedef struct {
  guint32 index;
  int level;
} DyadicInterval;

static inline bool dyadic_intervals_overlap(DyadicInterval a, DyadicInterval b) {
  int level = MIN(a.level, b.level);
  return a.index >> (a.level - level) == b.index >> (b.level - level);
}

// What a cell covers in direction d.
static inline DyadicInterval mesh_cell_interval(const Mesh *mesh, int cell, int d) {
  const Patch *patch = &mesh->patches[cell / 4];
  return (DyadicInterval){2 * patch->index[d] + (cell >> d & 1), patch->level[d] + 1};
}

// Sets `found` to the numbers of the mesh's patches that overlap a patch of another mesh.
void mesh_find_overlaps(const Mesh *mesh, const Patch *patch, GArray *found);

// A refinement of `a` that is everywhere at least as fine as `b`, and of no lower degree.
Mesh *mesh_overlay(const Mesh *a, const Mesh *b);
