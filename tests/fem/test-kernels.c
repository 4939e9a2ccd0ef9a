#include "dense.h"
#include "errors.h"
#include "fixture.h"
#include "polynomials.h"
#include "time-basis.h"

#include <math.h>

static void test_gauss_rule(void) {
  for (int n = 1; n <= MAX_LINE_POINTS; n++) {
    double points[MAX_LINE_POINTS], weights[MAX_LINE_POINTS];
    gauss_rule(n, points, weights);
    for (int power = 0; power < 2 * n; power++) {
      double sum = 0;
      for (int q = 0; q < n; q++)
        sum += weights[q] * pow(points[q], power);
      g_assert_cmpfloat_with_epsilon(sum, 1.0 / (power + 1), 1e-14);
    }
  }
}

static void test_lobatto_points(void) {
  double points[5];
  lobatto_points(5, points);
  g_assert_cmpfloat(points[0], ==, 0);
  g_assert_cmpfloat_with_epsilon(points[1], (1 - sqrt(3.0 / 7)) / 2, 1e-15);
  g_assert_cmpfloat(points[4], ==, 1);
}

static void test_product_and_inverse(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  for (int n = 1; n < 300; n += 1 + n / 4) {
    g_autofree double *matrix = random_vector(random, (size_t)n * n);
    g_autofree double *inverse = g_memdup2(matrix, sizeof(double) * n * n);
    g_autofree double *product = g_new0(double, (size_t)n *n);
    g_autofree int *swaps = g_new(int, n);
    g_assert_true(dense_invert(n, inverse, swaps));
    dense_multiply_add(n, n, n, 2, (Strided){matrix, n, 1}, inverse, n, product, n);
    for (int k = 0; k < n * n; k++)
      g_assert_cmpfloat_with_epsilon(product[k], k % (n + 1) ? 0 : 2, 1e-9);
  }
  g_assert_false(dense_invert(2, (double[]){1, 2, 2, 4}, (int[2]){0}));
}

static void test_time_split(void) {
  for (int degree = 0; degree < MAX_TIME_POINTS; degree++) {
    TimeBasis basis = time_basis(degree, false);
    TimeSplit split = time_split(&basis, true);
    g_assert_cmpint(split.n_blocks, ==, degree / 2 + 1);
    for (int k = 0; k < basis.n * basis.n; k++) {
      double sum = 0;
      for (int l = 0; l < basis.n * basis.n; l++)
        sum += split.vectors[k / basis.n][l / basis.n] * split.blocks[l / basis.n][l % basis.n] *
               split.inverse[l % basis.n][k % basis.n];
      g_assert_cmpfloat_with_epsilon(sum, basis.derivative[k / basis.n][k % basis.n], 1e-12);
    }
  }
}

static void test_time_grid(void) {
  g_autoptr(TimeGrid) start = time_grid_new_uniform(3);
  g_autoptr(TimeGrid) grid = time_grid_refine(start, (guint8[]){0, 1, 0});
  g_assert_cmpint(grid->n_slabs, ==, 4);
  g_assert_cmpfloat(grid->nodes[2], ==, 0.5);
  g_assert_cmpint(time_grid_find(grid, 0.5), ==, 1);
  g_assert_cmpint(time_grid_find(grid, 0.5001), ==, 2);
  g_assert_cmpint(time_grid_find(grid, 7), ==, 3);
  g_autoptr(GError) error = NULL;
  g_assert_null(time_grid_new_from_levels(2, 3, (guint8[]){1, 0, 1}, &error));
  g_assert_error(error, ANI_ERROR, ANI_ERROR_INPUT);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/kernels/gauss-rule", test_gauss_rule);
  g_test_add_func("/kernels/lobatto-points", test_lobatto_points);
  g_test_add_func("/kernels/product-and-inverse", test_product_and_inverse);
  g_test_add_func("/kernels/time-split", test_time_split);
  g_test_add_func("/kernels/time-grid", test_time_grid);
  return g_test_run();
}
