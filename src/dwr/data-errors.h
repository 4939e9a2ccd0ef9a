// The errors of interpolating the data, weighted: λ·(g − u_h) + M(u₀ − u_h(0), z(0)).
#pragma once

#include "residuals.h"

// Gives the part that comes from interpolating in space as a product per unknown, and returns the
// part that comes from interpolating g in time. `products` is all zero before the last slab.
double data_errors_weigh(const Discretization *discretization, const Trajectory *u,
                         const DualSlab *dual, double *products);
