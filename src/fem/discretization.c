#include "discretization.h"

#include "dense.h"
#include "errors.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static double find_delta(const Discretization *self, int cell, double t) {
  const SpaceMethod *method = &self->method;
  CellFlow flow = cell_flow(self->equation, self->space->mesh, cell, t);
  return stabilization_delta(method->stabilization, method->delta0, &flow);
}

Discretization *discretization_new(Context *context, const Equation *equation,
                                   const TimeGrid *times, Epoch epoch, SpaceMethod method) {
  Discretization *self = g_new(Discretization, 1);
  *self = (Discretization){.context = context,
                           .equation = equation_ref(equation),
                           .times = time_grid_ref(times),
                           .epoch = epoch,
                           .method = method,
                           .space = space_new(epoch.mesh, method.family),
                           .stationary = equation_is_stationary(equation),
                           .autonomous = equation_is_autonomous(equation)};
  self->diffusion_gradients = g_malloc_n(equation->n_materials, sizeof *self->diffusion_gradients);
  for (int m = 0; m < equation->n_materials; m++)
    for (FormulaVariable d = FORMULA_X; d <= FORMULA_Y; d++)
      self->diffusion_gradients[m][d] =
          formula_derivative(equation->materials[m].data[DATUM_DIFFUSION], d);
  self->boundary = boundary_new(equation, self->space);
  if (self->autonomous) {
    self->deltas = g_new(double, epoch.mesh->n_cells);
    for (int cell = 0; cell < epoch.mesh->n_cells; cell++)
      self->deltas[cell] = find_delta(self, cell, 0);
  }
  return self;
}

void discretization_free(Discretization *self) {
  if (!self)
    return;
  boundary_free(self->boundary);
  for (int k = 0; k < 2 * self->equation->n_materials; k++)
    formula_unref(self->diffusion_gradients[k / 2][k % 2]);
  g_free(self->diffusion_gradients);
  equation_unref(self->equation);
  space_unref(self->space);
  time_grid_unref(self->times);
  g_free(self->deltas);
  g_free(self);
}

double discretization_time(const Discretization *self, int slab, double s) {
  const double *nodes = self->times->nodes;
  return self->equation->end_time * ((1 - s) * nodes[slab] + s * nodes[slab + 1]);
}

double discretization_step(const Discretization *self, int slab) {
  return self->stationary ? 1 : self->equation->end_time * time_grid_step(self->times, slab);
}

double discretization_delta(const Discretization *self, int cell, double t) {
  return self->deltas ? self->deltas[cell] : find_delta(self, cell, t);
}

VECTORIZED void discretization_gauss_rule(const Discretization *self, int cell, MapSamples *map,
                                          MapCurvature *curvature, double *weights) {
  const LineBasis *const *lines = space_cell_basis(self->space, cell)->lines;
  map_samples_take(map, curvature, self->space->mesh, cell,
                   (GridLines){lines[0]->n_points, lines[0]->points},
                   (GridLines){lines[1]->n_points, lines[1]->points});
  for (int j = 0, q = 0; j < map->n_rows; j++)
    for (int i = 0; i < map->row_length; i += 4, q += 4)
      *(Quad *)&weights[q] = lines[1]->weights[j] * *(const Quad *)&lines[0]->weights[i] *
                             *(const Quad *)&map->determinant[q];
  for (int q = 0; self->equation->axisymmetric && q < map->n_rows * map->row_length; q++)
    weights[q] *= equation_measure(self->equation, map->y[q]);
}

VECTORIZED void discretization_upwind(const Discretization *self, int cell, double t,
                                      const MapSamples *map, const double *weights, double *in_xi,
                                      double *in_eta) {
  double delta = discretization_delta(self, cell, t);
  Formula *const *data = equation_cell_data(self->equation, self->space->mesh, cell);
  map_samples_evaluate(map, data[DATUM_CONVECTION_X], 1, &t, in_xi);
  map_samples_evaluate(map, data[DATUM_CONVECTION_Y], 1, &t, in_eta);
#pragma omp simd
  for (int q = 0; q < map->n_rows * map->row_length; q++) {
    double scale = weights[q] * delta / map->determinant[q], b_x = in_xi[q], b_y = in_eta[q];
    in_xi[q] = scale * (b_x * map->dy[1][q] - b_y * map->dx[1][q]);
    in_eta[q] = scale * (b_y * map->dx[0][q] - b_x * map->dy[0][q]);
  }
}

void discretization_set_dirichlet(const Discretization *self, Modes modes, double t,
                                  double *vector) {
  // Backward, so that at a shared vertex the first part has the last word.
  for (int part = self->equation->n_parts - 1; part >= 0; part--) {
    const BoundaryPiece *piece = &self->boundary->pieces[part];
    const BoundaryNodes *nodes = &piece->nodes[modes];
    const Formula *formula = self->equation->parts[part].value;
    g_autofree double *values = g_new(double, nodes->n + 1);
    formula_evaluate_array(formula, nodes->n, nodes->x, nodes->y, t, values);
    discretization_check_finite(self, piece->name, formula, nodes->n, nodes->x, nodes->y, t,
                                values);
    for (int node = 0; node < nodes->n; node++)
      vector[nodes->dofs[node]] = values[node];
  }
  boundary_interpolate(self->boundary, modes, vector);
}

void discretization_fail_at(const Discretization *self, const char *cause, double x, double y,
                            double t) {
  const double values[3] = {x, y, t};
  char texts[3][G_ASCII_DTOSTR_BUF_SIZE];
  for (int k = 0; k < 3; k++)
    g_ascii_formatd(texts[k], sizeof texts[k], "%.6g", values[k]);
  if (self->stationary)
    // Translators: a fault of the data, then its place.
    context_fail(self->context, ANI_ERROR_INPUT, _("%s at x = %s, y = %s"), cause, texts[0],
                 texts[1]);
  else
    // Translators: a fault of the data, then its place and time.
    context_fail(self->context, ANI_ERROR_INPUT, _("%s at x = %s, y = %s, t = %s"), cause, texts[0],
                 texts[1], texts[2]);
}

VECTORIZED bool discretization_check_finite(const Discretization *self, const char *name,
                                            const Formula *formula, int n, const double *x,
                                            const double *y, double t, const double *values) {
  if (isfinite(row_dot(n, values, values)))
    return true;
  for (int k = 0; k < n; k++) {
    if (!isfinite(values[k])) {
      // Translators: %s is a key of the problem file.
      g_autofree char *cause =
          g_strdup_printf(formula_overflows(formula, x[k], y[k], t)
                              ? _("“%s” overflows, in a step that passes 1.8e308,")
                          : isnan(values[k]) ? _("“%s” is not a number (NaN)")
                                             : _("“%s” is infinite"),
                          name);
      discretization_fail_at(self, cause, x[k], y[k], t);
      return false;
    }
  }
  return true;
}
