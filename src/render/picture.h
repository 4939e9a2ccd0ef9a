// Pictures of a loop without a display, by the window's renderer. Any thread may call these,
// whether or not it has a GL context of its own.
#pragma once

#include "sheet.h"

#define PICTURE_MIN_SIDE 16
#define PICTURE_MAX_SIDE 16384
#define PICTURE_MAX_PIXELS 100000000

// A plain value, which fits any loop and time.
typedef struct {
  View view;   // of a picture that has one pane
  int number;  // likewise, that of its loop, from 1; 0: not stated
  bool bare;   // no axes, colour bar, legend or caption: a thumbnail
  bool cuts;   // the marks lie over any view
  double time; // NAN: the final time
  int width, height;
  Camera camera; // camera.region is what is shown
  Look look;     // a type size of 0 suits the size of the picture
} PictureOptions;

// Borrows what it points to.
typedef struct {
  const Loop *loop;
  View view;
  int number;      // of the loop, from 1; 0: not stated
  const char *run; // its name in Pango markup; NULL if all panes show one loop
  HeldScale held;
} PicturePane;

// The solution with its mesh and goal, on the whole domain, in 1600×1000 pixels.
PictureOptions picture_options_default(void);
// Fails with ANI_ERROR_INPUT if the size passes the limits or the region is not finite.
bool picture_options_check(const PictureOptions *options, GError **error);
// Fails with ANI_ERROR_INPUT, saying why, if the view shows nothing for this problem. A picture of
// it is drawn all the same: the mesh, and that reason.
bool picture_view_applies(View view, const Problem *problem, GError **error);

// Keeps a GL context and its shaders. One thread at a time may use one.
typedef struct PictureRenderer PictureRenderer;

// Prefers OpenGL 3.2, and else takes OpenGL ES 3.0; ANISOSCOPE_GL=gles asks for the latter.
PictureRenderer *picture_renderer_new(GError **error);
void picture_renderer_free(PictureRenderer *self);
// An opaque image surface of exactly the size asked for. Fails as picture_options_check does, or
// with ANI_ERROR_OUTPUT if there is too little memory.
cairo_surface_t *picture_renderer_draw(PictureRenderer *self, const Loop *loop,
                                       const PictureOptions *options, GError **error);
// The same for up to SHEET_MAX_PANES under one title. Each pane has its own lock, in place of the
// look's. Where the fields lie depends on the options and the views alone, so a film stands still.
cairo_surface_t *picture_renderer_draw_panes(PictureRenderer *self, const PicturePane *panes,
                                             int n_panes, const PictureOptions *options,
                                             GError **error);

// The mesh as lines, with axes and caption, filling width × height units of a vector surface.
// Needs no OpenGL, and heeds neither the view nor the height view.
void picture_draw_mesh(cairo_t *cr, const Loop *loop, const PictureOptions *options);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PictureRenderer, picture_renderer_free)
