#include "operator.h"

#include "assembly.h"
#include "dense.h"
#include "time-basis.h"

#include <math.h>

enum {
  SLABS_TO_FIND_ALIKE = 8, // with fewer, the search costs more than it saves
};

Operator *operator_new(const Discretization *discretization, Form form) {
  const Space *space = discretization->space;
  Operator *self = g_new(Operator, 1);
  size_t *starts = g_new(size_t, space->mesh->n_cells);
  CellMatrices empty = {.space = space, .trial = form.trial, .test = form.test, .starts = starts};
  *self = (Operator){.discretization = discretization,
                     .form = form,
                     .mass = empty,
                     .stiffness = empty,
                     .starts = starts,
                     .time = NAN};
  for (int cell = 0; cell < space->mesh->n_cells; cell++) {
    starts[cell] = self->n_entries;
    self->n_entries += cell_matrices_size(&empty, cell);
  }
  return self;
}

void operator_free(Operator *self) {
  if (!self)
    return;
  g_free(self->mass.at);
  g_free(self->stiffness.at);
  g_free(self->of_constant[0]);
  g_free(self->of_constant[1]);
  g_free(self->starts);
  g_free(self);
}

static bool allocate_entries(Operator *self) {
  const Discretization *discretization = self->discretization;
  size_t n = self->n_entries;
  FormParts parts = self->form.parts;
  if ((parts == FORM_MASS || (parts == FORM_EQUATION && !discretization->stationary)) &&
      !self->mass.at)
    self->mass.at = context_allocate(discretization->context, n, sizeof(double));
  if (parts != FORM_MASS && !self->stiffness.at)
    self->stiffness.at = context_allocate(discretization->context, n, sizeof(double));
  for (int k = 0; k < 2 && self->stiffness.at && !self->of_constant[k]; k++)
    self->of_constant[k] = g_new(double, discretization->space->n_slots);
  return context_is_sound(discretization->context);
}

static bool same_entries(const CellMatrices *matrices, int a, int b) {
  return !matrices->at ||
         memcmp(cell_matrices_row(matrices, a, 0), cell_matrices_row(matrices, b, 0),
                cell_matrices_size(matrices, a) * sizeof(double)) == 0;
}

// With constant coefficients on a grid, most cells have the matrices of some other.
static void find_alike_cells(Operator *self) {
  const Space *space = self->discretization->space;
  const CellMatrices *telling = self->stiffness.at ? &self->stiffness : &self->mass;
  g_autoptr(GHashTable) firsts = g_hash_table_new(NULL, NULL); // 1 + the cell, by a hash
  for (int cell = 0; cell < space->mesh->n_cells; cell++) {
    const double *entries = cell_matrices_row(telling, cell, 0);
    double mixed = dense_dot(cell_matrices_size(telling, cell) - 1, entries, entries + 1);
    void *key = GUINT_TO_POINTER(g_double_hash(&mixed) * 16 + space->cells[cell].hanging);
    int first = GPOINTER_TO_INT(g_hash_table_lookup(firsts, key)) - 1;
    if (first < 0 || space_cell_basis(space, first) != space_cell_basis(space, cell) ||
        !same_entries(&self->mass, first, cell) || !same_entries(&self->stiffness, first, cell)) {
      first = cell;
      g_hash_table_insert(firsts, key, GINT_TO_POINTER(cell + 1));
    }
    self->starts[cell] = self->starts[first];
  }
}

bool operator_update(Operator *self, double t) {
  const Discretization *discretization = self->discretization;
  if (self->time == t || (discretization->autonomous && !isnan(self->time)))
    return true;
  if (allocate_entries(self))
    assemble_operator(self, t);
  bool sound = context_is_sound(discretization->context);
  if (sound && discretization->autonomous && discretization->epoch.n_slabs >= SLABS_TO_FIND_ALIKE)
    find_alike_cells(self);
  self->time = sound ? t : NAN;
  return sound;
}

typedef struct {
  const Operator *mean;
  int n;
  const Operator *const *operators;
  const double *weights;
  double (*scales)[MAX_TIME_POINTS]; // per cell
} Average;

