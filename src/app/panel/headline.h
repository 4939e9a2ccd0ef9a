// The main measures of the loop shown.
#pragma once

#include "session.h"

#include <gtk/gtk.h>

#define ANI_TYPE_HEADLINE (ani_headline_get_type())
G_DECLARE_FINAL_TYPE(AniHeadline, ani_headline, ANI, HEADLINE, GtkGrid)

GtkWidget *ani_headline_new(AniSession *session);
