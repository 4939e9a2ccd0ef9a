// Affine forms (Comba and Stolfi, 1993), for polynomials only. They know that 2x − y hardly
// varies along a thin slanted cell, or x² − x near ½, where intervals add up the terms' widths.
#pragma once

#include "interval.h"

// A value in rest + slopes[0]·r + slopes[1]·s, where all forms share r and s in [−1, 1].
typedef struct {
  Interval rest;
  double slopes[2];
} Affine;

static inline bool affine_has_slope(const Affine *a) {
  return a->slopes[0] != 0 || a->slopes[1] != 0;
}

Interval affine_range(const Affine *a);
// False if the operation does not keep a polynomial, or the result is not finite.
bool affine_apply(Operation op, const Affine *a, const Affine *b, Affine *result);
