// A loop as a VTK unstructured grid of Lagrange quadrilaterals, each with points of its own.
#pragma once

#include "marks.h"

// How each file of ours starts, so that an earlier export can be told from other people's files.
#define VTU_PREAMBLE "<?xml version=\"1.0\"?>\n<!-- Written by Anisoscope -->\n"

// Holds what all instants with the same mesh and marks share, already encoded.
typedef struct VtuGrid VtuGrid;

// `marks` are the loop's, for those slabs.
VtuGrid *vtu_grid_new(const Loop *loop, const MeshMarks *marks);
void vtu_grid_free(VtuGrid *grid);
bool vtu_grid_save(const VtuGrid *grid, double t, const char *path, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(VtuGrid, vtu_grid_free)
