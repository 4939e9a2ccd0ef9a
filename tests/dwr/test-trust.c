// Problems on which samples or round-off could give a wrong number with confidence.
#include "doubts.h"
#include "errors.h"
#include "runs.h"

#include <math.h>

#define SQUARE "[mesh]\nx = 0; 1\ny = 0; 1\n"

static StopReason reason_of(const GPtrArray *loops) {
  return stopping_reason((Loop **)loops->pdata, (int)loops->len);
}

static void assert_reaches(const char *problem, double tolerance, double answer) {
  g_autoptr(GPtrArray) loops = run(new_plan(problem, "loops=60 tolerance=%g", tolerance));
  g_test_message("%s%u loops", problem, loops->len);
  g_assert_cmpint(reason_of(loops), ==, STOP_TOLERANCE);
  g_assert_cmpfloat_with_epsilon(measures_at(loops, -1)->goal, answer, tolerance);
}

static void assert_round_off(Plan *plan, const char *pattern) {
  g_autoptr(GPtrArray) loops = run(plan);
  g_assert_cmpint(reason_of(loops), ==, STOP_ROUND_OFF);
  g_autofree char *text = stopping_describe(STOP_ROUND_OFF, (Loop **)loops->pdata, (int)loops->len);
  g_test_message("%s", text);
  g_assert_true(g_pattern_match_simple(pattern, text));
}

static void test_forgotten_inlet(void) {
  static const char problem[] = "[problem]\ndiffusion = 1e-2\nconvection-x = 1\n" SQUARE
                                "refine = 3\n[boundary outlet]\nwhere = x == 1\ndirichlet = 1\n";
  assert_round_off(new_plan(problem, "tolerance=1e-6"),
                   "*ruined by round-off*flow enters at x = 0*");
  assert_round_off(new_plan(problem, "loops=3"), "*ruined by round-off*");
}

static void test_more_digits_than_there_are(void) {
  assert_round_off(new_plan("[problem]\ndiffusion = 1\nsource = 1\n" SQUARE
                            "[boundary left]\nwhere = x == 0\ndirichlet = 1\n",
                            "tolerance=1e-20"),
                   "*cannot be reached*round-off*more digits*");
}

#define FILM                                                                                       \
  "[problem]\ndiffusion = 1e-4\nend-time = 3600\ninitial = 300\n"                                  \
  "[mesh]\nx = 0; 0.01\ny = 0; 1e-7\n[goal]\nweight = 1e9\n"

static void test_insulated_film(void) {
  g_autoptr(GPtrArray) loops = run(new_plan(FILM, "loops=4"));
  for (int k = 0; k < 4; k++) {
    g_assert_cmpfloat_with_epsilon(measures_at(loops, k)->goal, 300, 1e-9);
    g_assert_cmpint(measures_at(loops, k)->n_total, ==, measures_at(loops, 0)->n_total);
  }
  g_autoptr(Loop) heated =
      solve(new_plan(FILM, "problem.source=0.01 problem.initial=300+1e8*y mesh.refine=1"));
  g_assert_cmpfloat_with_epsilon(heated->measures.goal, 341, 1e-6);
}

static void test_high_contrast_and_tiny_reaction(void) {
  assert_reaches("[problem]\ndiffusion = if(x < 0.5, 1, 1e12)\n[mesh]\nx = 0; 0.5; 1\ny = 0; 1\n"
                 "refine = 1\n[boundary cold]\nwhere = x == 0\ndirichlet = 0\n"
                 "[boundary heated]\nwhere = x == 1\nneumann = 1\n",
                 1e-8, 0.375);
  assert_reaches(
      "[problem]\ndiffusion = 1\nreaction = 1e-11\nsource = 1e-11*(1 + cos(pi*x))\n" SQUARE, 1e-8,
      1);
}

// Without refinement of the solve, the estimate must cover what is lost.
static void test_round_off_is_estimated(void) {
  g_autoptr(Loop) loop = solve(
      new_plan("[problem]\ndiffusion = 1\nreaction = 1e-4\nsource = 1e-4\n" SQUARE "refine = 2\n",
               "degree=3"));
  g_assert_cmpfloat(fabs(loop->measures.goal - 1), <=, 2 * loop->measures.eta_round);
  g_assert_cmpfloat(loop->measures.eta_round, <, 1e-7);
}

