// The dual sweep, which runs backward in time and estimates as it goes.
#pragma once

#include "ranking.h"

// z's mean over every `stride`-th slab, counted from the last.
typedef struct {
  int stride, n_kept;
  double *values;
} DualSnapshots;

typedef struct {
  GoalResult goal;
  Ranking *ranking;
  DualSnapshots snapshots;
} DualResult;

// `stepper` is of the plan's dual scheme. The caller owns what `result` holds, even on failure.
bool dual_solve(Model *model, Stepper *stepper, const Plan *plan, const Trajectory *u,
                gsize snapshot_bytes, SweepProgress progress, DualResult *result);
