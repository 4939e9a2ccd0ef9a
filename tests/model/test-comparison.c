#include "errors.h"
#include "exploration.h"
#include "session-private.h"
#include "watched.h"

static int count_runs(Watched *watched) {
  return (int)ani_comparison_get_runs(watched->comparison)->len;
}

static const ComparedRun *get_run(Watched *watched, int number) {
  g_assert_cmpint(number, <=, count_runs(watched));
  return ani_comparison_get_runs(watched->comparison)->pdata[number - 1];
}

static void pin(Watched *watched) {
  g_assert_true(ani_comparison_pin(watched->comparison, NULL));
}

static void move_goal(Watched *watched, double x) {
  g_assert_true(ani_session_set_goal(watched->session, (Point){x, 0.45}, 0, NULL));
  watched_wait(watched);
}

// The pane has a whole loop, with its marks, than which none of its run is nearer in unknowns.
static void assert_pane_matches(Watched *watched, int pane, gint64 unknowns) {
  const Loop *loop = ani_comparison_get_pane_loop(watched->comparison, pane);
  const ComparedRun *run = get_run(watched, ani_comparison_get_pane_run(watched->comparison, pane));
  g_assert_nonnull(loop->fields);
  assert_fresh(loop);
  for (guint i = 0; i < run->plans->len; i++)
    g_assert_cmpfloat(fabs(log((double)plan_count_total(run->plans->pdata[i]) / (double)unknowns)),
                      >=, fabs(log((double)loop->measures.n_total / (double)unknowns)));
  g_autoptr(Marks) marks = marks_new(loop);
  int n_patches = loop->plan->epochs->mesh->n_patches;
  g_assert_cmpmem(marks->meshes->patches, n_patches,
                  ani_comparison_get_pane_marks(watched->comparison, pane)->meshes->patches,
                  n_patches);
}

static void test_values_are_read(void) {
  static const struct {
    const char *text;
    int n_values;
    double last;
  } cases[] = {
      {"theta-h", 4, 0.9},         {"theta-h=0.2;1/4;", 2, 0.25}, {" Theta_H = 0,2; 0,5", 2, 0.5},
      {"theta-h=0,2 0,5", 2, 0.5}, {"theta-h=0,2, 0,5", 2, 0.5},  {"theta-h=0.2,0.5", 2, 0.5},
      {"theta-h=0,2", 1, 0.2},     {"balance=0,2,5", 3, 5},       {"degree=1,2", 2, 2},
      {"meshes=2, slab", 2, -1},   {"marking", 2, MARKING_BULK},
  };
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    Sweep sweep;
    g_autoptr(GError) error = NULL;
    sweep_parse(cases[i].text, &sweep, &error);
    g_assert_no_error(error);
    g_assert_cmpint(sweep.n_values, ==, cases[i].n_values);
    g_assert_cmpfloat(sweep.values[sweep.n_values - 1], ==, cases[i].last);
  }
}

static void test_bad_values_are_named(void) {
  static const char *const cases[][2] = {
      {"thetah=1", "*theta-h*"},
      {"", "*degree*"},
      {"theta-h=0.5;2", "theta-h: 2 is not a number from 0 to 1*"},
      {"theta-h=0.5;1/2", "theta-h: *1/2*twice"},
      {"theta-h=;", "theta-h: *needs values*"},
      {"tolerance", "tolerance: *needs values*"},
      {"degree=1.5", "degree: *whole number*"},
      {"marking=cels", "marking: *cells*"},
      {"slabs=1 2 3 4 5 6 7 8 9", "slabs: *at most 8*"},
      {"delta0=\xff", "delta0: *"},
  };
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    Sweep sweep;
    g_autoptr(GError) error = NULL;
    g_assert_false(sweep_parse(cases[i][0], &sweep, &error));
    g_assert_error(error, ANI_ERROR, ANI_ERROR_INPUT);
    if (!g_pattern_match_simple(cases[i][1], error->message))
      g_error("“%s” is not like “%s”", error->message, cases[i][1]);
  }
}

