#include "sample-formulas.h"

#include "errors.h"
#include "numbers.h"

#include <math.h>

static void test_values(void) {
  const double x = 3, y = 0.5, t = 2;
  const struct {
    const char *text;
    double value;
  } cases[] = {
      {"-x^2", -9},
      {"2^3^2", 512},
      {"2^-t", 0.25},
      {"x - y - t", 0.5},
      {"x/t/y", 3},
      {"1 + x*t", 7},
      {"x**t", 9},
      {"x.^2.*y./t + (x ~= 2)", 3.25},
      {"np.sin(np.pi*y) + math.floor(y)", 1},
      {"x² + t³", 17},
      {"−x · t × 2 ÷ 4", -3},
      {"1E-4 + 1e−4 + .5 + 5.", 5.5002},
      {"-0,25", -0.25},
      {"1,5e3", 1500},
      {"0,125", 0.125},
      {"max(1,5)", 5},
      {"min(x, t, y, 7)", 0.5},
      {"ε*π", 1e-3 * G_PI},
      {"SIN(Pi*Y) + X", 4},
      {"x > 2 && y <= 0.5", 1},
      {"x < 2 || !(t == 2)", 0},
      {"1 || 0 && 0", 1},
      {"x ≠ 3", 0},
      {"0 < x < 2", 0},
      {"4 > x >= 3 > t", 1},
      {"if(x < 0, log(-x), 7)", 7},
      {"sign(-x) + sign(x - 3) + abs(-y) + floor(-y)", -1.5},
      {"atan2(y, x) + hypot(x, 4)", atan2(y, x) + 5},
      {"erf(y) + 2*erfc(y)", 2 - erf(y)},
      {"sinh(y) + 2*cosh(y) + 3*tanh(y)", sinh(y) + 2 * cosh(y) + 3 * tanh(y)},
      {"tan(y) + 2*atan(y) + 3*asin(y) + acos(y)", tan(y) + 2 * atan(y) + 3 * asin(y) + acos(y)},
      {"x^0.5 + x^-3 + x^7 + x^0", sqrt(3) + 1.0 / 27 + 2188},
      {"\tx\u00a0+ 1 ", 4},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_test_message("%s", cases[i].text);
    g_autoptr(Formula) formula = parse_with_eps(cases[i].text, 1e-3);
    g_assert_cmpfloat_with_epsilon(formula_evaluate(formula, x, y, t), cases[i].value, 1e-12);
  }
}

static void assert_refused(const char *text, const char *place, const char *words) {
  g_autoptr(Formula) one = formula_new_constant(1);
  const FormulaName names[] = {{"speed", one}, {"loop", NULL}};
  g_autoptr(GError) error = NULL;
  FormulaSpan span;
  g_assert_null(formula_parse(text, names, 2, &span, &error));
  g_assert_error(error, ANI_ERROR, ANI_ERROR_INPUT);
  g_test_message("%s", error->message);
  g_assert_nonnull(strstr(error->message, words));
  g_assert_cmpmem(text + span.start, span.length, place, strlen(place));
}

static void test_mistakes(void) {
  assert_refused("2*sped", "sped", "Did you mean “speed”");
  assert_refused("π*z", "z", "x, y, t, pi, speed");
  assert_refused("T - 1", "T", "Unknown name");
  assert_refused("sqtr(x)", "sqtr", "Did you mean “sqrt”");
  assert_refused("erfi(x)", "erfi", "lists all functions");
  assert_refused("log3(x)", "log3", "lists all functions");
  assert_refused("sinint(x)", "sinint", "lists all functions");
  assert_refused("besselj(0.5, x)", "besselj", "order");
  assert_refused("besselk(x, 1)", "besselk", "order");
  assert_refused("2*y0", "y0", "Unknown name");
  assert_refused("ln x", "ln", "brackets");
  assert_refused("x % 2", "%", "mod(a, b)");
  assert_refused("e^x", "e", "exp(1)");
  assert_refused("sin x", "sin", "brackets");
  assert_refused("2x", "x", "“*” is missing");
  assert_refused("x(1 - x)", "(", "“*” is missing");
  assert_refused("x = 1", "=", "==");
  assert_refused("x < 1 and y < 1", "and", "&&");
  assert_refused("1 + (x", "(", "never closed");
  assert_refused("x) + 1", ")", "closes no");
  assert_refused("x +", "+", "missing after");
  assert_refused("x + * y", "*", "missing before");
  assert_refused("atan2(x)", "atan2", "takes 2 arguments, not 1");
  assert_refused("sin(0,5)", "sin", "takes 1 argument, not 2");
  assert_refused("0,5*x", ",", "with a point");
  assert_refused("1,000", "1,000", "1.000 or 1000");
  assert_refused("1e999", "1e999", "too large");
  assert_refused("x $ y", "$", "no “$”");
  assert_refused("1 + loop", "loop", "itself");
  assert_refused(" ", "", "empty");
  assert_refused("\xff", "", "UTF-8");
}

