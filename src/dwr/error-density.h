// The error e = u − u_h against a known solution: (e, φ) for every mode φ, and ‖e‖².
#pragma once

#include "discretization.h"
#include "time-basis.h"

typedef struct ErrorDensity ErrorDensity;

ErrorDensity *error_density_new(const Discretization *discretization);
void error_density_free(ErrorDensity *self);

void error_density_set_slab(ErrorDensity *self, int slab, const TimeRule *rule);
// At the rule's point q, where u_h is `u`. Writes (e, φ) into `density`, returns ‖e‖², and uses `u`
// up.
double error_density_evaluate(ErrorDensity *self, int q, double *u, double *density);