static void test_likeness(void) {
  static const struct {
    ProblemChange change;
    Likeness likeness;
  } cases[] = {
      {{"problem", "title", "Another"}, LIKENESS_SAME},
      {{"problem", "diffusion", "0.001"}, LIKENESS_SAME},
      {{"method", "degree", "3"}, LIKENESS_SAME},
      {{"mesh", "refine", "1"}, LIKENESS_SAME},
      {{"goal", "x", "0.601"}, LIKENESS_OTHER_GOAL},
      {{"goal", "kind", "integral"}, LIKENESS_OTHER_GOAL},
      {{"problem", "reaction", "1"}, LIKENESS_OTHER_EQUATION},
      {{"boundary in", "dirichlet", "y > 0.4"}, LIKENESS_OTHER_EQUATION},
      {{"boundary rest", "dirichlet", "0"}, LIKENESS_OTHER_EQUATION},
  };
  g_autoptr(Problem) problem = small_problem_new("1"), twin = small_problem_new("1");
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    const ProblemChange *change = &cases[i].change;
    g_autoptr(Problem) changed =
        small_problem_with(twin, change->group, change->key, change->value);
    g_assert_cmpint(problem_likeness(problem, changed), ==, cases[i].likeness);
    g_assert_cmpint(problem_likeness(changed, problem), ==, cases[i].likeness);
  }
}

static void test_panes_follow_the_loop_shown(Watched *watched) {
  watched_run_to(watched, 4);
  watched_sweep(watched, "refinement");
  watched_wait(watched);
  g_assert_cmpint(ani_comparison_get_layout(watched->comparison)->n_panes, ==, 3);
  for (int index = 3; index >= 0; index--) {
    g_assert_true(ani_comparison_show_loop(watched->comparison, 0, index, NULL));
    watched_wait(watched);
    g_assert_cmpint(ani_comparison_get_layout(watched->comparison)->n_panes, ==, 3);
    for (int pane = 0; pane < 3; pane++)
      assert_pane_matches(watched, pane, watched_loop(watched, index)->measures.n_total);
    g_assert_true(plan_meshes_equal(ani_comparison_get_pane_loop(watched->comparison, 2)->plan,
                                    watched_loop(watched, index)->plan));
  }

  g_assert_true(ani_comparison_show_loop(watched->comparison, 1, 1, NULL));
  watched_wait(watched);
  g_assert_cmpint(ani_comparison_get_pane_index(watched->comparison, 0), ==, 1);
  for (int pane = 0; pane < 3; pane++)
    assert_pane_matches(watched, pane, plan_count_total(get_run(watched, 1)->plans->pdata[1]));
  g_assert_false(ani_comparison_show_loop(watched->comparison, 1, 4, NULL));
  g_assert_false(ani_comparison_show_loop(watched->comparison, 4, 0, NULL));
}

static void test_a_sweep_from_the_first_loop_shows_later_ones(Watched *watched) {
  watched_sweep(watched, "theta-h=0.2;0.5");
  watched_wait(watched);
  for (int pane = 0; pane < 2; pane++)
    g_assert_cmpint(ani_comparison_get_pane_index(watched->comparison, pane), >, 0);
  g_assert_cmpint(watched_count(watched), ==, 1);
}

static void test_a_limit_can_be_swept(Watched *watched) {
  watched_sweep(watched, "loops=2;6");
  watched_wait(watched);
  g_assert_cmpuint(get_run(watched, 1)->plans->len, ==, 2);
  g_assert_cmpuint(get_run(watched, 2)->plans->len, ==, 6);
}

static void test_undo_brings_every_run_back(Watched *watched) {
  AniComparison *comparison = watched->comparison;
  pin(watched);
  watched_sweep(watched, "delta0=0;1");
  watched_wait(watched);
  const ComparedRun *last = get_run(watched, 3);
  move_goal(watched, 0.7);
  g_assert_true(get_run(watched, 3) == last);
  g_assert_cmpint(ani_comparison_get_pane_run(comparison, 0), ==, 0);
  watched_sweep(watched, "degree=2");
  ani_comparison_remove(comparison, 1);
  ani_comparison_clear(comparison);
  g_assert_false(ani_comparison_is_side_by_side(comparison));

  static const int counts[] = {0, 1, 2, 3, 3, 1, 0};
  for (gsize i = 1; i < G_N_ELEMENTS(counts); i++) {
    ani_session_undo(watched->session);
    g_assert_cmpint(count_runs(watched), ==, counts[i]);
  }
  g_assert_false(ani_session_is_modified(watched->session));
  for (int i = 0; i < 2; i++)
    ani_session_redo(watched->session);
  g_assert_true(get_run(watched, 3) == last);
  g_assert_cmpint(ani_comparison_get_pane_run(comparison, 0), ==, 2);

  g_autoptr(Problem) other = small_problem_new("");
  ani_session_open(watched->session, other, NULL);
  watched_wait(watched);
  g_assert_cmpint(count_runs(watched), ==, 0);
  g_assert_cmpint(watched->n_set_aside, ==, 1);
  ani_session_undo(watched->session);
  g_assert_true(get_run(watched, 3) == last);
}

