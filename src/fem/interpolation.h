// Interpolation into a space, and out of it into fields.
#pragma once

#include "discretization.h"
#include "field.h"

// The vectors that take a formula's values at the nodes, for at most MAX_TIME_SAMPLES times. Values
// that are not finite fail under `name`; if that is NULL they count as 0.
void interpolate_formula_at_times(const Discretization *discretization, const char *name,
                                  const Formula *formula, int n_times, const double *times,
                                  Modes modes, double *vectors);

static inline void interpolate_formula(const Discretization *discretization, const char *name,
                                       const Formula *formula, double t, Modes modes,
                                       double *vector) {
  interpolate_formula_at_times(discretization, name, formula, 1, &t, modes, vector);
}

// Of the initial value. Where materials meet, one of them gives the value.
void interpolate_initial(const Discretization *discretization, Modes modes, double *vector);
// Cell by cell, with all modes.
void interpolate_initial_broken(const Discretization *discretization, double *broken);

// Of the greatest degree that any cell has in those modes.
Field *interpolate_field(const Space *space, Modes modes, const double *vector);
