#include "plot-series.h"

#include <math.h>

#define MARKER_RADIUS 0.25 // of the type size
#define COLUMN_WIDTH 0.25  // of a pixel

Rgb plot_colour(int colour, bool dark) {
  const Palette *palette = palette_get(dark);
  if (colour >= 0)
    return palette->series[colour % PALETTE_N_SERIES];
  if (colour <= PLOT_OF_X)
    return palette->directions[PLOT_OF_X - colour];
  return colour == PLOT_INK ? palette->ink : palette->muted;
}

static void stroke(const PlotSeries *series, const PlotStyle *style, cairo_t *cr) {
  double unit = style->type_size / 11;
  double dashes[2] = {(series->stroke == PLOT_DASHED ? 4 : 1.5) * unit, 2 * unit};
  cairo_set_dash(cr, dashes, series->stroke >= PLOT_DASHED ? 2 : 0, 0);
  cairo_set_line_width(cr, (series->stroke == PLOT_SOLID ? 2 : 1.1) * unit);
  cairo_set_line_join(cr, CAIRO_LINE_JOIN_BEVEL);
  palette_set_source(cr, plot_colour(series->colour, style->dark), 1);
  cairo_stroke(cr);
  cairo_set_dash(cr, NULL, 0, 0);
}

static void trace_marker(cairo_t *cr, PlotMarker marker, double x, double y, double radius) {
  static const struct {
    int n_corners;
    double first_angle;
  } polygons[] = {[PLOT_SQUARE] = {4, G_PI_4},
                  [PLOT_DIAMOND] = {4, 0},
                  [PLOT_TRIANGLE] = {3, -G_PI_2},
                  [PLOT_WEDGE] = {3, G_PI_2}};
  cairo_new_sub_path(cr);
  if (marker == PLOT_CIRCLE)
    cairo_arc(cr, x, y, radius, 0, 2 * G_PI);
  for (int i = 0; i < polygons[marker].n_corners; i++) {
    double angle = polygons[marker].first_angle + 2 * G_PI * i / polygons[marker].n_corners;
    cairo_line_to(cr, x + 1.2 * radius * cos(angle), y + 1.2 * radius * sin(angle));
  }
  cairo_close_path(cr);
}

static void draw_marker(const PlotSeries *series, const PlotStyle *style, cairo_t *cr, double x,
                        double y, double scale, bool hollow) {
  Rgb colour = plot_colour(series->colour, style->dark);
  scale *= series->stroke == PLOT_SOLID ? 1.1 : 0.72;
  trace_marker(cr, series->marker, x, y, scale * MARKER_RADIUS * style->type_size);
  palette_set_source(cr, hollow ? palette_get(style->dark)->background : colour, 1);
  cairo_fill_preserve(cr);
  palette_set_source(cr, colour, 1);
  cairo_set_line_width(cr, style->type_size / 11);
  cairo_stroke(cr);
}

// Points that fall on the same sliver of the picture. Its two ends and its extremes draw the same
// line as all of them would, so that thousands of slabs or cells cost little and no peak is lost.
typedef struct {
  int n_points;
  double x, low, high, last;
} Sliver;

static void finish_sliver(Sliver *sliver, cairo_t *cr) {
  if (sliver->n_points > 2) {
    cairo_line_to(cr, sliver->x, sliver->low);
    cairo_line_to(cr, sliver->x, sliver->high);
  }
  if (sliver->n_points > 1)
    cairo_line_to(cr, sliver->x, sliver->last);
  sliver->n_points = 0;
}

static void extend_line(Sliver *sliver, cairo_t *cr, double x, double y) {
  if (sliver->n_points > 0 && fabs(x - sliver->x) < COLUMN_WIDTH) {
    *sliver =
        (Sliver){sliver->n_points + 1, sliver->x, fmin(sliver->low, y), fmax(sliver->high, y), y};
    return;
  }
  finish_sliver(sliver, cr);
  cairo_line_to(cr, x, y);
  *sliver = (Sliver){1, x, y, y, y};
}

static void trace_line(const PlotSeries *series, const PlotLayout *layout, cairo_t *cr) {
  Sliver sliver = {0};
  for (guint i = 0; i < series->points->len; i++) {
    const PlotPoint *point = &g_array_index(series->points, PlotPoint, i);
    if (plot_can_show(layout->plot, point)) {
      extend_line(&sliver, cr, plot_layout_place(layout, PLOT_X, point->at[PLOT_X]),
                  plot_layout_place(layout, PLOT_Y, point->at[PLOT_Y]));
    } else {
      finish_sliver(&sliver, cr);
      cairo_new_sub_path(cr);
    }
  }
  finish_sliver(&sliver, cr);
}

void plot_series_draw(const PlotSeries *series, const PlotLayout *layout, cairo_t *cr) {
  const Plot *plot = layout->plot;
  trace_line(series, layout, cr);
  stroke(series, &layout->style, cr);
  for (guint i = 0; series->marker && i < series->points->len; i++) {
    const PlotPoint *point = &g_array_index(series->points, PlotPoint, i);
    if (!plot_can_show(plot, point))
      continue;
    bool selected = plot->selected > 0 && point->loop > 0 &&
                    point->loop == (series->selectable ? plot->selected : series->selected);
    draw_marker(series, &layout->style, cr, plot_layout_place(layout, PLOT_X, point->at[PLOT_X]),
                plot_layout_place(layout, PLOT_Y, point->at[PLOT_Y]), selected ? 1.45 : 1,
                plot_is_hollow(plot, point));
  }
}

void plot_series_draw_key(const PlotSeries *series, const PlotLayout *layout, cairo_t *cr, double x,
                          double y) {
  double length = PLOT_KEY_LENGTH * layout->style.type_size;
  cairo_move_to(cr, x, y);
  cairo_line_to(cr, x + length, y);
  stroke(series, &layout->style, cr);
  if (series->marker)
    draw_marker(series, &layout->style, cr, x + length / 2, y, 1, false);
}
