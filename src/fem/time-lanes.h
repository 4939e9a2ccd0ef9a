// A number for each point in time of a slab, all of which go through the same arithmetic.
// `quads`, 1 or 2, says how many fours of them are in use; the callers make it a constant.
#pragma once

#include "dense.h"

typedef union {
  Quad quads[2];
  double at[8];
} TimeLanes;

// Σ_k factors[k·stride]·terms[k]
INLINE TimeLanes time_lanes_combine(int quads, int n, const double *factors, size_t stride,
                                    const TimeLanes *terms) {
  Quad first = {0}, second = {0};
#pragma GCC unroll 9
  for (int k = 0; k < n; k++) {
    first += factors[k * stride] * terms[k].quads[0];
    if (quads > 1)
      second += factors[k * stride] * terms[k].quads[1];
  }
  return (TimeLanes){.quads = {first, second}};
}

// sum += factor·term
INLINE void time_lanes_add(int quads, double factor, TimeLanes term, TimeLanes *sum) {
  sum->quads[0] += factor * term.quads[0];
  if (quads > 1)
    sum->quads[1] += factor * term.quads[1];
}

INLINE TimeLanes time_lanes_multiply(int quads, TimeLanes a, TimeLanes b) {
  a.quads[0] *= b.quads[0];
  if (quads > 1)
    a.quads[1] *= b.quads[1];
  return a;
}

INLINE double time_lanes_dot(int quads, TimeLanes a, TimeLanes b) {
  Quad sums = a.quads[0] * b.quads[0];
  if (quads > 1)
    sums += a.quads[1] * b.quads[1];
  return (sums[0] + sums[2]) + (sums[1] + sums[3]);
}
