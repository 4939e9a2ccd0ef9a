#include "plot-draw.h"

#include "plot-series.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static const Palette *palette_of(const PlotLayout *layout) {
  return palette_get(layout->style.dark);
}

static void stroke_hairlines(const PlotLayout *layout, cairo_t *cr, Rgb colour, double alpha) {
  cairo_set_line_width(cr, fmax(1, floor(layout->style.type_size / 11)));
  palette_set_source(cr, colour, alpha);
  cairo_stroke(cr);
}

// A line from an axis into the area, over a share of it, on the middle of a pixel.
static void trace_rule(const PlotLayout *layout, cairo_t *cr, int axis, double value,
                       double share) {
  const cairo_rectangle_t *area = &layout->area;
  if (!(value >= layout->spans[axis].low && value <= layout->spans[axis].high))
    return;
  double place = floor(plot_layout_place(layout, axis, value)) + 0.5;
  if (axis == PLOT_X) {
    cairo_move_to(cr, place, area->y + area->height);
    cairo_rel_line_to(cr, 0, -share * area->height);
  } else {
    cairo_move_to(cr, area->x, place);
    cairo_rel_line_to(cr, share * area->width, 0);
  }
}

// The multiples 1 … 9 of each power of ten, if there is room for them, show that an axis is log.
static void trace_log_rules(const PlotLayout *layout, cairo_t *cr, int axis) {
  double low = log10(layout->spans[axis].low), high = log10(layout->spans[axis].high);
  double length = axis == PLOT_X ? layout->area.width : layout->area.height;
  double room = length / (high - low) / layout->style.type_size;
  for (int decade = (int)floor(low); room > 0.5 && decade <= high; decade++)
    for (int factor = 1; factor <= (room > 2.5 ? 9 : 1); factor++)
      trace_rule(layout, cr, axis, factor * exp10(decade), 1);
}

static void draw_grid(const PlotLayout *layout, cairo_t *cr) {
  for (int axis = 0; axis < 2; axis++)
    if (layout->plot->axes[axis].log)
      trace_log_rules(layout, cr, axis);
  stroke_hairlines(layout, cr, palette_of(layout)->grid, 0.4);
  for (int axis = 0; axis < 2; axis++)
    for (int i = 0; i < layout->ticks[axis].n; i++)
      trace_rule(layout, cr, axis, layout->ticks[axis].values[i], 1);
  stroke_hairlines(layout, cr, palette_of(layout)->grid, 1);

  const cairo_rectangle_t *area = &layout->area;
  cairo_rectangle(cr, area->x - 0.5, area->y - 0.5, area->width + 1, area->height + 1);
  stroke_hairlines(layout, cr, palette_of(layout)->muted, 0.55);
}

static void draw_tick_labels(const PlotLayout *layout, cairo_t *cr) {
  const cairo_rectangle_t *area = &layout->area;
  double size = layout->style.type_size, gap = PLOT_TICK_GAP * size;
  for (int i = 0; i < layout->ticks[PLOT_X].n; i++) {
    g_autofree char *label = typeset_tick(&layout->ticks[PLOT_X], i);
    double x = plot_layout_place(layout, PLOT_X, layout->ticks[PLOT_X].values[i]), width;
    typeset_measure(cr, label, size, &width, NULL);
    x = fmin(x, layout->style.width - width / 2 - 1);
    typeset_draw(cr, label, size, x, area->y + area->height + gap * 0.7, 0.5, 0);
  }
  for (int i = 0; i < layout->ticks[PLOT_Y].n; i++) {
    g_autofree char *label = typeset_tick(&layout->ticks[PLOT_Y], i);
    double y = plot_layout_place(layout, PLOT_Y, layout->ticks[PLOT_Y].values[i]);
    typeset_draw(cr, label, size, area->x - gap, y, 1, 0.5);
  }
}

// That of x keeps to the right of `taken`.
static void draw_axis_labels(const PlotLayout *layout, cairo_t *cr, double taken) {
  const cairo_rectangle_t *area = &layout->area;
  const PlotAxis *axes = layout->plot->axes;
  double size = layout->style.type_size;
  if (axes[PLOT_X].label) {
    double width;
    typeset_measure(cr, axes[PLOT_X].label, size, &width, NULL);
    double middle = fmax(area->x + area->width / 2, taken + (size + width) / 2);
    typeset_draw(cr, axes[PLOT_X].label, size, fmin(middle, layout->style.width - width / 2),
                 area->y + area->height + (PLOT_LINE_HEIGHT + 0.05) * size, 0.5, 0);
  }
  if (axes[PLOT_Y].label) {
    cairo_save(cr);
    cairo_translate(cr, PLOT_PADDING * size * 0.8, round(area->y + area->height / 2));
    cairo_rotate(cr, -G_PI_2);
    typeset_draw(cr, axes[PLOT_Y].label, size, 0, 0, 0.5, 0);
    cairo_restore(cr);
  }
}

