// The OpenGL part of a pane. GTK keeps its drawing while only the rest of the pane is redrawn.
#pragma once

#include "figure.h"

#include <gtk/gtk.h>

#define ANI_TYPE_FIELD_AREA (ani_field_area_get_type())
G_DECLARE_FINAL_TYPE(AniFieldArea, ani_field_area, ANI, FIELD_AREA, GtkGLArea)

// Fills in the figure, whose frame the area covers; false if there is none yet.
typedef bool (*FigureSource)(void *owner, Figure *figure);

GtkWidget *ani_field_area_new(FigureSource source, void *owner);
// Saves a context, and compiling shaders again. The sibling must be realized first, and live as
// long.
void ani_field_area_share_context(AniFieldArea *self, AniFieldArea *sibling);

// To be called before a window is shown.
void field_area_choose_compositor(GdkDisplay *display);

// Why the last drawing failed, or why there can be none; or NULL.
const char *ani_field_area_get_failure(AniFieldArea *self);
// How many cells of the last drawing were thinner than a pixel.
int ani_field_area_count_thin(AniFieldArea *self);
