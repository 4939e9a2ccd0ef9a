// Solves with the factors: up through the fronts, the skeleton, and down again.
#include "factor-private.h"

// Takes what the inner right sides put on the outer equations off these.
INLINE void push_cluster(const Factor *self, int m, const Cluster *cluster, double *scratch) {
  const Fronts *fronts = self->fronts;
  size_t n_dofs = fronts->space->n_dofs[fronts->modes];
  const int *dofs = fronts->dofs + cluster->first_dof;
  double *values = self->cluster_values + (size_t)m * cluster->first_dof;
  for (int node = 0; node < cluster->n_inner; node++)
    for (int k = 0; k < m; k++)
      values[m * node + k] = self->x[k * n_dofs + dofs[node]];
  memset(values + m * cluster->n_inner, 0, sizeof(double) * m * cluster->n_outer);

  const Front *first = fronts->fronts + cluster->first_front;
  for (const Front *front = first; front < first + cluster->n_fronts; front++) {
    if (front->n_inner == 0)
      continue;
    FrontFactors f = front_factors(self, m, front);
    rows_combine(f.n_inner, f.n_outer, values + m * front->first_inner, f.push, scratch);
    const int *outer = fronts->numbers + front->outer;
    for (int node = 0; node < front->n_outer; node++)
      for (int k = 0; k < m; k++)
        values[m * outer[node] + k] -= scratch[m * node + k];
  }
}

// With the outer unknowns known, finds the inner ones, largest front first.
INLINE void pull_cluster(const Factor *self, int m, const Cluster *cluster, double *scratch) {
  const Fronts *fronts = self->fronts;
  double *values = self->cluster_values + (size_t)m * cluster->first_dof;
  const Front *first = fronts->fronts + cluster->first_front;
  for (int number = cluster->n_fronts - 1; number >= 0; number--) {
    const Front *front = first + number;
    if (front->n_inner == 0)
      continue;
    FrontFactors f = front_factors(self, m, front);
    const int *outer = fronts->numbers + front->outer;
    for (int node = 0; node < front->n_outer; node++)
      for (int k = 0; k < m; k++)
        scratch[m * node + k] = values[m * outer[node] + k];
    double *inner = values + m * front->first_inner, *side = scratch + f.n_outer;
    for (int i = 0; i < f.n_inner; i++)
      side[i] = inner[i] - row_dot(f.n_outer, f.pull + i * f.n_outer, scratch);
    rows_combine(f.n_inner, f.n_inner, side, f.inverse, inner);
  }
  size_t n_dofs = fronts->space->n_dofs[fronts->modes];
  const int *dofs = fronts->dofs + cluster->first_dof;
  for (int node = 0; node < cluster->n_inner; node++)
    for (int k = 0; k < m; k++)
      self->x[k * n_dofs + dofs[node]] = values[m * node + k];
}

static double *new_scratch(const Factor *self, int begin, int end) {
  int largest = 1;
  for (int k = begin; k < end; k++)
    largest = MAX(largest, self->fronts->clusters[k].largest_front);
  return g_new0(double, (size_t)self->size *largest);
}

VECTORIZED static void push_range(int begin, int end, void *data) {
  const Factor *self = data;
  g_autofree double *scratch = new_scratch(self, begin, end);
  for (int k = begin; k < end; k++) {
    if (self->size == 1)
      push_cluster(self, 1, &self->fronts->clusters[k], scratch);
    else
      push_cluster(self, self->size, &self->fronts->clusters[k], scratch);
  }
}

VECTORIZED static void pull_range(int begin, int end, void *data) {
  const Factor *self = data;
  g_autofree double *scratch = new_scratch(self, begin, end);
  for (int k = begin; k < end; k++) {
    if (self->size == 1)
      pull_cluster(self, 1, &self->fronts->clusters[k], scratch);
    else
      pull_cluster(self, self->size, &self->fronts->clusters[k], scratch);
  }
}

// Moves values between the clusters' outer unknowns and the skeleton.
static void exchange(const Factor *self, bool upward) {
  const Fronts *fronts = self->fronts;
  size_t m = self->size;
  for (const Cluster *c = fronts->clusters; c < fronts->clusters + fronts->n_clusters; c++) {
    for (int node = c->first_dof + c->n_inner; node < c->first_dof + c->n_inner + c->n_outer;
         node++) {
      int dof = fronts->dofs[node];
      for (size_t k = 0, place = m * fronts->skeleton->places[dof]; k < m; k++) {
        double *value = &self->cluster_values[m * node + k];
        if (upward)
          self->skeleton_side[place + k] += *value;
        else
          *value = self->skeleton_solution[place + k];
      }
    }
  }
}

static void solve_skeleton(const Factor *self) {
  const Fronts *fronts = self->fronts;
  size_t m = self->size, n_dofs = fronts->space->n_dofs[fronts->modes];
  for (int node = 0; node < fronts->skeleton->n; node++)
    for (size_t k = 0; k < m; k++)
      self->skeleton_side[m * node + k] = self->x[k * n_dofs + fronts->skeleton->dofs[node]];
  exchange(self, true);
  sparse_lu_solve(self->skeleton, self->skeleton_side, self->skeleton_solution);
  exchange(self, false);
  for (int node = 0; node < fronts->skeleton->n; node++)
    for (size_t k = 0; k < m; k++)
      self->x[k * n_dofs + fronts->skeleton->dofs[node]] = self->skeleton_solution[m * node + k];
}

void factor_solve(Factor *self, double *x) {
  Team *team = self->discretization->team;
  self->x = x;
  team_run_ranges(team, self->fronts->n_clusters, cluster_grain(self), push_range, self);
  if (self->skeleton)
    solve_skeleton(self);
  team_run_ranges(team, self->fronts->n_clusters, cluster_grain(self), pull_range, self);
}
