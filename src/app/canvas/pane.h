// One view of one loop: the field in OpenGL, and over it lines and legends in cairo. It follows the
// session, the comparison and the viewing by itself, while it is visible.
//
// Signals:
//   changed     what it shows, or whether it is ready
//   outdated    it is about to draw another figure, which may need another setting
//   draw-grips (cairo_t *cr, const Figure *figure)   over the figure, under the readout
#pragma once

#include "held-scale.h"
#include "readout.h"
#include "viewing.h"

#include <gtk/gtk.h>

#define ANI_TYPE_PANE (ani_pane_get_type())
G_DECLARE_FINAL_TYPE(AniPane, ani_pane, ANI, PANE, GtkWidget)

// What it has from its place among the others. Pixels are its own.
typedef struct {
  Rect frame, shelf;
  Box domain; // what the camera takes for the whole
  double type_size;
  HeldScale scale;
} PaneSetting;

// It shares the GL context of `first`. The first itself, for which that is NULL, gives the hints.
AniPane *ani_pane_new(AniViewing *viewing, AniReadout *readout, AniPane *first, int index,
                      View view);

View pane_get_view(AniPane *self);
void pane_set_view(AniPane *self, View view);
// To be called once it is allocated.
void pane_settle(AniPane *self, const PaneSetting *setting);
// While it is dragged, speed counts for more than finish.
void pane_set_dragged(AniPane *self, bool dragged);
// Has the readout tell of that pixel, now and as the picture changes.
void pane_point_at(AniPane *self, Point pixel);

// NULL and false until it has a scene.
const Scene *pane_get_scene(AniPane *self);
bool pane_get_figure(AniPane *self, Figure *figure);
// Without what it has from its setting.
bool pane_get_own_figure(AniPane *self, Figure *figure);
// Empty unless the colour range is locked.
HeldScale pane_get_lock(AniPane *self);
// Whether it shows the run that the session is on, whose goal can be moved.
bool pane_shows_present_run(AniPane *self);
bool pane_is_ready(AniPane *self);
