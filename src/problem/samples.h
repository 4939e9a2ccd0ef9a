// Points of the coarse mesh at which data are tried before anything is solved.
#pragma once

#include "equation.h"

enum {
  SAMPLES_ON_EDGE = 4,
  SAMPLE_TIMES = 4,
};

typedef struct {
  GArray *x, *y;
  GArray *cells;   // of int: the coarse cell of each
  GArray *normals; // of Point: outward and of unit length; on the boundary only
} Samples;

Samples samples_in_domain(const CoarseMesh *mesh);
Samples samples_in_material(const Equation *equation, int material);
// Symmetrically, and without the ends; as seen from the edge's cell k.
void samples_add_edge(Samples *samples, const CoarseMesh *mesh, int edge, int k);
Samples samples_new(void);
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
// Likewise, with a formula for each material.
double *samples_evaluate_by_material(const Samples *samples, const Equation *equation,
                                     Formula *const *formulas, double t);
double *samples_evaluate_datum(const Samples *samples, const Equation *equation, Datum datum,
                               double t);
// The greatest size of the values.
double samples_greatest(const Samples *samples, const Formula *formula, double t);

// The times at which to try a formula.
int samples_count_times(const Formula *formula);
double samples_time(int k, double end_time);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Samples, samples_clear)
