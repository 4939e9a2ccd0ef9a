#include "space-marks.h"

#include "decay.h"
#include "ranking.h"
#include "steering.h"

// Indicators below this share of the largest are round-off, and no reason to split.
#define NOISE 1e-11
// Over- and undershoots down to this share of those that are marked keep a patch from coarsening.
#define NEAR_VIOLATION 0.02

// The cells or the patches of all meshes, one mesh after the other; for each direction in turn.
// Isotropic refinement has one "direction".
typedef struct {
  int n, n_directions, per_patch;
  Candidate *candidates;
} Ranking;

typedef struct {
  const Plan *plan;
  int n_meshes;
  const MeshEvidence *evidence;
  const MeshMarks *meshes; // for their decays
  int n_patches;
  guint8 *marks;       // of the patches of all meshes
  double least_marked; // the rank from which on a patch is refined
} Marker;

// A cut is paid for in every slab of its mesh; one in all slabs costs 1.
static Ranking rank(const Marker *marker, int per_patch) {
  const Settings *settings = &marker->plan->settings;
  bool isotropic = settings->refinement == REFINEMENT_ISOTROPIC;
  // The paper's isotropic indicator, equation (23), is the sum with its signs.
  bool with_signs =
      isotropic && settings->estimator == ESTIMATOR_PAPER && settings->steering == STEERING_GOAL;
  int n = per_patch * marker->n_patches;
  Ranking ranking = {n, isotropic ? 1 : 2, per_patch, g_new0(Candidate, 2 * (size_t)n)};
  Candidate *first = ranking.candidates;
  for (int k = 0; k < marker->n_meshes; k++) {
    const IndicatorSum *sum = &marker->evidence[k].indicators;
    for (int cell = 0; cell < sum->slabs.mesh->n_cells; cell++) {
      for (int d = 0; d < 2; d++) {
        Candidate *item = first + (isotropic ? 0 : d * n) + cell / (4 / per_patch);
        item->cost = (double)sum->slabs.n_slabs / marker->plan->times->n_slabs;
        item->indicator += with_signs ? fabs(cell_indicator_total(&sum->cells[cell])) / 2 +
                                            sum->cells[cell].unresolved[d]
                                      : steering_in_space(settings, sum, cell, d);
      }
    }
    first += per_patch * sum->slabs.mesh->n_patches;
  }
  return ranking;
}

static void mark_splits(Marker *marker) {
  const Settings *settings = &marker->plan->settings;
  bool bulk = settings->marking == MARKING_BULK;
  Ranking ranking = rank(marker, bulk ? 1 : 4);
  int n = ranking.n, n_all = n * ranking.n_directions;
  double noise = 0;
  for (int k = 0; settings->theta_h < 1 && k < n_all; k++)
    noise = MAX(noise, NOISE * candidate_rank(ranking.candidates[k]));
  // Bulk marking pools the directions; Algorithm 1 ranks each on its own.
  for (int first = 0, count = bulk ? n_all : n; first < n_all; first += count) {
    double threshold =
        fmax(noise, ranking_threshold(count, ranking.candidates + first, bulk, settings->theta_h));
    marker->least_marked = fmin(marker->least_marked, threshold * ranking.per_patch);
    for (int k = first; k < first + count; k++)
      if (candidate_rank(ranking.candidates[k]) >= threshold)
        marker->marks[k % n / ranking.per_patch] |=
            ranking.n_directions == 1 ? MARK_SPLIT : MARK_SPLIT_X << k / n;
  }
  g_free(ranking.candidates);
}

// Goals hardly feel over- and undershoots, so these may be given marks of their own.
// Coarsening by the goal would undo those.
static void mark_violations(const Marker *marker) {
  const MeshEvidence *first = marker->evidence, *end = first + marker->n_meshes;
  double largest = 0;
  for (const MeshEvidence *own = first; own < end; own++)
    for (int k = 0; k < 2 * own->indicators.slabs.mesh->n_cells; k++)
      largest = MAX(largest, own->violations[k / 2][k % 2]);
  const double *bounds = marker->plan->problem->bounds;
  double threshold = fmax((1 - marker->plan->settings.theta_bounds) * largest,
                          NOISE * (fabs(bounds[0]) + fabs(bounds[1])));
  bool isotropic = marker->plan->settings.refinement == REFINEMENT_ISOTROPIC;
  guint8 *marks = marker->marks;
  for (const MeshEvidence *own = first; own < end; own++) {
    for (int cell = 0; cell < own->indicators.slabs.mesh->n_cells; cell++)
      for (int d = 0; d < 2; d++) {
        if (own->violations[cell][d] > threshold)
          marks[cell / 4] |= isotropic ? MARK_SPLIT : MARK_SPLIT_X << d;
        if (own->violations[cell][d] > NEAR_VIOLATION * threshold)
          marks[cell / 4] &= ~((MARK_MERGE_X | MARK_LOWER_X) << d);
      }
    marks += own->indicators.slabs.mesh->n_patches;
  }
}

