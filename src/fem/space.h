// The continuous spaces Q_p ⊂ Q_2p on a mesh. Immutable and reference-counted.
//
// The low unknowns come first, so a vector of Q_p is the start of its vector in Q_2p. Hanging
// modes are no unknowns: on a hanging side a cell lists the unknowns of the master edge, and its
// matrices and vectors are *folded* to match. After that, nothing needs to know of constraints.
//
// A *cellwise* array has one entry per cell and mode (of MODES_ALL), cell after cell: a *slot*.
#pragma once

#include "basis.h"
#include "mesh.h"
#include "team.h"

typedef struct {
  Mesh *mesh;
  Basis basis;
  int n_dofs[2]; // by Modes
  size_t n_slots;
  int *dofs;       // cellwise
  guint8 *hanging; // per cell, bit s for side s
  int *first_use;  // the slots of unknown i are uses[first_use[i] … first_use[i+1] − 1]
  int *uses;       // the first of them is one of the cell's own modes
} Space;

Space *space_new(const Mesh *mesh, int degree);
Space *space_ref(const Space *space);
void space_unref(Space *space);

static inline const Basis *space_cell_basis(const Space *space, G_GNUC_UNUSED int cell) {
  return &space->basis;
}

static inline size_t space_first_slot(const Space *space, int cell) {
  return (size_t)cell * space->basis.n_modes[MODES_ALL];
}

// The cell of a slot, and its mode there.
static inline int space_slot_cell(const Space *space, int slot, int *mode) {
  *mode = slot % space->basis.n_modes[MODES_ALL];
  return slot / space->basis.n_modes[MODES_ALL];
}

static inline const int *space_cell_dofs(const Space *space, int cell) {
  return space->dofs + space_first_slot(space, cell);
}

// Whether a slot is the first use of its unknown: the one place that stands for it.
static inline bool space_slot_is_first(const Space *space, size_t slot) {
  return (size_t)space->uses[space->first_use[space->dofs[slot]]] == slot;
}

// The cells to take at a time, so that a task is worth handing to a thread.
int space_grain(const Space *space);

// The coefficients of a vector in a cell's own modes.
void space_gather(const Space *space, Modes modes, const double *vector, int cell, double *local);
// The transpose of that step, in place.
void space_fold(const Space *space, Modes modes, int cell, double *local);
// Likewise on both indices of a matrix with a row per trial mode.
void space_fold_matrix(const Space *space, Modes trial, Modes test, int cell, double *matrix);
// Sums a folded cellwise array into `vector`, which is overwritten.
void space_assemble(const Space *space, Team *team, Modes modes, const double *cellwise,
                    double *vector);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Space, space_unref)
