// An indicator is (a residual's entry)·(the weight's coefficient) of a high unknown. Products are
// summed per unknown over the slabs, and handed to the cells once, at the end.
#include "estimator.h"

#include "dense.h"
#include "interpolation.h"
#include "polynomials.h"

#include <math.h>

struct SpaceEstimator {
  Model *model;
  const Trajectory *u;
  bool enriched;
  // The share of δ in the residuals. The paper adds S(u)(z − Rz) to the unstabilised residual, from
  // which the stabilised one subtracts it: so −1.
  double supg;
  Operator *primal_form, *dual_form, *supg_form; // the first two are the stepper's if enriched
  size_t n_low, n_all;

  double *value, *rate; // u and its lifted derivative at the point at hand
  double *weight;       // I u − u of one of them
  double *lower;        // z without its part above degree r
  double *vector;

  double *primal, *dual, *data; // per unknown: ρ·(z − Rz), ρ*·(I u − u), and the data's error
  double *smearing;             // per cell: S(u)(Rz)
};

SpaceEstimator *space_estimator_new(Model *model, const Trajectory *u, Estimator kind,
                                    Scheme dual_scheme) {
  Discretization *discretization = model->discretization;
  SpaceEstimator *self = g_new0(SpaceEstimator, 1);
  self->model = model;
  self->u = u;
  self->enriched = kind == ESTIMATOR_ENRICHED;
  self->supg = self->enriched ? dual_scheme.supg : -1;
  bool mass = !discretization->stationary;
  if (!self->enriched) {
    self->primal_form =
        operator_new(discretization, (Form){MODES_LOW, MODES_ALL, 1, -1, mass, true});
    self->dual_form = operator_new(discretization, (Form){MODES_ALL, MODES_LOW, 1, -1, mass, true});
  }
  self->supg_form = operator_new(discretization, (Form){MODES_LOW, MODES_LOW, 0, 1, mass, true});
  self->n_low = model->space->n_dofs[MODES_LOW];
  self->n_all = model->space->n_dofs[MODES_ALL];
  self->value = model_new_vectors(model, MODES_LOW, 2);
  self->rate = self->value + self->n_low;
  double **vectors[] = {&self->weight, &self->lower, &self->vector,
                        &self->primal, &self->dual,  &self->data};
  double *room = model_new_vectors(model, MODES_ALL, G_N_ELEMENTS(vectors));
  for (size_t k = 0; k < G_N_ELEMENTS(vectors); k++)
    *vectors[k] = room + k * self->n_all;
  self->smearing = g_new0(double, model->space->mesh->n_cells);
  return self;
}

void space_estimator_free(SpaceEstimator *self) {
  if (!self)
    return;
  operator_free(self->primal_form);
  operator_free(self->dual_form);
  operator_free(self->supg_form);
  g_free(self->value);
  g_free(self->weight);
  g_free(self->smearing);
  g_free(self);
}

// sums += factor·a·b, entry by entry, on the high unknowns.
static void add_high_products(const SpaceEstimator *self, double factor, const double *a,
                              const double *b, double *sums) {
  dense_add_products(self->n_all - self->n_low, factor, a + self->n_low, b + self->n_low,
                     sums + self->n_low);
}

// u at the dual's point k, and its derivative with the jump lifted into it. Without `from_before`
// the jump starts from 0.
static void evaluate_solution(SpaceEstimator *self, const DualSlab *dual, int k, bool from_before) {
  const Trajectory *u = self->u;
  double factors[MAX_TIME_POINTS] = {0}, values[MAX_TIME_POINTS];
  for (int l = 0; l < dual->basis->n; l++) {
    lagrange_values(u->basis.n, u->basis.points, dual->basis->points[l], values);
    dense_add(u->basis.n, dual->basis->derivative[k][l] / dual->step, values, factors);
  }
  dense_combine(self->n_low, u->basis.n, factors, trajectory_point(u, dual->slab, 0), self->n_low,
                self->rate);
  if (from_before) {
    trajectory_evaluate(u, dual->slab - 1, 1, self->value);
    dense_add(self->n_low, -dual->basis->lift[k] / dual->step, self->value, self->rate);
  }
  trajectory_evaluate(u, dual->slab, dual->basis->points[k], self->value);
}

