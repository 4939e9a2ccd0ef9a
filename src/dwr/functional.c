#include "functional.h"

#include "dense.h"
#include "error-density.h"

#include <glib/gi18n-lib.h>
#include <math.h>

struct Functional {
  Model *model;
  const Goal *goal;
  const Trajectory *u;
  bool integrated;
  TimeRule unit_rule, rule; // the weights of the second include the slab's size

  Load *weight, *weighted_exact;
  bool weight_is_steady;
  ErrorDensity *error;
  int n_densities; // 1 if it serves all places; 0 before the first slab
  double *densities, *solution;

  double value, exact_value, error_square;
};

// The paper's bump, not yet normalised.
static Formula *new_bump(const Goal *goal) {
  g_autoptr(Formula) x = formula_new_constant(goal->centre.x);
  g_autoptr(Formula) y = formula_new_constant(goal->centre.y);
  g_autoptr(Formula) radius = formula_new_constant(goal->radius);
  const FormulaName disc[] = {{"a", x}, {"b", y}, {"r", radius}};
  g_autoptr(Formula) inside = formula_parse("1 - ((x-a)/r)^2 - ((y-b)/r)^2", disc, 3, NULL, NULL);
  return formula_parse("if(q > 0, exp(1 - 1/q), 0)", &(FormulaName){"q", inside}, 1, NULL, NULL);
}

static void prepare_weight(Functional *self) {
  Discretization *discretization = self->model->discretization;
  bool is_point = self->goal->kind == GOAL_POINT;
  g_autoptr(Formula) weight = is_point ? new_bump(self->goal) : formula_ref(self->goal->weight);
  Disc support = {self->goal->centre, is_point ? self->goal->radius : 0};
  self->weight = load_new(discretization, "weight", weight, support, false);
  self->weight_is_steady = !formula_depends_on(weight, FORMULA_T);
  if (!discretization->equation->exact)
    return;
  const FormulaName names[] = {{"w", weight}, {"u", discretization->equation->exact}};
  g_autoptr(Formula) product = formula_parse("w*u", names, 2, NULL, NULL);
  if (product)
    self->weighted_exact = load_new(discretization, "exact", product, support, false);
}

Functional *functional_new(Model *model, const Goal *goal, const Trajectory *u) {
  Functional *self = g_new0(Functional, 1);
  self->model = model;
  self->goal = goal;
  self->u = u;
  self->integrated = goal->integrated && !model->discretization->stationary;
  self->unit_rule = self->integrated ? time_rule(u->basis.n - 1, false) : (TimeRule){1, {1}, {1}};
  self->rule = self->unit_rule;
  self->densities = model_new_vectors(model, MODES_ALL, self->rule.n);
  self->solution = g_new(double, u->n_dofs);
  if (goal->kind == GOAL_L2_ERROR)
    self->error = error_density_new(model);
  else
    prepare_weight(self);
  return self;
}

void functional_free(Functional *self) {
  if (!self)
    return;
  load_free(self->weight);
  load_free(self->weighted_exact);
  error_density_free(self->error);
  g_free(self->densities);
  g_free(self->solution);
  g_free(self);
}

static double *density(const Functional *self, int q) {
  return self->densities +
         (size_t)MIN(q, self->n_densities - 1) * self->model->space->n_dofs[MODES_ALL];
}

// The low modes add up to 1, so their entries add up to the integral.
static double sum_low(const Model *model, const double *vector) {
  double sum = 0;
  for (int dof = 0; dof < model->space->n_dofs[MODES_LOW]; dof++)
    sum += vector[dof];
  return sum;
}

static void update_weight(Functional *self, int slab) {
  if (self->weight_is_steady && self->n_densities > 0)
    return;
  self->n_densities = self->weight_is_steady ? 1 : self->rule.n;
  load_set_slab(self->weight, slab, &self->unit_rule, self->integrated);
  for (int q = 0; q < self->n_densities; q++) {
    double only[MAX_TIME_SAMPLES] = {0};
    only[q] = 1;
    load_combine(self->weight, only, 1, 0, self->model->cellwise);
    model_assemble(self->model, MODES_ALL, density(self, q));
  }
}

static void update_error(Functional *self, int slab) {
  self->n_densities = self->rule.n;
  error_density_set_slab(self->error, slab, &self->unit_rule);
  for (int q = 0; q < self->rule.n; q++) {
    trajectory_evaluate(self->u, slab, self->rule.points[q], self->solution);
    self->error_square += self->rule.weights[q] *
                          error_density_evaluate(self->error, q, self->solution, density(self, q));
  }
}

static void add_exact_value(Functional *self, int slab) {
  g_autofree double *vector = model_new_vectors(self->model, MODES_LOW, 1);
  load_set_slab(self->weighted_exact, slab, &self->unit_rule, self->integrated);
  load_combine(self->weighted_exact, self->rule.weights, 1, 0, self->model->cellwise);
  model_assemble(self->model, MODES_LOW, vector);
  self->exact_value += sum_low(self->model, vector);
}

bool functional_enter(Functional *self, int slab) {
  const Discretization *discretization = self->model->discretization;
  if (!self->integrated && slab != discretization->times->n_slabs - 1)
    return false;
  for (int q = 0; self->integrated && q < self->rule.n; q++)
    self->rule.weights[q] = self->unit_rule.weights[q] * discretization_step(discretization, slab);
  if (self->error)
    update_error(self, slab);
  else
    update_weight(self, slab);
  if (self->weighted_exact)
    add_exact_value(self, slab);
  for (int q = 0; q < self->rule.n; q++) {
    trajectory_evaluate(self->u, slab, self->rule.points[q], self->solution);
    self->value +=
        self->rule.weights[q] * dense_dot(self->u->n_dofs, density(self, q), self->solution);
  }
  return true;
}

const TimeRule *functional_rule(const Functional *self) {
  return &self->rule;
}

void functional_load(const Functional *self, const double *shape, double *vector) {
  double factors[MAX_TIME_SAMPLES] = {0};
  for (int q = 0; q < self->rule.n; q++)
    factors[self->n_densities > 1 ? q : 0] += shape[q] * self->rule.weights[q];
  size_t n_dofs = self->model->space->n_dofs[MODES_ALL];
  dense_combine(n_dofs, self->n_densities, factors, self->densities, n_dofs, vector);
}

GoalResult functional_finish(const Functional *self) {
  if (self->error) {
    double norm = sqrt(fmax(self->error_square, 0)), scale = norm > 0 ? 1 / norm : 0;
    return (GoalResult){scale, scale * self->value, norm};
  }
  const Goal *goal = self->goal;
  double scale = goal->kind == GOAL_POINT ? 1 / sum_low(self->model, self->densities) : 1;
  if (!isfinite(scale))
    discretization_fail_at(self->model->discretization,
                           _("the goal's disc is too small, or outside the domain"), goal->centre.x,
                           goal->centre.y, self->model->discretization->equation->end_time);
  double truth = self->weighted_exact ? scale * self->exact_value : goal->reference;
  return (GoalResult){scale, scale * self->value, truth - scale * self->value};
}
