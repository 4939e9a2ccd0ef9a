#include "quadrature.h"

#include "dense.h"
#include "polynomials.h"

#include <float.h>
#include <math.h>

// A tile is cut while its interpolation error, times its share of the cell to the power 3/2, is
// above this share of the data's size. The power keeps the tiles along a jump to a few hundred.
#define TOLERANCE 1e-5
// Interpolation errors up to this many times the round-off in the data say nothing.
#define NOISE_MARGIN 30
#define PROBE 1e-6
// Tiles that meet a support are cut to this share of its radius.
#define SUPPORT_SHARE 0.25

enum {
  MAX_DEPTH = 60,
};

typedef struct {
  double start[2], size[2];
} Part;

typedef struct {
  const Terms *terms;
  TileVisitor visit;
  void *data;
  double points[MAX_TILE_LINE], weights[MAX_TILE_LINE];
  double at_probe[MAX_LINE_POINTS]; // the Gauss points' Lagrange polynomials at the first probe
  double scales[MAX_TERMS], noises[MAX_TERMS]; // in the cell at hand
  LineTable whole, cut[2];
  Tile tile;
} Quadrature;

static void tabulate(const Basis *basis, int n, const double *points, LineTable table) {
  for (int q = 0; q < n; q++) {
    double jets[3][MAX_LINE_MODES];
    basis_evaluate(basis, points[q], jets);
    for (int order = 0; order < 2; order++)
      memcpy(table[order][q], jets[order], basis->n_line * sizeof(double));
  }
}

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

static bool sample(Quadrature *self, Part part, double lines[2][MAX_TILE_LINE]) {
  const Terms *terms = self->terms;
  Tile *tile = &self->tile;
  int n = tile->n_line;
  for (int d = 0; d < 2; d++)
    for (int q = 0; q < n; q++)
      lines[d][q] = part.start[d] + part.size[d] * self->points[q];
  mesh_cell_map_grid(terms->discretization->space->mesh, tile->cell, n, lines[0], n, lines[1],
                     tile->jets);
  for (int j = 0, q = 0; j < n; j++) {
    for (int i = 0; i < n; i++, q++) {
      tile->x[q] = tile->jets[q].at.x;
      tile->y[q] = tile->jets[q].at.y;
      tile->weights[q] = self->weights[i] * self->weights[j] * part.size[0] * part.size[1] *
                         map_jet_determinant(&tile->jets[q]);
    }
  }
  for (int s = 0; s < terms->n; s++) {
    formula_evaluate_array(terms->in_space[s], n * n, tile->x, tile->y, terms->times[s],
                           tile->values[s]);
    if (!discretization_check_finite(terms->discretization, terms->name, n * n, tile->x, tile->y,
                                     terms->times[s], tile->values[s]))
      return false;
  }
  return true;
}

// How far the polynomials through the Gauss points miss the probes, along direction d.
static double probe_miss(const Quadrature *self, const double *values, int d) {
  int n = self->tile.n_line, along = d ? n : 1, across = d ? 1 : n;
  double worst = 0;
  for (int line = 0; line < n; line++) {
    const double *first = values + line * across, *last = first + (n - 1) * along;
    double at_first = -*first, at_last = -*last;
    for (int q = 1; q < n - 1; q++) {
      at_first += self->at_probe[q - 1] * first[q * along];
      at_last += self->at_probe[q - 1] * last[-q * along];
    }
    worst = MAX(worst, MAX(fabs(at_first), fabs(at_last)));
  }
  return worst;
}

// The direction in which the data are too steep, or −1.
static int judge_by_values(Quadrature *self, Part part) {
  double misses[2] = {0, 0};
  for (int s = 0; s < self->terms->n; s++) {
    const double *values = self->tile.values[s];
    for (int q = 0; q < self->tile.n_points; q++)
      self->scales[s] = MAX(self->scales[s], fabs(values[q]));
    for (int d = 0; d < 2 && self->scales[s] > 0; d++)
      misses[d] = fmax(misses[d], (probe_miss(self, values, d) - NOISE_MARGIN * self->noises[s]) /
                                      self->scales[s]);
  }
  int steeper = misses[1] > misses[0];
  // Where both directions are alike, as at a slanted layer, tiles should stay square.
  if (misses[!steeper] > misses[steeper] / 2 && part.size[!steeper] > part.size[steeper])
    steeper = !steeper;
  double share = part.size[0] * part.size[1];
  return fmax(misses[0], misses[1]) * share * sqrt(share) > TOLERANCE ? steeper : -1;
}

