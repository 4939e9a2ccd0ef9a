// Polynomials on [0,1].
#pragma once

// The Legendre polynomial with the value 1 at x = 1.
double legendre_value(int degree, double x);

// n points in rising order; the weights add up to 1.
void gauss_rule(int n, double *points, double *weights);
// n ≥ 2 points in rising order, the first 0 and the last 1.
void lobatto_points(int n, double *points);

// The n Lagrange polynomials of the nodes at x.
void lagrange_values(int n, const double *nodes, double x, double *values);
// One of them, with its first and second derivative.
void lagrange_jet(int n, const double *nodes, int which, double x, double jet[3]);
