// Whole runs against the known answers. docs/results.md has the longer ones.
#include "runs.h"

#include <math.h>

#define HEMKER_WIDTH 0.0723

// Wherever a tolerance would have stopped this run, the error is at most twice that.
static void assert_stops_safely(const GPtrArray *loops) {
  int n_stops = 0;
  for (int exponent = -20; exponent < -4; exponent++) {
    g_autoptr(GPtrArray) so_far = g_ptr_array_new_with_free_func((GDestroyNotify)loop_unref);
    Settings settings = ((Loop *)loops->pdata[0])->plan->settings;
    settings.tolerance = pow(10, exponent / 4.0);
    for (guint k = 0; k < loops->len; k++) {
      g_ptr_array_add(so_far, loop_with_settings(loops->pdata[k], &settings));
      if (stopping_reason((Loop **)so_far->pdata, (int)k + 1) == STOP_TOLERANCE) {
        g_assert_cmpfloat(fabs(measures_at(so_far, -1)->error), <=, 2 * settings.tolerance);
        n_stops++;
        break;
      }
    }
  }
  g_assert_cmpint(n_stops, >=, 4);
}

static void test_interior_layer_paper(void) {
  // From an independent implementation; ties in marking move them by some per cent.
  static const double n_space[] = {53, 129, 225, 397, 691, 1151, 1925, 3149, 3149, 3149};
  static const int n_time[] = {20, 20, 32, 32, 51, 51, 81, 129, 206, 329};
  g_autoptr(GPtrArray) loops = run(new_plan("interior-layer", "paper loops=10"));
  for (int k = 0; k < 10; k++) {
    g_assert_cmpfloat_with_epsilon(measures_at(loops, k)->n_space / n_space[k], 1, 0.1);
    g_assert_cmpint(measures_at(loops, k)->n_time, ==, n_time[k]);
    g_assert_cmpfloat_with_epsilon(measures_at(loops, k)->effectivity, 0.95, 0.65);
  }
  g_assert_cmpfloat(measures_at(loops, -1)->error, <, 1e-3);
  g_assert_cmpfloat(measures_at(loops, -1)->aspect_max, >, 100);
}

static void test_direction_pays(void) {
  gint64 before = 0;
  static const char *const kinds[] = {"anisotropic", "isotropic", "uniform"};
  for (size_t k = 0; k < G_N_ELEMENTS(kinds); k++) {
    g_autoptr(GPtrArray) loops =
        run(new_plan("interior-layer", "paper loops=0 tolerance=1.2e-2 refinement=%s", kinds[k]));
    g_assert_cmpint(measures_at(loops, -1)->n_total, >, 5 * before / 4);
    before = measures_at(loops, -1)->n_total;
  }
}

// The ninth loop meets the width to 10⁻³, but needs more memory than a test should.
static void test_hemker_paper(void) {
  static const double n_space[] = {414, 1148, 3020, 7126, 16908, 37802, 85248, 194158};
  g_autoptr(GPtrArray) loops = run(new_plan("hemker", "paper loops=8"));
  for (int k = 0; k < 8; k++)
    g_assert_cmpfloat_with_epsilon(measures_at(loops, k)->n_space / n_space[k], 1, 0.1);
  g_assert_cmpfloat_with_epsilon(measures_at(loops, -1)->layer_width, HEMKER_WIDTH, 2e-3);
}

// The size across the flow of the cell at a point.
static double thickness_at(const Loop *loop, Point point) {
  double xi[2];
  return loop_cell_facts(loop, mesh_locate(plan_final_mesh(loop->plan), point, xi), 0).size[1];
}

static void test_hemker_square_paper(void) {
  g_autoptr(GPtrArray) loops = run(new_plan("hemker-square", "paper loops=8"));
  const Loop *last = loops->pdata[loops->len - 1];
  g_assert_cmpfloat(fabs(last->measures.error), <, 2e-4);
  double at_goal = thickness_at(last, (Point){3.9, 1.0001});
  g_assert_cmpfloat(thickness_at(last, (Point){3.9, -1.0001}), >, 16 * at_goal);
  g_assert_cmpfloat(thickness_at(last, (Point){7.9, 1.0001}), >, 4 * at_goal);
}

