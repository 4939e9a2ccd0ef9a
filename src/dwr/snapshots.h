// What the dual sweep keeps of single slabs, to be shown: z's mean over the slab, and its
// indicators.
#pragma once

#include "indicators.h"
#include "solution.h"

typedef struct {
  double *z; // NULL if the slab is not kept
  size_t n_dofs;
  IndicatorSum indicators;
} Snapshot;

typedef struct {
  int n_slabs;
  int stride; // every so-manieth slab is kept, counted from the last of its epoch
  Snapshot *slabs;
} Snapshots;

// Each epoch's last slab is kept, and as many others as fit into `bytes`.
Snapshots *snapshots_new(const Solution *u, gsize bytes);
void snapshots_free(Snapshots *self);
size_t snapshots_bytes(const Snapshots *self);

// Keeps a slab if it is one of those. `zeta` is as DualSlab.z. The epoch's mesh must outlive
// `self`.
void snapshots_offer(Snapshots *self, const Trajectory *epoch, int slab, double step, int n_points,
                     const double *zeta, const CellIndicator *cells);
void snapshots_scale(Snapshots *self, double factor);

// The kept slab of the same epoch that is nearest to `slab`.
const Snapshot *snapshots_find(const Snapshots *self, const Trajectory *epoch, int slab);
