// The picture of a session: one to four panes with linked cameras, and their heads.
//
// Properties:
//   view (s)      of the first pane; second-view, third-view and fourth-view (s) of the others
//   panes (i)     1 to 4; four start as solution, dual, eta-x and eta-y
// Signal: `changed`, of what the panes or the readout show, or of whether they are ready.
#pragma once

#include "pane.h"
#include "picture.h"

#define ANI_TYPE_CANVAS (ani_canvas_get_type())
G_DECLARE_FINAL_TYPE(AniCanvas, ani_canvas, ANI, CANVAS, GtkWidget)

GtkWidget *ani_canvas_new(AniSession *session);

AniViewing *ani_canvas_get_viewing(AniCanvas *self);
AniReadout *ani_canvas_get_readout(AniCanvas *self);
// Those that are shown.
AniPane *const *ani_canvas_get_panes(AniCanvas *self, int *n_panes);
// The one that had the focus last.
AniPane *ani_canvas_get_active_pane(AniCanvas *self);

// What the panes show, leaving out those that have no loop; returns their number. A loop may lack
// its fields.
int ani_canvas_list_panes(AniCanvas *self, PicturePane panes[SHEET_MAX_PANES]);
// What the active pane shows, at the session's time, with the size of the pane.
PictureOptions ani_canvas_get_picture_options(AniCanvas *self);
