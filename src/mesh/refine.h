// Splitting and merging of patches.
#pragma once

#include "mesh.h"

// Bits of a patch's mark. Shift the x bit by the direction.
enum {
  MARK_SPLIT_X = 1,
  MARK_SPLIT_Y = 2,
  MARK_MERGE_X = 4,
  MARK_MERGE_Y = 8,
  MARK_SPLIT = MARK_SPLIT_X | MARK_SPLIT_Y,
};

// Makes `marks` (one per patch) say exactly what mesh_refine will do: adds the splits that the
// one-level rule forces, and drops splits past MESH_MAX_LEVEL and merges that cannot happen.
void mesh_settle_marks(const Mesh *mesh, guint8 *marks);

// The mesh that settled marks lead to.
Mesh *mesh_refine(const Mesh *mesh, const guint8 *marks);
