// The LU factors of a sparse matrix, by UMFPACK.
#pragma once

#include "context.h"
#include "dense.h"

#include <suitesparse/SuiteSparse_config.h>

typedef struct SparseLu SparseLu;

// UMFPACK's long index has 64 bits everywhere since SuiteSparse 6; before, it was a long.
#if SUITESPARSE_MAIN_VERSION >= 6
typedef int64_t SparseIndex;
#else
typedef SuiteSparse_long SparseIndex;
#endif

// By columns, with the rows of each in rising order.
typedef struct {
  Scalar scalar;
  SparseIndex n;
  SparseIndex *starts, *rows;
  double *values;
} SparseMatrix;

void sparse_matrix_clear(SparseMatrix *matrix);

// NULL if the matrix is singular or the memory runs out; the context is told which.
SparseLu *sparse_lu_new(Context *context, const SparseMatrix *matrix);
void sparse_lu_free(SparseLu *self);
size_t sparse_lu_bytes(const SparseLu *self);

void sparse_lu_solve(SparseLu *self, const double *right_side, double *solution);
