// The polynomials along one direction of a cell, on [0,1] (docs/method.md). The *low* modes span
// those of degree p, and with the *high* ones those of an enriched degree. They come in this order:
//
//     the two ends | the other low modes | the high modes
//
// The modes of the ends are 1 there; all others are 0 at both ends.
#pragma once

#include "mesh.h"

#define MAX_NODAL_DEGREE 4
#define MAX_LINE_MODES (MAX_DEGREE + 3)
#define MAX_LINE_POINTS MAX_LINE_MODES
#define LINE_ROW                                                                                   \
  ((MAX_LINE_MODES + 3) / 4 * 4) // the modes or the points, filled up to a multiple of four

typedef enum {
  // Up to degree 2p. Each mode is 1 at a node of its own: the low ones are the Lagrange polynomials
  // of the Gauss–Lobatto nodes, and the high ones are 0 there. For a mesh of one degree.
  FAMILY_NODAL,
  // Up to degree p + 2: linear ends, then the integrated Legendre polynomials. Each degree has the
  // modes of those below, so neighbours may differ.
  FAMILY_HIERARCHICAL,
  N_FAMILIES,
} Family;

typedef enum {
  MODES_LOW,
  MODES_ALL,
} Modes;

// The part of an edge that a cell's side is.
typedef enum {
  EDGE_FIRST_HALF,
  EDGE_SECOND_HALF,
  EDGE_WHOLE,
  N_EDGE_PARTS,
} EdgePart;

typedef double LineMatrix[MAX_LINE_MODES][MAX_LINE_MODES];

typedef struct {
  Family family;
  int degree;
  int n_modes[2]; // by Modes
  int n_unity;    // the first so many add up to 1, and their coefficients are values at their nodes

  // By Modes: where they interpolate, the ends first; and [mode][node] of the interpolant.
  double nodes[2][MAX_LINE_MODES];
  LineMatrix from_nodes[2];
  LineMatrix low_at_nodes; // [low node][low mode]

  double monomials[MAX_LINE_MODES][LINE_ROW]; // [power of x − ½][mode]

  // [whether the edge runs against the side][EdgePart][mode of the side][mode of the edge]. The
  // ends are in the side's sense in both.
  LineMatrix from_edge[2][N_EDGE_PARTS];

  // The Gauss rule for all cell integrals.
  int n_points;
  double points[MAX_LINE_POINTS], weights[LINE_ROW];    // filled up by zeros
  double at_points[3][MAX_LINE_POINTS][MAX_LINE_MODES]; // [derivative][point][mode]
} LineBasis;

// It lasts for ever.
const LineBasis *line_basis(Family family, int degree);

static inline int family_greatest_degree(Family family) {
  return family == FAMILY_NODAL ? MAX_NODAL_DEGREE : MAX_DEGREE;
}

static inline int enriched_degree(Family family, int degree) {
  return family == FAMILY_NODAL ? 2 * degree : degree + 2;
}

// Of all modes at x.
void line_values(const LineBasis *line, double x, double *values);
// In place: from the values at the nodes, `stride` apart, to the coefficients of the interpolant.
void line_interpolate(const LineBasis *line, Modes modes, double *values, int stride);
