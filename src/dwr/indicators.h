// A loop's indicators, the paper's equation (37). Immutable once filled; reference-counted.
#pragma once

#include "basis.h"
#include "plan.h"

// Every member is a sum over slabs.
typedef struct {
  double eta[N_HIGH_KINDS]; // signed: η_x, η_y and the remainder
  double eta_dual[2];       // a second opinion on each direction, with half of the remainder
  double roughness;         // ∫ of the sum of squares of the coefficients of I u_h − u_h
} CellIndicator;

// The indicators of some slabs in a row, which share a mesh.
typedef struct {
  Epoch slabs;
  CellIndicator *cells; // NULL if not kept
} IndicatorSum;

typedef struct {
  IndicatorSum whole;
  IndicatorSum first_half; // kept if the marks may halve the epoch
  // Per cell and direction: how far u_h leaves the bounds at the epoch's end. NULL without bounds.
  double (*violations)[2];
} EpochIndicators;

typedef struct {
  int n_epochs, n_slabs;
  EpochIndicators *epochs;
  double *eta_tau; // signed, per slab
} Indicators;

// All zero.
Indicators *indicators_new(const Plan *plan);
Indicators *indicators_ref(const Indicators *self);
void indicators_unref(Indicators *self);

void indicators_add_slab(Indicators *self, int epoch, int slab, const CellIndicator *cells);
// Multiplies all estimates by the goal's scale.
void indicators_scale(Indicators *self, double factor);
void indicator_sum_scale(IndicatorSum *self, double factor);
// sum += factor·term.
void cell_indicator_add(CellIndicator *sum, double factor, const CellIndicator *term);

static inline double cell_indicator_total(const CellIndicator *cell) {
  return cell->eta[HIGH_IN_X] + cell->eta[HIGH_IN_Y] + cell->eta[HIGH_IN_BOTH];
}

// A direction's indicator with its half of the remainder.
static inline double indicator_in_direction(const double eta[N_HIGH_KINDS], int d) {
  return eta[d] + eta[HIGH_IN_BOTH] / 2;
}
