// The popover of the header's Problem button: the gallery of built-in problems and recent files.
// It activates `win.open-problem` (s: a built-in name or a path) and `win.open`.
#pragma once

#include "session.h"

#include <gtk/gtk.h>

#define ANI_TYPE_PROBLEM_CHOOSER (ani_problem_chooser_get_type())
G_DECLARE_FINAL_TYPE(AniProblemChooser, ani_problem_chooser, ANI, PROBLEM_CHOOSER, GtkPopover)

GtkWidget *ani_problem_chooser_new(AniSession *session);
