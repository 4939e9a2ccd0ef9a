#include "shortcuts-window.h"

// Built when it is asked for, to keep it out of the program's start.
static void show_shortcuts(GtkWindow *window) {
  g_autoptr(GtkBuilder) builder =
      gtk_builder_new_from_resource("/org/anisoscope/Anisoscope/shortcuts-window.ui");
  GtkWindow *shortcuts = GTK_WINDOW(gtk_builder_get_object(builder, "shortcuts"));
  gtk_window_set_transient_for(shortcuts, window);
  gtk_window_present(shortcuts);
}

void ani_shortcuts_window_attach(GtkApplicationWindow *window) {
  g_autoptr(GSimpleAction) action = g_simple_action_new("show-help-overlay", NULL);
  g_signal_connect_swapped(action, "activate", G_CALLBACK(show_shortcuts), window);
  g_action_map_add_action(G_ACTION_MAP(window), G_ACTION(action));
}
