#include "sample-formulas.h"

#include <math.h>

// The number of terms, which must add up to the formula; −1 if it does not separate.
static int count_terms(const char *text, int max_terms) {
  g_autoptr(Formula) formula = parse_with_eps(text, 1e-6);
  g_autoptr(GArray) terms = formula_separate(formula, max_terms);
  for (int k = 0; terms && k < 5; k++) {
    double x = 0.9 - 0.37 * k, y = 0.1 + 0.2 * k, t = 0.05 + 0.21 * k, sum = 0, size = 1;
    for (guint i = 0; i < terms->len; i++) {
      FormulaTerm term = g_array_index(terms, FormulaTerm, i);
      g_assert_false(formula_depends_on(term.in_space, FORMULA_T));
      g_assert_false(formula_depends_on(term.in_time, FORMULA_X) ||
                     formula_depends_on(term.in_time, FORMULA_Y));
      double value =
          formula_evaluate(term.in_time, x, y, t) * formula_evaluate(term.in_space, x, y, t);
      sum += value;
      size += fabs(value);
    }
    g_assert_cmpfloat_with_epsilon(sum, formula_evaluate(formula, x, y, t), 1e-12 * size);
  }
  return terms ? (int)terms->len : -1;
}

static void test_counts(void) {
  const struct {
    const char *text;
    int n_terms;
  } cases[] = {
      {"0", 0},
      {"3", 1},
      {"sin(t)", 1},
      {"x + t", 2},
      {"3*exp(t)*x - exp(t)/2*y + x*(-exp(t))*y", 1},
      {"t*sin(t)*x + y*sin(t)*2*t", 1},
      {"t*sin(x) + 2*sin(x)*exp(t) + sin(x)", 1},
      {"exp(2*x - t + y^2)", 1},
      {"2^(x - t)", 1},
      {"(x + y)/((1 + t)*(2 + x))", 1},
      {"1/(2 + x + t*(2 + x))", 1},
      {"(t*x)^7", 1},
      {"((-1 - t)*(x - 2))^0.3", 1},
      {"sqrt(t*y) * abs(x*(t - 0.5))", 1},
      {"(x - t)^2", 3},
      {"sin(x - 2*t)", 2},
      {"cos(x + t)", 2},
      {"if(x < 0, t*y, t*x)", 1},
      {"if(t < 0.5, x, y)", 2},
      {"if(x < t, 1, 0)", -1},
      {"tanh(x - t)", -1},
      {"exp(x*t)", -1},
      {"1/(2 + x + t)", -1},
      {"exp((x - 1 - t)/eps)", -1},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_test_message("%s", cases[i].text);
    g_assert_cmpint(count_terms(cases[i].text, 8), ==, cases[i].n_terms);
  }
  g_assert_cmpint(count_terms("(x - t)^2", 2), ==, -1);
}

static void test_random_sums_agree(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  int n_with_several = 0;
  for (int round = 0; round < 3000; round++) {
    g_autofree char *text = random_formula(random, 2 + round % 3);
    n_with_several += count_terms(text, 16) > 1;
  }
  g_assert_cmpint(n_with_several, >, 300);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/separate/counts", test_counts);
  g_test_add_func("/separate/random-sums-agree", test_random_sums_agree);
  return g_test_run();
}
