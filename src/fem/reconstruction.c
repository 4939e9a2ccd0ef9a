#include "reconstruction.h"

#include "dense.h"
#include "polynomials.h"

#include <math.h>

enum {
  MAX_PATCH_LOW = 2 * MAX_DEGREE + 1,
  PATCH_ROW = 2 * MAX_LINE_MODES - 1,
  MAX_PATCH_HIGH = 2 * MAX_NODAL_DEGREE,
};

// The line modes of two cells in a row. The low ones come first, with the shared end only once.
typedef struct {
  int n_low, n_high, n_legendre;
  int places[2][MAX_LINE_MODES];               // [cell][its line mode]
  double fit[MAX_LINE_MODES][MAX_PATCH_LOW];   // from the low modes to the Legendre series of I u
  double raise[MAX_PATCH_HIGH][MAX_PATCH_LOW]; // and to its high modes
  LineMatrix to_legendre;                      // from one cell's modes to its own series
} PatchLine;

static double orthonormal_legendre(int degree, double x) {
  return sqrt(2 * degree + 1) * legendre_value(degree, x);
}

static void place_modes(PatchLine *self, const LineBasis *line) {
  int p = line->degree, n_high = line->n_modes[MODES_ALL] - p - 1;
  self->n_low = 2 * p + 1;
  self->n_high = 2 * n_high;
  self->n_legendre = MIN(self->n_low, line->n_modes[MODES_ALL]);
  for (int half = 0; half < 2; half++)
    for (int mode = 0; mode < line->n_modes[MODES_ALL]; mode++)
      self->places[half][mode] = mode < 2    ? half + mode
                                 : mode <= p ? 1 + half * (p - 1) + mode
                                             : p + half * n_high + mode;
}

// By the normal equations.
static void patch_line_init(PatchLine *self, const LineBasis *line) {
  place_modes(self, line);
  int n = self->n_legendre, n_modes = line->n_modes[MODES_ALL], swaps[MAX_LINE_MODES];
  double series[MAX_LINE_MODES][PATCH_ROW] = {0}, normal[MAX_LINE_MODES * MAX_LINE_MODES];
  for (int k = 0; k < n; k++) {
    for (int half = 0; half < 2; half++) {
      double values[MAX_LINE_MODES];
      for (int node = 0; node < n_modes; node++)
        values[node] = orthonormal_legendre(k, (half + line->nodes[MODES_ALL][node]) / 2);
      line_interpolate(line, MODES_ALL, values, 1);
      for (int mode = 0; mode < n_modes; mode++)
        series[k][self->places[half][mode]] = values[mode];
    }
  }
  for (int k = 0; k < n * n; k++)
    normal[k] = row_dot(self->n_low, series[k / n], series[k % n]);
  bool is_regular = dense_invert(SCALAR_REAL, n, normal, swaps);
  g_assert(is_regular);
  for (int k = 0; k < n * n; k++)
    row_add(self->n_low, normal[k], series[k % n], self->fit[k / n]);
  for (int k = 0; k < n; k++)
    for (int high = 0; high < self->n_high; high++)
      row_add(self->n_low, series[k][self->n_low + high], self->fit[k], self->raise[high]);
  for (int k = 0; k < n_modes; k++)
    for (int q = 0; q < line->n_points; q++)
      row_add(n_modes, line->weights[q] * orthonormal_legendre(k, line->points[q]),
              line->at_points[0][q], self->to_legendre[k]);
}

static const PatchLine *patch_line(const LineBasis *line) {
  static PatchLine lines[N_FAMILIES][MAX_DEGREE + 1];
  static gsize is_made[N_FAMILIES][MAX_DEGREE + 1];
  if (g_once_init_enter(&is_made[line->family][line->degree])) {
    patch_line_init(&lines[line->family][line->degree], line);
    g_once_init_leave(&is_made[line->family][line->degree], 1);
  }
  return &lines[line->family][line->degree];
}

// A function on a patch, as a tensor of the modes of its lines.
typedef struct {
  const PatchLine *lines[2];
  double at[PATCH_ROW][PATCH_ROW];
} PatchTensor;

INLINE double *patch_entry(PatchTensor *self, int cell, const guint8 line_modes[2]) {
  return &self->at[self->lines[1]->places[cell / 2 % 2][line_modes[1]]]
                  [self->lines[0]->places[cell % 2][line_modes[0]]];
}

INLINE void gather_patch(const Space *space, const double *u, int patch, PatchTensor *self) {
  for (int d = 0; d < 2; d++)
    self->lines[d] = patch_line(space_cell_basis(space, 4 * patch)->lines[d]);
  for (int j = 0; space->family == FAMILY_HIERARCHICAL && j < self->lines[1]->n_low; j++)
    memset(self->at[j], 0, self->lines[0]->n_low * sizeof(double));
  for (int cell = 4 * patch; cell < 4 * patch + 4; cell++) {
    const Basis *basis = space_cell_basis(space, cell);
    double local[MAX_MODES];
    space_gather(space, MODES_LOW, u, cell, local);
    for (int mode = 0; mode < basis->n_modes[MODES_LOW]; mode++)
      *patch_entry(self, cell, basis->line_modes[mode]) = local[mode];
  }
}

