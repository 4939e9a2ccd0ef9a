#include "colour-bar.h"

#include "degree-labels.h"
#include "typeset.h"

#include <math.h>

// In type sizes.
#define GAP 1.1
#define WIDTH 0.95
#define DEGREES_WIDTH 3.6
#define LABEL_GAP 0.5
#define LABEL_SIZE 0.9
#define HEADING 2.0
#define SHORTEST 12.0
#define LONGEST 34.0

#define N_STOPS 64

static Rect place_bar(Rect stage, Rect room, double size) {
  double height = fmin(CLAMP(stage.height, SHORTEST * size, LONGEST * size), room.height);
  double top = stage.y + (stage.height - height) / 2;
  top = CLAMP(top, room.y, room.y + room.height - height);
  return (Rect){round(stage.x + stage.width + GAP * size), round(top + HEADING * size),
                round(WIDTH * size), round(height - HEADING * size)};
}

static void fill_bar(cairo_t *cr, const ColourScale *scale, bool dark, Rect bar) {
  cairo_pattern_t *ramp = cairo_pattern_create_linear(0, bar.y + bar.height, 0, bar.y);
  for (int i = 0; i <= N_STOPS; i++) {
    double position = (double)i / N_STOPS;
    Rgb colour = colour_scale_colour(scale, dark, position);
    cairo_pattern_add_color_stop_rgb(ramp, position, colour.red, colour.green, colour.blue);
  }
  cairo_set_source(cr, ramp);
  cairo_rectangle(cr, bar.x, bar.y, bar.width, bar.height);
  cairo_fill(cr);
  cairo_pattern_destroy(ramp);
  palette_set_source(cr, palette_get(dark)->muted, 0.6);
  cairo_rectangle(cr, bar.x - 0.5, bar.y - 0.5, bar.width + 1, bar.height + 1);
  cairo_stroke(cr);
}

static double level_at(Rect bar, double position) {
  return floor(bar.y + (1 - position) * (bar.height - 1)) + 0.5;
}

static void mark_contours(cairo_t *cr, const ColourScale *scale, Rect bar) {
  double step = colour_scale_contour_step(scale);
  double low = colour_scale_warp(scale, scale->low), high = colour_scale_warp(scale, scale->high);
  double first = (ceil(low / step - 0.5) + 0.5) * step;
  for (int i = 0; first + i * step < high; i++) {
    cairo_move_to(cr, bar.x, level_at(bar, (first + i * step - low) / (high - low)));
    cairo_rel_line_to(cr, bar.width, 0);
  }
  cairo_set_source_rgba(cr, 0.1, 0.1, 0.1, 0.6);
  cairo_stroke(cr);
}

// Makes the type smaller if the text would be too wide.
static void draw_within(cairo_t *cr, const char *markup, double size, double room, Point at) {
  double width;
  typeset_measure(cr, markup, size, &width, NULL);
  typeset_draw(cr, markup, size * fmin(room / width, 1), at.x, at.y, 0, 0.5);
}

static char *label_of(const Ticks *ticks, int i) {
  double value = ticks->values[i];
  if (!ticks->decades || value > 0)
    return typeset_tick(ticks, i);
  if (value == 0)
    return g_strdup("0");
  g_autofree char *size = typeset_tick(&(Ticks){.n = 1, {-value}, .decades = true}, 0);
  return g_strconcat("−", size, NULL);
}

// Takes a power of ten out of evenly spaced ticks that would be long, and returns it; else 1.
static double factor_out(Ticks *ticks, const ColourScale *scale) {
  int exponent = (int)floor(log10(fmax(fabs(scale->low), fabs(scale->high))));
  if (ticks->step == 0 || (exponent >= -1 && exponent <= 3))
    return 1;
  ticks->step /= exp10(exponent);
  for (int i = 0; i < ticks->n; i++)
    ticks->values[i] /= exp10(exponent);
  return exp10(exponent);
}

// Returns the factor that the labels leave out.
static double draw_ticks(cairo_t *cr, const ColourScale *scale, double size, Rect bar) {
  Ticks ticks = colour_scale_ticks(scale, CLAMP((int)(bar.height / (1.9 * size)) + 1, 3, 15));
  double factor = factor_out(&ticks, scale), right = bar.x + bar.width;
  for (int i = 0; i < ticks.n; i++) {
    double y = level_at(bar, colour_scale_position(scale, ticks.values[i] * factor));
    cairo_move_to(cr, right, y);
    cairo_rel_line_to(cr, 0.3 * size, 0);
    cairo_stroke(cr);
    g_autofree char *label = label_of(&ticks, i);
    draw_within(cr, label, LABEL_SIZE * size,
                (COLOUR_BAR_ROOM - GAP - WIDTH - LABEL_GAP - 0.1) * size,
                (Point){right + LABEL_GAP * size, y});
  }
  return factor;
}

// Returns likewise.
static double draw_scale(cairo_t *cr, const Figure *figure, Rect bar) {
  ColourScale scale = scene_scale(figure->scene, &figure->look);
  fill_bar(cr, &scale, figure->look.dark, bar);
  if (figure->look.contours && figure->scene->paint == PAINT_FIELD)
    mark_contours(cr, &scale, bar);
  palette_set_source(cr, palette_get(figure->look.dark)->muted, 1);
  cairo_set_line_width(cr, figure_line_width(figure));
  return draw_ticks(cr, &scale, figure->look.type_size, bar);
}

static void draw_heading(cairo_t *cr, const Figure *figure, const char *symbols, double factor,
                         Rect bar) {
  double size = figure->look.type_size;
  g_autoptr(GString) heading = g_string_new(symbols);
  if (factor != 1) {
    g_autofree char *power = typeset_tick(&(Ticks){.n = 1, {factor}, .decades = true}, 0);
    g_string_append_printf(heading, " <small>/ %s</small>", power);
  }
  palette_set_source(cr, palette_get(figure->look.dark)->ink, 1);
  draw_within(cr, heading->str, 1.05 * size, (COLOUR_BAR_ROOM - GAP - 0.1) * size,
              (Point){bar.x, bar.y - 0.68 * HEADING * size});
}

Rect colour_bar_draw(cairo_t *cr, const Figure *figure, const char *heading, Rect stage,
                     Rect room) {
  double size = figure->look.type_size;
  Rect bar = place_bar(stage, room, size);
  if (bar.height < size)
    return (Rect){0};
  cairo_set_line_width(cr, 1);
  double factor = 1;
  if (figure->scene->paint == PAINT_DEGREES)
    degree_labels_draw_key(cr, &figure->look,
                           (Rect){bar.x, bar.y, DEGREES_WIDTH * size, bar.height});
  else
    factor = draw_scale(cr, figure, bar);
  draw_heading(cr, figure, heading, factor, bar);
  return (Rect){bar.x, bar.y - HEADING * size, (COLOUR_BAR_ROOM - GAP) * size,
                bar.height + (HEADING + LABEL_SIZE / 2) * size};
}
