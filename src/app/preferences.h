// Remembers the window's size and the choices of view from one start to the next.
#pragma once

#include <gtk/gtk.h>

// Each key of the schema that is the name of a window action holds that action's state. Without the
// schema nothing is remembered.
void ani_preferences_attach(GtkApplicationWindow *window);
