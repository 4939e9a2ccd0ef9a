#include "solver.h"

#include "budget.h"
#include "errors.h"
#include "loop-private.h"

#include <glib/gi18n-lib.h>
#include <math.h>

// The primal sweep's usual share of a loop's time.
#define PRIMAL_SHARE 0.25
// Loads are kept between the sweeps in at most this, and half of the memory that is spare.
#define MAX_LOAD_BYTES ((gsize)512 << 20)

struct Solver {
  Context context;
  Plan *plan; // that what follows belongs to
  DiscreteProblem *problem;
  Solution *u;
  SolveOptions options;
};

Solver *solver_new(int n_threads) {
  Solver *solver = g_new0(Solver, 1);
  solver->context.team = team_new(budget_threads(n_threads));
  return solver;
}

static void forget(Solver *solver) {
  g_clear_pointer(&solver->u, solution_unref);
  g_clear_pointer(&solver->problem, discrete_problem_free);
  g_clear_pointer(&solver->plan, plan_unref);
}

void solver_free(Solver *solver) {
  if (!solver)
    return;
  forget(solver);
  team_free(solver->context.team);
  g_free(solver);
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
    discrete_problem_dual_stepper(solver->problem, solver->plan->n_epochs - 1);
  else
    solver->u = primal_solve(solver->problem, primal_scheme(&solver->plan->settings),
                             (SweepProgress){report_primal, solver});
}

static gsize count_spare_bytes(const Solver *solver, const Plan *plan) {
  gsize budget = budget_bytes(&plan->settings);
  gsize used = budget_forecast(plan) + solver->options.bytes_in_use +
               (solver->problem ? solver->problem->load_bytes : 0);
  return budget > used ? budget - used : 0;
}

static void solve_primal(Solver *solver, const Plan *plan) {
  report(solver, STAGE_ASSEMBLE, 0);
  solver->plan = plan_ref(plan);
  gsize spare = count_spare_bytes(solver, plan);
  solver->problem = discrete_problem_new(&solver->context, plan, MIN(spare / 2, MAX_LOAD_BYTES));
  team_run(solver->context.team, 2, prepare, solver);
}

// The room for snapshots and for factors is a wish: it gives way to the budget. Returns the first.
static gsize share_spare_memory(const Solver *solver, const Plan *plan) {
  const SolveOptions *options = &solver->options;
  gsize spare = count_spare_bytes(solver, plan), for_snapshots = MIN(options->dual_bytes, spare);
  solver->problem->keeps_factors =
      budget_dual_factors(plan) <= MIN(options->factor_bytes, spare - for_snapshots);
  return for_snapshots;
}

static Loop *finish_loop(Solver *solver, const Plan *plan) {
  DualResult dual = {0};
  Loop *loop = NULL;
  solver->problem->without_estimate = solver->options.without_estimate;
  if (dual_solve(solver->problem, plan, solver->u, share_spare_memory(solver, plan),
                 (SweepProgress){report_dual, solver}, &dual))
    loop = loop_new(plan, solver->u, &dual);
  indicators_unref(dual.indicators);
  snapshots_free(dual.snapshots);
  if (loop && !isfinite(loop->measures.eta_absolute + loop->measures.goal)) {
    context_fail(&solver->context, ANI_ERROR_COMPUTATION, "%s",
                 _("the dual solution grows beyond all bounds"));
    g_clear_pointer(&loop, loop_unref);
  }
  return loop;
}

Loop *solver_solve(Solver *solver, const Plan *plan, const SolveOptions *options, GError **error) {
  gint64 start = g_get_monotonic_time();
  solver->options = options ? *options : (SolveOptions){0};
  if (!solver->u || plan_compare(solver->plan, plan) == PLAN_OTHER_SYSTEMS) {
    forget(solver);
    if (!budget_check(plan, solver->options.bytes_in_use, error))
      return NULL;
  }
  Context *context = &solver->context;
  context->cancellable = solver->options.cancellable;
  context->umfpack_microseconds = 0;
  if (!solver->u)
    solve_primal(solver, plan);
  Loop *loop = solver->u ? finish_loop(solver, plan) : NULL;
  context->cancellable = NULL;
  if (loop) {
    loop->measures.seconds = 1e-6 * (double)(g_get_monotonic_time() - start);
    loop->measures.umfpack_seconds = 1e-6 * (double)context->umfpack_microseconds;
    return loop;
  }
  // A cancelled step may have left cached integrals half done.
  context_propagate(context, error);
  forget(solver);
  return NULL;
}
