// What a function of the low space shows of its own error: I u − u, where I u is one polynomial of
// higher degrees on each patch (patch-line.h).
#pragma once

#include "space.h"

// Writes the high unknowns of I u − u, and takes the low ones to be 0.
void reconstruct_surplus(const Space *space, Team *team, const double *u, double *surplus);
