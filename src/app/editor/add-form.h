// A popover that asks for the name and one formula of a new parameter or group.
#pragma once

#include "pending-edits.h"

#include <gtk/gtk.h>

#define ANI_TYPE_ADD_FORM (ani_add_form_get_type())
G_DECLARE_FINAL_TYPE(AniAddForm, ani_add_form, ANI, ADD_FORM, GtkPopover)

// The name is not blank. The form shows the error, and stays open.
typedef bool (*AddFunction)(AniEdits *edits, const void *data, const char *name,
                            const char *formula, GError **error);

// A menu button that opens the form. `formula_label` and the grey `example` belong to its second
// field.
GtkWidget *ani_add_button_new(AniEdits *edits, AddFunction add, const void *data,
                              const char *formula_label, const char *example);
