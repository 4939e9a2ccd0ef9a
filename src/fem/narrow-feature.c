// A search by bisection, which follows the boxes in which the formula may jump or is steep. It ends
// when the formula changes across a box far faster than it does across the region.
#include "narrow-feature.h"

#include <float.h>
#include <math.h>

// Steepness is the change of a function's argument, in widths of its transition.
#define STEEP_ENOUGH_TO_SAMPLE 2
#define STEEP_ENOUGH_TO_CUT 8
// How many times faster than across the region the values of a feature change.
#define SHARPNESS 4
// A kink does about as much harm to a quadrature rule as a step of this share of the change around
// it.
#define HEIGHT_OF_A_KINK 0.1
#define ROUND_OFF 1e-9

enum {
  MAX_DEPTH = 80,
  MAX_BOUNDS = 1000, // a jump just outside a curved cell is in the boxes all along its side
};

typedef struct {
  const Formula *formula;
  Region root;
  bool varies[3];
  double least;
  Interval seen;
  int n_bounds;
  NarrowFeature feature;
} Search;

static double width(Interval a) {
  return a.high - a.low;
}

static double middle(Interval a) {
  return (a.low + a.high) / 2;
}

static Interval include(Interval a, double value) {
  return (Interval){fmin(a.low, value), fmax(a.high, value)};
}

// A coordinate with these values at the corners, which is bilinear but for `bulge`.
static Affine fit_corners(const double corners[4], double bulge) {
  double mean = (corners[0] + corners[1] + corners[2] + corners[3]) / 4;
  double twist = (corners[0] - corners[1] - corners[2] + corners[3]) / 4;
  Affine form = {.slopes = {(corners[1] - corners[0] + corners[3] - corners[2]) / 4,
                            (corners[2] - corners[0] + corners[3] - corners[1]) / 4}};
  double rest = fabs(twist) + bulge +
                2 * DBL_EPSILON * (fabs(mean) + fabs(form.slopes[0]) + fabs(form.slopes[1]));
  form.rest = (Interval){mean - rest, mean + rest};
  return form;
}

static FormulaBound bound_closed(const Formula *formula, const Region *region) {
  const Interval *sides = region->sides;
  MapJet jets[4];
  mesh_cell_map_grid(region->mesh, region->cell, 2, (double[]){sides[0].low, sides[0].high}, 2,
                     (double[]){sides[1].low, sides[1].high}, jets);
  Interval box[3] = {{INFINITY, -INFINITY}, {INFINITY, -INFINITY}, sides[IN_TIME]};
  double corners[2][4], most_bulge = 0;
  for (int k = 0; k < 4; k++) {
    // A curve strays from its chord by an eighth of its second derivative; we allow twice that.
    double bulge = 0;
    for (int d = 0; d < 2; d++)
      bulge +=
          (fabs(jets[k].dd[2 * d].x) + fabs(jets[k].dd[2 * d].y)) * pow(width(sides[d]), 2) / 4;
    most_bulge = fmax(most_bulge, bulge);
    corners[0][k] = jets[k].at.x;
    corners[1][k] = jets[k].at.y;
    for (int d = 0; d < 2; d++)
      box[d] = interval_hull(box[d], (Interval){corners[d][k] - bulge, corners[d][k] + bulge});
  }
  return formula_bound_slanted(
      formula, box,
      (Affine[]){fit_corners(corners[0], most_bulge), fit_corners(corners[1], most_bulge)});
}

// In a tiny cell, the rim is as wide as the round-off in its place.
static Region without_rim(const Region *region) {
  Region inside = *region;
  MapJet jet = mesh_cell_map(region->mesh, region->cell, 0.5, 0.5);
  for (int d = 0; d < 2; d++) {
    double length = fabs(jet.d[d].x) + fabs(jet.d[d].y);
    double place = (fabs(jet.at.x * jet.d[d].x) + fabs(jet.at.y * jet.d[d].y)) / length;
    double margin = fmin(ROUND_OFF + 8 * DBL_EPSILON * place / length, width(region->sides[d]) / 2);
    inside.sides[d].low += region->sides[d].low == 0 ? margin : 0;
    inside.sides[d].high -= region->sides[d].high == 1 ? margin : 0;
  }
  inside.sides[IN_TIME] = interval_inside(region->sides[IN_TIME]);
  return inside;
}

FormulaBound region_bound(const Formula *formula, const Region *region) {
  Region inside = without_rim(region);
  return bound_closed(formula, &inside);
}

FormulaBound domain_bound(const Formula *formula, const CoarseMesh *coarse, Interval t) {
  const Box *box = &coarse->box;
  return formula_bound(formula, interval_inside((Interval){box->low.x, box->high.x}),
                       interval_inside((Interval){box->low.y, box->high.y}), interval_inside(t));
}

bool bound_may_hide(const FormulaBound *bound) {
  return bound->jumps || bound->steepness > FORMULA_STEEP || bound->kinks_in_time;
}

// At the region's middle, but at `place` in direction d. Values that are not finite are for those
// who sample them to report.
static void evaluate(Search *search, const Region *region, int d, double place, Interval *values) {
  double at[3] = {middle(region->sides[0]), middle(region->sides[1]), middle(region->sides[2])};
  at[d] = place;
  Point point = mesh_cell_map(region->mesh, region->cell, at[0], at[1]).at;
  double value = formula_evaluate(search->formula, point.x, point.y, at[IN_TIME]);
  if (isfinite(value)) {
    *values = include(*values, value);
    search->seen = include(search->seen, value);
  }
}

