// How large a loop's indicators are, over all its times: one colour scale then serves for every
// mesh and slab.
#pragma once

#include "loop.h"

#include <math.h>

typedef struct {
  double directed; // the largest |η_x| or |η_y|
  double whole;    // the largest |η_h|
} IndicatorSizes;

IndicatorSizes indicator_sizes_measure(const Loop *loop, IndicatorScope scope);

static inline double indicator_larger_direction(const CellIndicator *cell) {
  return fmax(fabs(cell->eta[HIGH_IN_X]), fabs(cell->eta[HIGH_IN_Y]));
}
