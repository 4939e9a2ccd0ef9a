// A cell's map on a grid of points, as arrays that vector instructions can run over.
#pragma once

#include "formula.h"
#include "mesh.h"

#define MAX_MAP_ROW 16
#define MAX_MAP_SAMPLES (13 * MAX_MAP_ROW)

// Row after row, with ξ fastest. Rows are filled up to a multiple of four with their last point.
typedef struct {
  int n_rows, row_length;
  bool separable; // as in FormulaGrid
  double x[MAX_MAP_SAMPLES], y[MAX_MAP_SAMPLES];
  double dx[2][MAX_MAP_SAMPLES], dy[2][MAX_MAP_SAMPLES]; // by ξ and by η
  double determinant[MAX_MAP_SAMPLES];
} MapSamples;

static inline int padded_row_length(int n) {
  return (n + 3) / 4 * 4;
}

// Second derivatives: of[x or y][ξξ, ξη or ηη].
typedef struct {
  double of[2][3][MAX_MAP_SAMPLES];
} MapCurvature;

// The places along one direction of a cell.
typedef struct {
  int n;
  const double *at;
} GridLines;

// `curvature` may be NULL.
void map_samples_take(MapSamples *self, MapCurvature *curvature, const Mesh *mesh, int cell,
                      GridLines xi, GridLines eta);

static inline void map_samples_evaluate(const MapSamples *self, const Formula *formula, int n_times,
                                        const double *times, double *values) {
  FormulaGrid grid = {.row_length = self->row_length,
                      .n_rows = self->n_rows,
                      .n_times = n_times,
                      .x = self->x,
                      .y = self->y,
                      .times = times,
                      .separable = self->separable};
  formula_evaluate_grid(formula, &grid, values);
}
