// The order of static condensation: which unknowns go with which dense matrix.
//
// A *front* is a cell, a patch, or the union of two fronts in the tree of clusters.h. Its *inner*
// unknowns belong to no cell outside it and are eliminated there; its *outer* ones go on to the
// next front. Fronts grow up to a *cluster*. What the clusters leave is the *skeleton*, which is
// UMFPACK's. Dirichlet unknowns are in no front.
#pragma once

#include "space.h"

typedef struct {
  int cell; // or −1; then its children are the last n_children fronts that are not yet used up
  int n_children, n_inner, n_outer;
  int first_inner; // in the cluster's list of unknowns, where the inner ones stand together
  int outer;       // in `numbers`: the outer unknowns' places in that list
  int places; // in `numbers`: where the free modes, or the children's outer unknowns, are in this
  size_t storage; // where its factors start, for one unknown per node
} Front;

typedef struct {
  int first_front, n_fronts;
  int first_dof, n_inner, n_outer; // in `dofs`; the inner ones first
  int largest_front;
  size_t stack_size;  // for its children's matrices while they wait
  size_t first_entry; // of its Schur complement among those of all clusters
} Cluster;

typedef struct Skeleton Skeleton;

typedef struct {
  const Space *space;
  Modes modes;
  int n_clusters, n_dofs;
  Cluster *clusters;
  Front *fronts;
  int *numbers, *dofs;
  Skeleton *skeleton;
  const guint8 *fixed;
  size_t storage, n_entries;
} Fronts;

// `fixed` flags the Dirichlet unknowns, and must outlive the result. Without `condense` every
// unknown is in the skeleton.
Fronts *fronts_new(const Space *space, Modes modes, const guint8 *fixed, bool condense);
void fronts_free(Fronts *self);
