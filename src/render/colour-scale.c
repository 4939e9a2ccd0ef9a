#include "colour-scale.h"

#include <glib.h>
#include <math.h>

#define MAX_CONTOURS 20

double colour_scale_warp(const ColourScale *scale, double value) {
  if (scale->threshold == 0)
    return value;
  return copysign(log10(1 + fabs(value) / scale->threshold), value);
}

double colour_scale_position(const ColourScale *scale, double value) {
  double low = colour_scale_warp(scale, scale->low), high = colour_scale_warp(scale, scale->high);
  return (colour_scale_warp(scale, value) - low) / (high - low);
}

void colour_scale_transform(const ColourScale *scale, double *gain, double *offset) {
  double low = colour_scale_warp(scale, scale->low), high = colour_scale_warp(scale, scale->high);
  if (colour_map_diverges(scale->map)) {
    double pivot = colour_scale_warp(scale, scale->pivot);
    double reach = fmax(high - pivot, pivot - low);
    low = pivot - reach;
    high = pivot + reach;
  }
  *gain = 1 / (high - low);
  *offset = -low * *gain;
}

Rgb colour_scale_colour(const ColourScale *scale, bool dark, double position) {
  double low = colour_scale_warp(scale, scale->low), high = colour_scale_warp(scale, scale->high);
  double gain, offset;
  colour_scale_transform(scale, &gain, &offset);
  return colour_map_at(scale->map, dark, gain * (low + position * (high - low)) + offset);
}

static void add_tick(Ticks *ticks, const ColourScale *scale, double value) {
  double position = colour_scale_position(scale, value);
  if (position > -1e-9 && position < 1 + 1e-9 && ticks->n < TICKS_MAX)
    ticks->values[ticks->n++] = value;
}

// Every so many decades, from the greatest down to where they would crowd the zero.
static Ticks symmetric_ticks(const ColourScale *scale, int max_ticks) {
  double span = colour_scale_warp(scale, scale->high) - colour_scale_warp(scale, scale->low);
  int stride = MAX((int)ceil(span / (max_ticks - 1) - 0.01), 1);
  int top = (int)floor(log10(fmax(scale->high, -scale->low)) + 1e-9), bottom = top;
  while (colour_scale_warp(scale, exp10(bottom - stride)) > fmax(0.9 * span / max_ticks, 0.4))
    bottom -= stride;

  Ticks ticks = {.decades = true};
  for (int exponent = top; exponent >= bottom; exponent -= stride)
    add_tick(&ticks, scale, -exp10(exponent));
  add_tick(&ticks, scale, 0);
  for (int exponent = bottom; exponent <= top; exponent += stride)
    add_tick(&ticks, scale, exp10(exponent));
  return ticks;
}

// Powers of ten, with their doubles and fivefolds if there is room.
static Ticks positive_ticks(const ColourScale *scale, int max_ticks) {
  static const double factors[] = {1, 2, 5};
  if (log10(scale->high / scale->low) > max_ticks * log10(2))
    return ticks_log(scale->low, scale->high, max_ticks);
  Ticks ticks = {0};
  for (int exponent = (int)floor(log10(scale->low)); exp10(exponent) <= scale->high * 1.01;
       exponent++)
    for (gsize i = 0; i < G_N_ELEMENTS(factors); i++)
      add_tick(&ticks, scale, factors[i] * exp10(exponent));
  return ticks.n >= 2 ? ticks : ticks_linear(scale->low, scale->high, max_ticks);
}

Ticks colour_scale_ticks(const ColourScale *scale, int max_ticks) {
  if (scale->threshold == 0)
    return ticks_linear(scale->low, scale->high, max_ticks);
  if (scale->low > scale->threshold)
    return positive_ticks(scale, max_ticks);
  Ticks ticks = symmetric_ticks(scale, MAX(max_ticks, 3));
  return ticks.n >= 2 ? ticks : ticks_linear(scale->low, scale->high, 3);
}

double colour_scale_contour_step(const ColourScale *scale) {
  return ticks_linear(colour_scale_warp(scale, scale->low), colour_scale_warp(scale, scale->high),
                      MAX_CONTOURS)
      .step;
}
