// Turns what the user asks for into changes of the comparison's state.
#include "comparison-private.h"

#include "input-file.h"
#include "numbers.h"

#include <glib/gi18n-lib.h>

// A run of a sweep grows for so long, or for as long as the present run took.
static const double SECONDS_PER_RUN = 3;

static const char MESH_VIEW[] = "mesh", DEGREE_VIEW[] = "degree";

static ComparedRun *get_run(const ComparisonState *state, int number) {
  return state->runs->pdata[number - 1];
}

static int count_runs(const ComparisonState *state, bool pinned) {
  int count = 0;
  for (int number = 1; number <= (int)state->runs->len; number++)
    count += (get_run(state, number)->pin > 0) == pinned;
  return count;
}

// Makes what follows a step of Undo by itself, even in the midst of the session's work.
static void begin_change(AniComparison *self) {
  AniSession *session = self->session;
  session->checkpoint_due = true;
  session_begin_change(session);
  session->checkpoint_due = session->edit.plan || session->target > 0;
  session->last_change = 0;
  session->just_commanded = true;
}

static bool check_room(int n_runs, GError **error) {
  return n_runs <= COMPARISON_MAX_RUNS ||
         input_fail(error, _("At most %d runs can be compared; remove some first"),
                    COMPARISON_MAX_RUNS);
}

bool ani_comparison_pin(AniComparison *self, GError **error) {
  ComparisonState *state = comparison_state(self);
  if (!check_room((int)state->runs->len + 1, error))
    return false;
  ComparedRun *run = compared_run_new();
  run->pin = 1;
  for (int number = 1; number <= (int)state->runs->len; number++)
    run->pin = MAX(run->pin, MIN(get_run(state, number)->pin, G_MAXINT - 1) + 1);
  int n_loops;
  Loop *const *loops = ani_session_get_loops(self->session, &n_loops);
  for (int i = 0; i < n_loops; i++)
    compared_run_append(run, loops[i]->plan, loops[i]);
  begin_change(self);
  comparison_state_add(state, run);
  comparison_update(self);
  return true;
}

// It has the view of the first pane, and so will any that follow.
static void add_pane(Arrangement *arrangement, int run) {
  PaneLayout *layout = &arrangement->layout;
  int pane = layout->n_panes++;
  for (int later = MAX(pane, 1); later < COMPARISON_MAX_PANES; later++)
    g_strlcpy(layout->views[later], layout->views[0], VIEW_NAME_SIZE);
  arrangement->runs[pane] = run;
}

// With no panes yet.
static Arrangement start_arrangement(AniComparison *self) {
  Arrangement arrangement = {.layout = *ani_comparison_get_layout(self)};
  arrangement.layout.n_panes = 0;
  return arrangement;
}

static Arrangement arrange_sweep(AniComparison *self, const ComparisonState *state) {
  Arrangement arrangement = start_arrangement(self);
  const SettingInfo *swept = get_run(state, (int)state->runs->len)->swept;
  static const char *const seen_in_fields[] = {"degree", "time-degree",   "slabs",
                                               "delta0", "stabilization", NULL};
  static const char *const seen_in_degrees[] = {"degrees", "max-degree", NULL};
  if (swept && !g_strv_contains(seen_in_fields, swept->key))
    strncpy(arrangement.layout.views[0],
            g_strv_contains(seen_in_degrees, swept->key) ? DEGREE_VIEW : MESH_VIEW, VIEW_NAME_SIZE);
  if (count_runs(state, false) == 1)
    add_pane(&arrangement, 0);
  else if (ani_session_get_shown_index(self->session) <= 0 ||
           session_history_is_leaving(self->session))
    arrangement.lead_run = LEAD_BEST_MATCH;
  for (int number = 1; number <= (int)state->runs->len; number++)
    if (!get_run(state, number)->pin && arrangement.layout.n_panes < COMPARISON_MAX_PANES)
      add_pane(&arrangement, number);
  // The present run goes on from here, and the panes follow it.
  if (ani_session_is_running(self->session))
    arrangement.lead_run = 0;
  return arrangement;
}

// The present run and the newest pins.
static Arrangement arrange_pins(AniComparison *self, const ComparisonState *state) {
  Arrangement arrangement = start_arrangement(self);
  add_pane(&arrangement, 0);
  int n_left = count_runs(state, true);
  for (int number = 1; number <= (int)state->runs->len; number++)
    if (get_run(state, number)->pin && n_left-- < COMPARISON_MAX_PANES)
      add_pane(&arrangement, number);
  return arrangement;
}

