// A formula tested with every mode: (f, φ) and, if wanted, the SUPG part δ(f, b·∇φ).
#pragma once

#include "terms.h"

typedef struct Load Load;

Load *load_new(Discretization *discretization, const char *name, const Formula *formula,
               Disc support, bool with_supg);
void load_free(Load *self);

void load_set_times(Load *self, int n_times, const double *times);
// As terms_project_in_time.
void load_project_in_time(Load *self, const TimeRule *rule, double begin, double end);
// cellwise = Σ_q weights[q]·(galerkin·(f, φ) + supg·δ(f, b·∇φ)) at the times that were set; folded.
void load_combine(const Load *self, const double *weights, double galerkin, double supg,
                  double *cellwise);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Load, load_free)
