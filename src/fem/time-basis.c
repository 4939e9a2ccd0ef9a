#include "time-basis.h"

#include "blas.h"
#include "dense.h"
#include "polynomials.h"

#include <glib.h>

TimeBasis time_basis(int degree, bool stationary) {
  TimeBasis basis = {.n = stationary ? 1 : degree + 1};
  gauss_rule(basis.n, basis.points, basis.weights);
  lagrange_values(basis.n, basis.points, 0, basis.at_start);
  lagrange_values(basis.n, basis.points, 1, basis.at_end);
  for (int k = 0; !stationary && k < basis.n; k++) {
    basis.lift[k] = basis.at_start[k] / basis.weights[k];
    for (int l = 0; l < basis.n; l++) {
      double jet[3];
      lagrange_jet(basis.n, basis.points, l, basis.points[k], jet);
      basis.derivative[k][l] = jet[1] + basis.lift[k] * basis.at_start[l];
    }
  }
  return basis;
}

TimeRule time_rule(int degree, bool stationary) {
  TimeRule rule = {.n = stationary ? 1 : degree + 3};
  gauss_rule(rule.n, rule.points, rule.weights);
  return rule;
}

void time_basis_project(const TimeBasis *basis, const TimeRule *rule, int k, double *factors) {
  for (int q = 0; q < rule->n; q++) {
    double values[MAX_TIME_POINTS];
    lagrange_values(basis->n, basis->points, rule->points[q], values);
    factors[q] = rule->weights[q] * values[k] / basis->weights[k];
  }
}

// LAPACK gives a pair a ± ib with b > 0 first, and its vector as real and imaginary part. On the
// coordinates c + id of those two, the matrix acts as a − ib.
TimeSplit time_split(const TimeBasis *basis, const double *scales) {
  enum {
    N = MAX_TIME_POINTS,
  };
  int n = basis->n, n_work = 16 * N, status = 0, swaps[N];
  double columns[N * N], real[N], imaginary[N], vectors[N * N], work[16 * N];
  for (int k = 0; k < n * n; k++)
    columns[k] = basis->derivative[k % n][k / n] / scales[k % n];
  dgeev_("N", "V", &n, columns, &n, real, imaginary, NULL, &n, vectors, &n, work, &n_work, &status,
         1, 1);
  memcpy(columns, vectors, sizeof(double) * n * n);
  bool regular = dense_invert(SCALAR_REAL, n, columns, swaps);
  g_assert(status == 0 && regular);

  TimeSplit split = {0};
  for (int k = 0; k < n; k++) {
    if (imaginary[k] <= 0) {
      split.eigenvalues[split.n_blocks][0] = real[k];
      split.eigenvalues[split.n_blocks][1] = imaginary[k];
      split.starts[++split.n_blocks] = k + 1;
    }
    for (int l = 0; l < n; l++) {
      split.vectors[k][l] = vectors[l * n + k];
      split.inverse[k][l] = columns[l * n + k] / scales[l];
    }
  }
  return split;
}
