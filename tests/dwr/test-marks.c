#include "ranking.h"
#include "runs.h"

#include <math.h>

static Marks *mark_with(const Loop *loop, const char *key, const char *value) {
  Settings settings = loop->plan->settings;
  g_assert_true(settings_parse(&settings, key, value, NULL));
  g_autoptr(Loop) changed = loop_with_settings(loop, &settings);
  return marks_new(changed);
}

static void test_thresholds(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  for (int trial = 0; trial < 200; trial++) {
    int n = g_rand_int_range(random, 1, 300), count = g_rand_int_range(random, 1, n + 1), above = 0;
    double values[300], share = g_rand_double_range(random, 0.01, 1);
    double sum = 0, held = 0, least_held = INFINITY;
    Candidate candidates[300];
    for (int k = 0; k < n; k++) {
      sum += values[k] = pow(1.05, k * 7919 % n);
      candidates[k] = (Candidate){.indicator = values[k], .cost = 1};
    }
    double by_count = ranking_threshold_by_cost(n, candidates, count);
    double by_sum = ranking_threshold_by_sum(n, candidates, share);
    for (int k = 0; k < n; k++) {
      above += values[k] >= by_count;
      held += values[k] >= by_sum ? values[k] : 0;
      least_held = values[k] >= by_sum ? fmin(least_held, values[k]) : least_held;
    }
    g_assert_cmpint(above, ==, count);
    g_assert_cmpfloat(held, >=, share * sum);
    g_assert_cmpfloat(held - least_held, <, share * sum);
  }
}

static void test_ends_of_theta(void) {
  for (int k = 0; k < 2; k++) {
    g_autoptr(Loop) loop = solve(new_plan("hemker-square", "marking=%s", k ? "bulk" : "cells"));
    g_autoptr(Marks) none = mark_with(loop, "theta-h", "0");
    g_autoptr(Marks) few = mark_with(loop, "theta-h", "1e-9");
    g_autoptr(Marks) all = mark_with(loop, "theta-h", "1");
    g_assert_cmpint(none->counts.n_split[0] + none->counts.n_split[1], ==, 0);
    g_assert_cmpint(few->counts.n_split[0] + few->counts.n_split[1], ==, k ? 1 : 2);
    g_assert_cmpint(all->counts.n_split[0] + all->counts.n_split[1], ==,
                    2 * plan_final_mesh(loop->plan)->n_patches);
    static const char *const thetas[] = {"0", "1e-9", "1", "1/3"};
    static const int n_slabs[] = {0, 1, 60, 20};
    for (int i = 0; i < 4 - k; i++) {
      g_autoptr(Marks) marks = mark_with(loop, "theta-tau", thetas[i]);
      g_assert_cmpint(marks->n_slabs_split, ==, n_slabs[i]);
    }
  }
}

static void test_balance(void) {
  // Here η_h is seven times η_τ.
  g_autoptr(Loop) loop = solve(new_plan("interior-layer", "balance=3.5"));
  g_autoptr(Marks) held = marks_new(loop);
  g_autoptr(Marks) both = mark_with(loop, "balance", "10");
  g_autoptr(Marks) only_time = mark_with(loop, "theta-h", "0");
  g_assert_true(held->time_held && held->n_slabs_split == 0 && held->counts.n_split[0] > 0);
  g_assert_true(both->n_slabs_split == 12 && both->counts.n_split[0] > 0);
  g_assert_cmpint(only_time->n_slabs_split, ==, 12);
}

static void test_symmetry_is_kept(void) {
  for (int k = 0; k < 2; k++) {
    g_autoptr(GPtrArray) loops =
        run(new_plan("hemker", "%s degree=2 loops=5", k ? "tuned" : "paper"));
    const Mesh *mesh = plan_final_mesh(((Loop *)loops->pdata[4])->plan);
    for (int cell = 0; cell < mesh->n_cells; cell++) {
      Point centre = mesh_cell_map(mesh, cell, 0.5, 0.5).at;
      double xi[2];
      mesh_locate(mesh, (Point){centre.x, -centre.y}, xi);
      g_assert_cmpfloat(hypot(xi[0] - 0.5, xi[1] - 0.5), <, 1e-6);
    }
  }
}

static void test_isotropic_stays_so(void) {
  g_autoptr(GPtrArray) loops =
      run(new_plan("interior-layer", "refinement=isotropic theta-coarsen=0.4 loops=5"));
  const Mesh *mesh = plan_final_mesh(((Loop *)loops->pdata[4])->plan);
  g_assert_cmpint(mesh->n_patches, >, 100);
  for (int patch = 0; patch < mesh->n_patches; patch++)
    g_assert_cmpint(mesh->patches[patch].level[0], ==, mesh->patches[patch].level[1]);
}

