// What the panes share, drawn over them all: axes, colour bars and the chart of errors. It is drawn
// anew only if it would look different, which it seldom does while time plays or the goal moves.
#pragma once

#include "sheet.h"

#include <gtk/gtk.h>

#define ANI_TYPE_SCALES (ani_scales_get_type())
G_DECLARE_FINAL_TYPE(AniScales, ani_scales, ANI, SCALES, GtkWidget)

AniScales *ani_scales_new(void);

// Keeps what it needs. `runs` has the name of each pane's run in markup, or NULL.
void scales_show(AniScales *self, const Sheet *sheet, const char *const *runs);
