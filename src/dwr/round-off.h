// Round-off's likely effect on J. The dual solution weighs it, as it does any other error.
#pragma once

#include "residuals.h"

typedef struct {
  double effect;
  double largest_u, goal_size; // over all slabs: ‖u‖∞, and the most that J gives for ‖u‖∞ = 1
} RoundOff;

// Adds a slab. `dual_side_size` is that of the right side of its dual problem.
void round_off_add_slab(RoundOff *self, const Trajectory *u, const DualSlab *dual,
                        double dual_side_size);
// Of n vectors of all modes, as a functional: about its greatest value on a function of size 1.
double round_off_size_of_side(const Space *space, int n_vectors, const double *sides);
