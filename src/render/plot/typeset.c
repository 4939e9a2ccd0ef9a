#include "typeset.h"

#include <glib/gi18n-lib.h>
#include <langinfo.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define MINUS "−"
#define MAX_DIGITS 16
// Numbers whose exponent lies in this range are written out.
#define LEAST_PLAIN_EXPONENT (-3)
#define GREATEST_PLAIN_EXPONENT 4

static const char *const superscripts[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};

static void append_power(GString *text, int exponent) {
  g_autofree char *digits = g_strdup_printf("%d", exponent);
  g_string_append(text, "10");
  for (const char *c = digits; *c; c++)
    g_string_append(text, *c == '-' ? "⁻" : superscripts[*c - '0']);
}

static void append_decimal(GString *text, double size, int decimals, bool trim) {
  g_string_append_printf(text, "%.*f", MAX(decimals, 0), size);
  if (!trim || decimals <= 0)
    return;
  while (text->str[text->len - 1] == '0')
    g_string_truncate(text, text->len - 1);
  const char *radix = nl_langinfo(RADIXCHAR);
  if (g_str_has_suffix(text->str, radix))
    g_string_truncate(text, text->len - strlen(radix));
}

// Rounds first, so that 9.99 with two digits has the exponent 1.
static int split_number(double size, int digits, double *mantissa) {
  char format[8], text[G_ASCII_DTOSTR_BUF_SIZE];
  g_snprintf(format, sizeof format, "%%.%de", digits - 1);
  char *exponent = strchr(g_ascii_formatd(text, sizeof text, format, size), 'e');
  *exponent = '\0';
  *mantissa = g_ascii_strtod(text, NULL);
  return (int)g_ascii_strtoll(exponent + 1, NULL, 10);
}

typedef enum {
  NOTATION_BY_SIZE,
  NOTATION_PLAIN,
  NOTATION_POWER,
} Notation;

static bool is_plain(int exponent) {
  return exponent >= LEAST_PLAIN_EXPONENT && exponent <= GREATEST_PLAIN_EXPONENT;
}

static char *format_number(double value, int digits, Notation notation, bool trim) {
  if (isnan(value))
    return g_strdup("–");
  if (isinf(value))
    return g_strdup(value < 0 ? MINUS "∞" : "∞");
  if (value == 0)
    return g_strdup("0");

  digits = CLAMP(digits, 1, MAX_DIGITS);
  double mantissa;
  int exponent = split_number(fabs(value), digits, &mantissa);
  GString *text = g_string_new(value < 0 ? MINUS : "");
  if (notation == NOTATION_PLAIN || (notation == NOTATION_BY_SIZE && is_plain(exponent))) {
    append_decimal(text, fabs(value), digits - 1 - exponent, trim);
    return g_string_free(text, FALSE);
  }
  if (!trim || mantissa != 1) {
    append_decimal(text, mantissa, digits - 1, trim);
    g_string_append(text, "×");
  }
  append_power(text, exponent);
  return g_string_free(text, FALSE);
}

char *typeset_number(double value, int digits) {
  return format_number(value, digits, NOTATION_BY_SIZE, false);
}

char *typeset_brief(double value, int digits) {
  return format_number(value, digits, NOTATION_BY_SIZE, true);
}

char *typeset_scientific(double value, int digits) {
  bool needs_power = fabs(value) < 1 || fabs(value) >= 10;
  return format_number(value, digits, needs_power ? NOTATION_POWER : NOTATION_PLAIN, false);
}

static int exponent_of(double value) {
  return (int)floor(log10(fabs(value)) + 1e-9);
}

static char *format_resolved(double value, double resolution, Notation notation) {
  if (!isfinite(value) || !isfinite(resolution) || resolution <= 0)
    return typeset_brief(value, 6);
  if (fabs(value) < resolution / 20)
    return g_strdup("0");
  return format_number(value, exponent_of(value) - exponent_of(resolution) + 1, notation, true);
}

char *typeset_resolved(double value, double resolution) {
  return format_resolved(value, resolution, NOTATION_BY_SIZE);
}

// The C locale has no separator, but long counts are unreadable without one.
static const char *group_separator(void) {
  const char *separator = nl_langinfo(THOUSEP);
  if (*separator && g_utf8_validate(separator, -1, NULL))
    return separator;
  // Translators: between groups of digits where numbers have a decimal point, as in exported
  // pictures. Use a narrow space if your readers would take a comma for the decimal mark.
  return g_str_equal(nl_langinfo(RADIXCHAR), ".") ? C_("digit groups", ",") : "\u202f";
}

