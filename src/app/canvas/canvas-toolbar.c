#include "canvas-toolbar.h"

#include "language.h"
#include "regions.h"

static void list_regions(AniSession *session, GMenu *menu) {
  const Problem *problem = ani_session_get_problem(session);
  g_autoptr(GPtrArray) names = problem ? region_list_names(problem) : g_ptr_array_new();
  g_menu_remove_all(menu);
  for (guint i = 0; i < names->len; i++) {
    g_autoptr(GString) label = g_string_new(language_translate(names->pdata[i]));
    // Menus take an underscore for a mnemonic.
    g_string_replace(label, "_", "__", 0);
    g_autoptr(GMenuItem) item = g_menu_item_new(label->str, NULL);
    g_menu_item_set_action_and_target(item, "win.region", "s", names->pdata[i]);
    g_menu_append_item(menu, item);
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
