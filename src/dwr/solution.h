// The primal solution u_h in space and time. Immutable once filled; reference-counted.
#pragma once

#include "epoch.h"
#include "space.h"
#include "time-basis.h"

// Of a slab's solution, in the maximum norm.
typedef struct {
  double size;
  double error; // from round-off
  bool was_refined;
} SolveQuality;

// The solution in one epoch.
typedef struct {
  Space *space;
  Modes modes;
  TimeBasis basis;
  size_t n_dofs;
  int first_slab, n_slabs;
  // The initial value. It is 0 after the first epoch, where the jump is a load instead (jump.h).
  double *initial;
  double *values; // [slab][point in time][unknown]
  // K·u − F in the rows of the Dirichlet values, which is ∫ ε∂ₙu·φ there.
  double *reactions; // [slab][point in time][entry of Boundary.fixed]
  size_t n_fixed;
  SolveQuality *qualities; // per slab
} Trajectory;

typedef struct {
  int n_epochs;
  Trajectory *epochs;
} Solution;

// All trajectories empty, for the caller to fill.
Solution *solution_new(int n_epochs);
Solution *solution_ref(const Solution *self);
void solution_unref(Solution *self);
size_t solution_bytes(const Solution *self);

// Slabs are counted from the start of time.
static inline const double *trajectory_point(const Trajectory *self, int slab, int k) {
  return self->values + ((size_t)(slab - self->first_slab) * self->basis.n + k) * self->n_dofs;
}

static inline const double *trajectory_reactions(const Trajectory *self, int slab, int k) {
  return self->reactions + ((size_t)(slab - self->first_slab) * self->basis.n + k) * self->n_fixed;
}

// The slab's polynomial at s, which may lie outside [0,1]. The slab before the first is `initial`.
void trajectory_evaluate(const Trajectory *self, int slab, double s, double *u);
// A new vector with the value at the epoch's end.
double *trajectory_final(const Trajectory *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Solution, solution_unref)
