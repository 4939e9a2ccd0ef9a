// A function at one instant, as a polynomial on each cell: what is drawn, probed and exported.
#pragma once

#include "mesh.h"

#define FIELD_MAX_DEGREE (MAX_DEGREE + 2)

typedef struct {
  Mesh *mesh;
  int degree;
  double *values; // per cell (degree+1)² values at the Gauss–Lobatto nodes, ξ fastest
  double nodes[FIELD_MAX_DEGREE + 1];
} Field;

// All values zero, for the caller to fill.
Field *field_new(const Mesh *mesh, int degree);
void field_free(Field *field);

double field_value_in_cell(const Field *field, int cell, double xi, double eta);
// NAN outside the domain.
double field_value_at(const Field *field, Point point);

// Samples cells on the grid of n×n equidistant points, corners included (2 ≤ n ≤ 32).
// `samples` gets n² values per cell, ξ fastest, for the cells first_cell … first_cell + n_cells
// − 1.
void field_sample(const Field *field, int first_cell, int n_cells, int n, double *samples);

// The least and greatest value, sampled inside the cells too: per cell, and of the whole.
void field_cell_ranges(const Field *field, double (*ranges)[2]);
void field_range(const Field *field, double *least, double *greatest);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Field, field_free)
