// Splitting and merging of patches, and changes of their degrees by one.
#pragma once

#include "mesh.h"

// Bits of a patch's mark. Shift the x bit by the direction.
enum {
  MARK_SPLIT_X = 1,
  MARK_SPLIT_Y = 2,
  MARK_MERGE_X = 4,
  MARK_MERGE_Y = 8,
  MARK_RAISE_X = 16,
  MARK_RAISE_Y = 32,
  MARK_LOWER_X = 64,
  MARK_LOWER_Y = 128,
  MARK_SPLIT = MARK_SPLIT_X | MARK_SPLIT_Y,
  MARK_MERGE = MARK_MERGE_X | MARK_MERGE_Y,
  MARK_RAISE = MARK_RAISE_X | MARK_RAISE_Y,
  MARK_LOWER = MARK_LOWER_X | MARK_LOWER_Y,
};

// Makes `marks` (one per patch) say exactly what mesh_refine will do: adds the splits that the
// one-level rule forces, and drops what cannot happen. Refining goes before coarsening, and merging
// before lowering.
void mesh_settle_marks(const Mesh *mesh, guint8 *marks);

// The mesh that settled marks lead to. Halves keep their degrees; merged patches take the greatest.
Mesh *mesh_refine(const Mesh *mesh, const guint8 *marks);
