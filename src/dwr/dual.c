// The transpose of the slab system in time-basis.h. With ζ_k = τ·w_k·z_k its right side is
//     J(ψ_k·φ) + ψ_k(1)·carry,   where carry = Σ_k lift_k·M_kᵀ·ζ_k/τ of the slab after.
#include "dual.h"

#include "dense.h"
#include "polynomials.h"

typedef struct {
  Model *model;
  Stepper *stepper;
  Functional *goal;
  SpaceEstimator *in_space;
  TimeEstimator *in_time; // only the paper's estimator has one
  size_t n_dofs;
  double *z, *goal_loads, *flux, *carry, *start;
} Sweep;

static void fill_right_side(const Sweep *sweep, const DualSlab *dual) {
  const TimeBasis *basis = dual->basis;
  const TimeRule *rule = functional_rule(sweep->goal);
  for (int k = 0; k < basis->n; k++) {
    double *side = sweep->z + k * sweep->n_dofs, *load = sweep->goal_loads + k * sweep->n_dofs;
    dense_combine(sweep->n_dofs, 1, &basis->at_end[k], sweep->carry, 0, side);
    if (!dual->goal)
      continue;
    double shape[MAX_TIME_SAMPLES], values[MAX_TIME_POINTS];
    for (int q = 0; q < rule->n; q++) {
      lagrange_values(basis->n, basis->points, rule->points[q], values);
      shape[q] = values[k];
    }
    functional_load(sweep->goal, shape, load);
    dense_add(sweep->n_dofs, 1, load, side);
  }
}

static void take_out_flux(const Sweep *sweep, int n_points) {
  const Boundary *boundary = sweep->model->boundary;
  double *flux = sweep->flux;
  for (int k = 0; k < n_points; k++) {
    for (int i = 0; i < boundary->n_fixed[MODES_ALL]; i++) {
      double *entry = &sweep->z[k * sweep->n_dofs + boundary->fixed[i]];
      *flux++ = *entry;
      *entry = 0;
    }
  }
}

static void update_carry(const Sweep *sweep, const DualSlab *dual) {
  const Model *model = sweep->model;
  // One mass matrix for all points needs only one product.
  int per_product = model->discretization->steady ? dual->basis->n : 1;
  for (int k = 0; k < dual->basis->n; k += per_product) {
    dense_combine(sweep->n_dofs, per_product, dual->basis->lift + k, sweep->z + k * sweep->n_dofs,
                  sweep->n_dofs, sweep->start);
    cell_matrices_multiply(&stepper_operator(sweep->stepper, k)->mass, model->team,
                           PRODUCT_TRANSPOSED | (k ? PRODUCT_ADD : PRODUCT_SET), 1 / dual->step,
                           sweep->start, model->cellwise);
  }
  model_assemble(model, MODES_ALL, sweep->carry);
}

static void keep_snapshot(const Sweep *sweep, const DualSlab *dual, DualSnapshots *snapshots) {
  int from_last = sweep->model->discretization->times->n_slabs - 1 - dual->slab;
  if (from_last % snapshots->stride)
    return;
  double factors[MAX_TIME_POINTS];
  for (int k = 0; k < dual->basis->n; k++)
    factors[k] = 1 / dual->step;
  dense_combine(sweep->n_dofs, dual->basis->n, factors, sweep->z, sweep->n_dofs,
                snapshots->values + from_last / snapshots->stride * sweep->n_dofs);
}

