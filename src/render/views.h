// What can be drawn of a loop. One table describes the views, for the window, the command line and
// the docs.
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef enum {
  VIEW_SOLUTION,
  VIEW_DUAL,
  VIEW_MESH,
  VIEW_OVERSHOOT,
  VIEW_ETA_X,
  VIEW_ETA_Y,
  VIEW_ETA_H,
  VIEW_ANISOTROPY,
  VIEW_MARKS,
  VIEW_ASPECT,
  VIEW_PECLET,
  VIEW_ERROR,
  VIEW_DEGREE,
  N_VIEWS,
} View;

// All but `name` are to be passed through gettext.
typedef struct {
  const char *name;
  const char *label;    // Pango markup
  const char *help;     // plain text
  const char *symbol;   // Pango markup that heads the colour bar; NULL if the view has none
  bool changes_in_time; // even on one mesh
} ViewInfo;

static inline bool view_shows_indicators(View view) {
  return view == VIEW_ETA_X || view == VIEW_ETA_Y || view == VIEW_ETA_H || view == VIEW_ANISOTROPY;
}

const ViewInfo *view_info(View view);
// Fails with ANI_ERROR_INPUT, listing the names.
bool view_find(const char *name, View *view, GError **error);
