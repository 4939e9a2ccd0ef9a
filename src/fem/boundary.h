// The parts of the boundary on a space, and their Dirichlet data.
#pragma once

#include "discretization.h"

// One part of the boundary.
typedef struct {
  char *name;    // for messages
  GArray *sides; // of the cells along it
  double *x, *y; // if Dirichlet: the nodes of each side
} BoundaryPiece;

// Entry k of a piece's `sides`: returns the side, and gives the cell.
static inline int boundary_side(const GArray *sides, guint k, int *cell) {
  int key = g_array_index(sides, int, k);
  *cell = key / 4;
  return key % 4;
}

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

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Boundary, boundary_free)
