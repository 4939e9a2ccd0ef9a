// The symbolic half of the direct solver: all that the matrices on the same elements share.
//
// The clusters are work for the threads. What they leave, their Schur complements, are the elements
// of a second elimination, along the rest of the tree. It stops short of the root.
#pragma once

#include "fronts.h"

typedef struct Elimination {
  Fronts *fronts;
  struct Elimination *upper; // NULL if it would gain nothing
} Elimination;

// See fronts_new for `max_cluster`.
Elimination *elimination_new(const Elements *elements, int max_cluster);
void elimination_free(Elimination *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Elimination, elimination_free)
