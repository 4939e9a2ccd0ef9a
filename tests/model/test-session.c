#include "errors.h"
#include "watched.h"

static double goal_of(Watched *watched, int index) {
  return watched_loop(watched, index)->measures.goal;
}

static int wait_for_forecast(Watched *watched) {
  while (!ani_session_get_next_plan(watched->session))
    g_main_context_iteration(NULL, TRUE);
  return (int)plan_count_total(ani_session_get_next_plan(watched->session));
}

static void test_steps_add_up(Watched *watched) {
  g_assert_false(ani_session_is_modified(watched->session));
  ani_session_step(watched->session);
  ani_session_step(watched->session);
  g_assert_true(ani_session_is_busy(watched->session));
  watched_wait(watched);
  g_assert_cmpint(watched_count(watched), ==, 3);
  g_assert_cmpint(watched->n_refined, ==, 2);
  g_assert_cmpint(watched->n_opened, ==, 1);
  g_assert_true(ani_session_is_modified(watched->session));
  assert_up_to_date(watched->session);
}

static void test_run_ends_at_its_limit(Watched *watched) {
  ani_session_run(watched->session);
  watched_wait(watched);
  g_assert_cmpint(watched_count(watched), ==, 4);
  g_assert_cmpint(watched->n_notices, ==, 1);
}

static void test_nothing_marked_adds_no_loop(Watched *watched) {
  watched_set(watched, "theta-h", "0");
  watched_set(watched, "theta-tau", "0");
  ani_session_step(watched->session);
  watched_wait(watched);
  g_assert_cmpint(watched_count(watched), ==, 1);
  g_assert_cmpint(watched->n_notices, ==, 1);
}

static void test_theta_changes_only_marks(Watched *watched) {
  int few = wait_for_forecast(watched);
  watched_set(watched, "theta-h", "0,9");
  g_assert_false(ani_session_is_busy(watched->session));
  g_assert_cmpint(watched->n_shown, ==, 1);
  int many = wait_for_forecast(watched);
  g_assert_cmpint(many, >, few);
  watched_run_to(watched, 2);
  g_assert_cmpint(watched_loop(watched, 1)->measures.n_total, ==, many);
}

static void test_change_recomputes_on_the_same_mesh(Watched *watched) {
  watched_run_to(watched, 3);
  ani_session_show(watched->session, 1);
  g_autoptr(Loop) before = loop_ref(watched_loop(watched, 1));
  watched_set(watched, "delta0", "2");
  watched_wait(watched);
  g_assert_cmpint(watched_count(watched), ==, 3);
  g_assert_true(plan_final_mesh(watched_loop(watched, 1)->plan) == plan_final_mesh(before->plan));
  g_assert_cmpfloat(goal_of(watched, 1), !=, before->measures.goal);
  assert_up_to_date(watched->session);
  ani_session_show(watched->session, 2);
  g_assert_cmpfloat(ani_session_get_settings(watched->session)->delta0, ==,
                    before->plan->settings.delta0);
}

static void test_undo_brings_later_loops_back(Watched *watched) {
  watched_run_to(watched, 4);
  double last = goal_of(watched, 3);
  ani_session_show(watched->session, 0);
  watched_run_to(watched, 2);
  ani_session_undo(watched->session);
  g_assert_cmpint(watched_count(watched), ==, 4);
  g_assert_cmpfloat(goal_of(watched, 3), ==, last);
  ani_session_redo(watched->session);
  g_assert_cmpint(watched_count(watched), ==, 2);
  ani_session_undo(watched->session);
  ani_session_undo(watched->session);
  g_assert_cmpint(watched_count(watched), ==, 1);
  g_assert_false(ani_session_can_undo(watched->session));
}

static void test_stop_takes_an_unsolved_change_back(Watched *watched) {
  watched_set(watched, "degree", "3");
  ani_session_run(watched->session);
  ani_session_stop(watched->session);
  g_assert_false(ani_session_is_busy(watched->session));
  wait_for_threads();
  g_assert_cmpint(watched_count(watched), ==, 1);
  g_assert_cmpint(ani_session_get_settings(watched->session)->degree, ==, 1);
  assert_up_to_date(watched->session);
}

static void test_results_arrive_during_a_drag(Watched *watched) {
  watched_run_to(watched, 2);
  double before = goal_of(watched, 1);
  int enough = watched->n_shown + 3;
  for (int move = 0; watched->n_shown < enough; move++) {
    g_assert_true(
        ani_session_drag_goal(watched->session, (Point){0.3 + 0.01 * (move % 50), 0.7}, 0));
    g_main_context_iteration(NULL, TRUE);
  }
  g_assert_false(ani_session_drag_goal(watched->session, (Point){9, 9}, 0));
  ani_session_drag_goal(watched->session, (Point){0.8, 0.6}, 0.05);
  ani_session_end_drag(watched->session);
  watched_wait(watched);
  g_assert_cmpfloat(watched_loop(watched, 1)->plan->problem->goal.radius, ==, 0.05);
  assert_up_to_date(watched->session);
  ani_session_undo(watched->session);
  g_assert_cmpfloat(goal_of(watched, 1), ==, before);
}

