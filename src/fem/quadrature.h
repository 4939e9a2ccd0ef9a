// Integrates data over cells. A cell is cut into *tiles* where the data are too steep for one Gauss
// rule, so that a layer or a small goal counts fully even on a coarse mesh.
#pragma once

#include "terms.h"

// The Gauss points, and a probe of weight zero just inside each end.
#define MAX_TILE_LINE (MAX_LINE_POINTS + 2)
// A row of points is filled up to a multiple of four, with copies of the last and the weight zero.
#define MAX_TILE_ROW 12
#define MAX_TILE_POINTS (MAX_TILE_LINE * MAX_TILE_ROW)

// The line modes at a tile's points, in both orders, filled up with zeros.
typedef struct {
  double by_point[2][MAX_TILE_LINE][MAX_TILE_ROW]; // [derivative][point][line mode]
  double low_by_mode[MAX_DEGREE + 1][MAX_TILE_ROW];
} LineTable;

// Arrays over the points run row after row, with ξ fastest.
typedef struct {
  const Basis *basis;
  int cell;
  int n_line, row_length, n_points;
  const LineTable *modes[2]; // in ξ and η
  MapSamples map;
  double weights[MAX_TILE_POINTS];            // with the Jacobian
  double values[MAX_TERMS * MAX_TILE_POINTS]; // term after term
  double errors[MAX_TERMS]
               [2]; // of their integrals where they are not resolved, by direction; else 0
} Tile;

typedef void (*TileVisitor)(Tile *tile, void *data);

// The cells to give to a thread at a time. On a coarse mesh a single cell can be much work.
static inline int quadrature_grain(const Space *space) {
  return CLAMP(space->mesh->n_cells / 16, 1, 32);
}

// Visits the tiles of the cells begin … end − 1 in order, but none outside the terms' support.
void quadrature_visit(const Terms *terms, int begin, int end, TileVisitor visit, void *data);

// Adds Σ_q factors[q]·values[q]·(mode at q) to each of a cell's own modes.
void tile_test(const Tile *tile, const double *factors, const double *values, double *local);
// The same with factors[0][q]·∂(mode)/∂ξ + factors[1][q]·∂(mode)/∂η.
void tile_test_gradient(const Tile *tile, const double *const factors[2], const double *values,
                        double *local);
// The values at the points of the function with these coefficients of the cell's own low modes.
void tile_evaluate_low(const Tile *tile, const double *local, double *values);
