// The axes of a figure, flat or in the height view.
#pragma once

#include "figure.h"

// The room that they take, in type sizes.
#define AXES_LEFT 3.3
#define AXES_BELOW 2.2

typedef struct {
  bool x, y;     // whether that axis of a flat picture has labels, or leaves them to a neighbour
  GArray *taken; // of Rect. A label that would touch one is left out; those drawn are added
} AxesLabels;

void axes_draw(cairo_t *cr, const Figure *figure, AxesLabels labels);
