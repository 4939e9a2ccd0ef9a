// Points of the coarse mesh at which data are tried before anything is solved.
#pragma once

#include "equation.h"

enum {
  SAMPLES_ON_EDGE = 4,
};

typedef struct {
  GArray *x, *y;
  GArray *normals; // of Point: outward and of unit length; on the boundary only
} Samples;

Samples samples_in_domain(const CoarseMesh *mesh);
// A `part` of −1 stands for the edges with zero flux. A Dirichlet part includes the edges' ends.
Samples samples_on_part(const Equation *equation, int part);
void samples_clear(Samples *samples);

static inline int samples_count(const Samples *samples) {
  return samples->x->len;
}

static inline Point samples_point(const Samples *samples, int i) {
  return (Point){g_array_index(samples->x, double, i), g_array_index(samples->y, double, i)};
}

// The caller frees the values.
double *samples_evaluate(const Samples *samples, const Formula *formula, double t);
// The greatest size of the values.
double samples_greatest(const Samples *samples, const Formula *formula, double t);

// The times at which to try a formula.
int samples_count_times(const Formula *formula);
double samples_time(int k, double end_time);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Samples, samples_clear)