// cellwise = F − M·rate − A·value, for the test modes and the terms of `form`.
static void fill_residual(SpaceEstimator *self, const DualSlab *dual, int k, const Operator *form) {
  const Model *model = self->model;
  double weights[MAX_TIME_SAMPLES];
  time_basis_project(dual->basis, &model->rule, k, weights);
  model_load(model, weights, form->form.galerkin, form->form.supg);
  CellMatrices mass = cell_matrices_part(form->mass, MODES_LOW, form->form.test);
  CellMatrices stiffness = cell_matrices_part(form->stiffness, MODES_LOW, form->form.test);
  cell_matrices_multiply(&mass, model->team, PRODUCT_ADD, -1, self->rate, model->cellwise);
  cell_matrices_multiply(&stiffness, model->team, PRODUCT_ADD, -1, self->value, model->cellwise);
}

// Adds S(u)(Rz) to each cell, and returns the sum.
static double add_smearing(SpaceEstimator *self, const DualSlab *dual, int k, const double *z) {
  const Space *space = self->model->space;
  fill_residual(self, dual, k, self->supg_form);
  int n_low = space->basis.n_modes[MODES_LOW], n_all = space->basis.n_modes[MODES_ALL];
  double total = 0;
  for (int cell = 0; cell < space->mesh->n_cells; cell++) {
    size_t slot = (size_t)cell * n_all;
    double sum = 0;
    for (int mode = 0; mode < n_low; mode++)
      sum -= self->model->cellwise[slot + mode] * z[space->dofs[slot + mode]];
    self->smearing[cell] += sum;
    total += sum;
  }
  return total;
}

// ρ*(Rz)(w) = J(w) − Rzᵀ·(M·(the rate of w) + A·w), with w = I u − u.
static void add_dual_residual(SpaceEstimator *self, const DualSlab *dual, int k,
                              const Operator *form, const double *z) {
  const Model *model = self->model;
  // The initial value's own error is known, and is weighed at the end.
  if (dual->slab == 0)
    evaluate_solution(self, dual, k, false);
  const CellMatrices *wholes[2] = {&form->stiffness, &form->mass};
  const double *sources[2] = {self->value, self->rate};
  for (int part = 0; part < 2 && wholes[part]->at; part++) {
    CellMatrices matrices = cell_matrices_part(*wholes[part], MODES_ALL, MODES_LOW);
    interpolate_surplus(model->space, model->team, sources[part], self->weight);
    cell_matrices_multiply(&matrices, model->team, PRODUCT_TRANSPOSED, 1, z, model->cellwise);
    model_assemble(model, MODES_ALL, self->vector);
    add_high_products(self, -1, self->vector, self->weight, self->dual);
    if (part == 0 && dual->goal)
      add_high_products(self, 1, dual->goal_loads + k * self->n_all, self->weight, self->dual);
  }
}

// Weighs the error of the Dirichlet data with the flux. In the low modes that error comes from
// interpolating in time, and is returned.
static double add_boundary_error(SpaceEstimator *self, const DualSlab *dual, int k, double t) {
  const Boundary *boundary = self->model->boundary;
  const double *flux = dual->flux + (size_t)k * boundary->n_fixed[MODES_ALL];
  boundary_set_values(boundary, MODES_ALL, t, self->vector);
  double in_time = 0;
  for (int i = 0; i < boundary->n_fixed[MODES_ALL]; i++) {
    int dof = boundary->fixed[i];
    if (i < boundary->n_fixed[MODES_LOW])
      in_time += flux[i] * (self->vector[dof] - self->value[dof]);
    else
      self->data[dof] += flux[i] * self->vector[dof];
  }
  return in_time;
}

// z at point k without its part above degree r.
static const double *project_dual(SpaceEstimator *self, const DualSlab *dual, int k) {
  const TimeBasis *basis = dual->basis;
  int top = self->u->basis.n;
  if (basis->n == top)
    return dual->z + k * self->n_all;
  double factors[MAX_TIME_POINTS];
  double share = (2 * top + 1) * basis->weights[k] * legendre_value(top, basis->points[k]);
  for (int l = 0; l < basis->n; l++)
    factors[l] = (k == l) - share * legendre_value(top, basis->points[l]);
  dense_combine(self->n_all, basis->n, factors, dual->z, self->n_all, self->lower);
  return self->lower;
}

