#include "interpolation.h"

#include "dense.h"
#include "polynomials.h"
#include "time-basis.h"

#include <math.h>

// Writes those unknowns of a cell, from mode `first` on, that no other cell writes. `tensor` is in
// the order of the line modes, `stride` apart in η.
INLINE void write_own(const Space *space, int cell, int first, int n_modes, const double *tensor,
                      int stride, double *vector) {
  const Basis *basis = &space->basis;
  size_t slot = space_first_slot(space, cell);
  for (int mode = first; mode < n_modes; mode++)
    if (space_slot_is_first(space, slot + mode))
      vector[space->dofs[slot + mode]] =
          tensor[basis->line_modes[mode][1] * stride + basis->line_modes[mode][0]];
}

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

static void interpolate_range(int begin, int end, void *data) {
  const Interpolation *job = data;
  const Space *space = job->discretization->space;
  for (int cell = begin; cell < end; cell++) {
    const Basis *basis = space_cell_basis(space, cell);
    int step = modes_step(job->modes), n = (basis->n_line - 1) / step + 1;
    const double *nodes = job->modes == MODES_LOW ? basis->low_nodes : basis->nodes;
    const Formula *formula = job->formula ? job->formula
                                          : equation_cell_data(job->discretization->equation,
                                                               space->mesh, cell)[DATUM_INITIAL];
    MapSamples map;
    double all[MAX_TIME_SAMPLES * MAX_MAP_SAMPLES], tensor[MAX_MODES];
    map_samples_take(&map, space->mesh, cell, n, nodes, nodes);
    map_samples_evaluate(&map, formula, job->n_times, job->times, all);
    for (int k = 0; k < job->n_times; k++) {
      const double *values = all + k * n * map.row_length;
      if (job->name)
        discretization_check_finite(job->discretization, job->name, formula, n * map.row_length,
                                    map.x, map.y, job->times[k], values);
      for (int j = 0; j < n; j++, values += map.row_length)
        for (int i = 0; i < n; i++)
          tensor[step * (j * basis->n_line + i)] = isfinite(values[i]) ? values[i] : 0;
      for (int j = 0; job->modes == MODES_ALL && j < n; j++)
        basis_line_coefficients(basis, tensor + j * n, 1);
      for (int i = 0; job->modes == MODES_ALL && i < n; i++)
        basis_line_coefficients(basis, tensor + i, n);
      if (job->is_broken)
        basis_add_tensor(basis, tensor, job->vectors + space_first_slot(space, cell));
      else
        write_own(space, cell, 0, basis->n_modes[job->modes], tensor, basis->n_line,
                  job->vectors + (size_t)k * space->n_dofs[job->modes]);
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

void interpolate_formula_at_times(const Discretization *discretization, const char *name,
                                  const Formula *formula, int n_times, const double *times,
                                  Modes modes, double *vectors) {
  interpolate(
      (Interpolation){discretization, name, formula, n_times, times, modes, vectors, false});
}

void interpolate_initial(const Discretization *discretization, Modes modes, double *vector) {
  interpolate_formula(discretization, "initial",
                      equation_shared_datum(discretization->equation, DATUM_INITIAL), 0, modes,
                      vector);
}

void interpolate_initial_broken(const Discretization *discretization, double *broken) {
  memset(broken, 0, discretization->space->n_slots * sizeof *broken);
  interpolate((Interpolation){.discretization = discretization,
                              .name = "initial",
                              .n_times = 1,
                              .times = &(double){0},
                              .modes = MODES_ALL,
                              .vectors = broken,
                              .is_broken = true});
}

typedef struct {
  const Space *space;
  const double *u;
  double *surplus;
  // From the 2p+1 nodes along a patch to the coefficients of the 2p high line modes of its cells.
  double raise[2 * MAX_DEGREE][MAX_LINE_MODES];
} Surplus;

static void fill_raise(const Basis *basis, double raise[][MAX_LINE_MODES]) {
  int p = basis->degree;
  double nodes[MAX_LINE_MODES];
  for (int k = 0; k <= 2 * p; k++)
    nodes[k] = k < p ? basis->low_nodes[k] : 1 + basis->low_nodes[k - p];
  for (int half = 0; half < 2; half++) {
    for (int k = 0; k < p; k++) {
      double *row = raise[half * p + k];
      lagrange_values(2 * p + 1, nodes, half + basis->nodes[2 * k + 1], row);
      for (int low = 0; low <= p; low++)
        row[half * p + low] -= basis->low_at_nodes[2 * k + 1][low];
    }
  }
}

enum {
  PATCH_LINE = 4 * MAX_DEGREE + 1,
};

// Fills the odd places of a line of the patch's modes from its even ones.
INLINE void raise_line(const Surplus *job, int p, double *line, int stride) {
  for (int high = 0; high < 2 * p; high++) {
    double sum = 0;
    for (int low = 0; low <= 2 * p; low++)
      sum += job->raise[high][low] * line[2 * low * stride];
    line[(2 * high + 1) * stride] = sum;
  }
}

INLINE void raise_patch(const Surplus *job, int p, int patch) {
  double modes[PATCH_LINE * PATCH_LINE], local[MAX_MODES];
  double *corners[4] = {modes, modes + 2 * p, modes + 2 * p * PATCH_LINE,
                        modes + 2 * p * (PATCH_LINE + 1)};
  for (int k = 0; k < 4; k++) {
    space_gather(job->space, MODES_LOW, job->u, 4 * patch + k, local);
    for (int j = 0; j <= p; j++)
      for (int i = 0; i <= p; i++)
        corners[k][2 * (j * PATCH_LINE + i)] = local[j * (p + 1) + i];
  }
  for (int j = 0; j <= 4 * p; j += 2)
    raise_line(job, p, modes + j * PATCH_LINE, 1);
  for (int i = 0; i <= 4 * p; i++)
    raise_line(job, p, modes + i, PATCH_LINE);
  for (int k = 0; k < 4; k++)
    write_own(job->space, 4 * patch + k, (p + 1) * (p + 1), (2 * p + 1) * (2 * p + 1), corners[k],
              PATCH_LINE, job->surplus);
}

VECTORIZED static void raise_range(int begin, int end, void *data) {
  const Surplus *job = data;
  int p = job->space->basis.degree;
  for (int patch = begin; patch < end; patch++) {
    if (p == 1)
      raise_patch(job, 1, patch);
    else if (p == 2)
      raise_patch(job, 2, patch);
    else
      raise_patch(job, p, patch);
  }
}

void interpolate_surplus(const Space *space, Team *team, const double *u, double *surplus) {
  Surplus job = {.space = space, .u = u, .surplus = surplus};
  fill_raise(&space->basis, job.raise);
  team_run_ranges(team, space->mesh->n_patches, space_grain(space) / 4, raise_range, &job);
}

// From a cell's own modes to the values at the Lobatto nodes of degree 2p.
static void evaluate_all_modes(const Basis *basis, const double *at_nodes, const double *local,
                               double *values) {
  int n = basis->n_line;
  double tensor[MAX_MODES], half[MAX_MODES] = {0};
  basis_to_tensor(basis, local, tensor);
  dense_multiply_add(n, n, n, 1, (Strided){tensor, n, 1}, at_nodes, n, half, n);
  dense_multiply_add(n, n, n, 1, (Strided){at_nodes, 1, n}, half, n, values, n);
}

Field *interpolate_field(const Space *space, Modes modes, const double *vector) {
  const Basis *basis = &space->basis;
  int n = basis->n_line;
  double nodes[MAX_LINE_MODES], at_nodes[MAX_MODES], jets[3][MAX_LINE_MODES], local[MAX_MODES];
  lobatto_points(n, nodes);
  for (int node = 0; node < n; node++) {
    basis_evaluate(basis, nodes[node], jets);
    for (int mode = 0; mode < n; mode++)
      at_nodes[mode * n + node] = jets[0][mode];
  }
  Field *field = field_new(space->mesh, modes == MODES_LOW ? basis->degree : 2 * basis->degree);
  for (int cell = 0; cell < space->mesh->n_cells; cell++) {
    double *values = field->values + (size_t)cell * basis->n_modes[modes];
    space_gather(space, modes, vector, cell, modes == MODES_LOW ? values : local);
    if (modes == MODES_ALL)
      evaluate_all_modes(basis, at_nodes, local, values);
  }
  return field;
}
