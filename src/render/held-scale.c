#include "held-scale.h"

#include "relief.h"

#include <math.h>

static bool holds_heights(const HeldScale *held) {
  return held->heights[0] < held->heights[1];
}

HeldScale held_scale_of(const Figure *figure) {
  HeldScale held = {0};
  if (figure->scene->paint != PAINT_BLANK)
    held.colours = scene_scale(figure->scene, &figure->look);
  if (figure->scene->relief && figure->scene->n_terms > 0)
    relief_range(figure->scene, &figure->viewport, held.heights);
  return held;
}

void held_scale_widen(HeldScale *held, const Scene *scene, const Look *look) {
  Figure figure = figure_still(scene, look, NULL);
  figure.look.locked = false;
  HeldScale own = held_scale_of(&figure);
  held_scale_join(held, &own);
}

static double reach_of(const ColourScale *scale) {
  return fmax(fabs(scale->low), fabs(scale->high));
}

// The scale that reaches further keeps its threshold, and so its number of decades.
static ColourScale join_colours(const ColourScale *a, const ColourScale *b) {
  ColourScale both = reach_of(a) >= reach_of(b) ? *a : *b;
  both.low = fmin(a->low, b->low);
  both.high = fmax(a->high, b->high);
  return both;
}

void held_scale_join(HeldScale *held, const HeldScale *other) {
  if (held_scale_has_colours(other))
    held->colours = held_scale_has_colours(held) ? join_colours(&held->colours, &other->colours)
                                                 : other->colours;
  if (holds_heights(other)) {
    const double *own = holds_heights(held) ? held->heights : other->heights;
    held->heights[0] = fmin(own[0], other->heights[0]);
    held->heights[1] = fmax(own[1], other->heights[1]);
  }
}

bool held_scale_equal(const HeldScale *a, const HeldScale *b) {
  return a->colours.map == b->colours.map && a->colours.low == b->colours.low &&
         a->colours.high == b->colours.high && a->colours.threshold == b->colours.threshold &&
         a->heights[0] == b->heights[0] && a->heights[1] == b->heights[1];
}

void held_scale_apply(const HeldScale *held, Figure *figure) {
  figure->look.locked = held_scale_has_colours(held);
  figure->look.range[0] = held->colours.low;
  figure->look.range[1] = held->colours.high;
  figure->look.threshold = held->colours.threshold;
  figure->viewport.heights[0] = held->heights[0];
  figure->viewport.heights[1] = held->heights[1];
}
