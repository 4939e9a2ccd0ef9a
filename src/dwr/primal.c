#include "primal.h"

#include "errors.h"
#include "interpolation.h"

#include <float.h>
#include <glib/gi18n-lib.h>
#include <math.h>

// A solve that loses more than this is refined. That is several times its work, so slabs with fixed
// degrees, which seldom get beyond eight digits, may lose more.
#define MOST_ROUND_OFF 1e-12
#define MOST_ROUND_OFF_IN_FIXED_SLABS 1e-8

typedef struct {
  DiscreteProblem *problem;
  Scheme scheme;
  SweepProgress progress;
  Solution *u;
  int epoch;
  Stepper *stepper, *next_stepper;
} Sweep;

const SlabLoad *primal_load(DiscreteProblem *problem, const Solution *u, int epoch, int slab,
                            const TimeBasis *basis) {
  const DiscreteEpoch *own = &problem->epochs[epoch];
  SlabLoad *load = right_side_project(discrete_problem_right_side(problem, epoch), slab, basis);
  Jump jump = {own->discretization, own->transfer, basis};
  if (own->transfer && slab == own->discretization->epoch.first_slab) {
    g_autofree double *before = trajectory_final(&u->epochs[epoch - 1]);
    jump_add_load(jump, u->epochs[epoch - 1].modes, before, load);
  } else if (slab == 0 && equation_starts_broken(own->discretization->equation)) {
    jump_add_initial_rest(jump, u->epochs->modes, u->epochs->initial, load);
  }
  return load;
}

// F_k + lift_k·M_k·u⁻/τ (time-basis.h), with the Dirichlet values in the fixed rows. What those
// rows had starts the reactions.
static void fill_right_side(const Sweep *sweep, const SlabMatrix *matrix, int slab, double *sides) {
  const Discretization *discretization = sweep->problem->epochs[sweep->epoch].discretization;
  const Trajectory *u = &sweep->u->epochs[sweep->epoch];
  const Space *space = u->space;
  Team *team = discretization->context->team;
  const SlabLoad *load = primal_load(sweep->problem, sweep->u, sweep->epoch, slab, matrix->basis);
  g_autofree double *cellwise = g_new(double, space->n_slots);
  g_autofree double *before = g_new(double, u->n_dofs);
  g_autofree double *vector = g_new(double, u->n_dofs);
  g_autofree double *mass_before = g_new0(double, u->n_dofs);
  trajectory_evaluate(u, slab - 1, 1, before);
  for (int k = 0; k < u->basis.n; k++) {
    double *side = sides + k * u->n_dofs;
    if (k == 0 || !discretization->autonomous) {
      cell_matrices_multiply(&matrix->operators[k]->mass, team, PRODUCT_SET, 1, before, cellwise);
      space_assemble(space, team, u->modes, cellwise, mass_before);
    }
    dense_combine(u->n_dofs, 1, &(double){u->basis.lift[k] / matrix->step}, mass_before, 0, side);
    if (!load->is_zero) {
      space_assemble(space, team, u->modes, load->galerkin + k * space->n_slots, vector);
      dense_add(u->n_dofs, 1, vector, side);
      space_assemble(space, team, u->modes, load->supg + k * space->n_slots, vector);
      dense_add(u->n_dofs, sweep->scheme.supg, vector, side);
    }
    double *reactions = (double *)trajectory_reactions(u, slab, k);
    for (size_t i = 0; i < u->n_fixed; i++)
      reactions[i] = -side[discretization->boundary->fixed[i]];
    discretization_set_dirichlet(discretization, u->modes,
                                 discretization_time(discretization, slab, u->basis.points[k]),
                                 side);
  }
}

static void finish_reactions(const Boundary *boundary, const SlabMatrix *matrix,
                             const Trajectory *u, int slab) {
  double *reactions = (double *)trajectory_reactions(u, slab, 0), row[MAX_TIME_POINTS];
  for (size_t i = 0; i < u->n_fixed; i++) {
    slab_matrix_multiply_row(matrix, boundary->fixed[i], trajectory_point(u, slab, 0), row);
    for (int k = 0; k < u->basis.n; k++)
      reactions[k * u->n_fixed + i] += row[k];
  }
}

