// Each mistake is named, with its line and what to do about it.
#include "problem-checks.h"

static const char sound[] = "[problem]\n"        // 1
                            "diffusion = 1\n"    // 2
                            "source = speed\n"   // 3
                            "[parameters]\n"     // 4
                            "speed = 2\n"        // 5
                            "[mesh]\n"           // 6
                            "x = 0; 1; 2\n"      // 7
                            "y = 0; 1\n"         // 8
                            "[boundary inlet]\n" // 9
                            "where = x < 0.1\n"  // 10
                            "dirichlet = 0\n"    // 11
                            "[goal]\n"           // 12
                            "x = 1\n"            // 13
                            "y = 0.5\n"          // 14
                            "[method]\n"         // 15
                            "degree = 2\n";      // 16

#define GRID "x = 0; 1; 2\ny = 0; 1"

// What is replaced, by what, and the message after "case.ini:".
static const char *const mistakes[][3] = {
    {"diffusion", "difusion", "2: Unknown key “difusion” in [problem]. Did you mean “diffusion”?"},
    {"diffusion", "ε", "2: Unknown key*Did you mean “diffusion”?"},
    {"source", "refine", "3: The key “refine” belongs in [mesh]*"},
    {"source = speed", "DIFFUSION = 2", "3: “diffusion” is set twice: here and in line 2*"},
    {"[method]", "[Goal]", "15: [goal] stands in line 12 already*"},
    {"[goal]", "[gaol]", "12: Unknown group [gaol]. Did you mean “goal”?"},
    {"[goal]", "[goal 2]", "12: There is only one [goal]*"},
    {"[method]\ndegree = 2\n", "[meth", "15: The “]” is missing*"},
    {"degree = 2", "degree: 2", "16: “degree: 2” is neither*"},
    {"[problem]\n", "", "1: A group such as [problem] must come before*"},
    {"diffusion = 1\n", "", "1: [problem]: The key “diffusion” is missing"},
    {"diffusion = 1", "novelty = 1\nformat = 3", "3: format: *newer Anisoscope*"},
    {"= speed", "= sped", "3: source: Unknown name “sped”. Did you mean “speed”?"},
    {"= speed", "= max(x; y) ; a comment", "3: source: Formulas have no “;”. Did you mean “,”?"},
    {"degree = 2", "degree = two", "16: degree: “two” is not a finite number"},
    {"x = 1\n", "x = a\n", "13: x: Unknown name “a”. Choose from: pi, speed, eps"},
    {"= speed", "= exact", "3: source: Unknown name “exact”*"},
    {"speed = 2", "speed = pace\npace = speed", "6: pace: “speed” is defined in terms of itself"},
    {"speed = 2", "x = 2", "5: “x” cannot name a parameter*"},
    {"speed = 2", "top-speed = 2", "5: “top-speed” cannot name a parameter*"},
    {"speed = 2", "speed = 2,500", "5: speed: This comma is ambiguous: write 2.500 or 2500"},
    {"diffusion = 1", "diffusion = 0", "2: diffusion: ε must be greater than 0, but is 0*"},
    {"diffusion = 1", "diffusion = 1 - x", "2: diffusion: ε must be greater*at (x, y) = (1.*"},
    {"= speed", "= sqrt(1 - x)", "3: source: The value is NaN at (x, y) = (1.*"},
    {"= speed", "= log(1 - t)\nend-time = 2", "3: source: The value is NaN at t = 1.*"},
    {"= speed", "= 1/0", "3: source: The value is inf*"},
    {"source = speed", "exact = log(x)\nend-time = 1\ninitial = 0/0", "5: initial: *NaN*"},
    {"dirichlet = 0", "dirichlet = log(y)", "11: dirichlet: The value is -inf at (x, y) = (0, 0)"},
    {"source = speed", "end-time = -1", "3: end-time: *Leave it out for a stationary problem"},
    {"source = speed", "bounds = 0, 1", "3: bounds: *“;” between items*"},
    {"source = speed", "bounds = 0,1", "3: bounds: There must be 2 items*"},
    {"source = speed", "bounds = 1; 0", "3: bounds: The lower bound must come first"},
    {"x = 1\n", "x = 3\n", "13: x: The goal (3, 0.5) lies outside the domain*"},
    {"x = 1\n", "x = y\n", "13: x: “y” must not depend on x, y or t"},
    {"x = 1\n", "", "12: [goal]: The key “x” is missing"},
    {"y = 0.5", "y = 0.5\nradius = 0", "15: radius: *must be from*"},
    {"y = 0.5", "kind = piont", "14: kind: Unknown choice “piont”. Did you mean “point”?"},
    {"y = 0.5", "kind = l2-error", "14: kind: *needs “exact”*"},
    {"y = 0.5", "kind = integral", "13: x: A goal of the kind integral has no such key*"},
    {"x < 0.1", "x < -1", "10: where: It matches no edge*"},
    {"[goal]", "[boundary b]\nwhere = x == 0\nneumann = 1\n[goal]", "12: *[boundary inlet]*"},
    {"where = x < 0.1", "tag = inlet", "10: tag: In a grid only holes have tags*"},
    {"dirichlet = 0", "neumann = 0", "1: [problem]: *no Dirichlet part and no reaction*"},
    {"dirichlet = 0", "dirichlet = 0\nneumann = 0", "12: neumann: *“dirichlet” too*"},
    {"dirichlet = 0\n", "", "9: [boundary inlet]: Add “dirichlet”, “neumann” or “robin”*"},
    {"dirichlet = 0", "dirichlet = 0\ncircle = -1 0 1", "12: circle: The vertex (0, 1) *"},
    {"dirichlet = 0", "dirichlet = 0\ncircle = 0 0.5 0.5", "12: circle: *either half*"},
    {"0; 1; 2", "0; 2; 1", "7: x: *rising*"},
    {"0; 1; 2", "0 1 2", "7: x: *“;” between items*"},
    {GRID, GRID "\nfile = a.msh", "6: [mesh]: *just one of these*"},
    {GRID, GRID "\nremove = x > 0", "9: remove: It removes every cell"},
    {GRID, GRID "\nremove = x > 5", "9: remove: It holds at no cell*"},
    {GRID, "x = 0; 1; 2; 3\ny = 0; 1\nremove = x == 1.5", "6: [mesh]: *pieces*(2.5, 0.5)*"},
    {GRID, "x = 0; 1; 2\ny = 0; 1; 2\nremove = (x < 1) != (y < 1)", "6: [mesh]: *(1.5, 1.5)*"},
    {GRID, GRID "\nremove = 0.1 < x < 0.2 && y < 0.3",
     "9: remove: It holds at no cell*Grid lines at x = 0.1; 0.2 and y = 0.3 *"},
    {GRID, GRID "\nremove = hypot(x - 0.2, y - 0.2) < 0.1", "9: remove: *round or slanted*"},
    {"= speed", "= (exp(x/1e-3) - 1)/(exp(2/1e-3) - 1)", "3: source: The formula overflows at *"},
    {"= speed", "= exp(1000)", "3: source: The formula overflows: *"},
    {GRID, GRID "\nrefine = 11", "9: refine: *from 0 to 10*"},
    {GRID, "vertices = 0,0; 1,0\nquads = 0 1 2 3", "7: vertices: Item 1, “0,0”, must be 2*"},
    {GRID, "vertices = 0 0; 2 0; 2 1; 0 1\nquads = 1 2 3 4", "8: quads: *vertex 4*0 to 3"},
    {GRID, "vertices = 0 0; 2 0; 2 1; 0 1\nquads = 0 1 3 2", "8: quads: *tangled*"},
    {GRID, "vertices = 0 0; 1 0; 1 2; 0 2; 1 1; 2 0; 2 1; 2 2\nquads = 0 1 2 3; 1 5 6 4; 4 6 7 2",
     "8: quads: *non-conforming*(1, *"},
    {"degree = 2", "degree = 5", "16: degree: 5 is not a whole number from 1 to 4"},
    {"degree = 2", "slabs = 1e9", "16: slabs: *from 1 to 100000"},
    {"degree = 2", "marking = dorfler", "16: marking: Unknown choice*cells, bulk"},
    {"degree = 2", "[region]", "16: The group needs a name*"},
    {"degree = 2", "[cut a]\nline = 1 1; 1 1", "17: line: The two ends must differ"},
    {"degree = 2", "[curve a]\nunknowns = 1; 2\nerror = 1", "18: error: There must be 2 items*"},
};