// Fills in the high modes: along ξ, and then along η.
INLINE void raise_patch(PatchTensor *self, const int n_low[2], const int n_high[2]) {
  for (int j = 0; j < n_low[1]; j++)
    for (int high = 0; high < n_high[0]; high++)
      self->at[j][n_low[0] + high] = row_dot(n_low[0], self->lines[0]->raise[high], self->at[j]);
  for (int high = 0; high < n_high[1]; high++) {
    double *row = self->at[n_low[1] + high];
    memset(row, 0, (n_low[0] + n_high[0]) * sizeof *row);
    for (int j = 0; j < n_low[1]; j++)
      row_add(n_low[0] + n_high[0], self->lines[1]->raise[high][j], self->at[j], row);
  }
}

typedef struct {
  const Space *space;
  const double *u;
  double *surplus;
} Surplus;

VECTORIZED static void raise_range(int begin, int end, void *data) {
  const Surplus *job = data;
  const Space *space = job->space;
  PatchTensor tensor;
  for (int patch = begin; patch < end; patch++) {
    gather_patch(space, job->u, patch, &tensor);
    int n_low[2] = {tensor.lines[0]->n_low, tensor.lines[1]->n_low};
    if (n_low[0] == 5 && n_low[1] == 5) // the default degree is worth loops of its own length
      raise_patch(&tensor, (int[]){5, 5}, (int[]){4, 4});
    else
      raise_patch(&tensor, n_low, (int[]){tensor.lines[0]->n_high, tensor.lines[1]->n_high});
    for (int cell = 4 * patch; cell < 4 * patch + 4; cell++) {
      const Basis *basis = space_cell_basis(space, cell);
      size_t slot = space_first_slot(space, cell);
      for (int mode = basis->n_modes[MODES_LOW]; mode < basis->n_modes[MODES_ALL]; mode++)
        if (space_slot_is_first(space, slot + mode))
          job->surplus[space->dofs[slot + mode]] =
              *patch_entry(&tensor, cell, basis->line_modes[mode]);
    }
  }
}

void reconstruct_surplus(const Space *space, Team *team, const double *u, double *surplus) {
  team_run_ranges(team, space->mesh->n_patches, MAX(space_grain(space) / 4, 1), raise_range,
                  &(Surplus){space, u, surplus});
}

VECTORIZED void reconstruct_tails(const Space *space, const double *u, int patch,
                                  Tail tails[4][2]) {
  PatchTensor tensor;
  gather_patch(space, u, patch, &tensor);
  for (int d = 0; d < 2; d++) {
    const PatchLine *along = tensor.lines[d], *across = tensor.lines[!d];
    int n_across = across->n_low / 2 + 1;
    for (int k = MAX(along->n_legendre - 4, 1); k < along->n_legendre; k++) {
      double series[MAX_PATCH_LOW] = {0};
      for (int j = 0; j < across->n_low; j++)
        for (int i = 0; i < along->n_low; i++)
          series[j] += along->fit[k][i] * (d ? tensor.at[i][j] : tensor.at[j][i]);
      for (int half = 0; half < 2; half++) {
        double square = 0;
        for (int l = 0; l < n_across; l++) {
          double coefficient = 0;
          for (int mode = 0; mode < n_across; mode++)
            coefficient += across->to_legendre[l][mode] * series[across->places[half][mode]];
          square += coefficient * coefficient;
        }
        for (int other = 0; other < 2; other++) {
          Tail *tail = &tails[d ? 2 * other + half : 2 * half + other][d];
          *(k >= MAX(along->n_legendre - 2, 2) ? &tail->highest : &tail->below) += square;
        }
      }
    }
  }
}

void cell_tails(const Space *space, Modes modes, const double *u, int cell, Tail tails[2]) {
  const Basis *basis = space_cell_basis(space, cell);
  double local[MAX_MODES], tensor[MAX_MODES], series[MAX_MODES];
  space_gather(space, modes, u, cell, local);
  basis_to_tensor(basis, modes, local, tensor);
  KroneckerFactor f[2];
  for (int d = 0; d < 2; d++) {
    int n = basis->lines[d]->n_modes[modes];
    f[d] =
        (KroneckerFactor){n, n, {patch_line(basis->lines[d])->to_legendre[0], MAX_LINE_MODES, 1}};
  }
  memset(series, 0, sizeof(double) * f[0].n * f[1].n);
  dense_add_kronecker(f[0], f[1], tensor, basis->tensor_row, series, f[0].n);
  for (int j = 0; j < f[1].n; j++)
    for (int i = 0; i < f[0].n; i++)
      for (int d = 0; d < 2; d++) {
        int k = d ? j : i;
        if (k >= MAX(f[d].n - 4, 1))
          *(k >= MAX(f[d].n - 2, 2) ? &tails[d].highest : &tails[d].below) +=
              series[j * f[0].n + i] * series[j * f[0].n + i];
      }
}
