#include "stepper.h"

#include "cell-tree.h"
#include "gmres.h"
#include "split-factors.h"

#include <float.h>
#include <math.h>

// Up to here factors are kept for another sweep, as when the goal is dragged.
#define SMALL_BYTES ((size_t)256 << 20)
// Of the iteration. Its residual is preconditioned, and so is about the error itself.
#define TOLERANCE 1e-12
// Keeps the time matrix finite where A(t) all but vanishes.
#define LEAST_SCALE 0.02
// While no entry of τ·A is more times that of M, the factors keep all but so many digits.
#define MILD_STIFFNESS 1e3

enum {
  N_LEVELS = TIME_GRID_MAX_LEVEL + 1,
  MAX_REFINEMENTS = 6,
  MIN_CLUSTERS = 4, // enough for the threads
  // Up to so many cells, the blocks of the time matrix are work enough for the threads.
  CELLS_FOR_ONE_CLUSTER = 4096,
};

struct Stepper {
  const Discretization *discretization;
  Scheme scheme;
  TimeBasis basis;
  Operator *operators[MAX_TIME_POINTS]; // only the first if autonomous
  Operator *mean;                       // of those, if there are several
  SlabMatrix matrix;
  int slab, level;

  Elimination *eliminations[2][2]; // [of all points in time][with clusters]; made when needed
  SplitFactors *factors[N_LEVELS]; // by the slab's level; only [0] unless autonomous
  double round_offs[N_LEVELS][2];  // of those factors, by `refined`; NAN until measured
  int last_use[N_LEVELS];          // slab, in the order of the sweep
};

Stepper *stepper_new(const Discretization *discretization, Scheme scheme) {
  Stepper *self = g_new0(Stepper, 1);
  self->discretization = discretization;
  self->scheme = scheme;
  self->basis = time_basis(scheme.time_degree, discretization->stationary);
  self->matrix = (SlabMatrix){.basis = &self->basis, .transposed = scheme.transposed};
  self->slab = -1;
  Form form = {.trial = scheme.modes,
               .test = scheme.modes,
               .galerkin = 1,
               .supg = scheme.supg,
               .transposed = scheme.transposed};
  int n_operators = discretization->autonomous ? 1 : self->basis.n;
  for (int k = 0; k < n_operators; k++)
    self->operators[k] = operator_new(discretization, form);
  for (int k = 0; k < self->basis.n; k++)
    self->matrix.operators[k] = self->operators[k % n_operators];
  if (n_operators > 1)
    self->mean = operator_new(discretization, form);
  const Epoch *epoch = &discretization->epoch;
  for (int k = 0; k < epoch->n_slabs; k++) {
    int slab = epoch->first_slab + (scheme.transposed ? epoch->n_slabs - 1 - k : k);
    self->last_use[discretization->times->levels[slab]] = slab;
  }
  return self;
}

void stepper_free(Stepper *self) {
  if (!self)
    return;
  for (int level = 0; level < N_LEVELS; level++)
    split_factors_free(self->factors[level]);
  for (int k = 0; k < MAX_TIME_POINTS; k++)
    operator_free(self->operators[k]);
  operator_free(self->mean);
  for (int k = 0; k < 4; k++)
    elimination_free(self->eliminations[k / 2][k % 2]);
  g_free(self);
}

// A stationary matrix may be singular, which UMFPACK is left to tell.
static const Elimination *find_elimination(Stepper *self, bool coupled, bool clustered) {
  const Discretization *discretization = self->discretization;
  int n_cells = discretization->space->mesh->n_cells;
  bool whole = !coupled && self->basis.n > 2 && n_cells <= CELLS_FOR_ONE_CLUSTER;
  int max_cluster = whole ? n_cells : MAX(n_cells / MIN_CLUSTERS, 1);
  Elimination **found = &self->eliminations[coupled][clustered];
  if (!*found)
    *found = cell_tree_eliminate(discretization->space, self->scheme.modes,
                                 discretization->boundary->is_fixed, coupled ? self->basis.n : 1,
                                 clustered ? max_cluster : 0);
  return *found;
}

