// Discretizations on random meshes.
#pragma once

#include "../linear/random-numbers.h"
#include "discretization.h"
#include "random-mesh.h"

typedef struct {
  int degree;
  bool curved;
  double end_time, delta0;
  const char *diffusion, *convection_x; // 0.01 and 1 if NULL
} Sample;

Formula *parse_formula(const char *text);
// On a random ring, with the Dirichlet value 0 on every other boundary edge.
Discretization *sample_discretization(GRand *random, Sample sample);
Discretization *discretize(const Equation *equation, const TimeGrid *times, Mesh *mesh,
                           Sample sample);
