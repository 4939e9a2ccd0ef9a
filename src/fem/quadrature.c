#include "quadrature.h"

#include "dense.h"
#include "narrow-feature.h"

#include <math.h>

// A tile is cut while its interpolation error, times its share of the cell to the power 3/2, is
// above this share of the data's size. The power keeps the tiles along a jump to a few hundred.
#define TOLERANCE 1e-5
// Interpolation errors up to this many times the round-off in the data say nothing.
#define NOISE_MARGIN 30
// A feature that is so many times higher than a tile's interpolation error is hidden from its
// points.
#define HIDDEN 100
// A tile has more points than other rules, and is cut for a mere tail.
#define STEEP_FOR_TILES (4 * FORMULA_STEEP)
// Of the interpolation error at a jump or a kink, the Gauss rule misses about this share. Smooth
// data do as badly from the second share of their size on, and below that gain in proportion.
#define ERROR_PER_MISS 0.15
#define UNRESOLVED 0.05
#define NEGLIGIBLE 1e-9
// Tiles that meet a support are cut to this share of its radius.
#define SUPPORT_SHARE 0.25

enum {
  MAX_DEPTH = 60,
  MAX_PURSUITS = 128, // of hidden features, in one cell
  // Bounds are too wide in the tails of a layer, and searches there find nothing new. Per cell.
  MAX_BOUNDS_IN_VAIN = 300,
  DEPTH_OF_DOUBT = 4, // from which data that seemed free of noise are checked all the same
};

typedef struct {
  double start[2], size[2];
  double unit;   // the share of the cell that counts as a whole: less in a support, and around what
                 // was hidden
  bool may_hide; // as far as is known from the larger parts
} Part;

typedef struct {
  const Terms *terms;
  TileVisitor visit;
  void *data;
  double scales[MAX_TERMS], noises[MAX_TERMS]; // in the cell at hand
  bool knows_noise;
  int n_pursuits, n_bounds_in_vain;
  // In the tile at hand: beyond the noise, and the greatest value.
  double term_misses[MAX_TERMS][2], term_sizes[MAX_TERMS];
  LineTable cut[2];
  Interval tabulated[2]; // the part of the cell that `cut` is for
  Tile tile;
} Quadrature;

static double distance(Point a, Point b) {
  return sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
}

// The direction in which the part is too long for the support, −1 if none, or −2 if it is outside.
static int judge_by_support(const Quadrature *self, Part part) {
  Disc support = self->terms->support;
  if (support.radius == 0)
    return -1;
  double lines[2][3], reach = 0, lengths[2];
  for (int d = 0; d < 2; d++)
    for (int k = 0; k < 3; k++)
      lines[d][k] = part.start[d] + part.size[d] * k / 2;
  MapJet jets[9];
  mesh_cell_map_grid(self->terms->discretization->space->mesh, self->tile.cell, 3, lines[0], 3,
                     lines[1], jets);
  for (int k = 0; k < 9; k++)
    reach = fmax(reach, distance(jets[k].at, jets[4].at));
  if (distance(jets[4].at, support.centre) > support.radius + 1.1 * reach)
    return -2;
  lengths[0] = fmax(distance(jets[0].at, jets[2].at), distance(jets[6].at, jets[8].at));
  lengths[1] = fmax(distance(jets[0].at, jets[6].at), distance(jets[2].at, jets[8].at));
  int longer = lengths[1] > lengths[0];
  return lengths[longer] > SUPPORT_SHARE * support.radius ? longer : -1;
}

static void evaluate_terms(const Terms *terms, const MapSamples *map, double *values) {
  if (!terms->separated)
    map_samples_evaluate(map, terms->formula, terms->n, terms->times, values);
  for (int s = 0; terms->separated && s < terms->n; s++)
    map_samples_evaluate(map, terms->in_space[s], 1, terms->times,
                         values + s * map->n_rows * map->row_length);
}

