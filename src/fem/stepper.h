// Solves the system of one slab after another (see time-basis.h), or its transpose.
// With steady coefficients it factors once per step size.
#pragma once

#include "boundary.h"
#include "operator.h"
#include "time-basis.h"

typedef struct Stepper Stepper;

// Which discrete problem: the primal one, or the one whose transpose is the dual.
typedef struct {
  Modes modes;
  int time_degree;
  double supg;     // the share of δ_K
  bool transposed; // and so run from the last slab to the first
} Scheme;

// `boundary` must outlive the stepper.
Stepper *stepper_new(const Boundary *boundary, Scheme scheme);
void stepper_free(Stepper *self);

const TimeBasis *stepper_basis(const Stepper *self);

// Makes the operators and factors of a slab ready. Factors that the rest of the sweep does not need
// are dropped, unless all are small. False on failure.
bool stepper_enter(Stepper *self, int slab);
// The operator at point k of the slab entered.
const Operator *stepper_operator(const Stepper *self, int k);
// In place; x holds one vector per point in time. Dirichlet rows are those of the identity, so the
// transposed system leaves its residual, the flux, at those unknowns.
void stepper_solve(Stepper *self, double *x);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Stepper, stepper_free)
