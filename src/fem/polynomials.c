#include "polynomials.h"

#include <math.h>

enum {
  NEWTON_STEPS = 8,
};

// P_n and P_{n−1} on [−1,1], by Bonnet's recursion.
static double legendre_pair(int n, double s, double *previous) {
  double value = 1;
  *previous = 0;
  for (int k = 0; k < n; k++) {
    double next = ((2 * k + 1) * s * value - k * *previous) / (k + 1);
    *previous = value;
    value = next;
  }
  return value;
}

double legendre_value(int degree, double x) {
  double previous;
  return legendre_pair(degree, 2 * x - 1, &previous);
}

void gauss_rule(int n, double *points, double *weights) {
  for (int k = 0; k < n; k++) {
    double s = -cos(M_PI * (k + 0.75) / (n + 0.5)), slope = 1, previous;
    for (int step = 0; step < NEWTON_STEPS; step++) {
      double value = legendre_pair(n, s, &previous);
      slope = n * (previous - s * value) / (1 - s * s);
      s -= value / slope;
    }
    points[k] = (1 + s) / 2;
    weights[k] = 1 / ((1 - s * s) * slope * slope);
  }
}

// The roots of s·P_{n−1} − P_{n−2}, whose derivative is n·P_{n−1}.
void lobatto_points(int n, double *points) {
  for (int k = 0; k < n; k++) {
    double s = -cos(M_PI * k / (n - 1)), previous;
    for (int step = 0; step < NEWTON_STEPS; step++) {
      double value = legendre_pair(n - 1, s, &previous);
      s -= (s * value - previous) / (n * value);
    }
    points[k] = (1 + s) / 2;
  }
}

void lagrange_values(int n, const double *nodes, double x, double *values) {
  for (int which = 0; which < n; which++) {
    double above = 1, below = 1;
    for (int k = 0; k < n; k++) {
      if (k != which) {
        above *= x - nodes[k];
        below *= nodes[which] - nodes[k];
      }
    }
    values[which] = above / below;
  }
}

void lagrange_jet(int n, const double *nodes, int which, double x, double jet[3]) {
  jet[0] = 1;
  jet[1] = jet[2] = 0;
  for (int k = 0; k < n; k++) {
    if (k == which)
      continue;
    double gap = nodes[which] - nodes[k], factor = (x - nodes[k]) / gap;
    jet[2] = jet[2] * factor + 2 * jet[1] / gap;
    jet[1] = jet[1] * factor + jet[0] / gap;
    jet[0] *= factor;
  }
}
