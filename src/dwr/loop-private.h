// How the solver makes a loop.
#pragma once

#include "dual.h"
#include "loop.h"

// Takes over what `dual` holds. The times are left for the caller to fill in.
Loop *loop_new(const Plan *plan, const Solution *u, DualResult *dual);
// Of a loop that has its fields.
const Solution *loop_primal(const Loop *loop);
