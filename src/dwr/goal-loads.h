// The integrals that a goal other than l2-error is made of, at one time:
//     J(u) = density(u) + offset + (what the lifting takes out of the residual).
// A mean is then divided by density(1).
#pragma once

#include "lifting.h"
#include "load-sum.h"
#include "problem.h"

// Of `offset` and `exact` only the integrals count.
typedef struct {
  LoadSum *density, *offset;
  LoadSum *exact;   // J of the exact solution; NULL if that is unknown
  Lifting *lifting; // or NULL
} GoalLoads;

// `goal` must outlive the result.
GoalLoads goal_loads_new(const Discretization *discretization, const Goal *goal, bool with_exact);
void goal_loads_clear(GoalLoads *self);
