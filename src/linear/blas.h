// The routines that we call in OpenBLAS. Which cblas.h a system has depends on its BLAS, and
// LAPACK's header is a package of its own. Trailing size_t are the lengths of the strings.
#pragma once

#include <stdbool.h>
#include <stddef.h>

// OpenBLAS maps a buffer of 128 MiB for each call under way, and tries for ever if it cannot.
#define BLAS_BUFFER_BYTES ((size_t)144 << 20)

// Keeps OpenBLAS to the calling thread, as its sums would depend on the number of its own. Each
// thread calls it before it factors. False if there was no room for the first buffer.
bool blas_prepare(void);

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
void zgetrf_(const int *m, const int *n, double *a, const int *stride, int *swaps, int *status);
void zgetri_(const int *n, double *a, const int *stride, const int *swaps, double *work,
             const int *n_work, int *status);
void dgeev_(const char *left, const char *right, const int *n, double *a, const int *a_stride,
            double *real, double *imaginary, double *left_vectors, const int *left_stride,
            double *right_vectors, const int *right_stride, double *work, const int *n_work,
            int *status, size_t, size_t);
