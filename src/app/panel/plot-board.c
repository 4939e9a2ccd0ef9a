#include "plot-board.h"

#include "observe.h"

#include <math.h>

struct _AniPlotBoard {
  GObject parent;
  AniSession *session;
  AniComparison *comparison;
  GoalHistory *goal_history;
  PlotKind kinds[N_SLOTS];
  bool table, published;
  int root;
  bool choosing_cut; // the board itself is, not the user
  Range zooms[PLOT_N_KINDS];
  NamedSpan last_cut; // of this problem; comes back with the plot of the cut
};

G_DEFINE_FINAL_TYPE(AniPlotBoard, ani_plot_board, G_TYPE_OBJECT)

// A slot's property has the id slot + 1.
enum {
  PROP_TABLE = N_SLOTS + 1,
  PROP_PUBLISHED,
};

const char *plot_slot_name(PlotSlot slot) {
  static const char *const names[N_SLOTS] = {"plot", "lower-plot", "enlarge"};
  return names[slot];
}

AniSession *ani_plot_board_get_session(AniPlotBoard *self) {
  return self->session;
}

AniComparison *ani_plot_board_get_comparison(AniPlotBoard *self) {
  return self->comparison;
}

PlotKind ani_plot_board_get_kind(AniPlotBoard *self, PlotSlot slot) {
  return self->kinds[slot];
}

bool ani_plot_board_shows(AniPlotBoard *self, PlotKind kind) {
  return self->kinds[SLOT_UPPER] == kind || self->kinds[SLOT_LOWER] == kind ||
         self->kinds[SLOT_LARGE] == kind;
}

bool ani_plot_board_shows_table(AniPlotBoard *self) {
  return self->table;
}

void ani_plot_board_reveal(AniPlotBoard *self, PlotKind kind, PlotSlot slot) {
  if (!ani_plot_board_shows(self, kind))
    g_object_set(self, plot_slot_name(slot), plot_kind_info(kind)->name, NULL);
  g_signal_emit_by_name(self, "revealed");
}

static void announce(AniPlotBoard *self, PlotUses uses) {
  g_signal_emit_by_name(self, "changed", uses);
}

Range ani_plot_board_get_zoom(AniPlotBoard *self, PlotKind kind) {
  Range whole = plot_kind_extent(kind, self->session), zoom = self->zooms[kind];
  if (range_is_empty(zoom) || (zoom.low <= whole.low && zoom.high >= whole.high))
    return (Range){0};
  return (Range){fmax(zoom.low, whole.low), fmin(zoom.high, whole.high)};
}

void ani_plot_board_set_zoom(AniPlotBoard *self, PlotKind kind, Range zoom) {
  self->zooms[kind] = zoom;
  announce(self, PLOT_USES_ZOOM);
}

int ani_plot_board_get_root(AniPlotBoard *self) {
  return self->root;
}

void ani_plot_board_set_root(AniPlotBoard *self, int root) {
  self->root = root;
  announce(self, PLOT_USES_CURVES);
}

Plot *ani_plot_board_build(AniPlotBoard *self, PlotKind kind, bool wait) {
  if (wait && kind == PLOT_KIND_GOAL_HISTORY)
    goal_history_complete(self->goal_history, ani_session_get_shown(self->session));
  return plot_kind_build(kind, self->session, self->goal_history,
                         ani_plot_board_get_zoom(self, kind), self->published, self->root);
}

static bool is_same_point(Point a, Point b) {
  return a.x == b.x && a.y == b.y;
}

static NamedSpan choose_cut(AniPlotBoard *self, const Problem *problem) {
  if (!is_same_point(self->last_cut.from, self->last_cut.to))
    return self->last_cut;
  if (problem->cuts->len > 0)
    return g_array_index(problem->cuts, NamedSpan, 0);
  if (problem->has_layer_cut)
    return (NamedSpan){NULL, problem->layer_cut[0], problem->layer_cut[1]};
  Box box = problem->equation->coarse->box;
  double x = (box.low.x + box.high.x) / 2;
  return (NamedSpan){NULL, {x, box.low.y}, {x, box.high.y}};
}

static void match_cut_to_plots(AniPlotBoard *self) {
  const Loop *loop = ani_session_get_shown(self->session);
  bool wanted = loop && ani_plot_board_shows(self, PLOT_KIND_CUT);
  if (wanted && !ani_session_get_cut(self->session)) {
    NamedSpan cut = choose_cut(self, loop->plan->problem);
    self->choosing_cut = true;
    ani_session_set_cut(self->session, &cut);
    self->choosing_cut = false;
  } else if (!wanted && ani_session_get_cut(self->session)) {
    ani_session_set_cut(self->session, NULL);
  }
}

static void remember_cut(AniPlotBoard *self, NamedSpan cut) {
  if (!is_same_point(cut.from, self->last_cut.from) || !is_same_point(cut.to, self->last_cut.to))
    self->zooms[PLOT_KIND_CUT] = (Range){0};
  g_free(self->last_cut.name);
  self->last_cut = (NamedSpan){g_strdup(cut.name), cut.from, cut.to};
}

static void on_cut_changed(AniPlotBoard *self) {
  const NamedSpan *cut = ani_session_get_cut(self->session);
  if (cut)
    remember_cut(self, *cut);
  if (cut && !self->choosing_cut)
    ani_plot_board_reveal(self, PLOT_KIND_CUT, SLOT_LOWER);
  announce(self, PLOT_USES_CUT);
}

