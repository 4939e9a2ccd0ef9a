// The sparse matrix that the clusters' Schur complements add up to.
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

struct Skeleton {
  int n;
  int *dofs;   // per node
  int *places; // per unknown: its node, or −1
  int *first_use;
  SkeletonUse *uses;
  RowList *lists;
  int *rows;
};

Skeleton *skeleton_new(const Fronts *fronts);
void skeleton_free(Skeleton *self);

// With m unknowns per node. `values` is NULL if the memory ran out.
SparseMatrix skeleton_assemble(const Fronts *fronts, Discretization *discretization, int m,
                               const double *complements);