static void evaluate_shifted(const Quadrature *self, int term, double bits, double *values) {
  const Tile *tile = &self->tile;
  double x[MAX_TILE_POINTS], y[MAX_TILE_POINTS];
  for (int q = 0; q < tile->n_points; q++) {
    x[q] = tile->x[q] * (1 + bits * DBL_EPSILON);
    y[q] = tile->y[q] * (1 - 3.7 * bits * DBL_EPSILON);
  }
  formula_evaluate_array(self->terms->in_space[term], tile->n_points, x, y,
                         self->terms->times[term], values);
}

// Data may be all round-off, as a derived source whose terms cancel. That shows when the points
// move by their last bits, and no cutting makes it smooth. Two shifts the same way are compared, so
// that a point right on a jump does not look like noise.
static void measure_noise(Quadrature *self) {
  for (int s = 0; s < self->terms->n; s++) {
    double near[MAX_TILE_POINTS], far[MAX_TILE_POINTS];
    evaluate_shifted(self, s, 8, near);
    evaluate_shifted(self, s, 17, far);
    for (int q = 0; q < self->tile.n_points; q++)
      self->noises[s] = fmax(self->noises[s], fabs(near[q] - far[q]));
  }
}

static void cover(Quadrature *self, Part part, int depth) {
  double lines[2][MAX_TILE_LINE];
  int cut = depth < MAX_DEPTH ? judge_by_support(self, part) : -1;
  if (cut == -2 || (cut == -1 && !sample(self, part, lines)))
    return;
  if (cut == -1)
    cut = judge_by_values(self, part);
  if (cut >= 0 && depth == 0 && self->terms->support.radius == 0) {
    measure_noise(self);
    cut = judge_by_values(self, part);
  }
  if (cut >= 0) {
    part.size[cut] /= 2;
    cover(self, part, depth + 1);
    part.start[cut] += part.size[cut];
    cover(self, part, depth + 1);
    return;
  }
  for (int d = 0; d < 2; d++) {
    if (part.size[d] < 1)
      tabulate(self->tile.basis, self->tile.n_line, lines[d], self->cut[d]);
    self->tile.modes[d] = part.size[d] < 1 ? &self->cut[d] : &self->whole;
  }
  self->visit(&self->tile, self->data);
}

void quadrature_visit(const Terms *terms, int begin, int end, TileVisitor visit, void *data) {
  const Basis *basis = &terms->discretization->space->basis;
  int n = basis->n_points + 2;
  Quadrature self = {.terms = terms,
                     .visit = visit,
                     .data = data,
                     .tile = {.basis = basis, .n_line = n, .n_points = n * n}};
  self.points[0] = PROBE;
  self.points[n - 1] = 1 - PROBE;
  memcpy(self.points + 1, basis->points, basis->n_points * sizeof(double));
  memcpy(self.weights + 1, basis->weights, basis->n_points * sizeof(double));
  lagrange_values(basis->n_points, basis->points, PROBE, self.at_probe);
  tabulate(basis, n, self.points, self.whole);
  for (int cell = begin; cell < end && context_is_sound(terms->discretization->context); cell++) {
    self.tile.cell = cell;
    memcpy(self.scales, terms->scales, sizeof self.scales);
    memset(self.noises, 0, sizeof self.noises);
    cover(&self, (Part){{0, 0}, {1, 1}}, 0);
  }
}

void tile_test(const Tile *tile, int derivative, const double *values, double *local) {
  LineTables at_gauss_points = {(*tile->modes[0])[derivative == 0][1],
                                (*tile->modes[1])[derivative == 1][1]};
  basis_test(tile->basis, at_gauss_points, values + tile->n_line + 1, tile->n_line, local);
}

void tile_evaluate_low(const Tile *tile, const double *local, double *values) {
  int n = tile->basis->degree + 1;
  for (int qy = 0; qy < tile->n_line; qy++) {
    double line[MAX_DEGREE + 1] = {0};
    for (int j = 0; j < n; j++)
      for (int i = 0; i < n; i++)
        line[i] += (*tile->modes[1])[0][qy][2 * j] * local[j * n + i];
    for (int qx = 0; qx < tile->n_line; qx++) {
      double sum = 0;
      for (int i = 0; i < n; i++)
        sum += (*tile->modes[0])[0][qx][2 * i] * line[i];
      values[qy * tile->n_line + qx] = sum;
    }
  }
}
