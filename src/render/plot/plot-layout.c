#include "plot-layout.h"

#include <math.h>

// In units of the type size.
#define ENTRY_GAP 0.55
#define SIDE_LEGEND_WIDTH 55 // from this width on, the legend stands beside the data
#define X_TICK_ROOM 3.2
#define Y_TICK_ROOM 2.0
// Shares of the picture, so that the data always keep most of it.
#define LEGEND_SHARE 0.42
#define NOTE_SHARE 0.17

void plot_layout_free(PlotLayout *layout) {
  if (layout)
    g_free(layout->entries);
  g_free(layout);
}

static double text_width(cairo_t *cr, const char *markup, double size) {
  double width;
  typeset_measure(cr, markup, size, &width, NULL);
  return width;
}

static void take_top(cairo_rectangle_t *room, double height) {
  room->y += height;
  room->height -= height;
}

static void take_left(cairo_rectangle_t *room, double width) {
  room->x += width;
  room->width -= width;
}

PangoLayout *plot_layout_set_note(const PlotLayout *layout, cairo_t *cr) {
  PangoLayout *text =
      typeset_layout(cr, layout->plot->note, PLOT_NOTE_SIZE * layout->style.type_size);
  pango_layout_set_width(text, pango_units_from_double(fmax(layout->note.width, 1)));
  pango_layout_set_height(text, pango_units_from_double(NOTE_SHARE * layout->style.height));
  pango_layout_set_ellipsize(text, PANGO_ELLIPSIZE_END);
  return text;
}

static void place_note(PlotLayout *layout, cairo_t *cr) {
  layout->note = layout->area;
  g_autoptr(PangoLayout) text = plot_layout_set_note(layout, cr);
  int height;
  pango_layout_get_pixel_size(text, NULL, &height);
  layout->area.height -= height + PLOT_PADDING * layout->style.type_size / 2;
  layout->note.y += layout->note.height - height;
  layout->note.height = height;
}

// Sets the entries in lines within `room`, one to a line if `stacked`. Returns the room they took.
static cairo_rectangle_t flow_entries(PlotLayout *layout, cairo_t *cr, cairo_rectangle_t room,
                                      bool stacked) {
  double size = layout->style.type_size, line = PLOT_LINE_HEIGHT * size, x = 0, y = 0;
  cairo_rectangle_t taken = {room.x, room.y, 0, 0};
  for (guint i = 0; i < layout->plot->series->len; i++) {
    const PlotSeries *series = layout->plot->series->pdata[i];
    double width = (PLOT_KEY_LENGTH + PLOT_KEY_GAP) * size + text_width(cr, series->label, size);
    width = fmin(ceil(width) + 1, room.width);
    if (i > 0 && (stacked || x + width > room.width)) {
      x = 0;
      y += line;
    }
    if (y + line > room.height)
      break;
    layout->entries[layout->n_entries++] = (cairo_rectangle_t){room.x + x, room.y + y, width, line};
    taken.width = fmax(taken.width, x + width);
    taken.height = y + line;
    x += width + ENTRY_GAP * size;
  }
  return taken;
}

static void place_legend(PlotLayout *layout, cairo_t *cr) {
  double size = layout->style.type_size;
  cairo_rectangle_t room = layout->area;
  layout->entries = g_new(cairo_rectangle_t, layout->plot->series->len);
  if (layout->style.width < SIDE_LEGEND_WIDTH * size) {
    room.height *= LEGEND_SHARE;
    take_top(&layout->area, flow_entries(layout, cr, room, false).height + PLOT_TICK_GAP * size);
    return;
  }
  room.width *= LEGEND_SHARE;
  double width = flow_entries(layout, cr, room, true).width;
  for (int i = 0; i < layout->n_entries; i++)
    layout->entries[i].x += layout->area.width - width;
  layout->area.width -= width + ENTRY_GAP * size;
}

static Ticks find_ticks(const PlotLayout *layout, int axis, int max_ticks) {
  Range span = layout->spans[axis];
  if (layout->plot->axes[axis].root)
    return ticks_root(span.low, span.high, layout->plot->axes[axis].root, max_ticks);
  return (layout->plot->axes[axis].log ? ticks_log : ticks_linear)(span.low, span.high, max_ticks);
}

static double widest_label(cairo_t *cr, const Ticks *ticks, double size) {
  double widest = 0;
  for (int i = 0; i < ticks->n; i++) {
    g_autofree char *label = typeset_tick(ticks, i);
    widest = fmax(widest, text_width(cr, label, size));
  }
  return widest;
}

static void place_y_axis(PlotLayout *layout, cairo_t *cr) {
  double size = layout->style.type_size;
  int max_ticks = CLAMP((int)(layout->area.height / (Y_TICK_ROOM * size)) + 1, 4, 11);
  layout->ticks[PLOT_Y] = find_ticks(layout, PLOT_Y, max_ticks);
  if (layout->plot->axes[PLOT_Y].label)
    take_left(&layout->area, PLOT_LINE_HEIGHT * size);
  take_left(&layout->area, widest_label(cr, &layout->ticks[PLOT_Y], size) + PLOT_TICK_GAP * size);
}

