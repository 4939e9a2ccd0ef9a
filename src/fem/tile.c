// Between values at a tile's points and coefficients of the modes, by sum factorisation on whole
// rows.
#include "tile.h"

#include "dense.h"
#include "polynomials.h"

#include <pthread.h>

#define PROBE 1e-6

enum {
  MAX_POINT_QUADS = MAX_TILE_ROW / 4,
  MAX_MODE_QUADS = LINE_ROW / 4,
};

// By Horner's rule, for all line modes at once.
VECTORIZED void tile_rule_tabulate(const TileRule *rule, const double *points, LineTable *table) {
  const LineBasis *line = rule->line;
  int n_modes = line->n_modes[MODES_ALL];
  for (int q = 0; q < rule->n; q++) {
    for (int first = 0; first < n_modes; first += 4) {
      Quad value = {0}, slope = {0};
      double x = points[q] - 0.5;
      for (int power = n_modes - 1; power >= 0; power--) {
        slope = x * slope + value;
        value = x * value + *(const Quad *)&line->monomials[power][first];
      }
      *(Quad *)&table->by_point[0][q][first] = value;
      *(Quad *)&table->by_point[1][q][first] = slope;
    }
    for (int low = 0; low <= line->degree; low++)
      table->low_by_mode[low][q] = table->by_point[0][q][low];
  }
}

static void tile_rule_init(TileRule *rule, const LineBasis *line, int n_gauss) {
  int n = n_gauss + 2;
  *rule = (TileRule){.line = line, .n = n, .points = {PROBE}, .misses = {{-1}}};
  rule->points[n - 1] = 1 - PROBE;
  gauss_rule(n_gauss, rule->points + 1, rule->weights + 1);
  lagrange_values(n_gauss, rule->points + 1, PROBE, rule->misses[0] + 1);
  for (int q = 0; q < n; q++)
    rule->misses[1][n - 1 - q] = rule->misses[0][q];
  tile_rule_tabulate(rule, rule->points, &rule->whole);
}

static TileRule all_rules[N_FAMILIES][MAX_DEGREE + 1][2];

static void make_all_rules(void) {
  for (Family family = 0; family < N_FAMILIES; family++)
    for (int degree = 1; degree <= family_greatest_degree(family); degree++) {
      const LineBasis *line = line_basis(family, degree);
      tile_rule_init(&all_rules[family][degree][false], line, line->n_points);
      tile_rule_init(&all_rules[family][degree][true], line, MAX_LINE_POINTS);
    }
}

const TileRule *tile_rule(const LineBasis *line, bool is_fine) {
  static pthread_once_t once = PTHREAD_ONCE_INIT;
  pthread_once(&once, make_all_rules);
  return &all_rules[line->family][line->degree][is_fine];
}

// The lengths of the loops, which the caller makes constants where it can.
typedef struct {
  int point_quads, mode_quads; // of a row in ξ
  int n_gauss[2], n_modes_in_eta;
} Extents;

// Adds to tensor[line mode in η][line mode in ξ]. The probes have no weight, and are left out.
INLINE void test_rows(const Tile *tile, Extents n, Derivative derivative, const double *factors,
                      const double *values, Quad tensor[][MAX_MODE_QUADS]) {
  const double(*in_xi)[LINE_ROW] = tile->modes[0]->by_point[derivative == DERIVATIVE_XI];
  const double(*in_eta)[LINE_ROW] = tile->modes[1]->by_point[derivative == DERIVATIVE_ETA];
  Quad rows[MAX_LINE_POINTS][MAX_POINT_QUADS];
  for (int j = 0; j < n.n_gauss[1]; j++)
    for (int q = 0; q < n.point_quads; q++)
      rows[j][q] = ((const Quad *)factors)[(j + 1) * n.point_quads + q] *
                   ((const Quad *)values)[(j + 1) * n.point_quads + q];
  for (int mode = 0; mode < n.n_modes_in_eta; mode++) {
    Quad half[MAX_POINT_QUADS] = {0};
#pragma GCC unroll 5
    for (int j = 0; j < n.n_gauss[1]; j++)
#pragma GCC unroll 4
      for (int q = 0; q < n.point_quads; q++)
        half[q] += in_eta[j + 1][mode] * rows[j][q];
#pragma GCC unroll 5
    for (int i = 1; i <= n.n_gauss[0]; i++)
#pragma GCC unroll 3
      for (int q = 0; q < n.mode_quads; q++)
        tensor[mode][q] += half[i / 4][i % 4] * ((const Quad *)in_xi[i])[q];
  }
}

