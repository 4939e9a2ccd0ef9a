#include "marks.h"

#include "decay.h"
#include "ranking.h"
#include "space-marks.h"
#include "steering.h"

static void mark_time(const Loop *loop, Marks *marks) {
  const Settings *settings = &loop->plan->settings;
  const TimeGrid *times = loop->plan->times;
  double theta = settings->refinement == REFINEMENT_UNIFORM ? 1 : settings->theta_tau;
  if (theta == 0)
    return;
  g_autofree Candidate *slabs = g_new(Candidate, times->n_slabs);
  for (int slab = 0; slab < times->n_slabs; slab++)
    slabs[slab] =
        (Candidate){.indicator = steering_in_time(settings, loop->indicators, slab), .cost = 1};
  double threshold =
      ranking_threshold(times->n_slabs, slabs, settings->marking == MARKING_BULK, theta);
  int room = TIME_GRID_MAX_SLABS - times->n_slabs;
  for (int slab = 0; slab < times->n_slabs && marks->n_slabs_split < room; slab++) {
    bool counts = slabs[slab].indicator > 0 || theta >= 1;
    marks->slabs[slab] = candidate_rank(slabs[slab]) >= threshold && counts &&
                         times->levels[slab] < TIME_GRID_MAX_LEVEL;
    marks->n_slabs_split += marks->slabs[slab];
  }
}

// The errors in space and in time that `balance` weighs. The paper's tables follow the signed sums.
// Bulk marking is not to be misled by their cancelling, and adds what sums of random signs would
// give; the sum of the sizes would overrate space, where indicators cancel far more.
static void weigh_errors(const Loop *loop, double *in_space, double *in_time) {
  *in_space = fabs(loop->measures.eta_h) + loop->measures.unresolved_h;
  *in_time = fabs(loop->measures.eta_tau) + loop->measures.unresolved_tau;
  if (loop->plan->settings.marking == MARKING_CELLS)
    return;
  const Indicators *indicators = loop->indicators;
  double space_squares = 0, time_squares = 0;
  for (int k = 0; k < indicators->n_epochs; k++) {
    const IndicatorSum *sum = &indicators->epochs[k].whole;
    for (int cell = 0; cell < sum->slabs.mesh->n_cells; cell++)
      space_squares += pow(cell_indicator_total(&sum->cells[cell]), 2);
  }
  for (int slab = 0; slab < indicators->n_slabs; slab++)
    time_squares += pow(indicators->eta_tau[slab], 2);
  *in_space += sqrt(space_squares);
  *in_time += sqrt(time_squares);
}

// The same where the solution steers: L² norms.
static void weigh_roughness(const Loop *loop, double *in_space, double *in_time) {
  const Settings *settings = &loop->plan->settings;
  const Indicators *indicators = loop->indicators;
  double space_squares = 0, time_squares = 0;
  for (int k = 0; k < indicators->n_epochs; k++) {
    const IndicatorSum *sum = &indicators->epochs[k].whole;
    for (int item = 0; item < 2 * sum->slabs.mesh->n_cells; item++)
      space_squares += steering_in_space(settings, sum, item / 2, item % 2);
  }
  for (int slab = 0; slab < indicators->n_slabs; slab++)
    time_squares += steering_in_time(settings, indicators, slab);
  *in_space = sqrt(space_squares);
  *in_time = sqrt(time_squares);
}

static void hold_back(const Loop *loop, Marks *marks) {
  const Settings *settings = &loop->plan->settings;
  double in_space, in_time, omega = fmax(settings->balance, 1);
  if (settings->steering == STEERING_GOAL)
    weigh_errors(loop, &in_space, &in_time);
  else
    weigh_roughness(loop, &in_space, &in_time);
  // Holding one back for the other makes sense only if the other can go on.
  bool uniform = settings->refinement == REFINEMENT_UNIFORM;
  marks->time_held = in_space > omega * in_time && (uniform || settings->theta_h > 0);
  marks->space_held = in_time > omega * in_space && (uniform || settings->theta_tau > 0);
}

// The meshes of the next loop: the epochs, or their parts.
static GArray *list_evidence(const Loop *loop, bool may_split) {
  GArray *evidence = g_array_new(false, false, sizeof(MeshEvidence));
  for (int k = 0, n_meshes = loop->plan->n_epochs; k < loop->plan->n_epochs; k++) {
    const EpochIndicators *epoch = &loop->indicators->epochs[k];
    bool splits = may_split && epoch->n_parts > 0 && n_meshes + epoch->n_parts - 1 <= MAX_MESHES;
    for (int part = 0; part < (splits ? epoch->n_parts : 1); part++) {
      MeshEvidence own = {splits ? epoch->parts[part] : epoch->whole, epoch->violations};
      g_array_append_val(evidence, own);
      n_meshes += part > 0;
    }
  }
  return evidence;
}

