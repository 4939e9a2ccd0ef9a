// Dirichlet and Neumann data on a space.
#pragma once

#include "discretization.h"

typedef struct BoundaryPiece BoundaryPiece;

typedef struct {
  Discretization *discretization;
  guint8 *is_fixed; // per unknown: whether it has a Dirichlet value
  int *fixed;       // those that have, in rising order
  int n_fixed[2];   // by Modes
  BoundaryPiece *pieces;
} Boundary;

Boundary *boundary_new(Discretization *discretization);
void boundary_free(Boundary *self);

// Writes the interpolated Dirichlet data at time t into the fixed unknowns of `vector`.
void boundary_set_values(const Boundary *self, Modes modes, double t, double *vector);
// Adds Σ_q weights[q]·∫ g(times[q])·φ over the Neumann parts.
void boundary_add_flux(const Boundary *self, int n_times, const double *times,
                       const double *weights, double *cellwise);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Boundary, boundary_free)
