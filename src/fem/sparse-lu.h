// The LU factors of a sparse matrix, by UMFPACK.
#pragma once

#include "discretization.h"

typedef struct SparseLu SparseLu;

// By columns, with the rows of each in rising order.
typedef struct {
  long n;
  long *starts, *rows;
  double *values;
} SparseMatrix;

void sparse_matrix_clear(SparseMatrix *matrix);

// NULL if the matrix is singular or the memory runs out; the discretization is told which.
SparseLu *sparse_lu_new(Discretization *discretization, const SparseMatrix *matrix);
void sparse_lu_free(SparseLu *self);
size_t sparse_lu_bytes(const SparseLu *self);

void sparse_lu_solve(SparseLu *self, const double *right_side, double *solution);
