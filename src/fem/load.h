// A formula tested with every mode: (f, φ) and, if wanted, the SUPG part δ(f, b·∇φ).
#pragma once

#include "terms.h"

typedef struct Load Load;

Load *load_new(Discretization *discretization, const char *name, const Formula *formula,
               Disc support, bool with_supg);
void load_free(Load *self);

// As terms_set_slab.
void load_set_slab(Load *self, int slab, const TimeRule *rule, bool projected);
// cellwise = Σ_q weights[q]·(galerkin·(f, φ) + supg·δ(f, b·∇φ)) at the rule's point q; folded.
void load_combine(const Load *self, const double *weights, double galerkin, double supg,
                  double *cellwise);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Load, load_free)
