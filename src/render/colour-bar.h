// The labelled colour bar, to the right of one figure or several.
#pragma once

#include "figure.h"

// The room that it takes, in type sizes.
#define COLOUR_BAR_ROOM 5.6

// Draws the figure's scale under a heading in markup. The bar keeps close to the right of `stage`,
// and between the top and the bottom of `room`. Returns what it covers with its labels.
Rect colour_bar_draw(cairo_t *cr, const Figure *figure, const char *heading, Rect stage, Rect room);
