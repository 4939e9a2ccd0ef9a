// An equation on a space and a time grid, and the state that all steps of a solve share.
//
// Steps run on several threads, so they do not return errors. The first failure is kept here; from
// then on steps do nothing, and the caller asks once it suits.
#pragma once

#include "space.h"
#include "stabilization.h"
#include "time-grid.h"

#include <gio/gio.h>
#include <stdatomic.h>

typedef struct {
  Equation *equation;
  Space *space;
  TimeGrid *times;
  Stabilization stabilization;
  double delta0;
  bool stationary;
  bool steady; // ε, b and α do not depend on time

  Team *team;
  GCancellable *cancellable;
  _Atomic(GError *) failure;
  atomic_llong solver_microseconds;
} Discretization;

Discretization *discretization_new(const Equation *equation, const Mesh *mesh,
                                   const TimeGrid *times, int degree, Stabilization stabilization,
                                   double delta0, Team *team);
void discretization_free(Discretization *self);

// The time at s ∈ [0,1] within a slab, and the slab's size; 0 and 1 if stationary.
double discretization_time(const Discretization *self, int slab, double s);
double discretization_step(const Discretization *self, int slab);
double discretization_delta(const Discretization *self, int cell, double t);

// Whether nothing has failed. Cancelling counts as a failure.
bool discretization_is_sound(Discretization *self);
void discretization_fail(Discretization *self, int code, const char *format, ...)
    G_GNUC_PRINTF(3, 4);
// Fails with "`cause` at (x, y)", and the time if there is one.
void discretization_fail_at(Discretization *self, const char *cause, double x, double y, double t);
void discretization_fail_memory(Discretization *self);
// Fails unless all n values of the datum `name` are finite.
bool discretization_check_finite(Discretization *self, const char *name, int n, const double *x,
                                 const double *y, double t, const double *values);
// Hands over the failure, if any, and forgets it. False if there was one.
bool discretization_propagate(Discretization *self, GError **error);

// For the arrays that dwarf all others. Fails and gives NULL if there is no room; use g_free.
double *discretization_allocate(Discretization *self, size_t n);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Discretization, discretization_free)