static void test_pulses_in_time(void) {
  assert_reaches("[problem]\ndiffusion = 1e-3\nconvection-x = 0.01\nend-time = 1000\n" SQUARE
                 "[boundary inlet]\nwhere = x == 0\ndirichlet = 300 < t < 305\n"
                 "[goal]\nwhen = integrated\n",
                 1e-3, 5);
#define IN_A_BOX "[problem]\ndiffusion = 1\nend-time = 1\n"
  assert_reaches(IN_A_BOX "source = 1e4*(0.3 < t < 0.3001)\n" SQUARE, 1e-6, 1);
  assert_reaches(IN_A_BOX "source = 1e3*(0.3 < t && t < 0.301 && x < 0.5)\n" SQUARE, 1e-3, 0.5);
  assert_reaches(IN_A_BOX "initial = 1\nreaction = 1e3*max(0, 1 - abs(t - 0.3)/1e-3)\n" SQUARE,
                 1e-3, exp(-1));
  assert_reaches(IN_A_BOX "initial = 2\n" SQUARE
                          "[goal]\nwhen = integrated\nweight = exp(-((t - 0.3)/1e-5)^2)/1e-5\n",
                 1e-6, 2 * sqrt(M_PI));
}

static void test_spots_in_space(void) {
#define DECAYING "[problem]\ndiffusion = 1\nreaction = 1\n"
  assert_reaches(DECAYING "source = x + 1e6*exp(-((x - 0.37)^2 + (y - 0.61)^2)/1e-6)\n" SQUARE,
                 1e-4, 0.5 + M_PI);
  assert_reaches(DECAYING "source = 1\n" SQUARE
                          "[goal]\nweight = 1e6*(hypot(x - 0.37, y - 0.61) < 1e-3)\n",
                 1e-3, M_PI);
  assert_reaches(DECAYING SQUARE
                 "[boundary floor]\nwhere = y == 0\nneumann = 1e5*(0.3 < x < 0.30001)\n",
                 1e-6, 1);
  assert_reaches(
      "[problem]\ndiffusion = 1e-2\nend-time = 1\ninitial = 100*(0.3 < x < 0.31)\n" SQUARE, 1e-3,
      1);
  // A thin skin that holds nine tenths of the resistance.
  assert_reaches("[problem]\ndiffusion = if(0.3 < x < 0.3009, 1e-4, 1)\n" SQUARE
                 "[boundary left]\nwhere = x == 0\ndirichlet = 0\n"
                 "[boundary right]\nwhere = x == 1\nneumann = 1\n",
                 1e-2, 0.5 + 9999 * 0.0009 * (1 - 0.30045));
}

// A jump along grid lines or at the end of a slab is resolved as it is, even in slanted cells.
static void test_aligned_jumps_cost_nothing(void) {
  g_autoptr(Loop) loop = solve(new_plan(
      "[problem]\ndiffusion = if(x < 1 + y/2, 1, 1e6)\nsource = (x < 1 + y/2)*(t > 0.25)\n"
      "end-time = 1\n[mesh]\nvertices = 0 0; 1 0; 2 0; 0 1; 1.5 1; 2 1\nquads = 0 1 4 3; 1 2 5 4\n"
      "[boundary all]\ndirichlet = t > 0.5\n",
      "mesh.refine=1"));
  g_assert_cmpfloat(loop->measures.unresolved_h + loop->measures.unresolved_tau, ==, 0);
  g_assert_cmpfloat(loop->measures.eta_absolute, >, 0);
}

static void test_warnings(void) {
  static const char *const cases[][2] = {
      {"delta0=0", "δ₀ is too small*"},
      {"delta0=0.5", NULL},
      {"problem.diffusion=1 problem.source=0 boundary:all.dirichlet=abs(x-0.3)<1e-3", "*a pulse*"},
  };
  for (size_t k = 0; k < G_N_ELEMENTS(cases); k++) {
    g_autoptr(Loop) loop =
        solve(new_plan("[problem]\ndiffusion = 1e-12\nconvection-x = 1\nsource = "
                       "1\n" SQUARE "[boundary all]\ndirichlet = 0\n",
                       "%s", cases[k][0]));
    g_autofree char *warning = loop_warning(loop);
    g_assert_true(cases[k][1] ? warning && g_pattern_match_simple(cases[k][1], warning) : !warning);
  }
}

