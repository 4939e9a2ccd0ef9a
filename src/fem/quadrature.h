// Integrates data over cells. A cell is cut into *tiles* where the data are too steep for one Gauss
// rule, so that a layer or a small goal counts fully even on a coarse mesh.
#pragma once

#include "terms.h"

// The Gauss points, and a probe of weight zero just inside each end.
#define MAX_TILE_LINE (MAX_LINE_POINTS + 2)
#define MAX_TILE_POINTS (MAX_TILE_LINE * MAX_TILE_LINE)

// jets[derivative][point][line mode]
typedef double LineTable[2][MAX_TILE_LINE][MAX_LINE_MODES];

typedef struct {
  const Basis *basis;
  int cell;
  int n_line, n_points;      // points are numbered with ξ fastest
  const LineTable *modes[2]; // in ξ and η
  MapJet jets[MAX_TILE_POINTS];
  double x[MAX_TILE_POINTS], y[MAX_TILE_POINTS];
  double weights[MAX_TILE_POINTS]; // with the Jacobian
  double values[MAX_TERMS][MAX_TILE_POINTS];
} Tile;

typedef void (*TileVisitor)(Tile *tile, void *data);

// The cells to give to a thread at a time. On a coarse mesh a single cell can be much work.
static inline int quadrature_grain(const Space *space) {
  return CLAMP(space->mesh->n_cells / 32, 1, 32);
}

// Visits the tiles of the cells begin … end − 1 in order, but none outside the terms' support.
void quadrature_visit(const Terms *terms, int begin, int end, TileVisitor visit, void *data);

// Adds Σ_q values[q]·(mode at q) to each of a cell's own modes; the mode is differentiated in
// direction `derivative`, unless that is −1.
void tile_test(const Tile *tile, int derivative, const double *values, double *local);
// The values at the points of the function with these coefficients of the cell's own low modes.
void tile_evaluate_low(const Tile *tile, const double *local, double *values);
