// A space's cells as the elements of the direct solver, in a tree of nested dissection: cells,
// patches, the patch tree of each coarse cell, and above that pairs of neighbouring coarse cells.
#pragma once

#include "elimination.h"
#include "space.h"

// For `n_vectors` coupled vectors that stand one after the other, without the unknowns that `fixed`
// flags. A cell lists its modes in each vector in turn. See fronts_new for `max_cluster`.
Elimination *cell_tree_eliminate(const Space *space, Modes modes, const guint8 *fixed,
                                 int n_vectors, int max_cluster);
