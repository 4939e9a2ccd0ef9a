#include "comparison-state.h"

// Loops match well if the largest has at most this many times the unknowns of the smallest.
static const double GOOD_MATCH = 1.5;

static ComparedRun *get_run(const ComparisonState *state, int number) {
  return state->runs->pdata[number - 1];
}

ComparisonState *comparison_state_new(const SavedComparison *saved) {
  ComparisonState *state = g_new(ComparisonState, 1);
  *state = (ComparisonState){
      .runs = g_ptr_array_new_with_free_func((GDestroyNotify)compared_run_unref),
      .saved_shown = -1,
  };
  if (!saved)
    return state;
  for (guint r = 0; r < saved->runs->len; r++) {
    const SavedRun *stored = &g_array_index(saved->runs, SavedRun, r);
    ComparedRun *run = compared_run_new();
    run->pin = stored->pin;
    run->swept = stored->swept;
    for (guint i = 0; i < stored->plans->len; i++)
      compared_run_append(run, stored->plans->pdata[i], NULL);
    comparison_state_add(state, run);
  }
  state->arrangement = saved->arrangement;
  state->saved_shown = saved->shown;
  state->probes = saved->probes;
  return state;
}

ComparisonState *comparison_state_copy(const ComparisonState *state) {
  ComparisonState *copy = comparison_state_new(NULL);
  for (guint r = 0; r < state->runs->len; r++)
    g_ptr_array_add(copy->runs, compared_run_ref(state->runs->pdata[r]));
  copy->arrangement = state->arrangement;
  copy->saved_shown = state->saved_shown;
  copy->probes = state->probes;
  return copy;
}

void comparison_state_free(ComparisonState *state) {
  if (state)
    g_ptr_array_unref(state->runs);
  g_free(state);
}

static bool has_colour(const ComparisonState *state, int colour) {
  for (int number = 1; number <= (int)state->runs->len; number++)
    if (get_run(state, number)->colour == colour)
      return true;
  return false;
}

void comparison_state_add(ComparisonState *state, ComparedRun *run) {
  run->colour = 0;
  while (has_colour(state, run->colour))
    run->colour++;
  g_ptr_array_add(state->runs, run);
}

void comparison_state_remove(ComparisonState *state, int number) {
  g_ptr_array_remove_index(state->runs, number - 1);
  const Arrangement *before = &state->arrangement;
  Arrangement after = {.layout = before->layout};
  after.layout.n_panes = 0;
  for (int pane = 0; pane < before->layout.n_panes; pane++) {
    if (before->runs[pane] == number)
      continue;
    int place = after.layout.n_panes++;
    after.runs[place] = before->runs[pane] - (before->runs[pane] > number);
    g_strlcpy(after.layout.views[place], before->layout.views[pane], VIEW_NAME_SIZE);
  }
  if (before->lead_run != number) {
    after.lead_run = before->lead_run - (before->lead_run > number);
    after.lead_index = before->lead_index;
  }
  state->arrangement = arrangement_is_side_by_side(&after) ? after : (Arrangement){0};
}

void comparison_state_follow_shown(ComparisonState *state) {
  state->arrangement.lead_run = state->arrangement.lead_index = 0;
  state->saved_shown = -1;
}

int comparison_state_find_pane(const ComparisonState *state, int number) {
  for (int pane = 0; pane < state->arrangement.layout.n_panes; pane++)
    if (state->arrangement.runs[pane] == number)
      return pane;
  return -1;
}

ComparedRun *comparison_state_get_pane_run(const ComparisonState *state, int pane) {
  int number = state->arrangement.runs[pane];
  return number > 0 ? get_run(state, number) : NULL;
}

// The ratio of the most to the fewest unknowns among the panes' loops nearest to these.
static double find_spread(const ComparisonState *state, gint64 unknowns) {
  gint64 least = unknowns, most = unknowns;
  for (int pane = 0; pane < COMPARISON_MAX_PANES; pane++) {
    const ComparedRun *run = comparison_state_get_pane_run(state, pane);
    if (!run || run->plans->len == 0)
      continue;
    gint64 own = compared_run_count_unknowns(run, compared_run_find_nearest(run, unknowns));
    least = MIN(least, own);
    most = MAX(most, own);
  }
  return cost_ratio(least, most);
}

