// A loop's indicators, the paper's equation (37). Immutable once filled; reference-counted.
#pragma once

#include "basis.h"
#include "plan.h"

#include <math.h>

#define MAX_EPOCH_PARTS 8

typedef struct {
  double sum, weight;
} WeightedMean;

// Sums over slabs, but for the last member.
typedef struct {
  double eta[N_HIGH_KINDS]; // signed: η_x, η_y and the remainder
  double eta_dual[2];       // a second opinion on each direction, with half of the remainder
  double unresolved[2];     // ≥ 0, by direction: see unresolved.h
  double roughness[2]; // ∫ of the sum of squares of the coefficients of I u_h − u_h, by direction
  WeightedMean decay[2]; // with adaptive degrees: see decay.h
  bool has_feature[2];   // in the slab at hand: a jump or a spot of the data, across that direction
} CellIndicator;

// The indicators of some slabs in a row, which share a mesh.
typedef struct {
  Epoch slabs;
  CellIndicator *cells; // NULL if not kept
} IndicatorSum;

typedef struct {
  IndicatorSum whole;
  // With `meshes = auto`, its slabs in groups: about equal ones during the sweep, and then those
  // that are to have a mesh of their own (epoch-split.h).
  int n_parts;
  IndicatorSum parts[MAX_EPOCH_PARTS];
  // Per cell and direction: how far u_h leaves the bounds at the epoch's end. NULL without bounds.
  double (*violations)[2];
} EpochIndicators;

typedef struct {
  int n_epochs, n_slabs;
  EpochIndicators *epochs;
  double *eta_tau;        // signed, per slab
  double *unresolved_tau; // ≥ 0, per slab
  double *roughness_tau;  // per slab, with `steering = solution`: see steering.h
} Indicators;

// All zero.
Indicators *indicators_new(const Plan *plan);
Indicators *indicators_ref(const Indicators *self);
void indicators_unref(Indicators *self);

void indicators_add_slab(Indicators *self, int epoch, int slab, const CellIndicator *cells);
// Multiplies all estimates by the goal's scale.
void indicators_scale(Indicators *self, double factor);
void indicator_sum_scale(IndicatorSum *self, double factor);
// Adds the indicators of the slabs just before or after.
void indicator_sum_join(IndicatorSum *self, const IndicatorSum *other);

static inline double cell_indicator_total(const CellIndicator *cell) {
  return cell->eta[HIGH_IN_X] + cell->eta[HIGH_IN_Y] + cell->eta[HIGH_IN_BOTH];
}

// A direction's indicator with its half of the remainder.
static inline double indicator_in_direction(const double eta[N_HIGH_KINDS], int d) {
  return eta[d] + eta[HIGH_IN_BOTH] / 2;
}

// The size of a cell's indicator in direction d. The mean of two opinions steers better than
// either.
static inline double indicator_size(const CellIndicator *cell, int d) {
  return (fabs(indicator_in_direction(cell->eta, d)) + fabs(cell->eta_dual[d])) / 2 +
         cell->unresolved[d];
}
