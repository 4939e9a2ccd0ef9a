// Integrates data over cells. A cell is cut into *tiles* where the data are too steep for one Gauss
// rule, so that a layer or a small goal counts fully even on a coarse mesh.
#pragma once

#include "tile.h"

typedef void (*TileVisitor)(Tile *tile, void *data);

// The cells to give to a thread at a time. On a coarse mesh a single cell can be much work.
static inline int quadrature_grain(const Space *space) {
  return CLAMP(space->mesh->n_cells / 16, 1, 32);
}

// Visits the tiles of the cells begin … end − 1 in order, but none outside the terms' support.
void quadrature_visit(const Terms *terms, int begin, int end, TileVisitor visit, void *data);