// Without a second array of factors, the mode itself is tested; with one, its gradient.
INLINE void test_modes(const Tile *tile, Extents n, const double *first, const double *second,
                       const double *values, double *local) {
  Quad tensor[MAX_LINE_MODES][MAX_MODE_QUADS];
  for (int mode = 0; mode < n.n_modes_in_eta; mode++)
    for (int q = 0; q < n.mode_quads; q++)
      tensor[mode][q] = (Quad){0};
  test_rows(tile, n, second ? DERIVATIVE_XI : DERIVATIVE_NONE, first, values, tensor);
  if (second)
    test_rows(tile, n, DERIVATIVE_ETA, second, values, tensor);
  const Basis *basis = tile->basis;
  for (int mode = 0; mode < basis->n_modes[MODES_ALL]; mode++)
    local[mode] += ((const double *)tensor[basis->line_modes[mode][1]])[basis->line_modes[mode][0]];
}

VECTORIZED static void test(const Tile *tile, const double *first, const double *second,
                            const double *values, double *local) {
  int n_xi = tile->rules[0]->n - 2, n_eta = tile->rules[1]->n - 2;
  int n_modes = tile->basis->lines[1]->n_modes[MODES_ALL];
  if (n_xi == 5 && n_eta == 5)
    test_modes(tile, (Extents){2, 2, {5, 5}, 5}, first, second, values, local);
  else if (n_xi == 4)
    test_modes(tile, (Extents){2, 1, {4, n_eta}, n_modes}, first, second, values, local);
  else if (n_xi == 5)
    test_modes(tile, (Extents){2, 2, {5, n_eta}, n_modes}, first, second, values, local);
  else if (tile->map.row_length == 12)
    test_modes(tile, (Extents){3, 3, {n_xi, n_eta}, n_modes}, first, second, values, local);
  else
    test_modes(tile, (Extents){4, 3, {n_xi, n_eta}, n_modes}, first, second, values, local);
}

void tile_test(const Tile *tile, const double *factors, const double *values, double *local) {
  test(tile, factors, NULL, values, local);
}

void tile_test_gradient(const Tile *tile, const double *const factors[2], const double *values,
                        double *local) {
  test(tile, factors[0], factors[1], values, local);
}

VECTORIZED void tile_evaluate_low(const Tile *tile, const double *local, double *values) {
  const Basis *basis = tile->basis;
  int n = basis->lines[1]->n_modes[MODES_LOW], quads = tile->map.row_length / 4;
  for (int q = 0; q < quads; q++) {
    Quad half[MAX_DEGREE + 1];
    for (int j = 0; j < n; j++)
      half[j] = (Quad){0};
    for (int mode = 0; mode < basis->n_modes[MODES_LOW]; mode++)
      half[basis->line_modes[mode][1]] +=
          local[mode] * ((const Quad *)tile->modes[0]->low_by_mode[basis->line_modes[mode][0]])[q];
    for (int row = 0; row < tile->map.n_rows; row++) {
      Quad sum = {0};
      for (int j = 0; j < n; j++)
        sum += tile->modes[1]->low_by_mode[j][row] * half[j];
      ((Quad *)values)[row * quads + q] = sum;
    }
  }
}
