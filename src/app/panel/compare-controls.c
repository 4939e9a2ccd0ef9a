#include "compare-controls.h"

#include "observe.h"
#include "panel-widgets.h"
#include "run-curves.h"

#include <glib/gi18n-lib.h>

static void append_sweeps(GMenu *section, const Problem *problem) {
  bool has_time = problem && !equation_is_stationary(problem->equation);
  g_menu_append(section, _("Uniform, Isotropic and Anisotropic"), "win.compare-refinement");
  g_menu_append(section, _("Steered by the Goal and by the Solution"), "win.compare-steering");
  g_menu_append(section, _("Fixed and Adaptive Degrees: h and hp"), "win.compare-degrees");
  if (has_time)
    g_menu_append(section, _("One Mesh and Moving Meshes"), "win.sweep::meshes");
  panel_menu_append(section, _("Sweep over θ<sub>h</sub>"), "win.sweep",
                    g_variant_new_string("theta-h"));
  if (has_time)
    panel_menu_append(section, _("Sweep over θ<sub>τ</sub>"), "win.sweep",
                      g_variant_new_string("theta-tau"));
  panel_menu_append(section, _("Sweep over δ<sub>0</sub>"), "win.sweep",
                    g_variant_new_string("delta0"));
  g_menu_append(section, _("Sweep over Your Own Values…"), "win.choose-sweep");
}

static void append_curves(GMenu *menu, AniComparison *comparison) {
  int n_runs = (int)ani_comparison_get_runs(comparison)->len;
  if (n_runs == 0)
    return;
  g_auto(GStrv) labels = run_curves_label(comparison);
  g_autoptr(GMenu) removals = g_menu_new();
  for (int i = 0; i < n_runs; i++)
    panel_menu_append(removals, labels[i], "win.remove-curve", g_variant_new_int32(i + 1));
  GMenu *section = panel_menu_append_section(menu, NULL);
  g_menu_append(section, _("Show the Runs Side by Side"), "win.side-by-side");
  g_menu_append_submenu(section, _("Remove a Curve"), G_MENU_MODEL(removals));
  g_menu_append(section, _("Remove All Curves"), "win.clear-curves");
}

static void fill_menu(GtkMenuButton *button, gpointer board) {
  const Problem *problem = ani_session_get_problem(ani_plot_board_get_session(board));
  g_autoptr(GMenu) menu = g_menu_new();
  GMenu *first = panel_menu_append_section(menu, NULL);
  g_menu_append(first, _("Pin This Run"), "win.pin");
  if (problem && problem->curves->len > 0)
    g_menu_append(first, _("Published Curves"), "win.published");
  append_sweeps(panel_menu_append_section(menu, _("Run side by side")), problem);
  append_curves(menu, ani_plot_board_get_comparison(board));
  gtk_menu_button_set_menu_model(button, G_MENU_MODEL(menu));
}

GtkWidget *compare_button_new(AniPlotBoard *board) {
  GtkWidget *button = gtk_menu_button_new();
  gtk_menu_button_set_label(GTK_MENU_BUTTON(button), _("Compare"));
  panel_name_menu_button(button, _("Compare"), _("Pin this run, or run other choices beside it"));
  gtk_menu_button_set_create_popup_func(GTK_MENU_BUTTON(button), fill_menu, board, NULL);
  return button;
}

static void show_progress(GtkProgressBar *bar, AniComparison *comparison) {
  gtk_progress_bar_set_fraction(bar, ani_comparison_get_progress(comparison));
  gtk_widget_set_visible(gtk_widget_get_parent(GTK_WIDGET(bar)),
                         ani_comparison_is_busy(comparison));
}

GtkWidget *compare_progress_new(AniPlotBoard *board) {
  AniComparison *comparison = ani_plot_board_get_comparison(board);
  GtkWidget *bar =
      g_object_new(GTK_TYPE_PROGRESS_BAR, "hexpand", TRUE, "valign", GTK_ALIGN_CENTER, NULL);
  panel_name_widget(bar, _("Progress of the comparison"));
  observe(comparison, "changed", show_progress, bar);

  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 8);
  gtk_widget_add_css_class(box, "plot-bar");
  gtk_box_append(GTK_BOX(box), gtk_label_new(_("Comparing…")));
  gtk_box_append(GTK_BOX(box), bar);
  gtk_box_append(GTK_BOX(box), panel_button_new("media-playback-stop-symbolic", _("Stop comparing"),
                                                "win.stop-comparing"));
  show_progress(GTK_PROGRESS_BAR(bar), comparison);
  return box;
}

