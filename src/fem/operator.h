// The folded cell matrices of the equation, M·∂ₜu + A·u. They are never summed into a global one.
#pragma once

#include "discretization.h"

// galerkin·(the Galerkin terms) + supg·(the SUPG terms), for some trial and test modes.
typedef struct {
  Modes trial, test;
  double galerkin, supg;
  bool with_mass, with_stiffness;
} Form;

// Entry (trial mode j, test mode i) of a cell is at[cell·cell_stride + j·row_stride + i].
typedef struct {
  const Space *space;
  Modes trial, test;
  double *at; // NULL stands for zero
  size_t cell_stride;
  int row_stride;
} CellMatrices;

typedef struct {
  Discretization *discretization;
  Form form;
  CellMatrices mass, stiffness;
  double time; // of the present entries; NAN before the first
} Operator;

Operator *operator_new(Discretization *discretization, Form form);
void operator_free(Operator *self);

// Makes the entries those of time t, if they are not already. False on failure.
bool operator_update(Operator *self, double t);

static inline const double *cell_matrices_row(const CellMatrices *matrices, int cell, int trial) {
  return matrices->at + cell * matrices->cell_stride + (size_t)trial * matrices->row_stride;
}

// The same entries, for fewer modes.
static inline CellMatrices cell_matrices_part(CellMatrices whole, Modes trial, Modes test) {
  whole.trial = trial;
  whole.test = test;
  return whole;
}

typedef enum {
  PRODUCT_SET = 0,
  PRODUCT_ADD = 1,        // to what `cellwise` holds
  PRODUCT_TRANSPOSED = 2, // x is a test function, and the result belongs to the trial modes
} ProductFlags;

// cellwise = factor·(each cell's matrix)·x.
void cell_matrices_multiply(const CellMatrices *matrices, Team *team, ProductFlags flags,
                            double factor, const double *x, double *cellwise);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Operator, operator_free)
