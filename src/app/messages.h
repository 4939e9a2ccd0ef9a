// Lays the session's notices and errors over its child: short ones pass, the others stay until they
// are dismissed or out of date.
#pragma once

#include "session.h"

#include <adwaita.h>

#define ANI_TYPE_MESSAGES (ani_messages_get_type())
G_DECLARE_FINAL_TYPE(AniMessages, ani_messages, ANI, MESSAGES, AdwBin)

// Adds the read-only actions `notice` and `error` (s: what is on show, or "") to the window.
GtkWidget *ani_messages_new(AniSession *session, GtkWidget *child, GActionMap *window);
