// The discrete problem's data, which the primal and the dual sweep share.
#pragma once

#include "boundary.h"
#include "load.h"
#include "neumann.h"
#include "plan.h"
#include "stepper.h"

typedef struct {
  Discretization *discretization;
  const Space *space;
  Team *team;
  Boundary *boundary;
  Load *source;
  Neumann *neumann;
  Operator *mass;
  TimeRule rule;
  double *cellwise; // scratch for whichever sweep runs
} Model;

// Told as each slab of a sweep ends.
typedef struct {
  void (*report)(double fraction, void *data);
  void *data;
} SweepProgress;

Model *model_new(const Plan *plan, Team *team);
void model_free(Model *self);

Scheme model_primal_scheme(const Settings *settings);
Scheme model_dual_scheme(const Settings *settings);

// Samples the source and Neumann data of a slab for a scheme with that basis, and sets `rule`.
void model_enter_slab(Model *self, int slab, const TimeBasis *basis);
// cellwise = Σ_q weights[q]·(galerkin·(the Galerkin load) + supg·(the SUPG load)) at sample q.
void model_load(const Model *self, const double *weights, double galerkin, double supg);
// Sums `cellwise` into a vector.
void model_assemble(const Model *self, Modes modes, double *vector);
// cellwise = factor·(u, φ) for u ∈ Q_p and every mode φ, without SUPG.
void model_multiply_mass(const Model *self, ProductFlags flags, double factor, const double *u);

static inline double *model_new_vectors(const Model *self, Modes modes, int count) {
  return g_new0(double, (size_t)count * self->space->n_dofs[modes]);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Model, model_free)
