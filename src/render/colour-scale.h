// From values to colours, and the ticks of a colour bar. A plain value.
#pragma once

#include "colour-map.h"
#include "ticks.h"

typedef struct {
  ColourMap map;
  double low, high; // the ends of the bar; low < high
  double threshold; // the scale is linear below this size and logarithmic above; 0: all linear
  double pivot;     // the value at the middle of a diverging map
} ColourScale;

// What is spread evenly along the bar: the value, or ±log₁₀(1 + |value| / threshold).
double colour_scale_warp(const ColourScale *scale, double value);
// From 0 at `low` to 1 at `high`.
double colour_scale_position(const ColourScale *scale, double value);
// The position in the colour map is gain · warp + offset. A diverging map has one gain for both
// signs, so it may not be used to both ends.
void colour_scale_transform(const ColourScale *scale, double *gain, double *offset);
// The colour at a position along the bar.
Rgb colour_scale_colour(const ColourScale *scale, bool dark, double position);

// On a logarithmic scale they may be zero and negative powers of ten too.
Ticks colour_scale_ticks(const ColourScale *scale, int max_ticks);
// Contours lie where the warped value is an odd multiple of half of this.
double colour_scale_contour_step(const ColourScale *scale);
