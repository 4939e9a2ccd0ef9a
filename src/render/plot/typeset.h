// Numbers and labels as a reader expects them, in the user's locale. Not for files that programs
// read. Numbers come as plain UTF-8, which is also valid Pango markup; the caller frees them.
#pragma once

#include "palette.h"
#include "ticks.h"

#include <pango/pangocairo.h>

// With `digits` significant digits: 0.5372, −0.0150, 3.50×10⁻⁵. NAN gives a dash.
char *typeset_number(double value, int digits);
// The same without trailing zeros: 0.5, 3.5×10⁻⁵, 10⁻⁴.
char *typeset_brief(double value, int digits);
// With its power of ten unless that is 1, as in a column of a table: 1.50×10⁻².
char *typeset_scientific(double value, int digits);
// With as many digits as it takes to tell `value` from `value + resolution`: 1.00025.
char *typeset_resolved(double value, double resolution);
// With its digits grouped: 5,182.
char *typeset_count(gint64 count);
// The label of ticks->values[i].
char *typeset_tick(const Ticks *ticks, int i);

// Pango markup without its tags, a subscript after an underscore: η_x.
char *typeset_plain(const char *markup);

// `size` is the height of the type in cairo's user units.
PangoLayout *typeset_layout(cairo_t *cr, const char *markup, double size);
// Draws at the present point. To be used in place of pango_cairo_show_layout.
void typeset_show(cairo_t *cr, PangoLayout *layout);
// `width` and `height` may be NULL.
void typeset_measure(cairo_t *cr, const char *markup, double size, double *width, double *height);
// Draws in the present source. The alignments say which point of the text lies at (x, y): 0 is its
// left or top, 1 its right or bottom.
void typeset_draw(cairo_t *cr, const char *markup, double size, double x, double y, double align_x,
                  double align_y);
