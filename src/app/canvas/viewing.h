// What the panes of a canvas have in common: the camera, the look and the tool in hand.
//
// Properties:
//   show-mesh, show-contours, show-arrows, show-boundary, height-view, log-scale, lock-range (b)
//   slab-indicators (b)   of the slab shown, not summed over the slabs of its mesh
//   presentation (b)   larger type
//   pick-goal, draw-cut (b)   the next click places the goal; the next drag draws the cut line
// Signals: `changed`, of anything here; `look-changed`, before that, if it takes new scenes.
#pragma once

#include "figure.h"
#include "session.h"

#define ANI_TYPE_VIEWING (ani_viewing_get_type())
G_DECLARE_FINAL_TYPE(AniViewing, ani_viewing, ANI, VIEWING, GObject)

// To be read; the functions and properties change it.
struct _AniViewing {
  GObject parent;
  AniSession *session;
  Camera camera;
  Look look;
  bool presentation, picking_goal, drawing_cut;
  bool follows_goal;  // from the jump to its region until the picture is moved away
  double cut_opacity; // of marks over other views than their own
};

AniViewing *ani_viewing_new(AniSession *session);

void viewing_set_dark(AniViewing *self, bool dark);
void viewing_set_cut_opacity(AniViewing *self, double opacity);
// See Look.
void viewing_set_decades(AniViewing *self, double decades);
void viewing_drop_tools(AniViewing *self);

// Pixels are those of the pane that shows `figure`. A NULL `pixel` takes its middle.
void viewing_zoom(AniViewing *self, const Figure *figure, const Point *pixel, Point factor);
void viewing_pan(AniViewing *self, const Figure *figure, Point pixels);
void viewing_orbit(AniViewing *self, double azimuth, double elevation);
// An empty region is the whole domain.
void viewing_show_region(AniViewing *self, Box region);
// See regions.h; "" is as below. False if the problem has no such region.
bool viewing_show_named_region(AniViewing *self, const char *name);
// The whole domain, from the usual side.
void viewing_reset_camera(AniViewing *self);

// Tells the user if the place is refused. A radius of 0 keeps the present one.
void viewing_place_goal(AniViewing *self, Point centre, double radius);