static void on_opened(AniPlotBoard *self) {
  memset(self->zooms, 0, sizeof self->zooms);
  remember_cut(self, (NamedSpan){0});
  // What there is to compare with comes and goes with its exploration.
  if (ani_comparison_get_runs(self->comparison)->len > 0)
    ani_plot_board_reveal(self, PLOT_KIND_COMPARISON, SLOT_UPPER);
  else if (self->kinds[SLOT_UPPER] == PLOT_KIND_COMPARISON && !self->published)
    g_object_set(self, plot_slot_name(SLOT_UPPER), plot_kind_info(PLOT_KIND_CONVERGENCE)->name,
                 NULL);
  match_cut_to_plots(self);
}

static void on_loops_changed(AniPlotBoard *self) {
  announce(self, PLOT_USES_LOOPS);
}

static void on_shown_changed(AniPlotBoard *self) {
  announce(self, PLOT_USES_SHOWN);
}

static void on_marks_changed(AniPlotBoard *self) {
  announce(self, PLOT_USES_MARKS);
}

static void on_time_changed(AniPlotBoard *self) {
  announce(self, PLOT_USES_TIME);
}

static void on_curves_changed(AniPlotBoard *self) {
  announce(self, PLOT_USES_CURVES);
}

static void on_goal_history_ready(void *self) {
  announce(self, PLOT_USES_GOAL_HISTORY);
}

static void fill_slot(AniPlotBoard *self, PlotSlot slot, const char *name) {
  PlotKind kind = plot_kind_find(name);
  bool table = g_strcmp0(name, "table") == 0;
  if (kind == PLOT_N_KINDS && (slot != SLOT_LARGE || !(table || g_strcmp0(name, "") == 0)))
    return;
  self->kinds[slot] = kind;
  if (slot == SLOT_LARGE) {
    self->table = table;
    g_object_notify(G_OBJECT(self), "table");
  }
  g_object_notify(G_OBJECT(self), plot_slot_name(slot));
  match_cut_to_plots(self);
}

static void set_published(AniPlotBoard *self, bool published) {
  self->published = published;
  g_object_notify(G_OBJECT(self), "published");
  announce(self, PLOT_USES_CURVES);
  if (published)
    ani_plot_board_reveal(self, PLOT_KIND_COMPARISON, SLOT_UPPER);
}

static void set_property(GObject *object, guint id, const GValue *value,
                         G_GNUC_UNUSED GParamSpec *spec) {
  AniPlotBoard *self = ANI_PLOT_BOARD(object);
  if (id == PROP_PUBLISHED)
    set_published(self, g_value_get_boolean(value));
  else if (id != PROP_TABLE)
    fill_slot(self, id - 1, g_value_get_string(value));
  else if (self->table != g_value_get_boolean(value))
    fill_slot(self, SLOT_LARGE, self->table ? "" : "table");
}

static void get_property(GObject *object, guint id, GValue *value, G_GNUC_UNUSED GParamSpec *spec) {
  AniPlotBoard *self = ANI_PLOT_BOARD(object);
  if (id == PROP_TABLE || id == PROP_PUBLISHED)
    g_value_set_boolean(value, id == PROP_TABLE ? self->table : self->published);
  else if (self->kinds[id - 1] < PLOT_N_KINDS)
    g_value_set_string(value, plot_kind_info(self->kinds[id - 1])->name);
  else
    g_value_set_string(value, self->table ? "table" : "");
}

static void finalize(GObject *object) {
  AniPlotBoard *self = ANI_PLOT_BOARD(object);
  g_free(self->last_cut.name);
  goal_history_free(self->goal_history);
  g_object_unref(self->session);
  G_OBJECT_CLASS(ani_plot_board_parent_class)->finalize(object);
}

static void ani_plot_board_class_init(AniPlotBoardClass *class) {
  GObjectClass *object_class = G_OBJECT_CLASS(class);
  object_class->get_property = get_property;
  object_class->set_property = set_property;
  object_class->finalize = finalize;
  GParamFlags flags = G_PARAM_READWRITE | G_PARAM_EXPLICIT_NOTIFY;
  for (PlotSlot slot = 0; slot < N_SLOTS; slot++)
    g_object_class_install_property(
        object_class, slot + 1, g_param_spec_string(plot_slot_name(slot), NULL, NULL, "", flags));
  g_object_class_install_property(object_class, PROP_TABLE,
                                  g_param_spec_boolean("table", NULL, NULL, FALSE, flags));
  g_object_class_install_property(object_class, PROP_PUBLISHED,
                                  g_param_spec_boolean("published", NULL, NULL, FALSE, flags));
  g_signal_new("changed", ANI_TYPE_PLOT_BOARD, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
               1, G_TYPE_UINT);
  g_signal_new("revealed", ANI_TYPE_PLOT_BOARD, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
               0);
}

static void ani_plot_board_init(AniPlotBoard *self) {
  self->kinds[SLOT_UPPER] = PLOT_KIND_CONVERGENCE;
  self->kinds[SLOT_LOWER] = PLOT_KIND_CUT;
  self->kinds[SLOT_LARGE] = PLOT_N_KINDS;
}

AniPlotBoard *ani_plot_board_new(AniSession *session) {
  AniPlotBoard *self = g_object_new(ANI_TYPE_PLOT_BOARD, NULL);
  self->session = g_object_ref(session);
  self->comparison = ani_comparison_for_session(session);
  self->goal_history = goal_history_new(on_goal_history_ready, self);
  observe(session, "opened", on_opened, self);
  observe(session, "cut-changed", on_cut_changed, self);
  observe(session, "loops-changed", on_loops_changed, self);
  observe(session, "shown-changed", on_shown_changed, self);
  observe(session, "marks-changed", on_marks_changed, self);
  observe(session, "time-changed", on_time_changed, self);
  observe(self->comparison, "changed", on_curves_changed, self);
  return self;
}
