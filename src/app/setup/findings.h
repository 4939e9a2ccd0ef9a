// The list under the sketch: what was refused, what does not fit, and the problem's warnings. Each
// has the buttons that deal with it.
#pragma once

#include "pending-edits.h"

#include <gtk/gtk.h>

// A misfit's button Show activates `win.setup-page`.
GtkWidget *findings_new(AniSession *session, AniEdits *edits);

// The page of the set-up on which a group is edited.
const char *findings_page_of(const char *group);
