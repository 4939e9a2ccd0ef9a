#include "slab-matrix.h"

typedef struct {
  const SlabMatrix *matrix;
  const double *x;
  double *cellwise; // per point in time
} Product;

VECTORIZED static void multiply_range(int begin, int end, void *data) {
  const Product *job = data;
  const SlabMatrix *self = job->matrix;
  const CellMatrices *shape = &self->operators[0]->stiffness;
  const Space *space = shape->space;
  size_t n_dofs = space->n_dofs[shape->test];
  int n_points = self->basis->n;
  double x[MAX_TIME_POINTS * MAX_MODES] = {0}, by_mass[MAX_MODES], by_stiffness[MAX_MODES];
  for (int cell = begin; cell < end; cell++) {
    const Basis *basis = space_cell_basis(space, cell);
    int n = basis->n_modes[shape->test];
    const int *dofs = space_cell_dofs(space, cell);
    double *results = job->cellwise + space_first_slot(space, cell);
    for (int k = 0; k < n_points; k++) {
      memset(results + k * space->n_slots, 0, n * sizeof(double));
      for (int mode = 0; mode < n; mode++)
        x[k * n + mode] = job->x[k * n_dofs + dofs[mode]];
    }
    for (int k = 0; k < n_points; k++) {
      const Operator *matrices = self->operators[k];
      const double *stiffness = cell_matrices_row(&matrices->stiffness, cell, 0);
      // If stationary there is no mass, and no derivative to multiply this one by.
      const double *mass =
          matrices->mass.at ? cell_matrices_row(&matrices->mass, cell, 0) : stiffness;
      double level = x[k * n], shifted[MAX_MODES];
      for (int mode = 0; mode < n; mode++)
        shifted[mode] = x[k * n + mode] - (mode < basis->n_unity ? level : 0);
      if (self->transposed) {
        for (int j = 0; j < n; j++) {
          by_mass[j] = row_dot(n, mass + j * n, x + k * n);
          by_stiffness[j] = row_dot(n, stiffness + j * n, shifted);
        }
        for (int l = 0; l < n_points; l++)
          row_add(n, self->basis->derivative[k][l] / self->step, by_mass,
                  results + l * space->n_slots);
      } else {
        double rate[MAX_MODES];
        rows_combine(n_points, n, self->basis->derivative[k], x, rate);
        rows_combine(n, n, rate, mass, by_mass);
        rows_combine(n, n, shifted, stiffness, by_stiffness);
        row_add(n, 1 / self->step, by_mass, results + k * space->n_slots);
      }
      row_add(n, level, matrices->of_constant[self->transposed] + space_first_slot(space, cell),
              by_stiffness);
      row_add(n, 1, by_stiffness, results + k * space->n_slots);
    }
  }
}

void slab_matrix_multiply(const SlabMatrix *self, const double *x, double *y) {
  const Operator *first = self->operators[0];
  const Space *space = first->discretization->space;
  Team *team = first->discretization->context->team;
  g_autofree double *cellwise = g_new(double, self->basis->n * space->n_slots);
  Product job = {self, x, cellwise};
  team_run_ranges(team, space->mesh->n_cells, space_grain(space), multiply_range, &job);
  for (size_t k = 0; k < (size_t)self->basis->n; k++)
    space_assemble(space, team, first->form.test, cellwise + k * space->n_slots,
                   y + k * space->n_dofs[first->form.test]);
}

void slab_matrix_multiply_row(const SlabMatrix *self, int dof, const double *x, double *values) {
  const Space *space = self->operators[0]->discretization->space;
  Modes modes = self->operators[0]->form.test;
  size_t n_dofs = space->n_dofs[modes];
  int n_points = self->basis->n;
  memset(values, 0, n_points * sizeof *values);
  for (int use = space->first_use[dof]; use < space->first_use[dof + 1]; use++) {
    int mode, cell = space_slot_cell(space, space->uses[use], &mode);
    const Basis *basis = space_cell_basis(space, cell);
    const int *dofs = space_cell_dofs(space, cell);
    for (int k = 0; k < n_points; k++) {
      const Operator *matrices = self->operators[k];
      double level = x[k * n_dofs + dofs[0]];
      values[k] += level * matrices->of_constant[false][space->uses[use]];
      for (int j = 0; j < basis->n_modes[modes]; j++) {
        double rate = 0, shifted = x[k * n_dofs + dofs[j]] - (j < basis->n_unity ? level : 0);
        values[k] += cell_matrices_row(&matrices->stiffness, cell, j)[mode] * shifted;
        if (!matrices->mass.at)
          continue;
        for (int l = 0; l < n_points; l++)
          rate += self->basis->derivative[k][l] * x[l * n_dofs + dofs[j]];
        values[k] += cell_matrices_row(&matrices->mass, cell, j)[mode] * rate / self->step;
      }
    }
  }
}

