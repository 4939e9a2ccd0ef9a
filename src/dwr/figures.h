// The row of the table that a loop's solution and indicators give.
#pragma once

#include "dual.h"

// `final` is u_h at the final time. Also fills the ranking's violations, if there are bounds.
LoopFigures figures_measure(const Plan *plan, const Field *final, DualResult *dual);
