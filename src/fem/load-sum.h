// A linear functional made of integrals over cells and along the boundary: the right side of the
// equation, or a goal.
#pragma once

#include "load.h"
#include "side-load.h"

// Owns what is added to its arrays.
typedef struct {
  const Discretization *discretization;
  GPtrArray *in_cells; // of Load
  GPtrArray *on_sides; // of SideLoad
} LoadSum;

LoadSum *load_sum_new(const Discretization *discretization);
void load_sum_free(LoadSum *self);

static inline bool load_sum_is_empty(const LoadSum *self) {
  return self->in_cells->len + self->on_sides->len == 0;
}

// As terms_set_slab and load_combine.
void load_sum_set_slab(LoadSum *self, int slab, const TimeRule *rule, bool projected);
void load_sum_combine(const LoadSum *self, LoadPart part, const double *weights, double *cellwise);
