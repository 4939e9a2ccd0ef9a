// How much memory a loop may take, and how much it will.
#pragma once

#include "plan.h"

// max-memory, or else half of what the machine or its cgroup has; never more than fits under the
// process's limit on address space.
gsize budget_bytes(const Settings *settings);

// An estimate of the peak while the plan is solved.
gsize budget_forecast(const Plan *plan);
// What it would take beyond that to keep the dual's factors of all epochs.
gsize budget_dual_factors(const Plan *plan);

// Fails with ANI_ERROR_BUDGET, naming the limit, unless the plan keeps within all of them beside
// what is in use already.
bool budget_check(const Plan *plan, gsize bytes_in_use, GError **error);

// The threads that fit under the limit on address space, of those wanted; 0 wants one per
// processor.
int budget_threads(int wanted);
