#include "canvas-controls.h"

#include "language.h"
#include "typeset.h"

#include <glib/gi18n-lib.h>

static void append_item(GMenu *menu, const char *markup, const char *action, const char *target) {
  g_autoptr(GMenuItem) item = g_menu_item_new(markup, NULL);
  g_menu_item_set_action_and_target(item, action, "s", target);
  g_menu_item_set_attribute(item, "use-markup", "s", "true");
  g_menu_append_item(menu, item);
}

// Fields, then indicators, then the mesh.
static GMenuModel *view_menu_new(const char *property) {
  static const View sections[][4] = {
      {VIEW_SOLUTION, VIEW_OVERSHOOT, VIEW_ERROR, VIEW_DUAL},
      {VIEW_ETA_X, VIEW_ETA_Y, VIEW_ETA_H, VIEW_ANISOTROPY},
      {VIEW_MARKS, VIEW_MESH, VIEW_ASPECT, VIEW_PECLET},
  };
  G_STATIC_ASSERT(sizeof sections == N_VIEWS * sizeof(View));
  g_autofree char *action = g_strconcat("win.", property, NULL);
  GMenu *menu = g_menu_new();
  for (gsize i = 0; i < G_N_ELEMENTS(sections); i++) {
    g_autoptr(GMenu) section = g_menu_new();
    for (gsize k = 0; k < G_N_ELEMENTS(sections[i]); k++) {
      const ViewInfo *info = view_info(sections[i][k]);
      append_item(section, _(info->label), action, info->name);
    }
    g_menu_append_section(menu, NULL, G_MENU_MODEL(section));
  }
  return G_MENU_MODEL(menu);
}

GtkWidget *view_chooser_new(const char *property) {
  g_autoptr(GMenuModel) menu = view_menu_new(property);
  GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
  return g_object_new(GTK_TYPE_MENU_BUTTON, "child", label, "menu-model", menu, "has-frame", FALSE,
                      "always-show-arrow", TRUE, NULL);
}

void view_chooser_show(GtkWidget *chooser, View view) {
  const ViewInfo *info = view_info(view);
  g_autofree char *plain = typeset_plain(_(info->label));
  // Translators: %s is the name of a view, such as “Dual solution”.
  g_autofree char *name = g_strdup_printf(_("View: %s"), plain);
  // Pango 1.50 warns when an ellipsis begins within <sub>.
  g_autoptr(GString) markup = g_string_new(_(info->label));
  g_string_replace(markup, "<sub>", "<span size='smaller' rise='-2pt'>", 0);
  g_string_replace(markup, "</sub>", "</span>", 0);
  gtk_label_set_markup(GTK_LABEL(gtk_menu_button_get_child(GTK_MENU_BUTTON(chooser))), markup->str);
  gtk_widget_set_tooltip_text(chooser, _(info->help));
  gtk_accessible_update_property(GTK_ACCESSIBLE(chooser), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
}

static void list_regions(AniSession *session, GMenu *menu) {
  const Problem *problem = ani_session_get_problem(session);
  g_menu_remove_all(menu);
  for (guint i = 0; problem && i < problem->regions->len; i++) {
    const char *name = g_array_index(problem->regions, NamedSpan, i).name;
    g_autoptr(GString) label = g_string_new(language_translate(name));
    // Menus take an underscore for a mnemonic.
    g_string_replace(label, "_", "__", 0);
    g_autofree char *markup = g_markup_escape_text(label->str, -1);
    append_item(menu, markup, "win.region", name);
  }
}

static void prepare_zoom_menu(GtkMenuButton *button, void *data) {
  list_regions(data, g_object_get_data(G_OBJECT(button), "regions"));
}

GtkWidget *canvas_toolbar_new(AniSession *session) {
  g_autoptr(GtkBuilder) builder =
      gtk_builder_new_from_resource("/org/anisoscope/Anisoscope/canvas-toolbar.ui");
  GObject *zoom_button = gtk_builder_get_object(builder, "zoom_button");
  g_object_set_data(zoom_button, "regions", gtk_builder_get_object(builder, "regions"));
  gtk_menu_button_set_create_popup_func(GTK_MENU_BUTTON(zoom_button), prepare_zoom_menu, session,
                                        NULL);
  GObject *toolbar = g_object_ref(gtk_builder_get_object(builder, "toolbar"));
  g_object_force_floating(toolbar);
  return GTK_WIDGET(toolbar);
}
