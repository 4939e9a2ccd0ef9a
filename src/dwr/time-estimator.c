// The paper's η_τ = ½ρ(u)(E z − z) + ½ρ*(z)(E u − u), without SUPG.
//
// E v − v has degree r+1 and vanishes at the slab's Gauss points, so it is c_v·P with the Legendre
// polynomial P of that degree. P is orthogonal to all of degree r. With steady coefficients that
// leaves only the data and the jumps:
//     ρ(u)(P·c)  = ∫ P·F(c) − P(0)·([u], c)       with the jump at the slab's start,
//     ρ*(z)(P·c) = J(P·c) + P(1)·(c, [z])         with the jump at its end, and z = 0 after T.
#include "estimator.h"

#include "dense.h"
#include "polynomials.h"

struct TimeEstimator {
  Model *model;
  const Trajectory *u;
  TimeBasis finer; // of degree r+1
  size_t n_low, n_all;
  Operator *stiffness; // only if the coefficients vary in time
  double *top, *low;   // c_u, and scratch
  double *residual;    // ρ(u)(P·φ)
  double *vector;
  // Of the slab after this one:
  double *later_residual, *later_z;   // z at its first Gauss point, and at its start
  double later_dots[MAX_TIME_POINTS]; // its residual times its z at each point
};

TimeEstimator *time_estimator_new(Model *model, const Trajectory *u) {
  TimeEstimator *self = g_new0(TimeEstimator, 1);
  self->model = model;
  self->u = u;
  self->finer = time_basis(u->basis.n, false);
  self->n_low = model->space->n_dofs[MODES_LOW];
  self->n_all = model->space->n_dofs[MODES_ALL];
  if (!model->discretization->steady)
    self->stiffness =
        operator_new(model->discretization, (Form){MODES_LOW, MODES_ALL, 1, 0, false, true});
  self->top = model_new_vectors(model, MODES_LOW, 2);
  self->low = self->top + self->n_low;
  self->residual = model_new_vectors(model, MODES_ALL, 1);
  self->later_residual = model_new_vectors(model, MODES_ALL, 1);
  self->vector = model_new_vectors(model, MODES_ALL, 3);
  self->later_z = self->vector + self->n_all;
  return self;
}

void time_estimator_free(TimeEstimator *self) {
  if (!self)
    return;
  operator_free(self->stiffness);
  g_free(self->top);
  g_free(self->residual);
  g_free(self->later_residual);
  g_free(self->vector);
  g_free(self);
}

// The nearest Gauss point of a neighbouring slab, as seen from a slab.
typedef struct {
  double place;  // in the slab's coordinate
  double factor; // of the misfit there in c: 1/P, shared among the neighbours
} Neighbour;

static Neighbour find_neighbour(const TimeEstimator *self, int slab, int other) {
  const TimeGrid *times = self->model->discretization->times;
  double gap =
      self->u->basis.points[0] * time_grid_step(times, other) / time_grid_step(times, slab);
  double place = other > slab ? 1 + gap : -gap;
  int n_neighbours = (slab > 0) + (slab + 1 < times->n_slabs);
  return (Neighbour){place, 1 / (n_neighbours * legendre_value(self->u->basis.n, place))};
}

static void add_misfit(TimeEstimator *self, int slab, Neighbour neighbour, const double *there) {
  trajectory_evaluate(self->u, slab, neighbour.place, self->low);
  dense_add(self->n_low, neighbour.factor, there, self->top);
  dense_add(self->n_low, -neighbour.factor, self->low, self->top);
}

static void find_top(TimeEstimator *self, int slab) {
  const Trajectory *u = self->u;
  memset(self->top, 0, self->n_low * sizeof(double));
  if (slab > 0)
    add_misfit(self, slab, find_neighbour(self, slab, slab - 1),
               trajectory_point(u, slab - 1, u->basis.n - 1));
  if (slab + 1 < u->n_slabs)
    add_misfit(self, slab, find_neighbour(self, slab, slab + 1), trajectory_point(u, slab + 1, 0));
  // A lone slab has only the initial value to go by. It gives no c_z, so this half counts twice.
  if (u->n_slabs == 1)
    add_misfit(self, slab, (Neighbour){0, 2 / legendre_value(u->basis.n, 0)}, u->initial);
}

// The factors of DualSlab.z in z at s.
static void dual_factors(const DualSlab *dual, double s, double *factors) {
  lagrange_values(dual->basis->n, dual->basis->points, s, factors);
  for (int k = 0; k < dual->basis->n; k++)
    factors[k] /= dual->step * dual->basis->weights[k];
}

// z at s, times a vector.
static double dual_dot(const TimeEstimator *self, const DualSlab *dual, double s,
                       const double *vector) {
  double factors[MAX_TIME_POINTS], sum = 0;
  dual_factors(dual, s, factors);
  for (int k = 0; k < dual->basis->n; k++)
    sum += factors[k] * dense_dot(self->n_all, dual->z + k * self->n_all, vector);
  return sum;
}

