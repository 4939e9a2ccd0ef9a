#include "problem-checks.h"

#include <math.h>

static Problem *change_many(const Problem *problem, const ProblemChange *changes, int n) {
  g_autoptr(GError) error = NULL;
  Problem *changed = problem_change(problem, changes, n, NULL, &error);
  g_assert_no_error(error);
  assert_reads_back(changed);
  return changed;
}

static Problem *change(const Problem *problem, const char *group, const char *key,
                       const char *value) {
  return change_many(problem, &(ProblemChange){group, key, value}, 1);
}

static void test_what_is_kept(void) {
  const struct {
    ProblemChange change;
    bool reference, equation, geometry;
  } cases[] = {
      {{"mesh", "refine", "2"}, true, true, true},
      {{"Method", "Theta_H", "0,5"}, true, true, true},
      {{"problem", "title", "A \"hot\" # column"}, true, true, true},
      {{"report", "layer-width", "4 0; 4 2"}, true, true, true},
      {{"problem", "diffusion", "0.000001"}, true, true, true},
      {{"parameters", "unused", "3"}, true, true, true},
      {{"boundary inflow", "where", "x < -2.9"}, true, true, true},
      {{"goal", "kind", "point"}, true, true, true},
      {{"goal", "radius", "0.2"}, false, true, true},
      {{"goal", "when", "integrated"}, false, true, true},
      {{"goal", "kind", "integral"}, false, true, true},
      {{"problem", "diffusion", "1e-3"}, false, false, true},
      {{"problem", "end-time", ""}, false, false, true},
      {{"boundary column", "neumann", "1"}, false, false, true},
      {{"boundary inflow", NULL, NULL}, false, false, true},
      {{"mesh", "x", "-3; -1; 1; 9"}, false, false, false},
  };
  g_autoptr(Problem) problem = open_problem("hemker-square");
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_test_message("case %zu", i);
    g_autoptr(Problem) changed = change_many(problem, &cases[i].change, 1);
    g_assert_cmpint(!isnan(changed->goal.reference), ==, cases[i].reference);
    g_assert_cmpint(changed->curves->len > 0, ==, cases[i].reference);
    g_assert_cmpint(changed->equation == problem->equation, ==, cases[i].equation);
    g_assert_cmpint(changed->equation->coarse == problem->equation->coarse, ==, cases[i].geometry);
  }
}

static void test_reference_given_with_the_change(void) {
  g_autoptr(Problem) problem = open_problem("hemker");
  const ProblemChange changes[] = {{"goal", "reference", "15"}, {"problem", "diffusion", "0.1"}};
  g_autoptr(Problem) changed = change_many(problem, changes, 2);
  g_assert_cmpfloat(changed->goal.reference, ==, 15);
}

static void test_every_builtin_takes_usual_changes(void) {
  const ProblemChange changes[] = {
      {"goal", "kind", "point"},    {"goal", "kind", "integral"}, {"problem", "end-time", ""},
      {"problem", "end-time", "2"}, {"mesh", "refine", "2"},      {"method", "degree", "2"},
  };
  g_auto(GStrv) names = problem_list_builtin();
  for (int i = 0; names[i]; i++) {
    g_autoptr(Problem) problem = open_problem(names[i]);
    for (size_t k = 0; k < G_N_ELEMENTS(changes); k++)
      problem_unref(change_many(problem, &changes[k], 1));
  }
}

static void test_made_stationary(void) {
  g_autoptr(Problem) problem = open_problem("interior-layer");
  g_autoptr(Problem) steady = change(problem, "problem", "end-time", NULL);
  g_assert_true(problem->goal.integrated && !steady->goal.integrated);
  g_assert_false(formula_depends_on(steady->equation->materials->data[DATUM_SOURCE], FORMULA_T));
  // Left of the layer u is flat, so that f = αu.
  g_assert_cmpfloat_with_epsilon(
      formula_evaluate(steady->equation->materials->data[DATUM_SOURCE], 0.1, 0.5, 0), exp(-3),
      1e-12);
  g_assert_nonnull(strstr(steady->notice, "t is 0"));
}

