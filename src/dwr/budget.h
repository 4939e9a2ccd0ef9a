// How much memory a loop may take, and how much it will.
#pragma once

#include "plan.h"

// max-memory, or else half of what the machine or its cgroup has; never more than fits under the
// process's limit on address space.
gsize budget_bytes(const Settings *settings);

// An estimate of the peak while the plan is solved.
gsize budget_forecast(const Plan *plan);
