// A formula at a few times, as Σ_s factors[s][q]·h_s(x,y).
//
// If it separates into terms g(t)·h(x,y), the h_s are the same in every slab, and whatever is made
// of them can be kept. Otherwise h_s is the formula at time s.
#pragma once

#include "bound.h"
#include "discretization.h"
#include "time-basis.h"

#include <float.h>

#define MAX_TERMS 8

// Data may be all round-off, as a derived source whose terms cancel. That shows when a place moves
// by its last bits. Two shifts the same way are compared, so that a place right on a jump does not
// look like noise.
static inline Point shift_last_bits(double x, double y, bool far) {
  double bits = (far ? 17 : 8) * DBL_EPSILON;
  return (Point){x * (1 + bits), y * (1 - 3.7 * bits)};
}

typedef struct {
  Point centre;
  double radius;
} Disc;

typedef struct {
  const Discretization *discretization;
  const char *name; // for messages
  Formula *formula;
  Disc support; // the formula is smooth and vanishes outside; radius 0 if not so
  int material; // the one in whose cells it holds, or −1 for all
  GArray *separated;
  bool started;

  TimeRule rule;
  bool is_projected;
  int n, n_times;
  const Formula *in_space[MAX_TERMS];
  double times[MAX_TERMS];  // at which to evaluate them
  double scales[MAX_TERMS]; // their greatest size on a sample of the domain
  bool may_be_noise;        // that sample shows round-off beside the size, or shows nothing
  bool may_hide;            // something narrow from the points of a cell
  bool may_break;           // a jump or a kink
  double factors[MAX_TERMS][MAX_TIME_SAMPLES];
} Terms;

void terms_init(Terms *self, const Discretization *discretization, const char *name,
                const Formula *formula, Disc support, bool may_separate);
void terms_clear(Terms *self);

static inline bool terms_cover(const Terms *self, int cell) {
  const Discretization *discretization = self->discretization;
  return self->material < 0 ||
         self->material ==
             equation_cell_material(discretization->equation, discretization->space->mesh, cell);
}

// Takes the formula at the rule's points in a slab, and returns whether the h_s have changed. If
// `projected`, each g(t) gives way to its L² projection, so that a pulse counts fully.
bool terms_set_slab(Terms *self, int slab, const TimeRule *rule, bool projected);
// Sets `scales`, and the flags beside them, which quadrature needs.
void terms_measure_scales(Terms *self);
// From the first of `times` to the last.
static inline Interval terms_times(const Terms *self) {
  return (Interval){self->times[0], self->times[MAX(self->n - 1, 0)]};
}

// The rule, if the slab is known only from samples at its points; else NULL.
const TimeRule *terms_samples_in_time(const Terms *self);
// The factor of each h_s in Σ_q weights[q]·(the formula at time q).
void terms_weigh(const Terms *self, const double *weights, double *factors);
