#include "watched.h"

#include "worker.h"

static const char TEXT[] = "[problem]\ndiffusion = 1e-3\nconvection-x = 1\nconvection-y = 0.2\n"
                           "end-time = 1\n"
                           "[mesh]\nx = 0; 0.5; 1\ny = 0; 0.5; 1\n"
                           "[boundary in]\nwhere = x < 1e-9\ndirichlet = y > 0.3\n"
                           "[goal]\nkind = point\nx = 0.6\ny = 0.45\nradius = 0.1\n"
                           "[method]\ndegree = 1\ntime-degree = 0\nslabs = 3\nmarking = cells\n"
                           "theta-h = 0.2\ntheta-tau = 0.4\nbalance = 0\nloops = 4\n"
                           "[method plain]\n[method finer]\ndegree = 2\n";

Problem *small_problem_with(const Problem *problem, const char *group, const char *key,
                            const char *value) {
  g_autoptr(GError) error = NULL;
  Problem *changed = problem_change(problem, &(ProblemChange){group, key, value}, 1, NULL, &error);
  g_assert_no_error(error);
  return changed;
}

Problem *small_problem_new(const char *end_time) {
  g_autoptr(GBytes) text = g_bytes_new_static(TEXT, strlen(TEXT));
  g_autoptr(GError) error = NULL;
  g_autoptr(Problem) problem = problem_parse("small.ini", text, NULL, &error);
  g_assert_no_error(error);
  return small_problem_with(problem, "problem", "end-time", end_time);
}

static void count(int *counter) {
  ++*counter;
}

static void keep_failure(Watched *watched, const GError *error) {
  g_clear_error(&watched->failure);
  watched->failure = g_error_copy(error);
}

static void run_test(gconstpointer test) {
  Watched watched = {.session = ani_session_new()};
  watched.comparison = ani_comparison_for_session(watched.session);
  g_signal_connect_swapped(watched.session, "opened", G_CALLBACK(count), &watched.n_opened);
  g_signal_connect_swapped(watched.session, "shown-changed", G_CALLBACK(count), &watched.n_shown);
  g_signal_connect_swapped(watched.session, "refined", G_CALLBACK(count), &watched.n_refined);
  g_signal_connect_swapped(watched.session, "set-aside", G_CALLBACK(count), &watched.n_set_aside);
  g_signal_connect_swapped(watched.session, "notice", G_CALLBACK(count), &watched.n_notices);
  g_signal_connect_swapped(watched.session, "failed", G_CALLBACK(keep_failure), &watched);
  g_signal_connect_swapped(watched.session, "error-reported", G_CALLBACK(keep_failure), &watched);
  g_autoptr(Problem) problem = small_problem_new("1");
  ani_session_open(watched.session, problem, NULL);
  watched_wait(&watched);
  g_assert_no_error(watched.failure);

  ((void (*)(Watched *))test)(&watched);

  g_object_unref(watched.session);
  g_clear_error(&watched.failure);
  wait_for_threads();
}

void watched_add_test(const char *path, void (*test)(Watched *watched)) {
  g_test_add_data_func(path, test, run_test);
}

void watched_wait(Watched *watched) {
  while (ani_session_is_busy(watched->session) || ani_comparison_is_busy(watched->comparison))
    g_main_context_iteration(NULL, TRUE);
}

void watched_run_to(Watched *watched, int n_loops) {
  ani_session_run_to(watched->session, n_loops);
  watched_wait(watched);
  g_assert_cmpint(watched_count(watched), ==, n_loops);
}

void watched_set(Watched *watched, const char *key, const char *text) {
  g_autoptr(GError) error = NULL;
  ani_session_parse_setting(watched->session, key, text, &error);
  g_assert_no_error(error);
}

void watched_sweep(Watched *watched, const char *text) {
  g_autoptr(GError) error = NULL;
  Sweep sweep;
  if (sweep_parse(text, &sweep, &error))
    ani_comparison_sweep(watched->comparison, &sweep, &error);
  g_assert_no_error(error);
}

int watched_count(Watched *watched) {
  int n_loops;
  ani_session_get_loops(watched->session, &n_loops);
  return n_loops;
}

const Loop *watched_loop(Watched *watched, int index) {
  int n_loops;
  Loop *const *loops = ani_session_get_loops(watched->session, &n_loops);
  g_assert_cmpint(index, <, n_loops);
  return loops[index];
}

void wait_for_threads(void) {
  while (worker_count_threads() > 0)
    g_main_context_iteration(NULL, TRUE);
}

void assert_fresh(const Loop *loop) {
  g_autoptr(Solver) solver = solver_new(1);
  g_autoptr(Plan) plan = worker_lift_max_dofs(loop->plan);
  g_autoptr(GError) error = NULL;
  g_autoptr(Loop) fresh = solver_solve(solver, plan, NULL, &error);
  g_assert_no_error(error);
  g_assert_cmpint(loop->measures.n_total, ==, fresh->measures.n_total);
  g_assert_cmpfloat_with_epsilon(loop->measures.goal, fresh->measures.goal, 1e-10);
  g_assert_cmpfloat_with_epsilon(loop->measures.eta, fresh->measures.eta, 1e-10);
}

void assert_up_to_date(AniSession *session) {
  const Loop *shown = ani_session_get_shown(session);
  g_assert_true(shown->plan->problem == ani_session_get_problem(session));
  for (SettingEffect effect = SETTING_AFFECTS_START; effect <= SETTING_AFFECTS_STOP; effect++)
    g_assert_false(
        settings_differ(&shown->plan->settings, ani_session_get_settings(session), effect));
  assert_fresh(shown);
  g_autoptr(Marks) marks = marks_new(shown);
  const Marks *kept = ani_session_get_marks(session);
  g_assert_cmpint(kept->n_meshes, ==, marks->n_meshes);
  for (int k = 0; k < marks->n_meshes; k++)
    g_assert_cmpmem(marks->meshes[k].patches, marks->meshes[k].slabs.mesh->n_patches,
                    kept->meshes[k].patches, kept->meshes[k].slabs.mesh->n_patches);
}
