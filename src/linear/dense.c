#include "dense.h"

#include "blas.h"

#include <glib.h>
#include <math.h>

enum {
  TILE_ROWS = 4,
  TILE_QUADS = 3,
  CHUNK = 1024,
  // From here on the library is faster, for all that it packs its matrices and takes a lock.
  LARGE_PRODUCT = 1 << 18,
  LARGE_INVERSE = 96,
  LAPACK_BLOCK = 64,
};

// A tile of C stays in registers while k runs.
INLINE void add_tile(int rows, int quads, int k, double factor, Strided a, const double *b,
                     int b_stride, double *c, int c_stride) {
  Quad sums[TILE_ROWS][TILE_QUADS] = {0};
  for (int l = 0; l < k; l++) {
    const Quad *b_row = (const Quad *)(b + (ptrdiff_t)l * b_stride);
#pragma GCC unroll 4
    for (int i = 0; i < rows; i++) {
      double entry = a.at[i * a.row + l * a.column];
#pragma GCC unroll 4
      for (int q = 0; q < quads; q++)
        sums[i][q] += entry * b_row[q];
    }
  }
#pragma GCC unroll 4
  for (int i = 0; i < rows; i++) {
#pragma GCC unroll 4
    for (int q = 0; q < quads; q++)
      ((Quad *)(c + i * c_stride))[q] += factor * sums[i][q];
  }
}

INLINE void add_column(int rows, int k, double factor, Strided a, const double *b, int b_stride,
                       double *c, int c_stride) {
  double sums[TILE_ROWS] = {0};
  for (int l = 0; l < k; l++) {
#pragma GCC unroll 4
    for (int i = 0; i < rows; i++)
      sums[i] += a.at[i * a.row + l * a.column] * b[(ptrdiff_t)l * b_stride];
  }
  for (int i = 0; i < rows; i++)
    c[i * c_stride] += factor * sums[i];
}

INLINE void add_rows(int rows, int n, int k, double factor, Strided a, const double *b,
                     int b_stride, double *c, int c_stride) {
  int j = 0;
  for (; j + 4 * TILE_QUADS <= n; j += 4 * TILE_QUADS)
    add_tile(rows, TILE_QUADS, k, factor, a, b + j, b_stride, c + j, c_stride);
  if (n - j >= 8)
    add_tile(rows, 2, k, factor, a, b + j, b_stride, c + j, c_stride);
  else if (n - j >= 4)
    add_tile(rows, 1, k, factor, a, b + j, b_stride, c + j, c_stride);
  for (j = n - n % 4; j < n; j++)
    add_column(rows, k, factor, a, b + j, b_stride, c + j, c_stride);
}

VECTORIZED void dense_multiply_add(int m, int n, int k, double factor, Strided a, const double *b,
                                   int b_stride, double *c, int c_stride) {
  if (a.column == 1 && (gint64)m * n * k >= LARGE_PRODUCT) {
    dgemm_("N", "N", &n, &m, &k, &factor, b, &b_stride, a.at, &(int){(int)a.row}, &(double){1}, c,
           &c_stride, 1, 1);
    return;
  }
  for (int i = 0; i < m;) {
    Strided rows = {a.at + i * a.row, a.row, a.column};
    double *target = c + (ptrdiff_t)i * c_stride;
    if (m - i >= TILE_ROWS) {
      add_rows(TILE_ROWS, n, k, factor, rows, b, b_stride, target, c_stride);
      i += TILE_ROWS;
    } else {
      add_rows(1, n, k, factor, rows, b, b_stride, target, c_stride);
      i++;
    }
  }
}

// `rows` rows of C = Σ A·B, with B of k × (4·quads); they stay in registers throughout.
INLINE void sum_tile(int rows, int quads, int n_terms, const DenseFactors *terms, int k,
                     int a_start, int a_row, int a_column, int b_start, int stride, double *c) {
  Quad sums[3][4] = {0};
  for (int term = 0; term < n_terms; term++) {
    for (int l = 0; l < k; l++) {
      const Quad *b_row = (const Quad *)(terms[term].b + l * stride + b_start);
#pragma GCC unroll 3
      for (int i = 0; i < rows; i++)
#pragma GCC unroll 4
        for (int q = 0; q < quads; q++)
          sums[i][q] += terms[term].a[a_start + i * a_row + l * a_column] * b_row[q];
    }
  }
#pragma GCC unroll 3
  for (int i = 0; i < rows; i++)
#pragma GCC unroll 4
    for (int q = 0; q < quads; q++)
      ((Quad *)(c + i * stride + b_start))[q] = sums[i][q];
}

