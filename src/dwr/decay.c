#include "decay.h"

#include "spectrum.h"

// Data that the samples miss make a cell rough, once they are this share of its indicator.
#define ROUGH_SHARE 0.1
#define LEAST_DECAY 1e-3

typedef struct {
  const Space *space;
  const double *u;
  const double *initial, *z; // NULL if they do not count
  bool is_blind;             // to the goal
  CellIndicator *cells;
} Measurement;

// A cell is half of its patch, so a smooth function's coefficients fall faster there. Those at a
// singular point do not, and the higher the degree, the likelier it is that such a point is left.
static double decay_in_cell(double in_patch, int degree) {
  return (0.6 + 0.05 * degree) * in_patch;
}

static WeightedMean weigh_by_indicator(const CellIndicator *cell, int d, double decay) {
  double size = indicator_size(cell, d);
  double rough = cell->has_feature[d] ? size : MIN(cell->unresolved[d] / ROUGH_SHARE, size);
  return (WeightedMean){.sum = decay * (size - rough) + rough, .weight = size};
}

static void measure_patch(const Measurement *job, int patch) {
  Tail of_u[4][2] = {0};
  spectrum_add_patch(job->space, job->u, patch, of_u);
  if (job->initial)
    spectrum_add_patch(job->space, job->initial, patch, of_u);
  for (int cell = 4 * patch; cell < 4 * patch + 4; cell++) {
    Tail of_z[2] = {0};
    if (job->z)
      spectrum_add_cell(job->space, job->z, cell, of_z);
    CellIndicator *own = &job->cells[cell];
    for (int d = 0; d < 2; d++) {
      int degree = job->space->mesh->patches[patch].degree[d];
      double decay = decay_in_cell(tail_decay(of_u[cell % 4][d], degree), degree);
      if (job->z)
        decay = cbrt(decay * decay * tail_decay(of_z[d], degree));
      own->decay[d] = job->is_blind ? (WeightedMean){decay * own->roughness[d], own->roughness[d]}
                                    : weigh_by_indicator(own, d, decay);
    }
  }
}

static void measure_range(int begin, int end, void *data) {
  for (int patch = begin; patch < end; patch++)
    measure_patch(data, patch);
}

// At one point in time: the mean over a slab would make a moving front look smooth.
void decay_measure(const Plan *plan, const Trajectory *u, const DualSlab *dual, Team *team,
                   CellIndicator *cells) {
  const Space *space = u->space;
  Measurement job = {.space = space,
                     .u = trajectory_point(u, dual->slab, u->basis.n / 2),
                     .initial = dual->slab == 0 && !equation_is_stationary(plan->problem->equation)
                                    ? u->initial
                                    : NULL,
                     .is_blind = plan->settings.steering == STEERING_SOLUTION,
                     .cells = cells};
  // The error's own dual is made of high modes, however smooth the problem.
  if (!job.is_blind && plan->problem->goal.kind != GOAL_L2_ERROR)
    job.z = dual->z + (size_t)(dual->matrix->basis->n / 2) * space->n_dofs[MODES_ALL];
  team_run_ranges(team, space->mesh->n_patches, MAX(space_grain(space) / 2, 1), measure_range,
                  &job);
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

// An indicator is a product of two errors. This errs on the high side, by 4.
double decay_growth_if_lowered(double decay) {
  return 4 / pow(fmax(decay, LEAST_DECAY), 2);
}

// Each degree's coefficient grows by a factor of 2 more, while the decay stays below 1.
double decay_growth_if_merged(double decay, int degree) {
  return fmax(pow(fmin(1 / decay, 2), 2 * degree + 1), 4);
}
