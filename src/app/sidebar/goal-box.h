// Says what the goal is, and takes the place and radius of a point goal as typed numbers.
#pragma once

#include "session.h"

#include <gtk/gtk.h>

#define ANI_TYPE_GOAL_BOX (ani_goal_box_get_type())
G_DECLARE_FINAL_TYPE(AniGoalBox, ani_goal_box, ANI, GOAL_BOX, GtkBox)

GtkWidget *ani_goal_box_new(AniSession *session);