INLINE void sum_rows(int rows, int n_terms, const DenseFactors *terms, int k, int a_start,
                     int a_row, int a_column, int n, double *c) {
  int j = 0;
  for (; n - j >= 16; j += 16)
    sum_tile(rows, 4, n_terms, terms, k, a_start, a_row, a_column, j, n, c);
  if (n - j == 12)
    sum_tile(rows, 3, n_terms, terms, k, a_start, a_row, a_column, j, n, c);
  else
    for (; j < n; j += 4)
      sum_tile(rows, 1, n_terms, terms, k, a_start, a_row, a_column, j, n, c);
}

VECTORIZED void dense_sum_products(int m, int n, int k, int n_terms, const DenseFactors *terms,
                                   int a_row, int a_column, double *c) {
  int i = 0;
  for (; m - i >= 3 && m - i != 4; i += 3)
    sum_rows(3, n_terms, terms, k, i * a_row, a_row, a_column, n, c + i * n);
  for (; m - i >= 2; i += 2)
    sum_rows(2, n_terms, terms, k, i * a_row, a_row, a_column, n, c + i * n);
}

INLINE void add_kronecker(KroneckerFactor inner, KroneckerFactor outer, const double *x, int x_row,
                          double *y, int y_row) {
  const Strided a = inner.entries, b = outer.entries;
  double half[DENSE_MAX_KRONECKER];
  for (int j = 0; j < outer.m; j++) {
#pragma GCC unroll 5
    for (int l = 0; l < inner.n; l++) {
      half[l] = 0;
#pragma GCC unroll 5
      for (int k = 0; k < outer.n; k++)
        half[l] += b.at[j * b.row + k * b.column] * x[k * x_row + l];
    }
#pragma GCC unroll 5
    for (int i = 0; i < inner.m; i++) {
      double sum = 0;
#pragma GCC unroll 5
      for (int l = 0; l < inner.n; l++)
        sum += a.at[i * a.row + l * a.column] * half[l];
      y[j * y_row + i] += sum;
    }
  }
}

VECTORIZED void dense_add_kronecker(KroneckerFactor inner, KroneckerFactor outer, const double *x,
                                    int x_row, double *y, int y_row) {
  // The default degree is worth loops of its own length.
  if (inner.m == 5 && inner.n == 5 && outer.m == 5 && outer.n == 5)
    add_kronecker((KroneckerFactor){5, 5, inner.entries}, (KroneckerFactor){5, 5, outer.entries}, x,
                  x_row, y, y_row);
  else
    add_kronecker(inner, outer, x, x_row, y, y_row);
}

VECTORIZED void dense_expand_complex(int k, int n, const double *b, int b_stride,
                                     double *expanded) {
  for (int l = 0; l < k; l++, b += b_stride, expanded += 4 * n) {
    for (int j = 0; j < n; j++)
      ((Pair *)expanded)[j] = ((const Pair *)b)[j];
    row_times_i(n, b, expanded + 2 * n);
  }
}

static bool invert_large(Scalar scalar, int n, double *a, int *swaps) {
  int n_work = LAPACK_BLOCK * n, status = 0;
  g_autofree double *work = g_new(double, (size_t)scalar *n_work);
  (scalar == SCALAR_REAL ? dgetrf_ : zgetrf_)(&n, &n, a, &n, swaps, &status);
  if (status == 0)
    (scalar == SCALAR_REAL ? dgetri_ : zgetri_)(&n, a, &n, swaps, work, &n_work, &status);
  return status == 0;
}

// Swaps n scalars that stand `stride` scalars apart.
INLINE void swap_lines(Scalar scalar, int n, double *a, double *b, int stride) {
  for (int k = 0; a != b && k < n; k++) {
    for (int part = 0; part < (int)scalar; part++) {
      int place = scalar * k * stride + part;
      double kept = a[place];
      a[place] = b[place];
      b[place] = kept;
    }
  }
}

INLINE double scalar_size(Scalar scalar, const double *value) {
  return scalar == SCALAR_REAL ? fabs(value[0]) : fabs(value[0]) + fabs(value[1]);
}

// One step of Gauss and Jordan: column k becomes that of the inverse. False if the pivot is 0.
INLINE bool sweep_real_column(int n, int k, double *a) {
  double *pivot_row = a + k * n, reciprocal = 1 / pivot_row[k];
  pivot_row[k] = 1;
  for (int j = 0; j < n; j++)
    pivot_row[j] *= reciprocal;
  for (int i = 0; i < n; i++) {
    if (i == k)
      continue;
    double multiplier = -a[i * n + k];
    row_add(n, multiplier, pivot_row, a + i * n);
    a[i * n + k] = multiplier * reciprocal;
  }
  return isfinite(reciprocal);
}

