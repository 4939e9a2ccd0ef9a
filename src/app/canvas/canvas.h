// The picture of a session: one, two or four panes with linked cameras, and their controls.
//
// Properties; each is also the window action of that name:
//   view (s)      of the first pane; second-view, third-view and fourth-view (s) of the others
//   panes (i)     1, 2 or 4; four start as solution, overshoot, eta-x and eta-y
//   show-mesh, show-contours, show-arrows, show-boundary, height-view, log-scale, lock-range (b)
//   slab-indicators (b)   of the slab shown, not summed over the slabs of its mesh
//   presentation (b)   larger type; no action
//   pick-goal, draw-cut (b)   the next click places the goal; the next drag draws the cut line
// Further actions:
//   region (s)    a region of the problem, or "" for the whole domain
//   zoom (d), stretch (d)   magnify both axes, or y alone, by a factor; stretch(0) ends the stretch
//   place-goal    makes the goal a point goal in the middle of the picture
//   canvas-ready (b, read-only)   the panes have drawn the present state
//   canvas-readout (s, read-only)   what is said of the cell under the pointer
//   canvas-map (a(dddddddd), read-only)   per pane its frame in the window's surface (x, y, width,
//                 height), and the box of the domain that it shows (x0, y0, x1, y1)
#pragma once

#include "picture.h"
#include "session.h"

#include <gtk/gtk.h>

#define ANI_TYPE_CANVAS (ani_canvas_get_type())
G_DECLARE_FINAL_TYPE(AniCanvas, ani_canvas, ANI, CANVAS, GtkWidget)

GtkWidget *ani_canvas_new(AniSession *session);
void ani_canvas_add_actions(AniCanvas *self, GActionMap *window);

// What the active pane shows, at the session's time, with the size of the pane.
PictureOptions ani_canvas_get_picture_options(AniCanvas *self);
