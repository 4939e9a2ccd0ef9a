// Where the panes and their heads go, and the scales that they share: a sheet on the screen.
#pragma once

#include "pane-head.h"
#include "pane.h"
#include "scales.h"

typedef struct {
  AniViewing *viewing;
  AniPane *panes[SHEET_MAX_PANES];
  AniPaneHead *heads[SHEET_MAX_PANES];
  AniScales *scales;
  int n_panes; // that are shown
} CanvasParts;

// The same for any number of panes, so that the window does not grow with them.
int canvas_layout_least_size(GtkOrientation orientation);
void canvas_layout_place(const CanvasParts *parts, int width, int height);
