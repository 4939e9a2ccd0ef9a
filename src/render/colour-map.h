// Colour maps. Their lightness, in Oklab, changes at an even rate: from end to end, or from the
// middle to either end.
#pragma once

#include "palette.h"

typedef enum {
  COLOUR_MAP_FIELD,     // violet, through green, to yellow
  COLOUR_MAP_HEAT,      // from near the ground's lightness, through purple, away from it
  COLOUR_MAP_SIGNED,    // green, the blank colour, magenta
  COLOUR_MAP_DIRECTION, // the colour of x, the blank colour, the colour of y
  COLOUR_MAP_DEGREES,   // the same hues, and further away from the ground's lightness
} ColourMap;

// `position` is clamped to [0,1].
Rgb colour_map_at(ColourMap map, bool dark, double position);
bool colour_map_diverges(ColourMap map);

// The domain where it shows no value.
Rgb colour_map_blank(bool dark);
// Cuts that halve cells in a direction; merges; new edges.
Rgb colour_map_cut(int direction, bool dark);
Rgb colour_map_merge(bool dark);
Rgb colour_map_birth(void);
