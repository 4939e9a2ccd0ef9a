// Where the panes and their heads go, and the scales that they share: a sheet on the screen.
#pragma once

#include "pane-head.h"
#include "pane.h"
#include "sheet.h"

typedef struct {
  AniViewing *viewing;
  AniPane *panes[SHEET_MAX_PANES];
  AniPaneHead *heads[SHEET_MAX_PANES];
  GtkWidget *scales; // lies over all panes
  int n_panes;       // that are shown
} CanvasParts;

// The same for any number of panes, so that the window does not grow with them.
int canvas_layout_least_size(GtkOrientation orientation);
// What the panes show now, laid out for that size. It borrows their scenes.
Sheet canvas_layout_make_sheet(const CanvasParts *parts, int width, int height);
void canvas_layout_place(const CanvasParts *parts, int width, int height);
