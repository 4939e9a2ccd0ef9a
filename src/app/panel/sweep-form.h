// Where the user chooses a setting and types its values for a sweep. Hidden until it is asked for.
#pragma once

#include "session.h"

#include <gtk/gtk.h>

#define ANI_TYPE_SWEEP_FORM (ani_sweep_form_get_type())
G_DECLARE_FINAL_TYPE(AniSweepForm, ani_sweep_form, ANI, SWEEP_FORM, GtkBox)

GtkWidget *ani_sweep_form_new(AniSession *session);
// Adds `choose-sweep`, which shows it.
void ani_sweep_form_add_action(AniSweepForm *self, GActionMap *window);