static void test_coarsening_melts_old_refinement(void) {
  g_autoptr(GPtrArray) loops = run(new_plan("hemker-square", "problem.end-time= degree=1 loops=6"));
  const Plan *plan = ((Loop *)loops->pdata[5])->plan;
  g_autoptr(Problem) moved = problem_with_point_goal(plan->problem, (Point){4, -1}, 0, NULL);
  Settings settings = plan->settings;
  settings.theta_h = 0;
  settings.theta_coarsen = 1;
  settings.loops = 0;
  g_autoptr(GPtrArray) melting = run(plan_revise(plan, moved, &settings));
  g_assert_cmpint(measures_at(melting, 0)->n_cells, >, 5 * measures_at(loops, 0)->n_cells);
  g_assert_cmpint(measures_at(melting, -1)->n_cells, ==, measures_at(loops, 0)->n_cells);
}

static void test_violations_are_marked(void) {
  g_autoptr(GPtrArray) plain = run(new_plan("interior-layer", "tuned theta-bounds=0 loops=8"));
  g_autoptr(GPtrArray) guarded = run(new_plan("interior-layer", "tuned loops=8"));
  g_assert_cmpfloat(measures_at(guarded, -1)->undershoot, <,
                    measures_at(plain, -1)->undershoot / 2);
}

// A loop's marks are the forced ones and a set that forces just those.
static void test_forced_cuts_follow_from_the_chosen(void) {
  int n_forced = 0;
  for (guint32 seed = 0; seed < 6; seed++) {
    g_autoptr(Loop) loop =
        solve(shake_plan(new_plan(ROUGH_PROBLEM, "degrees=fixed meshes=1 balance=0"), seed));
    g_autoptr(Marks) marks = marks_new(loop);
    const Mesh *mesh = marks->meshes->slabs.mesh;
    g_autofree guint8 *chosen = g_new(guint8, mesh->n_patches);
    for (int patch = 0; patch < mesh->n_patches; patch++)
      chosen[patch] = marks->meshes->patches[patch] & ~marks->meshes->forced[patch];
    mesh_settle_marks(mesh, chosen);
    g_assert_cmpmem(chosen, mesh->n_patches, marks->meshes->patches, mesh->n_patches);
    n_forced += marks->counts.n_forced[0] + marks->counts.n_forced[1];
  }
  g_assert_cmpint(n_forced, >, 0);
}

static void test_solution_steers_blind_to_the_goal(void) {
  const char *options = "steering=solution loops=5";
  for (int k = 0; k < 2; k++) {
    const char *meshes = k ? "auto" : "3";
    g_autoptr(GPtrArray) runs = run(new_plan("front", "%s meshes=%s", options, meshes));
    g_autoptr(GPtrArray) others = run(
        new_plan("front", "%s meshes=%s goal.kind=integral goal.weight=exp(9*y)", options, meshes));
    const Plan *plan = ((Loop *)runs->pdata[4])->plan, *other = ((Loop *)others->pdata[4])->plan;
    g_assert_cmpint(plan->n_epochs, >, 1);
    g_assert_cmpint(plan->n_epochs, ==, other->n_epochs);
    g_assert_cmpint(plan->times->n_slabs, >, plan->settings.slabs);
    g_assert_cmpint(plan->times->n_slabs, ==, other->times->n_slabs);
    for (int epoch = 0; epoch < plan->n_epochs; epoch++)
      g_assert_true(mesh_equal(plan->epochs[epoch].mesh, other->epochs[epoch].mesh));
  }
}

static void test_solution_steers_across_a_layer(void) {
  g_autoptr(GPtrArray) loops = run(new_plan("boundary-layer", "steering=solution loops=8"));
  const Mesh *mesh = plan_final_mesh(((Loop *)loops->pdata[7])->plan);
  int finest[2] = {0};
  for (int k = 0; k < 2 * mesh->n_patches; k++)
    finest[k % 2] = MAX(finest[k % 2], mesh->patches[k / 2].level[k % 2]);
  g_assert_cmpint(finest[1], >=, finest[0] + 4);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/marks/thresholds", test_thresholds);
  g_test_add_func("/marks/ends-of-theta", test_ends_of_theta);
  g_test_add_func("/marks/balance", test_balance);
  g_test_add_func("/marks/symmetry-is-kept", test_symmetry_is_kept);
  g_test_add_func("/marks/isotropic-stays-so", test_isotropic_stays_so);
  g_test_add_func("/marks/coarsening-melts-old-refinement", test_coarsening_melts_old_refinement);
  g_test_add_func("/marks/violations-are-marked", test_violations_are_marked);
  g_test_add_func("/marks/forced-cuts-follow-from-the-chosen",
                  test_forced_cuts_follow_from_the_chosen);
  g_test_add_func("/marks/solution-steers-blind-to-the-goal",
                  test_solution_steers_blind_to_the_goal);
  g_test_add_func("/marks/solution-steers-across-a-layer", test_solution_steers_across_a_layer);
  return g_test_run();
}
