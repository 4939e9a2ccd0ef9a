// A loop's indicators, and the choice of the largest and smallest among them.
#pragma once

#include "estimator.h"
#include "loop.h"

// Immutable once filled; reference-counted.
struct Ranking {
  int n_cells, n_slabs;
  CellIndicators cells;
  double *eta_tau;
  double *violation[2]; // per cell and direction: how far u_h leaves the bounds; NULL if not asked
};

// All indicators zero.
Ranking *ranking_new(int n_cells, int n_slabs);
Ranking *ranking_ref(const Ranking *self);
void ranking_unref(Ranking *self);
void ranking_scale(Ranking *self, double factor);

// Thresholds for n values ≥ 0: those at or above one are the chosen. Values within round-off of the
// last one chosen are chosen too, so that symmetric problems keep symmetric meshes.
// The `count` ≥ 1 largest:
double ranking_threshold_by_count(int n, const double *values, int count);
// The fewest that hold `share` > 0 of the sum:
double ranking_threshold_by_sum(int n, const double *values, double share);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Ranking, ranking_unref)