static ComparedRun *new_swept_run(AniSession *session, const SettingInfo *swept, double value) {
  ComparedRun *run = compared_run_new();
  Settings settings = *ani_session_get_settings(session);
  int n_loops;
  Loop *const *loops = ani_session_get_loops(session, &n_loops);
  for (int i = 0; i < n_loops; i++)
    run->seconds += loops[i]->measures.seconds;
  run->seconds = fmax(run->seconds, SECONDS_PER_RUN);
  // Whoever sweeps a limit wants to see each run get there.
  if (swept->effect == SETTING_AFFECTS_STOP && value > 0) {
    settings.loops = 0;
    run->seconds = INFINITY;
  }
  settings_set(&settings, swept, value);
  run->swept = swept;
  run->next = plan_new_first(ani_session_get_problem(session), &settings);
  run->may_grow = true;
  return run;
}

bool ani_comparison_sweep(AniComparison *self, const Sweep *sweep, GError **error) {
  AniSession *session = self->session;
  ComparisonState *state = session_compared(session);
  if (!sweep_check_setting(sweep->setting, ani_session_get_problem(session),
                           ani_session_get_settings(session), error) ||
      !check_room(count_runs(state, true) + sweep->n_values, error))
    return false;
  if (session->edit.opens)
    session->edit.as_saved = false;
  else
    begin_change(self);
  session->edit.compared_since = true;
  bool replaces = count_runs(state, false) > 0;
  for (int number = (int)state->runs->len; number >= 1; number--)
    if (!get_run(state, number)->pin)
      comparison_state_remove(state, number);
  for (int i = 0; i < sweep->n_values; i++)
    comparison_state_add(state, new_swept_run(session, sweep->setting, sweep->values[i]));
  state->arrangement = arrange_sweep(self, state);
  state->saved_shown = -1;
  comparison_update(self);
  if (replaces)
    g_signal_emit_by_name(session, "notice", _("Undo brings back the sweep that this replaces"));
  return true;
}

void ani_comparison_remove(AniComparison *self, int run) {
  if (run < 1 || run > (int)ani_comparison_get_runs(self)->len)
    return;
  begin_change(self);
  comparison_state_remove(comparison_state(self), run);
  comparison_update(self);
}

void ani_comparison_clear(AniComparison *self) {
  ComparisonState *state = comparison_state(self);
  if (state->runs->len == 0)
    return;
  begin_change(self);
  while (state->runs->len > 0)
    comparison_state_remove(state, 1);
  comparison_update(self);
}

bool ani_comparison_add_probe(AniComparison *self, Point point, GError **error) {
  const Equation *equation = ani_session_get_shown(self->session)->plan->problem->equation;
  Probes *probes = &comparison_state(self)->probes;
  double xi[2];
  if (equation_is_stationary(equation))
    return input_fail(error, _("A probe shows u over time, but this problem is stationary"));
  if (!isfinite(point.x) || !isfinite(point.y) ||
      coarse_mesh_locate(equation->coarse, point, xi) < 0)
    return input_fail(error, _("The probe at x = %s, y = %s lies outside the domain"),
                      number_text_short(point.x).text, number_text_short(point.y).text);
  for (int i = 0; i < probes->n; i++)
    if (probes->at[i].x == point.x && probes->at[i].y == point.y)
      return true;
  if (probes->n == MAX_PROBES)
    return input_fail(error, _("There can be at most %d probes; remove one first"), MAX_PROBES);
  begin_change(self);
  probes->at[probes->n++] = point;
  comparison_update(self);
  return true;
}

void ani_comparison_remove_probe(AniComparison *self, int index) {
  Probes *probes = &comparison_state(self)->probes;
  if (index < 0 || index >= probes->n)
    return;
  begin_change(self);
  probes->n--;
  for (int i = index; i < probes->n; i++)
    probes->at[i] = probes->at[i + 1];
  comparison_update(self);
}

void ani_comparison_stop(AniComparison *self) {
  if (!self->busy)
    return;
  const ComparisonState *state = session_compared(self->session);
  for (int number = 1; number <= (int)state->runs->len; number++)
    get_run(state, number)->may_grow = false;
  self->stopped = true;
  comparison_update(self);
}

// What the panes show is no step of Undo, just as the loop shown is none.
static void arrange(AniComparison *self, Arrangement arrangement) {
  ComparisonState *state = comparison_state(self);
  state->arrangement = arrangement_is_side_by_side(&arrangement) ? arrangement : (Arrangement){0};
  self->stopped = false;
  comparison_update(self);
}

static bool check_run(AniComparison *self, int run, GError **error) {
  return (run >= 0 && run <= (int)ani_comparison_get_runs(self)->len) ||
         input_fail(error, _("There is no curve %d"), run);
}

// Has a pane that turns to the run try again what could not be solved.
static void retry(AniComparison *self, int run) {
  if (run > 0)
    g_ptr_array_set_size(get_run(comparison_state(self), run)->refused, 0);
}

