#include "patch-line.h"

#include "dense.h"
#include "polynomials.h"

#include <math.h>
#include <pthread.h>

static double orthonormal_legendre(int degree, double x) {
  return sqrt(2 * degree + 1) * legendre_value(degree, x);
}

static void place_modes(PatchLine *self, const LineBasis *line) {
  int p = line->degree, n_high = line->n_modes[MODES_ALL] - p - 1;
  self->n_low = 2 * p + 1;
  self->n_high = 2 * n_high;
  self->n_legendre = MIN(self->n_low, line->n_modes[MODES_ALL]);
  for (int half = 0; half < 2; half++)
    for (int mode = 0; mode < line->n_modes[MODES_ALL]; mode++)
      self->places[half][mode] = mode < 2    ? half + mode
                                 : mode <= p ? 1 + half * (p - 1) + mode
                                             : p + half * n_high + mode;
}

// By the normal equations.
static void patch_line_init(PatchLine *self, const LineBasis *line) {
  place_modes(self, line);
  int n = self->n_legendre, n_modes = line->n_modes[MODES_ALL], swaps[MAX_LINE_MODES];
  double series[MAX_LINE_MODES][PATCH_ROW] = {0}, normal[MAX_LINE_MODES * MAX_LINE_MODES];
  for (int k = 0; k < n; k++) {
    for (int half = 0; half < 2; half++) {
      double values[MAX_LINE_MODES];
      for (int node = 0; node < n_modes; node++)
        values[node] = orthonormal_legendre(k, (half + line->nodes[MODES_ALL][node]) / 2);
      line_interpolate(line, MODES_ALL, values, 1);
      for (int mode = 0; mode < n_modes; mode++)
        series[k][self->places[half][mode]] = values[mode];
    }
  }
  for (int k = 0; k < n * n; k++)
    normal[k] = row_dot(self->n_low, series[k / n], series[k % n]);
  bool is_regular = dense_invert(SCALAR_REAL, n, normal, swaps);
  g_assert(is_regular);
  for (int k = 0; k < n * n; k++)
    row_add(self->n_low, normal[k], series[k % n], self->fit[k / n]);
  for (int k = 0; k < n; k++)
    for (int high = 0; high < self->n_high; high++)
      row_add(self->n_low, series[k][self->n_low + high], self->fit[k], self->raise[high]);
  for (int k = 0; k < n_modes; k++)
    for (int q = 0; q < line->n_points; q++)
      row_add(n_modes, line->weights[q] * orthonormal_legendre(k, line->points[q]),
              line->at_points[0][q], self->to_legendre[k]);
}

static PatchLine all_lines[N_FAMILIES][MAX_DEGREE + 1];

static void make_all_lines(void) {
  for (Family family = 0; family < N_FAMILIES; family++)
    for (int degree = 1; degree <= family_greatest_degree(family); degree++)
      patch_line_init(&all_lines[family][degree], line_basis(family, degree));
}

const PatchLine *patch_line(const LineBasis *line) {
  static pthread_once_t once = PTHREAD_ONCE_INIT;
  pthread_once(&once, make_all_lines);
  return &all_lines[line->family][line->degree];
}