static bool sample(Quadrature *self, Part part, double lines[2][MAX_TILE_LINE]) {
  const Terms *terms = self->terms;
  Tile *tile = &self->tile;
  for (int d = 0; d < 2; d++)
    for (int q = 0; q < tile->rules[d]->n; q++)
      lines[d][q] = part.start[d] + part.size[d] * tile->rules[d]->points[q];
  map_samples_take(&tile->map, NULL, terms->discretization->space->mesh, tile->cell,
                   (GridLines){tile->rules[0]->n, lines[0]},
                   (GridLines){tile->rules[1]->n, lines[1]});
  tile->n_points = tile->map.n_rows * tile->map.row_length;
  evaluate_terms(terms, &tile->map, tile->values);
  for (int s = 0; s < terms->n; s++)
    if (!discretization_check_finite(terms->discretization, terms->name, terms->formula,
                                     tile->n_points, tile->map.x, tile->map.y, terms->times[s],
                                     tile->values + s * tile->n_points))
      return false;
  return true;
}

INLINE void raise_to(Quad *greatest, const Quad *values) {
  for (int k = 0; k < 4; k++)
    (*greatest)[k] = fabs((*values)[k]) > (*greatest)[k] ? fabs((*values)[k]) : (*greatest)[k];
}

INLINE double greatest_of(const Quad *values) {
  return MAX(MAX((*values)[0], (*values)[1]), MAX((*values)[2], (*values)[3]));
}

// How far the polynomials through the Gauss points miss the probes, along each direction. Returns
// the greatest size of a value.
INLINE double find_misses(const Quadrature *self, int quads, const double *values,
                          double misses[2]) {
  const TileRule *const *rules = self->tile.rules;
  const Quad *rows = (const Quad *)values,
             *ends[2] = {(const Quad *)rules[0]->misses[0], (const Quad *)rules[0]->misses[1]};
  Quad size = {0}, in_eta = {0}, down[2][MAX_TILE_ROW / 4] = {0};
  misses[0] = 0;
  for (int j = 0; j < rules[1]->n; j++, rows += quads) {
    Quad first = {0}, last = {0};
#pragma GCC unroll 4
    for (int q = 0; q < quads; q++) {
      raise_to(&size, &rows[q]);
      first += ends[0][q] * rows[q];
      last += ends[1][q] * rows[q];
      down[0][q] += rules[1]->misses[0][j] * rows[q];
      down[1][q] += rules[1]->misses[1][j] * rows[q];
    }
    double at_first = fabs((first[0] + first[2]) + (first[1] + first[3]));
    double at_last = fabs((last[0] + last[2]) + (last[1] + last[3]));
    misses[0] = MAX(misses[0], MAX(at_first, at_last));
  }
  for (int q = 0; q < quads; q++) {
    raise_to(&in_eta, &down[0][q]);
    raise_to(&in_eta, &down[1][q]);
  }
  misses[1] = greatest_of(&in_eta);
  return greatest_of(&size);
}

// The direction in which the data are too steep, or −1.
VECTORIZED static int judge_by_values(Quadrature *self, Part part) {
  double misses[2] = {0, 0};
  for (int s = 0; s < self->terms->n; s++) {
    const double *values = self->tile.values + s * self->tile.n_points;
    int quads = self->tile.map.row_length / 4;
    double own[2], size = quads == 2   ? find_misses(self, 2, values, own)
                          : quads == 3 ? find_misses(self, 3, values, own)
                                       : find_misses(self, 4, values, own);
    self->term_sizes[s] = size;
    self->scales[s] = MAX(self->scales[s], size);
    for (int d = 0; d < 2; d++) {
      self->term_misses[s][d] = MAX(own[d] - NOISE_MARGIN * self->noises[s], 0);
      double miss = self->scales[s] > 0 ? self->term_misses[s][d] / self->scales[s] : 0;
      misses[d] = MAX(miss, misses[d]);
    }
  }
  int steeper = misses[1] > misses[0];
  // Where both directions are alike, as at a slanted layer, tiles should stay square.
  if (misses[!steeper] > misses[steeper] / 2 && part.size[!steeper] > part.size[steeper])
    steeper = !steeper;
  double share = part.size[0] * part.size[1] / part.unit;
  return fmax(misses[0], misses[1]) * share * sqrt(share) > TOLERANCE ? steeper : -1;
}

