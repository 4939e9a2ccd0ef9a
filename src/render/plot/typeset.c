#include "typeset.h"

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
  FORM_FULL,
  FORM_BRIEF,
  FORM_SCIENTIFIC,
} Form;

static char *format_number(double value, int digits, Form form) {
  if (isnan(value))
    return g_strdup("–");
  if (isinf(value))
    return g_strdup(value < 0 ? MINUS "∞" : "∞");
  if (value == 0)
    return g_strdup("0");

  bool trim = form == FORM_BRIEF;
  digits = CLAMP(digits, 1, MAX_DIGITS);
  double mantissa;
  int exponent = split_number(fabs(value), digits, &mantissa);
  GString *text = g_string_new(value < 0 ? MINUS : "");
  if (form != FORM_SCIENTIFIC && exponent >= LEAST_PLAIN_EXPONENT &&
      exponent <= GREATEST_PLAIN_EXPONENT) {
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
  return format_number(value, digits, FORM_FULL);
}

char *typeset_scientific(double value, int digits) {
  return format_number(value, digits, FORM_SCIENTIFIC);
}

char *typeset_brief(double value, int digits) {
  return format_number(value, digits, FORM_BRIEF);
}

static int exponent_of(double value) {
  return (int)floor(log10(fabs(value)) + 1e-9);
}

char *typeset_resolved(double value, double resolution) {
  if (!isfinite(value) || !isfinite(resolution) || resolution <= 0)
    return typeset_brief(value, 6);
  if (fabs(value) < resolution / 20)
    return g_strdup("0");
  return typeset_brief(value, exponent_of(value) - exponent_of(resolution) + 1);
}

// The C locale has no separator, but long counts are unreadable without one.
static const char *group_separator(void) {
  const char *separator = nl_langinfo(THOUSEP);
  if (*separator && g_utf8_validate(separator, -1, NULL))
    return separator;
  return g_str_equal(nl_langinfo(RADIXCHAR), ".") ? "," : "\u202f";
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

char *typeset_tick(const Ticks *ticks, int i) {
  double value = ticks->values[i];
  if (ticks->step > 0)
    return typeset_resolved(value, ticks->step);
  if (!ticks->decades || value == 1)
    return typeset_brief(value, 2);
  GString *text = g_string_new(NULL);
  append_power(text, exponent_of(value));
  return g_string_free(text, FALSE);
}

char *typeset_plain(const char *markup) {
  g_autoptr(GString) marked = g_string_new(markup);
  g_string_replace(marked, "<sub>", "_<sub>", 0);
  char *text = NULL;
  if (!pango_parse_markup(marked->str, -1, 0, NULL, &text, NULL, NULL))
    return g_strdup(markup);
  return text;
}

PangoLayout *typeset_layout(cairo_t *cr, const char *markup, double size) {
  PangoLayout *layout = pango_cairo_create_layout(cr);
  // Unrounded positions keep the same proportions on screen and in a file of any scale.
  pango_context_set_round_glyph_positions(pango_layout_get_context(layout), FALSE);
  PangoFontDescription *font = pango_font_description_from_string("Sans");
  pango_font_description_set_absolute_size(font, size * PANGO_SCALE);
  pango_layout_set_font_description(layout, font);
  pango_font_description_free(font);
  pango_layout_set_markup(layout, markup, -1);
  return layout;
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
  pango_cairo_show_layout(cr, layout);
  cairo_new_path(cr);
}
