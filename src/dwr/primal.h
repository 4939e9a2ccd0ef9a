// The primal sweep, and the solution that it leaves.
#pragma once

#include "model.h"

// Immutable and reference-counted.
typedef struct {
  Space *space;
  TimeBasis basis;
  size_t n_dofs;
  int n_slabs;
  double *initial;
  double *values; // [slab][point in time][unknown]
} Trajectory;

// Runs forward in time. NULL on failure.
Trajectory *primal_solve(Model *model, Scheme scheme, SweepProgress progress);
Trajectory *trajectory_ref(const Trajectory *self);
void trajectory_unref(Trajectory *self);

static inline const double *trajectory_point(const Trajectory *self, int slab, int k) {
  return self->values + ((size_t)slab * self->basis.n + k) * self->n_dofs;
}

// The slab's polynomial at s, which may lie outside [0,1]. Slab −1 is the initial value.
void trajectory_evaluate(const Trajectory *self, int slab, double s, double *u);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Trajectory, trajectory_unref)
