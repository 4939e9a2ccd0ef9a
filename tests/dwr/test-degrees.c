// Adaptive degrees, on random meshes with random degrees, and in whole runs.
#include "runs.h"

#include <math.h>

#define STATIONARY "problem.end-time= problem.initial= problem.source=x boundary:rim.neumann=y"

static void test_enriched_identity(void) {
  static const char *const variants[] = {
      STATIONARY,
      (STATIONARY " goal.kind=flux goal.boundary=hole"),
      "time-degree=0 max-degree=6 stabilization=area delta0=0.05",
      "time-degree=1 max-degree=4 goal.when=integrated goal.weight=(x>0.3)",
      "time-degree=2 max-degree=3 goal.kind=point goal.x=0.5 goal.y=0.2 goal.radius=0.3",
      "time-degree=1 max-degree=4 problem.convection-y=sin(4*t) problem.reaction=t",
  };
  for (int k = 0; k < 2 * (int)G_N_ELEMENTS(variants); k++) {
    Plan *plan = new_plan(ROUGH_PROBLEM, "degrees=adaptive slabs=2 meshes=%d %s", 1 + k % 2,
                          variants[k / 2]);
    g_autoptr(Loop) loop = solve(k % 2 ? scatter_plan(plan, k) : shake_plan(plan, k));
    g_assert_cmpint(loop->measures.degree_max, ==, loop->plan->settings.max_degree);
    g_assert_cmpfloat(fabs(loop->measures.eta), >, 1e-6);
    g_assert_cmpfloat_with_epsilon(loop->measures.eta,
                                   solve_enriched(loop->plan) - loop->measures.goal, 1e-10);
  }
}

static Plan *with_degrees_from(Plan *plan, int least) {
  g_autoptr(Plan) before = plan;
  g_autoptr(Mesh) mesh = mesh_shift_degrees(plan_final_mesh(before), 0, least, MAX_DEGREE);
  return plan_new(before->problem, &before->settings, mesh, before->times);
}

static void test_polynomials_are_exact(void) {
  for (int p = 1; p <= MAX_DEGREE; p++) {
    g_autoptr(Loop) loop = solve(with_degrees_from(
        shake_plan(new_plan("[problem]\ndiffusion = 0.02 + 0.01*x\nconvection-x = 1 + y\n"
                            "convection-y = 0.5 - x\nreaction = 1\nexact = 0\n" RING_MESH,
                            "degrees=adaptive time-degree=1 slabs=1 max-degree=%d "
                            "problem.end-time=%s problem.exact=(1+%s)*(x/2-y)^%d+y",
                            MIN(p + 3, MAX_DEGREE), p < 4 ? "1" : "", p < 4 ? "t" : "0", p),
                   p),
        p));
    g_assert_cmpfloat(loop->measures.error, <, 1e-10);
    g_assert_cmpfloat(fabs(loop->measures.eta), <, 1e-9);
  }
}

// With hanging edges, Dirichlet and initial values that are no polynomials, and curved cells.
static void test_equal_degrees_are_fixed(void) {
  for (int k = 0; k < 2 * MAX_NODAL_DEGREE; k++) {
    g_autoptr(Loop) fixed =
        solve(shake_plan(new_plan(k % 2 ? "hemker" : ROUGH_PROBLEM,
                                  "estimator=enriched stabilization=streamline degrees=fixed "
                                  "time-degree=1 slabs=1 degree=%d",
                                  1 + k / 2),
                         k));
    Settings settings = fixed->plan->settings;
    settings.degrees = DEGREES_ADAPTIVE;
    g_autoptr(Loop) adaptive = solve(plan_revise(fixed->plan, fixed->plan->problem, &settings));
    g_assert_cmpint(plan_family(adaptive->plan), ==, FAMILY_HIERARCHICAL);
    g_assert_cmpint(adaptive->measures.n_space, ==, fixed->measures.n_space);
    g_autoptr(Field) expected = loop_solution(fixed, 1);
    g_autoptr(Field) found = loop_solution(adaptive, 1);
    int n = expected->degree + 1;
    for (int node = 0; node < expected->mesh->n_cells * n * n; node++)
      g_assert_cmpfloat_with_epsilon(found->values[node], expected->values[node], 1e-9);
  }
}

#define UNIT_SQUARE "[mesh]\nx = 0; 1\ny = 0; 1\nrefine = 1\n"

static const Mesh *last_mesh(const GPtrArray *loops) {
  return plan_final_mesh(((const Loop *)loops->pdata[loops->len - 1])->plan);
}

