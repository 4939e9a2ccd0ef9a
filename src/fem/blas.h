// The routines that we call in OpenBLAS. Which cblas.h a system has depends on its BLAS, and
// LAPACK's header is a package of its own. Trailing size_t are the lengths of the strings.
#pragma once

#include <stddef.h>

void openblas_set_num_threads(int n_threads);

void dtrsv_(const char *triangle, const char *transposed, const char *unit, const int *n,
            const double *a, const int *stride, double *x, const int *step, size_t, size_t, size_t);
void dgemm_(const char *a_transposed, const char *b_transposed, const int *m, const int *n,
            const int *k, const double *factor, const double *a, const int *a_stride,
            const double *b, const int *b_stride, const double *c_factor, double *c,
            const int *c_stride, size_t, size_t);

void dgetrf_(const int *m, const int *n, double *a, const int *stride, int *swaps, int *status);
void dgetri_(const int *n, double *a, const int *stride, const int *swaps, double *work,
             const int *n_work, int *status);
void dgeev_(const char *left, const char *right, const int *n, double *a, const int *a_stride,
            double *real, double *imaginary, double *left_vectors, const int *left_stride,
            double *right_vectors, const int *right_stride, double *work, const int *n_work,
            int *status, size_t, size_t);
