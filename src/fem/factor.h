// A direct solver for one block of a slab's system: static condensation, then UMFPACK.
#pragma once

#include "fronts.h"
#include "operator.h"
#include "time-basis.h"

// `size` coupled spatial problems: row k is Σ_l coupling[k][l]·M_k·x_l + A_k·x_k, without the rows
// and columns of the Dirichlet unknowns.
typedef struct {
  int size;
  double coupling[MAX_TIME_POINTS][MAX_TIME_POINTS];
  const Operator *operators[MAX_TIME_POINTS];
  bool transposed;
} Block;

typedef struct Factor Factor;

// NULL on failure. NULL with the discretization still sound means that condensing would lose too
// many digits, as for plain Galerkin at huge Péclet numbers: try fronts that do not condense.
Factor *factor_new(const Fronts *fronts, const Block *block);
void factor_free(Factor *self);
size_t factor_bytes(const Factor *self);

// In place; the block's vectors stand one after the other. Their Dirichlet entries stay.
void factor_solve(Factor *self, double *x);