VECTORIZED static void average_range(int begin, int end, void *data) {
  const Average *job = data;
  for (int cell = begin; cell < end; cell++) {
    int size = cell_matrices_size(&job->mean->mass, cell);
    size_t first = job->mean->starts[cell];
    double *mass = job->mean->mass.at + first, *stiffness = job->mean->stiffness.at + first;
    memset(mass, 0, size * sizeof *mass);
    memset(stiffness, 0, size * sizeof *stiffness);
    for (int k = 0; k < job->n; k++) {
      row_add(size, job->weights[k], job->operators[k]->mass.at + first, mass);
      row_add(size, job->weights[k], job->operators[k]->stiffness.at + first, stiffness);
    }
    double square = row_dot(size, stiffness, stiffness);
    for (int k = 0; k < job->n; k++) {
      double scale = row_dot(size, job->operators[k]->stiffness.at + first, stiffness) / square;
      job->scales[cell][k] = isfinite(scale) ? scale : 1;
    }
  }
}

bool operator_average(Operator *self, int n, const Operator *const *operators,
                      const double *weights, double *scales) {
  const Space *space = self->discretization->space;
  int n_cells = space->mesh->n_cells;
  if (!allocate_entries(self))
    return false;
  g_autofree double(*by_cell)[MAX_TIME_POINTS] = g_malloc0_n(n_cells, sizeof *by_cell);
  Average job = {self, n, operators, weights, by_cell};
  team_run_ranges(self->discretization->context->team, n_cells, space_grain(space), average_range,
                  &job);
  for (int k = 0; k < n; k++) {
    scales[k] = 0;
    for (int cell = 0; cell < n_cells; cell++)
      scales[k] += by_cell[cell][k] / n_cells;
  }
  return true;
}

typedef struct {
  const CellMatrices *matrices;
  ProductFlags flags;
  double factor;
  const double *x;
  double *cellwise;
} Product;

INLINE void multiply_cell(const Product *job, int n_test, int cell) {
  const CellMatrices *matrices = job->matrices;
  const Space *space = matrices->space;
  int n_trial = space_cell_basis(space, cell)->n_modes[matrices->trial];
  bool adding = job->flags & PRODUCT_ADD;
  const double *matrix = cell_matrices_row(matrices, cell, 0);
  const int *dofs = space_cell_dofs(space, cell);
  double *result = job->cellwise + space_first_slot(space, cell), local[MAX_MODES];
  if (job->flags & PRODUCT_TRANSPOSED) {
    for (int i = 0; i < n_test; i++)
      local[i] = job->factor * job->x[dofs[i]];
    for (int j = 0; j < n_trial; j++)
      result[j] = (adding ? result[j] : 0) + row_dot(n_test, matrix + j * n_test, local);
  } else {
    for (int i = 0; i < n_test; i++)
      local[i] = adding ? result[i] : 0;
    for (int j = 0; j < n_trial; j++)
      row_add(n_test, job->factor * job->x[dofs[j]], matrix + j * n_test, local);
    for (int i = 0; i < n_test; i++)
      result[i] = local[i];
  }
}

// Short rows are worth a loop of their own length.
VECTORIZED static void multiply_range(int begin, int end, void *data) {
  const Product *job = data;
  for (int cell = begin; cell < end; cell++) {
    int n_test = cell_matrices_row_length(job->matrices, cell);
    if (n_test == 4)
      multiply_cell(job, 4, cell);
    else if (n_test == 9)
      multiply_cell(job, 9, cell);
    else if (n_test == 25)
      multiply_cell(job, 25, cell);
    else
      multiply_cell(job, n_test, cell);
  }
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

void operator_add_product(Operator *self, const CellMatrices *matrices, double t, double factor,
                          const double *x, double *vector) {
  if (!operator_update(self, t))
    return;
  const Space *space = matrices->space;
  Team *team = self->discretization->context->team;
  g_autofree double *cellwise = g_new(double, space->n_slots);
  g_autofree double *product = g_new(double, space->n_dofs[matrices->test]);
  cell_matrices_multiply(matrices, team, PRODUCT_SET, 1, x, cellwise);
  space_assemble(space, team, matrices->test, cellwise, product);
  dense_add(space->n_dofs[matrices->test], factor, product, vector);
}
