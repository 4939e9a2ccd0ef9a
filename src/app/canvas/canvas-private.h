// What the files of the canvas share. The canvas holds all that the panes have in common.
#pragma once

#include "canvas.h"
#include "figure.h"
#include "latest-task.h"

#include <adwaita.h>

#define MAX_PANES 4

#define ANI_TYPE_PANE (ani_pane_get_type())
G_DECLARE_FINAL_TYPE(AniPane, ani_pane, ANI, PANE, GtkWidget)

typedef struct Readout Readout;

struct _AniCanvas {
  GtkWidget parent;
  AniSession *session;
  AniPane *panes[MAX_PANES];
  GtkWidget *choosers[MAX_PANES], *toolbar;
  int n_panes, active;

  Camera camera;
  Look look;
  bool presentation, picking_goal, drawing_cut;

  Settings marking; // as last seen, to tell when the marks were changed by hand
  guint cut_timer;
  AdwAnimation *cut_fade;
  double cut_opacity;

  Readout *readout;
  AniPane *pointed; // the pane whose frame the pointer is in, or NULL
  Point pointer;    // in its pixels

  GSimpleAction *ready_action, *map_action, *readout_action;
  guint publisher;
};

typedef enum {
  GRIP_NONE,
  GRIP_PAN,
  GRIP_ORBIT,
  GRIP_BOX,
  GRIP_GOAL,
  GRIP_RADIUS,
  GRIP_CUT,
} Grip;

typedef struct {
  Grip grip;
  bool moved;
  Point start, last; // pixels
  Point anchor;      // in the domain: where the goal was, or the end of the cut that stays
  double radius;     // of the goal at the start
  bool cut_reversed; // the cut's first end moves
} Drag;

struct _AniPane {
  GtkWidget parent;
  AniCanvas *canvas; // its parent
  GtkWidget *area;
  View view;
  Rect shelf; // what its chooser and the toolbar, which lie over it, leave of its top row

  LatestTask *loader;
  Scene *scene;
  Marks *marks; // of the scene's meshes
  GBytes *new_edges;
  AdwAnimation *growth;

  bool locked;
  ColourScale locked_scale;

  Drag drag;
  double pinch; // the scale that the pinch has reached
  bool drawn;
};

// --- canvas.c
// The property, and window action, that holds a pane's view.
const char *canvas_view_property(int pane);
// After a change of the camera or the look.
void canvas_redraw(AniCanvas *self);
// After a change that needs new scenes.
void canvas_reload(AniCanvas *self);
// `pane` is NULL when the pointer has left.
void canvas_point_at(AniCanvas *self, AniPane *pane, Point pixel);

// --- canvas-session.c
void canvas_follow_session(AniCanvas *self);

// --- canvas-layout.c
void canvas_measure(GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                    int *natural, int *minimum_baseline, int *natural_baseline);
void canvas_allocate(GtkWidget *widget, int width, int height, int baseline);

// --- canvas-actions.c
// Brings the read-only actions up to date: at once if that makes them false, else soon.
void canvas_publish(AniCanvas *self);
void canvas_show_region(AniCanvas *self, Box region);
// About `pixel` of a pane; NULL takes the middle.
void canvas_zoom(AniPane *pane, const Point *pixel, Point factor);
void canvas_pan(AniPane *pane, Point pixels);
// Tells the user if the place is refused. A radius of 0 keeps the present one.
void canvas_place_goal(AniCanvas *self, Point centre, double radius);
void canvas_drop_tools(AniCanvas *self);
// The present goal if it is a point goal; else NULL.
const Goal *canvas_get_point_goal(AniCanvas *self);

// --- canvas-controls.c
GtkWidget *canvas_toolbar_new(AniCanvas *self);
GtkWidget *view_chooser_new(int pane);
void view_chooser_show(GtkWidget *chooser, View view);

// --- pane.c
AniPane *ani_pane_new(AniCanvas *canvas, View view);
// Asks for the scene that the session and the view call for. With `before`, the edges that this
// mesh lacked grow in.
void pane_reload(AniPane *self, const Mesh *before);
void pane_take_marks(AniPane *self);
// Holds the colour range that it has now, or lets it go, as the canvas's look says.
void pane_renew_lock(AniPane *self);
void pane_redraw(AniPane *self);
bool pane_is_ready(AniPane *self);
// False until it has a scene.
bool pane_get_figure(AniPane *self, Figure *figure);

// --- pane-pointer.c, pane-keys.c
void pane_add_pointer_input(AniPane *self);
// The handle of the goal's radius, and the box of a zoom.
void pane_draw_grips(AniPane *self, cairo_t *cr, const Figure *figure);
void pane_add_key_input(AniPane *self);

// --- readout.c: the facts of the cell under the pointer
Readout *readout_new(AniCanvas *canvas);
void readout_free(Readout *readout);
// After a change of the pointer, the camera, the loop or the time.
void readout_update(Readout *readout);
// Pango markup; "" if no cell is pointed at.
const char *readout_get_text(const Readout *readout);
bool readout_is_ready(const Readout *readout);
void readout_draw_cell(const Readout *readout, cairo_t *cr, const Figure *figure);
void readout_draw_facts(const Readout *readout, cairo_t *cr, const Figure *figure);
