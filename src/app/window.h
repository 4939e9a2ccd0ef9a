// The main window, which puts all the parts together around one session.
//
// Its own actions: about, and the read-only `busy` (b): a solve or a file is at work.
#pragma once

#include "session.h"

#include <adwaita.h>

#define ANI_TYPE_WINDOW (ani_window_get_type())
G_DECLARE_FINAL_TYPE(AniWindow, ani_window, ANI, WINDOW, AdwApplicationWindow)

AniWindow *ani_window_new(GtkApplication *application, AniSession *session);
