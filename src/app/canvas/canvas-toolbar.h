// The tools of the picture. They only activate the window's actions.
#pragma once

#include "session.h"

#include <gtk/gtk.h>

GtkWidget *canvas_toolbar_new(AniSession *session);
