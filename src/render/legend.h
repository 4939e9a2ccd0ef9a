// Plates of text on a figure: what its lines and colours mean, and why a view is empty.
#pragma once

#include "figure.h"

void legend_draw(cairo_t *cr, const Figure *figure);

// Draws wrapped markup on a plate. The alignments are those of typeset_draw; the plate is then
// moved as little as it takes to lie within `room`.
void legend_draw_plate(cairo_t *cr, const Look *look, const char *markup, Rect room, Point at,
                       Point alignment);