// Labels grow longer as one zooms in, so their number is found by trial.
static void place_x_ticks(PlotLayout *layout, cairo_t *cr) {
  double size = layout->style.type_size;
  Ticks *ticks = &layout->ticks[PLOT_X];
  for (int most = CLAMP((int)(layout->area.width / (X_TICK_ROOM * size)) + 1, 2, 12); most >= 2;
       most--) {
    *ticks = find_ticks(layout, PLOT_X, most);
    double room = INFINITY;
    for (int i = 1; i < ticks->n; i++)
      room = fmin(room, plot_layout_place(layout, PLOT_X, ticks->values[i]) -
                            plot_layout_place(layout, PLOT_X, ticks->values[i - 1]));
    if (widest_label(cr, ticks, size) + size / 2 <= room)
      return;
  }
}

static void round_to_pixels(cairo_rectangle_t *area) {
  *area = (cairo_rectangle_t){ceil(area->x), ceil(area->y), fmax(floor(area->width - 1), 1),
                              fmax(floor(area->height - 1), 1)};
}

PlotLayout *plot_layout_new(const Plot *plot, cairo_t *cr, PlotStyle style) {
  double size = style.type_size, padding = PLOT_PADDING * size;
  PlotLayout *layout = g_new(PlotLayout, 1);
  *layout = (PlotLayout){
      .plot = plot,
      .style = style,
      .area = {padding, padding, style.width - 2 * padding, style.height - 2 * padding},
      .spans = {plot_span(plot, PLOT_X), plot_span(plot, PLOT_Y)},
  };
  if (style.titled)
    take_top(&layout->area, (PLOT_TITLE_SIZE * PLOT_LINE_HEIGHT + PLOT_PADDING) * size);
  if (plot->note)
    place_note(layout, cr);
  place_legend(layout, cr);
  layout->area.height -= (plot->axes[PLOT_X].label ? 2 : 1) * PLOT_LINE_HEIGHT * size - padding / 2;
  layout->area.width -= padding / 2;
  place_y_axis(layout, cr);
  round_to_pixels(&layout->area);
  place_x_ticks(layout, cr);
  return layout;
}

static Range warped_span(const PlotLayout *layout, int axis) {
  const PlotAxis *info = &layout->plot->axes[axis];
  return (Range){plot_axis_warp(info, layout->spans[axis].low),
                 plot_axis_warp(info, layout->spans[axis].high)};
}

double plot_layout_place(const PlotLayout *layout, int axis, double value) {
  Range span = warped_span(layout, axis);
  double share =
      (plot_axis_warp(&layout->plot->axes[axis], value) - span.low) / (span.high - span.low);
  // Cairo's fixed-point coordinates wrap around far outside the picture.
  share = CLAMP(share, -100, 100);
  return axis == PLOT_X ? layout->area.x + share * layout->area.width
                        : layout->area.y + (1 - share) * layout->area.height;
}

double plot_layout_value(const PlotLayout *layout, int axis, double place) {
  Range span = warped_span(layout, axis);
  double share = axis == PLOT_X ? (place - layout->area.x) / layout->area.width
                                : 1 - (place - layout->area.y) / layout->area.height;
  return plot_axis_unwarp(&layout->plot->axes[axis], span.low + share * (span.high - span.low));
}

static bool is_within(const cairo_rectangle_t *area, double x, double y, double slack) {
  return x >= area->x - slack && x <= area->x + area->width + slack && y >= area->y - slack &&
         y <= area->y + area->height + slack;
}

bool plot_layout_contains(const PlotLayout *layout, double x, double y) {
  return is_within(&layout->area, x, y, 0.01);
}

PlotHit plot_layout_hit(const PlotLayout *layout, double x, double y) {
  PlotHit hit = {0};
  if (!is_within(&layout->area, x, y, PLOT_TICK_GAP * layout->style.type_size))
    return hit;
  double least = INFINITY;
  for (guint s = 0; s < layout->plot->series->len; s++) {
    const PlotSeries *series = layout->plot->series->pdata[s];
    for (guint i = 0; i < series->points->len; i++) {
      const PlotPoint *point = &g_array_index(series->points, PlotPoint, i);
      if (!plot_can_show(layout->plot, point))
        continue;
      double at_x = plot_layout_place(layout, PLOT_X, point->at[PLOT_X]);
      double at_y = plot_layout_place(layout, PLOT_Y, point->at[PLOT_Y]);
      // A curve without markers is read off above or below the pointer.
      double distance = hypot(at_x - x, (at_y - y) * (series->marker ? 1 : 0.05));
      if (distance < least && plot_layout_contains(layout, at_x, at_y)) {
        least = distance;
        hit = (PlotHit){series, point};
      }
    }
  }
  return hit;
}
