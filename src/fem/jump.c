#include "jump.h"

#include "dense.h"
#include "interpolation.h"

enum {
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
             .broken = broken_new(discretization->space)};
  for (int k = 0; k < jump.basis->n; k++)
    job.lifts[k] =
        jump.basis->lift[k] / discretization_step(discretization, discretization->epoch.first_slab);
  return job;
}

// The quadrature weights of the test function's three parts φ, δ·(b·∇ξ)·∂φ/∂ξ and δ·(b·∇η)·∂φ/∂η,
// at the time of point k. Returns how many points there are.
static int find_weights(Jump jump, int cell, int k,
                        double weights[N_DERIVATIVES][MAX_MAP_SAMPLES]) {
  const Discretization *discretization = jump.discretization;
  MapSamples map;
  discretization_gauss_rule(discretization, cell, &map, NULL, weights[0]);
  double t =
      discretization_time(discretization, discretization->epoch.first_slab, jump.basis->points[k]);
  discretization_upwind(discretization, cell, t, &map, weights[0], weights[1], weights[2]);
  return map.n_rows * map.row_length;
}

// Adds Σ weights·values·(a derivative of the mode) to each mode.
static void add_tested(const Basis *basis, Derivative derivative, int n_points, double *weights,
                       const double *values, double *local) {
  double tensor[MAX_MODES];
  memset(tensor, 0, basis->tensor_size * sizeof *tensor);
  for (int q = 0; q < n_points; q++)
    weights[q] *= values[q];
  basis_test(basis, derivative, weights, tensor);
  basis_add_tensor(basis, tensor, local);
}

static void load_range(int begin, int end, void *data) {
  const Job *job = data;
  const Space *space = job->jump.discretization->space;
  double values[MAX_MAP_SAMPLES], weights[N_DERIVATIVES][MAX_MAP_SAMPLES], tested[2][MAX_MODES];
  for (int cell = begin; cell < end; cell++) {
    const Basis *basis = space_cell_basis(space, cell);
    size_t slot = space_first_slot(space, cell);
    int n_modes = basis->n_modes[MODES_ALL];
    for (int first = 0; first < job->jump.basis->n; first += job->per_group) {
      int n_points = find_weights(job->jump, cell, first, weights);
      if (first == 0) {
        memset(values, 0, n_points * sizeof *values);
        basis_sample(basis, DERIVATIVE_NONE, broken_cell(space, job->broken, cell), values);
      }
      // Galerkin, and SUPG.
      memset(tested[0], 0, n_modes * sizeof(double));
      memset(tested[1], 0, n_modes * sizeof(double));
      for (Derivative part = 0; part < N_DERIVATIVES; part++)
        add_tested(basis, part, n_points, weights[part], values, tested[part != DERIVATIVE_NONE]);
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
    const Basis *basis = space_cell_basis(space, cell);
    double local[MAX_MODES];
    space_gather(space, modes, initial, cell, local);
    for (int mode = 0; mode < basis->n_modes[modes]; mode++)
      broken_cell(space, job.broken, cell)[basis->places[mode]] -= local[mode];
  }
  add_load(&job, load);
}

static void transpose_range(int begin, int end, void *data) {
  const Job *job = data;
  const Space *space = job->jump.discretization->space;
  size_t n_dofs = space->n_dofs[job->modes];
  double values[MAX_MAP_SAMPLES], sums[MAX_MAP_SAMPLES], weights[N_DERIVATIVES][MAX_MAP_SAMPLES];
  double lifted[MAX_MODES], local[MAX_MODES], tensor[MAX_MODES];
  for (int cell = begin; cell < end; cell++) {
    const Basis *basis = space_cell_basis(space, cell);
    for (int first = 0; first < job->jump.basis->n; first += job->per_group) {
      memset(lifted, 0, basis->n_modes[job->modes] * sizeof *lifted);
      for (int k = first; k < first + job->per_group; k++) {
        space_gather(space, job->modes, job->z + k * n_dofs, cell, local);
        row_add(basis->n_modes[job->modes], job->lifts[k], local, lifted);
      }
      basis_to_tensor(basis, job->modes, lifted, tensor);
      int n_points = find_weights(job->jump, cell, first, weights);
      if (first == 0)
        memset(sums, 0, n_points * sizeof *sums);
      for (Derivative part = 0; part < N_DERIVATIVES; part++) {
        memset(values, 0, n_points * sizeof *values);
        basis_sample(basis, part, tensor, values);
        dense_add_products(n_points, part == DERIVATIVE_NONE ? 1 : job->supg, weights[part], values,
                           sums);
      }
    }
    basis_test(basis, DERIVATIVE_NONE, sums, broken_cell(space, job->broken, cell));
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
