#include "sparse-lu.h"

#include "errors.h"

#include <glib/gi18n-lib.h>
#include <suitesparse/umfpack.h>

// The least pivot over the greatest, with rows scaled. Below this, the least is round-off.
#define SINGULAR_PIVOT 2e-15

// Which cblas.h is found depends on the installed BLAS, and only OpenBLAS's declares this.
void openblas_set_num_threads(int n_threads);

struct SparseLu {
  Discretization *discretization;
  void *numeric;
  double control[UMFPACK_CONTROL];
  size_t bytes;
  long *index_work;
  double *work;
};

void sparse_lu_keep_blas_serial(void) {
  openblas_set_num_threads(1);
}

static long factorize(SparseLu *self, const Triplets *matrix, double *info) {
  long n = matrix->n;
  g_autofree long *starts = g_new(long, n + 1);
  g_autofree long *rows = g_try_new(long, matrix->n_entries);
  g_autofree double *values = g_try_new(double, matrix->n_entries);
  if (!rows || !values)
    return UMFPACK_ERROR_out_of_memory;
  long status = umfpack_dl_triplet_to_col(n, n, matrix->n_entries, matrix->rows, matrix->columns,
                                          matrix->values, starts, rows, values, NULL);
  void *symbolic = NULL;
  if (status == UMFPACK_OK)
    status = umfpack_dl_symbolic(n, n, starts, rows, values, &symbolic, self->control, info);
  if (status == UMFPACK_OK)
    status =
        umfpack_dl_numeric(starts, rows, values, symbolic, &self->numeric, self->control, info);
  umfpack_dl_free_symbolic(&symbolic);
  return status;
}

SparseLu *sparse_lu_new(Discretization *discretization, const Triplets *matrix) {
  gint64 start = g_get_monotonic_time();
  SparseLu *self = g_new0(SparseLu, 1);
  self->discretization = discretization;
  umfpack_dl_defaults(self->control);
  // The pattern is symmetric, and the backward error is round-off without iterative refinement.
  self->control[UMFPACK_STRATEGY] = UMFPACK_STRATEGY_SYMMETRIC;
  self->control[UMFPACK_IRSTEP] = 0;
  double info[UMFPACK_INFO];
  long status = factorize(self, matrix, info);
  discretization->solver_microseconds += g_get_monotonic_time() - start;

  if (status == UMFPACK_OK && info[UMFPACK_RCOND] > SINGULAR_PIVOT) {
    self->bytes = (size_t)(info[UMFPACK_NUMERIC_SIZE] * info[UMFPACK_SIZE_OF_UNIT]);
    self->index_work = g_new(long, matrix->n);
    self->work = g_new(double, matrix->n);
    return self;
  }
  if (status == UMFPACK_ERROR_out_of_memory)
    discretization_fail_memory(discretization);
  else
    discretization_fail(discretization, ANI_ERROR_COMPUTATION, "%s",
                        _("the matrix is singular: the boundary conditions, the reaction and the "
                          "stabilisation do not determine a solution"));
  sparse_lu_free(self);
  return NULL;
}

void sparse_lu_free(SparseLu *self) {
  if (!self)
    return;
  umfpack_dl_free_numeric(&self->numeric);
  g_free(self->index_work);
  g_free(self->work);
  g_free(self);
}

size_t sparse_lu_bytes(const SparseLu *self) {
  return self->bytes;
}

void sparse_lu_solve(SparseLu *self, const double *right_side, double *solution) {
  gint64 start = g_get_monotonic_time();
  umfpack_dl_wsolve(UMFPACK_A, NULL, NULL, NULL, solution, right_side, self->numeric, self->control,
                    NULL, self->index_work, self->work);
  self->discretization->solver_microseconds += g_get_monotonic_time() - start;
}
