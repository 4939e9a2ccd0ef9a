// The paper's equation (14c): the transpose of the slab system in time-basis.h. With ζ_k =
// τ·w_k·z_k its right side is
//     J(ψ_k·φ) + ψ_k(1)·terminal,   where terminal = Σ_k lift_k·M_kᵀ·ζ_k/τ of the slab after.
// At the fixed unknowns ζ is 0, or for a flux −J(ψ_k) with the lifting in the place of a density.
#include "dual.h"

#include "decay.h"
#include "epoch-split.h"
#include "estimator.h"
#include "paper-time-estimator.h"
#include "polynomials.h"
#include "steering.h"
#include "unresolved.h"

// The dual solution on one slab, with the room for it.
typedef struct {
  DualSlab view;
  SlabMatrix matrix;
  double *z, *flux;
} SolvedSlab;

// What the sweep needs within one epoch.
typedef struct {
  int number;
  const Discretization *discretization;
  const Trajectory *u;
  size_t n_dofs;
  TimeBasis basis;
  const SlabLoad *load; // of the slab that is to be weighed
  Functional *goal;
  Residuals *residuals;
  Unresolved *unresolved;
  TimeEstimator *time_estimator; // the paper's
  // Whether a slab can be solved while the later one is weighed: if that changes neither the
  // operators nor the goal.
  bool solves_ahead;
  SolvedSlab slabs[2]; // by the slab's parity, if so
  double *goal_loads, *fixed_values, *terminal, *cellwise;
  CellIndicator *cells;
} DualEpoch;

typedef struct {
  DiscreteProblem *problem;
  const Plan *plan;
  const Solution *u;
  const ErrorEstimator *estimator;
  SweepProgress progress;
  GoalSums goal_sums;
  DualResult *result;
  DualEpoch *present, *before; // in time; NULL if there is none
  int slab;                    // the next to be solved
} Sweep;

static DualEpoch *dual_epoch_new(Sweep *sweep, int number) {
  const Discretization *discretization = sweep->problem->epochs[number].discretization;
  const Space *space = discretization->space;
  const Trajectory *u = &sweep->u->epochs[number];
  TimeBasis basis =
      time_basis(dual_scheme(&sweep->plan->settings).time_degree, discretization->stationary);
  int n_points = basis.n;
  DualEpoch *self = g_new(DualEpoch, 1);
  *self = (DualEpoch){
      .number = number,
      .discretization = discretization,
      .u = u,
      .n_dofs = space->n_dofs[MODES_ALL],
      .basis = basis,
      .goal = functional_new(discretization, &sweep->plan->problem->goal, u, &sweep->goal_sums),
      .residuals = residuals_new(discretization, u, sweep->estimator->residual_supg),
      .unresolved = unresolved_new(discretization, &sweep->plan->problem->goal, u),
      .solves_ahead =
          discretization->autonomous && !sweep->plan->problem->goal.integrated && u->n_slabs > 1,
      .goal_loads = g_new(double, (size_t)n_points * space->n_dofs[MODES_ALL]),
      .fixed_values =
          g_new(double, (size_t)n_points * discretization->boundary->n_fixed[MODES_ALL] + 1),
      .terminal = discretization_new_vectors(discretization, MODES_ALL, 1),
      .cellwise = g_new(double, space->n_slots),
      .cells = g_new0(CellIndicator, space->mesh->n_cells)};
  for (int k = 0; k <= self->solves_ahead; k++) {
    self->slabs[k].z = discretization_new_vectors(discretization, MODES_ALL, n_points);
    self->slabs[k].flux =
        g_new(double, (size_t)n_points * discretization->boundary->n_fixed[MODES_ALL] + 1);
  }
  return self;
}

static void dual_epoch_free(DualEpoch *self) {
  if (!self)
    return;
  functional_free(self->goal);
  residuals_free(self->residuals);
  unresolved_free(self->unresolved);
  time_estimator_free(self->time_estimator);
  for (int k = 0; k < 2; k++) {
    g_free(self->slabs[k].z);
    g_free(self->slabs[k].flux);
  }
  g_free(self->goal_loads);
  g_free(self->fixed_values);
  g_free(self->terminal);
  g_free(self->cellwise);
  g_free(self->cells);
  g_free(self);
}