static Loop *drag_to_preview(Watched *watched, Point centre) {
  ani_session_preview_from(watched->session, 0);
  ani_session_drag_goal(watched->session, centre, 0);
  g_assert_true(ani_session_is_previewing(watched->session));
  while (!ani_session_get_preview(watched->session))
    g_main_context_iteration(NULL, TRUE);
  g_assert_true(ani_session_is_busy(watched->session));
  return loop_ref(ani_session_get_preview(watched->session));
}

static void check_preview(Watched *watched, Point centre) {
  int n_shown = watched->n_shown;
  g_autoptr(Loop) preview = drag_to_preview(watched, centre);
  g_assert_cmpint(watched->n_shown, ==, n_shown);
  watched_wait(watched);
  g_assert_false(ani_session_is_previewing(watched->session));
  assert_up_to_date(watched->session);
  const Loop *whole = ani_session_get_shown(watched->session);
  g_assert_cmpfloat(preview->measures.goal, ==, whole->measures.goal);
  g_autoptr(Field) early = loop_dual(preview, 0);
  g_autoptr(Field) late = loop_dual(whole, 0);
  gsize bytes = sizeof(double) * late->mesh->n_cells * (late->degree + 1) * (late->degree + 1);
  g_assert_cmpmem(early->values, bytes, late->values, bytes);
  ani_session_end_drag(watched->session);
}

static void test_estimate_follows_a_preview(Watched *watched) {
  check_preview(watched, (Point){0.4, 0.7});
  watched_set(watched, "meshes", "slab");
  watched_run_to(watched, 2);
  g_assert_cmpint(watched_loop(watched, 1)->plan->n_epochs, >, 1);
  check_preview(watched, (Point){0.6, 0.6});
}

static void test_preview_ends_with_its_drag(Watched *watched) {
  double before = goal_of(watched, 0);
  loop_unref(drag_to_preview(watched, (Point){0.4, 0.7}));
  ani_session_stop(watched->session);
  g_assert_false(ani_session_is_previewing(watched->session));
  g_assert_cmpfloat(goal_of(watched, 0), ==, before);

  loop_unref(drag_to_preview(watched, (Point){0.5, 0.7}));
  ani_session_drag_goal(watched->session, (Point){0.6, 0.7}, 0);
  ani_session_end_drag(watched->session);
  watched_wait(watched);
  g_assert_false(ani_session_is_previewing(watched->session));
  g_assert_cmpfloat(watched_loop(watched, 0)->plan->problem->goal.centre.x, ==, 0.6);
  assert_up_to_date(watched->session);
}

static void edit(Watched *watched, const char *group, const char *key, const char *value) {
  g_autoptr(Problem) problem =
      small_problem_with(ani_session_get_problem(watched->session), group, key, value);
  ani_session_edit_problem(watched->session, problem);
  watched_wait(watched);
}

static void test_only_another_start_restarts(Watched *watched) {
  watched_run_to(watched, 2);
  edit(watched, "problem", "end-time", "");
  g_assert_cmpint(watched_loop(watched, 1)->measures.n_time, ==, 1);
  g_assert_cmpfloat(ani_session_get_time(watched->session), ==, 0);
  edit(watched, "problem", "end-time", "2");
  g_assert_cmpint(watched_loop(watched, 1)->measures.n_time, ==, 3);
  g_assert_cmpfloat(ani_session_get_time(watched->session), ==, 2);
  edit(watched, "mesh", "x", "0; 0.4; 1");
  g_assert_cmpint(watched_count(watched), ==, 1);
  assert_up_to_date(watched->session);
}

static void test_presets(Watched *watched) {
  g_assert_cmpstr(ani_session_get_preset(watched->session), ==, "plain");
  watched_set(watched, "theta-h", "0.5");
  g_assert_null(ani_session_get_preset(watched->session));
  g_assert_true(ani_session_set_preset(watched->session, "finer", NULL));
  watched_wait(watched);
  g_assert_cmpstr(ani_session_get_preset(watched->session), ==, "finer");
  g_assert_false(ani_session_set_preset(watched->session, "none", NULL));
  assert_up_to_date(watched->session);
}

static void test_refused_loop_keeps_the_earlier_ones(Watched *watched) {
  watched_run_to(watched, 2);
  watched_set(watched, "max-dofs", "1");
  ani_session_run(watched->session);
  watched_wait(watched);
  g_assert_error(watched->failure, ANI_ERROR, ANI_ERROR_BUDGET);
  g_assert_cmpint(watched_count(watched), ==, 2);
  g_assert_nonnull(watched_loop(watched, 0)->fields);
  watched_set(watched, "delta0", "1");
  watched_wait(watched);
  g_assert_cmpfloat(watched_loop(watched, 1)->plan->settings.delta0, ==, 1);
}

