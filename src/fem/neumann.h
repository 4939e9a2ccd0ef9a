// The Neumann data's share of the load.
#pragma once

#include "discretization.h"
#include "time-basis.h"

typedef struct Neumann Neumann;

Neumann *neumann_new(const Discretization *discretization);
void neumann_free(Neumann *self);
bool neumann_is_zero(const Neumann *self);

// As load_set_slab.
void neumann_set_slab(Neumann *self, int slab, const TimeRule *rule, bool projected);
// As terms_samples_in_time, for a part of the boundary.
const TimeRule *neumann_samples_in_time(const Neumann *self, int part);
// Adds Σ_q weights[q]·∫ g·φ, with g at the rule's point q.
void neumann_add(const Neumann *self, const double *weights, double *cellwise);
