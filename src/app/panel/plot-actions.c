#include "plot-actions.h"

#include "commands.h"
#include "errors.h"
#include "observe.h"
#include "panel-widgets.h"
#include "run-plots.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define FARTHEST_CUT 1e3 // in sizes of the domain

static void G_GNUC_PRINTF(2, 3) refuse(AniSession *session, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_autoptr(GError) error = g_error_new_valist(ANI_ERROR, ANI_ERROR_INPUT, format, arguments);
  va_end(arguments);
  ani_session_report_error(session, error);
}

PlotKind plot_actions_find_kind(AniPlotBoard *board, const char *name) {
  PlotKind kind = plot_kind_find(name);
  if (kind == PLOT_N_KINDS)
    refuse(ani_plot_board_get_session(board), _("There is no plot “%s”"), name);
  return kind;
}

static void zoom_plot(AniPlotBoard *board, GVariant *parameter) {
  const char *name;
  Range zoom;
  g_variant_get(parameter, "(&sdd)", &name, &zoom.low, &zoom.high);
  PlotKind kind = plot_actions_find_kind(board, name);
  if (kind < PLOT_N_KINDS)
    ani_plot_board_set_zoom(board, kind, zoom);
}

static void choose_root(GSimpleAction *action, GVariant *state, AniPlotBoard *board) {
  g_autoptr(GError) error = NULL;
  if (!run_plot_check_root(g_variant_get_int32(state), &error)) {
    ani_session_report_error(ani_plot_board_get_session(board), error);
    return;
  }
  g_simple_action_set_state(action, state);
  ani_plot_board_set_root(board, g_variant_get_int32(state));
}

static void choose_cut(AniSession *session, GVariant *state) {
  const Loop *loop = ani_session_get_shown(session);
  const char *name = g_variant_get_string(state, NULL);
  for (guint i = 0; loop && i < loop->plan->problem->cuts->len; i++) {
    const NamedSpan *cut = &g_array_index(loop->plan->problem->cuts, NamedSpan, i);
    if (g_ascii_strcasecmp(cut->name, name) == 0) {
      ani_session_set_cut(session, cut);
      return;
    }
  }
  refuse(session, _("This problem has no cut “%s”"), name);
}

static bool is_near(Box box, Point point) {
  return hypot(point.x - box.low.x, point.y - box.low.y) <
         FARTHEST_CUT * hypot(box.high.x - box.low.x, box.high.y - box.low.y);
}

static void choose_line(AniSession *session, GVariant *state) {
  const Loop *loop = ani_session_get_shown(session);
  NamedSpan cut = {0};
  g_variant_get(state, "(dddd)", &cut.from.x, &cut.from.y, &cut.to.x, &cut.to.y);
  if (loop && is_near(loop->plan->problem->equation->coarse->box, cut.from) &&
      is_near(loop->plan->problem->equation->coarse->box, cut.to) &&
      (cut.from.x != cut.to.x || cut.from.y != cut.to.y))
    ani_session_set_cut(session, &cut);
  else
    refuse(session, _("A cut line needs two different ends in or near the domain"));
}

static void show_cut_name(GSimpleAction *action, AniSession *session) {
  const NamedSpan *cut = ani_session_get_cut(session);
  g_simple_action_set_state(action, g_variant_new_string(cut && cut->name ? cut->name : ""));
}

static GVariant *pack_line(const NamedSpan *cut) {
  NamedSpan line = cut ? *cut : (NamedSpan){0};
  return g_variant_new("(dddd)", line.from.x, line.from.y, line.to.x, line.to.y);
}

static void show_cut_line(GSimpleAction *action, AniSession *session) {
  g_simple_action_set_state(action, pack_line(ani_session_get_cut(session)));
}

static void add_cut_action(GActionMap *window, AniSession *session, const char *name,
                           GVariant *state, GCallback choose, GCallback show) {
  g_autoptr(GSimpleAction) action =
      g_simple_action_new_stateful(name, g_variant_get_type(state), state);
  observe(action, "change-state", choose, session);
  observe(session, "cut-changed", show, action);
  g_action_map_add_action(window, G_ACTION(action));
}

void plot_actions_add(AniPlotBoard *board, GActionMap *window) {
  static const Command commands[] = {
      {"zoom-plot", "(sdd)", G_CALLBACK(zoom_plot), COMMAND_ALWAYS},
  };
  AniSession *session = ani_plot_board_get_session(board);
  commands_add(window, session, commands, G_N_ELEMENTS(commands), board);
  for (PlotSlot slot = 0; slot < N_SLOTS; slot++)
    panel_add_property_action(window, board, plot_slot_name(slot));
  panel_add_property_action(window, board, "table");
  panel_add_property_action(window, board, "published");
  g_autoptr(GSimpleAction) root =
      g_simple_action_new_stateful("plot-root", G_VARIANT_TYPE_INT32, g_variant_new_int32(0));
  g_signal_connect_object(root, "change-state", G_CALLBACK(choose_root), board, 0);
  g_action_map_add_action(window, G_ACTION(root));
  add_cut_action(window, session, "cut", g_variant_new_string(""), G_CALLBACK(choose_cut),
                 G_CALLBACK(show_cut_name));
  add_cut_action(window, session, "cut-line", pack_line(NULL), G_CALLBACK(choose_line),
                 G_CALLBACK(show_cut_line));
}
