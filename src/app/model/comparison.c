// The comparison as its observers see it.
#include "comparison-private.h"

G_DEFINE_FINAL_TYPE(AniComparison, ani_comparison, G_TYPE_OBJECT)

static const char COMPARISON_KEY[] = "comparison";

AniSession *ani_comparison_get_session(AniComparison *self) {
  return self->session;
}

const GPtrArray *ani_comparison_get_runs(AniComparison *self) {
  return comparison_state(self)->runs;
}

bool ani_comparison_get_sweep(AniComparison *self, Sweep *sweep) {
  const GPtrArray *runs = ani_comparison_get_runs(self);
  *sweep = (Sweep){0};
  for (guint r = 0; r < runs->len && sweep->n_values < SWEEP_MAX_VALUES; r++) {
    const ComparedRun *run = runs->pdata[r];
    if (!run->swept || (sweep->setting && run->swept != sweep->setting))
      continue;
    sweep->setting = run->swept;
    sweep->values[sweep->n_values++] =
        settings_get(&compared_run_last_plan(run)->settings, run->swept);
  }
  return sweep->n_values > 0;
}

SavedComparison *ani_comparison_save(AniComparison *self) {
  const Edit *edit = &self->session->edit;
  bool starts_afresh = edit->plan && edit->index == NEW_HISTORY;
  return comparison_state_save(session_compared(self->session),
                               starts_afresh ? -1 : ani_session_get_shown_index(self->session));
}

const Probes *ani_comparison_get_probes(AniComparison *self) {
  return &comparison_state(self)->probes;
}

bool ani_comparison_is_busy(AniComparison *self) {
  return self->busy;
}

int ani_comparison_get_pane_run(AniComparison *self, int pane) {
  return comparison_state(self)->arrangement.runs[pane];
}

int ani_comparison_get_pane_index(AniComparison *self, int pane) {
  if (ani_comparison_get_pane_run(self, pane) == 0)
    return ani_session_get_shown_index(self->session);
  return comparison_state_find_loop(comparison_state(self), pane,
                                    ani_session_get_shown(self->session));
}

const Loop *ani_comparison_get_pane_loop(AniComparison *self, int pane) {
  const ComparedRun *run = comparison_state_get_pane_run(comparison_state(self), pane);
  if (!run)
    return ani_session_get_shown(self->session);
  int index = ani_comparison_get_pane_index(self, pane);
  return index >= 0 ? run->loops->pdata[index] : NULL;
}

static void forget_marks(MarkedLoop *marked) {
  g_clear_pointer(&marked->loop, loop_unref);
  g_clear_pointer(&marked->marks, marks_unref);
}

const Marks *ani_comparison_get_pane_marks(AniComparison *self, int pane) {
  if (ani_comparison_get_pane_run(self, pane) == 0)
    return ani_session_get_marks(self->session);
  const Loop *loop = ani_comparison_get_pane_loop(self, pane);
  MarkedLoop *marked = &self->marked[pane];
  if (loop != marked->loop)
    forget_marks(marked);
  if (loop && !marked->loop)
    *marked = (MarkedLoop){loop_ref(loop), marks_new(loop)};
  return marked->marks;
}

bool ani_comparison_is_side_by_side(AniComparison *self) {
  return arrangement_is_side_by_side(&comparison_state(self)->arrangement);
}

const PaneLayout *ani_comparison_get_layout(AniComparison *self) {
  return ani_comparison_is_side_by_side(self) ? &comparison_state(self)->arrangement.layout
                                              : &self->usual_layout;
}

static bool is_announced(const AniComparison *self) {
  const ComparisonState *now = comparison_state(self), *before = self->announced;
  if (now->runs->len != before->runs->len || !probes_equal(&now->probes, &before->probes) ||
      memcmp(&now->arrangement, &before->arrangement, sizeof now->arrangement) != 0)
    return false;
  for (guint r = 0; r < now->runs->len; r++)
    if (now->runs->pdata[r] != before->runs->pdata[r])
      return false;
  return true;
}

