// What a function of the low space shows of its own error and smoothness. On each patch, I u is the
// one polynomial of the enriched degrees, but at most 2p, whose low coefficients best match those
// of u in the four cells. With nodal modes that is the interpolation of the paper's equation (18).
#pragma once

#include "space.h"

// Writes the high unknowns of I u − u. The low ones would be about 0.
void reconstruct_surplus(const Space *space, Team *team, const double *u, double *surplus);

// Sums of the squares of orthonormal Legendre coefficients in one direction: those of the two
// highest degrees, and of the two below.
typedef struct {
  double highest, below;
} Tail;

// Adds to the tails, by direction, of I u on the half of a patch in which each cell lies.
void reconstruct_tails(const Space *space, const double *u, int patch, Tail tails[4][2]);
void cell_tails(const Space *space, Modes modes, const double *u, int cell, Tail tails[2]);
