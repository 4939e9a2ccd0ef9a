// Condenses the fronts and factors the skeleton.
#include "factor-private.h"

#include <math.h>

// Round-off in the Schur complement grows with the multipliers in `push`.
#define MAX_MULTIPLIER 1e4

typedef struct {
  Factor *factor;
  const Block *block;
  double *complements;
  atomic_bool unstable;
} Condensation;

static int list_free_modes(const Fronts *fronts, int cell, int *modes) {
  int n_free = 0;
  for (int mode = 0; mode < fronts->space->basis.n_modes[fronts->modes]; mode++)
    if (!fronts->fixed[space_cell_dofs(fronts->space, cell)[mode]])
      modes[n_free++] = mode;
  return n_free;
}

static void fill_from_cell(const Block *block, const Fronts *fronts, const Front *front,
                           double *w) {
  const int *places = fronts->numbers + front->places;
  int modes[MAX_MODES], columns[MAX_MODES];
  int n_free = list_free_modes(fronts, front->cell, modes), m = block->size, n = m * n_free;
  int trial_stride = block->transposed ? 1 : n, test_stride = block->transposed ? n : 1;
  for (int i = 0; i < n_free; i++)
    columns[i] = m * places[i] * test_stride;
  for (int k = 0; k < m; k++) {
    const CellMatrices *mass = &block->operators[k]->mass;
    for (int l = 0; l < m; l++) {
      double of_stiffness = k == l, of_mass = block->coupling[k][l];
      for (int j = 0; j < n_free; j++) {
        double *row = w + (m * places[j] + l) * trial_stride + k * test_stride;
        const double *a = cell_matrices_row(&block->operators[k]->stiffness, front->cell, modes[j]);
        const double *b = mass->at ? cell_matrices_row(mass, front->cell, modes[j]) : a;
        for (int i = 0; i < n_free; i++)
          row[columns[i]] = of_stiffness * a[modes[i]] + of_mass * b[modes[i]];
      }
    }
  }
}

// Adds a child's Schur complement to the front of order n. `spread` is room for its indices.
static void add_child(int m, int n_nodes, const int *places, const double *child, int *spread,
                      int n, double *w) {
  int order = m * n_nodes;
  for (int node = 0; node < n_nodes; node++)
    for (int k = 0; k < m; k++)
      spread[m * node + k] = m * places[node] + k;
  for (int j = 0; j < order; j++) {
    double *row = w + (size_t)spread[j] * n;
    for (int i = 0; i < order; i++)
      row[spread[i]] += child[(size_t)j * order + i];
  }
}

VECTORIZED static bool has_small_entries(size_t n, const double *entries) {
  int n_large = 0;
#pragma omp simd reduction(+ : n_large)
  for (size_t k = 0; k < n; k++)
    n_large += !(fabs(entries[k]) <= MAX_MULTIPLIER);
  return n_large == 0;
}

static bool eliminate(FrontFactors f, const double *w, int *swaps, double *schur) {
  int n = f.n_inner + f.n_outer;
  const double *outer_rows = w + (size_t)f.n_inner * n;
  for (int j = 0; j < f.n_outer; j++)
    memcpy(schur + (size_t)j * f.n_outer, outer_rows + (size_t)j * n + f.n_inner,
           f.n_outer * sizeof(double));
  for (int i = 0; i < f.n_inner; i++) {
    memcpy(f.inverse + i * f.n_inner, w + (size_t)i * n, f.n_inner * sizeof(double));
    for (int j = 0; j < f.n_outer; j++)
      f.pull[i * f.n_outer + j] = outer_rows[(size_t)j * n + i];
  }
  if (f.n_inner == 0)
    return true;
  if (!dense_invert(f.n_inner, f.inverse, swaps))
    return false;
  memset(f.push, 0, sizeof(double) * f.n_inner * f.n_outer);
  dense_multiply_add(f.n_inner, f.n_outer, f.n_inner, 1, (Strided){f.inverse, f.n_inner, 1},
                     w + f.n_inner, n, f.push, f.n_outer);
  dense_multiply_add(f.n_outer, f.n_outer, f.n_inner, -1, (Strided){outer_rows, n, 1}, f.push,
                     f.n_outer, schur, f.n_outer);
  return has_small_entries((size_t)f.n_inner * f.n_outer, f.push);
}