static void sweep_slab(const Sweep *sweep, int slab, DualResult *result) {
  const Discretization *discretization = sweep->model->discretization;
  DualSlab dual = {.slab = slab,
                   .step = discretization_step(discretization, slab),
                   .stepper = sweep->stepper,
                   .basis = stepper_basis(sweep->stepper),
                   .z = sweep->z,
                   .flux = sweep->flux,
                   .goal = functional_enter(sweep->goal, slab) ? sweep->goal : NULL,
                   .goal_loads = sweep->goal_loads};
  fill_right_side(sweep, &dual);
  stepper_solve(sweep->stepper, sweep->z);
  take_out_flux(sweep, dual.basis->n);
  keep_snapshot(sweep, &dual, &result->snapshots);
  double in_time = space_estimator_add_slab(sweep->in_space, &dual);
  if (discretization->stationary)
    return;
  if (sweep->in_time)
    time_estimator_add_slab(sweep->in_time, &dual, result->ranking->eta_tau);
  else
    result->ranking->eta_tau[slab] = in_time;
  update_carry(sweep, &dual);
}

static Sweep sweep_new(Model *model, Stepper *stepper, const Plan *plan, const Trajectory *u) {
  const Settings *settings = &plan->settings;
  int n_points = stepper_basis(stepper)->n;
  bool reconstructs = settings->estimator == ESTIMATOR_PAPER && !model->discretization->stationary;
  return (Sweep){
      .model = model,
      .stepper = stepper,
      .goal = functional_new(model, &plan->problem->goal, u),
      .in_space = space_estimator_new(model, u, settings->estimator, model_dual_scheme(settings)),
      .in_time = reconstructs ? time_estimator_new(model, u) : NULL,
      .n_dofs = model->space->n_dofs[MODES_ALL],
      .z = model_new_vectors(model, MODES_ALL, n_points),
      .goal_loads = model_new_vectors(model, MODES_ALL, n_points),
      .flux = g_new(double, (size_t)n_points * model->boundary->n_fixed[MODES_ALL] + 1),
      .carry = model_new_vectors(model, MODES_ALL, 1),
      .start = model_new_vectors(model, MODES_ALL, 1),
  };
}

static void sweep_clear(Sweep *sweep) {
  functional_free(sweep->goal);
  space_estimator_free(sweep->in_space);
  time_estimator_free(sweep->in_time);
  g_free(sweep->z);
  g_free(sweep->goal_loads);
  g_free(sweep->flux);
  g_free(sweep->carry);
  g_free(sweep->start);
}

static DualSnapshots new_snapshots(Discretization *discretization, gsize bytes) {
  size_t n_dofs = discretization->space->n_dofs[MODES_ALL];
  int n_slabs = discretization->times->n_slabs;
  int room = (int)CLAMP(bytes / (n_dofs * sizeof(double)), 1, (size_t)n_slabs);
  int stride = (n_slabs + room - 1) / room, n_kept = (n_slabs + stride - 1) / stride;
  return (DualSnapshots){stride, n_kept, discretization_allocate(discretization, n_kept * n_dofs)};
}

static void finish(const Sweep *sweep, DualResult *result) {
  space_estimator_finish(sweep->in_space, sweep->carry, result->ranking->cells);
  result->goal = functional_finish(sweep->goal);
  ranking_scale(result->ranking, result->goal.scale);
  for (size_t k = 0; k < result->snapshots.n_kept * sweep->n_dofs; k++)
    result->snapshots.values[k] *= result->goal.scale;
}

bool dual_solve(Model *model, Stepper *stepper, const Plan *plan, const Trajectory *u,
                gsize snapshot_bytes, SweepProgress progress, DualResult *result) {
  Discretization *discretization = model->discretization;
  result->ranking = ranking_new(plan->mesh->n_cells, u->n_slabs);
  result->snapshots = new_snapshots(discretization, snapshot_bytes);
  Sweep sweep = sweep_new(model, stepper, plan, u);
  for (int slab = u->n_slabs - 1; slab >= 0 && stepper_enter(stepper, slab); slab--) {
    sweep_slab(&sweep, slab, result);
    if (progress.report)
      progress.report(1 - (double)slab / u->n_slabs, progress.data);
  }
  if (discretization_is_sound(discretization))
    finish(&sweep, result);
  sweep_clear(&sweep);
  return discretization_is_sound(discretization);
}
