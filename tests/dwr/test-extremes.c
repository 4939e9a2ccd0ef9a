#include "runs.h"

#include <math.h>

static void test_settings_at_their_ends(void) {
  static const char *const extremes[] = {
      "problem.diffusion=1",
      "problem.diffusion=1e-12",
      "problem.convection-x=0",
      "problem.convection-x=0 problem.diffusion=1e-12",
      "delta0=0",
      "theta-h=0 theta-tau=0",
      "theta-h=1 theta-tau=1 loops=2",
      "slabs=1",
  };
  for (size_t k = 0; k < 4 * G_N_ELEMENTS(extremes); k++) {
    g_autoptr(GPtrArray) loops =
        run(new_plan(k % 2 ? "hemker" : "hemker-square", "%s degree=1 slabs=3 loops=3 %s",
                     k & 2 ? "tuned" : "paper", extremes[k / 4]));
    const Loop *last = loops->pdata[loops->len - 1];
    g_assert_cmpint(loops->len, ==, last->plan->settings.loops);
    g_assert_true(isfinite(last->measures.goal) && isfinite(last->measures.eta));
  }
}

static void test_one_slab_is_refined(void) {
  g_autoptr(GPtrArray) loops = run(new_plan("interior-layer", "slabs=1 loops=3"));
  g_assert_cmpint(measures_at(loops, -1)->n_time, >, 1);
}

static void test_zero_error(void) {
  for (int k = 0; k < 4; k++) {
    g_autoptr(GPtrArray) loops = run(
        new_plan("[problem]\ndiffusion = 1\nend-time = 1\nexact = 0\n[mesh]\nx = 0; 1\ny = 0; 1\n",
                 "loops=0 tolerance=1e-9 estimator=%s goal.kind=%s", k & 1 ? "paper" : "enriched",
                 k & 2 ? "integral" : "l2-error"));
    const LoopMeasures *last = measures_at(loops, -1);
    g_assert_true(last->error == 0 && last->eta == 0 && isnan(last->effectivity));
    g_assert_cmpint(stopping_reason((Loop **)loops->pdata, (int)loops->len), ==, STOP_TOLERANCE);
  }
}

// Lengths, ε and time scale alike, so the mean of u does not change.
static void test_size_of_the_domain(void) {
  static const char *const sizes[] = {"1", "1e-6", "1e6"};
  double goals[3];
  for (int k = 0; k < 3; k++) {
    g_autofree char *text = g_strdup_printf(
        "[parameters]\nL = %s\n[problem]\ndiffusion = L/100\nconvection-x = 1\nconvection-y = 0.4\n"
        "end-time = L\n[mesh]\nx = 0; L/2; L\ny = 0; L\n[boundary hot]\nwhere = x < L/1000\n"
        "dirichlet = 1\n[boundary cold]\ndirichlet = 0\n[goal]\nkind = point\nx = L/2\ny = L/4\n"
        "radius = L/10\n",
        sizes[k]);
    g_autoptr(GPtrArray) loops = run(new_plan(text, "loops=4 time-degree=1 slabs=4"));
    goals[k] = measures_at(loops, -1)->goal;
    g_assert_cmpfloat(goals[k], >, 0.1);
    g_assert_cmpfloat_with_epsilon(goals[k], goals[0], 1e-9);
  }
}

// A layer of 10⁻¹² cannot be resolved, so refinement runs into the deepest level and stays there.
static void test_deepest_level(void) {
  g_autoptr(GPtrArray) loops = run(new_plan(
      "boundary-layer", "problem.diffusion=1e-12 mesh.refine=0 degree=1 theta-h=0.5 loops=34"));
  const Mesh *mesh = plan_final_mesh(((Loop *)loops->pdata[33])->plan);
  int deepest = 0;
  for (int patch = 0; patch < mesh->n_patches; patch++)
    deepest = MAX(deepest, mesh->patches[patch].level[1]);
  g_assert_cmpint(deepest, ==, MESH_MAX_LEVEL);
  g_assert_cmpfloat(measures_at(loops, -1)->error, <, 1e-3);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/extremes/settings-at-their-ends", test_settings_at_their_ends);
  g_test_add_func("/extremes/one-slab-is-refined", test_one_slab_is_refined);
  g_test_add_func("/extremes/zero-error", test_zero_error);
  g_test_add_func("/extremes/size-of-the-domain", test_size_of_the_domain);
  g_test_add_func("/extremes/deepest-level", test_deepest_level);
  return g_test_run();
}
