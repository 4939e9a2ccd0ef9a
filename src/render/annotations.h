// What explains a figure: axes, colour bar, legend and notices.
#pragma once

#include "figure.h"

// What the axes and the colour bar leave of `room` for the field.
Rect annotations_frame(Rect room, double type_size, bool colour_bar);
void annotations_draw(cairo_t *cr, const Figure *figure);
