#include "model.h"

#include "polynomials.h"

Model *model_new(const Plan *plan, Team *team) {
  const Settings *settings = &plan->settings;
  const Equation *equation = plan->problem->equation;
  Discretization *discretization =
      discretization_new(equation, plan->mesh, plan->times, settings->degree,
                         settings->stabilization, settings->delta0, team);
  Model *self = g_new0(Model, 1);
  self->discretization = discretization;
  self->space = discretization->space;
  self->team = team;
  self->boundary = boundary_new(discretization);
  self->source = load_new(discretization, "source", equation->source, (Disc){0}, true);
  self->neumann = neumann_new(self->boundary);
  self->mass = operator_new(discretization, (Form){MODES_LOW, MODES_ALL, 1, 0, true, false});
  self->rule = time_rule(settings->time_degree, discretization->stationary);
  self->cellwise = g_new0(double, self->space->n_slots);
  return self;
}

void model_free(Model *self) {
  if (!self)
    return;
  neumann_free(self->neumann);
  boundary_free(self->boundary);
  load_free(self->source);
  operator_free(self->mass);
  discretization_free(self->discretization);
  g_free(self->cellwise);
  g_free(self);
}

Scheme model_primal_scheme(const Settings *settings) {
  return (Scheme){MODES_LOW, settings->time_degree, 1, false};
}

// The enriched dual has half of δ, as twice the degree calls for. With all of it, the estimator
// could not see what SUPG smears.
Scheme model_dual_scheme(const Settings *settings) {
  bool enriched = settings->estimator == ESTIMATOR_ENRICHED;
  return (Scheme){MODES_ALL, settings->time_degree + enriched, enriched ? 0.5 : 1, true};
}

void model_enter_slab(Model *self, int slab, const TimeBasis *basis) {
  // Coefficients that vary are taken at the scheme's own points. The data must be too, or the exact
  // solution would leave a residual there for SUPG to act on.
  if (!self->discretization->steady) {
    self->rule.n = basis->n;
    gauss_rule(basis->n, self->rule.points, self->rule.weights);
  }
  load_set_slab(self->source, slab, &self->rule, self->discretization->steady);
  neumann_set_slab(self->neumann, slab, &self->rule, self->discretization->steady);
}

void model_load(const Model *self, const double *weights, double galerkin, double supg) {
  load_combine(self->source, weights, galerkin, supg, self->cellwise);
  neumann_add(self->neumann, galerkin, weights, self->cellwise);
}

void model_assemble(const Model *self, Modes modes, double *vector) {
  space_assemble(self->space, self->team, modes, self->cellwise, vector);
}

void model_multiply_mass(const Model *self, ProductFlags flags, double factor, const double *u) {
  if (operator_update(self->mass, 0))
    cell_matrices_multiply(&self->mass->mass, self->team, flags, factor, u, self->cellwise);
}
