// A cell's modes: products of a line mode in ξ and one in η (line-basis.h).
//
// Along a side the degree is the least of the cells that meet there. So a product that is low in
// the cell may be high on its side, or be no mode at all. The modes come in this order:
//
//     those that add up to 1 | the other low modes | the high modes
//
// A *tensor* has a coefficient for every product, with the line mode in ξ running fastest.
#pragma once

#include "line-basis.h"

#define MAX_MODES (MAX_LINE_MODES * MAX_LINE_MODES)
#define MAX_LOW_MODES ((MAX_DEGREE + 1) * (MAX_DEGREE + 1))

typedef enum {
  GROUP_UNITY,
  GROUP_LOW,
  GROUP_HIGH,
  N_GROUPS,
  NO_GROUP = N_GROUPS,
} ModeGroup;

// The kinds of high modes, which are also the parts of the spatial estimate.
typedef enum {
  HIGH_IN_X, // high×low; the value is that of the direction
  HIGH_IN_Y,
  HIGH_IN_BOTH,
  N_HIGH_KINDS,
} HighKind;

enum {
  NO_SIDE = 4,
};

typedef struct {
  const LineBasis *lines[2];      // in ξ and η
  const LineBasis *side_lines[4]; // along the sides
  int n_modes[2];                 // by Modes
  int n_unity;
  int tensor_row, tensor_size;

  guint8 line_modes[MAX_MODES][2];
  guint8 places[MAX_MODES]; // in the tensor
  guint8 kinds[MAX_MODES];  // HighKind; of a low mode, the direction in which it is nearer to that
  guint8 sides[MAX_MODES];  // the one along which it lives; NO_SIDE at a corner or inside
  guint8 side_modes[4][MAX_LINE_MODES]; // by line mode
} Basis;

void basis_init(Basis *basis, Family family, const guint8 degrees[2], const guint8 side_degrees[4]);

// Between the coefficients of a cell's modes and their tensor. The second drops what is no mode.
void basis_to_tensor(const Basis *basis, Modes modes, const double *local, double *tensor);
void basis_add_tensor(const Basis *basis, const double *tensor, double *local);

typedef enum {
  DERIVATIVE_NONE,
  DERIVATIVE_XI,
  DERIVATIVE_ETA,
  N_DERIVATIVES,
} Derivative;

// Adds a tensor's derivative at the Gauss points to `values`, which are laid out as in MapSamples.
void basis_sample(const Basis *basis, Derivative derivative, const double *tensor, double *values);
// The transpose: adds Σ values·(the product's derivative) to each product.
void basis_test(const Basis *basis, Derivative derivative, const double *values, double *tensor);

// In place, on a tensor: from the values at the lines' nodes to the interpolant.
void basis_interpolate(const Basis *basis, Modes modes, double *tensor);
// The values at the low nodes of the function with these low coefficients, laid out as a tensor.
void basis_values_at_nodes(const Basis *basis, const double *local, double *values);
// Its value at one place.
double basis_value_at(const Basis *basis, const double *local, const double xi[2]);
