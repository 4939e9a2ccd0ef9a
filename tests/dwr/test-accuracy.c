#include "runs.h"

#include <math.h>

// From an independent implementation of the same method.
static void test_fixed_meshes(void) {
#define SHORT "problem.end-time=4 slabs=20 "
#define SMOOTH "problem.diffusion=1e-2 "
  static const struct {
    const char *problem, *options;
    int n_space;
    double value;
  } cases[] = {
      {"hemker", "mesh.refine=1 degree=1", 196, 4.376565},
      {"hemker", "mesh.refine=1 degree=2", 712, 11.147683},
      {"hemker", "mesh.refine=1 degree=3", 1548, 12.903257},
      {"hemker-square", "problem.end-time= degree=1", 160, 0.961805},
      {"hemker-square", "problem.end-time= degree=2", 576, 0.894447},
      {"hemker-square", "problem.end-time= degree=3", 1248, 0.815935},
      {"hemker-square", SHORT "degree=1 time-degree=0", 160, 0.714757},
      {"hemker-square", SHORT "degree=1 time-degree=1", 160, 0.748419},
      {"hemker-square", SHORT "degree=2 time-degree=0", 576, 0.757076},
      {"hemker-square", SHORT "degree=2 time-degree=1", 576, 0.875588},
      {"hemker-square", SHORT "degree=2 time-degree=2", 576, 0.875875},
      {"interior-layer-structured", SMOOTH "degree=1 time-degree=0", 81, 1.666024e-2},
      {"interior-layer-structured", SMOOTH "degree=2 time-degree=1", 289, 8.059304e-4},
      {"interior-layer", SMOOTH "degree=1 time-degree=0", 53, 1.667477e-2},
      {"interior-layer", SMOOTH "degree=2 time-degree=1", 185, 6.064341e-4},
  };
  for (size_t k = 0; k < G_N_ELEMENTS(cases); k++) {
    g_autoptr(Loop) loop = solve(new_plan(cases[k].problem, "%s", cases[k].options));
    bool is_error = loop->plan->problem->goal.kind == GOAL_L2_ERROR;
    double value = is_error ? loop->measures.error : loop->measures.goal;
    g_test_message("%s %s: %.1e", cases[k].problem, cases[k].options, value / cases[k].value - 1);
    g_assert_cmpint(loop->measures.n_space, ==, cases[k].n_space);
    g_assert_cmpfloat_with_epsilon(value / cases[k].value, 1, 1e-4);
  }
}

static void test_first_rows_of_the_paper(void) {
  static const char *const names[] = {"interior-layer", "interior-layer-structured", "hemker",
                                      "hemker-square"};
  static const int counts[] = {53, 81, 414, 576};
  for (size_t k = 0; k < G_N_ELEMENTS(names); k++) {
    g_autoptr(Plan) plan = new_plan(names[k], "paper");
    g_assert_cmpint(plan_count_space(plan), ==, counts[k]);
  }
}

#define GENERAL_PROBLEM                                                                            \
  "[problem]\ndiffusion = 0.02 + 0.01*x\nconvection-x = 1 + y\nconvection-y = 0.5 - x\n"           \
  "reaction = 1\nend-time = 1\nexact = 0\n" RING_MESH

static void test_polynomials_are_exact(void) {
  for (int k = 0; k < 24; k++) {
    int p = 1 + k % 4, r = k / 4 % 3;
    g_autoptr(Loop) loop = solve(shake_plan(
        new_plan(GENERAL_PROBLEM,
                 "degrees=fixed degree=%d time-degree=%d slabs=1 estimator=%s stabilization=%s "
                 "problem.exact=(1+t)^%d*(x-2*y)^%d+y problem.convection-y=%s",
                 p, r, k % 2 || p > 2 ? "paper" : "enriched",
                 k % 3 ? "streamline" : "area delta0=0.02", r, p, k < 12 ? "0.5-x" : "x*cos(3*t)"),
        k));
    g_assert_cmpfloat(loop->measures.error, <, 1e-10);
    g_assert_cmpfloat(fabs(loop->measures.eta), <, 1e-9);
  }
}

static double measure_order(Plan *coarse_plan, Plan *fine_plan) {
  g_autoptr(Loop) coarse = solve(coarse_plan);
  g_autoptr(Loop) fine = solve(fine_plan);
  return log2(fabs(coarse->measures.error / fine->measures.error));
}

static void test_order_in_space(void) {
#define IN_SPACE                                                                                   \
  "problem.end-time= problem.diffusion=1 problem.exact=sin(2*x+y)*exp(y) degree=%d mesh.refine=%d"
  for (int p = 1; p <= 4; p++)
    g_assert_cmpfloat_with_epsilon(measure_order(new_plan(GENERAL_PROBLEM, IN_SPACE, p, 1),
                                                 new_plan(GENERAL_PROBLEM, IN_SPACE, p, 2)),
                                   p + 1, 0.15);
}