static SolvedSlab *solved_slab(DualEpoch *self, int slab) {
  return &self->slabs[self->solves_ahead ? slab % 2 : 0];
}

static bool has_fixed_values(const DualSlab *dual) {
  return dual->goal && functional_loads(dual->goal)->lifting;
}

static void fill_right_side(const DualEpoch *self, const SolvedSlab *solved) {
  const DualSlab *dual = &solved->view;
  size_t n_fixed = self->discretization->boundary->n_fixed[MODES_ALL];
  memset(self->fixed_values, 0, dual->matrix->basis->n * n_fixed * sizeof(double));
  const TimeBasis *basis = dual->matrix->basis;
  const TimeRule *rule = functional_rule(self->goal);
  for (int k = 0; k < basis->n; k++) {
    double *side = solved->z + k * self->n_dofs, *load = self->goal_loads + k * self->n_dofs;
    dense_combine(self->n_dofs, 1, &basis->at_end[k], self->terminal, 0, side);
    if (!dual->goal)
      continue;
    double shape[MAX_TIME_SAMPLES], values[MAX_TIME_POINTS];
    for (int q = 0; q < rule->n; q++) {
      lagrange_values(basis->n, basis->points, rule->points[q], values);
      shape[q] = values[k];
    }
    functional_load(self->goal, shape, load);
    dense_add(self->n_dofs, 1, load, side);
    if (has_fixed_values(dual))
      functional_dual_values(self->goal, shape, self->fixed_values + k * n_fixed);
  }
}

// Takes Kᵀ·(the fixed values) off the right side. Returns its size, as in round-off.h.
static double lift_fixed_values(const DualEpoch *self, const SolvedSlab *solved) {
  const SlabMatrix *matrix = &solved->matrix;
  const Boundary *boundary = self->discretization->boundary;
  size_t n = matrix->basis->n * self->n_dofs;
  g_autofree double *lifted = g_new0(double, n);
  g_autofree double *product = g_new(double, n);
  const double *value = self->fixed_values;
  for (size_t first = 0; first < n; first += self->n_dofs)
    for (int i = 0; i < boundary->n_fixed[MODES_ALL]; i++)
      lifted[first + boundary->fixed[i]] = *value++;
  slab_matrix_multiply(matrix, lifted, product);
  dense_add(n, -1, product, solved->z);
  return round_off_size_of_side(self->u->space, matrix->basis->n, product);
}

static void take_out_flux(const DualEpoch *self, const SolvedSlab *solved) {
  const Boundary *boundary = self->discretization->boundary;
  double *flux = solved->flux;
  const double *value = self->fixed_values;
  for (int k = 0; k < solved->matrix.basis->n; k++) {
    for (int i = 0; i < boundary->n_fixed[MODES_ALL]; i++) {
      double *entry = &solved->z[k * self->n_dofs + boundary->fixed[i]];
      *flux++ = *entry;
      *entry = *value++;
    }
  }
}

static void update_terminal(const DualEpoch *self, const SolvedSlab *solved) {
  const SlabMatrix *matrix = &solved->matrix;
  Team *team = self->discretization->context->team;
  // One mass matrix for all points needs only one product.
  int per_product = self->discretization->autonomous ? matrix->basis->n : 1;
  for (int k = 0; k < matrix->basis->n; k += per_product) {
    dense_combine(self->n_dofs, per_product, matrix->basis->lift + k, solved->z + k * self->n_dofs,
                  self->n_dofs, self->terminal);
    cell_matrices_multiply(&matrix->operators[k]->mass, team,
                           PRODUCT_TRANSPOSED | (k ? PRODUCT_ADD : PRODUCT_SET), 1 / matrix->step,
                           self->terminal, self->cellwise);
  }
  space_assemble(self->discretization->space, team, MODES_ALL, self->cellwise, self->terminal);
}

