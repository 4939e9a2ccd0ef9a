// What stands above a pane: the menu of views and, when runs are compared, the menu of runs and the
// facts of the pane's loop. Nothing is cut short: what is too wide takes another line, or shrinks.
#pragma once

#include "camera.h"
#include "comparison.h"
#include "views.h"

#include <gtk/gtk.h>

#define ANI_TYPE_PANE_HEAD (ani_pane_head_get_type())
G_DECLARE_FINAL_TYPE(AniPaneHead, ani_pane_head, ANI, PANE_HEAD, GtkWidget)

// `view_action` names the window's action that holds the view.
AniPaneHead *ani_pane_head_new(AniComparison *comparison, int pane, const char *view_action);

void pane_head_show_view(AniPaneHead *self, View view);
// The run with what must be said of it, in markup; NULL unless runs are side by side.
const char *pane_head_get_run(AniPaneHead *self);
// What it leaves free of that size, beside its menus.
Rect pane_head_get_shelf(AniPaneHead *self, int width, int height);
