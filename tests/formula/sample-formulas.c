#include "sample-formulas.h"

Formula *parse_with_eps(const char *text, double eps) {
  g_autoptr(Formula) value = formula_new_constant(eps);
  g_autoptr(GError) error = NULL;
  Formula *formula = formula_parse(text, &(FormulaName){"eps", value}, 1, NULL, &error);
  g_assert_no_error(error);
  return formula;
}

char *random_formula(GRand *random, int depth) {
  static const char *const leaves[] = {"x", "y", "t", "x", "t", "0.5", "-0.75", "1", "0"};
  static const char *const shapes[] = {
      "A + B",
      "A - B",
      "A*B",
      "A*B",
      "-A",
      "A/(2 + sin(B))",
      "A^2",
      "(1 + A^2)^0.3",
      "2^sin(A)",
      "(2 + cos(A))^sin(B)",
      "exp(A/4)",
      "log(1 + A^2)",
      "sqrt(1 + A^2)",
      "sin(A)",
      "cos(A)",
      "tan(sin(A))",
      "tanh(A)",
      "atan(A)",
      "asin(sin(A)/2)",
      "acos(sin(A)/2)",
      "sinh(sin(A))",
      "cosh(sin(A))",
      "erf(A)",
      "erfc(A)",
      "atan2(A, 2 + sin(B))",
      "hypot(A, 2 + sin(B))",
      "if(x < 5, A, B)",
      "if(t > 5, A, B)",
      "abs(sin(A) - 2)",
      "min(sin(A), 3 + sin(B))",
      "max(sin(A), 3 + sin(B))",
  };
  if (depth == 0)
    return g_strdup_printf("(%s)", leaves[g_rand_int_range(random, 0, G_N_ELEMENTS(leaves))]);
  // Sums and products are favoured, so that many formulas separate.
  int n_shapes = g_rand_boolean(random) ? 5 : G_N_ELEMENTS(shapes);
  GString *text = g_string_new("(");
  for (const char *p = shapes[g_rand_int_range(random, 0, n_shapes)]; *p; p++) {
    g_autofree char *part =
        *p == 'A' || *p == 'B' ? random_formula(random, depth - 1) : g_strndup(p, 1);
    g_string_append(text, part);
  }
  return g_string_free(g_string_append_c(text, ')'), false);
}
