#include "panel-widgets.h"

GtkWidget *panel_box_new(GtkOrientation orientation, int spacing, GtkWidget *const *children) {
  GtkWidget *box = gtk_box_new(orientation, spacing);
  for (; *children; children++)
    gtk_box_append(GTK_BOX(box), *children);
  return box;
}

void panel_name_widget(GtkWidget *widget, const char *name) {
  gtk_widget_set_tooltip_text(widget, name);
  gtk_accessible_update_property(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
}

// The tooltip goes to the button within: one on the whole would lie over the open menu too.
void panel_name_menu_button(GtkWidget *button, const char *name, const char *tooltip) {
  gtk_widget_set_tooltip_markup(gtk_widget_get_first_child(button), tooltip);
  gtk_accessible_update_property(GTK_ACCESSIBLE(button), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
}

GtkWidget *panel_button_new(const char *icon, const char *name, const char *detailed_action) {
  GtkWidget *button = gtk_button_new_from_icon_name(icon);
  gtk_button_set_has_frame(GTK_BUTTON(button), FALSE);
  gtk_widget_set_valign(button, GTK_ALIGN_CENTER);
  if (detailed_action)
    gtk_actionable_set_detailed_action_name(GTK_ACTIONABLE(button), detailed_action);
  panel_name_widget(button, name);
  return button;
}

GtkEventController *panel_add_controller(gpointer widget, gpointer controller) {
  gtk_widget_add_controller(widget, controller);
  return controller;
}

void panel_menu_append(GMenu *menu, const char *markup, const char *action, GVariant *target) {
  // A single underscore would mark a mnemonic.
  g_autoptr(GString) label = g_string_new(markup);
  g_string_replace(label, "_", "__", 0);
  g_autoptr(GMenuItem) item = g_menu_item_new(label->str, NULL);
  g_menu_item_set_attribute(item, "use-markup", "s", "true");
  g_menu_item_set_action_and_target_value(item, action, target);
  g_menu_append_item(menu, item);
}

GMenu *panel_menu_append_section(GMenu *menu, const char *label) {
  g_autoptr(GMenu) section = g_menu_new();
  g_menu_append_section(menu, label, G_MENU_MODEL(section));
  return section;
}

void panel_add_property_action(GActionMap *window, gpointer object, const char *name) {
  g_autoptr(GPropertyAction) action = g_property_action_new(name, object, name);
  g_action_map_add_action(window, G_ACTION(action));
}
