#include "colour-map.h"

#include <glib.h>
#include <math.h>

#define N_STOPS 5

// A path through Oklch: lightness is linear, chroma and hue pass through evenly spaced stops.
typedef struct {
  double lightness[2], chroma[N_STOPS], hue[N_STOPS];
} Ramp;

// Its dark end keeps some green, which leaves room to make up for light edges.
static const Ramp field_ramp = {
    {0.31, 0.90}, {0.10, 0.115, 0.10, 0.17, 0.18}, {312, 262, 194, 146, 103}};
static const Ramp heat_ramp = {
    {0.97, 0.30}, {0.05, 0.13, 0.19, 0.18, 0.12}, {98, 58, 16, -22, -62}};

// The arms of diverging maps, from the middle outwards: [dark][high end].
static const Ramp signed_arms[2][2] = {
    {{{0.97, 0.38}, {0, 0.075, 0.125, 0.165, 0.16}, {225, 232, 244, 256, 268}},
     {{0.97, 0.38}, {0, 0.085, 0.16, 0.185, 0.145}, {70, 56, 40, 26, 12}}},
    {{{0.29, 0.88}, {0, 0.10, 0.15, 0.125, 0.085}, {275, 266, 252, 234, 212}},
     {{0.29, 0.88}, {0, 0.12, 0.18, 0.165, 0.11}, {5, 16, 30, 52, 82}}},
};
static const Ramp direction_arms[2][2] = {
    {{{0.97, 0.55}, {0, 0.05, 0.095, 0.135, 0.17}, {245, 246, 248, 252, 257}},
     {{0.97, 0.55}, {0, 0.06, 0.12, 0.16, 0.16}, {80, 72, 62, 52, 44}}},
    {{{0.29, 0.77}, {0, 0.06, 0.10, 0.125, 0.125}, {258, 256, 253, 250, 246}},
     {{0.29, 0.77}, {0, 0.06, 0.10, 0.135, 0.155}, {45, 48, 52, 56, 60}}},
};

static double encode_srgb(double linear) {
  linear = CLAMP(linear, 0, 1);
  return linear <= 0.0031308 ? 12.92 * linear : 1.055 * pow(linear, 1 / 2.4) - 0.055;
}

// The matrices are those of Björn Ottosson's definition of Oklab.
static Rgb from_oklch(double lightness, double chroma, double degrees) {
  double a = chroma * cos(degrees * G_PI / 180), b = chroma * sin(degrees * G_PI / 180);
  double l = pow(lightness + 0.3963377774 * a + 0.2158037573 * b, 3);
  double m = pow(lightness - 0.1055613458 * a - 0.0638541728 * b, 3);
  double s = pow(lightness - 0.0894841775 * a - 1.2914855480 * b, 3);
  return (Rgb){encode_srgb(4.0767416621 * l - 3.3077115913 * m + 0.2309699292 * s),
               encode_srgb(-1.2684380046 * l + 2.6097574011 * m - 0.3413193965 * s),
               encode_srgb(-0.0041960863 * l - 0.7034186147 * m + 1.7076147010 * s)};
}

// A Catmull–Rom spline, since a kink would show as a band.
static double through_stops(const double *stops, double position) {
  int i = MIN((int)(position * (N_STOPS - 1)), N_STOPS - 2);
  double t = position * (N_STOPS - 1) - i, rise = stops[i + 1] - stops[i];
  double first = i > 0 ? (stops[i + 1] - stops[i - 1]) / 2 : rise;
  double last = i + 2 < N_STOPS ? (stops[i + 2] - stops[i]) / 2 : rise;
  return stops[i] + t * (first + t * (3 * rise - 2 * first - last + t * (first + last - 2 * rise)));
}

static Rgb ramp_at(const Ramp *ramp, double position) {
  return from_oklch(ramp->lightness[0] + position * (ramp->lightness[1] - ramp->lightness[0]),
                    through_stops(ramp->chroma, position), through_stops(ramp->hue, position));
}

Rgb colour_map_at(ColourMap map, bool dark, double position) {
  position = CLAMP(position, 0, 1);
  if (map == COLOUR_MAP_FIELD)
    return ramp_at(&field_ramp, position);
  if (map == COLOUR_MAP_HEAT)
    return ramp_at(&heat_ramp, dark ? 1 - position : position);
  const Ramp *arms = map == COLOUR_MAP_SIGNED ? signed_arms[dark] : direction_arms[dark];
  return ramp_at(&arms[position > 0.5], fabs(2 * position - 1));
}

bool colour_map_diverges(ColourMap map) {
  return map == COLOUR_MAP_SIGNED || map == COLOUR_MAP_DIRECTION;
}

Rgb colour_map_blank(bool dark) {
  return colour_map_at(COLOUR_MAP_SIGNED, dark, 0.5);
}

Rgb colour_map_cut(int direction, bool dark) {
  return palette_get(dark)->series[direction];
}

Rgb colour_map_merge(bool dark) {
  return palette_get(dark)->series[2];
}

Rgb colour_map_birth(void) {
  return from_oklch(0.68, 0.24, 355);
}
