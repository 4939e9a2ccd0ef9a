#include "projection.h"

#include "polynomials.h"

#include <glib.h>
#include <math.h>

// A piece is halved while two rules differ on it by more than this share of the function's size.
#define TOLERANCE 1e-13
// Keeps the ends off a jump that lies on them.
#define INSET 1e-12

enum {
  N_GAUSS = 10,
  N_CHECK = 7,
  MAX_CUTS = 400,      // for a function that is noise, or wild
  MAX_SEARCHES = 4000, // each jump takes forty
};

static const double GAUSS_POINTS[N_GAUSS / 2] = {0.013046735741414128, 0.067468316655507732,
                                                 0.16029521585048778, 0.28330230293537639,
                                                 0.42556283050918442};
static const double GAUSS_WEIGHTS[N_GAUSS / 2] = {0.033335672154344069, 0.074725674575290293,
                                                  0.10954318125799102, 0.13463335965499817,
                                                  0.14776211235737644};
// Lobatto's rule has the ends and the middle, so it disagrees with Gauss's about any one jump.
static const double CHECK_POINTS[N_CHECK] = {INSET,    0.084888051860716518, 0.26557560326464291,
                                             0.5,      0.73442439673535709,  0.91511194813928348,
                                             1 - INSET};
static const double CHECK_WEIGHTS[N_CHECK] = {1.0 / 42,    0.13841302368078297, 0.21587269060493131,
                                              128.0 / 525, 0.21587269060493131, 0.13841302368078297,
                                              1.0 / 42};

typedef struct {
  LineFunction function;
  int n;
  const double *points;
  double size;
  int n_cuts, n_searches;
  double moments[MAX_PROJECTION_POINTS];
} Projection;

static double evaluate(Projection *self, double s) {
  double value = self->function.evaluate(s, self->function.data);
  self->size = fmax(self->size, fabs(value));
  return value;
}

static void add_piece(Projection *self, double start, double length, bool may_hide) {
  may_hide = may_hide && length > INSET && self->n_searches++ < MAX_SEARCHES &&
             self->function.may_hide(start, start + length, self->function.data);
  if (may_hide) {
    add_piece(self, start, length / 2, true);
    add_piece(self, start + length / 2, length / 2, true);
    return;
  }
  double places[N_GAUSS], shares[N_GAUSS], gap = 0;
  for (int q = 0; q < N_GAUSS; q++) {
    places[q] = start + length * (q % 2 ? 1 - GAUSS_POINTS[q / 2] : GAUSS_POINTS[q / 2]);
    shares[q] = length * GAUSS_WEIGHTS[q / 2] * evaluate(self, places[q]);
    gap += shares[q];
  }
  for (int q = 0; q < N_CHECK; q++)
    gap -= length * CHECK_WEIGHTS[q] * evaluate(self, start + length * CHECK_POINTS[q]);
  if (fabs(gap) > TOLERANCE * self->size && self->n_cuts++ < MAX_CUTS) {
    add_piece(self, start, length / 2, false);
    add_piece(self, start + length / 2, length / 2, false);
    return;
  }
  for (int q = 0; q < N_GAUSS; q++) {
    double shapes[MAX_PROJECTION_POINTS];
    lagrange_values(self->n, self->points, places[q], shapes);
    for (int k = 0; k < self->n; k++)
      self->moments[k] += shares[q] * shapes[k];
  }
}

bool project_function(LineFunction function, int n, const double *points, const double *weights,
                      double *values) {
  // The Gauss rule is exact up to degree 19 only, and the function needs some of that.
  function.n_pieces = MAX(function.n_pieces, n > 2 * N_GAUSS - 3 ? 4 : 1);
  Projection self = {.function = function, .n = n, .points = points};
  // Where the function is all but zero, its size elsewhere sets the scale.
  for (int k = 0; k < N_CHECK * function.n_pieces; k++)
    evaluate(&self, (k + 0.5) / (N_CHECK * function.n_pieces));
  for (int piece = 0; piece < function.n_pieces; piece++)
    add_piece(&self, (double)piece / function.n_pieces, 1.0 / function.n_pieces, true);
  if (!isfinite(self.moments[0]))
    return false;
  for (int k = 0; k < n; k++)
    values[k] = self.moments[k] / weights[k];
  return true;
}
