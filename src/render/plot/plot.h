// What a plot shows, apart from its size and colours. Every text is Pango markup.
#pragma once

#include <glib.h>
#include <stdbool.h>

enum {
  PLOT_X,
  PLOT_Y,
};

// Colours from 0 on count through the palette's series.
enum {
  PLOT_INK = -1,
  PLOT_MUTED = -2,
  PLOT_OF_X = -3, // the palette's directions
  PLOT_OF_Y = -4,
  PLOT_OF_TIME = -5,
};

typedef enum {
  PLOT_SOLID,
  PLOT_THIN,
  PLOT_DASHED,
  PLOT_DOTTED,
} PlotStroke;

typedef enum {
  PLOT_NO_MARKER,
  PLOT_CIRCLE,
  PLOT_SQUARE,
  PLOT_DIAMOND,
  PLOT_TRIANGLE,
  PLOT_WEDGE,
} PlotMarker;

typedef struct {
  double at[2];
  int loop; // from 1; 0 if the point stands for no loop
} PlotPoint;

typedef struct {
  char *label;
  int colour;
  PlotStroke stroke;
  PlotMarker marker;
  bool minor;      // may leave a log axis at the bottom, as a part that is only round-off does
  bool selectable; // its loops are those of the run on show
  int compared;    // or else: the number of the compared run that they are of; or 0
  int selected;    // of those, the loop to highlight; or 0
  GArray *points;  // of PlotPoint; one that the axes cannot show breaks the line
} PlotSeries;

typedef struct {
  double low, high;
} Range;

typedef struct {
  char *label; // or NULL
  bool log;    // shows sizes; the markers of negative values are hollow
  int root;    // unless `log`: if not 0, that root of the positive values is spread evenly
  bool counts; // its values are whole numbers
  Range span;  // what is shown; if that is empty, the data decide
  Range reach; // what they must leave in view on a linear axis; may be empty
} PlotAxis;

typedef struct {
  char *title;     // for files and screen readers
  char *note;      // under the plot, or NULL
  char *otherwise; // shown if there are no data; or NULL
  PlotAxis axes[2];
  GPtrArray *series;
  GArray *rug;   // of double: places marked along the x axis
  double guide;  // a level to compare with, or NAN
  double cursor; // a place on the x axis, or NAN
  int selected;  // the loop to highlight, or 0
} Plot;

Plot *plot_new(const char *title);
void plot_free(Plot *plot);

// The plot owns the series.
PlotSeries *plot_add_series(Plot *plot, const char *label, int colour, PlotStroke stroke,
                            PlotMarker marker);
void plot_series_add(PlotSeries *series, double x, double y, int loop);
// Removes the series of which no point can be shown.
void plot_drop_empty_series(Plot *plot);

// What is spread evenly along an axis, and back.
double plot_axis_warp(const PlotAxis *axis, double value);
double plot_axis_unwarp(const PlotAxis *axis, double warped);

bool plot_can_show(const Plot *plot, const PlotPoint *point);
bool plot_is_hollow(const Plot *plot, const PlotPoint *point);
bool plot_has_hollow_markers(const Plot *plot);
// The values that an axis spans. Never empty, and positive on a log axis.
Range plot_span(const Plot *plot, int axis);

static inline bool range_is_empty(Range range) {
  return !(range.low < range.high);
}

// Shrinks `part` by `factor` about `pivot` and moves it by `shift`, but keeps it within `whole`.
Range range_zoom(Range part, Range whole, double pivot, double factor, double shift);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Plot, plot_free)
