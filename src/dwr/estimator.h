// The two error estimators (docs/method.md). Each chooses a dual problem, and makes its indicators
// of the residuals of residuals.h.
#pragma once

#include "indicators.h"
#include "residuals.h"

typedef struct {
  int extra_time_degree; // of the dual over the primal
  double dual_supg;      // the dual's share of δ_K
  double residual_supg;  // σ
  CellIndicator (*in_space)(const CellResiduals *cell);
  // A slab's η_τ. NULL if it needs the slab's neighbours: see paper-time-estimator.h.
  double (*in_time)(const SlabResiduals *slab);
} ErrorEstimator;

extern const ErrorEstimator paper_estimator, enriched_estimator;

static inline const ErrorEstimator *estimator_of(const Settings *settings) {
  return settings->estimator == ESTIMATOR_PAPER ? &paper_estimator : &enriched_estimator;
}
