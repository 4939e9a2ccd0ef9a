// The estimators, fed slab by slab as the dual sweep runs backward (docs/method.md).
#pragma once

#include "functional.h"

// The dual solution on one slab. Each array has one vector of Q_2p per point in time.
typedef struct {
  int slab;
  double step;
  const Stepper *stepper;
  const TimeBasis *basis;
  const double *z;          // times τ·w_k, the multiplier of row k; 0 at the fixed unknowns
  const double *flux;       // the dual residual, per point and entry of Boundary.fixed
  const Functional *goal;   // NULL if J does not look at this slab
  const double *goal_loads; // J(ψ_k·φ), unless `goal` is NULL
} DualSlab;

// Per cell, summed over the slabs, without the goal's scale.
typedef struct {
  double *eta[2], *eta_mixed;
  double *urgency[2]; // what marking goes by; ≥ 0
} CellIndicators;

typedef struct SpaceEstimator SpaceEstimator;

SpaceEstimator *space_estimator_new(Model *model, const Trajectory *u, Estimator kind,
                                    Scheme dual_scheme);
void space_estimator_free(SpaceEstimator *self);
// Returns the part of the slab's residual that is owed to time, which is the enriched η_τ.
double space_estimator_add_slab(SpaceEstimator *self, const DualSlab *dual);
// `carry` is Mᵀz at t = 0, which weighs the error of the initial value. Adds to `result`.
void space_estimator_finish(SpaceEstimator *self, const double *carry, CellIndicators result);

// The paper's η_τ. It needs z on both neighbours, so a slab's entry is complete one slab later.
typedef struct TimeEstimator TimeEstimator;

TimeEstimator *time_estimator_new(Model *model, const Trajectory *u);
void time_estimator_free(TimeEstimator *self);
void time_estimator_add_slab(TimeEstimator *self, const DualSlab *dual, double *eta_tau);
