// The LU factors of a sparse matrix, by UMFPACK.
#pragma once

#include "discretization.h"

typedef struct SparseLu SparseLu;

// Entries at the same place add up.
typedef struct {
  long n, n_entries;
  long *rows, *columns;
  double *values;
} Triplets;

// NULL if the matrix is singular or the memory runs out; the discretization is told which.
SparseLu *sparse_lu_new(Discretization *discretization, const Triplets *matrix);
void sparse_lu_free(SparseLu *self);
size_t sparse_lu_bytes(const SparseLu *self);

void sparse_lu_solve(SparseLu *self, const double *right_side, double *solution);

// OpenBLAS would start threads of its own within ours, and its sums would depend on their number.
void sparse_lu_keep_blas_serial(void);
