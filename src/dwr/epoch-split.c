#include "epoch-split.h"

#include "space-marks.h"

// Both are shares from 0 to 1.
#define LEAST_APART 0.4
#define LEAST_MOVED 0.3

IndicatorSum epoch_second_half(const EpochIndicators *epoch) {
  const IndicatorSum *whole = &epoch->whole, *first = &epoch->first_half;
  int n_cells = whole->slabs.mesh->n_cells;
  IndicatorSum second = {.slabs = {.mesh = whole->slabs.mesh,
                                   .first_slab = epoch_last_slab(&first->slabs) + 1,
                                   .n_slabs = whole->slabs.n_slabs - first->slabs.n_slabs},
                         .cells = g_memdup2(whole->cells, n_cells * sizeof(CellIndicator))};
  for (int cell = 0; cell < n_cells; cell++)
    cell_indicator_add(&second.cells[cell], -1, &first->cells[cell]);
  return second;
}

typedef struct {
  double indicator, roughness;
} PatchSums;

static PatchSums sum_patch(const IndicatorSum *half, int patch) {
  PatchSums sums = {0};
  for (const CellIndicator *cell = half->cells + 4 * patch; cell < half->cells + 4 * patch + 4;
       cell++) {
    sums.indicator += indicator_size(cell, 0) + indicator_size(cell, 1);
    sums.roughness += cell->roughness;
  }
  sums.roughness = sqrt(fmax(sums.roughness, 0));
  return sums;
}

bool epoch_halves_differ(const IndicatorSum *first, const IndicatorSum *second) {
  int n_patches = first->slabs.mesh->n_patches;
  double total[2] = {0}, ratio = 0;
  for (int patch = 0; patch < n_patches; patch++) {
    PatchSums a = sum_patch(first, patch), b = sum_patch(second, patch);
    total[0] += a.indicator;
    total[1] += b.indicator;
    ratio += (a.indicator + b.indicator) * (a.roughness - b.roughness) /
             (a.roughness + b.roughness + 1e-300);
  }
  ratio /= total[0] + total[1];
  double apart = 0, moved = 0;
  for (int patch = 0; patch < n_patches; patch++) {
    PatchSums a = sum_patch(first, patch), b = sum_patch(second, patch);
    apart += fabs(a.indicator / total[0] - b.indicator / total[1]) / 2;
    double r = (a.roughness - b.roughness) / (a.roughness + b.roughness + 1e-300);
    moved += (a.indicator + b.indicator) * fabs(r - ratio) / (total[0] + total[1]);
  }
  return apart > LEAST_APART && moved > LEAST_MOVED;
}