static bool changes_sharply(Search *search, const Region *region, int d, Interval *values) {
  Interval side = region->sides[d];
  *values = (Interval){INFINITY, -INFINITY};
  evaluate(search, region, d, side.low, values);
  evaluate(search, region, d, middle(side), values);
  evaluate(search, region, d, side.high, values);
  double share = width(side) / width(search->root.sides[d]);
  double size = fmax(fabs(values->low), fabs(values->high));
  return width(*values) > SHARPNESS * share * width(search->seen) + ROUND_OFF * size;
}

// What is left to follow in a box, of the 1 in its parent.
static double find_promise(const Search *search, const FormulaBound *bound,
                           const FormulaBound *parent) {
  if (width(bound->range) <= search->least)
    return 0;
  if (bound->jumps)
    return 1;
  if (bound->steepness <= STEEP_ENOUGH_TO_SAMPLE)
    return 0;
  return parent->jumps ? 0.5 : fmin(bound->steepness / parent->steepness, 1);
}

typedef struct {
  int direction;
  Region halves[2];
  FormulaBound bounds[2];
  double promises[2];
} Cut;

// The cut that leaves least to follow; of equal ones, that of the longest side.
static Cut choose_cut(Search *search, const Region *region, const FormulaBound *bound) {
  Cut best = {.direction = -1};
  double least = INFINITY;
  for (int d = 0; d < 3; d++) {
    if (!search->varies[d])
      continue;
    Cut cut = {.direction = d, .halves = {*region, *region}};
    cut.halves[0].sides[d].high = cut.halves[1].sides[d].low = middle(region->sides[d]);
    double score = 0.01 * log2(width(search->root.sides[d]) / width(region->sides[d]));
    for (int k = 0; k < 2; k++, search->n_bounds++) {
      cut.bounds[k] = bound_closed(search->formula, &cut.halves[k]);
      score += cut.promises[k] = find_promise(search, &cut.bounds[k], bound);
    }
    if (score < least) {
      least = score;
      best = cut;
    }
  }
  return best;
}

static bool descend(Search *search, const Region *region, const FormulaBound *bound, int depth) {
  if (depth == MAX_DEPTH || search->n_bounds > MAX_BOUNDS ||
      (!bound->jumps && bound->steepness <= STEEP_ENOUGH_TO_CUT))
    return false;
  Cut cut = choose_cut(search, region, bound);
  int first = width(cut.bounds[1].range) > width(cut.bounds[0].range);
  for (int k = 0; cut.direction >= 0 && k < 2; k++) {
    int half = first ^ k;
    NarrowFeature *feature = &search->feature;
    // A pulse that just fills its box is not steep there, and yet no sample has met it.
    if (cut.promises[half] == 0 &&
        !(cut.bounds[half].kinks && width(cut.bounds[half].range) > search->least))
      continue;
    if (changes_sharply(search, &cut.halves[half], cut.direction, &feature->values)) {
      // The values may have met only its foot.
      if (isfinite(width(cut.bounds[half].range)))
        feature->values = interval_hull(feature->values, cut.bounds[half].range);
      feature->height = width(feature->values);
    } else if (!descend(search, &cut.halves[half], &cut.bounds[half], depth + 1)) {
      continue;
    }
    feature->across[cut.direction] = true;
    feature->first_cut = cut.direction;
    return true;
  }
  return false;
}

NarrowFeature narrow_feature_find(const Formula *formula, const Region *region, double least) {
  Search search = {.formula = formula,
                   .root = without_rim(region),
                   .least = least,
                   .seen = {INFINITY, -INFINITY}};
  FormulaBound bound = bound_closed(formula, &search.root);
  if (!bound_may_hide(&bound) || width(bound.range) <= least)
    return (NarrowFeature){.height = 0};
  MapJet jet = mesh_cell_map(region->mesh, region->cell, 0.5, 0.5);
  for (int d = 0; d < 3; d++) {
    bool matters = d == IN_TIME ? formula_depends_on(formula, FORMULA_T)
                                : (formula_depends_on(formula, FORMULA_X) && jet.d[d].x != 0) ||
                                      (formula_depends_on(formula, FORMULA_Y) && jet.d[d].y != 0);
    search.varies[d] = matters && width(search.root.sides[d]) > 0;
    Interval values;
    if (search.varies[d])
      changes_sharply(&search, &search.root, d, &values);
  }
  if (descend(&search, &search.root, &bound, 0)) {
    search.feature.n_bounds = search.n_bounds;
    return search.feature;
  }
  Interval values = {0, 0};
  if (bound.kinks_in_time && search.varies[IN_TIME])
    changes_sharply(&search, &search.root, IN_TIME, &values);
  double height = width(values) > 0 ? HEIGHT_OF_A_KINK * width(values) : 0;
  return (NarrowFeature){.height = height,
                         .values = values,
                         .across[IN_TIME] = height > 0,
                         .first_cut = IN_TIME,
                         .n_bounds = search.n_bounds};
}
