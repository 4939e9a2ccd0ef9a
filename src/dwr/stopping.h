// When a run ends. Budgets are not here: solver_solve refuses a plan that would pass one.
#pragma once

#include "loop.h"

typedef enum {
  STOP_NONE,
  STOP_LOOPS,
  STOP_TOLERANCE,
  STOP_ROUND_OFF,      // it has ruined the result, or keeps it from the tolerance: a failure
  STOP_NOTHING_MARKED, // the next loop would repeat the last
  STOP_STALLED,        // coarsening takes back all that is refined
} StopReason;

// Judges a run, oldest loop first, by the settings of its last loop.
StopReason stopping_reason(Loop *const *loops, int n_loops);
// A translated sentence for any reason but STOP_NONE.
char *stopping_describe(StopReason reason, Loop *const *loops, int n_loops);
