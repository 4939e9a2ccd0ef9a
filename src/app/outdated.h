// What a dragged goal has left behind is shown pale until it has caught up.
#pragma once

#include "session.h"

#include <gtk/gtk.h>

// For a widget that shows the estimate, or what follows from it.
void fade_while_previewing(GtkWidget *widget, AniSession *session);