static const Patch *patch_at(const Mesh *mesh, double x, double y) {
  double xi[2];
  return &mesh->patches[mesh_locate(mesh, (Point){x, y}, xi) / 4];
}

// Smooth along x, and with a layer in y that must be cut before it looks smooth.
static void test_each_direction_chooses(void) {
  g_autoptr(GPtrArray) loops = run(
      new_plan("[problem]\ndiffusion = 1\nexact = sin(2*x + 1)*(1 + exp(-1000*y))\n" UNIT_SQUARE,
               "loops=0 tolerance=1e-5 max-degree=6"));
  const Mesh *mesh = last_mesh(loops);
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
  const Patch *at_jump = patch_at(last_mesh(loops), 0.3, 0.4);
  g_assert_cmpint(at_jump->level[0], ==, 8);
  g_assert_cmpint(at_jump->degree[0], ==, 2);
}

static void test_coarsening_lowers_degrees(void) {
  g_autoptr(GPtrArray) melting = run(shake_plan(
      new_plan(ROUGH_PROBLEM, STATIONARY " degree=1 theta-h=0 theta-coarsen=1 loops=0"), 1));
  g_assert_cmpint(measures_at(melting, 0)->degree_max, ==, MAX_DEGREE);
  g_assert_cmpint(measures_at(melting, -1)->degree_max, ==, 1);
  g_assert_cmpint(measures_at(melting, -1)->n_cells, ==, 16);
}

static void test_isotropic_degrees_stay_so(void) {
  g_autoptr(GPtrArray) loops =
      run(new_plan(ROUGH_PROBLEM, STATIONARY " refinement=isotropic theta-coarsen=0.2 loops=6"));
  const Mesh *mesh = last_mesh(loops);
  g_assert_cmpint(mesh->greatest_degree, >, 2);
  for (const Patch *patch = mesh->patches; patch < mesh->patches + mesh->n_patches; patch++)
    g_assert_true(patch->degree[0] == patch->degree[1] && patch->level[0] == patch->level[1]);
}

static void test_plans_fit_their_settings(void) {
  g_autoptr(Plan) plan = shake_plan(new_plan(ROUGH_PROBLEM, "max-degree=5"), 3);
  static const struct {
    const char *key, *value;
    int least, greatest;
  } changes[] = {{"theta-h", "0.3", 1, 5},   {"max-degree", "3", 1, 3},
                 {"degree", "4", 3, 5},      {"degree", "1", 1, 4},
                 {"degrees", "fixed", 2, 2}, {"estimator", "paper", 2, 2}};
  for (size_t k = 0; k < G_N_ELEMENTS(changes); k++) {
    Settings settings = plan->settings;
    g_assert_true(settings_parse(&settings, changes[k].key, changes[k].value, NULL));
    g_autoptr(Plan) revised = plan_revise(plan, plan->problem, &settings);
    g_assert_cmpint(plan_final_mesh(revised)->least_degree, ==, changes[k].least);
    g_assert_cmpint(plan_final_mesh(revised)->greatest_degree, ==, changes[k].greatest);
  }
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
  g_test_add_func("/degrees/enriched-identity", test_enriched_identity);
  g_test_add_func("/degrees/polynomials-are-exact", test_polynomials_are_exact);
  g_test_add_func("/degrees/equal-degrees-are-fixed", test_equal_degrees_are_fixed);
  g_test_add_func("/degrees/each-direction-chooses", test_each_direction_chooses);
  g_test_add_func("/degrees/jumps-are-cut", test_jumps_are_cut);
  g_test_add_func("/degrees/coarsening-lowers-degrees", test_coarsening_lowers_degrees);
  g_test_add_func("/degrees/isotropic-degrees-stay-so", test_isotropic_degrees_stay_so);
  g_test_add_func("/degrees/plans-fit-their-settings", test_plans_fit_their_settings);
  g_test_add_func("/degrees/stop-is-safe-at-a-corner", test_stop_is_safe_at_a_corner);
  g_test_add_func("/degrees/weights-keep-ten-digits", test_weights_keep_ten_digits);
  g_test_add_func("/degrees/brief-weight-keeps-ten-digits", test_brief_weight_keeps_ten_digits);
  g_test_add_func("/degrees/strong-stabilization-stays-stable",
                  test_strong_stabilization_stays_stable);
  g_test_add_func("/degrees/coarsening-does-not-undo-refining",
                  test_coarsening_does_not_undo_refining);
  g_test_add_func("/degrees/isotropic-overshoots-are-marked", test_isotropic_overshoots_are_marked);
  g_test_add_func("/degrees/stalled-run-ends", test_stalled_run_ends);
  return g_test_run();
}
