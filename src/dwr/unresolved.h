// Data that the samples of a cell or a slab do not resolve: jumps, brief pulses and narrow spots.
// The primal and the dual problem take the same samples, so no residual shows what those miss. Its
// effect on J is estimated apart, as the feature's height times what it multiplies, and counts in
// marking and stopping (docs/method.md).
#pragma once

#include "indicators.h"
#include "residuals.h"

typedef struct Unresolved Unresolved;

// For the slabs of one epoch.
Unresolved *unresolved_new(const Discretization *discretization, const Goal *goal,
                           const Trajectory *u);
void unresolved_free(Unresolved *self);

// Adds to each cell's `unresolved`, and returns the slab's part that only a shorter step would
// mend. `right_side` has sampled the slab.
double unresolved_weigh(Unresolved *self, const DualSlab *dual, const RightSide *right_side,
                        CellIndicator *cells);
