// The goal J on the discrete spaces, slab by slab.
//
// Every goal is a density tested with φ at a few times, and a flux also a test of the residual
// (goal-loads.h). The error is divided by its norm, which is only known at the end, so all here is
// J without that `scale`.
#pragma once

#include "goal-loads.h"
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
// Instead, for functional_sample at the rule's points.
Functional *functional_new_sampler(const Discretization *discretization, const Goal *goal,
                                   const Trajectory *u, const TimeRule *rule);
void functional_free(Functional *self);

// Each slab is to be entered once, in any order. False if J does not look at this one.
bool functional_enter(Functional *self, int slab);
// The places in the slab at which J looks.
const TimeRule *functional_rule(const Functional *self);
// vector = J(shape(t)·φ) for every mode φ; shape[q] is the value at place q.
void functional_load(const Functional *self, const double *shape, double *vector);
// If there is a lifting: the dual solution's values, −shape(t)·W, for each entry of Boundary.fixed.
void functional_dual_values(const Functional *self, const double *shape, double *values);
// The part of J in the slab entered that the lifting takes out of the primal residual.
double functional_of_reactions(const Functional *self, int slab);

// All NULL for the goal l2-error.
const GoalLoads *functional_loads(const Functional *self);
// The most by which those are multiplied in the slab entered.
double functional_normalization(const Functional *self);

// The goal at each of a sampler's places in the slab; for l2-error, the norm.
void functional_sample(Functional *self, int slab, double *values);

// Once all slabs have been entered.
GoalResult goal_result(const Goal *goal, const GoalSums *sums);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Functional, functional_free)
