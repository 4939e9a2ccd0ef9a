// A cell's polynomial as a series of products T_i(2ξ − 1)·T_j(2η − 1) of Chebyshev polynomials. In
// floats that keeps its digits at any degree, and a cell of low degree has few terms to add up.
#pragma once

#include "field.h"

#define SERIES_MAX_TERMS (FIELD_MAX_DEGREE + 1) // in each direction

// For the cells of one field.
typedef struct {
  const Field *field;
  double from_nodes[SERIES_MAX_TERMS][SERIES_MAX_TERMS]; // [term][node]
} SeriesMaker;

SeriesMaker series_maker(const Field *field);
// The coefficients of (field − base) / unit, at terms[j·row + i]; the others are left as they are.
// Returns for each four columns, in four bits, how many rows hold terms that a float would feel.
int series_of_cell(const SeriesMaker *maker, int cell, double base, double unit, float *terms,
                   int row);

// The first n polynomials at ξ, and their derivatives by ξ.
void series_basis(int n, double xi, double *values, double *slopes);
