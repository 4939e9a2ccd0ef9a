// Solves with the factors, in the notation of factor-private.h: up through the fronts, what they
// leave, and down again.
#include "factor-private.h"

INLINE void copy_scalar(Scalar scalar, const double *from, int i, double *to, int j) {
  if (scalar == SCALAR_REAL)
    to[j] = from[i];
  else
    ((Pair *)to)[j] = ((const Pair *)from)[i];
}

INLINE void combine(Scalar scalar, int n_rows, int n, const double *factors, const double *rows,
                    double *y) {
  if (scalar == SCALAR_REAL)
    rows_combine(n_rows, n, factors, rows, y);
  else
    complex_rows_combine(n_rows, n, factors, rows, y);
}

// b_O −= b_I·push, smallest front first.
INLINE void push_cluster(const Factor *self, Scalar scalar, const Cluster *cluster,
                         double *scratch) {
  const Fronts *fronts = self->fronts;
  const int *unknowns = fronts->unknowns + cluster->first_unknown;
  double *values = self->cluster_values + (size_t)scalar * cluster->first_unknown;
  for (int k = 0; k < cluster->n_inner; k++)
    copy_scalar(scalar, self->x, unknowns[k], values, k);
  memset(values + scalar * cluster->n_inner, 0, sizeof(double) * scalar * cluster->n_outer);

  const Front *first = fronts->fronts + cluster->first_front;
  for (const Front *front = first; front < first + cluster->n_fronts; front++) {
    if (front->n_inner == 0)
      continue;
    combine(scalar, front->n_inner, front->n_outer, values + scalar * front->first_inner,
            front_factors(self, scalar, front).push, scratch);
    const int *outer = fronts->numbers + front->outer;
    for (int k = 0; k < front->n_outer; k++) {
      if (scalar == SCALAR_REAL)
        values[outer[k]] -= scratch[k];
      else
        ((Pair *)values)[outer[k]] -= ((Pair *)scratch)[k];
    }
  }
}

// x_I = (b_I − x_O·pull)·inverse, largest front first.
INLINE void pull_cluster(const Factor *self, Scalar scalar, const Cluster *cluster,
                         double *scratch) {
  const Fronts *fronts = self->fronts;
  double *values = self->cluster_values + (size_t)scalar * cluster->first_unknown;
  for (int number = cluster->n_fronts - 1; number >= 0; number--) {
    const Front *front = &fronts->fronts[cluster->first_front + number];
    int n_inner = front->n_inner, n_outer = front->n_outer;
    if (n_inner == 0)
      continue;
    FrontFactors f = front_factors(self, scalar, front);
    const int *outer = fronts->numbers + front->outer;
    for (int k = 0; k < n_outer; k++)
      copy_scalar(scalar, values, outer[k], scratch, k);
    double *inner = values + scalar * front->first_inner, *side = scratch + scalar * n_outer;
    if (scalar == SCALAR_REAL) {
      for (int i = 0; i < n_inner; i++)
        side[i] = inner[i] - row_dot(n_outer, f.pull + i * n_outer, scratch);
    } else {
      complex_rows_combine(n_outer, n_inner, scratch, f.pull, side);
      for (int i = 0; i < n_inner; i++)
        ((Pair *)side)[i] = ((Pair *)inner)[i] - ((Pair *)side)[i];
    }
    combine(scalar, n_inner, n_inner, side, f.inverse, inner);
  }
  const int *unknowns = fronts->unknowns + cluster->first_unknown;
  for (int k = 0; k < cluster->n_inner; k++)
    copy_scalar(scalar, values, k, self->x, unknowns[k]);
}

static double *new_scratch(const Factor *self, int begin, int end) {
  int largest = 1;
  for (int k = begin; k < end; k++)
    largest = MAX(largest, self->fronts->clusters[k].largest_front);
  return g_new0(double, (size_t)self->scalar *largest);
}

VECTORIZED static void push_range(int begin, int end, void *data) {
  const Factor *self = data;
  g_autofree double *scratch = new_scratch(self, begin, end);
  for (int k = begin; k < end; k++) {
    if (self->scalar == SCALAR_REAL)
      push_cluster(self, SCALAR_REAL, &self->fronts->clusters[k], scratch);
    else
      push_cluster(self, SCALAR_COMPLEX, &self->fronts->clusters[k], scratch);
  }
}

VECTORIZED static void pull_range(int begin, int end, void *data) {
  const Factor *self = data;
  g_autofree double *scratch = new_scratch(self, begin, end);
  for (int k = begin; k < end; k++) {
    if (self->scalar == SCALAR_REAL)
      pull_cluster(self, SCALAR_REAL, &self->fronts->clusters[k], scratch);
    else
      pull_cluster(self, SCALAR_COMPLEX, &self->fronts->clusters[k], scratch);
  }
}

// Adds the clusters' outer values to x, or takes them from there.
static void exchange(const Factor *self, bool upward) {
  const Fronts *fronts = self->fronts;
  size_t scalar = self->scalar;
  for (const Cluster *c = fronts->clusters; c < fronts->clusters + fronts->n_clusters; c++) {
    int first = c->first_unknown + c->n_inner;
    for (int k = first; k < first + c->n_outer; k++) {
      for (size_t part = 0; part < scalar; part++) {
        double *own = &self->cluster_values[scalar * k + part];
        double *shared = &self->x[scalar * fronts->unknowns[k] + part];
        if (upward)
          *shared += *own;
        else
          *own = *shared;
      }
    }
  }
}

static void solve_skeleton(const Factor *self) {
  const Skeleton *skeleton = self->skeleton;
  size_t n = (size_t)self->scalar * skeleton->n;
  g_autofree double *side = g_new0(double, 2 * n);
  for (int node = 0; node < skeleton->n; node++)
    copy_scalar(self->scalar, self->x, skeleton->unknowns[node], side, node);
  sparse_lu_solve(self->skeleton_lu, side, side + n);
  for (int node = 0; node < skeleton->n; node++)
    copy_scalar(self->scalar, side + n, node, self->x, skeleton->unknowns[node]);
}

void factor_solve(Factor *self, double *x) {
  Team *team = self->context->team;
  self->x = x;
  team_run_ranges(team, self->fronts->n_clusters, cluster_grain(self), push_range, self);
  exchange(self, true);
  if (self->upper)
    factor_solve(self->upper, x);
  else if (self->skeleton)
    solve_skeleton(self);
  exchange(self, false);
  team_run_ranges(team, self->fronts->n_clusters, cluster_grain(self), pull_range, self);
}
