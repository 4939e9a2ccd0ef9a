// Closed intervals, and the ranges of the operations over them. A range holds the values as they
// are computed, round-off included, where they are finite.
#pragma once

#include "operation.h"

typedef struct {
  double low, high;
} Interval;

static inline bool interval_is_point(Interval a) {
  return a.low == a.high;
}

static inline bool interval_holds(Interval a, double value) {
  return a.low <= value && value <= a.high;
}

// Without its ends, and without what round-off may have added there.
Interval interval_inside(Interval a);
Interval interval_hull(Interval a, Interval b);

Interval interval_product(Interval a, Interval b);
Interval interval_square(Interval a);
// Wider by the error of a library function.
Interval interval_widen(Interval a);

// The range of an operation of one or two operands that is neither a comparison nor logical.
// Sets `undefined` if it may have no value somewhere, and leaves it otherwise.
Interval interval_apply(Operation op, Interval a, Interval b, bool *undefined);
