#include "compare-actions.h"

#include "commands.h"
#include "input-file.h"
#include "observe.h"

#include <glib/gi18n-lib.h>

// A value of the comparison as an action's state. `pane` is 0 unless it is one of a pane.
typedef struct {
  GVariant *(*get)(AniComparison *comparison, int pane);
  // NULL if it is read-only.
  bool (*set)(AniComparison *comparison, int pane, GVariant *value, GError **error);
  AniComparison *comparison;
  int pane;
} Binding;

static const char BINDING_KEY[] = "binding";

static void report(AniComparison *comparison, const GError *error) {
  ani_session_report_error(ani_comparison_get_session(comparison), error);
}

static void pin(AniPlotBoard *board) {
  g_autoptr(GError) error = NULL;
  if (ani_comparison_pin(ani_plot_board_get_comparison(board), &error))
    ani_plot_board_reveal(board, PLOT_KIND_COMPARISON, SLOT_UPPER);
  else
    report(ani_plot_board_get_comparison(board), error);
}

// Without a text it repeats the sweep that there is.
static void start_sweep(AniPlotBoard *board, const char *text) {
  AniComparison *comparison = ani_plot_board_get_comparison(board);
  g_autoptr(GError) error = NULL;
  Sweep sweep;
  bool is_known = text ? sweep_parse(text, &sweep, &error)
                       : ani_comparison_get_sweep(comparison, &sweep) ||
                             input_fail(&error, _("There is no sweep to run again"));
  if (is_known && ani_comparison_sweep(comparison, &sweep, &error))
    ani_plot_board_reveal(board, PLOT_KIND_COMPARISON, SLOT_UPPER);
  else
    report(comparison, error);
}

static void compare_refinement(AniPlotBoard *board) {
  start_sweep(board, "refinement");
}

static void compare_steering(AniPlotBoard *board) {
  start_sweep(board, "steering");
}

static void compare_degrees(AniPlotBoard *board) {
  start_sweep(board, "degrees");
}

static void compare_again(AniPlotBoard *board) {
  start_sweep(board, NULL);
}

static void sweep(AniPlotBoard *board, GVariant *text) {
  start_sweep(board, g_variant_get_string(text, NULL));
}

static void remove_curve(AniComparison *comparison, GVariant *number) {
  ani_comparison_remove(comparison, g_variant_get_int32(number));
}

static void show_loop(AniComparison *comparison, GVariant *place) {
  int run, number;
  g_variant_get(place, "(ii)", &run, &number);
  g_autoptr(GError) error = NULL;
  if (!ani_comparison_show_loop(comparison, run, MAX(number, G_MININT + 1) - 1, &error))
    report(comparison, error);
}

static void add_probe(AniPlotBoard *board, GVariant *place) {
  Point point;
  g_variant_get(place, "(dd)", &point.x, &point.y);
  g_autoptr(GError) error = NULL;
  if (ani_comparison_add_probe(ani_plot_board_get_comparison(board), point, &error))
    ani_plot_board_reveal(board, PLOT_KIND_PROBES, SLOT_LOWER);
  else
    report(ani_plot_board_get_comparison(board), error);
}

static void remove_probe(AniComparison *comparison, GVariant *number) {
  ani_comparison_remove_probe(comparison, MAX(g_variant_get_int32(number), 0) - 1);
}

static GVariant *get_probes(AniComparison *comparison, G_GNUC_UNUSED int pane) {
  const Probes *probes = ani_comparison_get_probes(comparison);
  return g_variant_new_fixed_array(G_VARIANT_TYPE("(dd)"), probes->at, probes->n, sizeof(Point));
}

static GVariant *get_comparing(AniComparison *comparison, G_GNUC_UNUSED int pane) {
  return g_variant_new_boolean(ani_comparison_is_busy(comparison));
}

// The number of loops of each.
static GVariant *get_curves(AniComparison *comparison, G_GNUC_UNUSED int pane) {
  const GPtrArray *runs = ani_comparison_get_runs(comparison);
  GVariantBuilder list;
  g_variant_builder_init(&list, G_VARIANT_TYPE("ai"));
  for (guint r = 0; r < runs->len; r++)
    g_variant_builder_add(&list, "i", ((const ComparedRun *)runs->pdata[r])->plans->len);
  return g_variant_builder_end(&list);
}

// Empty unless runs are side by side. A loop that is not ready to be drawn has no unknowns.
static GVariant *get_pane_loops(AniComparison *comparison, G_GNUC_UNUSED int unused) {
  int n_panes = ani_comparison_is_side_by_side(comparison)
                    ? ani_comparison_get_layout(comparison)->n_panes
                    : 0;
  GVariantBuilder list;
  g_variant_builder_init(&list, G_VARIANT_TYPE("a(iix)"));
  for (int pane = 0; pane < n_panes; pane++) {
    const Loop *loop = ani_comparison_get_pane_loop(comparison, pane);
    g_variant_builder_add(&list, "(iix)", ani_comparison_get_pane_run(comparison, pane),
                          ani_comparison_get_pane_index(comparison, pane) + 1,
                          loop && loop->fields ? loop->measures.n_total : 0);
  }
  return g_variant_builder_end(&list);
}

