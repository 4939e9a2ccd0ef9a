// The buttons above the panes. They only activate the window's actions.
#pragma once

#include "session.h"
#include "views.h"

#include <gtk/gtk.h>

GtkWidget *canvas_toolbar_new(AniSession *session);
// `property` names the action that holds the view.
GtkWidget *view_chooser_new(const char *property);
void view_chooser_show(GtkWidget *chooser, View view);
