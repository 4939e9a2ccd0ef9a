// The rows of the benchmark that need the library. It takes the method options, and prints
// `name value` lines.
//
//     bench-solver drag PROBLEM     moves the point goal on each loop
//     bench-solver marks PROBLEM    marks the first loop anew
//     bench-solver run PROBLEM      runs as the command line does
#include "marks.h"
#include "options.h"
#include "process.h"
#include "solver.h"
#include "stopping.h"

#include <math.h>
#include <stdio.h>

#define REPEATS 9

static double now(void) {
  return (double)g_get_monotonic_time() / G_USEC_PER_SEC;
}

static void *need(void *result, GError **error) {
  if (!result) {
    fprintf(stderr, "bench-solver: %s\n", (*error)->message);
    exit(1);
  }
  return result;
}

static Loop *solve(Solver *solver, const Plan *plan) {
  GError *error = NULL;
  return need(solver_solve(solver, plan, NULL, &error), &error);
}

static Plan *refine(const Loop *loop) {
  g_autoptr(Marks) marks = marks_new(loop);
  return marks_apply(marks, loop);
}

static int compare_times(const void *a, const void *b) {
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static double median(double *times) {
  qsort(times, REPEATS, sizeof *times, compare_times);
  return times[REPEATS / 2];
}

static double time_drag(Solver *solver, const Plan *plan, double *umfpack_seconds) {
  const Goal *goal = &plan->problem->goal;
  double times[REPEATS];
  for (int i = 0; i < REPEATS; i++) {
    GError *error = NULL;
    double start = now();
    Point centre = {goal->centre.x - (i + 1) * goal->radius, goal->centre.y};
    g_autoptr(Problem) problem =
        need(problem_with_point_goal(plan->problem, centre, 0, &error), &error);
    g_autoptr(Plan) moved = plan_revise(plan, problem, &plan->settings);
    g_autoptr(Loop) loop = solve(solver, moved);
    times[i] = now() - start;
    *umfpack_seconds += loop->measures.umfpack_seconds;
  }
  return median(times);
}

static void measure_drag(Solver *solver, const Plan *first) {
  g_autoptr(Plan) plan = plan_ref(first);
  double umfpack_seconds = 0;
  for (int number = 1; number <= first->settings.loops; number++) {
    g_autoptr(Loop) loop = solve(solver, plan);
    umfpack_seconds += loop->measures.umfpack_seconds;
    printf("drag_ms_%d %g\n", number, 1e3 * time_drag(solver, plan, &umfpack_seconds));
    plan_unref(plan);
    plan = refine(loop);
  }
  printf("umfpack_seconds %g\n", umfpack_seconds);
}

// The slowest of a sweep over θ_h, the first call included: it may have to sort the indicators.
static void measure_marks(Solver *solver, const Plan *first) {
  g_autoptr(Loop) loop = solve(solver, first);
  double slowest = 0;
  for (int i = 0; i < REPEATS; i++) {
    Settings settings = first->settings;
    settings.theta_h = (i + 1.0) / (REPEATS + 1);
    double start = now();
    g_autoptr(Loop) changed = loop_with_settings(loop, &settings);
    marks_unref(marks_new(changed));
    slowest = fmax(slowest, now() - start);
  }
  printf("n_cells %d\nmarks_ms %g\n", loop->measures.n_cells, 1e3 * slowest);
}

// Ends, at the latest, after the first loop with `max_slabs`.
static void measure_run(Solver *solver, const Plan *first, int max_slabs) {
  g_autoptr(GPtrArray) loops = g_ptr_array_new_with_free_func((GDestroyNotify)loop_unref);
  g_autoptr(Plan) plan = plan_ref(first);
  double start = now(), umfpack_seconds = 0;
  for (;;) {
    g_autoptr(Loop) loop = solve(solver, plan);
    const LoopMeasures *measures = &loop->measures;
    umfpack_seconds += measures->umfpack_seconds;
    g_ptr_array_add(loops, loop_without_fields(loop));
    printf("loop %u\nn_space %d\nn_slabs %d\nerror %.17g\nlayer_width %.17g\n", loops->len,
           measures->n_space, plan->times->n_slabs, measures->error, measures->layer_width);
    printf("seconds %g\numfpack_seconds %g\n", now() - start, umfpack_seconds);
    if (stopping_reason((Loop *const *)loops->pdata, loops->len) != STOP_NONE ||
        plan->times->n_slabs >= max_slabs)
      return;
    plan_unref(plan);
    plan = refine(loop);
  }
}

int main(int argc, char **argv) {
  process_set_up();
  int max_slabs = G_MAXINT;
  const GOptionEntry entries[] = {
      {"until-slabs", 0, 0, G_OPTION_ARG_INT, &max_slabs, "End a run at so many slabs", "N"},
      G_OPTION_ENTRY_NULL,
  };
  g_autoptr(MethodOptions) options = method_options_new();
  g_autoptr(GOptionContext) context = g_option_context_new("drag|marks|run PROBLEM");
  g_option_context_add_main_entries(context, entries, NULL);
  g_option_context_add_group(context, method_options_new_group(options));
  GError *error = NULL;
  if (!g_option_context_parse(context, &argc, &argv, &error) || argc != 3) {
    fprintf(stderr, "bench-solver: %s\n", error ? error->message : "see --help");
    return 2;
  }
  g_autoptr(Opened) opened = need(method_options_open(options, argv[2], &error), &error);
  g_autoptr(Solver) solver = solver_new(0);
  const Plan *first = opened->plans->pdata[0];
  if (g_str_equal(argv[1], "drag"))
    measure_drag(solver, first);
  else if (g_str_equal(argv[1], "marks"))
    measure_marks(solver, first);
  else
    measure_run(solver, first, max_slabs);
  return 0;
}