// Several operators give way to M_k ≈ M̄ and A_k ≈ scales[k]·Ā, with their means. That is all but
// exact for a flow g(t)·b(x,y) that outweighs diffusion.
static void factor_split(Stepper *self) {
  Context *context = self->discretization->context;
  double scales[MAX_TIME_POINTS];
  for (int k = 0; k < self->basis.n; k++)
    scales[k] = 1;
  if (self->mean && !operator_average(self->mean, self->basis.n, self->matrix.operators,
                                      self->basis.weights, scales))
    return;
  for (int k = 0; k < self->basis.n; k++)
    scales[k] = fmax(scales[k], LEAST_SCALE);
  TimeSplit split = time_split(&self->basis, scales);
  SplitFactors **factors = &self->factors[self->level];
  for (int clustered = 1; clustered >= 0 && !*factors && context_is_sound(context); clustered--)
    *factors = split_factors_new(find_elimination(self, false, clustered), &split,
                                 self->mean ? self->mean : self->operators[0], self->matrix.step,
                                 self->scheme.transposed);
}

static void drop_spent_factors(Stepper *self) {
  size_t bytes = 0;
  for (int level = 0; level < N_LEVELS; level++)
    bytes += self->factors[level] ? split_factors_bytes(self->factors[level]) : 0;
  for (int level = 0; bytes > SMALL_BYTES && level < N_LEVELS; level++)
    if (self->scheme.transposed ? self->last_use[level] > self->slab
                                : self->last_use[level] < self->slab)
      g_clear_pointer(&self->factors[level], split_factors_free);
}

const SlabMatrix *stepper_enter(Stepper *self, int slab) {
  const Discretization *discretization = self->discretization;
  if (!discretization->autonomous && slab != self->slab)
    g_clear_pointer(&self->factors[0], split_factors_free);
  self->slab = slab;
  self->level = discretization->autonomous ? discretization->times->levels[slab] : 0;
  self->matrix.step = discretization_step(discretization, slab);
  for (int k = 0; k < self->basis.n && self->operators[k]; k++)
    if (!operator_update(self->operators[k],
                         discretization_time(discretization, slab, self->basis.points[k])))
      return NULL;
  if (!self->factors[self->level]) {
    drop_spent_factors(self);
    factor_split(self);
    self->round_offs[self->level][false] = self->round_offs[self->level][true] = NAN;
  }
  return context_is_sound(discretization->context) ? &self->matrix : NULL;
}

static size_t count_unknowns(const Stepper *self) {
  return (size_t)self->basis.n * self->discretization->space->n_dofs[self->scheme.modes];
}

// Exchanges the fixed unknowns of a slab's vector with `values`, by unknown and then by point.
static void swap_fixed(const Stepper *self, double *x, double *values) {
  const Boundary *boundary = self->discretization->boundary;
  size_t n_dofs = self->discretization->space->n_dofs[self->scheme.modes];
  for (int i = 0; i < boundary->n_fixed[self->scheme.modes]; i++) {
    for (int k = 0; k < self->basis.n; k++, values++) {
      double kept = x[k * n_dofs + boundary->fixed[i]];
      x[k * n_dofs + boundary->fixed[i]] = *values;
      *values = kept;
    }
  }
}

static double *take_out_fixed(const Stepper *self, double *x) {
  size_t n_fixed = self->discretization->boundary->n_fixed[self->scheme.modes];
  double *values = g_new0(double, n_fixed * self->basis.n + 1);
  swap_fixed(self, x, values);
  return values;
}

static void multiply_preconditioned(const double *x, double *y, void *data) {
  const Stepper *self = data;
  slab_matrix_multiply(&self->matrix, x, y);
  g_free(take_out_fixed(self, y));
  split_factors_solve(self->factors[self->level], y);
}

// For a slab in which the coefficients change too much for the iteration. Some ten times the work.
static void solve_coupled(Stepper *self, double *x) {
  Context *context = self->discretization->context;
  g_autoptr(Factor) factor = NULL;
  for (int clustered = 1; clustered >= 0 && !factor && context_is_sound(context); clustered--)
    factor = factor_new(context, find_elimination(self, true, clustered),
                        slab_matrix_elements(&self->matrix));
  if (factor)
    factor_solve(factor, x);
}

// Solves for the unknowns that are not fixed; the others are 0. GMRES makes up for coefficients
// that vary, or for digits that the factors have lost in a few modes.
static void solve_free(Stepper *self, bool iterates, double *x) {
  if (!iterates) {
    split_factors_solve(self->factors[self->level], x);
    return;
  }
  size_t n = count_unknowns(self);
  g_autofree double *guess = g_memdup2(x, n * sizeof *x);
  split_factors_solve(self->factors[self->level], guess);
  if (gmres_solve(self->discretization->context, (LinearMap){n, multiply_preconditioned, self},
                  TOLERANCE, guess) ||
      !self->mean)
    memcpy(x, guess, n * sizeof *x);
  else
    solve_coupled(self, x);
}

