// The primal sweep, which runs forward in time.
#pragma once

#include "discrete-problem.h"
#include "solution.h"

// NULL on failure. With the dual's scheme, not transposed, it gives the u_e of
// enriched-estimator.c, by which the tests check that identity.
Solution *primal_solve(DiscreteProblem *problem, Scheme scheme, SweepProgress progress);

// The load F_k of a slab for a scheme with that basis. In an epoch's first slab it holds the jump
// from the epoch before, which `u` must have.
const SlabLoad *primal_load(DiscreteProblem *problem, const Solution *u, int epoch, int slab,
                            const TimeBasis *basis);
