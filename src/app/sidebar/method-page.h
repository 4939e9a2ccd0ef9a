// The sidebar page with the presets, the goal, and a control for each key of [method].
#pragma once

#include "session.h"

#include <adwaita.h>

#define ANI_TYPE_METHOD_PAGE (ani_method_page_get_type())
G_DECLARE_FINAL_TYPE(AniMethodPage, ani_method_page, ANI, METHOD_PAGE, AdwBin)

GtkWidget *ani_method_page_new(AniSession *session);