// The room in which one cluster is condensed.
typedef struct {
  double *w, *top;     // the front at hand; the end of the stack of waiting Schur complements
  int *indices;        // scratch, as long as a front
  int *waiting, depth; // the outer nodes of each front on the stack
} Workshop;

static void gather_children(const Factor *self, const Front *front, Workshop *shop) {
  int m = self->size, n = m * (front->n_inner + front->n_outer);
  const int *places = self->fronts->numbers + front->outer;
  memset(shop->w, 0, sizeof(double) * n * n);
  for (int child = 0; child < front->n_children; child++) {
    int n_nodes = shop->waiting[--shop->depth];
    places -= n_nodes;
    shop->top -= (size_t)m * m * n_nodes * n_nodes;
    add_child(m, n_nodes, places, shop->top, shop->indices, n, shop->w);
  }
}

static bool condense_cluster(Condensation *job, const Cluster *cluster, double *schur) {
  const Factor *self = job->factor;
  const Fronts *fronts = self->fronts;
  size_t m = self->size, order = m * cluster->largest_front;
  g_autofree double *room =
      discretization_allocate(self->discretization, order * order + m * m * cluster->stack_size);
  g_autofree int *numbers = g_new0(int, order + cluster->n_fronts);
  if (!room)
    return false;
  Workshop shop = {room, room + order * order, numbers, numbers + order, 0};
  for (int k = 0; k < cluster->n_fronts; k++) {
    const Front *front = &fronts->fronts[cluster->first_front + k];
    if (front->cell >= 0)
      fill_from_cell(job->block, fronts, front, shop.w);
    else
      gather_children(self, front, &shop);
    bool last = k == cluster->n_fronts - 1;
    if (!eliminate(front_factors(self, (int)m, front), shop.w, shop.indices,
                   last ? schur : shop.top))
      return false;
    shop.waiting[shop.depth++] = front->n_outer;
    shop.top += last ? 0 : m * m * front->n_outer * front->n_outer;
  }
  return true;
}

static void condense_range(int begin, int end, void *data) {
  Condensation *job = data;
  const Factor *self = job->factor;
  for (int k = begin; k < end && !job->unstable && discretization_is_sound(self->discretization);
       k++) {
    const Cluster *cluster = &self->fronts->clusters[k];
    if (!condense_cluster(job, cluster,
                          job->complements + cluster->first_entry * self->size * self->size))
      job->unstable = true;
  }
}

static bool factorize(Factor *self, const Block *block) {
  Discretization *discretization = self->discretization;
  const Fronts *fronts = self->fronts;
  size_t m = self->size;
  self->storage = discretization_allocate(discretization, m * m * fronts->storage);
  g_autofree double *complements =
      discretization_allocate(discretization, m * m * fronts->n_entries);
  Condensation job = {self, block, complements, false};
  team_run_ranges(discretization->team, fronts->n_clusters, cluster_grain(self), condense_range,
                  &job);
  if (job.unstable || !discretization_is_sound(discretization))
    return false;
  if (fronts->skeleton->n == 0)
    return true;
  SparseMatrix matrix = skeleton_assemble(fronts, discretization, self->size, complements);
  g_clear_pointer(&complements, g_free);
  if (matrix.values)
    self->skeleton = sparse_lu_new(discretization, &matrix);
  sparse_matrix_clear(&matrix);
  return self->skeleton != NULL;
}

Factor *factor_new(const Fronts *fronts, const Block *block) {
  size_t m = block->size;
  Factor *self = g_new(Factor, 1);
  *self = (Factor){.discretization = block->operators[0]->discretization,
                   .fronts = fronts,
                   .size = block->size,
                   .cluster_values = g_new(double, m * fronts->n_dofs),
                   .skeleton_side = g_new(double, m * fronts->skeleton->n),
                   .skeleton_solution = g_new(double, m * fronts->skeleton->n)};
  if (!factorize(self, block))
    g_clear_pointer(&self, factor_free);
  return self;
}

void factor_free(Factor *self) {
  if (!self)
    return;
  g_free(self->storage);
  sparse_lu_free(self->skeleton);
  g_free(self->cluster_values);
  g_free(self->skeleton_side);
  g_free(self->skeleton_solution);
  g_free(self);
}

size_t factor_bytes(const Factor *self) {
  return self->fronts->storage * self->size * self->size * sizeof(double) +
         (self->skeleton ? sparse_lu_bytes(self->skeleton) : 0);
}
