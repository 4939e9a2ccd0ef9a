#pragma once

#include <glib.h>

static inline double *random_vector(GRand *random, size_t n) {
  double *vector = g_new(double, n + 1);
  for (size_t k = 0; k < n; k++)
    vector[k] = g_rand_double_range(random, -1, 1);
  return vector;
}
