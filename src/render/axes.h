// The axes of a figure, flat or in the height view.
#pragma once

#include "figure.h"

// The room that they take, in type sizes.
#define AXES_LEFT 3.3
#define AXES_BELOW 2.4

void axes_draw(cairo_t *cr, const Figure *figure);
