// The colours of axes, labels and curves, on a light or a dark ground.
#pragma once

#include <cairo.h>
#include <stdbool.h>

typedef struct {
  double red, green, blue;
} Rgb;

#define PALETTE_N_SERIES 8

typedef struct {
  Rgb background;
  Rgb ink;    // text
  Rgb muted;  // axes and minor text
  Rgb grid;   // faint lines
  Rgb accent; // what is selected
  Rgb series[PALETTE_N_SERIES];
} Palette;

const Palette *palette_get(bool dark);
void palette_set_source(cairo_t *cr, Rgb colour, double alpha);
