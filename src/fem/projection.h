// The L² projection of a function on [0,1], by adaptive quadrature: a jump or a pulse counts fully,
// wherever it falls.
#pragma once

#include <stdbool.h>

#define MAX_PROJECTION_POINTS 21

typedef struct {
  double (*evaluate)(double s, void *data);
  // Whether samples could miss a jump or a pulse between two places.
  bool (*may_hide)(double begin, double end, void *data);
  void *data;
  int n_pieces; // to start from
} LineFunction;

// The projection onto the polynomials through the n points of a Gauss rule, as values there.
// False, with `values` untouched, if it is not finite.
bool project_function(LineFunction function, int n, const double *points, const double *weights,
                      double *values);
