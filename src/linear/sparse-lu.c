#include "sparse-lu.h"

#include "blas.h"
#include "errors.h"

#include <glib/gi18n-lib.h>
#include <suitesparse/umfpack.h>
#include <time.h>

// The least pivot over the greatest, with rows scaled. Below this, the least is round-off.
#define SINGULAR_PIVOT 2e-15

static gint64 thread_microseconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return now.tv_sec * G_USEC_PER_SEC + now.tv_nsec / 1000;
}

struct SparseLu {
  Context *context;
  Scalar scalar;
  void *numeric;
  double control[UMFPACK_CONTROL];
  size_t bytes;
  SparseIndex *index_work;
  double *work;
};

void sparse_matrix_clear(SparseMatrix *matrix) {
  g_free(matrix->starts);
  g_free(matrix->rows);
  g_free(matrix->values);
}

// Without an array of imaginary parts, UMFPACK takes complex numbers as we store them.
static SparseIndex factorize(SparseLu *self, const SparseMatrix *a, double *info) {
  void *symbolic = NULL;
  SparseIndex status;
  if (a->scalar == SCALAR_REAL) {
    status = umfpack_dl_symbolic(a->n, a->n, a->starts, a->rows, a->values, &symbolic,
                                 self->control, info);
    if (status == UMFPACK_OK)
      status = umfpack_dl_numeric(a->starts, a->rows, a->values, symbolic, &self->numeric,
                                  self->control, info);
    umfpack_dl_free_symbolic(&symbolic);
  } else {
    status = umfpack_zl_symbolic(a->n, a->n, a->starts, a->rows, a->values, NULL, &symbolic,
                                 self->control, info);
    if (status == UMFPACK_OK)
      status = umfpack_zl_numeric(a->starts, a->rows, a->values, NULL, symbolic, &self->numeric,
                                  self->control, info);
    umfpack_zl_free_symbolic(&symbolic);
  }
  return status;
}

SparseLu *sparse_lu_new(Context *context, const SparseMatrix *matrix) {
  gint64 start = thread_microseconds();
  SparseLu *self = g_new0(SparseLu, 1);
  self->context = context;
  self->scalar = matrix->scalar;
  blas_prepare();
  umfpack_dl_defaults(self->control);
  // The pattern is symmetric, and the backward error is round-off without iterative refinement.
  self->control[UMFPACK_STRATEGY] = UMFPACK_STRATEGY_SYMMETRIC;
  self->control[UMFPACK_IRSTEP] = 0;
  double info[UMFPACK_INFO];
  SparseIndex status = factorize(self, matrix, info);
  context->umfpack_microseconds += thread_microseconds() - start;

  if (status == UMFPACK_OK && info[UMFPACK_RCOND] > SINGULAR_PIVOT) {
    self->bytes = (size_t)(info[UMFPACK_NUMERIC_SIZE] * info[UMFPACK_SIZE_OF_UNIT]);
    self->index_work = g_new(SparseIndex, matrix->n);
    self->work = g_new(double, (matrix->scalar == SCALAR_REAL ? 1 : 4) * matrix->n);
    return self;
  }
  if (status == UMFPACK_ERROR_out_of_memory)
    context_fail_memory(context);
  else
    context_fail(context, ANI_ERROR_COMPUTATION, "%s",
                 _("the matrix is singular, to round-off: the boundary conditions, the reaction "
                   "and the stabilisation do not determine a solution"));
  sparse_lu_free(self);
  return NULL;
}

void sparse_lu_free(SparseLu *self) {
  if (!self)
    return;
  (self->scalar == SCALAR_REAL ? umfpack_dl_free_numeric : umfpack_zl_free_numeric)(&self->numeric);
  g_free(self->index_work);
  g_free(self->work);
  g_free(self);
}

size_t sparse_lu_bytes(const SparseLu *self) {
  return self->bytes;
}

void sparse_lu_solve(SparseLu *self, const double *right_side, double *solution) {
  gint64 start = thread_microseconds();
  if (self->scalar == SCALAR_REAL)
    umfpack_dl_wsolve(UMFPACK_A, NULL, NULL, NULL, solution, right_side, self->numeric,
                      self->control, NULL, self->index_work, self->work);
  else
    umfpack_zl_wsolve(UMFPACK_A, NULL, NULL, NULL, NULL, solution, NULL, right_side, NULL,
                      self->numeric, self->control, NULL, self->index_work, self->work);
  self->context->umfpack_microseconds += thread_microseconds() - start;
}
