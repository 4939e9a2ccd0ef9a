// What the parts of unresolved.h share.
#pragma once

#include "cell-sizes.h"
#include "narrow-feature.h"
#include "unresolved.h"

struct Unresolved {
  const Discretization *discretization;
  const Goal *goal;
  const Trajectory *u;
  // Per cell, once the coefficient may hide something; renewed if it varies in time.
  NarrowFeature *features[N_COEFFICIENTS];
  GArray *sizes; // empty until a slab needs them

  // Of the slab at hand:
  const DualSlab *dual;
  Interval times;
  CellIndicator *cells;
  double in_time;
};

const CellSizes *unresolved_sizes(const Unresolved *self, int cell);
bool unresolved_may_hide(const Unresolved *self, Datum datum, Interval times);
// `weight` is the effect on J of raising the datum by 1 in all of the region.
void unresolved_add(Unresolved *self, int cell, const NarrowFeature *feature, double weight);

void unresolved_weigh_coefficients(Unresolved *self);

static inline Region whole_cell(const Unresolved *self, int cell, Interval times) {
  return (Region){self->u->space->mesh, cell, {{0, 1}, {0, 1}, times}};
}

static inline const Formula *cell_datum(const Unresolved *self, int cell, Datum datum) {
  return equation_cell_data(self->discretization->equation, self->u->space->mesh, cell)[datum];
}
