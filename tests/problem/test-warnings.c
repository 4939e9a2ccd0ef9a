// Input that is taken, but with a warning; and its near neighbours, which must get none.
#include "problem-checks.h"

#include <math.h>

#define SQUARE "[mesh]\nx = 0; 1\ny = 0; 1\n"
#define CHANNEL "[problem]\ndiffusion = 1\nreaction = 1\n[mesh]\nx = 0; 3.4; 10\ny = 0; 2\n"

// A NULL pattern stands for no warning.
static Problem *assert_notice(const char *head, const char *tail, const char *pattern) {
  g_autofree char *text = g_strconcat(head, tail, NULL);
  g_test_message("%s", tail);
  Problem *problem = parse_problem(text, NULL);
  if (!pattern || !problem->notice || !g_pattern_match_simple(pattern, problem->notice))
    g_assert_cmpstr(problem->notice, ==, pattern);
  return problem;
}

static Problem *mend(const Problem *problem) {
  ProblemChange changes[2];
  int n_changes = problem_list_grid_changes(problem, changes);
  Problem *mended = problem_change(problem, changes, n_changes, NULL, NULL);
  g_assert_cmpstr(mended->notice, ==, NULL);
  return mended;
}

static void test_where(void) {
  const struct {
    const char *where, *notice;
    double length; // once it is mended
  } cases[] = {
      {"y == 0 && 5 < x < 7", "*“a” covers all of x = 3.4 to 10 at y = 0*at x = 5; 7 would*", 2},
      {"y < 0.001 && x < 4", "*covers none of x = 3.4 to 10*at x = 4 would*", 4},
      {"x == 0 && y > 0.1", "*at y = 0.1 would*", 1.9},
      {"x == 0 || (y == 0 && x < 0.05)", "*at x = 0.05 would*", 2.05},
      {"x == 0 || (y == 2 && abs(x - 8) < 1e-6)", "*at x = 7.999999; 8.000001 would*", 2.000002},
      {"hypot(x, y) < 1.5", "*at x = 1.5 and y = 1.5 would*", 3},
      {"y == 0 && sin(x) > 0", "*at x = 3.14159265358*; 6.28318530717*; 9.4247779607*", 2 * G_PI},
      {"x < 2", "*at x = 2 would*", 6},
      {"x < 0.001", NULL, 2},
      {"x > 9.9", NULL, 2},
      {"x == 10", NULL, 2},
      {"y > 0.01", NULL, 14},
      {"x < 0.001 && y > 0.001", NULL, 2},
      {"y < 0.01 && x < 3.401", NULL, 3.4},
      {"abs(y - 2) < 1e-9 && x >= 3.4", NULL, 6.6},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(Problem) problem = assert_notice(
        CHANNEL "[boundary a]\nneumann = 1\nwhere = ", cases[i].where, cases[i].notice);
    g_autoptr(Problem) mended = mend(problem);
    g_assert_cmpfloat_with_epsilon(part_length(mended, "a"), cases[i].length, 1e-9);
  }
}

static void test_where_among_parts(void) {
  const char *head =
      CHANNEL "[boundary a]\nneumann = 1\nwhere = y == 0\n[boundary b]\nneumann = 2\n";
  problem_unref(assert_notice(head, "where = y == 2 || (y == 0 && x < 5)", NULL));
  g_autoptr(Problem) problem = assert_notice(
      head, "where = y == 2 && x < 8\n[boundary c]\nneumann = 3\nwhere = x > 9", "*“b”*\n*“c”*");
  // The warnings and their remedy outlast changes that leave the geometry alone.
  const ProblemChange changes[] = {{"goal", "weight", "x"}, {"problem", "source", "1"}};
  for (size_t i = 0; i < G_N_ELEMENTS(changes); i++) {
    g_autoptr(Problem) changed = problem_change(problem, &changes[i], 1, NULL, NULL);
    g_assert_cmpstr(changed->notice, ==, problem->notice);
    g_autoptr(Problem) mended = mend(changed);
    g_assert_cmpstr(problem_get_value(mended, "mesh", "x"), ==, "0; 3.4; 8; 9; 10");
  }
  g_autoptr(GError) error = NULL;
  g_assert_null(
      try_problem(CHANNEL "[boundary a]\nneumann = 1\nwhere = y == 0 && 5 < x < 6", NULL, &error));
  assert_input_error(error, "*no edge*Grid lines at x = 5; 6 would*");
  problem_unref(assert_notice("[problem]\ndiffusion = 1\n[mesh]\nvertices = 0 0; 4 4; 3 5; -1 1\n"
                              "quads = 0 1 2 3\n[boundary a]\ndirichlet = 0\n",
                              "where = abs(x - y) < 1e-6 && x > 1", "*Vertices at (1, 1) would*"));
}

