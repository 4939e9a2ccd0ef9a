#include "series.h"

#include "dense.h"
#include "polynomials.h"

#include <math.h>

// Terms are dropped below this share of the cell's largest, or where they are the field's
// round-off.
#define UNFELT 1e-8
#define ROUND_OFF 1e-14

void series_basis(int n, double xi, double *values, double *slopes) {
  double x = 2 * xi - 1;
  for (int k = 0; k < n; k++) {
    values[k] = k == 0 ? 1 : k == 1 ? x : 2 * x * values[k - 1] - values[k - 2];
    slopes[k] = k < 2 ? 2 * k : 4 * values[k - 1] + 2 * x * slopes[k - 1] - slopes[k - 2];
  }
}

// By the orthogonality of the first n polynomials at the roots of the next.
SeriesMaker series_maker(const Field *field) {
  SeriesMaker maker = {.field = field};
  int n = field->degree + 1;
  for (int root = 0; root < n; root++) {
    double angle = G_PI * (root + 0.5) / n, lagrange[SERIES_MAX_TERMS];
    lagrange_values(n, field->nodes, (1 + cos(angle)) / 2, lagrange);
    for (int term = 0; term < n; term++)
      for (int node = 0; node < n; node++)
        maker.from_nodes[term][node] += (term ? 2.0 : 1.0) / n * cos(term * angle) * lagrange[node];
  }
  return maker;
}

int series_of_cell(const SeriesMaker *maker, int cell, double base, double unit, float *terms,
                   int row) {
  int n = maker->field->degree + 1;
  double all[SERIES_MAX_TERMS * SERIES_MAX_TERMS], largest = 0;
  memset(all, 0, sizeof(double) * n * n);
  KroneckerFactor factor = {n, n, {maker->from_nodes[0], SERIES_MAX_TERMS, 1}};
  dense_add_kronecker(factor, factor, maker->field->values + (size_t)cell * n * n, n, all, n);
  double noise = ROUND_OFF * fabs(all[0]);
  all[0] -= base;
  for (int k = 0; k < n * n; k++)
    largest = MAX(largest, fabs(all[k]));
  double least = MAX(UNFELT * largest, noise);
  int n_rows[3] = {0};
  for (int j = 0; j < n; j++)
    for (int i = 0; i < n; i++)
      if (fabs(all[j * n + i]) > least) {
        terms[j * row + i] = all[j * n + i] * (1 / unit);
        n_rows[i / 4] = j + 1;
      }
  return n_rows[0] | n_rows[1] << 4 | n_rows[2] << 8;
}
