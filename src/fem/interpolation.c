#include "interpolation.h"

#include "dense.h"
#include "time-basis.h"

#include <math.h>

typedef struct {
  const Discretization *discretization;
  const char *name;
  const Formula *formula; // NULL for each material's initial value
  int n_times;
  const double *times;
  Modes modes;
  double *vectors;
  bool is_broken;
} Interpolation;

static const Formula *cell_formula(const Interpolation *job, int cell) {
  const Discretization *discretization = job->discretization;
  return job->formula ? job->formula
                      : equation_cell_data(discretization->equation, discretization->space->mesh,
                                           cell)[DATUM_INITIAL];
}

// The values at a cell's nodes, as a tensor for each time, MAX_MODES apart.
static void sample_nodes(const Interpolation *job, int cell, double *tensors) {
  const Space *space = job->discretization->space;
  const Basis *basis = space_cell_basis(space, cell);
  GridLines nodes[2];
  for (int d = 0; d < 2; d++)
    nodes[d] =
        (GridLines){basis->lines[d]->n_modes[job->modes], basis->lines[d]->nodes[job->modes]};
  MapSamples map;
  double all[MAX_TIME_SAMPLES * MAX_MAP_SAMPLES];
  map_samples_take(&map, NULL, space->mesh, cell, nodes[0], nodes[1]);
  map_samples_evaluate(&map, cell_formula(job, cell), job->n_times, job->times, all);
  const double *values = all;
  for (int k = 0; k < job->n_times; k++, tensors += MAX_MODES) {
    if (job->name)
      discretization_check_finite(job->discretization, job->name, cell_formula(job, cell),
                                  map.n_rows * map.row_length, map.x, map.y, job->times[k], values);
    for (int j = 0; j < nodes[1].n; j++, values += map.row_length)
      for (int i = 0; i < nodes[0].n; i++)
        tensors[j * basis->tensor_row + i] = isfinite(values[i]) ? values[i] : 0;
  }
}

static void interpolate_range(int begin, int end, void *data) {
  const Interpolation *job = data;
  const Space *space = job->discretization->space;
  double tensors[MAX_TIME_SAMPLES * MAX_MODES];
  for (int cell = begin; cell < end; cell++) {
    const Basis *basis = space_cell_basis(space, cell);
    sample_nodes(job, cell, tensors);
    for (size_t k = 0; k < (size_t)job->n_times; k++) {
      double *tensor = tensors + k * MAX_MODES;
      basis_interpolate(basis, job->modes, tensor);
      if (job->is_broken)
        memcpy(broken_cell(space, job->vectors, cell), tensor, basis->tensor_size * sizeof *tensor);
      else
        space_store(space, cell, 0, basis->n_modes[job->modes], tensor,
                    job->vectors + k * space->n_dofs[job->modes]);
    }
  }
}

static void interpolate(Interpolation job) {
  const Space *space = job.discretization->space;
  if (job.formula && formula_is_zero(job.formula))
    memset(job.vectors, 0, sizeof(double) * job.n_times * space->n_dofs[job.modes]);
  else
    team_run_ranges(job.discretization->context->team, space->mesh->n_cells, space_grain(space),
                    interpolate_range, &job);
}

// A hanging side does not take the values at its nodes, and hierarchical modes carry that on into
// the cell. This restores the values that nodal modes would keep: on the cell's other sides, or
// once that is done everywhere, inside it.
static void restore_values(const Interpolation *job, int cell, bool inside) {
  const Space *space = job->discretization->space;
  const Basis *basis = space_cell_basis(space, cell);
  double misfit[MAX_MODES] = {0}, local[MAX_MODES], values[MAX_MODES];
  sample_nodes(job, cell, misfit);
  space_gather(space, MODES_LOW, job->vectors, cell, local);
  basis_values_at_nodes(basis, local, values);
  for (int j = 0; j <= basis->lines[1]->degree; j++)
    for (int i = 0, place = j * basis->tensor_row; i <= basis->lines[0]->degree; i++, place++)
      misfit[place] = (i >= 2) + (j >= 2) == 1 + inside ? misfit[place] - values[place] : 0;
  basis_interpolate(basis, MODES_LOW, misfit);
  size_t slot = space_first_slot(space, cell);
  for (int mode = basis->n_unity; mode < basis->n_modes[MODES_LOW]; mode++)
    if ((basis->sides[mode] == NO_SIDE) == inside && space_slot_is_first(space, slot + mode))
      job->vectors[space->dofs[slot + mode]] += misfit[basis->places[mode]];
}

void interpolate_formula_at_times(const Discretization *discretization, const char *name,
                                  const Formula *formula, int n_times, const double *times,
                                  Modes modes, double *vectors) {
  interpolate(
      (Interpolation){discretization, name, formula, n_times, times, modes, vectors, false});
}

void interpolate_initial(const Discretization *discretization, Modes modes, double *vector) {
  const Space *space = discretization->space;
  Interpolation job = {.discretization = discretization,
                       .name = "initial",
                       .formula = equation_shared_datum(discretization->equation, DATUM_INITIAL),
                       .n_times = 1,
                       .times = &(double){0},
                       .modes = modes,
                       .vectors = vector};
  interpolate(job);
  bool strays = modes == MODES_LOW && space->family == FAMILY_HIERARCHICAL;
  for (int inside = 0; strays && inside < 2; inside++)
    for (int cell = 0; cell < space->mesh->n_cells; cell++)
      if (space->cells[cell].hanging)
        restore_values(&job, cell, inside);
}

void interpolate_initial_broken(const Discretization *discretization, double *broken) {
  interpolate((Interpolation){.discretization = discretization,
                              .name = "initial",
                              .n_times = 1,
                              .times = &(double){0},
                              .modes = MODES_ALL,
                              .vectors = broken,
                              .is_broken = true});
}

Field *interpolate_field(const Space *space, Modes modes, const double *vector) {
  const Mesh *mesh = space->mesh;
  Field *field =
      field_new(mesh, line_basis(space->family, mesh->greatest_degree)->n_modes[modes] - 1);
  int n = field->degree + 1;
  LineMatrix at_nodes[MAX_DEGREE + 1]; // by degree
  for (int degree = mesh->least_degree; degree <= mesh->greatest_degree; degree++)
    for (int node = 0; node < n; node++)
      line_values(line_basis(space->family, degree), field->nodes[node], at_nodes[degree][node]);
  for (int cell = 0; cell < mesh->n_cells; cell++) {
    const Basis *basis = space_cell_basis(space, cell);
    double local[MAX_MODES], tensor[MAX_MODES];
    space_gather(space, modes, vector, cell, local);
    basis_to_tensor(basis, modes, local, tensor);
    KroneckerFactor factors[2];
    for (int d = 0; d < 2; d++)
      factors[d] = (KroneckerFactor){n,
                                     basis->lines[d]->n_modes[modes],
                                     {at_nodes[basis->lines[d]->degree][0], MAX_LINE_MODES, 1}};
    dense_add_kronecker(factors[0], factors[1], tensor, basis->tensor_row,
                        field->values + (size_t)cell * n * n, n);
  }
  return field;
}
