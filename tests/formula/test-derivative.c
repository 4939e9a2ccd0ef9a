#include "sample-formulas.h"

#include <math.h>

static double evaluate_moved(const Formula *formula, const double at[3], int variable, double by) {
  double p[3] = {at[0], at[1], at[2]};
  p[variable] += by;
  return formula_evaluate(formula, p[0], p[1], p[2]);
}

// Two rounds, so that the derivatives of derivatives are tried too.
static void test_against_differences(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  for (int round = 0; round < 2000; round++) {
    g_autofree char *text = random_formula(random, 1 + round % 3);
    g_autoptr(Formula) formula = parse_with_eps(text, 1);
    const double h = 1e-5,
                 at[3] = {g_rand_double(random), -g_rand_double(random), g_rand_double(random)};
    for (int order = 1; order <= 2; order++) {
      int v = g_rand_int_range(random, 0, 3);
      double expected =
          (evaluate_moved(formula, at, v, h) - evaluate_moved(formula, at, v, -h)) / (2 * h);
      g_autoptr(Formula) former = formula;
      formula = formula_derivative(former, v);
      g_assert_cmpfloat_with_epsilon(evaluate_moved(formula, at, v, 0), expected,
                                     1e-6 * (1 + fabs(expected)));
    }
  }
}

// Each is a function of x/ε whose second derivative is below 10 in size.
static void test_layers_stay_finite(void) {
  const char *const layers[] = {
      "tanh(x/eps)",        "1/(1 + exp(x/eps))",    "(1 + y)/(1 + exp(-x/eps))",
      "1/cosh(x/eps)^2",    "exp(-(x/eps)^2)",       "exp(-abs(x)/eps)",
      "erfc(x/eps)",        "(1 + exp(x/eps))^-0.3", "if(x < 0, exp(x/eps), 1)",
      "min(exp(x/eps), 1)", "atan(exp(x/eps))",      "if(x > 0, exp(-eps/x), 0)",
  };
  for (size_t i = 0; i < G_N_ELEMENTS(layers); i++)
    for (int digits = 0; digits <= 12; digits += 4) {
      double eps = pow(10, -digits);
      g_test_message("%s with ε = %g", layers[i], eps);
      g_autoptr(Formula) u = parse_with_eps(layers[i], eps);
      g_autoptr(Formula) slope = formula_derivative(u, FORMULA_X);
      g_autoptr(Formula) bend = formula_derivative(slope, FORMULA_X);
      for (int k = -1500; k <= 1500; k++) {
        double x = abs(k) <= 1000 ? k * eps : k * 1e-3;
        g_assert_cmpfloat(fabs(formula_evaluate(slope, x, 1, 0)) * eps, <, 10);
        g_assert_cmpfloat(fabs(formula_evaluate(bend, x, 1, 0)) * eps * eps, <, 10);
      }
    }
}

static void test_smooth_tips(void) {
  const char *const tips[] = {"cos(hypot(x, y))", "cos(sqrt(x^2 + y^2))", "(x^2 + y^2)^1.5",
                              "max(x, 0)^2.5"};
  for (size_t i = 0; i < G_N_ELEMENTS(tips); i++) {
    g_autoptr(Formula) u = parse_with_eps(tips[i], 1);
    g_autoptr(Formula) slope = formula_derivative(u, FORMULA_X);
    g_assert_cmpfloat(formula_evaluate(slope, 0, 0, 0), ==, 0);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/derivative/against-differences", test_against_differences);
  g_test_add_func("/derivative/layers-stay-finite", test_layers_stay_finite);
  g_test_add_func("/derivative/smooth-tips", test_smooth_tips);
  return g_test_run();
}