void stepper_solve(Stepper *self, double *x) {
  const Boundary *boundary = self->discretization->boundary;
  int n_points = self->basis.n;
  g_autofree double *values = take_out_fixed(self, x);
  if (self->scheme.transposed)
    solve_free(self, self->mean != NULL, x);
  for (int i = 0; i < boundary->n_fixed[self->scheme.modes]; i++)
    slab_matrix_couple(&self->matrix, boundary->fixed[i], values + i * n_points, x);
  if (!self->scheme.transposed) {
    g_free(take_out_fixed(self, x));
    solve_free(self, self->mean != NULL, x);
  }
  swap_fixed(self, x, values);
}

void stepper_solve_refined(Stepper *self, const double *guess, double *x) {
  size_t n = count_unknowns(self), n_dofs = n / self->basis.n;
  g_autofree double *side = g_memdup2(x, n * sizeof *x);
  g_autofree double *residual = g_new(double, n);
  for (size_t k = 0; k < n; k++)
    x[k] = guess ? guess[k % n_dofs] : 0;
  g_autofree double *values = take_out_fixed(self, side);
  if (!self->scheme.transposed)
    swap_fixed(self, x, values);
  double last_change = INFINITY;
  for (int round = 0; round < MAX_REFINEMENTS; round++) {
    slab_matrix_multiply(&self->matrix, x, residual);
    for (size_t k = 0; k < n; k++)
      residual[k] = side[k] - residual[k];
    g_free(take_out_fixed(self, residual));
    solve_free(self, true, residual);
    double change = dense_largest(n, residual);
    if (!(change < last_change))
      break;
    dense_add(n, 1, residual, x);
    if (change > last_change / 2 || change <= 1e3 * TOLERANCE * dense_largest(n, x))
      break;
    last_change = change;
  }
  if (!self->scheme.transposed)
    return;
  const Boundary *boundary = self->discretization->boundary;
  for (int i = 0; i < boundary->n_fixed[self->scheme.modes]; i++)
    slab_matrix_couple(&self->matrix, boundary->fixed[i], values + i * self->basis.n, x);
  swap_fixed(self, x, values);
}

// The greatest ratio of τ·A to M, on the diagonal at the cells' first corners.
static double find_stiffness(const Stepper *self) {
  double greatest = self->discretization->stationary ? INFINITY : 1;
  for (int k = 0; k < self->basis.n && self->operators[k] && self->operators[k]->mass.at; k++) {
    for (int cell = 0; cell < self->discretization->space->mesh->n_cells; cell++) {
      double ratio =
          self->matrix.step * fabs(*cell_matrices_row(&self->operators[k]->stiffness, cell, 0) /
                                   *cell_matrices_row(&self->operators[k]->mass, cell, 0));
      greatest = MAX(greatest, ratio);
    }
  }
  return greatest;
}

// What round-off harms most are the functions that diffusion hardly feels: those that are constant
// where it is strong.
static double measure_round_off(Stepper *self, bool refined) {
  double stiffness = find_stiffness(self);
  if (stiffness <= MILD_STIFFNESS)
    return DBL_EPSILON * stiffness;
  const Space *space = self->discretization->space;
  size_t n = count_unknowns(self);
  g_autofree double *one = g_new(double, n);
  g_autofree double *x = g_new(double, n);
  for (size_t k = 0; k < n; k++)
    one[k] = (int)(k % space->n_dofs[self->scheme.modes]) < space->n_unity;
  slab_matrix_multiply(&self->matrix, one, x);
  g_autofree double *values = take_out_fixed(self, one);
  swap_fixed(self, x, values);
  if (refined)
    stepper_solve_refined(self, NULL, x);
  else
    stepper_solve(self, x);
  g_free(take_out_fixed(self, x));
  dense_add(n, -1, one, x);
  return isfinite(dense_sum_of_sizes(n, x)) ? dense_largest(n, x) : 1;
}

double stepper_round_off(Stepper *self, bool refined) {
  double *known = &self->round_offs[self->level][refined];
  if (isnan(*known))
    *known = measure_round_off(self, refined);
  return *known;
}
