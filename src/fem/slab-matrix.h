// The matrix K of one slab's system (time-basis.h), equation (9) of the paper:
//     (K·x)_k = M_k·Σ_l derivative[k][l]·x_l/τ + A_k·x_k.
// A slab's vector holds one vector of the space per point in time, one after the other.
#pragma once

#include "factor.h"
#include "operator.h"
#include "time-basis.h"

typedef struct {
  const TimeBasis *basis;
  double step;
  const Operator *operators[MAX_TIME_POINTS];
  bool transposed;
} SlabMatrix;

// y = K·x or Kᵀ·x, with no regard to the boundary. Large constants in x cost no digits.
void slab_matrix_multiply(const SlabMatrix *self, const double *x, double *y);

// The entries of K·x for one unknown, at each point in time; K is not transposed.
void slab_matrix_multiply_row(const SlabMatrix *self, int dof, const double *x, double *values);

// With c the columns of K for the unknown `dof` at all points in time: x −= c·values, or if K is
// transposed, values −= cᵀ·x.
void slab_matrix_couple(const SlabMatrix *self, int dof, double *values, double *x);

// All of K, for the elements of cell_tree_eliminate with a vector per point in time.
ElementMatrices slab_matrix_elements(const SlabMatrix *self);

// shift·M + A, or its conjugate transpose: one block of a slab's system once it is split.
typedef struct {
  const Operator *matrices;
  double shift[2]; // complex, unless the second is 0
  bool transposed;
} ShiftedMatrix;

ElementMatrices shifted_matrix_elements(const ShiftedMatrix *self);
