// What adaptive degrees choose in whole runs, and where those stop.
#include "runs.h"

#include <math.h>

#define UNIT_SQUARE "[mesh]\nx = 0; 1\ny = 0; 1\nrefine = 1\n"

static const Patch *patch_at(const Mesh *mesh, double x, double y) {
  double xi[2];
  return &mesh->patches[mesh_locate(mesh, (Point){x, y}, xi) / 4];
}

// Smooth along x, and with a layer in y that must be cut before it looks smooth.
static void test_each_direction_chooses(void) {
  g_autoptr(GPtrArray) loops = run(
      new_plan("[problem]\ndiffusion = 1\nexact = sin(2*x + 1)*(1 + exp(-1000*y))\n" UNIT_SQUARE,
               "loops=0 tolerance=1e-5 max-degree=6"));
  const Mesh *mesh = final_mesh_of(loops);
  g_assert_cmpint(mesh->greatest_degree, <=, 6);
  const Patch *in_layer = patch_at(mesh, 0.3, 1e-4), *away = patch_at(mesh, 0.3, 0.9);
  g_assert_cmpint(in_layer->level[1], >=, 6);
  g_assert_cmpint(in_layer->level[0], ==, 1);
  g_assert_cmpint(away->degree[0], >, 2);
  g_assert_cmpint(away->degree[1], ==, 2);
}

static void test_jumps_are_cut(void) {
  g_autoptr(GPtrArray) loops =
      run(new_plan("[problem]\ndiffusion = if(x < 0.3, 1, 10)\nsource = 1\n" UNIT_SQUARE
                   "[boundary left]\nwhere = x < 1e-9\ndirichlet = 0\n",
                   "loops=8"));
  const Patch *at_jump = patch_at(final_mesh_of(loops), 0.3, 0.4);
  g_assert_cmpint(at_jump->level[0], ==, 8);
  g_assert_cmpint(at_jump->degree[0], ==, 2);
}

// Where a Dirichlet part ends in an insulated one, u is like √r, and two degrees more see little of
// the error. The flux of u = Im √(x + iy) through the part from 0 to 1 is −1.
static void test_stop_is_safe_at_a_corner(void) {
  for (int k = 0; k < 2; k++) {
    double tolerance = k ? 1e-7 : 1e-4;
    g_autoptr(GPtrArray) loops =
        run(new_plan("[problem]\ndiffusion = 1\n[mesh]\nx = -1; 0; 1\ny = 0; 1\n"
                     "[boundary plate]\nwhere = y < 1e-9 && x > 0\ndirichlet = 0\n"
                     "[boundary free]\nwhere = y < 1e-9\nneumann = 0\n"
                     "[boundary rim]\ndirichlet = sqrt(max(hypot(x, y) - x, 0)/2)\n"
                     "[goal]\nkind = flux\nboundary = plate\n",
                     "loops=0 degree=%d tolerance=%g", k ? 2 : 4, tolerance));
    g_assert_cmpint(stopping_reason((Loop **)loops->pdata, (int)loops->len), ==, STOP_TOLERANCE);
    g_assert_cmpfloat_with_epsilon(measures_at(loops, -1)->goal, -1, tolerance);
  }
}

// A linear u is exact, so all the error is that of integrating the weight. Cells stay large.
static void test_weights_keep_ten_digits(void) {
  static const struct {
    const char *goal;
    double value;
  } cases[] = {{"goal.kind=point goal.x=0.37 goal.y=0.61 goal.radius=0.043", 0.37 + 2 * 0.61},
               {"goal.weight=exp(-((x-0.2716)/0.002)^2)/(0.002*sqrt(pi))", 0.2716 + 1}};
  for (size_t k = 0; k < G_N_ELEMENTS(cases); k++) {
    g_autoptr(GPtrArray) loops = run(new_plan("[problem]\ndiffusion = 1\n" UNIT_SQUARE
                                              "[boundary all]\ndirichlet = x + 2*y\n",
                                              "loops=0 tolerance=1e-10 %s", cases[k].goal));
    g_assert_cmpint(stopping_reason((Loop **)loops->pdata, (int)loops->len), ==, STOP_TOLERANCE);
    g_assert_cmpfloat_with_epsilon(measures_at(loops, -1)->goal, cases[k].value, 1e-10);
  }
}

