#include "plot-actions.h"

#include "commands.h"
#include "errors.h"
#include "observe.h"
#include "panel-widgets.h"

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

static void pin(AniPlotBoard *board) {
  ani_comparison_pin(ani_plot_board_get_comparison(board));
  ani_plot_board_reveal(board, PLOT_KIND_COMPARISON, SLOT_UPPER);
}

static void start_sweep(AniPlotBoard *board, const char *key) {
  g_autoptr(GError) error = NULL;
  if (ani_comparison_sweep(ani_plot_board_get_comparison(board), key, &error))
    ani_plot_board_reveal(board, PLOT_KIND_COMPARISON, SLOT_UPPER);
  else
    ani_session_report_error(ani_plot_board_get_session(board), error);
}

static void compare_refinement(AniPlotBoard *board) {
  start_sweep(board, "refinement");
}

static void sweep(AniPlotBoard *board, GVariant *key) {
  start_sweep(board, g_variant_get_string(key, NULL));
}

static void remove_curve(AniComparison *comparison, GVariant *number) {
  ani_comparison_remove(comparison, MAX(g_variant_get_int32(number), 0) - 1);
}

static void on_published_changed(AniPlotBoard *board) {
  if (ani_comparison_get_published(ani_plot_board_get_comparison(board)))
    ani_plot_board_reveal(board, PLOT_KIND_COMPARISON, SLOT_UPPER);
}

static void zoom_plot(AniPlotBoard *board, GVariant *parameter) {
  const char *name;
  Range zoom;
  g_variant_get(parameter, "(&sdd)", &name, &zoom.low, &zoom.high);
  PlotKind kind = plot_actions_find_kind(board, name);
  if (kind < PLOT_N_KINDS)
    ani_plot_board_set_zoom(board, kind, zoom);
}

static void show_curves(GSimpleAction *action, AniComparison *comparison) {
  const GPtrArray *curves = ani_comparison_get_curves(comparison);
  GVariantBuilder list;
  g_variant_builder_init(&list, G_VARIANT_TYPE("ai"));
  for (guint i = 0; i < curves->len; i++)
    g_variant_builder_add(&list, "i", ((const Curve *)curves->pdata[i])->measures->len);
  g_simple_action_set_state(action, g_variant_builder_end(&list));
}

static void show_comparing(GSimpleAction *action, AniComparison *comparison) {
  g_simple_action_set_state(action, g_variant_new_boolean(ani_comparison_is_busy(comparison)));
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

static void add_comparison_actions(AniComparison *comparison, AniSession *session,
                                   GActionMap *window) {
  static const Command commands[] = {
      {"stop-comparing", NULL, G_CALLBACK(ani_comparison_stop), COMMAND_ALWAYS},
      {"remove-curve", "i", G_CALLBACK(remove_curve), COMMAND_ALWAYS},
      {"clear-curves", NULL, G_CALLBACK(ani_comparison_clear), COMMAND_ALWAYS},
  };
  commands_add(window, session, commands, G_N_ELEMENTS(commands), comparison);
  panel_add_property_action(window, comparison, "published");
  observe(comparison, "changed", show_comparing,
          commands_add_readout(window, "comparing", g_variant_new_boolean(FALSE)));
  // The number of loops of each curve.
  observe(comparison, "changed", show_curves,
          commands_add_readout(window, "curves", g_variant_new_parsed("@ai []")));
}

void plot_actions_add(AniPlotBoard *board, GActionMap *window) {
  static const Command commands[] = {
      {"pin", NULL, G_CALLBACK(pin), COMMAND_NEEDS_LOOP},
      {"compare-refinement", NULL, G_CALLBACK(compare_refinement), COMMAND_NEEDS_PROBLEM},
      {"sweep", "s", G_CALLBACK(sweep), COMMAND_NEEDS_PROBLEM},
      {"zoom-plot", "(sdd)", G_CALLBACK(zoom_plot), COMMAND_ALWAYS},
  };
  AniSession *session = ani_plot_board_get_session(board);
  AniComparison *comparison = ani_plot_board_get_comparison(board);
  commands_add(window, session, commands, G_N_ELEMENTS(commands), board);
  for (PlotSlot slot = 0; slot < N_SLOTS; slot++)
    panel_add_property_action(window, board, plot_slot_name(slot));
  panel_add_property_action(window, board, "table");
  add_cut_action(window, session, "cut", g_variant_new_string(""), G_CALLBACK(choose_cut),
                 G_CALLBACK(show_cut_name));
  add_cut_action(window, session, "cut-line", pack_line(NULL), G_CALLBACK(choose_line),
                 G_CALLBACK(show_cut_line));
  add_comparison_actions(comparison, session, window);
  observe(comparison, "notify::published", on_published_changed, board);
}