static void start_trajectory(const Discretization *discretization, Scheme scheme, Trajectory *u) {
  *u = (Trajectory){.space = space_ref(discretization->space),
                    .modes = scheme.modes,
                    .basis = time_basis(scheme.time_degree, discretization->stationary),
                    .n_dofs = discretization->space->n_dofs[scheme.modes],
                    .n_fixed = discretization->boundary->n_fixed[scheme.modes],
                    .first_slab = discretization->epoch.first_slab,
                    .n_slabs = discretization->epoch.n_slabs,
                    .qualities = g_new0(SolveQuality, discretization->epoch.n_slabs),
                    .initial = discretization_new_vectors(discretization, scheme.modes, 1)};
  u->values = context_allocate(discretization->context, u->n_dofs * u->basis.n,
                               u->n_slabs * sizeof(double));
  u->reactions = context_allocate(discretization->context, u->n_fixed * u->basis.n + 1,
                                  u->n_slabs * sizeof(double));
  if (!discretization->stationary && u->first_slab == 0)
    interpolate_initial(discretization, scheme.modes, u->initial);
}

// A refined solve starts from u⁻, and so finds the change over the slab. Its error goes with that.
static SolveQuality solve_slab(Stepper *stepper, bool stationary, const Trajectory *u, int slab,
                               double *values) {
  double most = stationary || u->space->family == FAMILY_HIERARCHICAL
                    ? MOST_ROUND_OFF
                    : MOST_ROUND_OFF_IN_FIXED_SLABS;
  double loss = stepper_round_off(stepper, false), change = 0;
  SolveQuality quality = {.was_refined = !(loss <= most)};
  g_autofree double *before = quality.was_refined ? g_new(double, u->n_dofs) : NULL;
  if (quality.was_refined) {
    trajectory_evaluate(u, slab - 1, 1, before);
    stepper_solve_refined(stepper, before, values);
    for (size_t k = 0; k < u->basis.n * u->n_dofs; k++)
      change = fmax(change, fabs(values[k] - before[k % u->n_dofs]));
  } else {
    stepper_solve(stepper, values);
  }
  quality.size = dense_largest(u->basis.n * u->n_dofs, values);
  quality.error =
      4 * DBL_EPSILON * quality.size +
      (quality.was_refined ? stepper_round_off(stepper, true) * change : loss * quality.size);
  return quality;
}

static void sweep_epoch(const Sweep *sweep) {
  const Discretization *discretization = sweep->problem->epochs[sweep->epoch].discretization;
  Trajectory *u = &sweep->u->epochs[sweep->epoch];
  start_trajectory(discretization, sweep->scheme, u);
  for (int slab = u->first_slab; u->values && u->reactions && slab < u->first_slab + u->n_slabs;
       slab++) {
    const SlabMatrix *matrix = stepper_enter(sweep->stepper, slab);
    if (!matrix)
      return;
    double *values = (double *)trajectory_point(u, slab, 0);
    fill_right_side(sweep, matrix, slab, values);
    u->qualities[slab - u->first_slab] =
        solve_slab(sweep->stepper, discretization->stationary, u, slab, values);
    finish_reactions(discretization->boundary, matrix, u, slab);
    if (!isfinite(dense_dot(u->basis.n * u->n_dofs, values, values)))
      context_fail(discretization->context, ANI_ERROR_COMPUTATION, "%s",
                   _("the solution grows beyond all bounds"));
    if (sweep->progress.report)
      sweep->progress.report((slab + 1.0) / discretization->times->n_slabs, sweep->progress.data);
  }
}

// Side by side: an epoch's slabs, and the first factors of the next.
static void advance(int task, void *data) {
  Sweep *sweep = data;
  if (task == 0 && sweep->epoch >= 0) {
    sweep_epoch(sweep);
    discrete_problem_leave(sweep->problem, sweep->epoch, false);
  } else if (task == 1 && sweep->epoch + 1 < sweep->problem->n_epochs) {
    const Discretization *next = sweep->problem->epochs[sweep->epoch + 1].discretization;
    sweep->next_stepper = stepper_new(next, sweep->scheme);
    stepper_enter(sweep->next_stepper, next->epoch.first_slab);
  }
}

Solution *primal_solve(DiscreteProblem *problem, Scheme scheme, SweepProgress progress) {
  g_autoptr(Solution) u = solution_new(problem->n_epochs);
  Sweep sweep = {.problem = problem, .scheme = scheme, .progress = progress, .u = u, .epoch = -1};
  for (; sweep.epoch < problem->n_epochs && context_is_sound(problem->context); sweep.epoch++) {
    team_run(problem->context->team, 2, advance, &sweep);
    stepper_free(sweep.stepper);
    sweep.stepper = g_steal_pointer(&sweep.next_stepper);
  }
  stepper_free(sweep.stepper);
  return context_is_sound(problem->context) ? g_steal_pointer(&u) : NULL;
}
