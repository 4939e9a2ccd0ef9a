// The fronts of a multifrontal elimination: which unknowns go with which dense matrix.
//
// The matrix is a sum of dense *elements*, which are the leaves of a tree. Each node of the tree is
// a *front*. Its *inner* unknowns belong to no element outside it and are eliminated there; its
// *outer* ones go on to its parent. Fronts are eliminated up to the root of a *cluster*.
#pragma once

#include <glib.h>
#include <stdbool.h>

#define MAX_CHILDREN 4

typedef struct {
  int element; // of a leaf
  int n_children, children[MAX_CHILDREN];
} ElementNode;

typedef struct {
  int n_unknowns;
  // Element e lists unknowns[starts[e] … starts[e + 1] − 1]. An entry of −1 is left out.
  const int *starts, *unknowns;
  int n_nodes;
  const ElementNode *nodes; // in postorder: each subtree stands together, with its root last
} Elements;

// Sizes count scalars.
typedef struct {
  ElementNode node;
  int n_inner, n_outer;
  int first_inner; // in its cluster's list of unknowns, where the inner ones stand together
  int outer;       // in `numbers`: its outer unknowns' places in that list
  // In `numbers`: the place in this front, inner unknowns first, of each entry of its element's
  // list, or of each outer unknown of one child after the other.
  int places;
  size_t storage; // where its factors start
} Front;

typedef struct {
  int first_front, n_fronts;           // the last is its root
  int first_unknown, n_inner, n_outer; // in `unknowns`; the inner ones first
  int largest_front;
  size_t workspace;   // for the matrices of the fronts on any path from its root
  size_t first_entry; // of its Schur complement among those of all clusters
} Cluster;

typedef struct {
  int n_unknowns;
  int n_clusters, n_listed;
  Cluster *clusters;
  Front *fronts; // as the nodes are numbered
  int *numbers;
  int *unknowns;             // the clusters' lists, n_listed in all
  size_t storage, n_entries; // of all factors, and of all Schur complements
} Fronts;

static inline const int *cluster_outer_unknowns(const Fronts *fronts, const Cluster *cluster) {
  return fronts->unknowns + cluster->first_unknown + cluster->n_inner;
}

// No cluster has more than `max_cluster` elements. With 0 nothing is eliminated in fronts, and
// every unknown is in the skeleton.
Fronts *fronts_new(const Elements *elements, int max_cluster);
void fronts_free(Fronts *self);