static void test_a_sweep_waits_for_its_problem(Watched *watched) {
  watched_sweep(watched, "delta0=0;1");
  move_goal(watched, 0.7);
  g_assert_cmpuint(get_run(watched, 2)->plans->len, ==, 0);
  ani_session_undo(watched->session);
  watched_wait(watched);
  g_assert_cmpuint(get_run(watched, 2)->plans->len, >=, 3);
}

static void test_a_sweep_may_follow_an_opening_at_once(Watched *watched) {
  g_autoptr(Problem) other = small_problem_new("");
  ani_session_open(watched->session, other, NULL);
  watched_sweep(watched, "steering");
  watched_wait(watched);
  g_assert_cmpint(count_runs(watched), ==, 2);
  g_assert_true(ani_comparison_get_pane_loop(watched->comparison, 1)->plan->problem == other);
  g_assert_true(ani_session_is_modified(watched->session));
}

static void test_the_usual_panes_come_back(Watched *watched) {
  AniComparison *comparison = watched->comparison;
  PaneLayout usual = {4, {"solution", "dual", "eta-x", "eta-y"}};
  ani_comparison_set_layout(comparison, &usual);
  watched_sweep(watched, "steering");
  PaneLayout layout = *ani_comparison_get_layout(comparison);
  g_assert_cmpint(layout.n_panes, ==, 2);
  g_assert_cmpstr(layout.views[1], ==, "mesh");
  g_strlcpy(layout.views[0], "marks", VIEW_NAME_SIZE);
  ani_comparison_set_layout(comparison, &layout);
  g_assert_cmpstr(ani_comparison_get_layout(comparison)->views[1], ==, "marks");
  ani_comparison_clear(comparison);
  g_assert_cmpmem(ani_comparison_get_layout(comparison), sizeof usual, &usual, sizeof usual);
}

static gsize count_field_bytes(const ComparedRun *run) {
  gsize bytes = 0;
  for (guint i = 0; i < run->loops->len; i++)
    bytes += loop_field_bytes(run->loops->pdata[i]);
  return bytes;
}

// Fields that would fill a real budget take seconds to compute, so the test trims by itself.
static void test_fields_are_given_up_and_come_back(Watched *watched) {
  History *history = &watched->session->history;
  watched_run_to(watched, 4);
  pin(watched);
  watched_set(watched, "delta0", "0");
  ani_session_restart(watched->session, 1);
  watched_wait(watched);
  history_trim(history, 0);
  g_assert_cmpuint(count_field_bytes(get_run(watched, 1)), ==, 0);

  for (int index = 0; index < 4; index++) {
    g_assert_true(ani_comparison_show_loop(watched->comparison, 1, index, NULL));
    g_assert_null(ani_comparison_get_pane_loop(watched->comparison, 1)->fields);
    watched_wait(watched);
    gsize held = history_trim(history, 0);
    assert_pane_matches(watched, 1, plan_count_total(get_run(watched, 1)->plans->pdata[index]));
    gsize of_pane = loop_field_bytes(ani_comparison_get_pane_loop(watched->comparison, 1));
    g_assert_cmpuint(count_field_bytes(get_run(watched, 1)), ==, of_pane);
    g_assert_cmpuint(held, ==, of_pane + loop_field_bytes(watched_loop(watched, 0)));
  }
}

static void reopen(Watched *watched) {
  g_autoptr(GPtrArray) plans = ani_session_list_plans(watched->session);
  g_autoptr(SavedComparison) saved = ani_comparison_save(watched->comparison), read = NULL;
  g_autoptr(GBytes) file = exploration_encode((Plan **)plans->pdata, (int)plans->len, saved, NULL);
  g_autoptr(GPtrArray) opened = exploration_decode("file", file, &read, NULL);
  ani_session_replay(watched->session, (Plan **)opened->pdata, (int)opened->len, read, "/file");
}

