// An equation on the space of one epoch. Immutable; only its context changes.
#pragma once

#include "boundary.h"
#include "context.h"
#include "epoch.h"
#include "map-samples.h"
#include "stabilization.h"
#include "time-grid.h"

// The choices that make the discrete problem in space.
typedef struct {
  Family family;
  Stabilization stabilization;
  double delta0;
} SpaceMethod;

typedef struct {
  Context *context;
  Equation *equation;
  Formula *(*diffusion_gradients)[2]; // per material
  TimeGrid *times;                    // of all epochs
  Epoch epoch;
  SpaceMethod method;
  Space *space;
  Boundary *boundary;
  bool stationary;
  bool autonomous; // ε, b and α do not depend on time
  double *deltas;  // δ_K if so
} Discretization;

// `context` must outlive the result.
Discretization *discretization_new(Context *context, const Equation *equation,
                                   const TimeGrid *times, Epoch epoch, SpaceMethod method);
void discretization_free(Discretization *self);

// The time at s ∈ [0,1] within a slab, and the slab's size; 0 and 1 if stationary.
double discretization_time(const Discretization *self, int slab, double s);
double discretization_step(const Discretization *self, int slab);
double discretization_delta(const Discretization *self, int cell, double t);
// A cell's map at its Gauss points, and their weights with the Jacobian and the equation's measure.
// `curvature` may be NULL.
void discretization_gauss_rule(const Discretization *self, int cell, MapSamples *map,
                               MapCurvature *curvature, double *weights);
// Turns quadrature weights into those of the SUPG test function's two parts: it multiplies them by
// δ_K·b·∇ξ and by δ_K·b·∇η.
void discretization_upwind(const Discretization *self, int cell, double t, const MapSamples *map,
                           const double *weights, double *in_xi, double *in_eta);

// `count` vectors of zeros, one after the other.
static inline double *discretization_new_vectors(const Discretization *self, Modes modes,
                                                 int count) {
  return g_new0(double, (size_t)count * self->space->n_dofs[modes]);
}

// Writes the interpolated Dirichlet data at time t into the fixed unknowns of `vector`.
void discretization_set_dirichlet(const Discretization *self, Modes modes, double t,
                                  double *vector);

// Fails with "`cause` at (x, y)", and the time if there is one.
void discretization_fail_at(const Discretization *self, const char *cause, double x, double y,
                            double t);
// Fails unless all n values of the datum `name` are finite.
bool discretization_check_finite(const Discretization *self, const char *name,
                                 const Formula *formula, int n, const double *x, const double *y,
                                 double t, const double *values);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Discretization, discretization_free)