// A logarithmic axis shows sizes. The key to their signs has the corner beside the axis's label.
// Returns where it ends.
static double draw_hollow_key(const PlotLayout *layout, cairo_t *cr) {
  double size = layout->style.type_size, radius = 0.27 * size, x = PLOT_PADDING * size + radius;
  double y = layout->area.y + layout->area.height + (PLOT_LINE_HEIGHT + 0.75) * size;
  cairo_new_path(cr);
  cairo_arc(cr, x, y, radius, 0, 2 * G_PI);
  stroke_hairlines(layout, cr, palette_of(layout)->muted, 1);
  // Translators: beside a hollow marker, to say what such markers stand for; keep it short.
  const char *text = _("hollow: negative");
  double left = x + radius + PLOT_KEY_GAP * size, width;
  typeset_measure(cr, text, PLOT_NOTE_SIZE * size, &width, NULL);
  typeset_draw(cr, text, PLOT_NOTE_SIZE * size, left, y, 0, 0.5);
  return left + width;
}

static void draw_marks(const PlotLayout *layout, cairo_t *cr) {
  const Plot *plot = layout->plot;
  double size = layout->style.type_size, last = -INFINITY;
  for (guint i = 0; i < plot->rug->len; i++) {
    double value = g_array_index(plot->rug, double, i);
    double pixel = floor(plot_layout_place(layout, PLOT_X, value));
    if (pixel != last)
      trace_rule(layout, cr, PLOT_X, value, 0.45 * size / layout->area.height);
    last = pixel;
  }
  trace_rule(layout, cr, PLOT_Y, plot->guide, 1);
  stroke_hairlines(layout, cr, palette_of(layout)->muted, 0.9);

  trace_rule(layout, cr, PLOT_X, plot->cursor, 1);
  cairo_set_line_width(cr, plot->selected ? size : size / 4);
  palette_set_source(cr, palette_of(layout)->accent, plot->selected ? 0.16 : 0.45);
  cairo_stroke(cr);
}

static void draw_data(const PlotLayout *layout, cairo_t *cr) {
  cairo_save(cr);
  cairo_rectangle(cr, layout->area.x, layout->area.y, layout->area.width, layout->area.height);
  cairo_clip(cr);
  draw_marks(layout, cr);
  // Thin lines lie on thick ones, so that both are seen where they agree.
  for (int thin = 0; thin < 2; thin++) {
    for (int i = (int)layout->plot->series->len - 1; i >= 0; i--) {
      const PlotSeries *series = layout->plot->series->pdata[i];
      if ((series->stroke != PLOT_SOLID) == thin)
        plot_series_draw(series, layout, cr);
    }
  }
  cairo_restore(cr);
}

// One line, cut to `width`, with its baseline at y.
static void draw_line_of_text(cairo_t *cr, const char *markup, double size, double x, double y,
                              double width) {
  g_autoptr(PangoLayout) text = typeset_layout(cr, markup, size);
  pango_layout_set_single_paragraph_mode(text, TRUE);
  pango_layout_set_width(text, pango_units_from_double(fmax(width, 1)));
  pango_layout_set_ellipsize(text, PANGO_ELLIPSIZE_END);
  cairo_move_to(cr, x, round(y));
  pango_cairo_show_layout_line(cr, pango_layout_get_line_readonly(text, 0));
  cairo_new_path(cr);
}

static void draw_legend(const PlotLayout *layout, cairo_t *cr) {
  double size = layout->style.type_size, indent = (PLOT_KEY_LENGTH + PLOT_KEY_GAP) * size;
  int n_left_out = (int)layout->plot->series->len - layout->n_entries + 1;
  for (int i = 0; i < layout->n_entries; i++) {
    const PlotSeries *series = layout->plot->series->pdata[i];
    cairo_rectangle_t entry = layout->entries[i];
    palette_set_source(cr, palette_of(layout)->ink, 1);
    if (n_left_out > 1 && i == layout->n_entries - 1) {
      // Translators: ends a legend that has no room for all its curves.
      g_autofree char *more =
          g_strdup_printf(ngettext("%d more…", "%d more…", n_left_out), n_left_out);
      draw_line_of_text(cr, more, size, entry.x, entry.y + size, layout->style.width - entry.x);
    } else {
      draw_line_of_text(cr, series->label, size, entry.x + indent, entry.y + size,
                        entry.width - indent);
      plot_series_draw_key(series, layout, cr, entry.x, round(entry.y + 0.65 * size));
    }
  }
}

static void draw_otherwise(const PlotLayout *layout, cairo_t *cr) {
  const PlotStyle *style = &layout->style;
  g_autoptr(PangoLayout) text = typeset_layout(cr, layout->plot->otherwise, style->type_size);
  pango_layout_set_width(text, pango_units_from_double(0.8 * style->width));
  pango_layout_set_alignment(text, PANGO_ALIGN_CENTER);
  int height;
  pango_layout_get_pixel_size(text, NULL, &height);
  cairo_move_to(cr, 0.1 * style->width, round((style->height - height) / 2));
  typeset_show(cr, text);
}