static void solve_slab(const Sweep *sweep, int slab) {
  DualEpoch *epoch = sweep->present;
  Stepper *stepper = sweep->problem->epochs[epoch->number].dual_stepper;
  const SlabMatrix *matrix = stepper_enter(stepper, slab);
  if (!matrix)
    return;
  SolvedSlab *solved = solved_slab(epoch, slab);
  solved->matrix = *matrix;
  solved->view = (DualSlab){.slab = slab,
                            .matrix = &solved->matrix,
                            .z = solved->z,
                            .flux = solved->flux,
                            .goal = functional_enter(epoch->goal, slab) ? epoch->goal : NULL,
                            .goal_loads = epoch->goal_loads,
                            .at_start = epoch->terminal};
  fill_right_side(epoch, solved);
  if (has_fixed_values(&solved->view))
    sweep->result->round_off.goal_size += lift_fixed_values(epoch, solved);
  double side_size = round_off_size_of_side(epoch->u->space, matrix->basis->n, solved->z);
  if (epoch->u->qualities[slab - epoch->u->first_slab].was_refined)
    stepper_solve_refined(stepper, NULL, solved->z);
  else
    stepper_solve(stepper, solved->z);
  take_out_flux(epoch, solved);
  round_off_add_slab(&sweep->result->round_off, epoch->u, &solved->view, side_size);
  if (!epoch->discretization->stationary && (slab > epoch->u->first_slab || slab == 0))
    update_terminal(epoch, solved);
}

static void estimate_slab(const Sweep *sweep, int slab) {
  DualEpoch *epoch = sweep->present;
  DualSlab *dual = &solved_slab(epoch, slab)->view;
  dual->load = epoch->load;
  const SlabResiduals *residuals = residuals_weigh(epoch->residuals, dual);
  if (!residuals)
    return;
  Indicators *indicators = sweep->result->indicators;
  for (int cell = 0; cell < residuals->n_cells; cell++)
    epoch->cells[cell] = sweep->estimator->in_space(&residuals->cells[cell]);
  indicators->unresolved_tau[dual->slab] = unresolved_weigh(
      epoch->unresolved, dual, sweep->problem->epochs[epoch->number].right_side, epoch->cells);
  if (settings_adapt_degrees(&sweep->plan->settings))
    decay_measure(sweep->plan, epoch->u, dual, sweep->problem->context->team, epoch->cells);
  indicators_add_slab(indicators, epoch->number, dual->slab, epoch->cells);
  if (sweep->plan->settings.steering == STEERING_SOLUTION && !epoch->discretization->stationary)
    indicators->roughness_tau[dual->slab] =
        steering_measure_jump(sweep->problem, sweep->u, epoch->number, dual->slab);
  snapshots_offer(sweep->result->snapshots, epoch->u, dual->slab, dual->matrix->step,
                  dual->matrix->basis->n, dual->z, epoch->cells);
  if (epoch->time_estimator)
    time_estimator_add_slab(epoch->time_estimator, dual, indicators->eta_tau);
  else if (!epoch->discretization->stationary)
    indicators->eta_tau[dual->slab] = sweep->estimator->in_time(residuals);
  if (sweep->progress.report)
    sweep->progress.report(1 - (double)slab / sweep->plan->times->n_slabs, sweep->progress.data);
}

// Side by side: the dual solution of a slab, and the primal load that its residuals need. If the
// later slab is yet to be weighed, that comes before the load.
static void advance_slab(int task, void *data) {
  const Sweep *sweep = data;
  DualEpoch *epoch = sweep->present;
  if (task == 0) {
    solve_slab(sweep, sweep->slab);
    return;
  }
  if (epoch->solves_ahead && sweep->slab < epoch_last_slab(&epoch->discretization->epoch))
    estimate_slab(sweep, sweep->slab + 1);
  epoch->load = primal_load(sweep->problem, sweep->u, epoch->number, sweep->slab, &epoch->basis);
}