VECTORIZED static void evaluate_shifted(const Quadrature *self, bool far, double *values) {
  const MapSamples *own = &self->tile.map;
  MapSamples shifted;
  shifted.n_rows = own->n_rows;
  shifted.row_length = own->row_length;
  shifted.separable = own->separable;
  for (int q = 0; q < self->tile.n_points; q++) {
    Point place = shift_last_bits(own->x[q], own->y[q], far);
    shifted.x[q] = place.x;
    shifted.y[q] = place.y;
  }
  evaluate_terms(self->terms, &shifted, values);
}

// No cutting makes round-off smooth.
static void measure_noise(Quadrature *self) {
  double near[MAX_TERMS * MAX_TILE_POINTS] = {0}, far[MAX_TERMS * MAX_TILE_POINTS] = {0};
  evaluate_shifted(self, false, near);
  evaluate_shifted(self, true, far);
  for (int s = 0, k = 0; s < self->terms->n; s++) {
    for (int q = 0; q < self->tile.n_points; q++, k++) {
      double change = fabs(near[k] - far[k]);
      self->noises[s] = MAX(change, self->noises[s]);
    }
  }
}

static Region region_of(const Quadrature *self, Part part, Interval times) {
  return (Region){self->terms->discretization->space->mesh,
                  self->tile.cell,
                  {{part.start[0], part.start[0] + part.size[0]},
                   {part.start[1], part.start[1] + part.size[1]},
                   times}};
}

// One bound serves all samples in time.
static bool part_may_hide(const Quadrature *self, Part part) {
  const Terms *terms = self->terms;
  Region region = region_of(self, part, terms_times(terms));
  for (int s = 0; s < (terms->separated ? terms->n : 1); s++) {
    FormulaBound bound = region_bound(terms->in_space[s], &region);
    if ((bound.jumps || bound.steepness > STEEP_FOR_TILES) &&
        bound.range.high - bound.range.low > TOLERANCE * self->scales[s])
      return true;
  }
  return false;
}

// For a tile that its values let pass: the direction in which to pursue what they miss, or −1. Sets
// the tile's errors, as yet per area.
static int judge_by_bounds(Quadrature *self, Part part, bool may_pursue) {
  const Terms *terms = self->terms;
  for (int s = 0; s < terms->n; s++) {
    const double *misses = self->term_misses[s];
    double miss = MAX(misses[0], misses[1]), *errors = self->tile.errors[s];
    double roughness = miss > 0 ? MIN(miss / (UNRESOLVED * self->scales[s]), 1) : 0;
    Region region = region_of(self, part, (Interval){terms->times[s], terms->times[s]});
    NarrowFeature feature = {.height = 0};
    if (part.may_hide && roughness < 1)
      feature = narrow_feature_find(terms->in_space[s], &region, TOLERANCE * self->scales[s]);
    bool hidden = feature.height > HIDDEN * miss;
    self->n_bounds_in_vain += hidden ? 0 : feature.n_bounds;
    if (hidden && may_pursue && self->n_pursuits++ < MAX_PURSUITS)
      return feature.first_cut;
    if (terms->may_break && roughness > NEGLIGIBLE && roughness < 1) {
      FormulaBound bound = region_bound(terms->in_space[s], &region);
      roughness = bound.jumps || bound.kinks ? 1 : roughness;
    }
    // The tail of a layer is as rough as the layer, however low.
    if (roughness > NEGLIGIBLE)
      roughness = CLAMP(miss / (UNRESOLVED * self->term_sizes[s]), roughness, 1);
    for (int d = 0; d < 2; d++)
      errors[d] = ERROR_PER_MISS * (hidden && feature.across[d] ? feature.height
                                    : roughness > NEGLIGIBLE    ? roughness * misses[d]
                                                                : 0);
  }
  return -1;
}

