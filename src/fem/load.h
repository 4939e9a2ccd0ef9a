// A formula tested with every mode: (f, φ) and, if wanted, the SUPG part δ(f, b·∇φ).
#pragma once

#include "terms.h"

typedef struct Load Load;

Load *load_new(const Discretization *discretization, const char *name, const Formula *formula,
               Disc support, bool with_supg);
void load_free(Load *self);

// Makes it 0 outside the cells of one material.
void load_confine(Load *self, int material);
// If the formula does not separate, keeps the integrals of each slab for the next time that it is
// set. The rule must then stay the same.
void load_keep_slabs(Load *self);

// As terms_set_slab.
void load_set_slab(Load *self, int slab, const TimeRule *rule, bool projected);

typedef enum {
  LOAD_GALERKIN, // (f, φ)
  LOAD_SUPG,     // δ(f, b·∇φ)
} LoadPart;

// cellwise = Σ_q weights[q]·(that part at the rule's point q); folded. Or adds that.
void load_combine(const Load *self, LoadPart part, const double *weights, bool adds,
                  double *cellwise);

const Terms *load_terms(const Load *self);
// The likely error of the formula's integral over a cell, in the mean over the slab, where
// quadrature could not resolve it: by the direction that is too long.
void load_quadrature_errors(const Load *self, int cell, double errors[2]);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Load, load_free)
