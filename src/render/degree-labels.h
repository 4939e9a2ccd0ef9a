// What names the colours of the view of degrees: its key, and digits on the larger patches.
#pragma once

#include "figure.h"

Rgb degree_colour(int direction, int degree, bool dark);

// A column of all degrees for each direction, under a sample patch that has its triangles.
void degree_labels_draw_key(cairo_t *cr, const Look *look, Rect place);
// None if the degree is fixed.
void degree_labels_draw_digits(cairo_t *cr, const Figure *figure);
