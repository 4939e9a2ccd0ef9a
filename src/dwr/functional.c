#include "functional.h"

#include "dense.h"
#include "error-density.h"
#include "errors.h"
#include "polynomials.h"

#include <glib/gi18n-lib.h>
#include <math.h>

// A weight whose integral is less than this share of that of its size gives no mean.
#define CANCELLED 1e-9

struct Functional {
  const Discretization *discretization;
  const Goal *goal;
  const Trajectory *u;
  bool integrated;
  bool projected;           // as in terms_set_slab
  TimeRule unit_rule, rule; // the weights of the second include the slab's size

  GoalLoads loads;
  bool density_is_constant; // in time
  ErrorDensity *error;
  int n_densities; // 1 if it serves all places; 0 before the first slab
  double *densities, *solution;
  double normalizations[MAX_TIME_SAMPLES]; // by place; 1 unless the goal is a mean
  double error_squares[MAX_TIME_SAMPLES];
  GoalSums *sums; // NULL in a sampler
};

static bool is_mean(const Goal *goal) {
  return goal->kind == GOAL_POINT || goal->kind == GOAL_MEAN;
}

Functional *functional_new_sampler(const Discretization *discretization, const Goal *goal,
                                   const Trajectory *u, const TimeRule *rule) {
  Functional *self = g_new(Functional, 1);
  *self = (Functional){
      .discretization = discretization, .goal = goal, .u = u, .unit_rule = *rule, .rule = *rule};
  for (int q = 0; q < rule->n; q++)
    self->normalizations[q] = 1;
  return self;
}

Functional *functional_new(const Discretization *discretization, const Goal *goal,
                           const Trajectory *u, GoalSums *sums) {
  bool integrated = goal->integrated && !discretization->stationary;
  TimeRule rule = integrated ? time_rule(u->basis.n - 1, false)
                             : (TimeRule){.n = 1, .points = {1}, .weights = {1}};
  Functional *self = functional_new_sampler(discretization, goal, u, &rule);
  self->integrated = integrated;
  // A mean is a quotient at each time, and so needs its weight at that very time.
  self->projected =
      integrated && !(goal->weight && is_mean(goal) && formula_depends_on(goal->weight, FORMULA_T));
  self->sums = sums;
  return self;
}

static void prepare(Functional *self) {
  const Goal *goal = self->goal;
  self->densities = discretization_new_vectors(self->discretization, MODES_ALL, self->rule.n);
  self->solution = g_new(double, self->u->n_dofs);
  if (goal->kind == GOAL_L2_ERROR)
    self->error = error_density_new(self->discretization);
  else
    self->loads = goal_loads_new(self->discretization, goal, self->sums != NULL);
  self->density_is_constant = !(goal->weight && formula_depends_on(goal->weight, FORMULA_T)) &&
                              (goal->kind != GOAL_FLUX || self->discretization->autonomous);
}

void functional_free(Functional *self) {
  if (!self)
    return;
  goal_loads_clear(&self->loads);
  error_density_free(self->error);
  g_free(self->densities);
  g_free(self->solution);
  g_free(self);
}

static double *density(const Functional *self, int q) {
  return self->densities +
         (size_t)MIN(q, self->n_densities - 1) * self->discretization->space->n_dofs[MODES_ALL];
}

// Σ_q weights[q]·(the load at place q), for those modes. Returns its integral: its value for the
// constant 1.
static double assemble_load(const LoadSum *load, const double *weights, Modes modes,
                            double *vector) {
  const Space *space = load->discretization->space;
  g_autofree double *cellwise = g_new(double, space->n_slots);
  load_sum_combine(load, LOAD_GALERKIN, weights, cellwise);
  space_assemble(space, load->discretization->context->team, modes, cellwise, vector);
  double sum = 0;
  for (int dof = 0; dof < space->n_unity; dof++)
    sum += vector[dof];
  return sum;
}

static double integrate_load(const LoadSum *load, const double *weights) {
  if (load_sum_is_empty(load))
    return 0;
  g_autofree double *vector = discretization_new_vectors(load->discretization, MODES_LOW, 1);
  return assemble_load(load, weights, MODES_LOW, vector);
}

static void normalize(Functional *self, int q, double integral) {
  const Discretization *discretization = self->discretization;
  const int *n_dofs = discretization->space->n_dofs;
  double *vector = density(self, q), factor = 1 / integral;
  if (self->goal->kind == GOAL_POINT && !isfinite(factor))
    discretization_fail_at(discretization, _("the goal's disc is too small, or outside the domain"),
                           self->goal->centre.x, self->goal->centre.y,
                           discretization->equation->end_time);
  else if (!(fabs(integral) > CANCELLED * dense_sum_of_sizes(n_dofs[MODES_LOW], vector)))
    context_fail(discretization->context, ANI_ERROR_INPUT, "%s",
                 _("the integral of the goal’s “weight” is 0, so it gives no mean"));
  dense_combine(n_dofs[MODES_ALL], 1, &factor, vector, 0, vector);
  for (; q < self->rule.n; q++)
    self->normalizations[q] = factor;
}