static void assert_refused(const char *text, const char *pattern) {
  g_autoptr(GError) error = NULL;
  g_assert_null(try_problem(text, NULL, &error));
  g_autofree char *whole = g_strconcat("case.ini:", pattern, NULL);
  assert_input_error(error, whole);
  g_test_message("%s", error->message);
}

static void assert_refused_with(const char *from, const char *to, const char *pattern) {
  g_autoptr(GString) text = g_string_new(sound);
  g_assert_cmpuint(g_string_replace(text, from, to, 1), ==, 1);
  assert_refused(text->str, pattern);
}

static void test_mistakes(void) {
  problem_unref(parse_problem(sound, NULL));
  for (size_t i = 0; i < G_N_ELEMENTS(mistakes); i++)
    assert_refused_with(mistakes[i][0], mistakes[i][1], mistakes[i][2]);
  assert_refused("", " This is no problem file*");
  assert_refused("$MeshFormat\n", "1: This is a mesh*");
}

// `before`, a number and `after`, for the numbers from 0 to `last`.
static char *repeat(const char *before, const char *after, int last) {
  GString *text = g_string_new(NULL);
  for (int i = 0; i <= last; i++)
    g_string_append_printf(text, "%s%d%s", before, i, after);
  return g_string_free(text, false);
}