static void test_a_saved_comparison_comes_back(Watched *watched) {
  watched_run_to(watched, 3);
  pin(watched);
  move_goal(watched, 0.7);
  ani_session_restart(watched->session, 4);
  watched_wait(watched);
  watched_sweep(watched, "theta-h=0.4");
  ani_session_show(watched->session, 2);
  g_assert_true(ani_comparison_set_pane_run(watched->comparison, 2, 1, NULL));
  watched_wait(watched);
  double goals[3];
  for (int pane = 0; pane < 3; pane++)
    goals[pane] = ani_comparison_get_pane_loop(watched->comparison, pane)->measures.goal;

  reopen(watched);
  watched_wait(watched);
  g_assert_false(ani_session_is_modified(watched->session));
  for (int pane = 0; pane < 3; pane++) {
    const Loop *loop = ani_comparison_get_pane_loop(watched->comparison, pane);
    g_assert_cmpfloat_with_epsilon(loop->measures.goal, goals[pane], 1e-12);
    g_assert_cmpint(
        problem_likeness(loop->plan->problem, ani_session_get_problem(watched->session)), ==,
        pane < 2 ? LIKENESS_SAME : LIKENESS_OTHER_GOAL);
  }
  for (int number = 1; number <= 2; number++)
    for (guint i = 0; i < get_run(watched, number)->loops->len; i++)
      assert_fresh(get_run(watched, number)->loops->pdata[i]);
}

static void test_a_saved_run_keeps_to_the_present_budget(Watched *watched) {
  watched_set(watched, "degree", "4");
  watched_sweep(watched, "slabs=100000");
  g_autoptr(SavedComparison) saved = ani_comparison_save(watched->comparison);
  SavedRun run = {.plans = g_ptr_array_new_with_free_func((GDestroyNotify)plan_unref), .pin = 1};
  g_ptr_array_add(run.plans, plan_ref(get_run(watched, 1)->next));
  g_array_append_val(saved->runs, run);
  ani_comparison_clear(watched->comparison);
  watched_set(watched, "max-memory", "20");
  g_autoptr(GPtrArray) plans = ani_session_list_plans(watched->session);
  ani_session_replay(watched->session, (Plan **)plans->pdata, 1, saved, NULL);
  watched_wait(watched);
  g_assert_error(watched->failure, ANI_ERROR, ANI_ERROR_BUDGET);
  g_assert_null(get_run(watched, 1)->loops->pdata[0]);
}

static void note_saved(Watched *watched, const SavedComparison *saved) {
  g_autoptr(GPtrArray) plans = ani_session_list_plans(watched->session);
  ani_session_note_saved(watched->session, plans, saved, "/file");
}

static void test_they_count_as_unsaved_work(Watched *watched) {
  g_autoptr(SavedComparison) none = ani_comparison_save(watched->comparison);
  pin(watched);
  note_saved(watched, none);
  g_assert_true(ani_session_is_modified(watched->session));

  watched_sweep(watched, "theta-h=0.4");
  g_autoptr(SavedComparison) begun = ani_comparison_save(watched->comparison);
  note_saved(watched, begun);
  g_assert_false(ani_session_is_modified(watched->session));
  watched_wait(watched);
  g_assert_true(ani_session_is_modified(watched->session));
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/sweep/values", test_values_are_read);
  g_test_add_func("/sweep/bad-values", test_bad_values_are_named);
  g_test_add_func("/likeness", test_likeness);
  watched_add_test("/comparison/panes", test_panes_follow_the_loop_shown);
  watched_add_test("/comparison/first-loop", test_a_sweep_from_the_first_loop_shows_later_ones);
  watched_add_test("/comparison/limit", test_a_limit_can_be_swept);
  watched_add_test("/comparison/undo", test_undo_brings_every_run_back);
  watched_add_test("/comparison/waits", test_a_sweep_waits_for_its_problem);
  watched_add_test("/comparison/opening", test_a_sweep_may_follow_an_opening_at_once);
  watched_add_test("/comparison/usual-panes", test_the_usual_panes_come_back);
  watched_add_test("/comparison/fields", test_fields_are_given_up_and_come_back);
  watched_add_test("/comparison/saved", test_a_saved_comparison_comes_back);
  watched_add_test("/comparison/saved-budget", test_a_saved_run_keeps_to_the_present_budget);
  watched_add_test("/comparison/unsaved", test_they_count_as_unsaved_work);
  return g_test_run();
}