// u = 1 up to a wire at x = 1, and falls to 0 beyond; on any mesh, with the wire hanging or not.
static void test_inner_dirichlet_curve(void) {
  for (int seed = 0; seed < 6; seed++) {
    Plan *plan = new_plan("[problem]\ndiffusion = 1\n[mesh]\nx = 0; 1; 2\ny = 0; 1\n"
                          "[boundary hot]\nwhere = x == 0\ndirichlet = 1\n"
                          "[boundary cold]\nwhere = x == 2\ndirichlet = 0\n",
                          "degree=%d", 1 + seed % 3);
    Equation *equation = plan->problem->equation;
    for (int edge = 0; edge < equation->coarse->n_edges; edge++)
      if (equation->coarse->edges[edge].cells[1] >= 0)
        equation->edge_parts[edge] = 0;
    g_autoptr(Loop) loop = solve(shake_plan(plan, seed));
    g_assert_cmpfloat_with_epsilon(loop->measures.goal, 1.5, 1e-12);
    g_assert_cmpfloat(loop->measures.eta_absolute, <, 1e-12);
  }
}

static void test_overflow_is_named(void) {
  g_autoptr(Plan) plan =
      new_plan("hemker", "mesh.refine=3 problem.source=exp(1e6*max(0,0.03-abs(x-7.1)))");
  g_autoptr(Solver) solver = solver_new(1);
  g_autoptr(GError) error = NULL;
  g_assert_null(solver_solve(solver, plan, NULL, &error));
  g_assert_error(error, ANI_ERROR, ANI_ERROR_INPUT);
  g_assert_true(g_pattern_match_simple("*source*overflows*x = 7.*", error->message));
}

// At these places and tolerances the primal and the dual problem agree by chance. The answers are
// from the series of tools/sweep_families.py.
static void test_boundary_values_between_samples(void) {
  assert_reaches("[problem]\ndiffusion = 1\n" SQUARE "[boundary spot]\nwhere = x == 0\n"
                 "dirichlet = max(0, 1 - abs(y - 0.5442)/0.000935)\n"
                 "[boundary rest]\ndirichlet = 0\n[goal]\nweight = sin(pi*y)\n",
                 2.3e-9, 2.703350887064e-04);
  assert_reaches(
      "[problem]\ndiffusion = 0.121\nconvection-y = 1\nreaction = 1.6865\nend-time = 20\n"
      "[mesh]\nx = 0; 1\ny = 0; 0.5; 1\n[goal]\nwhen = integrated\n"
      "[boundary inlet]\nwhere = y == 0\ndirichlet = exp(-((t - 3.915)/0.000865)^2)\n",
      2.1e-8, 8.190272847904e-4);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/trust/forgotten-inlet", test_forgotten_inlet);
  g_test_add_func("/trust/more-digits-than-there-are", test_more_digits_than_there_are);
  g_test_add_func("/trust/insulated-film", test_insulated_film);
  g_test_add_func("/trust/high-contrast-and-tiny-reaction", test_high_contrast_and_tiny_reaction);
  g_test_add_func("/trust/round-off-is-estimated", test_round_off_is_estimated);
  g_test_add_func("/trust/pulses-in-time", test_pulses_in_time);
  g_test_add_func("/trust/spots-in-space", test_spots_in_space);
  g_test_add_func("/trust/aligned-jumps-cost-nothing", test_aligned_jumps_cost_nothing);
  g_test_add_func("/trust/warnings", test_warnings);
  g_test_add_func("/trust/inner-dirichlet-curve", test_inner_dirichlet_curve);
  g_test_add_func("/trust/overflow-is-named", test_overflow_is_named);
  g_test_add_func("/trust/boundary-values-between-samples", test_boundary_values_between_samples);
  return g_test_run();
}
