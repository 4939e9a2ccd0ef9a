// The test function W that takes a flux out of the residual (docs/method.md): it stands for a
// weight on some Dirichlet parts, and for 0 on the others. Only its fixed unknowns matter.
#pragma once

#include "terms.h"

typedef struct Lifting Lifting;

// `chosen` has an entry per part. NULL if none of those is a Dirichlet part.
Lifting *lifting_new(const Discretization *discretization, const Formula *weight,
                     const bool *chosen);
void lifting_free(Lifting *self);

// As terms_set_slab.
void lifting_set_slab(Lifting *self, int slab, const TimeRule *rule, bool projected);
// Σ_q weights[q]·(W at the rule's point q), for each entry of Boundary.fixed.
void lifting_combine(const Lifting *self, const double *weights, double *values);
const Terms *lifting_terms(const Lifting *self);
