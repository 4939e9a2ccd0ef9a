// Draws a plot with cairo.
#pragma once

#include "plot-layout.h"

// Paints the whole picture, from the origin on.
void plot_draw(const PlotLayout *layout, cairo_t *cr);

// Rings a point, and writes its values beside it.
void plot_draw_hit(const PlotLayout *layout, cairo_t *cr, PlotHit hit);
// Those values, in lines of markup.
char *plot_describe_hit(const PlotLayout *layout, PlotHit hit);
