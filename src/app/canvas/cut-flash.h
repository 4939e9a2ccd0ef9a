// Shows the marks over any view for a moment, and lets them fade.
#pragma once

#include "viewing.h"

#include <gtk/gtk.h>

typedef struct CutFlash CutFlash;

// `widget` lends its frame clock.
CutFlash *cut_flash_new(GtkWidget *widget, AniViewing *viewing);
void cut_flash_free(CutFlash *self);

void cut_flash_show(CutFlash *self);
void cut_flash_hide(CutFlash *self);
