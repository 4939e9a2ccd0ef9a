#include "watched.h"
#include "worker.h"

typedef struct {
  int n_reports;
  bool is_under_way;
  Loop *loop;
} Outcome;

static void keep(const Loop *loop, const GError *error, void *data) {
  Outcome *outcome = data;
  g_assert_no_error(error);
  outcome->n_reports++;
  outcome->loop = loop_ref(loop);
}

static Plan *plan_of_size(const char *refine, int degree) {
  g_autoptr(Problem) small = small_problem_new("");
  g_autoptr(Problem) problem = small_problem_with(small, "mesh", "refine", refine);
  Settings settings = settings_default();
  settings.degree = degree;
  return plan_new_first(problem, &settings);
}

static void test_only_the_newest_job_reports(void) {
  Outcome outcome = {0};
  g_autoptr(Worker) worker = worker_new(NULL, &outcome);
  g_autoptr(Plan) large = plan_of_size("3", 3);
  g_autoptr(Plan) small = plan_of_size("0", 1);
  for (int i = 0; i < 20; i++)
    worker_solve(worker, large, 0, keep);
  worker_solve(worker, small, 0, keep);
  g_assert_cmpint(worker_count_threads(), ==, 1);
  wait_for_threads();
  g_assert_cmpint(outcome.n_reports, ==, 1);
  g_assert_true(plan_final_mesh(outcome.loop->plan) == plan_final_mesh(small));
  assert_fresh(outcome.loop);
  loop_unref(outcome.loop);
}

static void note_progress(SolveStage stage, double fraction, void *data) {
  g_assert_true(fraction >= 0 && fraction <= 1);
  ((Outcome *)data)->is_under_way = stage != STAGE_ASSEMBLE;
}

// The large job is most likely left behind in a step that cannot be interrupted.
static void test_a_job_under_way_is_overtaken(void) {
  Outcome outcome = {0};
  g_autoptr(Worker) worker = worker_new(note_progress, &outcome);
  g_autoptr(Plan) large = plan_of_size("4", 3);
  g_autoptr(Plan) small = plan_of_size("0", 1);
  worker_solve(worker, large, 0, keep);
  while (!outcome.is_under_way && !outcome.loop)
    g_main_context_iteration(NULL, TRUE);
  loop_unref(outcome.loop);
  outcome = (Outcome){0};
  worker_solve(worker, small, 0, keep);
  wait_for_threads();
  g_assert_cmpint(outcome.n_reports, ==, 1);
  g_assert_true(plan_final_mesh(outcome.loop->plan) == plan_final_mesh(small));
  loop_unref(outcome.loop);
}

static void test_cancelled_and_orphaned_jobs_are_silent(void) {
  Outcome outcome = {0};
  g_autoptr(Plan) plan = plan_of_size("2", 2);
  Worker *worker = worker_new(NULL, &outcome);
  worker_solve(worker, plan, 0, keep);
  worker_cancel(worker);
  wait_for_threads();
  worker_solve(worker, plan, 0, keep);
  worker_free(worker);
  wait_for_threads();
  g_assert_cmpint(outcome.n_reports, ==, 0);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/worker/only-the-newest-job-reports", test_only_the_newest_job_reports);
  g_test_add_func("/worker/cancelled-and-orphaned-jobs-are-silent",
                  test_cancelled_and_orphaned_jobs_are_silent);
  g_test_add_func("/worker/a-job-under-way-is-overtaken", test_a_job_under_way_is_overtaken);
  return g_test_run();
}
