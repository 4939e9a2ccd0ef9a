// The modes of a patch, for what looks at its four cells together: reconstruction.h and spectrum.h.
//
// Along a line of two cells, I u is the polynomial of the enriched degree, but at most 2p, whose
// low coefficients best match those of u. With nodal modes that is the paper's equation (18).
#pragma once

#include "space.h"
#include "vectorized.h"

enum {
  MAX_PATCH_LOW = 2 * MAX_DEGREE + 1,
  PATCH_ROW = 2 * MAX_LINE_MODES - 1,
  MAX_PATCH_HIGH = 2 * MAX_NODAL_DEGREE,
};

// The line modes of two cells in a row. The low ones come first, with the shared end only once.
typedef struct {
  int n_low, n_high, n_legendre;
  int places[2][MAX_LINE_MODES];               // [cell][its line mode]
  double fit[MAX_LINE_MODES][MAX_PATCH_LOW];   // from the low modes to the Legendre series of I u
  double raise[MAX_PATCH_HIGH][MAX_PATCH_LOW]; // and to its high modes
  LineMatrix to_legendre;                      // from one cell's modes to its own series
} PatchLine;

// It lasts for ever.
const PatchLine *patch_line(const LineBasis *line);

// A function on a patch, as a tensor of the modes of its lines.
typedef struct {
  const PatchLine *lines[2];
  double at[PATCH_ROW][PATCH_ROW];
} PatchTensor;

INLINE double *patch_tensor_entry(PatchTensor *self, int cell, const guint8 line_modes[2]) {
  return &self->at[self->lines[1]->places[cell / 2 % 2][line_modes[1]]]
                  [self->lines[0]->places[cell % 2][line_modes[0]]];
}

// Takes the low modes of u.
INLINE void patch_tensor_gather(const Space *space, const double *u, int patch, PatchTensor *self) {
  for (int d = 0; d < 2; d++)
    self->lines[d] = patch_line(space_cell_basis(space, 4 * patch)->lines[d]);
  for (int j = 0; space->family == FAMILY_HIERARCHICAL && j < self->lines[1]->n_low; j++)
    memset(self->at[j], 0, self->lines[0]->n_low * sizeof(double));
  for (int cell = 4 * patch; cell < 4 * patch + 4; cell++) {
    const Basis *basis = space_cell_basis(space, cell);
    double local[MAX_MODES];
    space_gather(space, MODES_LOW, u, cell, local);
    for (int mode = 0; mode < basis->n_modes[MODES_LOW]; mode++)
      *patch_tensor_entry(self, cell, basis->line_modes[mode]) = local[mode];
  }
}
