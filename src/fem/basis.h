// One basis for Q_p and Q_2p on the unit square (docs/method.md).
//
// In one direction there are 2p+1 *line modes*, each with a node. The even ones are *low*: the
// Lagrange polynomials of degree p on the Gauss–Lobatto nodes. The odd ones are *high*: of degree
// 2p, 1 halfway between two such nodes and 0 at all other nodes. Mirroring turns mode i into
// 2p − i.
//
// A cell's modes are their products, in the order low×low (ξ fastest), high×low, low×high,
// high×high. So Q_p is the span of the first (p+1)².
#pragma once

#include <stdbool.h>

#define MAX_DEGREE 4
#define MAX_LINE_MODES (2 * MAX_DEGREE + 1)
#define MAX_MODES (MAX_LINE_MODES * MAX_LINE_MODES)
#define MAX_LOW_MODES ((MAX_DEGREE + 1) * (MAX_DEGREE + 1))
#define MAX_LINE_POINTS MAX_LINE_MODES

typedef enum {
  MODES_LOW, // Q_p
  MODES_ALL, // Q_2p
} Modes;

// The kinds of high modes, which are also the parts of the spatial estimate.
typedef enum {
  HIGH_IN_X, // high×low; the value is that of the direction
  HIGH_IN_Y,
  HIGH_IN_BOTH,
  N_HIGH_KINDS,
} HighKind;

typedef struct {
  int degree, n_line;
  int n_modes[2]; // by Modes
  double nodes[MAX_LINE_MODES], low_nodes[MAX_DEGREE + 1];
  double low_at_nodes[MAX_LINE_MODES][MAX_DEGREE + 1];

  // [power of x − ½][line mode], with each row filled up to a multiple of four by zeros.
  double monomials[MAX_LINE_MODES][MAX_LINE_MODES + 3];

  int mode_of[MAX_LINE_MODES][MAX_LINE_MODES]; // [line mode in η][line mode in ξ]
  int line_modes[MAX_MODES][2];
  HighKind kinds[MAX_MODES]; // of the high modes
  int side_modes[4][MAX_LINE_MODES];

  // [half][mode on that half][mode on the whole edge]
  double restriction[2][MAX_LINE_MODES][MAX_LINE_MODES];

  // The Gauss rule for all cell integrals.
  int n_points;
  double points[MAX_LINE_POINTS], weights[MAX_LINE_POINTS];
  double at_points[3][MAX_LINE_POINTS][MAX_LINE_MODES]; // [derivative][point][line mode]
} Basis;

void basis_init(Basis *basis, int degree);

// jets[derivative][line mode] at x, up to the second derivative.
void basis_evaluate(const Basis *basis, double x, double jets[3][MAX_LINE_MODES]);
// The same without derivatives, and much faster.
void basis_values(const Basis *basis, double x, double *values);

// Between a cell's modes and their tensor, in which the line mode in ξ runs fastest.
void basis_to_tensor(const Basis *basis, const double *local, double *tensor);
void basis_add_tensor(const Basis *basis, const double *tensor, double *local);

// The line modes, or a derivative of them, at n_points places along ξ and along η: at
// [point·MAX_LINE_MODES + line mode].
typedef struct {
  const double *in_xi, *in_eta;
} LineTables;

// The values on that grid, ξ fastest, of the function with these coefficients of all modes.
void basis_sample(const Basis *basis, LineTables tables, const double *local, double *values);
// The transpose: adds Σ values·(the mode) to each mode.
void basis_test(const Basis *basis, LineTables tables, const double *values, int row_length,
                double *local);

// Turns the values at the nodes of a line, `stride` apart, into coefficients.
void basis_line_coefficients(const Basis *basis, double *values, int stride);

// The line modes of a set are 0, step, 2·step, …
static inline int modes_step(Modes modes) {
  return modes == MODES_LOW ? 2 : 1;
}
