#include "field.h"

#include "dense.h"
#include "polynomials.h"

#include <math.h>

enum {
  MAX_NODES = FIELD_MAX_DEGREE + 1,
  MAX_SAMPLES = 32,
  RANGE_CELLS = 256,
};

G_STATIC_ASSERT(3 * FIELD_MAX_DEGREE <= MAX_SAMPLES);

Field *field_new(const Mesh *mesh, int degree) {
  g_assert(degree >= 1 && degree <= FIELD_MAX_DEGREE);
  Field *field = g_new0(Field, 1);
  field->mesh = mesh_ref(mesh);
  field->degree = degree;
  field->values = g_new0(double, (size_t)mesh->n_cells *(degree + 1) * (degree + 1));
  lobatto_points(degree + 1, field->nodes);
  return field;
}

void field_free(Field *field) {
  if (!field)
    return;
  mesh_unref(field->mesh);
  g_free(field->values);
  g_free(field);
}

double field_value_in_cell(const Field *field, int cell, double xi, double eta) {
  int n = field->degree + 1;
  double in_xi[MAX_NODES], in_eta[MAX_NODES], value = 0;
  lagrange_values(n, field->nodes, xi, in_xi);
  lagrange_values(n, field->nodes, eta, in_eta);
  for (int j = 0; j < n; j++)
    value += in_eta[j] * dense_dot(n, in_xi, field->values + ((size_t)cell * n + j) * n);
  return value;
}

double field_value_at(const Field *field, Point point) {
  double xi[2];
  int cell = mesh_locate(field->mesh, point, xi);
  return cell < 0 ? NAN : field_value_in_cell(field, cell, xi[0], xi[1]);
}

void field_sample(const Field *field, int first_cell, int n_cells, int n, double *samples) {
  g_assert(n >= 2 && n <= MAX_SAMPLES);
  int n_nodes = field->degree + 1;
  double table[MAX_NODES * MAX_SAMPLES], half[MAX_NODES * MAX_SAMPLES];
  for (int k = 0; k < n; k++) {
    double values[MAX_NODES];
    lagrange_values(n_nodes, field->nodes, k / (n - 1.0), values);
    for (int node = 0; node < n_nodes; node++)
      table[node * n + k] = values[node];
  }
  memset(samples, 0, sizeof(double) * n_cells * n * n);
  for (int k = 0; k < n_cells; k++) {
    const double *values = field->values + (size_t)(first_cell + k) * n_nodes * n_nodes;
    memset(half, 0, sizeof(double) * n_nodes * n);
    dense_multiply_add(n_nodes, n, n_nodes, 1, (Strided){values, n_nodes, 1}, table, n, half, n);
    dense_multiply_add(n, n, n_nodes, 1, (Strided){table, 1, n}, half, n,
                       samples + (size_t)k * n * n, n);
  }
}

void field_cell_ranges(const Field *field, double (*ranges)[2]) {
  int n_cells = field->mesh->n_cells;
  // A bilinear function is extreme at corners.
  int n = field->degree == 1 ? 2 : MIN(4 * field->degree, MAX(16, 3 * field->degree));
  g_autofree double *samples = g_new(double, (size_t)RANGE_CELLS *n *n);
  for (int k = 0; k < n_cells; k++) {
    if (k % RANGE_CELLS == 0)
      field_sample(field, k, MIN(RANGE_CELLS, n_cells - k), n, samples);
    const double *values = samples + k % RANGE_CELLS * n * n;
    double least = values[0], greatest = values[0];
#pragma omp simd reduction(min : least) reduction(max : greatest)
    for (int q = 0; q < n * n; q++) {
      least = MIN(least, values[q]);
      greatest = MAX(greatest, values[q]);
    }
    ranges[k][0] = least;
    ranges[k][1] = greatest;
  }
}

void field_range(const Field *field, double *least, double *greatest) {
  g_autofree double(*ranges)[2] = g_malloc_n(field->mesh->n_cells, sizeof *ranges);
  field_cell_ranges(field, ranges);
  *least = INFINITY;
  *greatest = -INFINITY;
  for (int cell = 0; cell < field->mesh->n_cells; cell++) {
    *least = MIN(*least, ranges[cell][0]);
    *greatest = MAX(*greatest, ranges[cell][1]);
  }
}
