// Seeded random commands, most of them while a solve is under way.
#include "watched.h"

enum {
  SEED = 20240611,
  N_COMMANDS = 2000,
  COMMANDS_PER_CHECK = 25,
};

static void restart(AniSession *session) {
  ani_session_restart(session, 2);
}

static void change_setting(Watched *watched, GRand *random) {
  static const char *const changes[][2] = {
      {"theta-h", "0.1"},
      {"theta-h", "0.4"},
      {"theta-tau", "0"},
      {"theta-tau", "0.5"},
      {"delta0", "0"},
      {"delta0", "0.3"},
      {"degree", "1"},
      {"degree", "2"},
      {"slabs", "2"},
      {"slabs", "3"},
      {"time-degree", "0"},
      {"time-degree", "1"},
      {"loops", "3"},
      {"loops", "5"},
      {"estimator", "paper"},
      {"estimator", "enriched"},
      {"max-dofs", "60"},
      {"max-dofs", "300"},
      {"refinement", "isotropic"},
      {"theta-coarsen", "0.3"},
  };
  const char *const *change = changes[g_rand_int_range(random, 0, G_N_ELEMENTS(changes))];
  watched_set(watched, change[0], change[1]);
}

static void change_problem(AniSession *session, GRand *random) {
  static const ProblemChange changes[] = {
      {"problem", "diffusion", "1e-2"},
      {"problem", "diffusion", "1e-5"},
      {"problem", "end-time", ""},
      {"problem", "end-time", "2"},
      {"mesh", "x", "0; 1"},
      {"mesh", "x", "0; 0.5; 1"},
  };
  const ProblemChange *change = &changes[g_rand_int_range(random, 0, G_N_ELEMENTS(changes))];
  g_autoptr(Problem) problem = small_problem_with(ani_session_get_problem(session), change->group,
                                                  change->key, change->value);
  ani_session_edit_problem(session, problem);
}

static void replay(AniSession *session) {
  g_autoptr(GPtrArray) plans = ani_session_list_plans(session);
  g_autoptr(SavedComparison) compared = ani_comparison_save(ani_comparison_for_session(session));
  ani_session_replay(session, (Plan **)plans->pdata, (int)plans->len, compared, NULL);
}

// Some of these are refused, which must do no harm either.
static void compare(Watched *watched, GRand *random) {
  static const char *const sweeps[] = {"refinement", "delta0=0;0.3", "theta-h=0.5", "steering"};
  AniComparison *comparison = watched->comparison;
  int run = g_rand_int_range(random, 0, 4), other = g_rand_int_range(random, 0, 4);
  Sweep sweep;
  switch (g_rand_int_range(random, 0, 8)) {
  case 0:
    ani_comparison_pin(comparison, NULL);
    break;
  case 1:
    g_assert_true(sweep_parse(sweeps[other], &sweep, NULL));
    ani_comparison_sweep(comparison, &sweep, NULL);
    break;
  case 2:
  case 3:
    ani_comparison_remove(comparison, run);
    break;
  case 4:
    ani_comparison_set_pane_run(comparison, other, run, NULL);
    break;
  case 5:
    ani_comparison_set_side_by_side(comparison, other > 0, NULL);
    break;
  case 6:
    ani_comparison_show_loop(comparison, run, other, NULL);
    break;
  default:
    ani_comparison_clear(comparison);
  }
}

static void assert_panes_are_fresh(AniComparison *comparison) {
  for (int pane = 0; pane < COMPARISON_MAX_PANES; pane++) {
    const Loop *loop = ani_comparison_get_pane_loop(comparison, pane);
    if (loop && ani_comparison_get_pane_run(comparison, pane) > 0)
      assert_fresh(loop);
  }
}

static void give_command(Watched *watched, GRand *random) {
  static void (*const plain[])(AniSession *) = {
      ani_session_step,     ani_session_step, ani_session_step, ani_session_run,
      ani_session_stop,     ani_session_undo, ani_session_undo, ani_session_redo,
      ani_session_end_drag, restart,          replay,
  };
  AniSession *session = watched->session;
  int kind = g_rand_int_range(random, -4, 20);
  if (kind < 0) {
    compare(watched, random);
  } else if (kind < 10) {
    plain[g_rand_int_range(random, 0, G_N_ELEMENTS(plain))](session);
  } else if (kind < 14) {
    change_setting(watched, random);
  } else if (kind < 17) {
    ani_session_show(session, g_rand_int_range(random, -1, 5));
  } else if (kind < 19) {
    Point centre = {g_rand_double(random), 0.5};
    ani_session_preview_from(session, centre.x < 0.7 ? 0 : G_MAXDOUBLE);
    ani_session_drag_goal(session, centre, 0);
    if (g_rand_boolean(random))
      ani_session_end_drag(session);
  } else {
    change_problem(session, random);
  }
}

static void test_random_commands(Watched *watched) {
  g_autoptr(GRand) random = g_rand_new_with_seed(SEED);
  watched_set(watched, "max-dofs", "300");
  int n_while_busy = 0;
  for (int i = 1; i <= N_COMMANDS; i++) {
    n_while_busy += ani_session_is_busy(watched->session);
    give_command(watched, random);
    for (int turns = g_rand_int_range(random, -1, 4); turns > 0; turns--)
      g_main_context_iteration(NULL, ani_session_is_busy(watched->session));
    if (i % COMMANDS_PER_CHECK == 0) {
      ani_session_end_drag(watched->session);
      watched_wait(watched);
      assert_up_to_date(watched->session);
      assert_panes_are_fresh(watched->comparison);
      assert_fresh(watched_loop(watched, g_rand_int(random) % watched_count(watched)));
    }
  }
  g_assert_cmpint(n_while_busy, >, N_COMMANDS / 4);
  g_assert_cmpint(watched->n_refined, >, 0);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  watched_add_test("/session/random-commands", test_random_commands);
  return g_test_run();
}
