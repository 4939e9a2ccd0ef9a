// η_τ = ½ρ(u)(E z − z) + ½ρ*(z)(E u − u), without SUPG.
//
// E v − v has degree r+1 and vanishes at the slab's Gauss points, so it is c_v·P with the Legendre
// polynomial P of that degree. P is orthogonal to all of degree r. In an autonomous equation that
// leaves only the data and the jumps:
//     ρ(u)(P·c)  = ∫ P·F(c) − P(0)·([u], c)       with the jump at the slab's start,
//     ρ*(z)(P·c) = J(P·c) + P(1)·(c, [z])         with the jump at its end, and z = 0 after T.
// A neighbour on another mesh is first interpolated onto the slab's own.
#include "paper-time-estimator.h"

#include "polynomials.h"

struct TimeEstimator {
  DiscreteProblem *problem;
  const Discretization *discretization;
  int epoch;
  const Trajectory *u;
  TimeBasis finer; // of degree r+1
  size_t n_low, n_all;
  Operator *mass, *stiffness; // the second unless autonomous
  double *top;                // c_u
  double *residual;           // ρ(u)(P·φ)
  double *low, *vector;       // scratch

  // u beyond the epoch: at the last Gauss point before it, at its start, and at the first after it.
  double *u_earlier, *u_start, *u_later;

  // Of the slab after this one:
  double *later_z, *later_start;      // z at its first Gauss point, and at its start
  double later_dots[MAX_TIME_POINTS]; // its residual times its z at each point
  double *later_residual;             // on its own mesh
  size_t n_later;                     // the length of that
};

static double *interpolate(const Transfer *transfer, Modes modes, const double *vector, size_t n) {
  double *result = g_new(double, n);
  transfer_interpolate(transfer, modes, vector, result);
  return result;
}

static void look_back(TimeEstimator *self) {
  const Transfer *transfer = self->problem->epochs[self->epoch].transfer;
  if (!transfer) {
    self->u_start = g_memdup2(self->u->initial, self->n_low * sizeof(double));
    return;
  }
  const Trajectory *earlier = self->u - 1;
  g_autofree double *final = trajectory_final(earlier);
  self->u_start = interpolate(transfer, MODES_LOW, final, self->n_low);
  self->u_earlier = interpolate(
      transfer, MODES_LOW, trajectory_point(earlier, self->u->first_slab - 1, earlier->basis.n - 1),
      self->n_low);
}

static void look_ahead(TimeEstimator *self, const TimeEstimator *later) {
  if (!later) {
    self->later_z = g_new0(double, self->n_all);
    self->later_start = g_new0(double, self->n_all);
    return;
  }
  g_autoptr(Transfer) back = transfer_new(later->u->space, self->u->space);
  self->u_later = interpolate(back, MODES_LOW, later->u->values, self->n_low);
  self->later_z = interpolate(back, MODES_ALL, later->later_z, self->n_all);
  self->later_start = interpolate(back, MODES_ALL, later->later_start, self->n_all);
  memcpy(self->later_dots, later->later_dots, sizeof self->later_dots);
  self->n_later = later->n_later;
  self->later_residual = g_memdup2(later->later_residual, later->n_later * sizeof(double));
}

TimeEstimator *time_estimator_new(DiscreteProblem *problem, const Solution *u, int epoch,
                                  const TimeEstimator *later) {
  const Discretization *discretization = problem->epochs[epoch].discretization;
  TimeEstimator *self = g_new(TimeEstimator, 1);
  *self = (TimeEstimator){.problem = problem,
                          .discretization = discretization,
                          .epoch = epoch,
                          .u = &u->epochs[epoch],
                          .finer = time_basis(u->epochs[epoch].basis.n, false),
                          .n_low = discretization->space->n_dofs[MODES_LOW],
                          .n_all = discretization->space->n_dofs[MODES_ALL],
                          .mass = operator_new(discretization, GALERKIN_MASS),
                          .top = discretization_new_vectors(discretization, MODES_LOW, 1),
                          .low = discretization_new_vectors(discretization, MODES_LOW, 1),
                          .vector = discretization_new_vectors(discretization, MODES_ALL, 1)};
  if (!discretization->autonomous)
    self->stiffness = operator_new(
        discretization,
        (Form){.trial = MODES_LOW, .test = MODES_ALL, .galerkin = 1, .parts = FORM_STIFFNESS});
  look_back(self);
  look_ahead(self, later);
  return self;
}

