// Asks for the size and background of exported pictures, and a film's format and length, and sets
// the actions of picture-choices.h. Emits `accepted` as it closes, unless the user cancels.
#pragma once

#include <adwaita.h>
#include <stdbool.h>

#define ANI_TYPE_PICTURE_DIALOG (ani_picture_dialog_get_type())
G_DECLARE_FINAL_TYPE(AniPictureDialog, ani_picture_dialog, ANI, PICTURE_DIALOG, AdwWindow)

GtkWidget *ani_picture_dialog_new(GtkApplicationWindow *parent, const char *title, bool for_film);
