// The factors of derivative⊗M/τ + diag(scales)⊗A. In the eigenvectors of the time matrix it falls
// into one spatial problem per real eigenvalue, and a complex one per pair (Butcher, 1976).
#pragma once

#include "slab-matrix.h"

typedef struct SplitFactors SplitFactors;

// NULL as factor_new. `elimination` is for one vector, and must outlive the result.
SplitFactors *split_factors_new(const Elimination *elimination, const TimeSplit *split,
                                const Operator *matrices, double step, bool transposed);
void split_factors_free(SplitFactors *self);
size_t split_factors_bytes(const SplitFactors *self);

// In place, on a slab's vector that is 0 at the fixed unknowns.
void split_factors_solve(SplitFactors *self, double *x);
