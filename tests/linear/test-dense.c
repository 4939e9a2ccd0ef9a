#include "dense.h"
#include "random-numbers.h"

static void test_product_and_inverse(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  for (int n = 1; n < 300; n += 1 + n / 4) {
    for (Scalar scalar = SCALAR_REAL; scalar <= SCALAR_COMPLEX; scalar++) {
      int row = scalar * n;
      g_autofree double *matrix = random_vector(random, (size_t)n * row);
      g_autofree double *inverse = g_memdup2(matrix, sizeof(double) * n * row);
      g_autofree double *expanded = g_new(double, (size_t)row *row);
      g_autofree double *product = g_new0(double, (size_t)n *row);
      g_autofree int *swaps = g_new(int, n);
      g_assert_true(dense_invert(scalar, n, inverse, swaps));
      if (scalar == SCALAR_COMPLEX)
        dense_expand_complex(n, n, inverse, row, expanded);
      dense_multiply_add(n, row, row, 2, (Strided){matrix, row, 1},
                         scalar == SCALAR_COMPLEX ? expanded : inverse, row, product, row);
      for (int k = 0; k < n * row; k++)
        g_assert_cmpfloat_with_epsilon(product[k], k % (row + scalar) ? 0 : 2, 1e-9);
    }
  }
  g_assert_false(dense_invert(SCALAR_REAL, 2, (double[]){1, 2, 2, 4}, (int[2]){0}));
  g_assert_false(dense_invert(SCALAR_COMPLEX, 2, (double[]){1, 0, 0, 1, 0, 1, -1, 0}, (int[2]){0}));
}

// Its square is past the range of doubles.
static void test_inverse_of_a_huge_number(void) {
  double number[2] = {3e200, 4e200};
  g_assert_true(dense_invert(SCALAR_COMPLEX, 1, number, (int[1]){0}));
  g_assert_cmpfloat_with_epsilon(number[0] * 1e200, 0.12, 1e-15);
  g_assert_cmpfloat_with_epsilon(number[1] * 1e200, -0.16, 1e-15);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/dense/product-and-inverse", test_product_and_inverse);
  g_test_add_func("/dense/inverse-of-a-huge-number", test_inverse_of_a_huge_number);
  return g_test_run();
}