// The ways to coarsen a patch in direction d. At a high degree one step may multiply its error by
// thousands, and the next loop would only take that step back.
static guint8 find_coarsenings(const Marker *marker, const MeshMarks *mesh, int patch, int d,
                               double rank) {
  const Patch *own = &mesh->slabs.mesh->patches[patch];
  bool may_merge = own->level[d] > marker->plan->problem->refine, may_lower = false;
  if (mesh->decays) {
    double decay = mesh->decays[patch][d];
    may_merge &= rank * decay_growth_if_merged(decay, own->degree[d]) < marker->least_marked;
    may_lower = own->degree[d] > marker->plan->settings.degree &&
                rank * decay_growth_if_lowered(decay) < marker->least_marked;
  }
  return ((may_merge ? MARK_MERGE_X : 0) | (may_lower ? MARK_LOWER_X : 0)) << d;
}

static void mark_coarsening(const Marker *marker) {
  const Plan *plan = marker->plan;
  Ranking ranking = rank(marker, 1);
  double all = ranking_share_of_cost(ranking.n, ranking.candidates, 1);
  double merged =
      ranking_share_of_cost(ranking.n, ranking.candidates, plan->settings.theta_coarsen);
  for (int d = 0; merged > 0 && d < 2; d++) {
    const Candidate *own = ranking.candidates + d % ranking.n_directions * ranking.n;
    double threshold =
        merged < all ? ranking_threshold_by_cost(ranking.n, own, all - merged) : INFINITY;
    guint8 *mark = marker->marks;
    for (const MeshMarks *mesh = marker->meshes; mesh < marker->meshes + marker->n_meshes; mesh++)
      for (int patch = 0; patch < mesh->slabs.mesh->n_patches; patch++, own++, mark++)
        if (candidate_rank(*own) < threshold || own->indicator == 0)
          *mark |= find_coarsenings(marker, mesh, patch, d, candidate_rank(*own));
  }
  g_free(ranking.candidates);
}

// Where the solution is smooth, a higher degree takes the place of a cut.
static void prefer_degrees(const Settings *settings, const MeshMarks *marks, guint8 *wishes) {
  const Mesh *mesh = marks->slabs.mesh;
  for (int patch = 0; patch < mesh->n_patches; patch++) {
    const Patch *own = &mesh->patches[patch];
    for (int d = 0; d < 2; d++) {
      bool is_smooth = marks->decays[patch][d] < SMOOTH_DECAY || own->level[d] == MESH_MAX_LEVEL;
      if (wishes[patch] & MARK_SPLIT_X << d && is_smooth && own->degree[d] < settings->max_degree)
        wishes[patch] ^= (MARK_SPLIT_X | MARK_RAISE_X) << d;
    }
  }
}

// Settles the marks such that a patch does the same in both directions.
static void settle_isotropic(const Mesh *mesh, guint8 *marks) {
  g_autofree guint8 *before = g_new(guint8, mesh->n_patches);
  do {
    memcpy(before, marks, mesh->n_patches);
    for (int patch = 0; patch < mesh->n_patches; patch++) {
      guint8 both = marks[patch] & marks[patch] >> 1 & (MARK_MERGE_X | MARK_RAISE_X | MARK_LOWER_X);
      marks[patch] = marks[patch] & MARK_SPLIT ? MARK_SPLIT : both | both << 1;
    }
    mesh_settle_marks(mesh, marks);
  } while (memcmp(before, marks, mesh->n_patches) != 0);
}

static void settle(Refinement refinement, const guint8 *wishes, MeshMarks *marks) {
  const Mesh *mesh = marks->slabs.mesh;
  memcpy(marks->patches, wishes, mesh->n_patches);
  if (refinement == REFINEMENT_ANISOTROPIC)
    mesh_settle_marks(mesh, marks->patches);
  else
    settle_isotropic(mesh, marks->patches);
  for (int patch = 0; patch < mesh->n_patches; patch++) {
    // An isotropic wish is one for both directions.
    bool both = refinement != REFINEMENT_ANISOTROPIC && wishes[patch] & MARK_SPLIT;
    marks->forced[patch] =
        marks->patches[patch] & MARK_SPLIT & ~(both ? MARK_SPLIT : wishes[patch]);
    // A cut that is forced does the work of a raise.
    for (int d = 0; d < 2; d++)
      if (marks->forced[patch] & MARK_SPLIT_X << d)
        marks->patches[patch] &= ~(MARK_RAISE_X << d);
  }
}

void space_marks_choose(const Plan *plan, int n, const MeshEvidence *evidence, MeshMarks *marks) {
  const Settings *settings = &plan->settings;
  int n_patches = 0;
  for (int k = 0; k < n; k++)
    n_patches += marks[k].slabs.mesh->n_patches;
  g_autofree guint8 *wishes = g_new0(guint8, n_patches + 1);
  Marker marker = {.plan = plan,
                   .n_meshes = n,
                   .evidence = evidence,
                   .meshes = marks,
                   .n_patches = n_patches,
                   .marks = wishes,
                   .least_marked = INFINITY};
  if (settings->refinement == REFINEMENT_UNIFORM) {
    memset(wishes, MARK_SPLIT, n_patches);
  } else {
    if (settings->theta_h > 0)
      mark_splits(&marker);
    if (settings->theta_coarsen > 0)
      mark_coarsening(&marker);
    if (settings->theta_bounds > 0 && evidence->violations)
      mark_violations(&marker);
  }
  for (int k = 0, first = 0; k < n; first += marks[k++].slabs.mesh->n_patches) {
    if (marks[k].decays && settings->refinement != REFINEMENT_UNIFORM)
      prefer_degrees(settings, &marks[k], wishes + first);
    settle(settings->refinement, wishes + first, &marks[k]);
  }
}
