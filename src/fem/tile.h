// A tile is a rectangle within a cell, with a Gauss rule of its own (quadrature.h).
#pragma once

#include "terms.h"

// The Gauss points, and a probe of weight zero just inside each end.
#define MAX_TILE_LINE (MAX_LINE_POINTS + 2)
// A row of points is filled up to a multiple of four, with copies of the last and the weight zero.
#define MAX_TILE_ROW MAX_MAP_ROW
#define MAX_TILE_POINTS (MAX_TILE_LINE * MAX_TILE_ROW)

G_STATIC_ASSERT(MAX_TILE_LINE <= MAX_TILE_ROW && MAX_TILE_POINTS <= MAX_MAP_SAMPLES);

// The line modes at a tile's points, in both orders.
typedef struct {
  double by_point[2][MAX_TILE_LINE][LINE_ROW]; // [derivative][point][line mode]
  double low_by_mode[MAX_DEGREE + 1][MAX_TILE_ROW];
} LineTable;

// The points along one direction of a tile.
typedef struct {
  const LineBasis *line;
  int n;
  double points[MAX_TILE_LINE], weights[MAX_TILE_ROW];
  // The factors of a line's values in how far the polynomial through its Gauss points misses the
  // first probe, and the last.
  double misses[2][MAX_TILE_ROW];
  LineTable whole; // for a tile that spans its cell
} TileRule;

// With the line's own Gauss rule, or if `is_fine` with the most points. It lasts for ever.
const TileRule *tile_rule(const LineBasis *line, bool is_fine);
void tile_rule_tabulate(const TileRule *rule, const double *points, LineTable *table);

// Arrays over the points are laid out as in its map.
typedef struct {
  const Basis *basis;
  int cell, n_points;
  const TileRule *rules[2]; // in ξ and η
  const LineTable *modes[2];
  MapSamples map;
  double weights[MAX_TILE_POINTS];            // with the Jacobian
  double values[MAX_TERMS * MAX_TILE_POINTS]; // term after term
  // Of their integrals where they are not resolved, by direction; else 0.
  double errors[MAX_TERMS][2];
} Tile;

// Adds Σ_q factors[q]·values[q]·(mode at q) to each of a cell's own modes.
void tile_test(const Tile *tile, const double *factors, const double *values, double *local);
// The same with factors[0][q]·∂(mode)/∂ξ + factors[1][q]·∂(mode)/∂η.
void tile_test_gradient(const Tile *tile, const double *const factors[2], const double *values,
                        double *local);
// The values at the points of the function with these coefficients of the cell's own low modes.
void tile_evaluate_low(const Tile *tile, const double *local, double *values);
