#include "compare-controls.h"

#include "observe.h"
#include "panel-widgets.h"

#include <glib/gi18n-lib.h>

static void append_sweeps(GMenu *section, const Problem *problem) {
  bool has_time = problem && !equation_is_stationary(problem->equation);
  g_menu_append(section, _("Uniform, Isotropic and Anisotropic"), "win.compare-refinement");
  if (has_time)
    g_menu_append(section, _("One Mesh and Moving Meshes"), "win.sweep::meshes");
  panel_menu_append(section, _("Sweep over θ<sub>h</sub>"), "win.sweep",
                    g_variant_new_string("theta-h"));
  if (has_time)
    panel_menu_append(section, _("Sweep over θ<sub>τ</sub>"), "win.sweep",
                      g_variant_new_string("theta-tau"));
  panel_menu_append(section, _("Sweep over δ<sub>0</sub>"), "win.sweep",
                    g_variant_new_string("delta0"));
}

static void append_removals(GMenu *menu, AniPlotBoard *board) {
  const GPtrArray *curves = ani_comparison_get_curves(ani_plot_board_get_comparison(board));
  if (curves->len == 0)
    return;
  int n_loops;
  Loop *const *loops = ani_session_get_loops(ani_plot_board_get_session(board), &n_loops);
  g_auto(GStrv) labels = curves_label(curves, loops, n_loops);
  g_autoptr(GMenu) removals = g_menu_new();
  for (int i = 0; i < (int)curves->len; i++)
    panel_menu_append(removals, labels[i], "win.remove-curve", g_variant_new_int32(i + 1));
  GMenu *section = panel_menu_append_section(menu, NULL);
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
  append_removals(menu, board);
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
