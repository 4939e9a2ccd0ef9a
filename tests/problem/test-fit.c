// Changes to which the rest of a problem is fitted.
#include "fit.h"
#include "problem-checks.h"

#include <math.h>

#define CHANNEL                                                                                    \
  "[problem]\ndiffusion = 0.1\nconvection-x = 1 - (y/3)^2\n[mesh]\nx = 0; 1; 2; 8\ny = 0; 2\n"     \
  "[boundary heater]\nwhere = y > 1.999 && 1 < x < 2\ndirichlet = 1\n"                             \
  "[boundary inlet]\nwhere = x < 0.001\ndirichlet = 0\n"                                           \
  "[boundary outlet]\nwhere = x > 7.999\nneumann = 0\n"                                            \
  "[goal]\nkind = flux\nboundary = heater\n[cut Outlet]\nline = 8 0; 8 2\n"

static void change(Problem **problem, const char *group, const char *key, const char *value) {
  g_autoptr(GError) error = NULL;
  g_autoptr(Problem) before = *problem;
  *problem = fit_change(before, &(ProblemChange){group, key, value}, 1, NULL, &error);
  g_assert_no_error(error);
  assert_reads_back(*problem);
}

static guint count_misfits(const Problem *problem) {
  g_autoptr(GArray) misfits = fit_list_misfits(problem);
  return misfits->len;
}

static void test_conditions_follow_their_edges(void) {
  g_autoptr(Problem) problem = parse_problem(CHANNEL, NULL);
  change(&problem, "mesh", "x", "-1; 1; 3; 12");
  change(&problem, "mesh", "y", "0; 1.5");
  g_assert_null(problem->notice);
  g_assert_cmpfloat_with_epsilon(part_length(problem, "heater"), 2, 1e-9);
  g_assert_cmpfloat_with_epsilon(part_length(problem, "inlet"), 1.5, 1e-9);
  g_assert_cmpfloat_with_epsilon(part_length(problem, "outlet"), 1.5, 1e-9);
  change(&problem, "mesh", "x", "-1; 0; 1; 2; 3; 12");
  g_assert_cmpfloat_with_epsilon(part_length(problem, "heater"), 2, 1e-9);
}

static void test_what_does_not_fit_waits_and_comes_back(void) {
  g_autoptr(Problem) original = open_problem("hemker-square");
  g_autoptr(Problem) problem = problem_ref(original);
  change(&problem, "mesh", "y", "4; 5");
  g_assert_nonnull(strstr(problem->notice, "remove, boundary column, goal"));
  g_assert_cmpuint(problem->cuts->len + problem->regions->len, ==, 0);
  g_autofree char *text = problem_to_text(problem);
  g_autoptr(Problem) reopened = parse_problem(text, NULL);
  change(&reopened, "mesh", "y", "-3; -1; 1; 3");
  g_assert_null(reopened->notice);
  g_assert_cmpuint(count_misfits(reopened), ==, 0);
  g_assert_cmpfloat_with_epsilon(part_length(reopened, "column"), 8, 1e-9);
  g_assert_cmpfloat(reopened->goal.centre.x, ==, 4);
  g_assert_cmpuint(reopened->cuts->len, ==, original->cuts->len);
}

static void test_a_part_stands_in_while_it_is_needed(void) {
  g_autoptr(Problem) problem = parse_problem(CHANNEL, NULL);
  change(&problem, "boundary heater", NULL, NULL);
  g_assert_cmpuint(count_misfits(problem), ==, 1);
  change(&problem, "mesh", "periodic", "x");
  g_assert_cmpfloat_with_epsilon(part_length(problem, "stand-in"), 16, 1e-9);
  change(&problem, "mesh", "periodic", NULL);
  g_assert_cmpint(problem->equation->n_parts, ==, 2);
  g_assert_cmpfloat_with_epsilon(part_length(problem, "inlet"), 2, 1e-9);
}

