// One tree over all patches, and how far up it to condense.
#pragma once

#include "patch-tree.h"

// Below a coarse cell it is the patch tree; above, neighbouring cells are paired.
typedef struct {
  PatchNode *nodes; // their `first` counts in `patches`
  int *patches;     // in the order of the leaves
  GPtrArray *roots; // the node of each cluster
} Clusters;

// Clusters are single patches unless `condense`.
Clusters clusters_choose(const Mesh *mesh, int degree, bool condense);
void clusters_clear(Clusters *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Clusters, clusters_clear)
