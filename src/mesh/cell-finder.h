// Finds the coarse cell at a point, through a hierarchy of bounding boxes.
#pragma once

#include "coarse-mesh.h"

// Also gives the box around the whole mesh.
CellFinder *cell_finder_new(const CoarseMesh *mesh, Box *whole);
void cell_finder_free(CellFinder *finder);

// The cells in the order of the hierarchy: each run of n that a node covers splits after n/2.
int *cell_finder_list_cells(const CoarseMesh *mesh);

// As coarse_mesh_locate, passing over the cell `ignored`.
int cell_finder_locate(const CoarseMesh *mesh, Point point, int ignored, double xi[2]);