static GVariant *get_side_by_side(AniComparison *comparison, G_GNUC_UNUSED int pane) {
  return g_variant_new_boolean(ani_comparison_is_side_by_side(comparison));
}

static bool set_side_by_side(AniComparison *comparison, G_GNUC_UNUSED int pane, GVariant *value,
                             GError **error) {
  return ani_comparison_set_side_by_side(comparison, g_variant_get_boolean(value), error);
}

static GVariant *get_pane_run(AniComparison *comparison, int pane) {
  return g_variant_new_int32(ani_comparison_get_pane_run(comparison, pane));
}

static bool set_pane_run(AniComparison *comparison, int pane, GVariant *value, GError **error) {
  return ani_comparison_set_pane_run(comparison, pane, g_variant_get_int32(value), error);
}

static void show_state(GSimpleAction *action) {
  const Binding *binding = g_object_get_data(G_OBJECT(action), BINDING_KEY);
  g_simple_action_set_state(action, binding->get(binding->comparison, binding->pane));
}

static void change_state(GSimpleAction *action, GVariant *state) {
  const Binding *binding = g_object_get_data(G_OBJECT(action), BINDING_KEY);
  g_autoptr(GError) error = NULL;
  if (!binding->set(binding->comparison, binding->pane, state, &error))
    report(binding->comparison, error);
}

// A truth value that can be set is a switch, which takes no parameter.
static void add_state(GActionMap *window, const char *name, Binding binding) {
  GVariant *state = binding.get(binding.comparison, binding.pane);
  g_autoptr(GSimpleAction) action = NULL;
  if (binding.set) {
    bool is_switch = g_variant_is_of_type(state, G_VARIANT_TYPE_BOOLEAN);
    action =
        g_simple_action_new_stateful(name, is_switch ? NULL : g_variant_get_type(state), state);
    g_signal_connect(action, "change-state", G_CALLBACK(change_state), NULL);
    g_action_map_add_action(window, G_ACTION(action));
  } else {
    action = g_object_ref(commands_add_readout(window, name, state));
  }
  g_object_set_data_full(G_OBJECT(action), BINDING_KEY, g_memdup2(&binding, sizeof binding),
                         g_free);
  observe(binding.comparison, "changed", show_state, action);
}

void compare_actions_add(AniPlotBoard *board, GActionMap *window) {
  static const Command with_plot[] = {
      {"pin", NULL, G_CALLBACK(pin), COMMAND_NEEDS_LOOP},
      {"compare-refinement", NULL, G_CALLBACK(compare_refinement), COMMAND_NEEDS_PROBLEM},
      {"compare-steering", NULL, G_CALLBACK(compare_steering), COMMAND_NEEDS_PROBLEM},
      {"compare-degrees", NULL, G_CALLBACK(compare_degrees), COMMAND_NEEDS_PROBLEM},
      {"compare-again", NULL, G_CALLBACK(compare_again), COMMAND_NEEDS_PROBLEM},
      {"add-probe", "(dd)", G_CALLBACK(add_probe), COMMAND_NEEDS_LOOP},
      {"sweep", "s", G_CALLBACK(sweep), COMMAND_NEEDS_PROBLEM},
  };
  static const Command plain[] = {
      {"stop-comparing", NULL, G_CALLBACK(ani_comparison_stop), COMMAND_ALWAYS},
      {"remove-curve", "i", G_CALLBACK(remove_curve), COMMAND_ALWAYS},
      {"clear-curves", NULL, G_CALLBACK(ani_comparison_clear), COMMAND_ALWAYS},
      {"remove-probe", "i", G_CALLBACK(remove_probe), COMMAND_ALWAYS},
      {"show-loop", "(ii)", G_CALLBACK(show_loop), COMMAND_NEEDS_LOOP},
  };
  AniSession *session = ani_plot_board_get_session(board);
  AniComparison *comparison = ani_plot_board_get_comparison(board);
  commands_add(window, session, with_plot, G_N_ELEMENTS(with_plot), board);
  commands_add(window, session, plain, G_N_ELEMENTS(plain), comparison);
  add_state(window, "comparing", (Binding){.get = get_comparing, .comparison = comparison});
  add_state(window, "curves", (Binding){.get = get_curves, .comparison = comparison});
  add_state(window, "probes", (Binding){.get = get_probes, .comparison = comparison});
  add_state(window, "pane-loops", (Binding){.get = get_pane_loops, .comparison = comparison});
  add_state(window, "side-by-side", (Binding){get_side_by_side, set_side_by_side, comparison, 0});
  for (int pane = 0; pane < COMPARISON_MAX_PANES; pane++) {
    g_autofree char *name = g_strdup_printf("pane-%d-run", pane + 1);
    add_state(window, name, (Binding){get_pane_run, set_pane_run, comparison, pane});
  }
}
