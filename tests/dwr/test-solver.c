#include "errors.h"
#include "runs.h"

#include <math.h>

static void assert_same_result(const Loop *a, const Loop *b) {
  g_assert_cmpfloat(a->measures.goal, ==, b->measures.goal);
  for (int k = 0; k < a->plan->n_epochs; k++)
    g_assert_cmpmem(a->indicators->epochs[k].whole.cells,
                    a->plan->epochs[k].mesh->n_cells * sizeof(CellIndicator),
                    b->indicators->epochs[k].whole.cells,
                    b->plan->epochs[k].mesh->n_cells * sizeof(CellIndicator));
  g_assert_cmpfloat(a->measures.eta, ==, b->measures.eta);
}

static void test_threads_change_nothing(void) {
  g_autoptr(Loop) alone =
      solve(new_plan("interior-layer", "tuned mesh.refine=3 slabs=3 meshes=2 time-degree=1"));
  for (int n_threads = 2; n_threads < 6; n_threads += 3) {
    g_autoptr(Solver) solver = solver_new(n_threads);
    g_autoptr(Loop) shared = solver_solve(solver, alone->plan, NULL, NULL);
    assert_same_result(alone, shared);
  }
}

static void note_stage(SolveStage stage, double fraction, void *data) {
  g_assert_true(fraction >= 0 && fraction <= 1);
  *(int *)data |= 1 << stage;
}

static void move_the_goal(int meshes, gsize factor_bytes) {
  g_autoptr(Plan) plan = scatter_plan(
      new_plan("hemker-square", "slabs=6 problem.source=sin(x*t) meshes=%d", meshes), 1);
  g_autoptr(Solver) solver = solver_new(0);
  int stages = 0;
  SolveOptions options = {.progress = note_stage, .data = &stages, .factor_bytes = factor_bytes};
  loop_unref(solver_solve(solver, plan, &options, NULL));
  g_assert_cmpint(stages, ==, 7);

  g_autoptr(Problem) moved = problem_with_point_goal(plan->problem, (Point){1.02, -1}, 0.3, NULL);
  g_autoptr(Loop) fresh = solve(plan_revise(plan, moved, &plan->settings));
  stages = 0;
  g_autoptr(Loop) again = solver_solve(solver, fresh->plan, &options, NULL);
  g_assert_cmpint(stages, ==, 1 << STAGE_DUAL);
  assert_same_result(fresh, again);
}

static void test_moving_the_goal(void) {
  move_the_goal(1, 0);
  move_the_goal(3, 0);
  move_the_goal(3, 1 << 28);
}

// The bump is normalised over its part inside the domain, however small or large it is.
static void test_point_goal_of_a_constant(void) {
  static const char *const discs[] = {"0 goal.radius=0.4", "0.5 goal.radius=1e-7",
                                      "0.5 goal.radius=9"};
  for (size_t k = 0; k < G_N_ELEMENTS(discs); k++) {
    g_autoptr(Loop) loop =
        solve(new_plan("[problem]\ndiffusion = 1\nexact = 3\n[mesh]\nx = 0; 1\ny = 0; 1\n"
                       "[goal]\nkind = point\nx = 0.3\ny = 0.3\n",
                       "goal.y=%s", discs[k]));
    g_assert_cmpfloat_with_epsilon(loop->measures.goal, 3, 1e-12);
    g_assert_cmpfloat_with_epsilon(loop->measures.error, 0, 1e-10);
  }
}

static void cancel_in_dual(SolveStage stage, double fraction, void *cancellable) {
  if (stage == STAGE_DUAL && fraction > 0.5)
    g_cancellable_cancel(cancellable);
}

static void test_cancelling(void) {
  g_autoptr(Loop) fresh = solve(new_plan("interior-layer", "paper"));
  g_autoptr(Solver) solver = solver_new(0);
  g_autoptr(GCancellable) cancellable = g_cancellable_new();
  SolveOptions options = {
      .cancellable = cancellable, .progress = cancel_in_dual, .data = cancellable};
  for (int attempt = 0; attempt < 2; attempt++) {
    g_autoptr(GError) error = NULL;
    g_assert_null(solver_solve(solver, fresh->plan, &options, &error));
    g_assert_error(error, ANI_ERROR, ANI_ERROR_CANCELLED);
  }
  g_autoptr(Loop) again = solver_solve(solver, fresh->plan, NULL, NULL);
  assert_same_result(fresh, again);
}

static void assert_fails(Plan *plan, int code, const char *pattern) {
  g_autoptr(Solver) solver = solver_new(0);
  g_autoptr(GError) error = NULL;
  g_assert_null(solver_solve(solver, plan, NULL, &error));
  g_assert_error(error, ANI_ERROR, code);
  g_assert_true(g_pattern_match_simple(pattern, error->message));
  plan_unref(plan);
}

static void test_failures(void) {
  assert_fails(new_plan("hemker", "max-dofs=413"), ANI_ERROR_BUDGET, "*414*max-dofs*");
  assert_fails(new_plan("hemker", "max-memory=64 mesh.refine=5"), ANI_ERROR_BUDGET, "*max-memory*");
  // These hide from the few samples that are taken when the file is read.
  assert_fails(new_plan("hemker", "mesh.refine=3 problem.source=sqrt(abs(x-7.1)-0.03)"),
               ANI_ERROR_INPUT, "*source*NaN*x = 7.*");
  assert_fails(new_plan("hemker", "mesh.refine=3 problem.diffusion=abs(x-7.1)-0.03"),
               ANI_ERROR_INPUT, "*diffusion*not positive*x = 7.*");
  assert_fails(new_plan("[problem]\ndiffusion = 1\nreaction = 1e-300\nsource = 1\n"
                        "[mesh]\nx = 0; 1; 2\ny = 0; 1\n",
                        "degree=1"),
               ANI_ERROR_COMPUTATION, "*singular*");
}

static void test_fields(void) {
  g_autoptr(Loop) loop = solve(new_plan("[problem]\ndiffusion = 1\nend-time = 2\nexact = "
                                        "t*x\nbounds = 0.5; 1\n[mesh]\nx = 0; 1\ny = 0; 1\n"
                                        "[report]\nlayer-width = 0 0.3; 1 0.3\n",
                                        "slabs=3"));
  for (int k = 0; k <= 4; k++) {
    g_autoptr(Field) u = loop_solution(loop, 0.5 * k);
    g_assert_cmpfloat_with_epsilon(field_value_at(u, (Point){0.7, 0.2}), 0.35 * k, 1e-12);
  }
  g_assert_cmpfloat_with_epsilon(loop->measures.undershoot, 0.5, 1e-12);
  g_assert_cmpfloat_with_epsilon(loop->measures.overshoot, 1, 1e-12);
  g_assert_cmpfloat_with_epsilon(loop->measures.layer_width, 0.2, 1e-12);
  g_autoptr(Loop) light = loop_without_fields(loop);
  g_assert_null(loop_solution(light, 0));
  g_assert_true(loop_field_bytes(light) == 0 && loop_field_bytes(loop) > 0);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/solver/threads-change-nothing", test_threads_change_nothing);
  g_test_add_func("/solver/moving-the-goal", test_moving_the_goal);
  g_test_add_func("/solver/point-goal-of-a-constant", test_point_goal_of_a_constant);
  g_test_add_func("/solver/cancelling", test_cancelling);
  g_test_add_func("/solver/failures", test_failures);
  g_test_add_func("/solver/fields", test_fields);
  return g_test_run();
}
