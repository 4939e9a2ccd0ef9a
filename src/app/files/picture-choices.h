// The window actions that say what exported pictures and films are like: picture-size ((ii)),
// picture-dark (b), film-seconds (d) and film-format (s), the ending that the dialog suggests.
#pragma once

#include "session.h"

// The values of film-format, in the order of ui/picture-dialog.ui, up to a NULL.
extern const char *const film_formats[];

// Values that are refused are reported to the session.
void ani_picture_choices_add(GActionMap *window, AniSession *session);
