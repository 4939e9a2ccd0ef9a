#include "decay.h"

#include "reconstruction.h"

// A cell is half of its patch, and its coefficients fall faster by about this.
#define CELL_PER_PATCH 0.7

typedef struct {
  const Space *space;
  const double *u, *z;
  CellIndicator *cells;
} Measurement;

// Two degrees are taken together, as a symmetric function has only every other coefficient.
static double tail_decay(Tail tail) {
  return tail.highest < tail.below ? sqrt(sqrt(tail.highest / tail.below)) : 1;
}

static void measure_range(int begin, int end, void *data) {
  const Measurement *job = data;
  for (int patch = begin; patch < end; patch++) {
    Tail of_u[4][2] = {0};
    reconstruct_tails(job->space, job->u, patch, of_u);
    for (int cell = 4 * patch; cell < 4 * patch + 4; cell++) {
      Tail of_z[2] = {0};
      cell_tails(job->space, MODES_ALL, job->z, cell, of_z);
      for (int d = 0; d < 2; d++) {
        double u = CELL_PER_PATCH * tail_decay(of_u[cell % 4][d]);
        double decay = cbrt(u * u * tail_decay(of_z[d]));
        // Data that the samples miss are not smooth.
        CellIndicator *own = &job->cells[cell];
        double size = indicator_size(own, d), rough = own->unresolved[d];
        own->decay[d] = (WeightedMean){.sum = decay * (size - rough) + rough, .weight = size};
      }
    }
  }
}

// At one point in time: the mean over a slab would make a moving front look smooth.
void decay_measure(const Trajectory *u, Team *team, const DualSlab *dual, CellIndicator *cells) {
  const Space *space = u->space;
  Measurement job = {.space = space,
                     .u = trajectory_point(u, dual->slab, u->basis.n / 2),
                     .z = dual->z + (size_t)(dual->matrix->basis->n / 2) * space->n_dofs[MODES_ALL],
                     .cells = cells};
  team_run_ranges(team, space->mesh->n_patches, space_grain(space), measure_range, &job);
}

void decay_of_patches(const IndicatorSum *indicators, bool pooled, double (*decays)[2]) {
  for (int patch = 0; patch < indicators->slabs.mesh->n_patches; patch++) {
    WeightedMean means[2] = {0};
    for (int k = 0; k < 8; k++) {
      WeightedMean own = indicators->cells[4 * patch + k / 2].decay[k % 2];
      means[pooled ? 0 : k % 2].sum += own.sum;
      means[pooled ? 0 : k % 2].weight += own.weight;
    }
    for (int d = 0; d < 2; d++) {
      WeightedMean mean = means[pooled ? 0 : d];
      decays[patch][d] = mean.weight > 0 ? mean.sum / mean.weight : 1;
    }
  }
}