// First loops are passed over: they match, but have one and the same mesh.
static Arrangement settle_lead(const ComparisonState *state) {
  Arrangement settled = state->arrangement;
  if (settled.lead_run != LEAD_BEST_MATCH)
    return settled;
  settled.lead_run = 0;
  double best_spread = INFINITY;
  gint64 best_unknowns = 0;
  for (int pane = 0; pane < COMPARISON_MAX_PANES; pane++) {
    const ComparedRun *run = comparison_state_get_pane_run(state, pane);
    for (int i = 1; run && i < (int)run->plans->len; i++) {
      gint64 unknowns = compared_run_count_unknowns(run, i);
      double spread = fmax(find_spread(state, unknowns), GOOD_MATCH);
      if (spread < best_spread || (spread == best_spread && unknowns > best_unknowns)) {
        best_spread = spread;
        best_unknowns = unknowns;
        settled.lead_run = settled.runs[pane];
        settled.lead_index = i;
      }
    }
  }
  return settled;
}

gint64 comparison_state_count_lead(const ComparisonState *state, const Loop *shown) {
  Arrangement settled = settle_lead(state);
  return settled.lead_run > 0
             ? compared_run_count_unknowns(get_run(state, settled.lead_run), settled.lead_index)
             : shown->measures.n_total;
}

int comparison_state_find_loop(const ComparisonState *state, int pane, const Loop *shown) {
  if (state->arrangement.runs[pane] == state->arrangement.lead_run)
    return state->arrangement.lead_index;
  return compared_run_find_nearest(comparison_state_get_pane_run(state, pane),
                                   comparison_state_count_lead(state, shown));
}

SavedComparison *comparison_state_save(const ComparisonState *state, int shown) {
  g_autoptr(ComparisonState) begun = comparison_state_copy(state);
  for (int number = (int)begun->runs->len; number >= 1; number--)
    if (get_run(begun, number)->plans->len == 0)
      comparison_state_remove(begun, number);
  SavedComparison *saved = saved_comparison_new();
  for (int number = 1; number <= (int)begun->runs->len; number++) {
    const ComparedRun *run = get_run(begun, number);
    SavedRun stored = {.plans = g_ptr_array_new_with_free_func((GDestroyNotify)plan_unref),
                       .pin = run->pin,
                       .swept = run->swept};
    for (guint i = 0; i < run->plans->len; i++)
      g_ptr_array_add(stored.plans, plan_ref(run->plans->pdata[i]));
    g_array_append_val(saved->runs, stored);
  }
  saved->probes = state->probes;
  saved->arrangement = settle_lead(begun);
  if (arrangement_is_side_by_side(&saved->arrangement))
    saved->shown = state->saved_shown >= 0 ? state->saved_shown : shown;
  return saved;
}

bool probes_equal(const Probes *a, const Probes *b) {
  for (int i = 0; i < MIN(a->n, b->n); i++)
    if (a->at[i].x != b->at[i].x || a->at[i].y != b->at[i].y)
      return false;
  return a->n == b->n;
}

bool comparison_state_is_saved(const ComparisonState *state, const SavedComparison *saved) {
  if (state->runs->len != (saved ? saved->runs->len : 0) ||
      !probes_equal(&state->probes, saved ? &saved->probes : &(Probes){0}))
    return false;
  for (guint r = 0; saved && r < saved->runs->len; r++) {
    const ComparedRun *run = state->runs->pdata[r];
    const SavedRun *stored = &g_array_index(saved->runs, SavedRun, r);
    if (run->pin != stored->pin || run->plans->len != stored->plans->len ||
        compared_run_last_plan(run) != stored->plans->pdata[stored->plans->len - 1])
      return false;
  }
  return true;
}
