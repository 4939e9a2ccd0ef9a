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
// This map and the signed one keep clear of the hues of the directions.
static const Ramp heat_ramp = {
    {0.97, 0.30}, {0.015, 0.115, 0.21, 0.20, 0.14}, {10, -2, -18, -40, -58}};

// From the middle outwards: [dark][high end].
static const Ramp signed_arms[2][2] = {
    {{{0.97, 0.38}, {0, 0.11, 0.155, 0.145, 0.11}, {122, 126, 130, 134, 138}},
     {{0.97, 0.38}, {0, 0.105, 0.195, 0.205, 0.155}, {340, 340, 341, 342, 344}}},
    {{{0.29, 0.88}, {0, 0.10, 0.145, 0.17, 0.16}, {138, 135, 132, 128, 124}},
     {{0.29, 0.88}, {0, 0.14, 0.21, 0.18, 0.085}, {344, 342, 340, 337, 332}}},
};

// [dark][direction]. Both have one lightness, so that equal degrees look equally strong.
static const Ramp degree_arms[2][2] = {
    {{{1.06, 0.38}, {-0.025, 0.045, 0.135, 0.19, 0.165}, {240, 246, 253, 260, 265}},
     {{1.06, 0.42}, {-0.03, 0.055, 0.15, 0.17, 0.13}, {85, 76, 62, 46, 36}}},
    {{{0.20, 0.90}, {0, 0.075, 0.16, 0.145, 0.055}, {268, 264, 259, 250, 235}},
     {{0.20, 0.92}, {0, 0.055, 0.13, 0.16, 0.085}, {40, 44, 52, 66, 85}}},
};

static double decode_srgb(double encoded) {
  return encoded <= 0.04045 ? encoded / 12.92 : pow((encoded + 0.055) / 1.055, 2.4);
}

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

// From the blank colour to that of a direction, at its hue.
static Ramp direction_arm(int direction, bool dark) {
  static const double shares_of_chroma[N_STOPS] = {0, 0.3, 0.58, 0.82, 1};
  Rgb end = palette_get(dark)->directions[direction];
  double red = decode_srgb(end.red), green = decode_srgb(end.green), blue = decode_srgb(end.blue);
  double l = cbrt(0.4122214708 * red + 0.5363325363 * green + 0.0514459929 * blue);
  double m = cbrt(0.2119034982 * red + 0.6806995451 * green + 0.1073969566 * blue);
  double s = cbrt(0.0883024619 * red + 0.2817188376 * green + 0.6299787005 * blue);
  double a = 1.9779984951 * l - 2.4285922050 * m + 0.4505937099 * s;
  double b = 0.0259040371 * l + 0.7827717662 * m - 0.8086757660 * s;
  Ramp arm = {.lightness = {signed_arms[dark][0].lightness[0],
                            0.2104542553 * l + 0.7936177850 * m - 0.0040720468 * s}};
  for (int i = 0; i < N_STOPS; i++) {
    arm.chroma[i] = shares_of_chroma[i] * hypot(a, b);
    arm.hue[i] = atan2(b, a) * 180 / G_PI;
  }
  return arm;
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
  bool high = position > 0.5;
  Ramp arm = map == COLOUR_MAP_SIGNED    ? signed_arms[dark][high]
             : map == COLOUR_MAP_DEGREES ? degree_arms[dark][high]
                                         : direction_arm(high, dark);
  return ramp_at(&arm, fabs(2 * position - 1));
}

bool colour_map_diverges(ColourMap map) {
  return map != COLOUR_MAP_FIELD && map != COLOUR_MAP_HEAT;
}

Rgb colour_map_blank(bool dark) {
  return colour_map_at(COLOUR_MAP_SIGNED, dark, 0.5);
}

Rgb colour_map_cut(int direction, bool dark) {
  return palette_get(dark)->directions[direction];
}

Rgb colour_map_merge(bool dark) {
  return palette_get(dark)->series[0];
}

Rgb colour_map_birth(void) {
  return from_oklch(0.68, 0.24, 355);
}
