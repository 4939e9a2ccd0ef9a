// How smooth a function is in each direction: how fast its Legendre coefficients fall.
#pragma once

#include "space.h"

#include <math.h>

// Sums of the squares of orthonormal coefficients: those of the two highest degrees, and of the two
// below. Two go together, as a symmetric function has only every other one. The mean does not
// count.
typedef struct {
  double highest, below;
} Tail;

// The factor from one degree to the next, up to 1. In a cell of degree 1 the two sums are only one
// degree apart.
static inline double tail_decay(Tail tail, int degree) {
  double ratio = tail.highest < tail.below ? sqrt(tail.highest / tail.below) : 1;
  return degree == 1 ? ratio : sqrt(ratio);
}

// Adds the tails of a vector of all modes in one cell, by direction.
void spectrum_add_cell(const Space *space, const double *vector, int cell, Tail tails[2]);
// A low vector has too few degrees in a cell. So this adds, for each cell of a patch, the tails of
// I u (patch-line.h) on the row and on the column in which it lies.
void spectrum_add_patch(const Space *space, const double *u, int patch, Tail tails[4][2]);