static char *nested(int depth) {
  g_autofree char *open = g_strnfill(depth, '('), *close = g_strnfill(depth, ')');
  return g_strconcat(open, "x", close, NULL);
}

static void test_limits(void) {
  g_autofree char *deepest = nested(FORMULA_MAX_NESTING), *deeper = nested(FORMULA_MAX_NESTING + 1);
  formula_unref(parse_with_eps(deepest, 1));
  assert_refused(deeper, "(", "nested");
  g_autofree char *signs = g_strnfill(5000, '-'), *digits = g_strnfill(FORMULA_MAX_LENGTH + 1, '0');
  assert_refused(signs, "-", "nested");
  assert_refused(digits, "", "longer");
}

static void test_folding(void) {
  g_autoptr(Formula) constant = parse_with_eps("if(eps > 1, x, sqrt(4)) + 0*y", 0.5);
  g_assert_true(formula_is_constant(constant) && !formula_is_zero(constant));
  g_autoptr(Formula) a = parse_with_eps("1/2*x + sin(t)", 1);
  g_autoptr(Formula) b = parse_with_eps("sin(t) + x*0.5", 1);
  g_assert_true(formula_equal(a, b));
  g_assert_false(formula_equal(a, constant) || formula_equal(a, NULL));
  g_assert_true(formula_depends_on(a, FORMULA_X) && formula_depends_on(a, FORMULA_T));
  g_assert_false(formula_depends_on(a, FORMULA_Y));
}

static void assert_array_agrees(const char *text, int n, GRand *random) {
  g_autoptr(Formula) formula = parse_with_eps(text, 1);
  g_autofree double *x = g_new(double, n), *y = g_new(double, n), *values = g_new(double, n);
  for (int i = 0; i < n; i++) {
    x[i] = g_rand_double(random);
    y[i] = g_rand_double(random);
  }
  formula_evaluate_array(formula, n, x, y, 0.3, values);
  for (int i = 0; i < n; i++)
    g_assert_cmpfloat(values[i], ==, formula_evaluate(formula, x[i], y[i], 0.3));
}

static void test_arrays(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  for (int round = 0; round < 200; round++) {
    g_autofree char *text = random_formula(random, round % 5);
    assert_array_agrees(text, g_rand_int_range(random, 0, 300), random);
  }
  // More registers than the stack holds.
  g_autoptr(GString) wide = g_string_new("y");
  for (int i = 2; i < 1000; i++)
    g_string_append_printf(wide, "+%d*x", i);
  assert_array_agrees(wide->str, 50, random);
}

static void test_numbers_read_back(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(2);
  g_assert_cmpstr(number_text(0.1).text, ==, "0.1");
  for (int i = 0; i < 1000; i++) {
    double value = ldexp(g_rand_double_range(random, -1, 1), g_rand_int_range(random, -99, 99)),
           back;
    g_assert_true(formula_parse_number(number_text(value).text, NULL, 0, &back, NULL, NULL));
    g_assert_cmpfloat(back, ==, value);
  }
  double value;
  g_assert_false(formula_parse_number("1/0", NULL, 0, &value, NULL, NULL));
  g_assert_false(formula_parse_number("x", NULL, 0, &value, NULL, NULL));
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/parser/values", test_values);
  g_test_add_func("/parser/mistakes", test_mistakes);
  g_test_add_func("/parser/limits", test_limits);
  g_test_add_func("/parser/folding", test_folding);
  g_test_add_func("/parser/arrays", test_arrays);
  g_test_add_func("/parser/numbers-read-back", test_numbers_read_back);
  return g_test_run();
}
