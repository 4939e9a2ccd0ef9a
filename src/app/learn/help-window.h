// The guide and the pages that it links to, in a window of their own.
#pragma once

#include "session.h"

#include <adwaita.h>

#define ANI_TYPE_HELP_WINDOW (ani_help_window_get_type())
G_DECLARE_FINAL_TYPE(AniHelpWindow, ani_help_window, ANI, HELP_WINDOW, AdwWindow)

// Adds the actions `help`, and `help-page` (s: a link as in the guide, "method.md#round-off").
void ani_help_attach(GtkApplicationWindow *window, AniSession *session);
