// Where the panes and their controls go: a chooser on the top row of each pane, the toolbar at the
// top right.
#pragma once

#include "pane.h"

#define MAX_PANES 4

typedef struct {
  AniPane *panes[MAX_PANES];
  GtkWidget *choosers[MAX_PANES], *toolbar;
  int n_panes; // that are shown
} CanvasParts;

// The same for any number of panes, so that the window does not grow with them.
int canvas_layout_least_size(const CanvasParts *parts, GtkOrientation orientation);
void canvas_layout_place(const CanvasParts *parts, int width, int height);
