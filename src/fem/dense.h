// Dense matrices, stored by rows. Most are too small for a call to BLAS to pay; the others get one.
#pragma once

#include <stdbool.h>
#include <stddef.h>

// Builds a function for plain x86-64 and for AVX2 with FMA; the loader picks one. ThreadSanitizer
// is not yet running when it does.
#if defined(__x86_64__) && !defined(__clang__) && !defined(__SANITIZE_THREAD__)
#define VECTORIZED __attribute__((target_clones("arch=x86-64-v3", "default")))
#else
#define VECTORIZED
#endif
#define INLINE static inline __attribute__((always_inline))

// Entry (i,j) is at[i·row + j·column].
typedef struct {
  const double *at;
  ptrdiff_t row, column;
} Strided;

// C += factor·A·B, with C of m×n and B of k×n.
void dense_multiply_add(int m, int n, int k, double factor, Strided a, const double *b,
                        int b_stride, double *c, int c_stride);

// In place, with partial pivoting; `swaps` is room for n numbers. False if singular.
bool dense_invert(int n, double *a, int *swaps);

// y += factor·x, and x·y.
void dense_add(size_t n, double factor, const double *x, double *y);
double dense_dot(size_t n, const double *x, const double *y);
// sums += factor·x·y, entry by entry.
void dense_add_products(size_t n, double factor, const double *x, const double *y, double *sums);
// y = Σ_k factors[k]·(the vector at x + k·stride), for n_terms ≥ 1.
void dense_combine(size_t n, int n_terms, const double *factors, const double *x, size_t stride,
                   double *y);

typedef double Quad __attribute__((vector_size(32), aligned(8), may_alias));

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