static void test_limits(void) {
  g_autofree char *parameters = repeat("p", " = 1\n", PROBLEM_MAX_PARAMETERS);
  assert_refused_with("speed = 2", parameters, "105: There are more than 100 parameters");
  g_autofree char *groups = repeat("[method m", "]\n", PROBLEM_MAX_GROUPS);
  assert_refused(groups, "201: There are more than 200 groups");
  g_autofree char *lines = repeat("", ";", 1000);
  g_autofree char *grid = g_strconcat("x = ", lines, "\ny = ", lines, NULL);
  assert_refused_with(GRID, grid, "8: y: This gives 1000000 cells; the limit is 500000");
  g_autofree char *huge = g_strnfill((PROBLEM_MAX_FILE_MIB << 20) + 1, '#');
  assert_refused(huge, " The file is larger than the limit of 16 MiB");
}

static void test_unreadable_files(void) {
  const char *const cases[][2] = {
      {"hemkre", "hemkre: There is no such file or built-in problem. Did you mean “hemker”?"},
      {"missing.ini", "missing.ini: No such file*"},
      {"/", "/: Is a directory"},
      {"/dev/zero", "/dev/zero: The file is larger*"},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(GError) error = NULL;
    g_assert_null(problem_open(cases[i][0], &error));
    assert_input_error(error, cases[i][1]);
  }
  g_autoptr(GBytes) picture = g_bytes_new_static("\x89PNG\0\0\0\rIHDR", 12);
  g_autoptr(GError) error = NULL;
  g_assert_null(problem_parse("a.png", picture, NULL, &error));
  assert_input_error(error, "a.png: This is not a text file*");
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/mistakes/are-named", test_mistakes);
  g_test_add_func("/mistakes/limits", test_limits);
  g_test_add_func("/mistakes/unreadable-files", test_unreadable_files);
  return g_test_run();
}
