// The folded cell matrices of the equation, M·∂ₜu + A·u. They are never summed into a global one.
#pragma once

#include "discretization.h"

typedef enum {
  FORM_EQUATION, // the stiffness A, and the mass M unless the equation is stationary
  FORM_MASS,
  FORM_STIFFNESS,
} FormParts;

// galerkin·(the Galerkin terms) + supg·(the SUPG terms), for some trial and test modes: the forms
// of the paper's equations (8) and (11).
typedef struct {
  Modes trial, test;
  double galerkin, supg;
  FormParts parts;
  bool transposed; // whether Aᵀ·1 is needed
} Form;

// (u, φ) for the low modes u and every mode φ.
#define GALERKIN_MASS                                                                              \
  ((Form){.trial = MODES_LOW, .test = MODES_ALL, .galerkin = 1, .parts = FORM_MASS})

// Each cell's matrix has a row per trial mode, and in it an entry per test mode.
typedef struct {
  const Space *space;
  Modes trial, test;
  double *at; // NULL stands for zero
  // Where each cell's matrix starts. Cells with the same entries may read those of the first of
  // them, which spares the cache.
  const size_t *starts;
} CellMatrices;

typedef struct {
  const Discretization *discretization;
  Form form;
  CellMatrices mass, stiffness;
  // Cellwise: A·1 and Aᵀ·1, integrated as such. Diffusion has no part in them, while in sums of the
  // entries its round-off may swamp all else. So A·x = A·(x − c) + c·A·1 is the better product.
  double *of_constant[2];
  size_t *starts, n_entries; // of both matrices
  double time;               // of the present entries; NAN before the first
} Operator;

Operator *operator_new(const Discretization *discretization, Form form);
void operator_free(Operator *self);

// Makes the entries those of time t, if they are not already. False on failure.
bool operator_update(Operator *self, double t);
// Makes the entries the weighted mean of those of n operators of the same form. scales[k] becomes
// the factor by which the mean stiffness best matches that of operator k. False on failure.
bool operator_average(Operator *self, int n, const Operator *const *operators,
                      const double *weights, double *scales);

static inline int cell_matrices_row_length(const CellMatrices *matrices, int cell) {
  return space_cell_basis(matrices->space, cell)->n_modes[matrices->test];
}

static inline int cell_matrices_size(const CellMatrices *matrices, int cell) {
  return space_cell_basis(matrices->space, cell)->n_modes[matrices->trial] *
         cell_matrices_row_length(matrices, cell);
}

static inline double *cell_matrices_row(const CellMatrices *matrices, int cell, int trial) {
  return matrices->at + matrices->starts[cell] + trial * cell_matrices_row_length(matrices, cell);
}

typedef enum {
  PRODUCT_SET = 0,
  PRODUCT_ADD = 1,        // to what `cellwise` holds
  PRODUCT_TRANSPOSED = 2, // x is a test function, and the result belongs to the trial modes
} ProductFlags;

// cellwise = factor·(each cell's matrix)·x.
void cell_matrices_multiply(const CellMatrices *matrices, Team *team, ProductFlags flags,
                            double factor, const double *x, double *cellwise);

// vector += factor·(the operator's mass or stiffness at time t)·x, assembled.
void operator_add_product(Operator *self, const CellMatrices *matrices, double t, double factor,
                          const double *x, double *vector);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Operator, operator_free)
