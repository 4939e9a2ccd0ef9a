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
// Cell by cell in Q_2p, as in transfer.h.
void interpolate_initial_broken(const Discretization *discretization, double *broken);

// I u − u, where I u is of degree 2p on each patch and takes the values of u ∈ Q_p at its nodes.
// Writes the high unknowns of `surplus`; the low ones would be 0.
void interpolate_surplus(const Space *space, Team *team, const double *u, double *surplus);

Field *interpolate_field(const Space *space, Modes modes, const double *vector);
