// The goal J on the discrete spaces, slab by slab.
//
// Every goal is a density tested with φ at a few times. The point goal and the error are divided
// by a number that is only known at the end, so all here is J without that `scale`.
#pragma once

#include "primal.h"

typedef struct Functional Functional;

typedef struct {
  double scale;
  double value; // J(u_h), scaled
  double error; // J(u) − J(u_h) or ‖e‖; NAN if unknown
} GoalResult;

Functional *functional_new(Model *model, const Goal *goal, const Trajectory *u);
void functional_free(Functional *self);

// Each slab is to be entered once, in any order. False if J does not look at this one.
bool functional_enter(Functional *self, int slab);
// The places in the slab at which J looks.
const TimeRule *functional_rule(const Functional *self);
// vector = J(shape(t)·φ) for every mode φ; shape[q] is the value at place q.
void functional_load(const Functional *self, const double *shape, double *vector);

GoalResult functional_finish(const Functional *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Functional, functional_free)