static void update_loads(Functional *self, int slab) {
  load_sum_set_slab(self->loads.offset, slab, &self->unit_rule, self->projected);
  if (self->loads.lifting)
    lifting_set_slab(self->loads.lifting, slab, &self->unit_rule, self->projected);
  if (self->density_is_constant && self->n_densities > 0)
    return;
  self->n_densities = self->density_is_constant ? 1 : self->rule.n;
  load_sum_set_slab(self->loads.density, slab, &self->unit_rule, self->projected);
  for (int q = 0; q < self->n_densities; q++) {
    double only[MAX_TIME_SAMPLES] = {0};
    only[q] = 1;
    double integral = assemble_load(self->loads.density, only, MODES_ALL, density(self, q));
    if (is_mean(self->goal))
      normalize(self, q, integral);
  }
}

static void update_error(Functional *self, int slab) {
  self->n_densities = self->rule.n;
  error_density_set_slab(self->error, slab, &self->unit_rule);
  for (int q = 0; q < self->rule.n; q++) {
    trajectory_evaluate(self->u, slab, self->rule.points[q], self->solution);
    self->error_squares[q] =
        error_density_evaluate(self->error, q, self->solution, density(self, q));
  }
}

static void update(Functional *self, int slab) {
  if (!self->densities)
    prepare(self);
  if (self->error)
    update_error(self, slab);
  else
    update_loads(self, slab);
}

// Σ_q weights[q]·(the flux through Dirichlet parts at place q): the reactions, tested with W.
static double weigh_reactions(const Functional *self, int slab, const double *weights) {
  const Trajectory *u = self->u;
  g_autofree double *lifted = g_new(double, self->discretization->boundary->n_fixed[MODES_ALL]);
  double sum = 0;
  for (int k = 0; k < u->basis.n; k++) {
    double factors[MAX_TIME_SAMPLES], shapes[MAX_TIME_POINTS];
    for (int q = 0; q < self->rule.n; q++) {
      lagrange_values(u->basis.n, u->basis.points, self->rule.points[q], shapes);
      factors[q] = weights[q] * shapes[k];
    }
    lifting_combine(self->loads.lifting, factors, lifted);
    sum += dense_dot(u->n_fixed, lifted, trajectory_reactions(u, slab, k));
  }
  return sum;
}

// Σ_q weights[q]·(J at place q), but for the reactions.
static double weigh_solution(Functional *self, int slab, const double *weights) {
  double sum = self->error ? 0 : integrate_load(self->loads.offset, weights);
  for (int q = 0; q < self->rule.n; q++) {
    if (weights[q] == 0)
      continue;
    trajectory_evaluate(self->u, slab, self->rule.points[q], self->solution);
    sum += weights[q] * dense_dot(self->u->n_dofs, density(self, q), self->solution);
  }
  return sum;
}

void functional_sample(Functional *self, int slab, double *values) {
  update(self, slab);
  for (int q = 0; q < self->rule.n; q++) {
    double only[MAX_TIME_SAMPLES] = {0};
    only[q] = 1;
    values[q] = self->error ? sqrt(fmax(self->error_squares[q], 0))
                            : weigh_solution(self, slab, only) +
                                  (self->loads.lifting ? weigh_reactions(self, slab, only) : 0);
  }
}

static void add_exact_value(Functional *self, int slab) {
  double weights[MAX_TIME_SAMPLES];
  for (int q = 0; q < self->rule.n; q++)
    weights[q] = self->normalizations[q] * self->rule.weights[q];
  load_sum_set_slab(self->loads.exact, slab, &self->unit_rule, self->projected);
  self->sums->has_exact = true;
  self->sums->exact_value += integrate_load(self->loads.exact, weights);
}

bool functional_enter(Functional *self, int slab) {
  const Discretization *discretization = self->discretization;
  if (!self->integrated && slab != discretization->times->n_slabs - 1)
    return false;
  for (int q = 0; self->integrated && q < self->rule.n; q++)
    self->rule.weights[q] = self->unit_rule.weights[q] * discretization_step(discretization, slab);
  update(self, slab);
  if (self->loads.exact)
    add_exact_value(self, slab);
  self->sums->error_square += dense_dot(self->rule.n, self->rule.weights, self->error_squares);
  self->sums->value +=
      weigh_solution(self, slab, self->rule.weights) + functional_of_reactions(self, slab);
  return true;
}

double functional_of_reactions(const Functional *self, int slab) {
  return self->loads.lifting ? weigh_reactions(self, slab, self->rule.weights) : 0;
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

void functional_dual_values(const Functional *self, const double *shape, double *values) {
  double factors[MAX_TIME_SAMPLES];
  for (int q = 0; q < self->rule.n; q++)
    factors[q] = -shape[q] * self->rule.weights[q];
  lifting_combine(self->loads.lifting, factors, values);
}

const GoalLoads *functional_loads(const Functional *self) {
  return &self->loads;
}

double functional_normalization(const Functional *self) {
  return dense_largest(self->rule.n, self->normalizations);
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