static void test_order_in_time(void) {
#define IN_TIME "problem.exact=sin(3*t)*(x+y) degree=1 time-degree=%d slabs=%d problem.reaction=%s"
  for (int k = 0; k < 6; k++) {
    const char *reaction = k < 3 ? "1" : "1+t^2";
    g_assert_cmpfloat_with_epsilon(
        measure_order(new_plan(GENERAL_PROBLEM, IN_TIME, k % 3, 16, reaction),
                      new_plan(GENERAL_PROBLEM, IN_TIME, k % 3, 32, reaction)),
        k % 3 + 1, 0.15);
  }
}

// A travelling wave does not separate into g(t)·h(x,y), until it is written out.
static void test_separation_changes_nothing(void) {
  g_autoptr(Loop) whole = solve(new_plan(GENERAL_PROBLEM, "problem.exact=sin(hypot(x+2-t,0))"));
  g_autoptr(Loop) parts =
      solve(new_plan(GENERAL_PROBLEM, "problem.exact=sin(x+2)*cos(t)-cos(x+2)*sin(t)"));
  g_assert_null(formula_separate(whole->plan->problem->equation->exact, 8));
  g_assert_cmpfloat_with_epsilon(whole->measures.error / parts->measures.error, 1, 1e-5);
  g_assert_cmpfloat_with_epsilon(whole->measures.eta / parts->measures.eta, 1, 1e-5);
}

// No heat leaves, so ∫u at the end is what the source gave.
static void test_pulses_count_fully(void) {
  static const char *const pulses[] = {"t>0.31&&t<0.43",
                                       "0.12*exp(-((t-0.4)/0.004)^2)/sqrt(pi)/0.004"};
  for (int k = 0; k < 2; k++) {
    g_autoptr(Loop) loop =
        solve(new_plan("[problem]\ndiffusion = 1\nend-time = 1\n[mesh]\nx = 0; 1\ny = 0; 1\n",
                       "slabs=2 time-degree=%d problem.source=2*x*(%s)", k, pulses[k]));
    g_assert_cmpfloat_with_epsilon(loop->measures.goal, 0.12, 1e-8);
  }
}

static void test_jumps_at_the_boundary_and_in_the_goal(void) {
  static const char *const variants[] = {
      "boundary:left.neumann=(0.3<t<0.32)*(y<0.3)",
      "problem.initial=0.3 goal.when=integrated goal.weight=0.3<t<0.32"};
  for (int k = 0; k < 2; k++) {
    g_autoptr(Loop) loop =
        solve(new_plan("[problem]\ndiffusion = 1\nend-time = 1\n[mesh]\nx = 0; 1\ny = 0; 1\n"
                       "[boundary left]\nwhere = x < 0.1\nneumann = 0\n",
                       "%s", variants[k]));
    g_assert_cmpfloat_with_epsilon(loop->measures.goal, 0.3 * 0.02, 1e-9);
  }
}

// No Gauss point of the first two meshes meets this source.
static void test_hidden_data_are_sought(void) {
  g_autoptr(GPtrArray) loops =
      run(new_plan("[problem]\ndiffusion = 1\nreaction = 1\nsource = 1e4*(hypot(x - 0.4, y - 0.45) "
                   "< 0.01)\n[mesh]\nx = 0; 1\ny = 0; 1\n",
                   "tolerance=0.05"));
  g_assert_cmpfloat_with_epsilon(measures_at(loops, 1)->goal, M_PI, 0.1);
  g_assert_cmpfloat_with_epsilon(measures_at(loops, -1)->goal, M_PI, 0.1);
}

static void test_factors_that_overflow(void) {
  g_autoptr(Loop) loop =
      solve(new_plan(GENERAL_PROBLEM, "problem.exact=1+exp(900*(x-t-3))+exp(-800*(t+x+3))"));
  g_assert_cmpfloat(loop->measures.error, <, 1e-12);
  g_autoptr(Loop) far = solve(new_plan(GENERAL_PROBLEM, "problem.exact=1+exp(800*x+800*t-2000)"));
  g_assert_cmpfloat(far->measures.error, <, 1e-12);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/accuracy/fixed-meshes", test_fixed_meshes);
  g_test_add_func("/accuracy/first-rows-of-the-paper", test_first_rows_of_the_paper);
  g_test_add_func("/accuracy/polynomials-are-exact", test_polynomials_are_exact);
  g_test_add_func("/accuracy/order-in-space", test_order_in_space);
  g_test_add_func("/accuracy/order-in-time", test_order_in_time);
  g_test_add_func("/accuracy/separation-changes-nothing", test_separation_changes_nothing);
  g_test_add_func("/accuracy/pulses-count-fully", test_pulses_count_fully);
  g_test_add_func("/accuracy/factors-that-overflow", test_factors_that_overflow);
  g_test_add_func("/accuracy/jumps-at-the-boundary-and-in-the-goal",
                  test_jumps_at_the_boundary_and_in_the_goal);
  g_test_add_func("/accuracy/hidden-data-are-sought", test_hidden_data_are_sought);
  return g_test_run();
}
