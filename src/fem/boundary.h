// The parts of the boundary on a space, and the unknowns that Dirichlet data fix.
#pragma once

#include "equation.h"
#include "space.h"

// The nodes of each side in turn, each with the unknown of the same line mode.
typedef struct {
  int n;
  double *x, *y;
  int *dofs;
} BoundaryNodes;

// One part of the boundary.
typedef struct {
  char *name;             // for messages
  GArray *sides;          // of the cells along it; each owns its edge
  BoundaryNodes nodes[2]; // by Modes; none unless it is Dirichlet
} BoundaryPiece;

// Entry k of a piece's `sides`: returns the side, and gives the cell.
static inline int boundary_side(const GArray *sides, guint k, int *cell) {
  int key = g_array_index(sides, int, k);
  *cell = key / 4;
  return key % 4;
}

typedef struct {
  const Space *space;
  guint8 *is_fixed; // per unknown: whether it has a Dirichlet value
  int *fixed;       // those that have, in rising order
  int n_fixed[2];   // by Modes
  int n_pieces;
  BoundaryPiece *pieces; // as the equation's parts
} Boundary;

// `space` must outlive the result.
Boundary *boundary_new(const Equation *equation, const Space *space);
void boundary_free(Boundary *self);

// Turns the values at the nodes, which the fixed unknowns hold, into coefficients.
void boundary_interpolate(const Boundary *self, Modes modes, double *vector);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Boundary, boundary_free)
