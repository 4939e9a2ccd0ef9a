// The keys of the window's actions.
#pragma once

#include <gtk/gtk.h>

void ani_shortcuts_attach(GtkApplicationWindow *window);

// The simplest key of a detailed action, as an accelerator; NULL if it has none.
char *ani_shortcuts_find(const char *action);
