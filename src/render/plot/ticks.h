// Round values at which to label an axis.
#pragma once

#include <stdbool.h>

#define TICKS_MAX 32

typedef struct {
  int n;
  double values[TICKS_MAX]; // increasing, and all within the range
  double step;              // between evenly spaced values; else 0
  bool decades;             // every value is a power of ten
} Ticks;

// Multiples of 1, 2 or 5 times a power of ten: as many as fit, but at most `max_ticks` (≥ 2).
// None if the range is empty or not finite.
Ticks ticks_linear(double low, double high, int max_ticks);

// For 0 < low < high: powers of ten, thinned out if there are too many. A range that holds fewer
// than two gets their doubles and fivefolds too, or else linear ticks.
Ticks ticks_log(double low, double high, int max_ticks);

// For 0 ≤ low < high: 1, 2 or 5 times powers of ten, which lie well apart once that root is taken.
Ticks ticks_root(double low, double high, int root, int max_ticks);
