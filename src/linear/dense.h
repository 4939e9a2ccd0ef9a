// Dense matrices, stored by rows. Most are too small for a call to BLAS to pay; the others get one.
// A complex number is its real and its imaginary part, side by side.
#pragma once

#include "vectorized.h"

#include <stdbool.h>
#include <stddef.h>

// Entry (i,j) is at[i·row + j·column].
typedef struct {
  const double *at;
  ptrdiff_t row, column;
} Strided;

// C += factor·A·B, with C of m×n and B of k×n.
void dense_multiply_add(int m, int n, int k, double factor, Strided a, const double *b,
                        int b_stride, double *c, int c_stride);

typedef struct {
  const double *a, *b;
} DenseFactors;

// C = Σ A·B, with C of m×n and B of k×n, for m > 1 and n a multiple of four. Entry (i,l) of A is
// a[i·a_row + l·a_column]. For a short k, where one product at a time would mostly load and store
// C.
void dense_sum_products(int m, int n, int k, int n_terms, const DenseFactors *terms, int a_row,
                        int a_column, double *c);

// A matrix of m×n, with n ≤ DENSE_MAX_KRONECKER.
#define DENSE_MAX_KRONECKER 12
typedef struct {
  int m, n;
  Strided entries;
} KroneckerFactor;

// Y += outer·X·innerᵀ: their Kronecker product, applied to a tensor whose fast index is that of
// `inner`.
void dense_add_kronecker(KroneckerFactor inner, KroneckerFactor outer, const double *x, int x_row,
                         double *y, int y_row);

// Each value is the number of doubles in one such scalar.
typedef enum {
  SCALAR_REAL = 1,
  SCALAR_COMPLEX = 2,
} Scalar;

// In place, with partial pivoting; `swaps` is room for n numbers. False if singular.
bool dense_invert(Scalar scalar, int n, double *a, int *swaps);

// Writes each of k complex rows of length n, and after it i times that row. A complex A, read as
// real, times the result is the complex product A·B: so the real kernels serve, at no extra work.
void dense_expand_complex(int k, int n, const double *b, int b_stride, double *expanded);

// y += factor·x, and x·y.
void dense_add(size_t n, double factor, const double *x, double *y);
double dense_dot(size_t n, const double *x, const double *y);
// The sum of the sizes of the entries, and the greatest.
double dense_sum_of_sizes(size_t n, const double *x);
double dense_largest(size_t n, const double *x);
// sums += factor·x·y, entry by entry.
void dense_add_products(size_t n, double factor, const double *x, const double *y, double *sums);
// y = Σ_k factors[k]·(the vector at x + k·stride), for n_terms ≥ 1.
void dense_combine(size_t n, int n_terms, const double *factors, const double *x, size_t stride,
                   double *y);

typedef double Quad __attribute__((vector_size(32), aligned(8), may_alias));
typedef double Pair __attribute__((vector_size(16), aligned(8), may_alias));

INLINE void row_add(int n, double factor, const double *x, double *y) {
  int i = 0;
  for (; i + 4 <= n; i += 4)
    *(Quad *)(y + i) += factor * *(const Quad *)(x + i);
  for (; i < n; i++)
    y[i] += factor * x[i];
}

INLINE double row_dot(int n, const double *x, const double *y) {
  Quad sums = {0};
  int i = 0;
  for (; i + 4 <= n; i += 4)
    sums += *(const Quad *)(x + i) * *(const Quad *)(y + i);
  double sum = (sums[0] + sums[2]) + (sums[1] + sums[3]);
  for (; i < n; i++)
    sum += x[i] * y[i];
  return sum;
}

// y = Σ_k factors[k]·(row k), for rows of length n that stand one after the other.
INLINE void rows_combine(int n_rows, int n, const double *factors, const double *rows, double *y) {
  int i = 0;
  for (; i + 8 <= n; i += 8) {
    Quad first = {0}, second = {0};
    for (int k = 0; k < n_rows; k++) {
      first += factors[k] * *(const Quad *)(rows + k * n + i);
      second += factors[k] * *(const Quad *)(rows + k * n + i + 4);
    }
    *(Quad *)(y + i) = first;
    *(Quad *)(y + i + 4) = second;
  }
  for (; i < n; i++) {
    double sum = 0;
    for (int k = 0; k < n_rows; k++)
      sum += factors[k] * rows[k * n + i];
    y[i] = sum;
  }
}

// y = i·x for n complex numbers; they may be the same.
INLINE void row_times_i(int n, const double *x, double *y) {
  for (int i = 0; i < n; i++)
    ((Pair *)y)[i] = (Pair){-x[2 * i + 1], x[2 * i]};
}

// `quads` ≤ 3 of the columns of complex_rows_combine. The real and the imaginary parts of the
// factors are summed apart, and meet at the end.
INLINE void combine_complex_columns(int quads, int n_rows, int stride, const double *factors,
                                    const double *rows, double *y) {
  Quad real[3] = {0}, imaginary[3] = {0};
  for (int k = 0; k < n_rows; k++) {
#pragma GCC unroll 3
    for (int q = 0; q < quads; q++) {
      Quad entries = ((const Quad *)(rows + k * stride))[q];
      real[q] += factors[2 * k] * entries;
      imaginary[q] += factors[2 * k + 1] * entries;
    }
  }
#pragma GCC unroll 3
  for (int q = 0; q < quads; q++)
    ((Quad *)y)[q] =
        real[q] + (Quad){-imaginary[q][1], imaginary[q][0], -imaginary[q][3], imaginary[q][2]};
}

// As rows_combine, with all numbers complex.
INLINE void complex_rows_combine(int n_rows, int n, const double *factors, const double *rows,
                                 double *y) {
  int i = 0;
  for (; i + 6 <= n; i += 6)
    combine_complex_columns(3, n_rows, 2 * n, factors, rows + 2 * i, y + 2 * i);
  if (n - i >= 4)
    combine_complex_columns(2, n_rows, 2 * n, factors, rows + 2 * i, y + 2 * i);
  else if (n - i >= 2)
    combine_complex_columns(1, n_rows, 2 * n, factors, rows + 2 * i, y + 2 * i);
  if (n % 2 == 0)
    return;
  Pair real = {0}, imaginary = {0};
  for (int k = 0; k < n_rows; k++) {
    real += factors[2 * k] * ((const Pair *)rows)[k * n + n - 1];
    imaginary += factors[2 * k + 1] * ((const Pair *)rows)[k * n + n - 1];
  }
  ((Pair *)y)[n - 1] = real + (Pair){-imaginary[1], imaginary[0]};
}
