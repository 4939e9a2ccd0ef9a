// The keys of the window's actions.
#pragma once

#include <gtk/gtk.h>

void ani_shortcuts_attach(GtkApplicationWindow *window);
