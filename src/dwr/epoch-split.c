// Two questions decide. Does the solution move where its errors are made? A layer that stands still
// keeps one mesh, even if the dual travels along it: each change of mesh would start a small
// transient. And if so, which grouping of the slabs promises the least work a few loops from now?
#include "epoch-split.h"

#include "steering.h"

#include <math.h>

// The least share of the roughness that must come and go. Layers that stand show up to 0.08.
#define LEAST_MOVEMENT 0.15
// The work is forecast for indicators so many times below today's mean.
#define LOOK_AHEAD 100
// What a mesh costs beyond its slabs, in today's slabs, which will be halved several times. Unless
// the equation is autonomous each slab is factored anew anyway.
#define COST_OF_MESH 0.2
#define COST_OF_MESH_IF_VARYING 0.05

static double patch_indicator(const Settings *settings, const IndicatorSum *sum, int patch) {
  double size = 0;
  for (int cell = 4 * patch; cell < 4 * patch + 4; cell++)
    size += steering_in_space(settings, sum, cell, 0) + steering_in_space(settings, sum, cell, 1);
  return size;
}

// The root mean square over the slabs' time.
static double patch_roughness(const TimeGrid *times, const IndicatorSum *sum, int patch) {
  double squares = 0;
  for (int cell = 4 * patch; cell < 4 * patch + 4; cell++)
    squares += sum->cells[cell].roughness[0] + sum->cells[cell].roughness[1];
  const double *nodes = times->nodes + sum->slabs.first_slab;
  return sqrt(squares / (nodes[sum->slabs.n_slabs] - nodes[0]));
}

// From 0 to 1: by how much u_h is rougher, where and when the indicators are, than it is there on
// average. Growth of the whole solution does not count.
static double measure_movement(const Plan *plan, const EpochIndicators *epoch) {
  const TimeGrid *times = plan->times;
  int n_patches = epoch->whole.slabs.mesh->n_patches;
  g_autofree double *weights = g_new0(double, n_patches);
  g_autofree double *ratios = g_new0(double, n_patches);
  double total = 0, moved = 0;
  for (int k = 0; k < epoch->n_parts * n_patches; k++) {
    double indicator =
        patch_indicator(&plan->settings, &epoch->parts[k / n_patches], k % n_patches);
    weights[k % n_patches] += indicator;
    total += indicator;
  }
  for (const IndicatorSum *part = epoch->parts; part < epoch->parts + epoch->n_parts; part++) {
    double growth = 0;
    for (int patch = 0; patch < n_patches; patch++) {
      double mean = patch_roughness(times, &epoch->whole, patch);
      ratios[patch] = mean > 0 ? patch_roughness(times, part, patch) / mean : 0;
      growth += weights[patch] / total * ratios[patch];
    }
    for (int patch = 0; patch < n_patches; patch++)
      if (ratios[patch] > growth)
        moved += patch_indicator(&plan->settings, part, patch) * (1 - growth / ratios[patch]);
  }
  return total > 0 ? moved / total : 0;
}

typedef struct {
  const Settings *settings;
  double level;    // of a patch's indicator per slab, down to which it is refined
  double exponent; // a patch that is r times above that becomes r^exponent patches
  double cost_of_mesh;
} WorkModel;

static double forecast_work(const WorkModel *model, const IndicatorSum *sum) {
  double n_patches = 0;
  for (int patch = 0; patch < sum->slabs.mesh->n_patches; patch++) {
    double excess =
        patch_indicator(model->settings, sum, patch) / (model->level * sum->slabs.n_slabs);
    n_patches += excess > 1 ? pow(excess, model->exponent) : 1;
  }
  return n_patches * (sum->slabs.n_slabs + model->cost_of_mesh);
}

// By dynamic programming: starts[k] is where the last group starts in the best grouping of the
// parts 0 … k.
static void find_best_grouping(const WorkModel *model, const EpochIndicators *epoch, int *starts) {
  double least[MAX_EPOCH_PARTS + 1] = {0};
  const Mesh *mesh = epoch->whole.slabs.mesh;
  g_autofree CellIndicator *cells = g_new(CellIndicator, mesh->n_cells);
  for (int last = 0; last < epoch->n_parts; last++) {
    IndicatorSum group = {.slabs = {.mesh = (Mesh *)mesh}, .cells = cells};
    memset(cells, 0, mesh->n_cells * sizeof *cells);
    least[last + 1] = INFINITY;
    starts[last] = 0;
    for (int first = last; first >= 0; first--) {
      indicator_sum_join(&group, &epoch->parts[first]);
      double work = least[first] + forecast_work(model, &group);
      if (work <= least[last + 1]) {
        least[last + 1] = work;
        starts[last] = first;
      }
    }
  }
}

static void propose_split(const Plan *plan, const WorkModel *model, EpochIndicators *epoch) {
  int starts[MAX_EPOCH_PARTS] = {0};
  if (measure_movement(plan, epoch) > LEAST_MOVEMENT)
    find_best_grouping(model, epoch, starts);
  bool stays_whole = starts[epoch->n_parts - 1] == 0;
  for (int last = epoch->n_parts - 1; last >= 0; last = starts[last] - 1) {
    for (int k = starts[last] + !stays_whole; k <= last; k++) {
      if (!stays_whole)
        indicator_sum_join(&epoch->parts[starts[last]], &epoch->parts[k]);
      g_clear_pointer(&epoch->parts[k].cells, g_free);
    }
  }
  int n_left = 0;
  for (int k = 0; k < epoch->n_parts; k++)
    if (epoch->parts[k].cells)
      epoch->parts[n_left++] = epoch->parts[k];
  epoch->n_parts = n_left;
}

void epochs_propose_splits(const Plan *plan, Indicators *indicators) {
  double sum = 0, n_items = 0;
  for (int k = 0; k < plan->n_epochs; k++) {
    const Epoch *epoch = &plan->epochs[k];
    for (int patch = 0; patch < epoch->mesh->n_patches; patch++)
      sum += patch_indicator(&plan->settings, &indicators->epochs[k].whole, patch);
    n_items += (double)epoch->mesh->n_patches * epoch->n_slabs;
  }
  WorkModel model = {.settings = &plan->settings,
                     .level = sum / n_items / LOOK_AHEAD,
                     // The goal's error falls like h^2p, in the plane; p is the start degree.
                     .exponent = 1.0 / (plan->settings.degree + 1),
                     .cost_of_mesh = equation_is_autonomous(plan->problem->equation)
                                         ? COST_OF_MESH
                                         : COST_OF_MESH_IF_VARYING};
  for (int k = 0; k < plan->n_epochs; k++)
    if (indicators->epochs[k].n_parts > 0)
      propose_split(plan, &model, &indicators->epochs[k]);
}
