// The continuous piecewise polynomials on a mesh, and their enrichment by high modes. Immutable and
// reference-counted.
//
// The unknowns come in the order of a cell's modes (basis.h), so a vector of the low space is the
// start of its vector in the enriched one. Each edge has the modes of one side, its *owner*. Across
// it a side may hang, or run the other way. Such a cell lists the edge's unknowns all the same, and
// its matrices and vectors are *folded* to match. After that, nothing needs to know of constraints.
//
// A *cellwise* array has one entry per cell and mode (of MODES_ALL), cell after cell: a *slot*.
// A *broken* function has a tensor per cell, and need not be continuous.
#pragma once

#include "basis.h"
#include "team.h"

typedef struct {
  const Basis *basis;
  int first_slot;
  // Bit s for side s: whether it owns its edge, is half of it, and runs against it.
  guint8 owned, hanging, reversed;
  // Per side, and NO_SIDE: how many halves of the error there are this cell's. They are those of
  // the cells whose degree keeps the edge's down; at a hanging edge of the coarse cell first.
  guint8 halves[5];
} SpaceCell;

typedef struct {
  Mesh *mesh;
  Family family;
  int n_dofs[2]; // by Modes
  int n_unity;   // 1 is the function with so many ones, and then zeros
  size_t n_slots;
  int tensor_size;   // the greatest
  SpaceCell *cells;  // and one more, for its first slot
  GHashTable *bases; // owns them
  int *dofs;         // cellwise
  int *slot_cells;   // likewise
  int *first_use;    // the slots of unknown i are uses[first_use[i] … first_use[i+1] − 1]
  int *uses;         // in the first of them it is the coefficient of the cell's own mode
} Space;

// The nodal family needs a mesh of one degree.
Space *space_new(const Mesh *mesh, Family family);
Space *space_ref(const Space *space);
void space_unref(Space *space);
size_t space_bytes(const Space *space);

static inline const Basis *space_cell_basis(const Space *space, int cell) {
  return space->cells[cell].basis;
}

static inline size_t space_first_slot(const Space *space, int cell) {
  return space->cells[cell].first_slot;
}

// The cell of a slot, and its mode there.
static inline int space_slot_cell(const Space *space, int slot, int *mode) {
  int cell = space->slot_cells[slot];
  *mode = slot - space->cells[cell].first_slot;
  return cell;
}

static inline const int *space_cell_dofs(const Space *space, int cell) {
  return space->dofs + space_first_slot(space, cell);
}

// Whether a slot is the first use of its unknown: the one place that stands for it.
static inline bool space_slot_is_first(const Space *space, size_t slot) {
  return (size_t)space->uses[space->first_use[space->dofs[slot]]] == slot;
}

// All zero.
static inline double *broken_new(const Space *space) {
  return g_new0(double, (size_t)space->mesh->n_cells * space->tensor_size);
}

static inline double *broken_cell(const Space *space, const double *broken, int cell) {
  return (double *)broken + (size_t)cell * space->tensor_size;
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
// Writes those unknowns that a cell stands for, of its modes first … end − 1, from its tensor.
void space_store(const Space *space, int cell, int first, int end, const double *tensor,
                 double *vector);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Space, space_unref)
