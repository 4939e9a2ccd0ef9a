// The *decay* decides between a cut and a higher degree (docs/method.md). It is the factor by which
// the Legendre coefficients of u and z fall from one degree to the next, in one direction.
#pragma once

#include "indicators.h"
#include "residuals.h"

// Below this, a higher degree gains more than a cut.
#define SMOOTH_DECAY 0.4

// Sets each cell's `decay` for one slab, weighted by what steers there.
void decay_measure(const Plan *plan, const Trajectory *u, const DualSlab *dual, Team *team,
                   CellIndicator *cells);
// Per patch and direction, or `pooled` over both: the mean over its cells and the slabs.
void decay_of_patches(const IndicatorSum *indicators, bool pooled, double (*decays)[2]);

// By about how much a patch's indicator would grow, with one degree less or twice the length.
double decay_growth_if_lowered(double decay);
double decay_growth_if_merged(double decay, int degree);
