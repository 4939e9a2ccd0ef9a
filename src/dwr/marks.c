#include "marks.h"

#include "ranking.h"

#include <math.h>

// Indicators below this share of the largest are round-off, and no reason to split.
#define NOISE 1e-11
// Bulk marking takes at least θ times this share of all patches or slabs, lest it stall on a few.
#define BULK_FLOOR 0.1

static double largest(int n, const double *values) {
  double found = 0;
  for (int k = 0; k < n; k++)
    found = MAX(found, values[k]);
  return found;
}

static int count_share(double theta, int n) {
  return (int)floor(theta * n * (1 + 1e-12));
}

// The threshold for θ > 0.
static double find_threshold(Marking marking, double theta, int n, const double *values) {
  if (theta >= 1)
    return 0;
  if (marking == MARKING_CELLS)
    return ranking_threshold_by_count(n, values, MAX(count_share(theta, n), 1));
  return fmin(ranking_threshold_by_sum(n, values, theta),
              ranking_threshold_by_count(n, values, MAX(count_share(theta * BULK_FLOOR, n), 1)));
}

// The values of the items that marking ranks: [direction][item], where an item is a cell or a
// patch. Isotropic refinement has one "direction".
static double *rank_items(const Loop *loop, bool isotropic, int cells_per_item) {
  const CellIndicators *cells = &loop->ranking->cells;
  int n_cells = loop->ranking->n_cells, n_items = n_cells / cells_per_item;
  bool enriched = loop->plan->settings.estimator == ESTIMATOR_ENRICHED;
  double *values = g_new0(double, 2 * (size_t)n_items);
  for (int cell = 0; cell < n_cells; cell++) {
    if (isotropic && !enriched)
      values[cell / cells_per_item] +=
          fabs(cells->eta[0][cell] + cells->eta[1][cell] + cells->eta_mixed[cell]);
    else
      for (int d = 0; d < 2; d++)
        values[(isotropic ? 0 : d * n_items) + cell / cells_per_item] += cells->urgency[d][cell];
  }
  return values;
}

static void mark_splits(const Loop *loop, guint8 *marks) {
  const Settings *settings = &loop->plan->settings;
  bool isotropic = settings->refinement == REFINEMENT_ISOTROPIC;
  bool bulk = settings->marking == MARKING_BULK;
  int per_patch = bulk ? 1 : 4, n = per_patch * loop->plan->mesh->n_patches;
  g_autofree double *values = rank_items(loop, isotropic, 4 / per_patch);
  double noise = settings->theta_h < 1 ? NOISE * largest(2 * n, values) : 0;
  // Bulk marking pools the directions; Algorithm 1 ranks each on its own.
  bool pooled = bulk && !isotropic;
  double threshold =
      find_threshold(settings->marking, settings->theta_h, pooled ? 2 * n : n, values);
  for (int d = 0; d < (isotropic ? 1 : 2); d++) {
    if (d == 1 && !pooled)
      threshold = find_threshold(settings->marking, settings->theta_h, n, values + n);
    for (int item = 0; item < n; item++)
      if (values[d * n + item] >= fmax(threshold, noise))
        marks[item / per_patch] |= isotropic ? MARK_SPLIT : MARK_SPLIT_X << d;
  }
}

// Goals hardly feel over- and undershoots, so these may be given marks of their own.
static void mark_violations(const Loop *loop, guint8 *marks) {
  const Ranking *ranking = loop->ranking;
  int n = 2 * ranking->n_cells;
  const double *bounds = loop->plan->problem->bounds;
  double threshold =
      fmax((1 - loop->plan->settings.theta_bounds) * largest(n, ranking->violation[0]),
           NOISE * (fabs(bounds[0]) + fabs(bounds[1])));
  for (int d = 0; d < 2; d++)
    for (int cell = 0; cell < ranking->n_cells; cell++)
      if (ranking->violation[d][cell] > threshold)
        marks[cell / 4] |= MARK_SPLIT_X << d;
}

static void mark_merges(const Loop *loop, guint8 *marks) {
  const Plan *plan = loop->plan;
  bool isotropic = plan->settings.refinement == REFINEMENT_ISOTROPIC;
  int n = plan->mesh->n_patches, count = count_share(plan->settings.theta_coarsen, n);
  g_autofree double *values = rank_items(loop, isotropic, 4);
  for (int d = 0; count > 0 && d < 2; d++) {
    const double *own = isotropic ? values : values + d * n;
    double threshold = count < n ? ranking_threshold_by_count(n, own, n - count) : INFINITY;
    for (int patch = 0; patch < n; patch++)
      if ((own[patch] < threshold || own[patch] == 0) &&
          plan->mesh->patches[patch].level[d] > plan->problem->refine)
        marks[patch] |= MARK_MERGE_X << d;
  }
}

