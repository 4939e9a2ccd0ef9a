// The labelled colour bar, to the right of a figure's frame.
#pragma once

#include "figure.h"

// The room that it takes, in type sizes.
#define COLOUR_BAR_ROOM 5.6

void colour_bar_draw(cairo_t *cr, const Figure *figure);
