// How the goal, and u at a point, change over time in one loop.
#pragma once

#include "loop.h"

#include <gio/gio.h>

typedef struct {
  double t, value;
} TimedValue;

// Both give TimedValue at r + 2 equal steps of each slab, the last at its end. The loop must have
// its fields, and depend on time.

// What the goal would be with `when = final`, if time ended at t; for l2-error, the norm at t. It
// integrates the goal's weight anew, so it may take a while, and fail or be cancelled.
GArray *history_of_goal(const Loop *loop, GCancellable *cancellable, GError **error);
// NULL if the point lies outside the domain.
GArray *history_of_point(const Loop *loop, Point point);
