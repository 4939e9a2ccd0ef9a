// Solves the system of one slab after another (slab-matrix.h), or its transpose.
//
// In an autonomous equation it factors once per step size. If ε, b or α vary in time, it factors a
// system near each slab's own that splits in time, and iterates.
#pragma once

#include "slab-matrix.h"

typedef struct Stepper Stepper;

// Which discrete problem: the primal one, or the one whose transpose is the dual.
typedef struct {
  Modes modes;
  int time_degree;
  double supg;     // the share of δ_K
  bool transposed; // and so run from the last slab to the first
} Scheme;

// `discretization` must outlive the stepper.
Stepper *stepper_new(const Discretization *discretization, Scheme scheme);
void stepper_free(Stepper *self);

// Makes the operators and factors of a slab ready, and gives its matrix, which holds until the next
// call; NULL on failure. Factors that the rest of the sweep does not need are dropped, unless all
// are small.
const SlabMatrix *stepper_enter(Stepper *self, int slab);
// In place, on the slab entered. Dirichlet rows are those of the identity, so the transposed system
// leaves its residual, the flux, at those unknowns.
void stepper_solve(Stepper *self, double *x);
// The same with iterative refinement, for a matrix whose factors have lost digits. It starts from
// `guess` at all points in time, which may be NULL.
void stepper_solve_refined(Stepper *self, const double *guess, double *x);
// The relative error of either solve, measured on a system whose solution is 1.
double stepper_round_off(Stepper *self, bool refined);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Stepper, stepper_free)
