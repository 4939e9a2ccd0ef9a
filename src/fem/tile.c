// Between values at a tile's points and coefficients of the modes, by sum factorisation on whole
// rows. `quads` is a constant: the length of a row in fours.
#include "quadrature.h"

#include "dense.h"

enum {
  MAX_QUADS = MAX_TILE_ROW / 4,
};

// Adds to tensor[line mode in η][line mode in ξ]. The probes have no weight, and are left out.
INLINE void test_rows(const Tile *tile, int quads, int n_gauss, int n_modes, const int orders[2],
                      const double *factors, const double *values, Quad tensor[][MAX_QUADS]) {
  Quad rows[MAX_LINE_POINTS][MAX_QUADS];
  for (int j = 0; j < n_gauss; j++)
    for (int q = 0; q < quads; q++)
      rows[j][q] = ((const Quad *)factors)[(j + 1) * quads + q] *
                   ((const Quad *)values)[(j + 1) * quads + q];
  for (int mode = 0; mode < n_modes; mode++) {
    Quad half[MAX_QUADS] = {0};
#pragma GCC unroll 5
    for (int j = 0; j < n_gauss; j++)
#pragma GCC unroll 3
      for (int q = 0; q < quads; q++)
        half[q] += tile->modes[1]->by_point[orders[1]][j + 1][mode] * rows[j][q];
#pragma GCC unroll 5
    for (int i = 1; i <= n_gauss; i++)
#pragma GCC unroll 3
      for (int q = 0; q < quads; q++)
        tensor[mode][q] +=
            half[i / 4][i % 4] * ((const Quad *)tile->modes[0]->by_point[orders[0]][i])[q];
  }
}

// Without a second array of factors, the mode itself is tested; with one, its gradient.
INLINE void test_modes(const Tile *tile, int quads, int n_gauss, int n_modes, const double *first,
                       const double *second, const double *values, double *local) {
  Quad tensor[MAX_LINE_MODES][MAX_QUADS];
  for (int mode = 0; mode < n_modes; mode++)
    for (int q = 0; q < quads; q++)
      tensor[mode][q] = (Quad){0};
  test_rows(tile, quads, n_gauss, n_modes, (int[]){second != NULL, 0}, first, values, tensor);
  if (second)
    test_rows(tile, quads, n_gauss, n_modes, (int[]){0, 1}, second, values, tensor);
  for (int j = 0; j < n_modes; j++)
#pragma GCC unroll 5
    for (int i = 0; i < n_modes; i++)
      local[tile->basis->mode_of[j][i]] += ((const double *)tensor[j])[i];
}

VECTORIZED static void test(const Tile *tile, const double *first, const double *second,
                            const double *values, double *local) {
  const Basis *basis = tile->basis;
  if (basis->degree == 1)
    test_modes(tile, 2, 4, 3, first, second, values, local);
  else if (basis->degree == 2)
    test_modes(tile, 2, 5, 5, first, second, values, local);
  else
    test_modes(tile, MAX_QUADS, basis->n_points, basis->n_line, first, second, values, local);
}

void tile_test(const Tile *tile, const double *factors, const double *values, double *local) {
  test(tile, factors, NULL, values, local);
}

void tile_test_gradient(const Tile *tile, const double *const factors[2], const double *values,
                        double *local) {
  test(tile, factors[0], factors[1], values, local);
}

VECTORIZED void tile_evaluate_low(const Tile *tile, const double *local, double *values) {
  int n = tile->basis->degree + 1, quads = tile->row_length / 4;
  for (int q = 0; q < quads; q++) {
    Quad half[MAX_DEGREE + 1] = {0};
    for (int j = 0; j < n; j++)
      for (int i = 0; i < n; i++)
        half[j] += local[j * n + i] * ((const Quad *)tile->modes[0]->low_by_mode[i])[q];
    for (int row = 0; row < tile->n_line; row++) {
      Quad sum = {0};
      for (int j = 0; j < n; j++)
        sum += tile->modes[1]->low_by_mode[j][row] * half[j];
      ((Quad *)values)[row * quads + q] = sum;
    }
  }
}