static void show_warning(GtkLabel *label, AniComparison *comparison) {
  const GPtrArray *runs = ani_comparison_get_runs(comparison);
  Likeness likeness = LIKENESS_SAME;
  for (guint r = 0; r < runs->len && likeness == LIKENESS_SAME; r++) {
    const ComparedRun *run = runs->pdata[r];
    if (run->swept)
      likeness = run_curves_likeness(comparison, compared_run_last_plan(run));
  }
  gtk_label_set_text(label, likeness == LIKENESS_OTHER_GOAL
                                ? _("The compared runs are of another goal.")
                                : _("The compared runs are of another equation."));
  gtk_widget_set_visible(gtk_widget_get_parent(GTK_WIDGET(label)), likeness != LIKENESS_SAME);
}

// A remark on the compared runs, with what can be done about it. It starts hidden.
static GtkWidget *remark_new(GtkWidget *label, GtkWidget *button) {
  g_object_set(label, "wrap", TRUE, "xalign", 0.0F, "hexpand", TRUE, "max-width-chars", 1, NULL);
  gtk_widget_set_valign(button, GTK_ALIGN_CENTER);
  GtkWidget *box =
      panel_box_new(GTK_ORIENTATION_HORIZONTAL, 8, (GtkWidget *[]){label, button, NULL});
  gtk_widget_add_css_class(box, "plot-bar");
  gtk_widget_set_visible(box, FALSE);
  return box;
}

GtkWidget *compare_warning_new(AniPlotBoard *board) {
  GtkWidget *label = gtk_label_new(NULL);
  gtk_widget_add_css_class(label, "warning");
  GtkWidget *again = g_object_new(GTK_TYPE_BUTTON, "label", _("Run Again"), "action-name",
                                  "win.compare-again", "tooltip-text",
                                  _("Repeat the sweep for the present problem and settings"), NULL);
  observe(ani_plot_board_get_comparison(board), "changed", show_warning, label);
  return remark_new(label, again);
}

static bool compares_steering_by_cells(AniComparison *comparison) {
  const GPtrArray *runs = ani_comparison_get_runs(comparison);
  for (guint r = 0; r < runs->len; r++) {
    const ComparedRun *run = runs->pdata[r];
    if (!run->swept)
      continue;
    const Plan *plan = compared_run_last_plan(run);
    return g_str_equal(run->swept->key, "steering") && plan->settings.marking == MARKING_CELLS &&
           run_curves_likeness(comparison, plan) == LIKENESS_SAME;
  }
  return false;
}

static void show_steering_hint(GtkWidget *button, AniComparison *comparison) {
  const Problem *problem = ani_session_get_problem(ani_comparison_get_session(comparison));
  Settings tuned;
  bool applies = compares_steering_by_cells(comparison);
  gtk_widget_set_visible(gtk_widget_get_parent(button), applies);
  gtk_widget_set_visible(button, applies && problem_get_settings(problem, "tuned", &tuned, NULL) &&
                                     tuned.marking != MARKING_CELLS);
}

static void compare_tuned(GtkWidget *button) {
  gtk_widget_activate_action(button, "win.preset", "s", "tuned");
  gtk_widget_activate_action(button, "win.compare-steering", NULL);
}

GtkWidget *compare_steering_hint_new(AniPlotBoard *board) {
  GtkWidget *label = gtk_label_new(_("Both runs cut a fixed share of their cells, which can hide "
                                     "what the goal gains. Bulk marking does not."));
  GtkWidget *button = g_object_new(
      GTK_TYPE_BUTTON, "label", _("Try Tuned"), "tooltip-text",
      _("Restart with the preset Tuned, which marks by bulk, and compare again"), NULL);
  g_signal_connect(button, "clicked", G_CALLBACK(compare_tuned), NULL);
  observe(ani_plot_board_get_comparison(board), "changed", show_steering_hint, button);
  return remark_new(label, button);
}
