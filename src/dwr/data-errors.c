#include "data-errors.h"

#include "interpolation.h"
#include "polynomials.h"

// At the dual's point k. `enriched` is room for a vector of all modes, and then a low one.
static double weigh_dirichlet(const Discretization *discretization, const Trajectory *u,
                              const DualSlab *dual, int k, double *enriched, double *products) {
  const Boundary *boundary = discretization->boundary;
  double s = dual->matrix->basis->points[k], t = discretization_time(discretization, dual->slab, s);
  discretization_set_dirichlet(discretization, MODES_ALL, t, enriched);
  // Nodal interpolants have the same low coefficients.
  double *low = enriched;
  if (u->space->family == FAMILY_HIERARCHICAL) {
    low += u->space->n_dofs[MODES_ALL];
    discretization_set_dirichlet(discretization, MODES_LOW, t, low);
  }
  double shapes[MAX_TIME_POINTS], in_time = 0;
  lagrange_values(u->basis.n, u->basis.points, s, shapes);
  const double *flux = dual->flux + (size_t)k * boundary->n_fixed[MODES_ALL];
  for (int i = 0; i < boundary->n_fixed[MODES_ALL]; i++) {
    int dof = boundary->fixed[i];
    bool is_low = i < boundary->n_fixed[MODES_LOW];
    double rest = is_low ? low[dof] : 0;
    products[dof] += flux[i] * (enriched[dof] - rest);
    for (int l = 0; is_low && l < u->basis.n; l++)
      rest -= shapes[l] * trajectory_point(u, dual->slab, l)[dof];
    in_time += flux[i] * rest;
  }
  return in_time;
}

double data_errors_weigh(const Discretization *discretization, const Trajectory *u,
                         const DualSlab *dual, double *products) {
  const Boundary *boundary = discretization->boundary;
  size_t n_all = u->space->n_dofs[MODES_ALL];
  g_autofree double *data = g_new(double, n_all + u->n_dofs);
  for (int i = 0; i < boundary->n_fixed[MODES_ALL]; i++)
    products[boundary->fixed[i]] = 0;
  double in_time = 0;
  for (int k = 0; k < dual->matrix->basis->n; k++)
    in_time += weigh_dirichlet(discretization, u, dual, k, data, products);
  // A broken initial value is part of the load.
  if (dual->slab == 0 && !discretization->stationary &&
      !equation_starts_broken(discretization->equation)) {
    interpolate_initial(discretization, MODES_ALL, data);
    dense_add(u->n_dofs, -1, u->initial, data);
    dense_add_products(n_all, 1, dual->at_start, data, products);
  }
  return in_time;
}
