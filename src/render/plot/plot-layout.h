// Where the parts of a plot lie in a picture of a given size, and what lies under the pointer.
#pragma once

#include "plot.h"
#include "typeset.h"

typedef struct {
  double width, height;
  double type_size; // all other lengths follow from it
  bool dark;
  bool titled;
} PlotStyle;

// Lengths in units of the type size.
#define PLOT_PADDING 0.5
#define PLOT_LINE_HEIGHT 1.45
#define PLOT_KEY_LENGTH 1.35 // the sample of a series in the legend
#define PLOT_KEY_GAP 0.3
#define PLOT_TICK_GAP 0.4
#define PLOT_TITLE_SIZE 1.15
#define PLOT_NOTE_SIZE 0.85

// Valid as long as the plot is unchanged.
typedef struct {
  const Plot *plot;
  PlotStyle style;
  cairo_rectangle_t area; // of the data; nothing else is drawn there
  Range spans[2];
  Ticks ticks[2];
  int n_entries;              // of the legend: the first series, as many as there is room for
  cairo_rectangle_t *entries; // each its key and label
  cairo_rectangle_t note;
} PlotLayout;

// `cr` only measures text.
PlotLayout *plot_layout_new(const Plot *plot, cairo_t *cr, PlotStyle style);
void plot_layout_free(PlotLayout *layout);

// Between a value and its place in the picture.
double plot_layout_place(const PlotLayout *layout, int axis, double value);
double plot_layout_value(const PlotLayout *layout, int axis, double place);
bool plot_layout_contains(const PlotLayout *layout, double x, double y);

// The plot's note, wrapped to the width of `note` and cut to its height, if it has one.
PangoLayout *plot_layout_set_note(const PlotLayout *layout, cairo_t *cr);

// Both NULL if nothing was hit.
typedef struct {
  const PlotSeries *series;
  const PlotPoint *point;
} PlotHit;

// The visible point nearest to a place in or close by the area.
PlotHit plot_layout_hit(const PlotLayout *layout, double x, double y);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlotLayout, plot_layout_free)
