#include "spectrum.h"

#include "dense.h"
#include "patch-line.h"

// Of a series of n terms.
static int first_in_tail(int n) {
  return MAX(n - 4, 1);
}

static double *tail_part(Tail *tail, int degree, int n) {
  return degree >= MAX(n - 2, 2) ? &tail->highest : &tail->below;
}

void spectrum_add_cell(const Space *space, const double *vector, int cell, Tail tails[2]) {
  const Basis *basis = space_cell_basis(space, cell);
  double local[MAX_MODES], tensor[MAX_MODES], series[MAX_MODES];
  space_gather(space, MODES_ALL, vector, cell, local);
  basis_to_tensor(basis, MODES_ALL, local, tensor);
  KroneckerFactor factors[2];
  for (int d = 0; d < 2; d++) {
    int n = basis->lines[d]->n_modes[MODES_ALL];
    factors[d] =
        (KroneckerFactor){n, n, {patch_line(basis->lines[d])->to_legendre[0], MAX_LINE_MODES, 1}};
  }
  memset(series, 0, basis->tensor_size * sizeof *series);
  dense_add_kronecker(factors[0], factors[1], tensor, basis->tensor_row, series, basis->tensor_row);
  const double *term = series;
  for (int j = 0; j < factors[1].n; j++) {
    for (int i = 0; i < factors[0].n; i++, term++) {
      if (i >= first_in_tail(factors[0].n))
        *tail_part(&tails[0], i, factors[0].n) += *term * *term;
      if (j >= first_in_tail(factors[1].n))
        *tail_part(&tails[1], j, factors[1].n) += *term * *term;
    }
  }
}

// The squared norm over one of its cells of a function of a patch line's low modes.
static double square_in_cell(const PatchLine *line, int half, const double *function) {
  int n = line->n_low / 2 + 1;
  double own[MAX_LINE_MODES], square = 0;
  for (int mode = 0; mode < n; mode++)
    own[mode] = function[line->places[half][mode]];
  for (int degree = 0; degree < n; degree++) {
    double coefficient = row_dot(n, line->to_legendre[degree], own);
    square += coefficient * coefficient;
  }
  return square;
}

VECTORIZED void spectrum_add_patch(const Space *space, const double *u, int patch,
                                   Tail tails[4][2]) {
  PatchTensor tensor = {0};
  patch_tensor_gather(space, u, patch, &tensor);
  for (int d = 0; d < 2; d++) {
    const PatchLine *along = tensor.lines[d], *across = tensor.lines[!d];
    for (int degree = first_in_tail(along->n_legendre); degree < along->n_legendre; degree++) {
      double term[MAX_PATCH_LOW] = {0}; // a function of the other direction
      for (int j = 0; j < across->n_low; j++)
        for (int i = 0; i < along->n_low; i++)
          term[j] += along->fit[degree][i] * (d ? tensor.at[i][j] : tensor.at[j][i]);
      double squares[2] = {square_in_cell(across, 0, term), square_in_cell(across, 1, term)};
      for (int cell = 0; cell < 4; cell++)
        *tail_part(&tails[cell][d], degree, along->n_legendre) += squares[cell >> !d & 1];
    }
  }
}