static void test_old_loops_give_up_their_fields(Watched *watched) {
  watched_set(watched, "max-memory", "48");
  watched_set(watched, "loops", "0");
  watched_set(watched, "refinement", "uniform");
  ani_session_run(watched->session);
  watched_wait(watched);
  g_assert_error(watched->failure, ANI_ERROR, ANI_ERROR_BUDGET);
  g_assert_nonnull(ani_session_get_shown(watched->session)->fields);
  g_assert_null(watched_loop(watched, 0)->fields);
  ani_session_show(watched->session, 0);
  watched_wait(watched);
  g_assert_nonnull(watched_loop(watched, 0)->fields);
  assert_up_to_date(watched->session);
}

static void test_failed_opening_leaves_the_work(Watched *watched) {
  watched_run_to(watched, 2);
  g_autoptr(Problem) small = small_problem_new("");
  g_autoptr(Problem) large = small_problem_with(small, "mesh", "refine", "6");
  Settings settings = settings_default();
  settings.max_memory = 1;
  ani_session_open(watched->session, large, &settings);
  watched_wait(watched);
  g_assert_error(watched->failure, ANI_ERROR, ANI_ERROR_BUDGET);
  g_assert_cmpint(watched_count(watched), ==, 2);
  g_assert_cmpint(watched->n_opened, ==, 1);
  assert_up_to_date(watched->session);
}

static void test_opening_can_be_undone(Watched *watched) {
  watched_run_to(watched, 2);
  g_autoptr(GPtrArray) plans = ani_session_list_plans(watched->session);
  ani_session_note_saved(watched->session, plans, NULL, "/a");
  g_assert_false(ani_session_is_modified(watched->session));
  watched_run_to(watched, 3);
  ani_session_note_saved(watched->session, plans, NULL, "/b");
  g_autoptr(Problem) other = small_problem_new("");
  ani_session_open(watched->session, other, NULL);
  watched_wait(watched);
  g_assert_cmpint(watched->n_set_aside, ==, 1);
  g_assert_null(ani_session_get_path(watched->session));
  g_assert_false(ani_session_is_modified(watched->session));
  ani_session_undo(watched->session);
  g_assert_cmpint(watched->n_opened, ==, 3);
  g_assert_cmpint(watched_count(watched), ==, 3);
  g_assert_cmpstr(ani_session_get_path(watched->session), ==, "/b");
  g_assert_true(ani_session_is_modified(watched->session));
}

static void test_stopped_replay_loses_nothing(Watched *watched) {
  watched_run_to(watched, 2);
  watched_set(watched, "delta0", "2");
  watched_run_to(watched, 3);
  double last = goal_of(watched, 2);
  g_autoptr(GPtrArray) plans = ani_session_list_plans(watched->session);
  ani_session_replay(watched->session, (Plan **)plans->pdata, 3, NULL, NULL);
  while (watched->n_opened < 2)
    g_main_context_iteration(NULL, TRUE);
  ani_session_stop(watched->session);
  g_autoptr(GPtrArray) kept = ani_session_list_plans(watched->session);
  g_assert_cmpint(watched_count(watched), ==, 1);
  g_assert_cmpint(kept->len, ==, 3);
  watched_run_to(watched, 3);
  g_assert_cmpfloat_with_epsilon(goal_of(watched, 2), last, 1e-10);
  g_assert_false(ani_session_is_modified(watched->session));
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  watched_add_test("/session/steps-add-up", test_steps_add_up);
  watched_add_test("/session/run-ends-at-its-limit", test_run_ends_at_its_limit);
  watched_add_test("/session/nothing-marked-adds-no-loop", test_nothing_marked_adds_no_loop);
  watched_add_test("/session/theta-changes-only-marks", test_theta_changes_only_marks);
  watched_add_test("/session/change-recomputes", test_change_recomputes_on_the_same_mesh);
  watched_add_test("/session/undo-brings-later-loops-back", test_undo_brings_later_loops_back);
  watched_add_test("/session/stop-takes-a-change-back", test_stop_takes_an_unsolved_change_back);
  watched_add_test("/session/results-arrive-during-a-drag", test_results_arrive_during_a_drag);
  watched_add_test("/session/estimate-follows-a-preview", test_estimate_follows_a_preview);
  watched_add_test("/session/preview-ends-with-its-drag", test_preview_ends_with_its_drag);
  watched_add_test("/session/only-another-start-restarts", test_only_another_start_restarts);
  watched_add_test("/session/presets", test_presets);
  watched_add_test("/session/refused-loop", test_refused_loop_keeps_the_earlier_ones);
  watched_add_test("/session/old-loops-give-up-fields", test_old_loops_give_up_their_fields);
  watched_add_test("/session/failed-opening", test_failed_opening_leaves_the_work);
  watched_add_test("/session/opening-can-be-undone", test_opening_can_be_undone);
  watched_add_test("/session/stopped-replay-loses-nothing", test_stopped_replay_loses_nothing);
  return g_test_run();
}
