#include "jump.h"

#include "dense.h"
#include "interpolation.h"

enum {
  MAX_POINTS = MAX_MAP_SAMPLES,
  CELLS_PER_TASK = 64,
};

typedef struct {
  Jump jump;
  int n_groups, per_group; // of points in time that share their M
  double lifts[MAX_TIME_POINTS];
  double *broken;
  SlabLoad *load; // forward
  double supg;    // transposed, as are the next two
  Modes modes;
  const double *z;
} Job;

static Job job_new(Jump jump) {
  const Discretization *discretization = jump.discretization;
  int n_groups = discretization->autonomous ? 1 : jump.basis->n;
  Job job = {.jump = jump,
             .n_groups = n_groups,
             .per_group = jump.basis->n / n_groups,
             .broken = g_new0(double, discretization->space->n_slots)};
  for (int k = 0; k < jump.basis->n; k++)
    job.lifts[k] =
        jump.basis->lift[k] / discretization_step(discretization, discretization->epoch.first_slab);
  return job;
}

// The quadrature weights of the test function's three parts φ, δ·(b·∇ξ)·∂φ/∂ξ and δ·(b·∇η)·∂φ/∂η,
// at the time of point k.
static void find_weights(Jump jump, int cell, int k, double weights[3][MAX_POINTS]) {
  const Discretization *discretization = jump.discretization;
  const Basis *basis = space_cell_basis(discretization->space, cell);
  int n = basis->n_points;
  MapSamples map;
  map_samples_take(&map, discretization->space->mesh, cell, n, basis->points, basis->points);
  for (int j = 0, q = 0; j < n; j++)
    for (int i = 0; i < map.row_length; i++, q++)
      weights[0][q] = i < n ? basis->weights[i] * basis->weights[j] * map.determinant[q] *
                                  equation_measure(discretization->equation, map.y[q])
                            : 0;
  double t =
      discretization_time(discretization, discretization->epoch.first_slab, jump.basis->points[k]);
  discretization_upwind(discretization, cell, t, &map, weights[0], weights[1], weights[2]);
  // Without the filling of the rows.
  for (int part = 0; part < 3; part++)
    for (int j = 1; j < n; j++)
      for (int i = 0; i < n; i++)
        weights[part][j * n + i] = weights[part][j * map.row_length + i];
}

// For part 0, 1 and 2 of the test function.
static LineTables part_tables(const Basis *basis, int part) {
  return (LineTables){basis->at_points[part == 1][0], basis->at_points[part == 2][0]};
}

static void load_range(int begin, int end, void *data) {
  const Job *job = data;
  const Space *space = job->jump.discretization->space;
  double values[MAX_POINTS], weights[3][MAX_POINTS] = {0};
  for (int cell = begin; cell < end; cell++) {
    const Basis *basis = space_cell_basis(space, cell);
    size_t slot = space_first_slot(space, cell);
    int n_modes = basis->n_modes[MODES_ALL];
    basis_sample(basis, part_tables(basis, 0), job->broken + slot, values);
    for (int first = 0; first < job->jump.basis->n; first += job->per_group) {
      double tested[2][MAX_MODES] = {0}; // Galerkin, SUPG
      find_weights(job->jump, cell, first, weights);
      for (int part = 0; part < 3; part++) {
        for (int q = 0; q < basis->n_points * basis->n_points; q++)
          weights[part][q] *= values[q];
        basis_test(basis, part_tables(basis, part), weights[part], basis->n_points,
                   tested[part > 0]);
      }
      space_fold(space, MODES_ALL, cell, tested[0]);
      space_fold(space, MODES_ALL, cell, tested[1]);
      for (size_t k = first; k < (size_t)first + job->per_group; k++) {
        row_add(n_modes, job->lifts[k], tested[0], job->load->galerkin + k * space->n_slots + slot);
        row_add(n_modes, job->lifts[k], tested[1], job->load->supg + k * space->n_slots + slot);
      }
    }
  }
}

static void add_load(Job *job, SlabLoad *load) {
  const Discretization *discretization = job->jump.discretization;
  job->load = load;
  slab_load_open(load);
  team_run_ranges(discretization->context->team, discretization->space->mesh->n_cells,
                  CELLS_PER_TASK, load_range, job);
  g_free(job->broken);
}

void jump_add_load(Jump self, Modes modes, const double *before, SlabLoad *load) {
  Job job = job_new(self);
  transfer_project(self.transfer, modes, before, job.broken);
  add_load(&job, load);
}

void jump_add_initial_rest(Jump self, Modes modes, const double *initial, SlabLoad *load) {
  const Space *space = self.discretization->space;
  Job job = job_new(self);
  interpolate_initial_broken(self.discretization, job.broken);
  for (int cell = 0; cell < space->mesh->n_cells; cell++) {
    double local[MAX_MODES];
    space_gather(space, modes, initial, cell, local);
    row_add(space_cell_basis(space, cell)->n_modes[modes], -1, local,
            job.broken + space_first_slot(space, cell));
  }
  add_load(&job, load);
}

static void transpose_range(int begin, int end, void *data) {
  const Job *job = data;
  const Space *space = job->jump.discretization->space;
  size_t n_dofs = space->n_dofs[job->modes];
  double values[MAX_POINTS], weights[3][MAX_POINTS] = {0};
  for (int cell = begin; cell < end; cell++) {
    const Basis *basis = space_cell_basis(space, cell);
    double sums[MAX_POINTS] = {0};
    for (int first = 0; first < job->jump.basis->n; first += job->per_group) {
      double lifted[MAX_MODES] = {0}, local[MAX_MODES];
      for (int k = first; k < first + job->per_group; k++) {
        space_gather(space, job->modes, job->z + k * n_dofs, cell, local);
        row_add(basis->n_modes[job->modes], job->lifts[k], local, lifted);
      }
      find_weights(job->jump, cell, first, weights);
      for (int part = 0; part < 3; part++) {
        basis_sample(basis, part_tables(basis, part), lifted, values);
        dense_add_products((size_t)basis->n_points * basis->n_points, part ? job->supg : 1,
                           weights[part], values, sums);
      }
    }
    basis_test(basis, part_tables(basis, 0), sums, basis->n_points,
               job->broken + space_first_slot(space, cell));
  }
}

void jump_transpose(Jump self, double supg, Modes modes, const double *z, double *cellwise) {
  const Discretization *discretization = self.discretization;
  Job job = job_new(self);
  job.supg = supg;
  job.modes = modes;
  job.z = z;
  team_run_ranges(discretization->context->team, discretization->space->mesh->n_cells,
                  CELLS_PER_TASK, transpose_range, &job);
  transfer_transpose(self.transfer, job.broken, cellwise);
  g_free(job.broken);
}
