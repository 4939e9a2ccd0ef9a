#include "basis.h"

#include "polynomials.h"

#include <glib.h>

void basis_evaluate(const Basis *basis, double x, double jets[3][MAX_LINE_MODES]) {
  for (int i = 0; i < basis->n_line; i++) {
    double jet[3];
    if (i % 2)
      lagrange_jet(basis->n_line, basis->nodes, i, x, jet);
    else
      lagrange_jet(basis->degree + 1, basis->low_nodes, i / 2, x, jet);
    for (int order = 0; order < 3; order++)
      jets[order][i] = jet[order];
  }
}

void basis_line_coefficients(const Basis *basis, double *values, int stride) {
  for (int high = 1; high < basis->n_line; high += 2)
    for (int low = 0; low <= basis->degree; low++)
      values[high * stride] -= basis->low_at_nodes[high][low] * values[2 * low * stride];
}

static void place_nodes(Basis *basis) {
  lobatto_points(basis->degree + 1, basis->low_nodes);
  for (int i = 0; i < basis->n_line; i++) {
    basis->nodes[i] = (basis->low_nodes[i / 2] + basis->low_nodes[(i + 1) / 2]) / 2;
    lagrange_values(basis->degree + 1, basis->low_nodes, basis->nodes[i], basis->low_at_nodes[i]);
  }
}

static void number_modes(Basis *basis) {
  int n = basis->n_line, mode = 0;
  for (int kind = 0; kind < 4; kind++) {
    for (int j = kind / 2; j < n; j += 2) {
      for (int i = kind % 2; i < n; i += 2) {
        basis->line_modes[mode][0] = i;
        basis->line_modes[mode][1] = j;
        basis->mode_of[j][i] = mode++;
      }
    }
  }
  for (int side = 0; side < 4; side++) {
    int line = side % 2 * (n - 1);
    for (int k = 0; k < n; k++)
      basis->side_modes[side][k] = side < 2 ? basis->mode_of[k][line] : basis->mode_of[line][k];
  }
}

static void fill_restriction(const Basis *basis, int half,
                             double matrix[MAX_LINE_MODES][MAX_LINE_MODES]) {
  for (int i = 0; i < basis->n_line; i++) {
    double jets[3][MAX_LINE_MODES];
    basis_evaluate(basis, (half + basis->nodes[i]) / 2, jets);
    memcpy(matrix[i], jets[0], basis->n_line * sizeof(double));
  }
  for (int whole = 0; whole < basis->n_line; whole++) {
    basis_line_coefficients(basis, &matrix[0][whole], MAX_LINE_MODES);
    // A low mode stays low; round-off must not say otherwise.
    for (int high = 1; whole % 2 == 0 && high < basis->n_line; high += 2)
      matrix[high][whole] = 0;
  }
}

void basis_init(Basis *basis, int degree) {
  g_assert(degree >= 1 && degree <= MAX_DEGREE);
  int n = 2 * degree + 1;
  *basis = (Basis){.degree = degree,
                   .n_line = n,
                   .n_modes = {(degree + 1) * (degree + 1), n * n},
                   .n_points = MAX(n, 4)};
  place_nodes(basis);
  number_modes(basis);
  for (int half = 0; half < 2; half++)
    fill_restriction(basis, half, basis->restriction[half]);
  gauss_rule(basis->n_points, basis->points, basis->weights);
}
