// Small parts that the panel's widgets share.
#pragma once

#include <gtk/gtk.h>

// `children` ends with NULL.
GtkWidget *panel_box_new(GtkOrientation orientation, int spacing, GtkWidget *const *children);

// A flat button with an icon; `name` is its tooltip and its accessible name. The action may be
// NULL.
GtkWidget *panel_button_new(const char *icon, const char *name, const char *detailed_action);
void panel_name_widget(GtkWidget *widget, const char *name);
// `tooltip` is markup.
void panel_name_menu_button(GtkWidget *button, const char *name, const char *tooltip);

// Returns the controller, which the widget owns.
GtkEventController *panel_add_controller(gpointer widget, gpointer controller);

// Appends an item whose label is markup. `target` may be NULL.
void panel_menu_append(GMenu *menu, const char *markup, const char *action, GVariant *target);
// Appends a section, and lends it. `label` may be NULL.
GMenu *panel_menu_append_section(GMenu *menu, const char *label);

// Adds an action that stands for the object's property of the same name.
void panel_add_property_action(GActionMap *window, gpointer object, const char *name);