static double add_point(SpaceEstimator *self, const DualSlab *dual, int k) {
  double t = discretization_time(self->model->discretization, dual->slab, dual->basis->points[k]);
  if (!operator_update(self->supg_form, t) ||
      (!self->enriched &&
       !(operator_update(self->primal_form, t) && operator_update(self->dual_form, t))))
    return 0;
  const Operator *whole = stepper_operator(dual->stepper, k);
  const double *z = project_dual(self, dual, k);
  evaluate_solution(self, dual, k, true);

  fill_residual(self, dual, k, self->enriched ? whole : self->primal_form);
  model_assemble(self->model, MODES_ALL, self->vector);
  add_high_products(self, 1, self->vector, z, self->primal);
  double in_time = 0;
  if (self->enriched)
    in_time = dense_dot(self->n_all, self->vector, dual->z + k * self->n_all) -
              dense_dot(self->n_all - self->n_low, self->vector + self->n_low, z + self->n_low);

  // Tested with Rz, the residual is what the primal's δ has more than the dual's.
  in_time -= (1 - self->supg) * add_smearing(self, dual, k, z);
  in_time += add_boundary_error(self, dual, k, t);
  add_dual_residual(self, dual, k, self->enriched ? whole : self->dual_form, z);
  return in_time;
}

double space_estimator_add_slab(SpaceEstimator *self, const DualSlab *dual) {
  model_enter_slab(self->model, dual->slab, dual->basis);
  double in_time = 0;
  for (int k = 0; k < dual->basis->n; k++)
    in_time += add_point(self, dual, k);
  return in_time;
}

// A cell's share of the sums per unknown, by kind: high in ξ, in η, and in both. An edge's unknown
// goes in halves to its two cells, or whole to the coarse cell of a hanging edge.
static void share_out(const Space *space, const double *sums, int cell, double shares[3]) {
  const Basis *basis = &space->basis;
  int first = cell * basis->n_modes[MODES_ALL];
  shares[0] = shares[1] = shares[2] = 0;
  for (int mode = basis->n_modes[MODES_LOW]; mode < basis->n_modes[MODES_ALL]; mode++) {
    int dof = space->dofs[first + mode], n_uses = space->first_use[dof + 1] - space->first_use[dof];
    int kind = basis->line_modes[mode][0] % 2 + 2 * (basis->line_modes[mode][1] % 2) - 1;
    bool is_master = space->uses[space->first_use[dof]] == first + mode;
    shares[kind] += sums[dof] * (n_uses == 2 ? 0.5 : is_master);
  }
}

// The share of S(u)(Rz) that splitting in ξ would mend.
static double smearing_share(const Discretization *discretization, int cell) {
  if (discretization->stabilization == STABILIZATION_AREA)
    return 0.5;
  CellFlow flow = cell_flow(discretization->equation, discretization->space->mesh, cell,
                            discretization->equation->end_time / 2);
  return flow.speed > 0 ? flow.crossings[0] / (flow.crossings[0] + flow.crossings[1]) : 0.5;
}

static void fill_cell(const SpaceEstimator *self, int cell, CellIndicators result) {
  double primal[3], dual[3], data[3];
  share_out(self->model->space, self->primal, cell, primal);
  share_out(self->model->space, self->dual, cell, dual);
  share_out(self->model->space, self->data, cell, data);
  double smearing = self->smearing[cell] * (self->enriched ? 1 - self->supg : 1);
  double share = smearing_share(self->model->discretization, cell);
  data[0] += share * smearing;
  data[1] += (1 - share) * smearing;

  double *etas[3] = {result.eta[0], result.eta[1], result.eta_mixed};
  for (int kind = 0; kind < 3; kind++) {
    primal[kind] += data[kind];
    dual[kind] += data[kind];
    etas[kind][cell] = self->enriched ? primal[kind] : (primal[kind] + dual[kind]) / 2;
  }
  for (int d = 0; d < 2; d++) {
    double by_primal = primal[d] + primal[2] / 2, by_dual = dual[d] + dual[2] / 2;
    result.urgency[d][cell] =
        (self->enriched ? fabs(by_primal) + fabs(by_dual) : fabs(by_primal + by_dual)) / 2;
  }
}

void space_estimator_finish(SpaceEstimator *self, const double *carry, CellIndicators result) {
  Discretization *discretization = self->model->discretization;
  if (!discretization->stationary) {
    interpolate_formula(discretization, "initial", discretization->equation->initial, 0, MODES_ALL,
                        self->vector);
    add_high_products(self, 1, carry, self->vector, self->data);
  }
  // On the Dirichlet boundary the data's own error stands in for I u − u.
  const Boundary *boundary = self->model->boundary;
  for (int i = 0; i < boundary->n_fixed[MODES_ALL]; i++)
    self->dual[boundary->fixed[i]] = 0;
  for (int cell = 0; cell < self->model->space->mesh->n_cells; cell++)
    fill_cell(self, cell, result);
}
