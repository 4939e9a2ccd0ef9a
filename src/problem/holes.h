// A grid with holes. It gets lines along a box's sides, and around a circle. There the grid gives
// way to two rings of cells: the inner one between the hole and a larger circle, so that it is
// aligned with a layer, and the outer one from there to the grid.
// Saved explorations refine these cells, so the way in which they are made is part of the format.
#pragma once

#include "draft.h"

typedef struct {
  const char *name;
  Box box;       // the hole, or around its circle
  double radius; // 0 for a box
  Point centre;
} Hole;

// Fills an empty draft from the rising lines of a grid, to which it adds. Each hole's edges are
// tagged with its name. Fails with ANI_ERROR_INPUT, and sets `culprit`, if a hole does not fit.
bool holes_make_grid(GArray *const lines[2], int n_holes, const Hole *holes, Draft *draft,
                     int *culprit, GError **error);
