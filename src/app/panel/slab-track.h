// A slider over (0,T] that shows the slabs of the loop shown.
#pragma once

#include "session.h"

#include <gtk/gtk.h>

#define ANI_TYPE_SLAB_TRACK (ani_slab_track_get_type())
G_DECLARE_FINAL_TYPE(AniSlabTrack, ani_slab_track, ANI, SLAB_TRACK, GtkDrawingArea)

GtkWidget *ani_slab_track_new(AniSession *session);

// 0 unless a loop of a problem in time is shown.
double slab_track_end_time(AniSession *session);
// Moves the session's time to the end of the slab that lies `n_slabs` on, or back if negative.
void slab_track_step(AniSession *session, int n_slabs);
