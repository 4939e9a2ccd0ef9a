// A front's matrix W holds the system transposed (a row per unknown, a column per equation), with
// the m unknowns of a node side by side. Of its inner (I) and outer (O) parts we keep
//     inverse = W_II⁻¹,   push = W_II⁻¹·W_IO,   pull = W_OIᵀ,
// and W_OO − W_OI·push goes on to the parent.
#pragma once

#include "dense.h"
#include "factor.h"
#include "skeleton.h"

enum {
  WORK_PER_TASK = 1 << 16,
};

struct Factor {
  Discretization *discretization;
  const Fronts *fronts;
  int size;
  double *storage;
  SparseLu *skeleton;
  double *cluster_values;                    // the clusters' unknowns during a solve
  double *skeleton_side, *skeleton_solution; // likewise
  double *x;
};

typedef struct {
  int n_inner, n_outer;
  double *inverse, *push, *pull;
} FrontFactors;

INLINE FrontFactors front_factors(const Factor *self, int m, const Front *front) {
  int n_inner = m * front->n_inner, n_outer = m * front->n_outer;
  double *inverse = self->storage + front->storage * m * m, *push = inverse + n_inner * n_inner;
  return (FrontFactors){n_inner, n_outer, inverse, push, push + n_inner * n_outer};
}

static inline int cluster_grain(const Factor *self) {
  size_t work = (self->fronts->storage + self->fronts->n_entries) * self->size * self->size;
  return (int)MIN(1 + WORK_PER_TASK * (size_t)self->fronts->n_clusters / (work + 1), G_MAXINT / 2);
}