static void count_marks(const MeshMarks *marks, MarkCounts *counts) {
  for (int patch = 0; patch < marks->slabs.mesh->n_patches; patch++) {
    guint8 mark = marks->patches[patch];
    for (int d = 0; d < 2; d++) {
      counts->n_split[d] += (mark & MARK_SPLIT_X << d) != 0;
      counts->n_forced[d] += (marks->forced[patch] & MARK_SPLIT_X << d) != 0;
      counts->n_raised[d] += (mark & MARK_RAISE_X << d) != 0;
    }
    counts->n_merged += (mark & MARK_MERGE) != 0;
    counts->n_lowered += (mark & MARK_LOWER) != 0;
  }
}

static void mark_space(const Loop *loop, Marks *marks) {
  const Settings *settings = &loop->plan->settings;
  bool is_due = !marks->space_held && !marks->on_noise;
  bool adapts = is_due && settings->refinement != REFINEMENT_UNIFORM &&
                settings->theta_h + settings->theta_coarsen > 0;
  g_autoptr(GArray) evidence = list_evidence(loop, adapts);
  marks->n_meshes = (int)evidence->len;
  marks->meshes = g_new(MeshMarks, marks->n_meshes);
  for (int k = 0; k < marks->n_meshes; k++) {
    const IndicatorSum *indicators = &g_array_index(evidence, MeshEvidence, k).indicators;
    Epoch slabs = indicators->slabs;
    mesh_ref(slabs.mesh);
    marks->meshes[k] = (MeshMarks){.slabs = slabs,
                                   .patches = g_new0(guint8, slabs.mesh->n_patches),
                                   .forced = g_new0(guint8, slabs.mesh->n_patches)};
    if (settings_adapt_degrees(settings)) {
      marks->meshes[k].decays = g_malloc_n(slabs.mesh->n_patches, sizeof *marks->meshes[k].decays);
      decay_of_patches(indicators, settings->refinement == REFINEMENT_ISOTROPIC,
                       marks->meshes[k].decays);
    }
  }
  if (is_due)
    space_marks_choose(loop->plan, marks->n_meshes, (MeshEvidence *)evidence->data, marks->meshes);
  for (MeshMarks *own = marks->meshes; own < marks->meshes + marks->n_meshes; own++) {
    count_marks(own, &own->counts);
    count_marks(own, &marks->counts);
  }
}

Marks *marks_new(const Loop *loop) {
  const Plan *plan = loop->plan;
  Marks *marks = g_atomic_rc_box_new0(Marks);
  marks->slabs = g_new0(guint8, plan->times->n_slabs);
  bool stationary = equation_is_stationary(plan->problem->equation);
  // To refine on round-off would only add to it. Whoever marks everything does not ask the
  // indicators.
  marks->on_noise = loop_is_noise(loop) && plan->settings.steering == STEERING_GOAL &&
                    plan->settings.refinement != REFINEMENT_UNIFORM && plan->settings.theta_h < 1 &&
                    plan->settings.theta_tau < 1;
  if (!stationary && plan->settings.balance > 0 && !marks->on_noise)
    hold_back(loop, marks);
  mark_space(loop, marks);
  if (!stationary && !marks->time_held && !marks->on_noise)
    mark_time(loop, marks);
  return marks;
}

static void marks_clear(void *data) {
  Marks *marks = data;
  for (int k = 0; k < marks->n_meshes; k++) {
    mesh_unref(marks->meshes[k].slabs.mesh);
    g_free(marks->meshes[k].patches);
    g_free(marks->meshes[k].forced);
    g_free(marks->meshes[k].decays);
  }
  g_free(marks->meshes);
  g_free(marks->slabs);
}

Marks *marks_ref(const Marks *marks) {
  return g_atomic_rc_box_acquire((Marks *)marks);
}

void marks_unref(Marks *marks) {
  if (marks)
    g_atomic_rc_box_release_full(marks, marks_clear);
}

const MeshMarks *marks_at(const Marks *marks, const Plan *plan, double t) {
  const MeshMarks *found = marks->meshes;
  for (int slab = plan_find_slab(plan, t); slab > epoch_last_slab(&found->slabs);)
    found++;
  return found;
}

// A halved slab stays in its epoch.
Plan *marks_apply(const Marks *marks, const Loop *loop) {
  const Plan *plan = loop->plan;
  g_autoptr(TimeGrid) times = time_grid_refine(plan->times, marks->slabs);
  g_autofree Epoch *epochs = g_new0(Epoch, marks->n_meshes);
  for (int k = 0, first = 0; k < marks->n_meshes; first += epochs[k++].n_slabs) {
    const MeshMarks *own = &marks->meshes[k];
    epochs[k] = (Epoch){.mesh = mesh_refine(own->slabs.mesh, own->patches), .first_slab = first};
    for (int slab = own->slabs.first_slab; slab <= epoch_last_slab(&own->slabs); slab++)
      epochs[k].n_slabs += 1 + marks->slabs[slab];
  }
  Plan *next = plan_new_regrouped(plan->problem, &plan->settings, times, marks->n_meshes, epochs);
  for (int k = 0; k < marks->n_meshes; k++)
    mesh_unref(epochs[k].mesh);
  return next;
}
