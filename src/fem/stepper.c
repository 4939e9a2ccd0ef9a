#include "stepper.h"

#include "dense.h"
#include "factor.h"

// Up to here factors are kept for another sweep, as when the goal is dragged.
#define SMALL_BYTES ((size_t)256 << 20)

enum {
  N_LEVELS = TIME_GRID_MAX_LEVEL + 1,
};

struct Stepper {
  Discretization *discretization;
  const Boundary *boundary;
  Scheme scheme;
  TimeBasis basis;
  TimeSplit split;
  Operator *operators[MAX_TIME_POINTS]; // only the first if steady
  Fronts *fronts[2];                    // [1] condense, [0] do not; made when needed
  bool condensing;
  Factor *factors[N_LEVELS][MAX_TIME_POINTS]; // by level and block; only level 0 if not steady
  int last_use[N_LEVELS];                     // slab, in the order of the sweep
  int slab, level;
  double *transformed;
};

Stepper *stepper_new(const Boundary *boundary, Scheme scheme) {
  Discretization *discretization = boundary->discretization;
  Stepper *self = g_new0(Stepper, 1);
  self->discretization = discretization;
  self->boundary = boundary;
  self->scheme = scheme;
  self->basis = time_basis(scheme.time_degree, discretization->stationary);
  self->split = time_split(&self->basis, discretization->steady);
  self->condensing = true;
  self->slab = -1;
  Form form = {scheme.modes, scheme.modes, 1, scheme.supg, !discretization->stationary, true};
  for (int k = 0; k < (discretization->steady ? 1 : self->basis.n); k++)
    self->operators[k] = operator_new(discretization, form);
  const TimeGrid *times = discretization->times;
  for (int k = 0; k < times->n_slabs; k++) {
    int slab = scheme.transposed ? times->n_slabs - 1 - k : k;
    self->last_use[times->levels[slab]] = slab;
  }
  if (self->split.n_blocks > 1)
    self->transformed =
        g_new(double, (size_t)self->basis.n * discretization->space->n_dofs[scheme.modes]);
  return self;
}

static void drop_factors(Stepper *self, int level) {
  for (int block = 0; block < self->split.n_blocks; block++)
    g_clear_pointer(&self->factors[level][block], factor_free);
}

void stepper_free(Stepper *self) {
  if (!self)
    return;
  for (int level = 0; level < N_LEVELS; level++)
    drop_factors(self, level);
  for (int k = 0; k < MAX_TIME_POINTS; k++)
    operator_free(self->operators[k]);
  fronts_free(self->fronts[0]);
  fronts_free(self->fronts[1]);
  g_free(self->transformed);
  g_free(self);
}

const TimeBasis *stepper_basis(const Stepper *self) {
  return &self->basis;
}

const Operator *stepper_operator(const Stepper *self, int k) {
  return self->operators[self->discretization->steady ? 0 : k];
}

static void factor_block(int number, void *data) {
  Stepper *self = data;
  if (self->factors[self->level][number])
    return;
  int start = self->split.starts[number];
  double step = discretization_step(self->discretization, self->slab);
  Block block = {.size = self->split.starts[number + 1] - start,
                 .transposed = self->scheme.transposed};
  for (int k = 0; k < block.size; k++) {
    block.operators[k] = stepper_operator(self, start + k);
    for (int l = 0; l < block.size; l++)
      block.coupling[k][l] = self->split.blocks[start + k][start + l] / step;
  }
  self->factors[self->level][number] = factor_new(self->fronts[self->condensing], &block);
}

static bool has_factors(const Stepper *self) {
  for (int block = 0; block < self->split.n_blocks; block++)
    if (!self->factors[self->level][block])
      return false;
  return true;
}

static bool try_factors(Stepper *self, bool condensing) {
  Discretization *discretization = self->discretization;
  if (!has_factors(self) && discretization_is_sound(discretization)) {
    self->condensing = condensing;
    if (!self->fronts[condensing])
      self->fronts[condensing] = fronts_new(discretization->space, self->scheme.modes,
                                            self->boundary->is_fixed, condensing);
    team_run(discretization->team, self->split.n_blocks, factor_block, self);
  }
  return has_factors(self);
}

