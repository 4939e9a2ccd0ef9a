// One view of the loop shown: the field in OpenGL, and over it all the rest in cairo. It follows
// the session and the viewing by itself, while it is visible.
//
// Signals:
//   changed     what it shows, or whether it is ready
//   reshaped    the shape of its picture may be another
//   draw-grips (cairo_t *cr, const Figure *figure)   over the figure, under the readout
#pragma once

#include "readout.h"
#include "viewing.h"

#include <gtk/gtk.h>

#define ANI_TYPE_PANE (ani_pane_get_type())
G_DECLARE_FINAL_TYPE(AniPane, ani_pane, ANI, PANE, GtkWidget)

// It shares the GL context of `first`. The first itself, for which that is NULL, gives the hints.
AniPane *ani_pane_new(AniViewing *viewing, AniReadout *readout, AniPane *first, View view);

View pane_get_view(AniPane *self);
void pane_set_view(AniPane *self, View view);
// What the controls that lie over it leave of its top row.
void pane_set_shelf(AniPane *self, Rect shelf);
// While it is dragged, speed counts for more than finish.
void pane_set_dragged(AniPane *self, bool dragged);
// Has the readout tell of that pixel, now and as the picture changes.
void pane_point_at(AniPane *self, Point pixel);

// NULL and false until it has a scene.
const Scene *pane_get_scene(AniPane *self);
bool pane_get_figure(AniPane *self, Figure *figure);
bool pane_is_ready(AniPane *self);