void plot_draw(const PlotLayout *layout, cairo_t *cr) {
  const Plot *plot = layout->plot;
  double size = layout->style.type_size, padding = PLOT_PADDING * size;
  palette_set_source(cr, palette_of(layout)->background, 1);
  cairo_rectangle(cr, 0, 0, layout->style.width, layout->style.height);
  cairo_fill(cr);

  palette_set_source(cr, palette_of(layout)->ink, 1);
  if (layout->style.titled)
    draw_line_of_text(cr, plot->title, PLOT_TITLE_SIZE * size, padding,
                      padding + PLOT_TITLE_SIZE * size, layout->style.width - 2 * padding);
  palette_set_source(cr, palette_of(layout)->muted, 1);
  if (plot->series->len == 0) {
    if (plot->otherwise)
      draw_otherwise(layout, cr);
    cairo_new_path(cr);
    return;
  }
  if (plot->note) {
    g_autoptr(PangoLayout) note = plot_layout_set_note(layout, cr);
    cairo_move_to(cr, layout->note.x, round(layout->note.y));
    typeset_show(cr, note);
  }
  draw_tick_labels(layout, cr);
  draw_axis_labels(layout, cr, plot_has_hollow_markers(plot) ? draw_hollow_key(layout, cr) : -size);
  draw_grid(layout, cr);
  draw_data(layout, cr);
  draw_legend(layout, cr);
}

static char *typeset_value(const PlotLayout *layout, int axis, double value) {
  const PlotAxis *info = &layout->plot->axes[axis];
  if (info->counts)
    return typeset_count(llround(value));
  if (info->log)
    return typeset_brief(value, 4);
  double resolution = (layout->spans[axis].high - layout->spans[axis].low) / 2000;
  return typeset_resolved(value, axis == PLOT_Y ? fmin(resolution, fabs(value) / 100) : resolution);
}

char *plot_describe_hit(const PlotLayout *layout, PlotHit hit) {
  GString *text = g_string_new(NULL);
  const char *x_label = layout->plot->axes[PLOT_X].label;
  g_autofree char *x = typeset_value(layout, PLOT_X, hit.point->at[PLOT_X]);
  g_autofree char *y = typeset_value(layout, PLOT_Y, hit.point->at[PLOT_Y]);
  const char *y_label = layout->plot->axes[PLOT_Y].label;
  if (y_label)
    g_string_append_printf(text, "%s\n", hit.series->label);
  if (hit.point->loop > 0) {
    g_string_append_printf(text, _("Loop %d"), hit.point->loop);
    g_string_append_c(text, '\n');
  }
  g_string_append_printf(text, "%s: %s\n%s: <b>%s</b>", x_label ? x_label : "x", x,
                         y_label ? y_label : hit.series->label, y);
  return g_string_free(text, FALSE);
}

// Beside the point, on the side with more room, and always within the picture.
static double place_box(double point, double length, double gap, double room) {
  double start = point < room / 2 ? point + gap : point - gap - length;
  return round(fmax(fmin(start, room - length - 1), 1));
}

void plot_draw_hit(const PlotLayout *layout, cairo_t *cr, PlotHit hit) {
  const Palette *palette = palette_of(layout);
  double size = layout->style.type_size, padding = PLOT_PADDING * size;
  double x = plot_layout_place(layout, PLOT_X, hit.point->at[PLOT_X]);
  double y = plot_layout_place(layout, PLOT_Y, hit.point->at[PLOT_Y]);
  Rgb colour = plot_colour(hit.series->colour, layout->style.dark);
  cairo_arc(cr, x, y, 0.55 * size, 0, 2 * G_PI);
  stroke_hairlines(layout, cr, colour, 1);

  g_autofree char *markup = plot_describe_hit(layout, hit);
  g_autoptr(PangoLayout) text = typeset_layout(cr, markup, size);
  pango_layout_set_width(text, pango_units_from_double(fmax(layout->style.width - 3 * padding, 1)));
  int width, height;
  pango_layout_get_pixel_size(text, &width, &height);
  double box_width = round(width + 2 * padding), box_height = round(height + padding);
  double left = place_box(x, box_width, 0.7 * size, layout->style.width);
  double top = place_box(y, box_height, 0.7 * size, layout->style.height);
  cairo_rectangle(cr, left + 0.5, top + 0.5, box_width, box_height);
  palette_set_source(cr, palette->background, 0.94);
  cairo_fill_preserve(cr);
  stroke_hairlines(layout, cr, colour, 1);
  palette_set_source(cr, palette->ink, 1);
  cairo_move_to(cr, left + padding, round(top + padding / 2));
  typeset_show(cr, text);
  cairo_new_path(cr);
}
