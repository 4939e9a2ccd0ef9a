// The sketch of the present problem, on which one draws, drags and selects. A drag is shown as it
// goes, and changes the problem when it ends.
//
// Its property `tool` is select, box, x-line, y-line, round-hole, square-hole or material; after a
// stroke it is select again. `hint` says what the pointer would do. The signal `drawn` (const char
// *group or NULL) tells of a finished stroke, and `mapped-anew` of another sketch map.
#pragma once

#include "pending-edits.h"
#include "sketch.h"

#include <gtk/gtk.h>

#define ANI_TYPE_SKETCH_VIEW (ani_sketch_view_get_type())
G_DECLARE_FINAL_TYPE(AniSketchView, ani_sketch_view, ANI, SKETCH_VIEW, GtkDrawingArea)

GtkWidget *ani_sketch_view_new(AniEdits *edits);
SketchMap ani_sketch_view_get_map(AniSketchView *self);
