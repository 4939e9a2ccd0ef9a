// The symbolic half of the direct solver: all that the matrices on the same elements share.
#pragma once

#include "fronts.h"
#include "skeleton.h"

typedef struct {
  Fronts *fronts;
  Skeleton *skeleton;
} Elimination;

// See fronts_new for `max_cluster`.
Elimination *elimination_new(const Elements *elements, int max_cluster);
void elimination_free(Elimination *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Elimination, elimination_free)