INLINE bool sweep_complex_column(int n, int k, double *a) {
  Pair *pivot_row = (Pair *)a + k * n, turned[LARGE_INVERSE];
  // Scaled first, lest the squares leave the range of doubles.
  double scale = 1 / scalar_size(SCALAR_COMPLEX, (double *)&pivot_row[k]);
  Pair pivot = scale * pivot_row[k];
  Pair reciprocal =
      scale / (pivot[0] * pivot[0] + pivot[1] * pivot[1]) * (Pair){pivot[0], -pivot[1]};
  pivot_row[k] = (Pair){1, 0};
  for (int j = 0; j < n; j++) {
    Pair entry = pivot_row[j];
    pivot_row[j] = entry = reciprocal[0] * entry + reciprocal[1] * (Pair){-entry[1], entry[0]};
    turned[j] = (Pair){-entry[1], entry[0]};
  }
  for (int i = 0; i < n; i++) {
    if (i == k)
      continue;
    Pair *row = (Pair *)a + i * n, multiplier = -row[k];
    int j = 0;
    for (; j + 2 <= n; j += 2)
      *(Quad *)(row + j) +=
          multiplier[0] * *(Quad *)(pivot_row + j) + multiplier[1] * *(Quad *)(turned + j);
    if (j < n)
      row[j] += multiplier[0] * pivot_row[j] + multiplier[1] * turned[j];
    row[k] = multiplier[0] * pivot_row[k] + multiplier[1] * turned[k];
  }
  return isfinite(scale);
}

INLINE bool invert_small(Scalar scalar, int n, double *a, int *swaps) {
  int row = scalar * n;
  for (int k = 0; k < n; k++) {
    const double *column = a + scalar * k;
    double largest = scalar_size(scalar, column + k * row);
    swaps[k] = k;
    for (int i = k + 1; i < n; i++) {
      double size = scalar_size(scalar, column + i * row);
      swaps[k] = size > largest ? i : swaps[k];
      largest = MAX(largest, size);
    }
    swap_lines(scalar, n, a + k * row, a + swaps[k] * row, 1);
    if (!(scalar == SCALAR_REAL ? sweep_real_column(n, k, a) : sweep_complex_column(n, k, a)))
      return false;
  }
  for (int k = n - 1; k >= 0; k--)
    swap_lines(scalar, n, a + scalar * k, a + scalar * swaps[k], n);
  return true;
}

VECTORIZED bool dense_invert(Scalar scalar, int n, double *a, int *swaps) {
  if (n >= LARGE_INVERSE)
    return invert_large(scalar, n, a, swaps);
  return scalar == SCALAR_REAL ? invert_small(SCALAR_REAL, n, a, swaps)
                               : invert_small(SCALAR_COMPLEX, n, a, swaps);
}

VECTORIZED void dense_add(size_t n, double factor, const double *x, double *y) {
#pragma omp simd
  for (size_t i = 0; i < n; i++)
    y[i] += factor * x[i];
}

VECTORIZED double dense_dot(size_t n, const double *x, const double *y) {
  double sum = 0;
  for (size_t start = 0; start < n; start += CHUNK)
    sum += row_dot(n - start < CHUNK ? (int)(n - start) : CHUNK, x + start, y + start);
  return sum;
}

VECTORIZED double dense_sum_of_sizes(size_t n, const double *x) {
  double sum = 0;
#pragma omp simd reduction(+ : sum)
  for (size_t i = 0; i < n; i++)
    sum += fabs(x[i]);
  return sum;
}

VECTORIZED double dense_largest(size_t n, const double *x) {
  double largest = 0;
#pragma omp simd reduction(max : largest)
  for (size_t i = 0; i < n; i++)
    largest = fabs(x[i]) > largest ? fabs(x[i]) : largest;
  return largest;
}

VECTORIZED void dense_combine(size_t n, int n_terms, const double *factors, const double *x,
                              size_t stride, double *y) {
  for (size_t start = 0; start < n; start += CHUNK) {
    int length = n - start < CHUNK ? (int)(n - start) : CHUNK;
#pragma omp simd
    for (int i = 0; i < length; i++)
      y[start + i] = factors[0] * x[start + i];
    for (int term = 1; term < n_terms; term++)
      row_add(length, factors[term], x + term * stride + start, y + start);
  }
}

VECTORIZED void dense_add_products(size_t n, double factor, const double *x, const double *y,
                                   double *sums) {
#pragma omp simd
  for (size_t i = 0; i < n; i++)
    sums[i] += factor * x[i] * y[i];
}
