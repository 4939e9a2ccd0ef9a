#include "ticks.h"

#include <float.h>
#include <glib.h>
#include <math.h>

// A value this near an end of the range, as a fraction of a step, counts as inside.
#define SLACK 1e-9

static const double round_factors[] = {1, 2, 5};

// 1, 2, 5, 10, 20, … for rank = 0, 1, 2, …, and on downwards.
static double round_value(int rank) {
  int decade = (int)floor(rank / 3.0);
  return round_factors[rank - 3 * decade] * exp10(decade);
}

static Ticks multiples(double low, double high, int least_rank, int max_ticks) {
  for (int rank = least_rank;; rank++) {
    double step = round_value(rank);
    double first = ceil(low / step - SLACK), last = floor(high / step + SLACK);
    if (last - first >= max_ticks)
      continue;
    Ticks ticks = {.n = (int)(last - first) + 1, .step = step};
    for (int i = 0; i < ticks.n; i++)
      ticks.values[i] = (first + i) * step;
    return ticks;
  }
}

Ticks ticks_linear(double low, double high, int max_ticks) {
  double span = high - low;
  if (!(span > 1e-300 && span < 1e300))
    return (Ticks){0};
  // Steps below the round-off of the ends would give equal values.
  double least_step = fmax(span / TICKS_MAX, 100 * DBL_EPSILON * fmax(fabs(low), fabs(high)));
  return multiples(low, high, 3 * (int)floor(log10(least_step)), CLAMP(max_ticks, 2, TICKS_MAX));
}

static Ticks round_values_within(double low, double high) {
  Ticks ticks = {0};
  for (int rank = 3 * (int)floor(log10(low)); round_value(rank) <= high * (1 + SLACK); rank++)
    if (round_value(rank) >= low * (1 - SLACK))
      ticks.values[ticks.n++] = round_value(rank);
  return ticks;
}

Ticks ticks_log(double low, double high, int max_ticks) {
  if (!(low > 1e-305 && high > low && high < 1e305))
    return (Ticks){0};
  max_ticks = CLAMP(max_ticks, 2, TICKS_MAX);
  Ticks ticks = multiples(log10(low), log10(high), 0, max_ticks);
  if (ticks.n >= 2 || ticks.step > 1) {
    for (int i = 0; i < ticks.n; i++)
      ticks.values[i] = exp10(ticks.values[i]);
    ticks.step = 0;
    ticks.decades = true;
    return ticks;
  }
  ticks = round_values_within(low, high);
  if (ticks.n < 2)
    return ticks_linear(low, high, max_ticks);
  while (ticks.n > max_ticks) {
    ticks.n = (ticks.n + 1) / 2;
    for (gsize i = 1; i < (gsize)ticks.n; i++)
      ticks.values[i] = ticks.values[2 * i];
  }
  return ticks;
}

Ticks ticks_root(double low, double high, int root, int max_ticks) {
  if (!(low >= 0 && high > low && high > 1e-300 && high < 1e300))
    return (Ticks){0};
  max_ticks = CLAMP(max_ticks, 2, TICKS_MAX);
  double gap = (pow(high, 1.0 / root) - pow(low, 1.0 / root)) / max_ticks, before = INFINITY;
  double falling[TICKS_MAX];
  int n = 0;
  // From the top, where they are furthest apart.
  for (int rank = 3 * (int)ceil(log10(high));
       n < max_ticks && before >= gap && round_value(rank) >= fmax(low, 1e-9 * high); rank--) {
    double value = round_value(rank), place = pow(value, 1.0 / root);
    if (value <= high && before - place >= gap) {
      falling[n++] = value;
      before = place;
    }
  }
  if (n < 2)
    return ticks_linear(low, high, max_ticks);
  Ticks ticks = {.n = n};
  for (int i = 0; i < n; i++)
    ticks.values[i] = falling[n - 1 - i];
  return ticks;
}