void time_estimator_free(TimeEstimator *self) {
  if (!self)
    return;
  operator_free(self->mass);
  operator_free(self->stiffness);
  double *vectors[] = {self->top,         self->residual,      self->low,     self->vector,
                       self->u_start,     self->u_earlier,     self->u_later, self->later_z,
                       self->later_start, self->later_residual};
  for (size_t k = 0; k < G_N_ELEMENTS(vectors); k++)
    g_free(vectors[k]);
  g_free(self);
}

static bool ends_epoch(const TimeEstimator *self, int slab) {
  return slab == epoch_last_slab(&self->discretization->epoch);
}

// The nearest Gauss point of a neighbouring slab, as seen from a slab.
typedef struct {
  double place;  // in the slab's coordinate
  double factor; // of the misfit there in c: 1/P, shared among the neighbours
} Neighbour;

static Neighbour find_neighbour(const TimeEstimator *self, int slab, int other) {
  const TimeGrid *times = self->discretization->times;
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
  int n_slabs = self->discretization->times->n_slabs;
  memset(self->top, 0, self->n_low * sizeof(double));
  if (slab > 0)
    add_misfit(self, slab, find_neighbour(self, slab, slab - 1),
               slab == u->first_slab ? self->u_earlier
                                     : trajectory_point(u, slab - 1, u->basis.n - 1));
  if (slab + 1 < n_slabs)
    add_misfit(self, slab, find_neighbour(self, slab, slab + 1),
               ends_epoch(self, slab) ? self->u_later : trajectory_point(u, slab + 1, 0));
  // A lone slab has only the initial value to go by. It gives no c_z, so this half counts twice.
  if (n_slabs == 1)
    add_misfit(self, slab, (Neighbour){0, 2 / legendre_value(u->basis.n, 0)}, u->initial);
}

// z at s.
static void evaluate_dual(const TimeEstimator *self, const DualSlab *dual, double s, double *z) {
  const TimeBasis *basis = dual->matrix->basis;
  double factors[MAX_TIME_POINTS];
  lagrange_values(basis->n, basis->points, s, factors);
  for (int k = 0; k < basis->n; k++)
    factors[k] /= dual->matrix->step * basis->weights[k];
  dense_combine(self->n_all, basis->n, factors, dual->z, self->n_all, z);
}

// z at s, times a vector.
static double dual_dot(const TimeEstimator *self, const DualSlab *dual, double s,
                       const double *vector) {
  g_autofree double *z = g_new(double, self->n_all);
  evaluate_dual(self, dual, s, z);
  return dense_dot(self->n_all, z, vector);
}

static void find_residual(TimeEstimator *self, const DualSlab *dual) {
  const Space *space = self->u->space;
  RightSide *right_side = discrete_problem_right_side(self->problem, self->epoch);
  const TimeRule *rule = right_side_sample(right_side, dual->slab, &self->finer);
  int degree = self->u->basis.n;
  double weights[MAX_TIME_SAMPLES];
  for (int q = 0; q < rule->n; q++)
    weights[q] = dual->matrix->step * rule->weights[q] * legendre_value(degree, rule->points[q]);
  g_autofree double *cellwise = g_new(double, space->n_slots);
  right_side_combine(right_side, weights, cellwise);
  self->residual = g_new(double, self->n_all);
  space_assemble(space, self->discretization->context->team, MODES_ALL, cellwise, self->residual);

  trajectory_evaluate(self->u, dual->slab, 0, self->low);
  trajectory_evaluate(self->u, dual->slab - 1, 1, self->vector);
  dense_add(self->n_low, -1, dual->slab == self->u->first_slab ? self->u_start : self->vector,
            self->low);
  operator_add_product(self->mass, &self->mass->mass, 0, -legendre_value(degree, 0), self->low,
                       self->residual);
}

