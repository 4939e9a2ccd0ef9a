#include "snapshots.h"

#include "dense.h"

#include <math.h>

static size_t slab_bytes(size_t n_dofs, const Mesh *mesh) {
  return n_dofs * sizeof(double) + mesh->n_cells * sizeof(CellIndicator);
}

Snapshots *snapshots_new(const Solution *u, gsize bytes) {
  int n_slabs = 0;
  double for_all = 0;
  for (const Trajectory *epoch = u->epochs; epoch < u->epochs + u->n_epochs; epoch++) {
    n_slabs += epoch->n_slabs;
    for_all += (double)epoch->n_slabs *
               (double)slab_bytes(epoch->space->n_dofs[MODES_ALL], epoch->space->mesh);
  }
  Snapshots *self = g_new(Snapshots, 1);
  *self = (Snapshots){.n_slabs = n_slabs,
                      .stride = (int)fmin(ceil(for_all / (double)MAX(bytes, 1)), n_slabs),
                      .slabs = g_new0(Snapshot, n_slabs)};
  return self;
}

void snapshots_free(Snapshots *self) {
  if (!self)
    return;
  for (int slab = 0; slab < self->n_slabs; slab++) {
    g_free(self->slabs[slab].z);
    g_free(self->slabs[slab].indicators.cells);
  }
  g_free(self->slabs);
  g_free(self);
}

size_t snapshots_bytes(const Snapshots *self) {
  size_t bytes = self->n_slabs * sizeof(Snapshot);
  for (const Snapshot *kept = self->slabs; kept < self->slabs + self->n_slabs; kept++)
    bytes += kept->z ? slab_bytes(kept->n_dofs, kept->indicators.slabs.mesh) : 0;
  return bytes;
}

static int count_later_slabs(const Trajectory *epoch, int slab) {
  return epoch->first_slab + epoch->n_slabs - 1 - slab;
}

void snapshots_offer(Snapshots *self, const Trajectory *epoch, int slab, double step, int n_points,
                     const double *zeta, const CellIndicator *cells) {
  if (count_later_slabs(epoch, slab) % self->stride)
    return;
  Mesh *mesh = epoch->space->mesh;
  size_t n_dofs = epoch->space->n_dofs[MODES_ALL];
  self->slabs[slab] = (Snapshot){.z = g_new(double, n_dofs),
                                 .n_dofs = n_dofs,
                                 .indicators = {{.mesh = mesh, .first_slab = slab, .n_slabs = 1},
                                                g_memdup2(cells, mesh->n_cells * sizeof *cells)}};
  double factors[MAX_TIME_POINTS];
  for (int k = 0; k < n_points; k++)
    factors[k] = 1 / step;
  dense_combine(n_dofs, n_points, factors, zeta, n_dofs, self->slabs[slab].z);
}

void snapshots_scale(Snapshots *self, double factor) {
  for (Snapshot *kept = self->slabs; kept < self->slabs + self->n_slabs; kept++) {
    dense_combine(kept->n_dofs, 1, &factor, kept->z, 0, kept->z);
    indicator_sum_scale(&kept->indicators, factor);
  }
}

const Snapshot *snapshots_find(const Snapshots *self, const Trajectory *epoch, int slab) {
  int later = count_later_slabs(epoch, slab);
  int nearest = MIN((later + self->stride / 2) / self->stride, (epoch->n_slabs - 1) / self->stride);
  return &self->slabs[slab + later - nearest * self->stride];
}
