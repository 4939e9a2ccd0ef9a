// Plays and scrubs through time, and shows the slabs. Hides itself for stationary problems.
#pragma once

#include "session.h"

#include <gtk/gtk.h>

#define ANI_TYPE_TIME_BAR (ani_time_bar_get_type())
G_DECLARE_FINAL_TYPE(AniTimeBar, ani_time_bar, ANI, TIME_BAR, GtkWidget)

GtkWidget *ani_time_bar_new(AniSession *session);

// Adds `play` (b) and `step-time` (i: so many slabs on) to the window.
void ani_time_bar_add_actions(AniTimeBar *self, GActionMap *window);
