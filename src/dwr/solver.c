#include "solver.h"

#include "budget.h"
#include "errors.h"
#include "loop-private.h"
#include "process.h"

#include <glib/gi18n-lib.h>
#include <math.h>

// The primal sweep's usual share of a loop's time.
#define PRIMAL_SHARE 0.25
// Slots and unknowns are counted in int.
#define MAX_SLOTS (G_MAXINT / 2)

struct Solver {
  Team *team;
  Plan *plan; // that what follows belongs to
  Model *model;
  Trajectory *u;
  Stepper *dual_stepper;
  SolveOptions options;
};

Solver *solver_new(int n_threads) {
  process_prepare_for_solving();
  Solver *solver = g_new0(Solver, 1);
  solver->team = team_new(process_limit_threads(n_threads));
  return solver;
}

static void forget(Solver *solver) {
  g_clear_pointer(&solver->dual_stepper, stepper_free);
  g_clear_pointer(&solver->u, trajectory_unref);
  g_clear_pointer(&solver->model, model_free);
  g_clear_pointer(&solver->plan, plan_unref);
}

void solver_free(Solver *solver) {
  if (!solver)
    return;
  forget(solver);
  team_free(solver->team);
  g_free(solver);
}

static bool has_same_systems(const Plan *a, const Plan *b) {
  return a->problem->equation == b->problem->equation &&
         !settings_differ(&a->settings, &b->settings, SETTING_AFFECTS_SOLUTION) &&
         mesh_equal(a->mesh, b->mesh) && time_grid_equal(a->times, b->times);
}

static bool check_budgets(const Plan *plan, const SolveOptions *options, GError **error) {
  const Settings *settings = &plan->settings;
  int n_space = plan_count_space(plan), n_line = 2 * settings->degree + 1;
  int max_dofs = settings->max_dofs > 0 ? settings->max_dofs : G_MAXINT;
  if ((gint64)plan->mesh->n_cells * n_line * n_line > MAX_SLOTS)
    max_dofs = MIN(max_dofs, MAX_SLOTS / (n_line * n_line) * settings->degree * settings->degree);
  if (n_space > max_dofs) {
    g_set_error(
        error, ANI_ERROR, ANI_ERROR_BUDGET,
        _("The next loop would have %d unknowns in space, over the budget of %d (max-dofs)."),
        n_space, max_dofs);
    return false;
  }
  gsize needed = budget_forecast(plan) + options->bytes_in_use, budget = budget_bytes(settings);
  if (needed > budget) {
    g_set_error(
        error, ANI_ERROR, ANI_ERROR_BUDGET,
        _("The next loop would need about %.0f MiB of memory, over the budget of %.0f MiB (%s)."),
        ceil((double)needed / 0x1p20), floor((double)budget / 0x1p20),
        needed > process_free_address_space() ? "ulimit -v" : "max-memory");
    return false;
  }
  return true;
}

static void report(const Solver *solver, SolveStage stage, double fraction) {
  if (solver->options.progress)
    solver->options.progress(stage, fraction, solver->options.data);
}

static void report_primal(double fraction, void *solver) {
  report(solver, STAGE_SOLVE, PRIMAL_SHARE * fraction);
}

static void report_dual(double fraction, void *solver) {
  report(solver, STAGE_DUAL, PRIMAL_SHARE + (1 - PRIMAL_SHARE) * fraction);
}

// Side by side: the first factors of the dual, and the whole primal sweep.
static void prepare(int task, void *data) {
  Solver *solver = data;
  if (task == 0)
    stepper_enter(solver->dual_stepper, solver->plan->times->n_slabs - 1);
  else
    solver->u = primal_solve(solver->model, model_primal_scheme(&solver->plan->settings),
                             (SweepProgress){report_primal, solver});
}

static void start_plan(Solver *solver, const Plan *plan) {
  report(solver, STAGE_ASSEMBLE, 0);
  solver->plan = plan_ref(plan);
  solver->model = model_new(plan, solver->team);
  solver->dual_stepper = stepper_new(solver->model->boundary, model_dual_scheme(&plan->settings));
}

// The room for z is a wish: it gives way to the budget.
static gsize snapshot_bytes(const Plan *plan, const SolveOptions *options) {
  gsize budget = budget_bytes(&plan->settings),
        used = budget_forecast(plan) + options->bytes_in_use;
  return MIN(options->dual_bytes, budget > used ? budget - used : 0);
}

static Loop *finish_loop(Solver *solver, const Plan *plan) {
  DualResult dual = {0};
  Loop *loop = NULL;
  if (dual_solve(solver->model, solver->dual_stepper, plan, solver->u,
                 snapshot_bytes(plan, &solver->options), (SweepProgress){report_dual, solver},
                 &dual))
    loop = loop_new(plan, solver->u, &dual);
  ranking_unref(dual.ranking);
  g_free(dual.snapshots.values);
  if (loop && !isfinite(loop->figures.eta_absolute + loop->figures.goal)) {
    discretization_fail(solver->model->discretization, ANI_ERROR_COMPUTATION, "%s",
                        _("the dual solution grows beyond all bounds"));
    g_clear_pointer(&loop, loop_unref);
  }
  return loop;
}

Loop *solver_solve(Solver *solver, const Plan *plan, const SolveOptions *options, GError **error) {
  gint64 start = g_get_monotonic_time();
  solver->options = options ? *options : (SolveOptions){0};
  if (!solver->u || !has_same_systems(solver->plan, plan)) {
    forget(solver);
    if (!check_budgets(plan, &solver->options, error))
      return NULL;
    start_plan(solver, plan);
  }
  Discretization *discretization = solver->model->discretization;
  discretization->cancellable = solver->options.cancellable;
  discretization->solver_microseconds = 0;
  if (!solver->u)
    team_run(solver->team, 2, prepare, solver);
  Loop *loop = solver->u ? finish_loop(solver, plan) : NULL;
  discretization->cancellable = NULL;
  if (loop) {
    loop->figures.seconds = 1e-6 * (double)(g_get_monotonic_time() - start);
    loop->figures.solver_seconds = 1e-6 * (double)discretization->solver_microseconds;
    return loop;
  }
  // A cancelled step may have left cached integrals half done.
  discretization_propagate(discretization, error);
  forget(solver);
  return NULL;
}