// A bit for each pane that shows something else than was announced.
static guint compare_panes(AniComparison *self) {
  guint changed = 0;
  for (int pane = 0; pane < COMPARISON_MAX_PANES; pane++) {
    const ComparedRun *run = comparison_state_get_pane_run(comparison_state(self), pane);
    const Loop *loop = run ? ani_comparison_get_pane_loop(self, pane) : NULL;
    if (loop == self->announced_loops[pane] &&
        run == comparison_state_get_pane_run(self->announced, pane))
      continue;
    changed |= 1U << pane;
    loop_unref(self->announced_loops[pane]);
    self->announced_loops[pane] = loop ? loop_ref(loop) : NULL;
    if (self->marked[pane].loop != loop)
      forget_marks(&self->marked[pane]);
  }
  return changed;
}

// The session ends each of its announcements with activity-changed.
static void follow_session(AniComparison *self) {
  bool was_busy = self->busy;
  comparison_choose_task(self);
  guint panes = compare_panes(self);
  if (!panes && !self->change_due && self->busy == was_busy && is_announced(self))
    return;
  self->change_due = false;
  comparison_state_free(self->announced);
  self->announced = comparison_state_copy(comparison_state(self));
  for (int pane = 0; pane < COMPARISON_MAX_PANES; pane++)
    if (panes & 1U << pane)
      g_signal_emit_by_name(self, "pane-changed", pane);
  g_signal_emit_by_name(self, "changed");
}

void comparison_update(AniComparison *self) {
  self->change_due = true;
  session_publish(self->session);
}

static void resume(AniComparison *self) {
  self->stopped = false;
}

// What is said of a compared run depends on the loop beside it.
static void on_shown_changed(AniComparison *self) {
  resume(self);
  self->change_due |= ani_comparison_get_runs(self)->len > 0;
}

static void finalize(GObject *object) {
  AniComparison *self = ANI_COMPARISON(object);
  comparison_end_task(self);
  worker_free(self->worker);
  comparison_state_free(self->announced);
  for (int pane = 0; pane < COMPARISON_MAX_PANES; pane++) {
    forget_marks(&self->marked[pane]);
    loop_unref(self->announced_loops[pane]);
  }
  G_OBJECT_CLASS(ani_comparison_parent_class)->finalize(object);
}

static void ani_comparison_class_init(AniComparisonClass *class) {
  G_OBJECT_CLASS(class)->finalize = finalize;
  g_signal_new("pane-changed", ANI_TYPE_COMPARISON, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
               G_TYPE_NONE, 1, G_TYPE_INT);
  g_signal_new("changed", ANI_TYPE_COMPARISON, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
               0);
}

static void ani_comparison_init(AniComparison *self) {
  self->usual_layout.n_panes = 1;
  self->announced = comparison_state_new(NULL);
}

// Others may hold on to the comparison for longer, but its work must end with the session.
static void release(void *data) {
  comparison_end_task(data);
  g_object_unref(data);
}

AniComparison *ani_comparison_for_session(AniSession *session) {
  AniComparison *self = g_object_get_data(G_OBJECT(session), COMPARISON_KEY);
  if (self)
    return self;
  self = g_object_new(ANI_TYPE_COMPARISON, NULL);
  self->session = session;
  g_object_set_data_full(G_OBJECT(session), COMPARISON_KEY, self, release);
  g_signal_connect_swapped(session, "commanded", G_CALLBACK(resume), self);
  g_signal_connect_swapped(session, "shown-changed", G_CALLBACK(on_shown_changed), self);
  g_signal_connect_swapped(session, "activity-changed", G_CALLBACK(follow_session), self);
  g_signal_connect_swapped(session, "stopped", G_CALLBACK(ani_comparison_stop), self);
  return self;
}