static void test_interior_layer_tuned(void) {
  g_autoptr(GPtrArray) loops = run(new_plan("interior-layer", "tuned loops=0 tolerance=3.5e-5"));
  g_assert_cmpfloat(measures_at(loops, -1)->error, <=, 3.5e-5);
  g_assert_cmpint(measures_at(loops, -1)->n_total, <=, 20000);
  for (guint k = 0; k < loops->len; k++)
    if (measures_at(loops, (int)k)->error < 1e-3)
      g_assert_cmpfloat_with_epsilon(measures_at(loops, (int)k)->effectivity, 1, 0.1);
}

static void test_hemker_tuned(void) {
  g_autoptr(GPtrArray) loops = run(new_plan("hemker", "tuned"));
  for (guint k = 0; k < loops->len; k++)
    if (k + 1 == loops->len || measures_at(loops, (int)k + 1)->n_space > 12000)
      g_assert_cmpfloat(fabs(measures_at(loops, (int)k)->error), <=, 3e-5);
  g_assert_cmpfloat_with_epsilon(measures_at(loops, -1)->layer_width, HEMKER_WIDTH, 2e-4);
  g_assert_cmpint(measures_at(loops, -1)->n_space, <=, 22000);
  assert_stops_safely(loops);
}

static void test_hemker_square_tuned(void) {
  g_autoptr(GPtrArray) loops = run(new_plan("hemker-square", "tuned loops=0 tolerance=2e-5"));
  g_assert_cmpfloat(fabs(measures_at(loops, -1)->error), <=, 2e-5);
  g_assert_cmpint(measures_at(loops, -1)->n_total, <=, 1000000);
  assert_stops_safely(loops);
}

static void test_tolerances_elsewhere(void) {
  static const char *const runs[][2] = {
      {"rotating-hump", "tuned loops=4"},
      {"boundary-layer", "tuned goal.kind=integral goal.weight=x"},
      {"hemker",
       "tuned degrees=fixed delta0=0.5 theta-h=0.8 theta-bounds=0 theta-coarsen=0 loops=13"}};
  for (size_t k = 0; k < G_N_ELEMENTS(runs); k++) {
    g_autoptr(GPtrArray) loops = run(new_plan(runs[k][0], "%s", runs[k][1]));
    assert_stops_safely(loops);
  }
}

static void test_layers_converge_exponentially(void) {
  static const char *const names[] = {"walls", "corner-layers"};
  for (size_t k = 0; k < G_N_ELEMENTS(names); k++) {
    g_autoptr(GPtrArray) loops = run(new_plan(names[k], "loops=0 tolerance=1e-9"));
    int first = 0;
    while (measures_at(loops, first)->error > 1e-6)
      first++;
    g_assert_cmpint(measures_at(loops, first)->n_space, <=, 7500);
    g_assert_cmpfloat(measures_at(loops, -1)->error, <=, 1e-9);
    g_assert_cmpint(measures_at(loops, -1)->n_space, <=, 30000);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/adaptive/interior-layer-paper", test_interior_layer_paper);
  g_test_add_func("/adaptive/direction-pays", test_direction_pays);
  g_test_add_func("/adaptive/hemker-paper", test_hemker_paper);
  g_test_add_func("/adaptive/hemker-square-paper", test_hemker_square_paper);
  g_test_add_func("/adaptive/interior-layer-tuned", test_interior_layer_tuned);
  g_test_add_func("/adaptive/hemker-tuned", test_hemker_tuned);
  g_test_add_func("/adaptive/hemker-square-tuned", test_hemker_square_tuned);
  g_test_add_func("/adaptive/tolerances-elsewhere", test_tolerances_elsewhere);
  g_test_add_func("/adaptive/layers-converge-exponentially", test_layers_converge_exponentially);
  return g_test_run();
}
