// The sparse matrix that the clusters' Schur complements add up to, if no elimination takes them.
#pragma once

#include "fronts.h"
#include "sparse-lu.h"

// A skeleton node as the outer unknown number `local` of a cluster.
typedef struct {
  int cluster, local;
} SkeletonUse;

// The nodes that a node is coupled to, in `rows`. Nodes in the same clusters share one list.
typedef struct {
  int start, n;
} RowList;

typedef struct {
  const Fronts *fronts;
  int n;
  int *unknowns; // per node
  int *places;   // per unknown: its node, or −1
  int *first_use;
  SkeletonUse *uses;
  RowList *lists;
  int *rows;
} Skeleton;

// `fronts` must outlive the result.
Skeleton *skeleton_new(const Fronts *fronts);
void skeleton_free(Skeleton *self);

// `values` is NULL if the memory ran out.
SparseMatrix skeleton_assemble(const Skeleton *self, Context *context, Scalar scalar,
                               const double *complements);