static void test_brief_weight_keeps_ten_digits(void) {
  g_autoptr(Loop) loop =
      solve(new_plan("[problem]\ndiffusion = 1\ninitial = 1\nend-time = 1\n" UNIT_SQUARE
                     "[goal]\nwhen = integrated\nweight = max(0, 1 - abs(t - 0.2638)/2e-4)/2e-4\n",
                     "slabs=8"));
  g_assert_cmpfloat_with_epsilon(loop->measures.goal, 1, 1e-10);
}

// Where diffusion rules, a δ_K that suits Q2 would make degree 8 blow up.
static void test_strong_stabilization_stays_stable(void) {
  g_autoptr(GPtrArray) loops = run(new_plan(
      "corner-layers", "stabilization=area delta0=0.1 theta-h=0.8 loops=0 tolerance=1e-3"));
  g_assert_cmpint(measures_at(loops, -1)->degree_max, >, MAX_NODAL_DEGREE);
  g_assert_cmpfloat(measures_at(loops, -1)->error, <=, 1e-3);
}

static void test_coarsening_does_not_undo_refining(void) {
  static const char *const runs[] = {"walls", "corner-layers"};
  for (size_t k = 0; k < G_N_ELEMENTS(runs); k++) {
    g_autoptr(GPtrArray) loops =
        run(new_plan(runs[k], "theta-h=0.4 theta-coarsen=0.5 tolerance=5e-7 loops=90"));
    g_assert_cmpint(stopping_reason((Loop **)loops->pdata, (int)loops->len), ==, STOP_TOLERANCE);
  }
}

// With so little refined and so much coarsened, the forecast fails.
static void test_stalled_run_ends(void) {
  g_autoptr(GPtrArray) loops =
      run(new_plan("walls", "theta-h=0.3 theta-coarsen=0.5 tolerance=1e-9 loops=0"));
  g_assert_cmpint(stopping_reason((Loop **)loops->pdata, (int)loops->len), ==, STOP_STALLED);
}

// Smooth, so that its marks are raises, and with an overshoot that only one direction is blamed
// for.
static void test_isotropic_overshoots_are_marked(void) {
  g_autoptr(Loop) loop = solve(
      new_plan("[problem]\ndiffusion = 1\nexact = sin(2*x + 0.3)\nbounds = 0; 0.99\n" UNIT_SQUARE,
               "refinement=isotropic theta-h=0 theta-bounds=0.5"));
  g_autoptr(Marks) marks = marks_new(loop);
  g_assert_cmpint(marks->counts.n_raised[0] + marks->counts.n_split[0], >, 0);
  g_assert_cmpint(marks->counts.n_raised[0], ==, marks->counts.n_raised[1]);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/hp-runs/each-direction-chooses", test_each_direction_chooses);
  g_test_add_func("/hp-runs/jumps-are-cut", test_jumps_are_cut);
  g_test_add_func("/hp-runs/stop-is-safe-at-a-corner", test_stop_is_safe_at_a_corner);
  g_test_add_func("/hp-runs/weights-keep-ten-digits", test_weights_keep_ten_digits);
  g_test_add_func("/hp-runs/brief-weight-keeps-ten-digits", test_brief_weight_keeps_ten_digits);
  g_test_add_func("/hp-runs/strong-stabilization-stays-stable",
                  test_strong_stabilization_stays_stable);
  g_test_add_func("/hp-runs/coarsening-does-not-undo-refining",
                  test_coarsening_does_not_undo_refining);
  g_test_add_func("/hp-runs/stalled-run-ends", test_stalled_run_ends);
  g_test_add_func("/hp-runs/isotropic-overshoots-are-marked", test_isotropic_overshoots_are_marked);
  return g_test_run();
}