bool ani_comparison_set_pane_run(AniComparison *self, int pane, int run, GError **error) {
  if (!check_run(self, run, error))
    return false;
  if (run == ani_comparison_get_pane_run(self, pane))
    return true;
  Arrangement arrangement = comparison_state(self)->arrangement;
  arrangement.layout = *ani_comparison_get_layout(self);
  while (arrangement.layout.n_panes <= pane)
    add_pane(&arrangement, 0);
  arrangement.runs[pane] = run;
  if (run == 0)
    arrangement.lead_run = 0;
  retry(self, run);
  arrange(self, arrangement);
  return true;
}

// Among the loops that have the problem of the one shown.
static int find_nearest_present(AniSession *session, gint64 unknowns) {
  int n_loops, nearest = ani_session_get_shown_index(session);
  Loop *const *loops = ani_session_get_loops(session, &n_loops);
  for (int i = 0; i < n_loops; i++)
    if (loops[i]->plan->problem == loops[nearest]->plan->problem &&
        cost_ratio(loops[i]->measures.n_total, unknowns) <
            cost_ratio(loops[nearest]->measures.n_total, unknowns))
      nearest = i;
  return nearest;
}

// A run of a sweep is often the present run over again, and then their curves lie on each other.
static bool has_twin_in_pane(const ComparisonState *state, const Loop *loop, int index) {
  for (int pane = 0; pane < COMPARISON_MAX_PANES; pane++) {
    const ComparedRun *run = comparison_state_get_pane_run(state, pane);
    if (run && index < (int)run->plans->len &&
        plan_compare(run->plans->pdata[index], loop->plan) == PLAN_SAME_RESULT &&
        compared_run_find_nearest(run, loop->measures.n_total) == index)
      return true;
  }
  return false;
}

bool ani_comparison_show_loop(AniComparison *self, int run, int index, GError **error) {
  if (!check_run(self, run, error))
    return false;
  const ComparisonState *state = comparison_state(self);
  const GPtrArray *loops = run ? get_run(state, run)->loops : self->session->history.now->loops;
  if (index < 0 || index >= (int)loops->len)
    return input_fail(error, _("There is no loop %d"), index + 1);

  Arrangement arrangement = state->arrangement;
  bool shows_present = comparison_state_find_pane(state, 0) >= 0;
  if (!arrangement_is_side_by_side(&arrangement)) {
    arrangement = start_arrangement(self);
    add_pane(&arrangement, 0);
    add_pane(&arrangement, run);
    shows_present = true;
  } else if (comparison_state_find_pane(state, run) < 0 &&
             (run > 0 || !has_twin_in_pane(state, loops->pdata[index], index))) {
    if (arrangement.layout.n_panes == COMPARISON_MAX_PANES)
      arrangement.layout.n_panes--;
    add_pane(&arrangement, run);
  }
  if (run == 0)
    ani_session_show(self->session, index);
  else if (shows_present)
    ani_session_show(self->session,
                     find_nearest_present(self->session,
                                          compared_run_count_unknowns(get_run(state, run), index)));
  arrangement.lead_run = run;
  arrangement.lead_index = run ? index : 0;
  retry(self, run);
  arrange(self, arrangement);
  return true;
}

bool ani_comparison_set_side_by_side(AniComparison *self, bool side_by_side, GError **error) {
  const ComparisonState *state = comparison_state(self);
  if (side_by_side == ani_comparison_is_side_by_side(self))
    return true;
  if (state->runs->len == 0)
    return input_fail(error, _("There is nothing to compare with: pin a run, or start a sweep"));
  if (!side_by_side)
    arrange(self, (Arrangement){0});
  else if (get_run(state, (int)state->runs->len)->pin)
    arrange(self, arrange_pins(self, state));
  else
    arrange(self, arrange_sweep(self, state));
  return true;
}

static bool has_one_view(const PaneLayout *layout) {
  for (int pane = 1; pane < layout->n_panes; pane++)
    if (!g_str_equal(layout->views[pane], layout->views[0]))
      return false;
  return true;
}

void ani_comparison_set_layout(AniComparison *self, const PaneLayout *layout) {
  Arrangement arrangement = comparison_state(self)->arrangement;
  const PaneLayout *before = &comparison_state(self)->arrangement.layout;
  arrangement.layout = *layout;
  for (int pane = layout->n_panes; pane < COMPARISON_MAX_PANES; pane++)
    arrangement.runs[pane] = 0;
  // Runs that are compared in one view stay so: the first pane takes the others along.
  if (layout->n_panes == before->n_panes && has_one_view(before) &&
      !g_str_equal(layout->views[0], before->views[0]))
    for (int pane = 1; pane < layout->n_panes; pane++)
      g_strlcpy(arrangement.layout.views[pane], layout->views[0], VIEW_NAME_SIZE);
  if (!arrangement_is_side_by_side(&arrangement))
    self->usual_layout = *layout;
  if (ani_comparison_is_side_by_side(self))
    arrange(self, arrangement);
}
