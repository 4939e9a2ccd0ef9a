#include "basis.h"

#include "dense.h"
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

void basis_values(const Basis *basis, double x, double *values) {
  double low[MAX_DEGREE + 1];
  lagrange_values(basis->n_line, basis->nodes, x, values);
  lagrange_values(basis->degree + 1, basis->low_nodes, x, low);
  for (int i = 0; i <= basis->degree; i++)
    values[2 * i] = low[i];
}

void basis_to_tensor(const Basis *basis, const double *local, double *tensor) {
  for (int j = 0; j < basis->n_line; j++)
    for (int i = 0; i < basis->n_line; i++)
      *tensor++ = local[basis->mode_of[j][i]];
}

void basis_add_tensor(const Basis *basis, const double *tensor, double *local) {
  for (int j = 0; j < basis->n_line; j++)
    for (int i = 0; i < basis->n_line; i++)
      local[basis->mode_of[j][i]] += *tensor++;
}

void basis_sample(const Basis *basis, LineTables tables, const double *local, double *values) {
  double tensor[MAX_MODES];
  basis_to_tensor(basis, local, tensor);
  dense_kronecker(basis->n_points, basis->n_line, (Strided){tables.in_xi, MAX_LINE_MODES, 1},
                  (Strided){tables.in_eta, MAX_LINE_MODES, 1}, tensor, basis->n_line, values);
}

void basis_test(const Basis *basis, LineTables tables, const double *values, int row_length,
                double *local) {
  double tensor[MAX_MODES];
  dense_kronecker(basis->n_line, basis->n_points, (Strided){tables.in_xi, 1, MAX_LINE_MODES},
                  (Strided){tables.in_eta, 1, MAX_LINE_MODES}, values, row_length, tensor);
  basis_add_tensor(basis, tensor, local);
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

// Multiplies out the factors of each Lagrange polynomial.
static void find_monomials(Basis *basis) {
  for (int mode = 0; mode < basis->n_line; mode++) {
    basis->monomials[0][mode] = 1;
    for (int node = 0; node < basis->n_line; node += mode % 2 ? 1 : 2) {
      double root = basis->nodes[node] - 0.5, gap = basis->nodes[mode] - basis->nodes[node];
      for (int power = basis->n_line - 1; node != mode && power >= 0; power--)
        basis->monomials[power][mode] = ((power ? basis->monomials[power - 1][mode] : 0) -
                                         root * basis->monomials[power][mode]) /
                                        gap;
    }
  }
}

static void number_modes(Basis *basis) {
  int n = basis->n_line, mode = 0;
  static const struct {
    int first[2]; // line modes
    HighKind kind;
  } groups[] = {
      {.first = {0, 0}}, {{1, 0}, HIGH_IN_X}, {{0, 1}, HIGH_IN_Y}, {{1, 1}, HIGH_IN_BOTH}};
  for (size_t k = 0; k < G_N_ELEMENTS(groups); k++) {
    for (int j = groups[k].first[1]; j < n; j += 2) {
      for (int i = groups[k].first[0]; i < n; i += 2) {
        basis->line_modes[mode][0] = i;
        basis->line_modes[mode][1] = j;
        basis->kinds[mode] = groups[k].kind;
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
  for (int i = 0; i < basis->n_line; i++)
    basis_values(basis, (half + basis->nodes[i]) / 2, matrix[i]);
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
  find_monomials(basis);
  number_modes(basis);
  for (int half = 0; half < 2; half++)
    fill_restriction(basis, half, basis->restriction[half]);
  gauss_rule(basis->n_points, basis->points, basis->weights);
  for (int q = 0; q < basis->n_points; q++) {
    double jets[3][MAX_LINE_MODES] = {0};
    basis_evaluate(basis, basis->points[q], jets);
    for (int order = 0; order < 3; order++)
      memcpy(basis->at_points[order][q], jets[order], sizeof jets[order]);
  }
}
