// The panel beside the picture: the measures of the loop shown, two plots and the table of loops.
#pragma once

#include "session.h"

#include <gtk/gtk.h>

#define ANI_TYPE_PANEL (ani_panel_get_type())
G_DECLARE_FINAL_TYPE(AniPanel, ani_panel, ANI, PANEL, GtkWidget)

// Plots take their type size from the widget's font, so a larger font enlarges them too.
GtkWidget *ani_panel_new(AniSession *session);

// An enlarged plot or the whole table, to be laid over the picture. It shows and hides itself.
GtkWidget *ani_panel_get_large_view(AniPanel *self);

// Adds the actions of plots, cut lines and comparisons to the window.
void ani_panel_add_actions(AniPanel *self, GActionMap *window);