static double find_dual_residual(TimeEstimator *self, const DualSlab *dual) {
  memset(self->vector, 0, self->n_all * sizeof(double));
  operator_add_product(self->mass, &self->mass->mass, 0, 1, self->top, self->vector);
  double sum = dense_dot(self->n_all, self->vector, self->later_start) -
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
  Operator *form = self->stiffness;
  double sum = 0;
  for (int q = 0; q < self->finer.n; q++) {
    double s = self->finer.points[q], t = discretization_time(self->discretization, dual->slab, s);
    double factor =
        -dual->matrix->step * self->finer.weights[q] * legendre_value(self->u->basis.n, s);
    trajectory_evaluate(self->u, dual->slab, s, self->low);
    operator_add_product(form, &form->stiffness, t, factor, self->low, self->residual);
    memset(self->vector, 0, self->n_all * sizeof(double));
    operator_add_product(form, &form->stiffness, t, factor, self->top, self->vector);
    sum += dual_dot(self, dual, s, self->vector);
  }
  return sum;
}

// The parts of c_z that this slab and the later one give each other.
static void exchange_with_later(TimeEstimator *self, const DualSlab *dual, double *eta_tau) {
  const TimeBasis *basis = dual->matrix->basis;
  int slab = dual->slab;
  Neighbour later = find_neighbour(self, slab, slab + 1);
  eta_tau[slab] += later.factor / 2 *
                   (dense_dot(self->n_all, self->residual, self->later_z) -
                    dual_dot(self, dual, later.place, self->residual));

  Neighbour earlier = find_neighbour(self, slab + 1, slab);
  double factors[MAX_TIME_POINTS];
  lagrange_values(basis->n, basis->points, earlier.place, factors);
  evaluate_dual(self, dual, basis->points[basis->n - 1], self->vector);
  g_autofree double *across = ends_epoch(self, slab)
                                  ? interpolate(self->problem->epochs[self->epoch + 1].transfer,
                                                MODES_ALL, self->vector, self->n_later)
                                  : NULL;
  eta_tau[slab + 1] +=
      earlier.factor / 2 *
      (dense_dot(self->n_later, across ? across : self->vector, self->later_residual) -
       dense_dot(basis->n, factors, self->later_dots));
}

static void remember(TimeEstimator *self, const DualSlab *dual) {
  const TimeBasis *basis = dual->matrix->basis;
  for (int k = 0; k < basis->n; k++)
    self->later_dots[k] = dense_dot(self->n_all, self->residual, dual->z + k * self->n_all) /
                          (dual->matrix->step * basis->weights[k]);
  evaluate_dual(self, dual, basis->points[0], self->later_z);
  evaluate_dual(self, dual, 0, self->later_start);
  g_free(self->later_residual);
  self->later_residual = g_steal_pointer(&self->residual);
  self->n_later = self->n_all;
}

void time_estimator_add_slab(TimeEstimator *self, const DualSlab *dual, double *eta_tau) {
  find_top(self, dual->slab);
  find_residual(self, dual);
  eta_tau[dual->slab] = find_dual_residual(self, dual) / 2;
  if (self->stiffness)
    eta_tau[dual->slab] += add_varying_stiffness(self, dual) / 2;
  if (dual->slab + 1 < self->discretization->times->n_slabs)
    exchange_with_later(self, dual, eta_tau);
  remember(self, dual);
}
