// Opening, saving and closing.
#pragma once

#include "file-queue.h"
#include "options.h"
#include "session.h"

#include <gtk/gtk.h>

// Adds open, open-problem, save, save-as, save-to, save-problem, save-problem-to and close, takes
// dropped files, and asks before unsaved work is closed.
void ani_file_commands_attach(GtkApplicationWindow *window, AniSession *session,
                              AniFileQueue *files);

// Starts the session on what `name_or_path` stood for.
void ani_file_commands_start(AniSession *session, const Opened *opened, const char *name_or_path);

// Closes without asking. Unsaved work goes to a file in the user's state folder, which is named on
// standard error.
void ani_file_commands_rescue_and_close(GtkApplicationWindow *window);
