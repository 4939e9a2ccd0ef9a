// The dual sweep, which runs backward in time and estimates as it goes.
#pragma once

#include "functional.h"
#include "indicators.h"
#include "primal.h"
#include "round-off.h"
#include "snapshots.h"

typedef struct {
  GoalResult goal;
  RoundOff round_off; // without the goal's scale
  Indicators *indicators;
  Snapshots *snapshots;
} DualResult;

// `problem` is that of a plan with the same systems. The caller owns what `result` holds, even on
// failure.
bool dual_solve(DiscreteProblem *problem, const Plan *plan, const Solution *u, gsize snapshot_bytes,
                SweepProgress progress, DualResult *result);
