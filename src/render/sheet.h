// One to four figures in a grid, on the screen or in a file. They have one camera, so only the
// outer ones label their axes; and those that show the same quantity have one scale and one colour
// bar.
//
//        head           head
//      y frame          frame   bar
//        head           head    bar
//      y frame          frame   bar
//          x              x
#pragma once

#include "held-scale.h"

#include <cairo.h>

#define SHEET_MAX_PANES 4

typedef struct {
  Rect cell; // the head and the frame, with their share of the margins
  Rect head; // for the pane's name
  Rect frame;
} SheetPlace;

typedef struct {
  int n_panes;
  View views[SHEET_MAX_PANES];
  Figure figures[SHEET_MAX_PANES]; // one that is not there yet has no scene

  Rect room;
  double type_size, head_height;
  bool relief;
  // The frames are cut down to what the camera asks for, and move together. Otherwise they fill the
  // room, and leave a place for the bar of a view that has none: so they stay put from view to
  // view.
  bool tight;

  int columns;
  int groups[SHEET_MAX_PANES];        // of each pane, the first one that has its scale
  SheetPlace places[SHEET_MAX_PANES]; // a grid of three may have a spare fourth
} Sheet;

// Gives figures of the same quantity one scale, and sets `groups`.
void sheet_share_scales(Sheet *sheet);
// Sets `columns` to the number with which that camera shows the domain largest.
void sheet_choose_columns(Sheet *sheet, const Camera *camera, Box domain);
// Sets `places` and the figures' viewports, from the two above.
void sheet_lay_out(Sheet *sheet, const Camera *camera, Box domain);

static inline int sheet_count_rows(const Sheet *sheet) {
  return (sheet->n_panes + sheet->columns - 1) / sheet->columns;
}

// The axes and the colour bars.
void sheet_draw_scales(cairo_t *cr, const Sheet *sheet);
// Whether those would look the same.
bool sheet_has_same_scales(const Sheet *a, const Sheet *b);
