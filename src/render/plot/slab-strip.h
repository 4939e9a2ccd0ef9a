// The slabs of a loop side by side, shaded by their share of η_τ, with the cuts to come.
#pragma once

#include "marks.h"

#include <cairo.h>

// What falls on one column of pixels.
typedef struct {
  double shade; // from 0 to 1: by the largest |η_τ| of its slabs
  bool edge;    // a slab ends here, and is wide enough for that to be seen
  bool marked;  // one of its slabs is to be halved
  bool cut;     // here, and that slab is wide enough for it to be seen
} StripColumn;

// `halved` has an entry per slab, or is NULL. The caller frees the columns.
StripColumn *slab_strip_measure(const TimeGrid *times, const double *eta_tau, const guint8 *halved,
                                int n_columns);

// How strong the darkest slab is, from 0 to 1: by η_τ's share of the whole estimate.
double slab_strip_strength(const LoopMeasures *measures);

// `marks` may be NULL.
void slab_strip_draw(cairo_t *cr, const Loop *loop, const Marks *marks, int width, int height,
                     bool dark);
