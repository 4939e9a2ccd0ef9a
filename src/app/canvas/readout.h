// The facts of the cell under the pointer, for all panes of a canvas: its outline shows in each.
//
// Signal: `changed` (gboolean other_cell).
#pragma once

#include "figure.h"

#include <glib-object.h>

#define ANI_TYPE_READOUT (ani_readout_get_type())
G_DECLARE_FINAL_TYPE(AniReadout, ani_readout, ANI, READOUT, GObject)

AniReadout *ani_readout_new(void);

// `pane` only tells one pane from another. `figure` is NULL if it has none. `marks` are those of
// its loop if that has decays, or else NULL.
void readout_point_at(AniReadout *self, const void *pane, const Figure *figure, const Marks *marks,
                      Point pixel);
// Does nothing unless the pointer was in that pane.
void readout_leave(AniReadout *self, const void *pane);
// NULL unless it is in that pane.
const Point *readout_get_pointer(const AniReadout *self, const void *pane);

// Pango markup; "" if no cell is pointed at.
const char *readout_get_text(const AniReadout *self);
bool readout_is_ready(const AniReadout *self);
void readout_draw_cell(const AniReadout *self, cairo_t *cr, const Figure *figure);
void readout_draw_facts(const AniReadout *self, cairo_t *cr, const Figure *figure);