static void test_remove(void) {
  const char *head =
      "[problem]\ndiffusion = 1\nreaction = 1\n[mesh]\nx = 0; 1; 2; 3\ny = 0; 1; 2; 3\n"
      "remove = ";
  const struct {
    const char *remove, *notice;
    double area; // once it is mended
  } cases[] = {
      {"1.2 < x < 2.1 && 1 < y < 1.75", "*x = 1.2; 2.1 and y = 1.75 would*", 9 - 0.9 * 0.75},
      {"max(x, y) < 1 || (2.1 < x < 2.101 && 2.2 < y < 2.3)", "*x = 2.1; 2.101 and y = 2.2; 2.3*",
       8 - 1e-4},
      {"abs(x - 1.5) < 0.501 && abs(y - 1.5) <= 0.5", NULL, 8},
      {"x == 1.5 && y == 1.5", NULL, 8},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(Problem) problem = assert_notice(head, cases[i].remove, cases[i].notice);
    g_autoptr(Problem) mended = mend(problem);
    g_assert_cmpfloat_with_epsilon(domain_area(mended), cases[i].area, 1e-9);
  }
  const char *const others[] = {"hypot(x - 1.5, y - 1.5) < 0.5", "x + y < 1.2"};
  for (size_t i = 0; i < G_N_ELEMENTS(others); i++) {
    g_autoptr(Problem) problem =
        assert_notice(head, others[i], "“remove” changes*round or slanted*");
    g_assert_cmpint(problem_list_grid_changes(problem, (ProblemChange[2]){0}), ==, 0);
  }
}

static void test_inflow(void) {
  const char *head =
      SQUARE "[boundary a]\nwhere = x == 1\ndirichlet = 1\n[problem]\ndiffusion = 0.01\n";
  const char *const cases[][2] = {
      {"convection-x = 1", "Flow enters at (0, *"},
      {"convection-x = -1\nconvection-y = -0.1", "Flow enters at (*, 1)*"},
      {"convection-x = y - 0.5\n[boundary b]\nneumann = 0", "Flow enters at (0, 0.9*"},
      {"convection-x = t - 0.5\nend-time = 1", "Flow enters at (0, *"},
      {"convection-x = -1", NULL},
      {"convection-x = sin(pi*x)*cos(pi*y)\nconvection-y = -cos(pi*x)*sin(pi*y)", NULL},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(Problem) problem = assert_notice(head, cases[i][0], cases[i][1]);
    g_autoptr(Problem) changed = problem_with_point_goal(problem, (Point){0.5, 0.5}, 0, NULL);
    g_assert_cmpint(changed->doubts.has_open_inflow, ==, cases[i][1] != NULL);
  }
}

static void test_jumps_of_exact(void) {
  const char *const cases[][2] = {
      {"diffusion = if(x < 0.5, 1, 10)\nexact = x", "The flux*at (0.5, *"},
      {"diffusion = if(x + y < 0.77, 1e-9, 1.02e-9)\nexact = 300 + x", "The flux*"},
      {"diffusion = 1 + (hypot(x - 0.3, y - 0.4) < 1e-4)\nexact = y", "The flux*"},
      {"diffusion = 1e-6\nexact = abs(y - 0.3)", "The flux*, 0.3)*"},
      {"diffusion = 1\nexact = min(x, 0.5)", "The flux*(0.5, *"},
      {"diffusion = 1\nexact = abs(x - 0.5)", "The flux*(0.5, *"},
      {"diffusion = 1\nexact = sqrt((x - 0.3)^2)", "The flux*"},
      {"diffusion = 1\nexact = max(x - t, 0)\nend-time = 1", "The flux*"},
      {"diffusion = 1\nexact = x + 0.01*(y > 0.6)", "“exact” jumps at (*, 0.6)*"},
      {"diffusion = 1\nexact = atan2(y - 0.4, x - 0.5)", "“exact” jumps at (*, 0.4)*"},
      {"diffusion = 1\nexact = x*(0.3 < t < 0.301)\nend-time = 1", "“exact” jumps at t = 0.3,*"},
      {"diffusion = if(x < 0.5, 1, 1e12)\nexact = y", NULL},
      {"diffusion = if(x < 0.5, 1, 10)\nexact = y + (x - 0.5)/eps", NULL},
      {"diffusion = if(x + y < 1, 1, 1e6)\nexact = x - y + (x + y - 1)/eps", NULL},
      {"diffusion = if(hypot(x, y) < 0.6, 1, 1e3)\nexact = (x^2 + y^2 - 0.36)/eps", NULL},
      {"diffusion = 1\nexact = max(x - 0.3, 0)^2", NULL},
      {"diffusion = 1\nexact = if(x < 0.3, 0, exp(-1e-6/(x - 0.3)))", NULL},
      {"diffusion = 1\nexact = hypot(x - 0.5, y - 0.5)", NULL},
      {"diffusion = 1\nexact = abs(x) + min(y, 1) + sqrt(x*y)", NULL},
      {"diffusion = 1\nexact = x*abs(t - 0.3)\nend-time = 1", NULL},
      {"diffusion = 1 + (t > 0.5)\nexact = x\nend-time = 1", NULL},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(Problem) problem = assert_notice(SQUARE "[problem]\n", cases[i][0], cases[i][1]);
    g_assert_cmpint(problem->doubts.exact_misfits, ==, cases[i][1] != NULL);
  }
}

