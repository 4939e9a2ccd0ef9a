// A front's matrix W holds its system transposed, with a row per unknown and a column per equation:
// x·W = b. Of its inner (I) and outer (O) parts we keep
//     inverse = W_II⁻¹,   push = W_II⁻¹·W_IO,   pull = W_OI.
// Then x_I = (b_I − x_O·pull)·inverse, and x_O·(W_OO − pull·push) = b_O − b_I·push is the parent's.
#pragma once

#include "factor.h"
#include "skeleton.h"

enum {
  WORK_PER_TASK = 1 << 16,
};

struct Factor {
  Context *context;
  const Fronts *fronts;
  Scalar scalar;
  double *storage;
  // What solves for the clusters' outer unknowns, if there are any: one or the other.
  Factor *upper;
  Skeleton *skeleton;
  SparseLu *skeleton_lu;
  // During a solve:
  double *x;
  double *cluster_values; // as Fronts.unknowns
};

// A real `pull` is stored transposed: most real fronts have too few inner unknowns to fill a vector
// register.
typedef struct {
  double *inverse, *push, *pull;
} FrontFactors;

INLINE FrontFactors front_factors(const Factor *self, Scalar scalar, const Front *front) {
  double *inverse = self->storage + scalar * front->storage;
  double *push = inverse + scalar * front->n_inner * front->n_inner;
  return (FrontFactors){inverse, push, push + scalar * front->n_inner * front->n_outer};
}

static inline int cluster_grain(const Factor *self) {
  size_t work = (self->fronts->storage + self->fronts->n_entries) * self->scalar;
  return (int)MIN(1 + WORK_PER_TASK * (size_t)self->fronts->n_clusters / (work + 1), G_MAXINT / 2);
}
