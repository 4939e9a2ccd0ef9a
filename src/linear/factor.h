// A direct solver for a sum of dense elements, real or complex: multifrontal elimination, then
// UMFPACK on what is left.
#pragma once

#include "context.h"
#include "dense.h"
#include "elimination.h"

typedef struct {
  Scalar scalar;
  // Sets the scalar w[places[j]·order + places[i]] to the factor of the element's unknown j in its
  // equation i, for all i and j whose place is not −1. Called from any thread.
  void (*fill)(int element, const int *places, int order, double *w, const void *data);
  const void *data;
} ElementMatrices;

typedef struct Factor Factor;

// NULL on failure. NULL with the context still sound means that the fronts would lose too many
// digits, since they pivot only among their inner unknowns: try an elimination without clusters.
// `elimination` must outlive the result.
Factor *factor_new(Context *context, const Elimination *elimination, ElementMatrices matrices);
void factor_free(Factor *self);
size_t factor_bytes(const Factor *self);

// In place, with a scalar per unknown. Unknowns that are in no element stay as they are.
void factor_solve(Factor *self, double *x);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Factor, factor_free)
