#include "operator.h"

#include "assembly.h"
#include "dense.h"

#include <math.h>

Operator *operator_new(Discretization *discretization, Form form) {
  const Space *space = discretization->space;
  int n_test = space->basis.n_modes[form.test], n_trial = space->basis.n_modes[form.trial];
  CellMatrices empty = {space, form.trial, form.test, NULL, (size_t)n_test * n_trial, n_test};
  Operator *self = g_new(Operator, 1);
  *self = (Operator){discretization, form, empty, empty, NAN};
  return self;
}

void operator_free(Operator *self) {
  if (!self)
    return;
  g_free(self->mass.at);
  g_free(self->stiffness.at);
  g_free(self);
}

bool operator_update(Operator *self, double t) {
  Discretization *discretization = self->discretization;
  if (self->time == t || (discretization->steady && !isnan(self->time)))
    return true;
  size_t n = self->mass.cell_stride * discretization->space->mesh->n_cells;
  if (self->form.with_mass && !self->mass.at)
    self->mass.at = discretization_allocate(discretization, n);
  if (self->form.with_stiffness && !self->stiffness.at)
    self->stiffness.at = discretization_allocate(discretization, n);
  if (discretization_is_sound(discretization))
    assemble_operator(self, t);
  bool sound = discretization_is_sound(discretization);
  self->time = sound ? t : NAN;
  return sound;
}

typedef struct {
  const CellMatrices *matrices;
  ProductFlags flags;
  double factor;
  const double *x;
  double *cellwise;
} Product;

INLINE void multiply_cells(const Product *job, int n_test, int begin, int end) {
  const CellMatrices *matrices = job->matrices;
  const Basis *basis = &matrices->space->basis;
  int n_trial = basis->n_modes[matrices->trial], n_all = basis->n_modes[MODES_ALL];
  int row_stride = matrices->row_stride;
  bool adding = job->flags & PRODUCT_ADD;
  for (int cell = begin; cell < end; cell++) {
    const double *matrix = matrices->at + cell * matrices->cell_stride;
    const int *dofs = matrices->space->dofs + (size_t)cell * n_all;
    double *result = job->cellwise + (size_t)cell * n_all, local[MAX_MODES];
    if (job->flags & PRODUCT_TRANSPOSED) {
      for (int i = 0; i < n_test; i++)
        local[i] = job->factor * job->x[dofs[i]];
      for (int j = 0; j < n_trial; j++)
        result[j] = (adding ? result[j] : 0) + row_dot(n_test, matrix + j * row_stride, local);
    } else {
      for (int i = 0; i < n_test; i++)
        local[i] = adding ? result[i] : 0;
      for (int j = 0; j < n_trial; j++)
        row_add(n_test, job->factor * job->x[dofs[j]], matrix + j * row_stride, local);
      for (int i = 0; i < n_test; i++)
        result[i] = local[i];
    }
  }
}

// Short rows are worth a loop of their own length.
VECTORIZED static void multiply_range(int begin, int end, void *data) {
  const Product *job = data;
  int n_test = job->matrices->space->basis.n_modes[job->matrices->test];
  if (n_test == 4)
    multiply_cells(job, 4, begin, end);
  else if (n_test == 9)
    multiply_cells(job, 9, begin, end);
  else if (n_test == 25)
    multiply_cells(job, 25, begin, end);
  else
    multiply_cells(job, n_test, begin, end);
}

void cell_matrices_multiply(const CellMatrices *matrices, Team *team, ProductFlags flags,
                            double factor, const double *x, double *cellwise) {
  const Space *space = matrices->space;
  Product job = {matrices, flags, factor, x, cellwise};
  if (matrices->at)
    team_run_ranges(team, space->mesh->n_cells, space_grain(space), multiply_range, &job);
  else if (!(flags & PRODUCT_ADD))
    memset(cellwise, 0, space->n_slots * sizeof *cellwise);
}
