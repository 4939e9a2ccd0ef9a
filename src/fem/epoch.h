// An epoch is a run of slabs that share a mesh.
#pragma once

#include "mesh.h"

typedef struct {
  Mesh *mesh;
  int first_slab, n_slabs;
} Epoch;

static inline int epoch_last_slab(const Epoch *epoch) {
  return epoch->first_slab + epoch->n_slabs - 1;
}

// Which of n epochs, in order of time, holds the slab.
static inline int epochs_find(int n, const Epoch *epochs, int slab) {
  int low = 0, high = n - 1;
  while (low < high) {
    int middle = (low + high) / 2;
    if (slab > epoch_last_slab(&epochs[middle]))
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}