static void drop_spent_factors(Stepper *self) {
  size_t bytes = 0;
  for (int level = 0; level < N_LEVELS; level++)
    for (int block = 0; block < self->split.n_blocks; block++)
      bytes += self->factors[level][block] ? factor_bytes(self->factors[level][block]) : 0;
  for (int level = 0; bytes > SMALL_BYTES && level < N_LEVELS; level++)
    if (self->scheme.transposed ? self->last_use[level] > self->slab
                                : self->last_use[level] < self->slab)
      drop_factors(self, level);
}

bool stepper_enter(Stepper *self, int slab) {
  Discretization *discretization = self->discretization;
  if (!discretization->steady && slab != self->slab)
    drop_factors(self, 0);
  self->slab = slab;
  self->level = discretization->steady ? discretization->times->levels[slab] : 0;
  if (discretization->steady && !has_factors(self))
    drop_spent_factors(self);
  for (int k = 0; k < self->basis.n && self->operators[k]; k++)
    if (!operator_update(self->operators[k],
                         discretization_time(discretization, slab, self->basis.points[k])))
      return false;
  return (try_factors(self, true) || try_factors(self, false)) &&
         discretization_is_sound(discretization);
}

static void transform(const Stepper *self, const TimeMatrix matrix, const double *from,
                      double *to) {
  size_t n_dofs = self->discretization->space->n_dofs[self->scheme.modes];
  for (int k = 0; k < self->basis.n; k++) {
    double factors[MAX_TIME_POINTS];
    for (int l = 0; l < self->basis.n; l++)
      factors[l] = self->scheme.transposed ? matrix[l][k] : matrix[k][l];
    dense_combine(n_dofs, self->basis.n, factors, from, n_dofs, to + k * n_dofs);
  }
}

static void solve_block(int number, void *data) {
  Stepper *self = data;
  size_t n_dofs = self->discretization->space->n_dofs[self->scheme.modes];
  factor_solve(self->factors[self->level][number],
               self->transformed + self->split.starts[number] * n_dofs);
}

static void solve_free(Stepper *self, double *x) {
  if (self->split.n_blocks == 1) {
    factor_solve(self->factors[self->level][0], x);
    return;
  }
  const TimeSplit *split = &self->split;
  transform(self, self->scheme.transposed ? split->vectors : split->inverse, x, self->transformed);
  team_run(self->discretization->team, split->n_blocks, solve_block, self);
  transform(self, self->scheme.transposed ? split->inverse : split->vectors, self->transformed, x);
}

// The system's entries in the column of the Dirichlet unknown in `slot`, within that cell: forward
// they carry its values to the right side, transposed they gather its flux.
static void couple_slot(const Stepper *self, int slot, double *x) {
  const Space *space = self->discretization->space;
  int n_all = space->basis.n_modes[MODES_ALL], cell = slot / n_all;
  const int *dofs = space_cell_dofs(space, cell);
  size_t n_dofs = space->n_dofs[self->scheme.modes];
  double step = discretization_step(self->discretization, self->slab);
  for (int k = 0; k < self->basis.n; k++) {
    const Operator *matrices = stepper_operator(self, k);
    const double *a = cell_matrices_row(&matrices->stiffness, cell, slot % n_all);
    const double *b =
        matrices->mass.at ? cell_matrices_row(&matrices->mass, cell, slot % n_all) : a;
    for (int l = 0; l < self->basis.n; l++) {
      double *own = &x[l * n_dofs + space->dofs[slot]],
             of_mass = self->basis.derivative[k][l] / step;
      for (int i = 0; i < space->basis.n_modes[self->scheme.modes]; i++) {
        double entry = (k == l ? a[i] : 0) + of_mass * b[i], *other = &x[k * n_dofs + dofs[i]];
        if (self->boundary->is_fixed[dofs[i]])
          continue;
        if (self->scheme.transposed)
          *own -= entry * *other;
        else
          *other -= entry * *own;
      }
    }
  }
}

void stepper_solve(Stepper *self, double *x) {
  const Space *space = self->discretization->space;
  if (self->scheme.transposed)
    solve_free(self, x);
  for (int i = 0; i < self->boundary->n_fixed[self->scheme.modes]; i++) {
    int dof = self->boundary->fixed[i];
    for (int use = space->first_use[dof]; use < space->first_use[dof + 1]; use++)
      couple_slot(self, space->uses[use], x);
  }
  if (!self->scheme.transposed)
    solve_free(self, x);
}
