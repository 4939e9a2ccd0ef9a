// The goal J on the discrete spaces, slab by slab.
//
// Every goal is a density tested with φ at a few times. The error is divided by its norm, which is
// only known at the end, so all here is J without that `scale`.
#pragma once

#include "load.h"
#include "problem.h"
#include "solution.h"

// Over the slabs entered so far.
typedef struct {
  double value, exact_value, error_square;
  bool has_exact;
} GoalSums;

typedef struct {
  double scale;
  double value; // J(u_h), scaled
  double error; // J(u) − J(u_h) or ‖e‖; NAN if unknown
} GoalResult;

typedef struct Functional Functional;

// For the slabs of one epoch, which it adds to `sums`.
Functional *functional_new(const Discretization *discretization, const Goal *goal,
                           const Trajectory *u, GoalSums *sums);
void functional_free(Functional *self);

// Each slab is to be entered once, in any order. False if J does not look at this one.
bool functional_enter(Functional *self, int slab);
// The places in the slab at which J looks.
const TimeRule *functional_rule(const Functional *self);
// vector = J(shape(t)·φ) for every mode φ; shape[q] is the value at place q.
void functional_load(const Functional *self, const double *shape, double *vector);

// NULL for the goal l2-error.
const Load *functional_weight(const Functional *self);

// Once all slabs have been entered.
GoalResult goal_result(const Goal *goal, const GoalSums *sums);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Functional, functional_free)
