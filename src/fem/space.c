#include "space.h"

#include "dense.h"
#include "numbering.h"

enum {
  SLOTS_PER_TASK = 2048,
};

Space *space_new(const Mesh *mesh, Family family) {
  g_assert(family == FAMILY_HIERARCHICAL || mesh->least_degree == mesh->greatest_degree);
  Space *space = g_atomic_rc_box_new0(Space);
  space->mesh = mesh_ref(mesh);
  space->family = family;
  number_space(space);
  return space;
}

static void space_clear(void *data) {
  Space *space = data;
  mesh_unref(space->mesh);
  g_hash_table_unref(space->bases);
  g_free(space->cells);
  g_free(space->dofs);
  g_free(space->slot_cells);
  g_free(space->first_use);
  g_free(space->uses);
}

Space *space_ref(const Space *space) {
  return g_atomic_rc_box_acquire((Space *)space);
}

void space_unref(Space *space) {
  if (space)
    g_atomic_rc_box_release_full(space, space_clear);
}

size_t space_bytes(const Space *space) {
  return (3 * space->n_slots + space->n_dofs[MODES_ALL]) * sizeof(int) +
         space->mesh->n_cells * sizeof(SpaceCell) + g_hash_table_size(space->bases) * sizeof(Basis);
}

int space_grain(const Space *space) {
  return (int)(SLOTS_PER_TASK * (size_t)space->mesh->n_cells / space->n_slots);
}

// Where the numbers of a cell's modes are: each mode has `width` of them in a row, and there are
// `n_vectors` such vectors, `vector_stride` apart.
typedef struct {
  double *at;
  int width, n_vectors, vector_stride;
} ModeVectors;

// Applies a matrix, or its transpose, to the first n modes of a side, in place.
INLINE void map_side(const LineMatrix matrix, bool transposed, int n, const guint8 *modes,
                     ModeVectors vectors) {
  double *local = vectors.at;
  for (int vector = 0; vector < vectors.n_vectors; vector++, local += vectors.vector_stride) {
    for (int entry = 0; entry < vectors.width; entry++) {
      double before[MAX_LINE_MODES];
#pragma GCC unroll 5
      for (int k = 0; k < n; k++)
        before[k] = local[modes[k] * vectors.width + entry];
#pragma GCC unroll 5
      for (int i = 0; i < n; i++) {
        double sum = 0;
#pragma GCC unroll 5
        for (int k = 0; k < n; k++)
          sum += (transposed ? matrix[k][i] : matrix[i][k]) * before[k];
        local[modes[i] * vectors.width + entry] = sum;
      }
    }
  }
}

// From the modes of the edges to those of the sides, or the transpose.
INLINE void map_sides(const Space *space, Modes modes, int cell, bool transposed,
                      ModeVectors vectors) {
  const SpaceCell *own = &space->cells[cell];
  for (int side = 0, sides = own->hanging | own->reversed; sides >> side; side++) {
    if (!(sides & 1 << side))
      continue;
    const LineBasis *line = own->basis->side_lines[side];
    EdgePart part = own->hanging & 1 << side ? (EdgePart)half_along(cell, side) : EDGE_WHOLE;
    const LineMatrix *matrix = &line->from_edge[own->reversed >> side & 1][part];
    // The default degree is worth loops of its own length.
    if (line->n_modes[modes] == 5)
      map_side(*matrix, transposed, 5, own->basis->side_modes[side], vectors);
    else if (line->n_modes[modes] == 3)
      map_side(*matrix, transposed, 3, own->basis->side_modes[side], vectors);
    else
      map_side(*matrix, transposed, line->n_modes[modes], own->basis->side_modes[side], vectors);
  }
}

void space_gather(const Space *space, Modes modes, const double *vector, int cell, double *local) {
  const int *dofs = space_cell_dofs(space, cell);
  for (int mode = 0; mode < space_cell_basis(space, cell)->n_modes[modes]; mode++)
    local[mode] = vector[dofs[mode]];
  map_sides(space, modes, cell, false, (ModeVectors){local, .width = 1, .n_vectors = 1});
}

void space_fold(const Space *space, Modes modes, int cell, double *local) {
  map_sides(space, modes, cell, true, (ModeVectors){local, .width = 1, .n_vectors = 1});
}

VECTORIZED void space_fold_matrix(const Space *space, Modes trial, Modes test, int cell,
                                  double *matrix) {
  const int *n_modes = space_cell_basis(space, cell)->n_modes;
  map_sides(space, test, cell, true,
            (ModeVectors){matrix, .width = 1, .n_vectors = n_modes[trial],
                          .vector_stride = n_modes[test]});
  map_sides(space, trial, cell, true,
            (ModeVectors){matrix, .width = n_modes[test], .n_vectors = 1});
}

void space_store(const Space *space, int cell, int first, int end, const double *tensor,
                 double *vector) {
  const Basis *basis = space_cell_basis(space, cell);
  size_t slot = space_first_slot(space, cell);
  for (int mode = first; mode < end; mode++)
    if (space_slot_is_first(space, slot + mode))
      vector[space->dofs[slot + mode]] = tensor[basis->places[mode]];
}

typedef struct {
  const Space *space;
  const double *cellwise;
  double *vector;
} Summation;

static void sum_uses(int begin, int end, void *data) {
  const Summation *job = data;
  const int *first_use = job->space->first_use, *uses = job->space->uses;
  for (int dof = begin; dof < end; dof++) {
    double sum = 0;
    for (int use = first_use[dof]; use < first_use[dof + 1]; use++)
      sum += job->cellwise[uses[use]];
    job->vector[dof] = sum;
  }
}

void space_assemble(const Space *space, Team *team, Modes modes, const double *cellwise,
                    double *vector) {
  Summation job = {space, cellwise, vector};
  team_run_ranges(team, space->n_dofs[modes], SLOTS_PER_TASK, sum_uses, &job);
}
