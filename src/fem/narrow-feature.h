// Finds what samples may miss in a formula: a jump, a kink in time, or a spot or a layer much
// narrower than the region. Interval arithmetic says where to look; only values that prove it
// count.
#pragma once

#include "bound.h"
#include "mesh.h"

enum {
  IN_TIME = 2, // beside the two directions of a cell
};

// A part of a cell over some time. Each of the three may be a single point.
typedef struct {
  const Mesh *mesh;
  int cell;
  Interval sides[3]; // ξ, η and t
} Region;

typedef struct {
  double height;   // 0 if there is none
  Interval values; // near it
  bool across[3];  // the directions in which it is narrow
  int first_cut;   // the one in which to halve the region, to get nearer
  int n_bounds;    // what the search has cost
} NarrowFeature;

// Without the region's rim: a jump along the side of a cell or at the end of a slab does no harm.
FormulaBound region_bound(const Formula *formula, const Region *region);
// Likewise over the whole domain.
FormulaBound domain_bound(const Formula *formula, const CoarseMesh *coarse, Interval t);
// Whether a few samples in each direction could miss something there.
bool bound_may_hide(const FormulaBound *bound);

// Features no higher than `least` are passed over.
NarrowFeature narrow_feature_find(const Formula *formula, const Region *region, double least);