// Settles the marks such that a patch splits or merges in both directions or in none.
static void settle_isotropic(const Mesh *mesh, guint8 *marks) {
  g_autofree guint8 *before = g_new(guint8, mesh->n_patches);
  do {
    memcpy(before, marks, mesh->n_patches);
    for (int patch = 0; patch < mesh->n_patches; patch++) {
      if (marks[patch] & MARK_SPLIT)
        marks[patch] = MARK_SPLIT;
      else if (marks[patch] != (MARK_MERGE_X | MARK_MERGE_Y))
        marks[patch] = 0;
    }
    mesh_settle_marks(mesh, marks);
  } while (memcmp(before, marks, mesh->n_patches) != 0);
}

static void mark_space(const Loop *loop, Marks *marks) {
  const Settings *settings = &loop->plan->settings;
  const Mesh *mesh = loop->plan->mesh;
  if (settings->refinement == REFINEMENT_UNIFORM) {
    memset(marks->patches, MARK_SPLIT, mesh->n_patches);
  } else {
    if (settings->theta_h > 0)
      mark_splits(loop, marks->patches);
    if (settings->theta_bounds > 0 && loop->ranking->violation[0])
      mark_violations(loop, marks->patches);
    mark_merges(loop, marks->patches);
  }
  if (settings->refinement == REFINEMENT_ANISOTROPIC)
    mesh_settle_marks(mesh, marks->patches);
  else
    settle_isotropic(mesh, marks->patches);
  for (int patch = 0; patch < mesh->n_patches; patch++) {
    for (int d = 0; d < 2; d++)
      marks->n_split[d] += marks->patches[patch] >> d & 1;
    marks->n_merged += marks->patches[patch] > MARK_SPLIT;
  }
}

static void mark_time(const Loop *loop, Marks *marks) {
  const Settings *settings = &loop->plan->settings;
  const TimeGrid *times = loop->plan->times;
  double theta = settings->refinement == REFINEMENT_UNIFORM ? 1 : settings->theta_tau;
  if (theta == 0)
    return;
  g_autofree double *values = g_new(double, times->n_slabs);
  for (int slab = 0; slab < times->n_slabs; slab++)
    values[slab] = fabs(loop->eta_tau[slab]);
  double threshold = find_threshold(settings->marking, theta, times->n_slabs, values);
  int room = TIME_GRID_MAX_SLABS - times->n_slabs;
  for (int slab = 0; slab < times->n_slabs && marks->n_slabs_split < room; slab++) {
    bool counts = values[slab] > 0 || theta >= 1;
    marks->slabs[slab] =
        values[slab] >= threshold && counts && times->levels[slab] < TIME_GRID_MAX_LEVEL;
    marks->n_slabs_split += marks->slabs[slab];
  }
}

// The errors in space and in time that `balance` weighs. The paper's tables follow the signed sums;
// bulk marking is not to be misled by their cancelling.
static void weigh_errors(const Loop *loop, double *in_space, double *in_time) {
  *in_space = fabs(loop->figures.eta_h);
  *in_time = fabs(loop->figures.eta_tau);
  if (loop->plan->settings.marking == MARKING_CELLS)
    return;
  *in_time = 0;
  for (int slab = 0; slab < loop->plan->times->n_slabs; slab++)
    *in_time += fabs(loop->eta_tau[slab]);
  *in_space = loop->figures.eta_absolute - *in_time;
}

Marks *marks_new(const Loop *loop) {
  const Plan *plan = loop->plan;
  const Settings *settings = &plan->settings;
  Marks *marks = g_atomic_rc_box_new0(Marks);
  marks->patches = g_new0(guint8, plan->mesh->n_patches);
  marks->slabs = g_new0(guint8, plan->times->n_slabs);
  bool stationary = equation_is_stationary(plan->problem->equation);
  // Holding one back for the other makes sense only if the other can go on.
  bool uniform = settings->refinement == REFINEMENT_UNIFORM;
  if (!stationary && settings->balance > 0) {
    double in_space, in_time;
    weigh_errors(loop, &in_space, &in_time);
    double omega = fmax(settings->balance, 1);
    marks->time_held = in_space > omega * in_time && (uniform || settings->theta_h > 0);
    marks->space_held = in_time > omega * in_space && (uniform || settings->theta_tau > 0);
  }
  if (!marks->space_held)
    mark_space(loop, marks);
  if (!stationary && !marks->time_held)
    mark_time(loop, marks);
  return marks;
}

static void marks_clear(void *data) {
  Marks *marks = data;
  g_free(marks->patches);
  g_free(marks->slabs);
}

Marks *marks_ref(const Marks *marks) {
  return g_atomic_rc_box_acquire((Marks *)marks);
}

void marks_unref(Marks *marks) {
  if (marks)
    g_atomic_rc_box_release_full(marks, marks_clear);
}

Plan *marks_apply(const Marks *marks, const Loop *loop) {
  const Plan *plan = loop->plan;
  g_autoptr(Mesh) mesh = mesh_refine(plan->mesh, marks->patches);
  g_autoptr(TimeGrid) times = time_grid_refine(plan->times, marks->slabs);
  return plan_new(plan->problem, &plan->settings, mesh, times);
}
