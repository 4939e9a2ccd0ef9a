#include "time-projection.h"

#include "polynomials.h"

#include <math.h>

// A piece is halved while Gauss's and Lobatto's rule differ on it by more than this share of the
// slab's size times that of g.
#define TOLERANCE 1e-10
// Keeps Lobatto's ends off a jump that lies on them.
#define INSET 1e-12

enum {
  N_POINTS = 6, // Lobatto's rule has one more, or both would miss a jump near the middle alike
  FIRST_PIECES = 4,
  MAX_CUTS = 400, // for g that is noise, or wild
};

typedef struct {
  const Formula *g;
  const TimeRule *rule;
  double begin, end;
  double points[2][N_POINTS + 1], weights[2][N_POINTS + 1]; // Gauss, Lobatto
  double size;
  int n_cuts;
  double moments[MAX_TIME_SAMPLES];
} Projection;

static void add_piece(Projection *self, double start, double length) {
  double values[2][N_POINTS + 1], gap = 0;
  for (int kind = 0; kind < 2; kind++) {
    for (int q = 0; q < N_POINTS + kind; q++) {
      double s = start + length * CLAMP(self->points[kind][q], INSET, 1 - INSET);
      values[kind][q] = formula_evaluate(self->g, 0, 0, (1 - s) * self->begin + s * self->end);
      self->size = fmax(self->size, fabs(values[kind][q]));
      gap += (kind ? -length : length) * self->weights[kind][q] * values[kind][q];
    }
  }
  if (fabs(gap) > TOLERANCE * self->size && self->n_cuts++ < MAX_CUTS) {
    add_piece(self, start, length / 2);
    add_piece(self, start + length / 2, length / 2);
    return;
  }
  for (int q = 0; q < N_POINTS; q++) {
    double shapes[MAX_TIME_SAMPLES];
    lagrange_values(self->rule->n, self->rule->points, start + length * self->points[0][q], shapes);
    for (int k = 0; k < self->rule->n; k++)
      self->moments[k] += length * self->weights[0][q] * values[0][q] * shapes[k];
  }
}

void time_project(const Formula *g, const TimeRule *rule, double begin, double end,
                  double *values) {
  if (!formula_depends_on(g, FORMULA_T))
    return;
  Projection self = {.g = g, .rule = rule, .begin = begin, .end = end};
  gauss_rule(N_POINTS, self.points[0], self.weights[0]);
  lobatto_points(N_POINTS + 1, self.points[1]);
  for (int q = 0; q <= N_POINTS; q++)
    self.weights[1][q] =
        1 / (N_POINTS * (N_POINTS + 1) * pow(legendre_value(N_POINTS, self.points[1][q]), 2));
  // Where g is all but zero, its size elsewhere in the slab sets the scale.
  for (int k = 0; k < N_POINTS * FIRST_PIECES; k++) {
    double s = (k + 0.5) / (N_POINTS * FIRST_PIECES);
    self.size = fmax(self.size, fabs(formula_evaluate(g, 0, 0, (1 - s) * begin + s * end)));
  }
  for (int piece = 0; piece < FIRST_PIECES; piece++)
    add_piece(&self, (double)piece / FIRST_PIECES, 1.0 / FIRST_PIECES);
  for (int k = 0; k < rule->n && isfinite(self.moments[0]); k++)
    values[k] = self.moments[k] / rule->weights[k];
}
