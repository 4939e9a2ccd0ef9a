// What presentation mode keeps at hand, in place of the sidebar and the panel: the loop with its J
// and η, the goal, and the sliders of θ and δ₀.
#pragma once

#include "session.h"

#include <gtk/gtk.h>

#define ANI_TYPE_RAIL (ani_rail_get_type())
G_DECLARE_FINAL_TYPE(AniRail, ani_rail, ANI, RAIL, GtkBox)

GtkWidget *ani_rail_new(AniSession *session);
