// Asks for a file or a folder, starting where the last one was chosen.
#pragma once

#include "session.h"

#include <gtk/gtk.h>

// Names that cannot be used are reported to the session of the dialog's window.
void ani_file_dialogs_attach(GtkWindow *window, AniSession *session);

// Each activates the window action `action` ("win.save-to") with the chosen path, or does nothing
// if the user cancels. `widget` is any within the window.

// A name that is typed without an ending gets that of `suggested_name`.
void ani_choose_file_to_save(GtkWidget *widget, const char *title, const char *suggested_name,
                             const char *action);
void ani_choose_folder(GtkWidget *widget, const char *title, const char *action);
// Offers problem files, explorations, pictures and meshes.
void ani_choose_file_to_open(GtkWidget *widget, const char *action);

// As ani_choose_file_to_save, but calls back: with NULL if the user cancels.
typedef void (*AniFileChosen)(GtkWindow *window, const char *path, gpointer data);
void ani_ask_for_file_to_save(GtkWidget *widget, const char *title, const char *suggested_name,
                              AniFileChosen chosen, gpointer data);

// The local path of a file as an action can carry it; NULL, with the reason, if there is none.
char *ani_file_get_action_path(GFile *file, GError **error);
