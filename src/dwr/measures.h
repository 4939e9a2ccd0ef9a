// The row of the table that a loop's solution and indicators give.
#pragma once

#include "dual.h"
#include "loop.h"

// `loop` lacks only these. Also fills in the indicators' violations, if there are bounds.
LoopMeasures measures_take(const Loop *loop, const DualResult *dual);
