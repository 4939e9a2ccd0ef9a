// The colour scale that suits each view.
#include "scene.h"

#include <math.h>

// How many decades below their largest value logarithmic scales reach.
#define FIELD_DECADES 6
#define EXCESS_DECADES 7
#define GREATEST_ANISOTROPY 100.0
// A solution whose lesser sign reaches this share of its greater counts as signed.
#define SIGNED_SHARE 0.3

static double reach_of(double low, double high) {
  double reach = fmax(fabs(low), fabs(high));
  return reach > 1e-290 ? reach : 1;
}

static ColourScale symmetric(double reach, double threshold) {
  threshold =
      CLAMP(threshold, reach * exp10(-LOOK_MOST_DECADES), reach * exp10(-LOOK_LEAST_DECADES));
  return (ColourScale){COLOUR_MAP_SIGNED, -reach, reach, threshold, 0};
}

// A threshold far below all values makes the scale a plain logarithm.
static ColourScale logarithmic(ColourMap map, double low, double high) {
  return (ColourScale){map, low, high, low * 1e-4, 1};
}

static bool is_signed(const Scene *scene, double low, double high, const Look *look) {
  if (scene->view != VIEW_SOLUTION)
    return true;
  double reach = reach_of(low, high);
  if (look->logarithmic)
    return low < -reach * exp10(-FIELD_DECADES);
  return !(scene_problem(scene)->bounds[0] >= 0) && fmin(-low, high) > SIGNED_SHARE * reach;
}

static ColourScale field_scale(const Scene *scene, double low, double high, const Look *look) {
  double reach = reach_of(low, high);
  // Round-off is not worth a colour bar.
  if (high - low < 1e-5 * reach) {
    low -= reach / 2;
    high += reach / 2;
  }
  ColourScale scale = {COLOUR_MAP_FIELD, low, high, 0, 0};
  if (look->logarithmic)
    scale.threshold = reach * exp10(-FIELD_DECADES);
  if (is_signed(scene, low, high, look)) {
    scale.map = COLOUR_MAP_SIGNED;
    scale.low = fmin(low, 0);
    scale.high = fmax(high, 0);
  }
  return scale;
}

// With the bounds in the range, colours mean the same from loop to loop, or nearly.
static void natural_range(const Scene *scene, double *low, double *high) {
  const double *bounds = scene_problem(scene)->bounds;
  *low = scene->span.least;
  *high = scene->span.greatest;
  if (scene->view == VIEW_SOLUTION) {
    *low = fmin(*low, bounds[0]);
    *high = fmax(*high, bounds[1]);
  } else if (scene->view == VIEW_OVERSHOOT) {
    *high = fmax(*high, bounds[1] > bounds[0] ? bounds[1] - bounds[0]
                                              : reach_of(scene->span.lowest, scene->span.highest));
  } else if (scene->view == VIEW_ERROR) {
    *high = reach_of(*low, *high);
    *low = -*high;
  } else if (view_shows_indicators(scene->view)) {
    // One scale for both directions, so that they can be compared side by side.
    *high = scene->view == VIEW_ETA_H ? scene->sizes.whole : scene->sizes.directed;
    *low = -*high;
  } else if (scene->view == VIEW_ASPECT) {
    *high = scene->loop->measures.aspect_max;
  }
}

ColourScale scene_scale(const Scene *scene, const Look *look) {
  double low = look->range[0], high = look->range[1];
  if (!look->locked)
    natural_range(scene, &low, &high);
  switch (scene->view) {
  case VIEW_OVERSHOOT:
    return symmetric(reach_of(low, high), reach_of(low, high) * exp10(-EXCESS_DECADES));
  case VIEW_ETA_X:
  case VIEW_ETA_Y:
  case VIEW_ETA_H:
    high = reach_of(low, high);
    return symmetric(high, look->locked ? look->threshold : high * exp10(-look_decades(look)));
  case VIEW_ANISOTROPY:
    return logarithmic(COLOUR_MAP_DIRECTION, 1 / GREATEST_ANISOTROPY, GREATEST_ANISOTROPY);
  case VIEW_DEGREE:
    return (ColourScale){COLOUR_MAP_DEGREES, -MAX_DEGREE, MAX_DEGREE, 0, 0};
  case VIEW_ASPECT:
    return logarithmic(COLOUR_MAP_HEAT, 1, fmax(high, 10));
  case VIEW_PECLET:
    high = reach_of(low, high);
    return logarithmic(COLOUR_MAP_HEAT, CLAMP(low, high * 1e-9, high / 10), high);
  default:
    return field_scale(scene, low, high, look);
  }
}
