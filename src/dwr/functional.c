#include "functional.h"

#include "dense.h"
#include "error-density.h"

#include <glib/gi18n-lib.h>
#include <math.h>

struct Functional {
  const Discretization *discretization;
  const Goal *goal;
  const Trajectory *u;
  bool integrated;
  TimeRule unit_rule, rule; // the weights of the second include the slab's size

  Load *weight, *weighted_exact;
  bool weight_is_constant; // in time
  ErrorDensity *error;
  int n_densities; // 1 if it serves all places; 0 before the first slab
  double *densities, *solution;
  double normalization; // of the point goal's bump; else 1
  GoalSums *sums;
};

// The bump of the paper's equation (44), not yet normalised.
static Formula *new_bump(const Goal *goal) {
  g_autoptr(Formula) x = formula_new_constant(goal->centre.x);
  g_autoptr(Formula) y = formula_new_constant(goal->centre.y);
  g_autoptr(Formula) radius = formula_new_constant(goal->radius);
  const FormulaName disc[] = {{"a", x}, {"b", y}, {"r", radius}};
  g_autoptr(Formula) inside = formula_parse("1 - ((x-a)/r)^2 - ((y-b)/r)^2", disc, 3, NULL, NULL);
  return formula_parse("if(q > 0, exp(1 - 1/q), 0)", &(FormulaName){"q", inside}, 1, NULL, NULL);
}

static void prepare_weight(Functional *self) {
  const Discretization *discretization = self->discretization;
  bool is_point = self->goal->kind == GOAL_POINT;
  g_autoptr(Formula) weight = is_point ? new_bump(self->goal) : formula_ref(self->goal->weight);
  Disc support = {self->goal->centre, is_point ? self->goal->radius : 0};
  self->weight = load_new(discretization, "weight", weight, support, false);
  self->weight_is_constant = !formula_depends_on(weight, FORMULA_T);
  if (!discretization->equation->exact)
    return;
  const FormulaName names[] = {{"w", weight}, {"u", discretization->equation->exact}};
  g_autoptr(Formula) product = formula_parse("w*u", names, 2, NULL, NULL);
  if (product)
    self->weighted_exact = load_new(discretization, "exact", product, support, false);
}

Functional *functional_new(const Discretization *discretization, const Goal *goal,
                           const Trajectory *u, GoalSums *sums) {
  bool integrated = goal->integrated && !discretization->stationary;
  TimeRule rule = integrated ? time_rule(u->basis.n - 1, false)
                             : (TimeRule){.n = 1, .points = {1}, .weights = {1}};
  Functional *self = g_new(Functional, 1);
  *self = (Functional){.discretization = discretization,
                       .goal = goal,
                       .u = u,
                       .integrated = integrated,
                       .unit_rule = rule,
                       .rule = rule,
                       .normalization = 1,
                       .sums = sums};
  return self;
}

static void prepare(Functional *self) {
  self->densities = discretization_new_vectors(self->discretization, MODES_ALL, self->rule.n);
  self->solution = g_new(double, self->u->n_dofs);
  if (self->goal->kind == GOAL_L2_ERROR)
    self->error = error_density_new(self->discretization);
  else
    prepare_weight(self);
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
         (size_t)MIN(q, self->n_densities - 1) * self->discretization->space->n_dofs[MODES_ALL];
}

// Σ_q weights[q]·(the load at place q), for those modes. Returns its integral: the low modes add up
// to 1.
static double assemble_load(const Functional *self, const Load *load, const double *weights,
                            Modes modes, double *vector) {
  const Space *space = self->discretization->space;
  g_autofree double *cellwise = g_new(double, space->n_slots);
  load_combine(load, LOAD_GALERKIN, weights, cellwise);
  space_assemble(space, self->discretization->context->team, modes, cellwise, vector);
  double sum = 0;
  for (int dof = 0; dof < space->n_dofs[MODES_LOW]; dof++)
    sum += vector[dof];
  return sum;
}

static void normalize_bump(Functional *self, double integral) {
  const Discretization *discretization = self->discretization;
  self->normalization = 1 / integral;
  dense_combine(discretization->space->n_dofs[MODES_ALL], 1, &self->normalization, self->densities,
                0, self->densities);
  if (!isfinite(self->normalization))
    discretization_fail_at(discretization, _("the goal's disc is too small, or outside the domain"),
                           self->goal->centre.x, self->goal->centre.y,
                           discretization->equation->end_time);
}

static void update_weight(Functional *self, int slab) {
  if (self->weight_is_constant && self->n_densities > 0)
    return;
  self->n_densities = self->weight_is_constant ? 1 : self->rule.n;
  load_set_slab(self->weight, slab, &self->unit_rule, self->integrated);
  for (int q = 0; q < self->n_densities; q++) {
    double only[MAX_TIME_SAMPLES] = {0};
    only[q] = 1;
    double integral = assemble_load(self, self->weight, only, MODES_ALL, density(self, q));
    if (self->goal->kind == GOAL_POINT)
      normalize_bump(self, integral);
  }
}

static void update_error(Functional *self, int slab) {
  self->n_densities = self->rule.n;
  error_density_set_slab(self->error, slab, &self->unit_rule);
  for (int q = 0; q < self->rule.n; q++) {
    trajectory_evaluate(self->u, slab, self->rule.points[q], self->solution);
    self->sums->error_square +=
        self->rule.weights[q] *
        error_density_evaluate(self->error, q, self->solution, density(self, q));
  }
}

static void add_exact_value(Functional *self, int slab) {
  g_autofree double *vector = discretization_new_vectors(self->discretization, MODES_LOW, 1);
  load_set_slab(self->weighted_exact, slab, &self->unit_rule, self->integrated);
  self->sums->has_exact = true;
  self->sums->exact_value +=
      self->normalization *
      assemble_load(self, self->weighted_exact, self->rule.weights, MODES_LOW, vector);
}

bool functional_enter(Functional *self, int slab) {
  const Discretization *discretization = self->discretization;
  if (!self->integrated && slab != discretization->times->n_slabs - 1)
    return false;
  if (!self->densities)
    prepare(self);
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
    self->sums->value +=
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
  size_t n_dofs = self->discretization->space->n_dofs[MODES_ALL];
  dense_combine(n_dofs, self->n_densities, factors, self->densities, n_dofs, vector);
}

const Load *functional_weight(const Functional *self) {
  return self->weight;
}

GoalResult goal_result(const Goal *goal, const GoalSums *sums) {
  // The paper's equation (41).
  if (goal->kind == GOAL_L2_ERROR) {
    double norm = sqrt(fmax(sums->error_square, 0)), scale = norm > 0 ? 1 / norm : 0;
    return (GoalResult){.scale = scale, .value = scale * sums->value, .error = norm};
  }
  double truth = sums->has_exact ? sums->exact_value : goal->reference;
  return (GoalResult){.scale = 1, .value = sums->value, .error = truth - sums->value};
}
