// A formula at a few times, as Σ_s factors[s][q]·h_s(x,y).
//
// If it separates into terms g(t)·h(x,y), the h_s are the same in every slab, and whatever is made
// of them can be kept. Otherwise h_s is the formula at time s.
#pragma once

#include "discretization.h"
#include "time-basis.h"

#define MAX_TERMS 8

typedef struct {
  Point centre;
  double radius;
} Disc;

typedef struct {
  Discretization *discretization;
  const char *name; // for messages
  Formula *formula;
  Disc support; // the formula is smooth and vanishes outside; radius 0 if not so
  GArray *separated;
  bool started;

  int n, n_times;
  const Formula *in_space[MAX_TERMS];
  double times[MAX_TERMS];  // at which to evaluate them
  double scales[MAX_TERMS]; // their greatest size on a sample of the domain
  double factors[MAX_TERMS][MAX_TIME_SAMPLES];
} Terms;

void terms_init(Terms *self, Discretization *discretization, const char *name,
                const Formula *formula, Disc support, bool may_separate);
void terms_clear(Terms *self);

// Returns whether the h_s have changed.
bool terms_set_times(Terms *self, int n_times, const double *times);
// The times that were set are those of `rule` on a slab. Replaces each g(t) there by its L²
// projection, so that a pulse counts fully wherever it falls.
void terms_project_in_time(Terms *self, const TimeRule *rule, double begin, double end);
// The factor of each h_s in Σ_q weights[q]·(the formula at time q).
void terms_weigh(const Terms *self, const double *weights, double *factors);
