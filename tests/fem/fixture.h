// Discretizations on random meshes.
#pragma once

#include "../linear/random-numbers.h"
#include "discretization.h"
#include "random-mesh.h"

typedef struct {
  int degree;
  int greatest_degree; // if not 0: hierarchical modes, and random degrees from `degree` up to this
  bool curved;
  double end_time, delta0;
  const char *diffusion, *convection_x; // 0.01 and 1 if NULL
} Sample;

Formula *parse_formula(const char *text);
// On a random ring, with the Dirichlet value 0 on every other boundary edge.
Discretization *sample_discretization(GRand *random, Sample sample);
// With the sample's degrees; takes over `mesh`.
Discretization *discretize(GRand *random, const Equation *equation, const TimeGrid *times,
                           Mesh *mesh, Sample sample);
// The nodal degrees, and then the hierarchical ones from each least degree.
#define N_DEGREE_SAMPLES (MAX_NODAL_DEGREE + MAX_DEGREE)
Sample degree_sample(int number, bool curved);
// Of that total degree.
Formula *new_polynomial(int degree);