char *typeset_count(gint64 count) {
  g_autofree char *signed_digits = g_strdup_printf("%" G_GINT64_FORMAT, count);
  const char *digits = signed_digits + (count < 0);
  GString *text = g_string_new(count < 0 ? MINUS : "");
  for (size_t left = strlen(digits); left > 0; left--) {
    g_string_append_c(text, *digits++);
    if (left > 1 && left % 3 == 1)
      g_string_append(text, group_separator());
  }
  return g_string_free(text, FALSE);
}

// All labels of an axis are written in the same way.
char *typeset_tick(const Ticks *ticks, int i) {
  double value = ticks->values[i];
  double largest = fmax(fabs(ticks->values[0]), fabs(ticks->values[ticks->n - 1]));
  bool plain = largest == 0 || is_plain(exponent_of(largest));
  if (ticks->step > 0)
    return format_resolved(value, ticks->step, plain ? NOTATION_PLAIN : NOTATION_POWER);
  plain = ticks->decades ? value == 1 : plain && is_plain(exponent_of(ticks->values[0]));
  return format_number(value, 2, plain ? NOTATION_PLAIN : NOTATION_POWER, true);
}

char *typeset_plain(const char *markup) {
  g_autoptr(GString) marked = g_string_new(markup);
  g_string_replace(marked, "<sub>", "_<sub>", 0);
  char *text = NULL;
  if (!pango_parse_markup(marked->str, -1, 0, NULL, &text, NULL, NULL))
    return g_strdup(markup);
  return text;
}

// Pango 1.50 warns, and loses the size, when it cuts short a text that has a <sub> in it.
static char *lower_subscripts(const char *markup, double size) {
  g_autofree char *span =
      g_strdup_printf("<span size='72%%' rise='%d'>", pango_units_from_double(-0.16 * size));
  GString *text = g_string_new(markup);
  g_string_replace(text, "<sub>", span, 0);
  g_string_replace(text, "</sub>", "</span>", 0);
  return g_string_free(text, FALSE);
}

PangoLayout *typeset_layout(cairo_t *cr, const char *markup, double size) {
  PangoLayout *layout = pango_cairo_create_layout(cr);
  // Unrounded positions keep the same proportions on screen and in a file of any scale.
  pango_context_set_round_glyph_positions(pango_layout_get_context(layout), FALSE);
  PangoFontDescription *font = pango_font_description_from_string("Sans");
  pango_font_description_set_absolute_size(font, size * PANGO_SCALE);
  pango_layout_set_font_description(layout, font);
  pango_font_description_free(font);
  g_autofree char *lowered = lower_subscripts(markup, size);
  pango_layout_set_markup(layout, lowered, -1);
  return layout;
}

static bool has_faint_text(PangoLayout *layout) {
  PangoAttrList *attributes = pango_layout_get_attributes(layout);
  if (!attributes)
    return false;
  g_autoptr(PangoAttrIterator) run = pango_attr_list_get_iterator(attributes);
  do {
    if (pango_attr_iterator_get(run, PANGO_ATTR_FOREGROUND_ALPHA))
      return true;
  } while (pango_attr_iterator_next(run));
  return false;
}

// Pango 1.50 keeps the alpha of the last text that it drew, and GTK's cairo renderer would then
// give it to every label of the window. A plain blank, drawn nowhere, takes it away.
static void forget_alpha(void) {
  cairo_surface_t *nowhere = cairo_image_surface_create(CAIRO_FORMAT_A8, 1, 1);
  cairo_t *cr = cairo_create(nowhere);
  g_autoptr(PangoLayout) blank = typeset_layout(cr, " ", 1);
  pango_cairo_show_layout(cr, blank);
  cairo_destroy(cr);
  cairo_surface_destroy(nowhere);
}

void typeset_show(cairo_t *cr, PangoLayout *layout) {
  pango_cairo_show_layout(cr, layout);
  if (has_faint_text(layout))
    forget_alpha();
}

static void measure_layout(PangoLayout *layout, double *width, double *height) {
  int size[2];
  pango_layout_get_size(layout, &size[0], &size[1]);
  if (width)
    *width = pango_units_to_double(size[0]);
  if (height)
    *height = pango_units_to_double(size[1]);
}

void typeset_measure(cairo_t *cr, const char *markup, double size, double *width, double *height) {
  g_autoptr(PangoLayout) layout = typeset_layout(cr, markup, size);
  measure_layout(layout, width, height);
}

void typeset_draw(cairo_t *cr, const char *markup, double size, double x, double y, double align_x,
                  double align_y) {
  g_autoptr(PangoLayout) layout = typeset_layout(cr, markup, size);
  double width, height;
  measure_layout(layout, &width, &height);
  cairo_move_to(cr, x - align_x * width, round(y - align_y * height));
  typeset_show(cr, layout);
  cairo_new_path(cr);
}
