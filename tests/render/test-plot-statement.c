// Formulas and problems in mathematical notation, and the colours of their parts.
#include "edge-roles.h"
#include "formula-markup.h"
#include "statement.h"
#include "typeset.h"

// Without its tags, an exponent in braces, and with one kind of blank.
static void assert_reads(char *markup, const char *expected) {
  g_assert_true(pango_parse_markup(markup, -1, 0, NULL, NULL, NULL, NULL));
  g_autoptr(GString) marked = g_string_new(markup);
  const char *const replacements[][2] = {
      {"<sup>", "^{"}, {"</sup>", "}"}, {"\u202f", " "}, {"\u00a0", " "}};
  for (gsize i = 0; i < G_N_ELEMENTS(replacements); i++)
    g_string_replace(marked, replacements[i][0], replacements[i][1], 0);
  g_autofree char *text = typeset_plain(marked->str);
  g_assert_cmpstr(text, ==, expected);
  g_free(markup);
}

static void test_formulas_keep_their_meaning(void) {
  static const char *const cases[][2] = {
      {"2*y*(1 - x^2)", "2y(1 − x^{2})"},
      {"-2*x*3", "−2x·3"},
      {"1/2*x + 2*x", "1/2·x + 2x"},
      {"1/-2*x", "1/−2·x"},
      {"x*-y", "x·−y"},
      {"speed*(1 - y)*speed*y", "speed·(1 − y) speed y"},
      {"sin(pi*x)**2", "sin(πx)^{2}"},
      {"x^-y*2", "x^{−y}·2"},
      {"2^3^x + 2^(x + 1) + 2^(x)^2", "2^{3^(x)} + 2^{x + 1} + 2^{(x)^(2)}"},
      {"x^cos(y)/t²", "x^{cos(y)}/t²"},
      {"1e-6 + x/2e-6 + 1e-6^2", "10⁻⁶ + x/(2×10⁻⁶) + (10⁻⁶)^{2}"},
      {"1/sqrt(5) + sqrt(5)*x + sqrt(5*eps)", "1/√5 + √(5)x + √(5ε)"},
      {"if(x<1 && !(y>=2), exact, np.pi)", "if(x < 1 ∧ ¬(y ≥ 2), u_exact, π)"},
      {"0,25", "0.25"},
      {"0.1234567891", "0.1234567891"},
  };
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
    assert_reads(formula_markup(cases[i][0], false), cases[i][1]);
  assert_reads(formula_markup("2*eps", true), "2 eps");
}

static Problem *parse(const char *keys) {
  char *text = g_strconcat("[mesh]\nx = 0; 1; 2; 3; 4; 5; 6\ny = 0; 1\n[problem]\n", keys, NULL);
  g_autoptr(GBytes) bytes = g_bytes_new_take(text, strlen(text));
  g_autoptr(GError) error = NULL;
  Problem *problem = problem_parse("square", bytes, NULL, &error);
  g_assert_no_error(error);
  return problem;
}

static char *join(GStrv items) {
  char *text = g_strjoinv("; ", items);
  g_strfreev(items);
  return text;
}

static void test_absent_terms_are_left_out(void) {
  g_autoptr(Problem) problem = parse("diffusion = 2\nconvection-x = 0\nreaction = 0\n"
                                     "[boundary]\ndirichlet = x\n");
  assert_reads(statement_equation(problem), "−εΔu = 0");
  assert_reads(join(statement_list_data(problem, STATEMENT_FULL)), "ε = 2; u = x on ∂Ω");
  assert_reads(statement_goal(problem), "J = ∫_Ω u");
}

static void test_every_term_has_its_data(void) {
  g_autoptr(Problem) problem =
      parse("diffusion = 1 + x\nconvection-y = v\nreaction = 3\nend-time = 2*pi\n"
            "source = exp(-x)*sin(t)*cos(t)*sin(x)\n[parameters]\nv = 1/2\n"
            "[boundary a<b]\nwhere = y < 0.001\ndirichlet = 1\n"
            "[boundary lid]\nwhere = y > 0.999\nneumann = -t\n"
            "[goal]\nweight = x*y\nwhen = integrated\n");
  assert_reads(statement_equation(problem), "∂_tu − ∇·(ε∇u) + b·∇u + αu = f");
  assert_reads(join(statement_list_data(problem, STATEMENT_BRIEF)),
               "ε = 1 + x; b = (0, 0.5); α = 3; f = f(x, t); u = 0 at t = 0; u = 1 on a<b; ε∂_nu = "
               "−t on lid; "
               "∂_nu = 0 elsewhere");
  g_auto(GStrv) full = statement_list_data(problem, STATEMENT_FULL);
  assert_reads(g_strdup(full[3]), "f = exp(−x) sin(t) cos(t) sin(x)");
  assert_reads(g_strdup(full[g_strv_length(full) - 1]), "v = 1/2");
  assert_reads(statement_goal(problem), "J = ∫_0^{2π} ∫_Ω wu dt");
  assert_reads(join(statement_list_goal_data(problem)), "w = xy");
}

