// Holds a row of words that must not be cut short. If it lacks the room that the row needs, it
// draws the row smaller.
#pragma once

#include <adwaita.h>

#define ANI_TYPE_SHRINKER (ani_shrinker_get_type())
G_DECLARE_FINAL_TYPE(AniShrinker, ani_shrinker, ANI, SHRINKER, AdwBin)

GtkWidget *ani_shrinker_new(GtkWidget *child);

// Gives a child `width` × `height` at `corner`, in which it is drawn at that share of its size.
void shrinker_allocate(GtkWidget *child, graphene_point_t corner, double width, int height,
                       double scale);
