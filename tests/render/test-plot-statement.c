// Formulas and problems in mathematical notation.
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
      {"2^3^x + 2^(x + 1) + 2^(x)^2", "2^{3^{x}} + 2^{x + 1} + 2^{(x)^{2}}"},
      {"x^cos(y)/t²", "x^{cos(y)}/t^{2}"},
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
  char *text = g_strconcat("[mesh]\nx = 0; 1\ny = 0; 1\n[problem]\n", keys, NULL);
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
  assert_reads(
      join(statement_list_data(problem, STATEMENT_BRIEF)),
      "ε = 1 + x; b = (0, v); α = 3; f = f(x, t); u = 0 at t = 0; u = 1 on a<b; ε∂_nu = −t on lid; "
      "∂_nu = 0 elsewhere");
  g_auto(GStrv) full = statement_list_data(problem, STATEMENT_FULL);
  assert_reads(g_strdup(full[3]), "f = exp(−x) sin(t) cos(t) sin(x)");
  assert_reads(g_strdup(full[g_strv_length(full) - 1]), "v = 1/2");
  assert_reads(statement_goal(problem), "J = ∫_0^{2π} ∫_Ω wu dt");
  assert_reads(join(statement_list_goal_data(problem)), "w = xy");
}

static void test_data_from_the_exact_solution(void) {
  g_autoptr(Problem) problem = parse("diffusion = 1\nend-time = 1\nexact = x + t\n");
  assert_reads(join(statement_list_data(problem, STATEMENT_FULL)),
               "ε = 1; f from u_exact; u = u_exact at t = 0; u = u_exact on ∂Ω; u_exact = x + t");
  assert_reads(statement_goal(problem), "J² = ∫_0^{1} ‖u_exact − u‖² dt");
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/statement/formulas", test_formulas_keep_their_meaning);
  g_test_add_func("/statement/absent-terms", test_absent_terms_are_left_out);
  g_test_add_func("/statement/every-term", test_every_term_has_its_data);
  g_test_add_func("/statement/exact-solution", test_data_from_the_exact_solution);
  return g_test_run();
}