static void test_slashes(void) {
  const char *head = "[parameters]\nk = 2\n" SQUARE "[problem]\ndiffusion = k\nreaction = 1\n";
  const char *const cases[][2] = {
      {"source = 4*x//2", "case.ini:9: source: “//” begins a comment, so “2” is left out*"},
      {"source = 4*x // 2 + y  # half", "*“//”*"},
      {"source = 4*x//k", "*“//”*"},
      {"bounds = 0;\n 3//2", "*“//”*"},
      {"source = 4*x // in W/m^2", NULL},
      {"source = 4*x // 2 heaters", NULL},
      {"source = 4*x // k", NULL},
      {"source = 4*x # 2", NULL},
      {"title = 4//2", NULL},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++)
    problem_unref(assert_notice(head, cases[i][0], cases[i][1]));
}

static void test_lost_product(void) {
  const char *head = SQUARE "[problem]\ndiffusion = 1e-3\nreaction = 1\n";
  const char *const cases[][2] = {
      {"source = 2*exp(-1/eps)*exp(x/eps)", "In “source” one factor underflows*"},
      {"source = exp(x/eps)*exp(-1/eps)*y", "In “source” one factor underflows*"},
      {"source = exp((x - 1)/eps) - x*exp(-1/eps)", NULL},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++)
    problem_unref(assert_notice(head, cases[i][0], cases[i][1]));
}

static void test_initial_limit(void) {
  const char *head = SQUARE "[problem]\ndiffusion = 0.01\nend-time = 0.5\nexact = ";
  const struct {
    const char *exact;
    double x, at_x, beyond;
  } cases[] = {
      {"erfc(x/(2*sqrt(eps*t)))", 0, 1, 0},
      {"erf((x - 0.25)/sqrt(4*eps*t))", 0.25, 0, 1},
      {"exp(-(x + 1)^2/t)/sqrt(t) + 2", 0, 2, 2},
      {"sin(x*t)/t", 0.5, 0.5, 0.501},
      {"2*x + t", 0, 0, 0.002},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(Problem) problem = assert_notice(head, cases[i].exact, NULL);
    const Formula *initial = problem->equation->materials->data[DATUM_INITIAL];
    double x = cases[i].x;
    g_assert_cmpfloat_with_epsilon(formula_evaluate(initial, x, 0, 0), cases[i].at_x, 1e-15);
    g_assert_cmpfloat_with_epsilon(formula_evaluate(initial, x + 1e-3, 0, 0), cases[i].beyond,
                                   1e-15);
  }
  const char *const without[] = {"exp(-((x - 0.3)^2 + y^2)/(4*eps*t))/t", "(1 - exp(-t))/t"};
  for (size_t i = 0; i < G_N_ELEMENTS(without); i++) {
    g_autofree char *text = g_strconcat(head, without[i], NULL);
    g_autoptr(GError) error = NULL;
    g_assert_null(try_problem(text, NULL, &error));
    assert_input_error(error, "case.ini:7: exact: *no finite limit*");
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/warnings/where", test_where);
  g_test_add_func("/warnings/where-among-parts", test_where_among_parts);
  g_test_add_func("/warnings/remove", test_remove);
  g_test_add_func("/warnings/inflow", test_inflow);
  g_test_add_func("/warnings/jumps-of-exact", test_jumps_of_exact);
  g_test_add_func("/warnings/slashes", test_slashes);
  g_test_add_func("/warnings/lost-product", test_lost_product);
  g_test_add_func("/warnings/initial-limit", test_initial_limit);
  return g_test_run();
}
