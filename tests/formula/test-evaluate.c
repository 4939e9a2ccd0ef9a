#include "sample-formulas.h"

#include <math.h>

// Ordinary numbers among those that send a vector function down its slow path.
static double random_argument(GRand *random) {
  static const double odd[] = {0,     1,      -1,     0.5,   27,       -720,      -800,
                               709.5, 1e-310, 1e-200, 1e200, INFINITY, -INFINITY, NAN};
  if (g_rand_int_range(random, 0, 3) == 0)
    return odd[g_rand_int_range(random, 0, G_N_ELEMENTS(odd))];
  return g_rand_double_range(random, -1, 1) * pow(10, g_rand_int_range(random, -2, 3));
}

static bool same(double a, double b) {
  return a == b || (isnan(a) && isnan(b));
}

static void test_against_the_library(void) {
  const struct {
    const char *text;
    double (*unary)(double), (*binary)(double, double);
  } functions[] = {
      {"floor(x)", floor, NULL}, {"sqrt(x)", sqrt, NULL},      {"exp(x)", exp, NULL},
      {"log(x)", log, NULL},     {"sin(x)", sin, NULL},        {"cos(x)", cos, NULL},
      {"tan(x)", tan, NULL},     {"asin(x)", asin, NULL},      {"acos(x)", acos, NULL},
      {"atan(x)", atan, NULL},   {"sinh(x)", sinh, NULL},      {"cosh(x)", cosh, NULL},
      {"tanh(x)", tanh, NULL},   {"erf(x)", erf, NULL},        {"erfc(x)", erfc, NULL},
      {"x^y", NULL, pow},        {"atan2(x, y)", NULL, atan2}, {"hypot(x, y)", NULL, hypot},
  };
  enum {
    N = 4001
  };
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  double x[N], y[N], values[N];
  for (int i = 0; i < N; i++) {
    x[i] = random_argument(random);
    y[i] = random_argument(random);
  }
  for (size_t f = 0; f < G_N_ELEMENTS(functions); f++) {
    g_test_message("%s", functions[f].text);
    g_autoptr(Formula) formula = parse_with_eps(functions[f].text, 1);
    formula_evaluate_array(formula, N, x, y, 0, values);
    for (int i = 0; i < N; i++) {
      double right =
          functions[f].unary ? functions[f].unary(x[i]) : functions[f].binary(x[i], y[i]);
      g_assert_true(same(values[i], right) ||
                    fabs(values[i] - right) <= 1e-15 * fabs(right) + 1e-322);
      g_assert_true(same(values[i], formula_evaluate(formula, x[i], y[i], 0)));
    }
  }
}

static void test_place_does_not_matter(void) {
  enum {
    N = 1500
  };
  g_autoptr(GRand) random = g_rand_new_with_seed(2);
  double x[N], y[N], values[N + 1];
  for (int round = 0; round < 300; round++) {
    g_autofree char *text = random_formula(random, 1 + round % 4);
    g_autoptr(Formula) formula = parse_with_eps(text, 1);
    g_autoptr(Formula) slope = formula_derivative(formula, FORMULA_X);
    int n = g_rand_int_range(random, 1, round % 10 ? 20 : N);
    for (int i = 0; i < n; i++) {
      x[i] = random_argument(random);
      y[i] = random_argument(random);
    }
    values[n] = 42;
    formula_evaluate_array(slope, n, x, y, 0.3, values);
    g_assert_cmpfloat(values[n], ==, 42);
    for (int i = 0; i < n; i++)
      g_assert_true(same(values[i], formula_evaluate(slope, x[i], y[i], 0.3)));
  }
}

static void test_exact_values(void) {
  const char *const truths[] = {
      "exp(x) == 1",        "cos(x) == 1",
      "sin(x) == 0",        "log(y) == 0",
      "tanh(30*y) == 1",    "tanh(-1e300*y) == -1",
      "erfc(x) == 1",       "erfc(1e3*y) == 0",
      "exp(-1e3*y) == 0",   "sin(pi/2*y) == 1",
      "cos(pi*y) == -1",    "(2*y)^10 == 1024",
      "y^0.3 == 1",         "hypot(x, 0.3*y) == 0.3",
      "hypot(3*y, 4) == 5", "10^-4 == 1e-4",
      "exp(y) == exp(1)",
  };
  for (size_t i = 0; i < G_N_ELEMENTS(truths); i++) {
    g_test_message("%s", truths[i]);
    g_autoptr(Formula) formula = parse_with_eps(truths[i], 1);
    g_assert_cmpfloat(formula_evaluate(formula, 0, 1, 0), ==, 1);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/evaluate/against-the-library", test_against_the_library);
  g_test_add_func("/evaluate/place-does-not-matter", test_place_does_not_matter);
  g_test_add_func("/evaluate/exact-values", test_exact_values);
  return g_test_run();
}
