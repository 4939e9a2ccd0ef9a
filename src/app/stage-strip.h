// Solve › Dual › Estimate › Mark › Refine: each stage shows its view and one sentence.
// Going from Mark to Refine makes the cuts: it steps to the next loop.
#pragma once

#include "session.h"

#include <gtk/gtk.h>

#define ANI_TYPE_STAGE_STRIP (ani_stage_strip_get_type())
G_DECLARE_FINAL_TYPE(AniStageStrip, ani_stage_strip, ANI, STAGE_STRIP, GtkBox)

// Adds `stage` (s: solve, dual, estimate, mark or refine) to the window, whose action `view` it
// sets and follows.
GtkWidget *ani_stage_strip_new(AniSession *session, GtkApplicationWindow *window);
// Puts a widget at the end of the row of stages.
void ani_stage_strip_set_tools(AniStageStrip *self, GtkWidget *tools);
void ani_stage_strip_show_sentence(AniStageStrip *self, bool shown);
