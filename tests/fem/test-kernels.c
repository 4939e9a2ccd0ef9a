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

// diag(scales)·vectors·blocks·inverse·diag(scales) is the derivative.
static void test_time_split(void) {
  for (int k = 0; k < 2 * MAX_TIME_POINTS; k++) {
    TimeBasis basis = time_basis(k / 2, false);
    double scales[MAX_TIME_POINTS] = {0};
    for (int l = 0; l < basis.n; l++)
      scales[l] = k % 2 ? 0.1 + basis.points[l] : 1;
    TimeSplit split = time_split(&basis, scales);
    g_assert_true(k % 2 || split.n_blocks == k / 4 + 1);
    for (int entry = 0; entry < basis.n * basis.n; entry++) {
      int row = entry / basis.n, column = entry % basis.n;
      double sum = 0;
      for (int block = 0; block < split.n_blocks; block++) {
        int first = split.starts[block], second = split.starts[block + 1] - 1;
        const double *value = split.eigenvalues[block];
        double real = split.inverse[first][column];
        double imaginary = second > first ? split.inverse[second][column] : 0;
        sum += split.vectors[row][first] * (value[0] * real - value[1] * imaginary) +
               split.vectors[row][second] * (value[0] * imaginary + value[1] * real);
      }
      g_assert_cmpfloat_with_epsilon(scales[row] * sum * scales[column],
                                     basis.derivative[row][column], 1e-10);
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
  g_test_add_func("/kernels/time-split", test_time_split);
  g_test_add_func("/kernels/time-grid", test_time_grid);
  return g_test_run();
}
