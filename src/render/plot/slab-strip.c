#include "slab-strip.h"

#include "palette.h"

#include <math.h>

#define LEAST_VISIBLE_SLAB 4 // pixels
#define DARKEST_SHADE 0.7    // cuts have the same colour, and must show on it

StripColumn *slab_strip_measure(const TimeGrid *times, const double *eta_tau, const guint8 *halved,
                                int n_columns) {
  StripColumn *columns = g_new0(StripColumn, n_columns);
  double largest = 0;
  for (int n = 0; n < times->n_slabs; n++)
    largest = fmax(largest, fabs(eta_tau[n]));
  for (int n = 0; n < times->n_slabs; n++) {
    double left = times->nodes[n] * n_columns, right = times->nodes[n + 1] * n_columns;
    int first = MIN((int)lround(left), n_columns - 1), last = MAX((int)lround(right) - 1, first);
    bool marked = halved && halved[n], wide = right - left >= LEAST_VISIBLE_SLAB;
    // The root keeps the lesser slabs apart when a few hold most of the error.
    double shade = largest > 0 ? sqrt(fabs(eta_tau[n]) / largest) : 0;
    for (int i = first; i <= last; i++) {
      columns[i].shade = fmax(columns[i].shade, shade);
      columns[i].marked |= marked;
    }
    columns[last].edge |= wide && n + 1 < times->n_slabs;
    columns[(first + last) / 2].cut |= wide && marked;
  }
  return columns;
}

double slab_strip_strength(const LoopMeasures *measures) {
  double in_time = fabs(measures->eta_tau);
  return in_time > 0 ? sqrt(in_time / (in_time + fabs(measures->eta_h) + measures->eta_round)) : 0;
}

static void fill_column(cairo_t *cr, int x, double top, double height, Rgb colour, double alpha) {
  palette_set_source(cr, colour, alpha);
  cairo_rectangle(cr, x, top, 1, height);
  cairo_fill(cr);
}

void slab_strip_draw(cairo_t *cr, const Loop *loop, const Marks *marks, int width, int height,
                     bool dark) {
  const Palette *palette = palette_get(dark);
  g_autofree StripColumn *columns = slab_strip_measure(loop->plan->times, loop->indicators->eta_tau,
                                                       marks ? marks->slabs : NULL, width);
  double band = round(height / 6.0), top = band + 1;
  double darkest = DARKEST_SHADE * slab_strip_strength(&loop->measures);
  Rgb colour = palette->directions[PALETTE_TIME];
  palette_set_source(cr, palette->background, 1);
  cairo_rectangle(cr, 0, top, width, height - top);
  cairo_fill(cr);
  for (int x = 0; x < width; x++) {
    fill_column(cr, x, top, height - top, colour, darkest * columns[x].shade);
    if (columns[x].edge)
      fill_column(cr, x, top, height - top, palette->ink, 0.35);
    else if (columns[x].marked)
      fill_column(cr, x, 0, columns[x].cut ? height : band, colour, 1);
  }
  palette_set_source(cr, palette->muted, 0.7);
  cairo_set_line_width(cr, 1);
  cairo_rectangle(cr, 0.5, top + 0.5, width - 1, height - top - 1);
  cairo_stroke(cr);
}
