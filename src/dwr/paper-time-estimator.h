// The paper's η_τ, equation (22a). It needs z on both neighbours, so a slab's entry is complete one
// slab later.
#pragma once

#include "discrete-problem.h"
#include "residuals.h"

typedef struct TimeEstimator TimeEstimator;

// For the slabs of one epoch. `later` has been through the epoch after; NULL if there is none.
TimeEstimator *time_estimator_new(DiscreteProblem *problem, const Solution *u, int epoch,
                                  const TimeEstimator *later);
void time_estimator_free(TimeEstimator *self);
// Slabs come from the last to the first.
void time_estimator_add_slab(TimeEstimator *self, const DualSlab *dual, double *eta_tau);