static void test_data_from_the_exact_solution(void) {
  g_autoptr(Problem) problem = parse("diffusion = 1\nend-time = 1\nexact = x*t\n");
  assert_reads(join(statement_list_data(problem, STATEMENT_FULL)),
               "ε = 1; f from u_exact; u = u_exact at t = 0; u = u_exact on ∂Ω; u_exact = xt");
  assert_reads(statement_goal(problem), "J² = ∫_0^{1} ‖u_exact − u‖² dt");
}

static void test_materials_robin_and_flux(void) {
  g_autoptr(Problem) problem =
      parse("diffusion = 2\ngeometry = axisymmetric\n"
            "[material steel]\nwhere = x > 1\ndiffusion = 25*eps\nsource = 3\n"
            "[boundary wall]\nwhere = y > 0.999\nrobin = 1 + x\nambient = 10\nneumann = -1\n"
            "[boundary inlet]\nwhere = x < 0.001\nrobin = 1/2\n"
            "[goal]\nkind = flux\nboundary = wall; inlet\nweight = x\n");
  assert_reads(statement_equation(problem), "−∇·(ε∇u) = f");
  assert_reads(join(statement_list_data(problem, STATEMENT_FULL)),
               "axisymmetric about y = 0; ε = 25 eps in steel; ε = 2 elsewhere; f = 3 in steel; f "
               "= 0 elsewhere; "
               "ε∂_nu = (1 + x)·(10 − u) + (−1) on wall; ε∂_nu = −1/2·u on inlet; ∂_nu = 0 "
               "elsewhere; eps = 2");
  assert_reads(statement_goal(problem), "J = ∫_Γ wε∂_nu");
  assert_reads(join(statement_list_goal_data(problem)),
               "w = x; Γ: wall, inlet; Every integral carries the factor 2πy");
}

static void test_periodic_sides_and_mean(void) {
  g_autoptr(Problem) plain =
      parse("diffusion = 1\n[boundary lid]\ndirichlet = x\n[goal]\nkind = mean\nboundary = lid\n");
  g_autoptr(Problem) problem =
      problem_change(plain, &(ProblemChange){"mesh", "periodic", "y"}, 1, NULL, NULL);
  assert_reads(join(statement_list_data(problem, STATEMENT_BRIEF)),
               "ε = 1; u periodic in y; u = x on lid");
  assert_reads(statement_goal(problem), "J = (∫_lid u)/(∫_lid 1)");
}

// Each part has one edge of the floor.
static Problem *parse_parts(const char *const *names, int n) {
  g_autoptr(GString) keys = g_string_new("diffusion = 1\n");
  for (int k = 0; k < n; k++)
    g_string_append_printf(
        keys, "[boundary %s]\nwhere = y < 0.001 && floor(x) == %d\ndirichlet = 0\n", names[k], k);
  return parse(keys->str);
}

static bool same_colour(const Problem *a, int part, const Problem *b, int other) {
  Rgb first = part_colour(a->equation, part, false),
      second = part_colour(b->equation, other, false);
  return first.red == second.red && first.green == second.green && first.blue == second.blue;
}

static void test_parts_keep_their_colours(void) {
  const char *const names[] = {"a", "h",      "inlet",
                               "o", "outlet", "wall"}; // three ask for one colour
  const char *const reversed[] = {"wall", "outlet", "o", "inlet", "h", "a"};
  g_autoptr(Problem) all = parse_parts(names, 6), turned = parse_parts(reversed, 6),
                     one = parse_parts(names, 1);
  g_assert_true(same_colour(all, 0, one, 0));
  for (int i = 0; i < 6; i++)
    for (int j = -1; j < 6; j++)
      g_assert_cmpint(same_colour(all, i, turned, j), ==, j == 5 - i);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/statement/formulas", test_formulas_keep_their_meaning);
  g_test_add_func("/statement/absent-terms", test_absent_terms_are_left_out);
  g_test_add_func("/statement/every-term", test_every_term_has_its_data);
  g_test_add_func("/statement/exact-solution", test_data_from_the_exact_solution);
  g_test_add_func("/statement/materials-robin-flux", test_materials_robin_and_flux);
  g_test_add_func("/statement/periodic-mean", test_periodic_sides_and_mean);
  g_test_add_func("/parts/colours", test_parts_keep_their_colours);
  return g_test_run();
}