VECTORIZED static void visit_tile(Quadrature *self, Part part, double lines[2][MAX_TILE_LINE]) {
  Tile *tile = &self->tile;
  for (int d = 0; d < 2; d++) {
    Interval covered = {part.start[d], part.start[d] + part.size[d]};
    if (part.size[d] < 1 &&
        (covered.low != self->tabulated[d].low || covered.high != self->tabulated[d].high)) {
      tile_rule_tabulate(tile->rules[d], lines[d], &self->cut[d]);
      self->tabulated[d] = covered;
    }
    tile->modes[d] = part.size[d] < 1 ? &self->cut[d] : &tile->rules[d]->whole;
  }
  for (int j = 0, q = 0; j < tile->map.n_rows; j++)
    for (int i = 0; i < tile->map.row_length; i += 4, q += 4)
      *(Quad *)&tile->weights[q] = tile->rules[1]->weights[j] * part.size[0] * part.size[1] *
                                   *(const Quad *)&tile->rules[0]->weights[i] *
                                   *(Quad *)&tile->map.determinant[q];
  const Equation *equation = self->terms->discretization->equation;
  for (int q = 0; equation->axisymmetric && q < tile->n_points; q++)
    tile->weights[q] *= equation_measure(equation, tile->map.y[q]);
  int middle = tile->n_points / 2;
  double area = part.size[0] * part.size[1] * tile->map.determinant[middle] *
                equation_measure(equation, tile->map.y[middle]);
  for (int s = 0; s < self->terms->n; s++)
    for (int d = 0; d < 2; d++)
      tile->errors[s][d] *= area;
  self->visit(tile, self->data);
}

static void cover(Quadrature *self, Part part, int depth) {
  double lines[2][MAX_TILE_LINE];
  int cut = depth < MAX_DEPTH ? judge_by_support(self, part) : -1;
  if (cut == -2 || (cut == -1 && !sample(self, part, lines)))
    return;
  if (cut == -1 && self->terms->support.radius > 0 && part.unit == 1)
    part.unit = part.size[0] * part.size[1];
  if (cut == -1)
    cut = judge_by_values(self, part);
  int noise_depth = self->terms->may_be_noise ? 0 : DEPTH_OF_DOUBT;
  if (cut >= 0 && depth >= noise_depth && !self->knows_noise && self->terms->support.radius == 0) {
    self->knows_noise = true;
    measure_noise(self);
    cut = judge_by_values(self, part);
  }
  part.may_hide = part.may_hide && self->n_bounds_in_vain < MAX_BOUNDS_IN_VAIN * self->terms->n &&
                  part_may_hide(self, part);
  if (cut < 0) {
    cut = judge_by_bounds(self, part, depth < MAX_DEPTH);
    if (cut >= 0)
      part.unit = part.size[0] * part.size[1];
  }
  if (cut >= 0) {
    part.size[cut] /= 2;
    cover(self, part, depth + 1);
    part.start[cut] += part.size[cut];
    cover(self, part, depth + 1);
    return;
  }
  visit_tile(self, part, lines);
}

void quadrature_visit(const Terms *terms, int begin, int end, TileVisitor visit, void *data) {
  Quadrature self = {.terms = terms, .visit = visit, .data = data};
  for (int cell = begin; cell < end && context_is_sound(terms->discretization->context); cell++) {
    if (!terms_cover(terms, cell))
      continue;
    self.tile.cell = cell;
    self.tile.basis = space_cell_basis(terms->discretization->space, cell);
    for (int d = 0; d < 2; d++) {
      if (self.tile.rules[d] && self.tile.rules[d]->line == self.tile.basis->lines[d])
        continue;
      // No error estimate covers a point goal's bump, so it gets all the digits that it can.
      self.tile.rules[d] = tile_rule(self.tile.basis->lines[d], terms->support.radius > 0);
      self.tabulated[d] = (Interval){0, 0};
    }
    memcpy(self.scales, terms->scales, sizeof self.scales);
    memset(self.noises, 0, sizeof self.noises);
    self.knows_noise = false;
    self.n_pursuits = self.n_bounds_in_vain = 0;
    cover(&self, (Part){.size = {1, 1}, .unit = 1, .may_hide = terms->may_hide}, 0);
  }
}