VECTORIZED void slab_matrix_couple(const SlabMatrix *self, int dof, double *values, double *x) {
  const Space *space = self->operators[0]->discretization->space;
  Modes modes = self->operators[0]->form.test;
  int n_points = self->basis->n;
  double rates[MAX_TIME_POINTS];
  for (int k = 0; k < n_points; k++)
    rates[k] = row_dot(n_points, self->basis->derivative[k], values) / self->step;
  for (int use = space->first_use[dof]; use < space->first_use[dof + 1]; use++) {
    int mode, cell = space_slot_cell(space, space->uses[use], &mode);
    int n = space_cell_basis(space, cell)->n_modes[modes];
    const int *dofs = space_cell_dofs(space, cell);
    for (int k = 0; k < n_points; k++) {
      const Operator *matrices = self->operators[k];
      double *vector = x + (size_t)k * space->n_dofs[modes];
      const double *stiffness = cell_matrices_row(&matrices->stiffness, cell, mode);
      // If stationary there is no mass, and no derivative to multiply this one by.
      const double *mass =
          matrices->mass.at ? cell_matrices_row(&matrices->mass, cell, mode) : stiffness;
      if (!self->transposed) {
        for (int i = 0; i < n; i++)
          vector[dofs[i]] -= mass[i] * rates[k] + stiffness[i] * values[k];
        continue;
      }
      double by_mass = 0, by_stiffness = 0;
#pragma omp simd reduction(+ : by_mass, by_stiffness)
      for (int i = 0; i < n; i++) {
        by_mass += mass[i] * vector[dofs[i]];
        by_stiffness += stiffness[i] * vector[dofs[i]];
      }
      row_add(n_points, -by_mass / self->step, self->basis->derivative[k], values);
      values[k] -= by_stiffness;
    }
  }
}

static void fill_coupled(int cell, const int *places, int order, double *w, const void *data) {
  const SlabMatrix *self = data;
  int n = cell_matrices_row_length(&self->operators[0]->stiffness, cell);
  int trial_stride = self->transposed ? 1 : order, test_stride = self->transposed ? order : 1;
  for (int k = 0; k < self->basis->n; k++) {
    for (int trial = 0; trial < self->basis->n * n; trial++) {
      const double *mass = cell_matrices_row(&self->operators[k]->mass, cell, trial % n);
      const double *stiffness = cell_matrices_row(&self->operators[k]->stiffness, cell, trial % n);
      double of_mass = self->basis->derivative[k][trial / n] / self->step;
      double of_stiffness = trial / n == k;
      for (int i = 0; places[trial] >= 0 && i < n; i++)
        if (places[k * n + i] >= 0)
          w[places[trial] * trial_stride + places[k * n + i] * test_stride] =
              of_mass * mass[i] + of_stiffness * stiffness[i];
    }
  }
}

ElementMatrices slab_matrix_elements(const SlabMatrix *self) {
  return (ElementMatrices){SCALAR_REAL, fill_coupled, self};
}

VECTORIZED static void fill_shifted(int cell, const int *places, int order, double *w,
                                    const void *data) {
  const ShiftedMatrix *self = data;
  const Operator *matrices = self->matrices;
  int trial_stride = self->transposed ? 1 : order, test_stride = self->transposed ? order : 1;
  int modes[MAX_MODES], columns[MAX_MODES], n_free = 0;
  for (int mode = 0; mode < cell_matrices_row_length(&matrices->stiffness, cell); mode++) {
    modes[n_free] = mode;
    columns[n_free] = places[mode] * test_stride;
    n_free += places[mode] >= 0;
  }
  Pair shift = {self->shift[0], self->transposed ? -self->shift[1] : self->shift[1]};
  for (int j = 0; j < n_free; j++) {
    const double *stiffness = cell_matrices_row(&matrices->stiffness, cell, modes[j]);
    const double *mass =
        matrices->mass.at ? cell_matrices_row(&matrices->mass, cell, modes[j]) : stiffness;
    int row = places[modes[j]] * trial_stride;
    if (shift[1] == 0)
      for (int i = 0; i < n_free; i++)
        w[row + columns[i]] = shift[0] * mass[modes[i]] + stiffness[modes[i]];
    else
      for (int i = 0; i < n_free; i++)
        ((Pair *)w)[row + columns[i]] = shift * mass[modes[i]] + (Pair){stiffness[modes[i]], 0};
  }
}

ElementMatrices shifted_matrix_elements(const ShiftedMatrix *self) {
  return (ElementMatrices){self->shift[1] == 0 ? SCALAR_REAL : SCALAR_COMPLEX, fill_shifted, self};
}
