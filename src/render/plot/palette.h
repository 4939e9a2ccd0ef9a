// The colours of axes, labels and curves, on a light or a dark ground.
#pragma once

#include <cairo.h>
#include <stdbool.h>

typedef struct {
  double red, green, blue;
} Rgb;

#define PALETTE_N_SERIES 8

// The first two are a cell's directions, numbered as in the mesh.
enum {
  PALETTE_X,
  PALETTE_Y,
  PALETTE_TIME,
  PALETTE_N_DIRECTIONS,
};

typedef struct {
  Rgb background;
  Rgb ink;    // text
  Rgb muted;  // axes and minor text
  Rgb grid;   // faint lines
  Rgb accent; // what is selected
  // Blue, orange and teal, which mean nothing else.
  Rgb directions[PALETTE_N_DIRECTIONS];
  Rgb series[PALETTE_N_SERIES];
} Palette;

const Palette *palette_get(bool dark);
void palette_set_source(cairo_t *cr, Rgb colour, double alpha);
// The markup in that colour. The caller frees it.
char *palette_tint(const char *markup, Rgb colour);