static void test_point_goal(void) {
  g_autoptr(Problem) problem = open_problem("hemker");
  g_autoptr(Problem) first = problem_with_point_goal(problem, (Point){4, 1.0 / 3}, 0, NULL);
  g_assert_true(first->goal.kind == GOAL_POINT && first->equation == problem->equation);
  g_assert_cmpfloat(first->goal.centre.y, ==, 1.0 / 3);
  g_assert_cmpfloat(first->goal.radius, ==, 0.1);
  g_autoptr(Problem) wider = problem_with_point_goal(first, (Point){4, 0}, 0.3, NULL);
  g_autoptr(Problem) moved = problem_with_point_goal(wider, (Point){8, 3}, 0, NULL);
  g_assert_cmpfloat(moved->goal.radius, ==, 0.3);
  g_autoptr(GError) error = NULL;
  g_assert_null(problem_with_point_goal(problem, (Point){0.69, 0.69}, 0, &error));
  assert_input_error(error, "*(0.69, 0.69) lies outside the domain*");
}

static void test_new_part_wins(void) {
  g_autoptr(Problem) problem = open_problem("rotating-hump");
  const ProblemChange changes[] = {{"boundary top", "neumann", "0"},
                                   {"boundary top", "where", "y > 0.99"}};
  g_autoptr(Problem) changed = change_many(problem, changes, 2);
  g_assert_cmpfloat_with_epsilon(part_length(changed, "top"), 1, 1e-9);
  g_assert_cmpfloat_with_epsilon(part_length(changed, "walls"), 3, 1e-9);
}

static void test_parameter_moves_the_mesh(void) {
  g_autoptr(Problem) problem = open_problem("smith-hutton");
  const ProblemChange changes[] = {{"mesh", "y", "0; height"}, {"parameters", "height", "1"}};
  g_autoptr(Problem) same = change_many(problem, changes, 2);
  g_assert_true(same->equation == problem->equation);
  g_autoptr(Problem) taller = change(same, "parameters", "height", "3");
  g_assert_cmpfloat_with_epsilon(domain_area(taller), 6, 1e-12);
}

static void assert_fault(const ProblemChange change, const char *key, const char *place,
                         const char *pattern) {
  g_autoptr(Problem) problem = open_problem("smith-hutton");
  g_auto(ProblemFault) fault = {0};
  g_autoptr(GError) error = NULL;
  g_assert_null(problem_change(problem, &change, 1, &fault, &error));
  assert_input_error(error, pattern);
  g_assert_true(g_str_has_suffix(error->message, fault.message));
  g_assert_cmpstr(fault.key, ==, key);
  if (place)
    g_assert_cmpmem(change.value + fault.span.start, fault.span.length, place, strlen(place));
}

static void test_faults(void) {
  assert_fault((ProblemChange){"problem", "source", "  π + stepness"}, "source", "stepness",
               "[problem] source: Unknown name*");
  assert_fault((ProblemChange){"mesh", "x", "0; 1; 2*q"}, "x", "q", "[mesh] x: *");
  assert_fault((ProblemChange){"parameters", "steepness", NULL}, "dirichlet", NULL,
               "smith-hutton:*: dirichlet: Unknown name “steepness”*");
  assert_fault((ProblemChange){"problem", "difusion", ""}, "difusion", NULL,
               "Unknown key*Did you mean “diffusion”?");
  assert_fault((ProblemChange){"goal", "radius", "1"}, "radius", NULL, "*has no such key*");
  assert_fault((ProblemChange){"problem", "diffusion", ""}, "diffusion", NULL, "*is missing");
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/change/what-is-kept", test_what_is_kept);
  g_test_add_func("/change/reference-given-with-the-change", test_reference_given_with_the_change);
  g_test_add_func("/change/usual-changes", test_every_builtin_takes_usual_changes);
  g_test_add_func("/change/made-stationary", test_made_stationary);
  g_test_add_func("/change/point-goal", test_point_goal);
  g_test_add_func("/change/new-part-wins", test_new_part_wins);
  g_test_add_func("/change/parameter-moves-the-mesh", test_parameter_moves_the_mesh);
  g_test_add_func("/change/faults", test_faults);
  return g_test_run();
}
