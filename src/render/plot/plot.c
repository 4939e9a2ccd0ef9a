#include "plot.h"

#include <math.h>

#define MARGIN 0.06       // of the span of the data, at each end
#define LEAST_DECADES 0.8 // on a log axis
#define MINOR_DECADES 6   // how far below the others a minor series still widens a log axis
#define DEEPEST_ZOOM 1e-9
// Sizes past these would overflow once they get a margin.
#define LEAST_SIZE 1e-250
#define GREATEST_SIZE 1e250

static void free_series(void *data) {
  PlotSeries *series = data;
  g_free(series->label);
  g_array_unref(series->points);
  g_free(series);
}

Plot *plot_new(const char *title) {
  Plot *plot = g_new0(Plot, 1);
  plot->title = g_strdup(title);
  plot->series = g_ptr_array_new_with_free_func(free_series);
  plot->rug = g_array_new(FALSE, FALSE, sizeof(double));
  plot->guide = plot->cursor = NAN;
  return plot;
}

void plot_free(Plot *plot) {
  if (!plot)
    return;
  g_free(plot->title);
  g_free(plot->note);
  g_free(plot->otherwise);
  g_free(plot->axes[PLOT_X].label);
  g_free(plot->axes[PLOT_Y].label);
  g_ptr_array_unref(plot->series);
  g_array_unref(plot->rug);
  g_free(plot);
}

PlotSeries *plot_add_series(Plot *plot, const char *label, int colour, PlotStroke stroke,
                            PlotMarker marker) {
  PlotSeries *series = g_new(PlotSeries, 1);
  *series = (PlotSeries){.label = g_strdup(label),
                         .colour = colour,
                         .stroke = stroke,
                         .marker = marker,
                         .points = g_array_new(FALSE, FALSE, sizeof(PlotPoint))};
  g_ptr_array_add(plot->series, series);
  return series;
}

void plot_series_add(PlotSeries *series, double x, double y, int loop) {
  PlotPoint point = {{x, y}, loop};
  g_array_append_val(series->points, point);
}

double plot_axis_warp(const PlotAxis *axis, double value) {
  return axis->log    ? log10(fabs(value))
         : axis->root ? pow(fmax(value, 0), 1.0 / axis->root)
                      : value;
}

double plot_axis_unwarp(const PlotAxis *axis, double warped) {
  return axis->log ? exp10(warped) : axis->root ? pow(fmax(warped, 0), axis->root) : warped;
}

bool plot_can_show(const Plot *plot, const PlotPoint *point) {
  for (int axis = 0; axis < 2; axis++) {
    double size = fabs(point->at[axis]);
    if (!(size < GREATEST_SIZE) ||
        ((plot->axes[axis].log || plot->axes[axis].root) && size < LEAST_SIZE))
      return false;
  }
  return true;
}

bool plot_is_hollow(const Plot *plot, const PlotPoint *point) {
  return plot->axes[PLOT_Y].log && point->at[PLOT_Y] < 0;
}

bool plot_has_hollow_markers(const Plot *plot) {
  for (guint s = 0; s < plot->series->len; s++) {
    const PlotSeries *series = plot->series->pdata[s];
    for (guint i = 0; series->marker && i < series->points->len; i++)
      if (plot_is_hollow(plot, &g_array_index(series->points, PlotPoint, i)))
        return true;
  }
  return false;
}

static bool has_points(const Plot *plot, const PlotSeries *series) {
  for (guint i = 0; i < series->points->len; i++)
    if (plot_can_show(plot, &g_array_index(series->points, PlotPoint, i)))
      return true;
  return false;
}

void plot_drop_empty_series(Plot *plot) {
  for (int i = (int)plot->series->len - 1; i >= 0; i--)
    if (!has_points(plot, plot->series->pdata[i]))
      g_ptr_array_remove_index(plot->series, i);
}

// Whether a line that ends at point i passes through the part of the x axis that is shown.
static bool is_in_view(const Plot *plot, const GArray *points, guint i) {
  Range span = plot->axes[PLOT_X].span;
  const PlotPoint *all = (const PlotPoint *)points->data;
  return range_is_empty(span) || (all[i > 0 ? i - 1 : i].at[PLOT_X] <= span.high &&
                                  all[MIN(i + 1, points->len - 1)].at[PLOT_X] >= span.low);
}

static void include(Range *range, double value) {
  range->low = fmin(range->low, value);
  range->high = fmax(range->high, value);
}

// Of the warped values. Minor series count only above `least_minor`.
static Range data_extent(const Plot *plot, int axis, double least_minor) {
  Range extent = {INFINITY, -INFINITY};
  for (guint s = 0; s < plot->series->len; s++) {
    const PlotSeries *series = plot->series->pdata[s];
    for (guint i = 0; i < series->points->len; i++) {
      const PlotPoint *point = &g_array_index(series->points, PlotPoint, i);
      double value = plot_axis_warp(&plot->axes[axis], point->at[axis]);
      if (plot_can_show(plot, point) && is_in_view(plot, series->points, i) &&
          (!series->minor || value > least_minor))
        include(&extent, value);
    }
  }
  return extent;
}

static Range widen(Range extent, double least_length) {
  double length = extent.high - extent.low;
  double margin = fmax(MARGIN * length, (least_length - length) / 2);
  return (Range){extent.low - margin, extent.high + margin};
}

Range plot_span(const Plot *plot, int axis) {
  bool log = plot->axes[axis].log;
  if (!range_is_empty(plot->axes[axis].span))
    return plot->axes[axis].span;

  double least_major = axis == PLOT_Y && log ? data_extent(plot, axis, INFINITY).low : INFINITY;
  Range extent =
      data_extent(plot, axis, isfinite(least_major) ? least_major - MINOR_DECADES : -INFINITY);
  if (axis == PLOT_Y && isfinite(plot->guide))
    include(&extent, plot_axis_warp(&plot->axes[axis], plot->guide));
  if (!range_is_empty(plot->axes[axis].reach)) {
    include(&extent, plot->axes[axis].reach.low);
    include(&extent, plot->axes[axis].reach.high);
  }
  if (extent.low > extent.high)
    extent = (Range){0, 1};

  if (log || plot->axes[axis].root) {
    extent = widen(extent, log ? LEAST_DECADES : extent.high / 2);
    return (Range){plot_axis_unwarp(&plot->axes[axis], extent.low),
                   plot_axis_unwarp(&plot->axes[axis], extent.high)};
  }
  // Data that are constant but for round-off are drawn as constant.
  double size = fmax(fabs(extent.low), fabs(extent.high));
  if (size < LEAST_SIZE)
    return (Range){-1, 1};
  return widen(extent, extent.high - extent.low > 1e-11 * size ? 0 : size / 5);
}

Range range_zoom(Range part, Range whole, double pivot, double factor, double shift) {
  double greatest = whole.high - whole.low, before = part.high - part.low;
  double least = DEEPEST_ZOOM * fmax(fabs(whole.low), fabs(whole.high));
  double length = fmax(before / factor, least);
  if (length >= greatest * (1 - 1e-12))
    return whole;
  double low = pivot - (pivot - part.low) * length / before + shift;
  low = CLAMP(low, whole.low, whole.high - length);
  return (Range){low, fmin(low + length, whole.high)};
}