static void find_residual(TimeEstimator *self, const DualSlab *dual) {
  Model *model = self->model;
  int degree = self->u->basis.n;
  model_enter_slab(model, dual->slab, &self->finer);
  double weights[MAX_TIME_SAMPLES];
  for (int q = 0; q < model->rule.n; q++)
    weights[q] =
        dual->step * model->rule.weights[q] * legendre_value(degree, model->rule.points[q]);
  model_load(model, weights, 1, 0);
  trajectory_evaluate(self->u, dual->slab, 0, self->low);
  trajectory_evaluate(self->u, dual->slab - 1, 1, self->vector);
  dense_add(self->n_low, -1, self->vector, self->low);
  model_multiply_mass(model, PRODUCT_ADD, -legendre_value(degree, 0), self->low);
  model_assemble(model, MODES_ALL, self->residual);
}

static double find_dual_residual(TimeEstimator *self, const DualSlab *dual) {
  model_multiply_mass(self->model, PRODUCT_SET, 1, self->top);
  model_assemble(self->model, MODES_ALL, self->vector);
  double sum = dense_dot(self->n_all, self->vector, self->later_z + self->n_all) -
               dual_dot(self, dual, 1, self->vector);
  if (!dual->goal)
    return sum;
  const TimeRule *rule = functional_rule(dual->goal);
  double shape[MAX_TIME_SAMPLES];
  for (int q = 0; q < rule->n; q++)
    shape[q] = legendre_value(self->u->basis.n, rule->points[q]);
  functional_load(dual->goal, shape, self->vector);
  return sum + dense_dot(self->n_low, self->vector, self->top);
}

// Adds −∫ P·A(t)·u to the primal residual, and returns the dual's −∫ P·zᵀA(t)·c_u.
static double add_varying_stiffness(TimeEstimator *self, const DualSlab *dual) {
  const Model *model = self->model;
  const CellMatrices *matrices = &self->stiffness->stiffness;
  const TimeBasis finer = self->finer;
  double sum = 0;
  for (int q = 0; q < finer.n; q++) {
    double s = finer.points[q];
    double factor = -dual->step * finer.weights[q] * legendre_value(self->u->basis.n, s);
    if (!operator_update(self->stiffness,
                         discretization_time(model->discretization, dual->slab, s)))
      break;
    trajectory_evaluate(self->u, dual->slab, s, self->low);
    cell_matrices_multiply(matrices, model->team, PRODUCT_SET, factor, self->low, model->cellwise);
    model_assemble(model, MODES_ALL, self->vector);
    dense_add(self->n_all, 1, self->vector, self->residual);
    cell_matrices_multiply(matrices, model->team, PRODUCT_SET, factor, self->top, model->cellwise);
    model_assemble(model, MODES_ALL, self->vector);
    sum += dual_dot(self, dual, s, self->vector);
  }
  return sum;
}

// The parts of c_z that this slab and the later one give each other.
static void exchange_with_later(TimeEstimator *self, const DualSlab *dual, double *eta_tau) {
  const TimeBasis *basis = dual->basis;
  int slab = dual->slab;
  Neighbour later = find_neighbour(self, slab, slab + 1);
  eta_tau[slab] += later.factor / 2 *
                   (dense_dot(self->n_all, self->residual, self->later_z) -
                    dual_dot(self, dual, later.place, self->residual));
  Neighbour earlier = find_neighbour(self, slab + 1, slab);
  double factors[MAX_TIME_POINTS];
  lagrange_values(basis->n, basis->points, earlier.place, factors);
  eta_tau[slab + 1] += earlier.factor / 2 *
                       (dual_dot(self, dual, basis->points[basis->n - 1], self->later_residual) -
                        dense_dot(basis->n, factors, self->later_dots));
}

static void remember(TimeEstimator *self, const DualSlab *dual) {
  const TimeBasis *basis = dual->basis;
  for (int k = 0; k < basis->n; k++)
    self->later_dots[k] = dense_dot(self->n_all, self->residual, dual->z + k * self->n_all) /
                          (dual->step * basis->weights[k]);
  for (int k = 0; k < 2; k++) {
    double factors[MAX_TIME_POINTS];
    dual_factors(dual, k ? 0 : basis->points[0], factors);
    dense_combine(self->n_all, basis->n, factors, dual->z, self->n_all,
                  self->later_z + k * self->n_all);
  }
  double *spare = self->later_residual;
  self->later_residual = self->residual;
  self->residual = spare;
}

void time_estimator_add_slab(TimeEstimator *self, const DualSlab *dual, double *eta_tau) {
  find_top(self, dual->slab);
  find_residual(self, dual);
  eta_tau[dual->slab] = find_dual_residual(self, dual) / 2;
  if (self->stiffness)
    eta_tau[dual->slab] += add_varying_stiffness(self, dual) / 2;
  if (dual->slab + 1 < self->u->n_slabs)
    exchange_with_later(self, dual, eta_tau);
  remember(self, dual);
}
