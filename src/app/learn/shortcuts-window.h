// The window that lists the keys and gestures.
#pragma once

#include <gtk/gtk.h>

// Adds the action `show-help-overlay`.
void ani_shortcuts_window_attach(GtkApplicationWindow *window);
