#include "sample-formulas.h"

#include <math.h>

enum {
  ROW = 8,
  N_ROWS = 5,
  N_TIMES = 3,
};

static void test_grid_has_the_values_of_its_points(void) {
  for (int seed = 0; seed < 400; seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autofree char *text = random_formula(random, seed % 6);
    g_autoptr(Formula) formula = parse_with_eps(text, 0.1);
    double x[ROW * N_ROWS], y[ROW * N_ROWS], values[ROW * N_ROWS * N_TIMES];
    const double times[N_TIMES] = {-0.3, 0.1, 0.9};
    for (int separable = 0; separable < 2; separable++) {
      for (int k = 0; k < ROW * N_ROWS; k++) {
        x[k] = separable && k >= ROW ? x[k - ROW] : g_rand_double_range(random, -1, 1);
        y[k] = separable && k % ROW ? y[k - 1] : g_rand_double_range(random, -1, 1);
      }
      formula_evaluate_grid(formula, &(FormulaGrid){ROW, N_ROWS, N_TIMES, x, y, times, separable},
                            values);
      for (int k = 0; k < ROW * N_ROWS * N_TIMES; k++) {
        int place = k % (ROW * N_ROWS);
        g_assert_cmpfloat(values[k], ==,
                          formula_evaluate(formula, x[place], y[place], times[k / (ROW * N_ROWS)]));
      }
    }
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/grid/values", test_grid_has_the_values_of_its_points);
  return g_test_run();
}
