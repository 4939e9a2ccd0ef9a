#include "probe-bar.h"

#include "formula.h"
#include "history-plots.h"
#include "input-file.h"
#include "observe.h"
#include "panel-widgets.h"

#include <glib/gi18n-lib.h>

// A comma parts x from y only if no semicolon or blank does.
static bool parse_point(const char *text, Point *point, GError **error) {
  g_autofree char *stripped = g_strstrip(g_strdup(text));
  const char *separator = strchr(stripped, ';') ? ";" : strchr(stripped, ' ') ? ",?\\s+" : ",";
  g_auto(GStrv) parts = g_regex_split_simple(separator, stripped, 0, 0);
  if (g_strv_length(parts) != 2)
    return input_fail(error, _("A probe is given as x; y"));
  return formula_parse_number(parts[0], NULL, 0, &point->x, NULL, error) &&
         formula_parse_number(parts[1], NULL, 0, &point->y, NULL, error);
}

static void add_probe(GtkEditable *field, AniComparison *comparison) {
  AniSession *session = ani_comparison_get_session(comparison);
  g_autoptr(GError) error = NULL;
  Point point = {0};
  if (!ani_session_get_shown(session))
    return;
  if (parse_point(gtk_editable_get_text(field), &point, &error) &&
      ani_comparison_add_probe(comparison, point, &error))
    gtk_editable_set_text(field, "");
  else
    ani_session_report_error(session, error);
}

static void fill_menu(GtkMenuButton *button, gpointer comparison) {
  const Probes *probes = ani_comparison_get_probes(comparison);
  g_autoptr(GMenu) menu = g_menu_new();
  for (int i = 0; i < probes->n; i++) {
    g_autofree char *name = history_name_probe(probes->at[i]);
    panel_menu_append(menu, name, "win.remove-probe", g_variant_new_int32(i + 1));
  }
  gtk_menu_button_set_menu_model(button, G_MENU_MODEL(menu));
}

static void show_probes(GtkWidget *remove, AniComparison *comparison) {
  gtk_widget_set_visible(remove, ani_comparison_get_probes(comparison)->n > 0);
}

GtkWidget *probe_bar_new(AniComparison *comparison) {
  GtkWidget *field = g_object_new(GTK_TYPE_ENTRY, "hexpand", TRUE, "width-chars", 6, "margin-start",
                                  4, "placeholder-text", _("New probe: x; y"), NULL);
  panel_name_widget(field, _("Add a probe"));
  g_signal_connect(field, "activate", G_CALLBACK(add_probe), comparison);
  GtkWidget *remove = g_object_new(GTK_TYPE_MENU_BUTTON, "label", _("Remove"), "has-frame", FALSE,
                                   "visible", FALSE, NULL);
  gtk_menu_button_set_create_popup_func(GTK_MENU_BUTTON(remove), fill_menu, comparison, NULL);
  panel_name_menu_button(remove, _("Remove a probe"), _("Remove a probe"));
  observe(comparison, "changed", show_probes, remove);
  GtkWidget *bar =
      panel_box_new(GTK_ORIENTATION_HORIZONTAL, 4, (GtkWidget *[]){field, remove, NULL});
  gtk_widget_add_css_class(bar, "plot-bar");
  return bar;
}