static void sweep_epoch_without_estimate(const Sweep *sweep) {
  DualEpoch *epoch = sweep->present;
  for (int slab = epoch_last_slab(&epoch->discretization->epoch); slab >= epoch->u->first_slab;
       slab--) {
    solve_slab(sweep, slab);
    if (!context_is_sound(sweep->problem->context))
      return;
    const DualSlab *dual = &solved_slab(epoch, slab)->view;
    snapshots_offer(sweep->result->snapshots, epoch->u, slab, dual->matrix->step,
                    dual->matrix->basis->n, dual->z, epoch->cells);
  }
}

static void sweep_epoch(Sweep *sweep) {
  const DualEpoch *epoch = sweep->present;
  Context *context = sweep->problem->context;
  for (sweep->slab = epoch_last_slab(&epoch->discretization->epoch);
       sweep->slab >= epoch->u->first_slab; sweep->slab--) {
    team_run(context->team, 2, advance_slab, sweep);
    if (!context_is_sound(context))
      return;
    if (!epoch->solves_ahead || sweep->slab == epoch->u->first_slab)
      estimate_slab(sweep, sweep->slab);
  }
}

// Side by side: an epoch's slabs, and the first factors of the one before.
static void advance(int task, void *data) {
  Sweep *sweep = data;
  int before = (sweep->present ? sweep->present->number : sweep->problem->n_epochs) - 1;
  if (task == 0 && sweep->present && sweep->problem->without_estimate) {
    sweep_epoch_without_estimate(sweep);
  } else if (task == 0 && sweep->present) {
    sweep_epoch(sweep);
  } else if (task == 1 && before >= 0) {
    discrete_problem_dual_stepper(sweep->problem, before);
    sweep->before = dual_epoch_new(sweep, before);
  }
}

// Takes the jump at the start of the present epoch back to the one before.
static void cross_jump(int task, void *data) {
  const Sweep *sweep = data;
  const DualEpoch *present = sweep->present, *before = sweep->before;
  const DualSlab *first = &solved_slab(sweep->present, present->u->first_slab)->view;
  Jump jump = {.discretization = present->discretization,
               .transfer = sweep->problem->epochs[present->number].transfer,
               .basis = &present->basis};
  if (task == 0) {
    jump_transpose(jump, sweep->estimator->dual_supg, MODES_ALL, first->z, before->cellwise);
    space_assemble(before->discretization->space, NULL, MODES_ALL, before->cellwise,
                   before->terminal);
  } else if (!sweep->problem->without_estimate) {
    residuals_hand_back(present->residuals, first, jump, before->residuals);
  }
}

bool dual_solve(DiscreteProblem *problem, const Plan *plan, const Solution *u, gsize snapshot_bytes,
                SweepProgress progress, DualResult *result) {
  Context *context = problem->context;
  *result = (DualResult){.indicators = indicators_new(plan),
                         .snapshots = snapshots_new(u, snapshot_bytes)};
  Sweep sweep = {.problem = problem,
                 .plan = plan,
                 .u = u,
                 .estimator = estimator_of(&plan->settings),
                 .progress = progress,
                 .result = result};
  bool needs_neighbours = !problem->without_estimate && !sweep.estimator->in_time &&
                          !equation_is_stationary(plan->problem->equation);
  do {
    team_run(context->team, 2, advance, &sweep);
    if (!context_is_sound(context))
      break;
    if (sweep.present && sweep.before)
      team_run(context->team, 2, cross_jump, &sweep);
    if (sweep.before && needs_neighbours)
      sweep.before->time_estimator = time_estimator_new(
          problem, u, sweep.before->number, sweep.present ? sweep.present->time_estimator : NULL);
    if (sweep.present)
      discrete_problem_leave(problem, sweep.present->number, true);
    dual_epoch_free(sweep.present);
    sweep.present = g_steal_pointer(&sweep.before);
  } while (sweep.present);
  dual_epoch_free(sweep.present);
  dual_epoch_free(sweep.before);

  result->goal = goal_result(&plan->problem->goal, &sweep.goal_sums);
  indicators_scale(result->indicators, result->goal.scale);
  snapshots_scale(result->snapshots, result->goal.scale);
  epochs_propose_splits(plan, result->indicators);
  return context_is_sound(context);
}
