// Draws the lines and markers of one series.
#pragma once

#include "plot-layout.h"

Rgb plot_colour(int colour, bool dark);

void plot_series_draw(const PlotSeries *series, const PlotLayout *layout, cairo_t *cr);
// The sample in the legend, from (x, y) to the right.
void plot_series_draw_key(const PlotSeries *series, const PlotLayout *layout, cairo_t *cr, double x,
                          double y);
