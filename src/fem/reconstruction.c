#include "reconstruction.h"

#include "dense.h"
#include "patch-line.h"

// Fills in the high modes: along ξ, and then along η.
INLINE void raise_patch(PatchTensor *self, const int n_low[2], const int n_high[2]) {
  for (int j = 0; j < n_low[1]; j++)
    for (int high = 0; high < n_high[0]; high++)
      self->at[j][n_low[0] + high] = row_dot(n_low[0], self->lines[0]->raise[high], self->at[j]);
  for (int high = 0; high < n_high[1]; high++) {
    double *row = self->at[n_low[1] + high];
    memset(row, 0, (n_low[0] + n_high[0]) * sizeof *row);
    for (int j = 0; j < n_low[1]; j++)
      row_add(n_low[0] + n_high[0], self->lines[1]->raise[high][j], self->at[j], row);
  }
}

typedef struct {
  const Space *space;
  const double *u;
  double *surplus;
} Surplus;

VECTORIZED static void raise_range(int begin, int end, void *data) {
  const Surplus *job = data;
  const Space *space = job->space;
  PatchTensor tensor = {0};
  for (int patch = begin; patch < end; patch++) {
    patch_tensor_gather(space, job->u, patch, &tensor);
    int n_low[2] = {tensor.lines[0]->n_low, tensor.lines[1]->n_low};
    if (n_low[0] == 5 && n_low[1] == 5) // the default degree is worth loops of its own length
      raise_patch(&tensor, (int[]){5, 5}, (int[]){4, 4});
    else
      raise_patch(&tensor, n_low, (int[]){tensor.lines[0]->n_high, tensor.lines[1]->n_high});
    for (int cell = 4 * patch; cell < 4 * patch + 4; cell++) {
      const Basis *basis = space_cell_basis(space, cell);
      size_t slot = space_first_slot(space, cell);
      for (int mode = basis->n_modes[MODES_LOW]; mode < basis->n_modes[MODES_ALL]; mode++)
        if (space_slot_is_first(space, slot + mode))
          job->surplus[space->dofs[slot + mode]] =
              *patch_tensor_entry(&tensor, cell, basis->line_modes[mode]);
    }
  }
}

void reconstruct_surplus(const Space *space, Team *team, const double *u, double *surplus) {
  team_run_ranges(team, space->mesh->n_patches, MAX(space_grain(space) / 4, 1), raise_range,
                  &(Surplus){space, u, surplus});
}
