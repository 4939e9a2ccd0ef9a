// The window that lists the keys and gestures.
#pragma once

#include <gtk/gtk.h>

// Gives `window` its help overlay, and so the action `win.show-help-overlay`.
void ani_shortcuts_window_attach(GtkApplicationWindow *window);