static void test_a_faulty_change_is_refused(void) {
  g_autoptr(Problem) problem = parse_problem(CHANNEL, NULL);
  change(&problem, "hole a", "circle", "4 1 0.5");
  const ProblemChange changes[] = {{"boundary inlet", "where", "x < -5"},
                                   {"hole b", "circle", "4.5 1 0.5"},
                                   {"boundary inlet", FIT_NAME, "outlet"},
                                   {"problem", "convection-x", "1 +"}};
  for (gsize i = 0; i < G_N_ELEMENTS(changes); i++) {
    g_autoptr(GError) error = NULL;
    g_assert_null(fit_change(problem, &changes[i], 1, NULL, &error));
    assert_input_error(error, "*");
  }
}

static void test_names_are_followed(void) {
  g_autoptr(Problem) problem = open_problem("cylinder");
  change(&problem, "hole cylinder", FIT_NAME, "rod");
  change(&problem, "boundary wall", FIT_NAME, "skin");
  g_assert_cmpstr(problem_get_value(problem, "boundary skin", "tag"), ==, "rod");
  g_assert_cmpstr(problem_get_value(problem, "goal", "boundary"), ==, "skin");
}

// Through a cross-section, with what a hole covers left out.
static double find_discharge(const Equation *equation, double x) {
  enum {
    STEPS = 20000,
  };
  double sum = 0;
  for (int k = 0; k < STEPS; k++) {
    double y = 2 * (k + 0.5) / STEPS;
    double speed = equation_evaluate(equation, DATUM_CONVECTION_X, (Point){x, y}, 0);
    sum += isnan(speed) ? 0 : speed * equation_measure(equation, y) * 2 / STEPS;
  }
  return sum;
}

static void assert_goes_round(const Problem *problem) {
  const Equation *equation = problem->equation;
  g_assert_null(problem->notice);
  g_assert_false(problem_part_flow(problem, -1).leaves);
  Formula *const *data = equation->materials[0].data;
  g_autoptr(Formula) along = formula_derivative(data[DATUM_CONVECTION_X], FORMULA_X);
  g_autoptr(Formula) across = formula_derivative(data[DATUM_CONVECTION_Y], FORMULA_Y);
  for (int k = 0; k < 12; k++) {
    double x = 2.63 + 0.41 * k, y = 1.71;
    g_assert_cmpfloat_with_epsilon(find_discharge(equation, x), find_discharge(equation, 0), 1e-5);
    double spread =
        equation->axisymmetric ? formula_evaluate(data[DATUM_CONVECTION_Y], x, y, 0) / y : 0;
    g_assert_cmpfloat_with_epsilon(
        formula_evaluate(along, x, y, 0) + formula_evaluate(across, x, y, 0) + spread, 0, 1e-11);
  }
}

static void test_the_flow_goes_round_holes(void) {
  g_autoptr(Problem) problem = parse_problem(CHANNEL, NULL);
  change(&problem, "hole rod", "circle", "4 1.1 0.4");
  assert_goes_round(problem);
  change(&problem, "hole rib", "box", "6 0; 6.5 1.2");
  assert_goes_round(problem);
  change(&problem, "hole rod", "circle", "3.5 0 1");
  assert_goes_round(problem);
  change(&problem, "problem", "geometry", "axisymmetric");
  assert_goes_round(problem);
  change(&problem, "problem", "convection-x", "exp(y)");
  g_assert_nonnull(strstr(problem->notice, "runs through the wall"));
  change(&problem, "problem", "convection-x", "2");
  assert_goes_round(problem);
  change(&problem, "hole rod", NULL, NULL);
  change(&problem, "hole rib", NULL, NULL);
  g_auto(GStrv) parameters = problem_list_keys(problem, "parameters");
  g_assert_null(parameters[0]);
  g_assert_cmpstr(problem_get_value(problem, "problem", "convection-x"), ==, "2");
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/fit/edges", test_conditions_follow_their_edges);
  g_test_add_func("/fit/waiting", test_what_does_not_fit_waits_and_comes_back);
  g_test_add_func("/fit/stand-in", test_a_part_stands_in_while_it_is_needed);
  g_test_add_func("/fit/refusals", test_a_faulty_change_is_refused);
  g_test_add_func("/fit/names", test_names_are_followed);
  g_test_add_func("/fit/flow", test_the_flow_goes_round_holes);
  return g_test_run();
}
