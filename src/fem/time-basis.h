// dG(r) on the unit slab, in the Lagrange basis of its r+1 Gauss points.
//
// Tested with basis function k and divided by its weight, a slab's equation reads
//     M·(Σ_l derivative[k][l]·u_l − lift[k]·u⁻)/τ + A·u_k = F_k,
// where u⁻ ends the slab before, and F_k is the L² projection of the load at point k.
#pragma once

#include <stdbool.h>

#define MAX_TIME_POINTS 6 // of the enriched dual of dG(4)
#define MAX_TIME_SAMPLES 7

typedef double TimeMatrix[MAX_TIME_POINTS][MAX_TIME_POINTS];

typedef struct {
  int n;
  double points[MAX_TIME_POINTS], weights[MAX_TIME_POINTS];
  double at_start[MAX_TIME_POINTS], at_end[MAX_TIME_POINTS];
  double lift[MAX_TIME_POINTS];
  TimeMatrix derivative;
} TimeBasis;

// The Gauss rule at which data are sampled within a slab.
typedef struct {
  int n;
  double points[MAX_TIME_SAMPLES], weights[MAX_TIME_SAMPLES];
} TimeRule;

// diag(scales)⁻¹·derivative in its eigenvectors. A block is a real eigenvalue, or a complex pair;
// the two coordinates of a pair are the real and the imaginary part of one complex unknown.
typedef struct {
  int n_blocks, starts[MAX_TIME_POINTS + 1];
  double eigenvalues[MAX_TIME_POINTS][2]; // by block, complex
  TimeMatrix vectors;
  TimeMatrix inverse; // of diag(scales)·vectors
} TimeSplit;

// If stationary: one point, with no derivative.
TimeBasis time_basis(int degree, bool stationary);
// r+3 points, or one if stationary.
TimeRule time_rule(int degree, bool stationary);
// The factors of the samples in the L² projection's value at point k.
void time_basis_project(const TimeBasis *basis, const TimeRule *rule, int k, double *factors);

TimeSplit time_split(const TimeBasis *basis, const double *scales);
