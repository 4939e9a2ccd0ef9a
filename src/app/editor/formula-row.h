// A labelled field for one key of the problem. It marks the faulty place as one types, and says
// what is wrong below. Enter, or leaving the field, applies the text; Escape takes it back.
#pragma once

#include "pending-edits.h"

#include <gtk/gtk.h>

#define ANI_TYPE_FORMULA_ROW (ani_formula_row_get_type())
G_DECLARE_FINAL_TYPE(AniFormulaRow, ani_formula_row, ANI, FORMULA_ROW, GtkGrid)

// The texts are passed through gettext.
typedef struct {
  const char *key;
  const char *label; // Pango markup; may be empty
  const char *help;
  const char *absent; // what an empty field stands for, or NULL
} FieldInfo;

// The labels of rows that share `labels` get one width.
AniFormulaRow *ani_formula_row_new(AniEdits *edits, const char *group, const FieldInfo *info,
                                   GtkSizeGroup *labels);
void ani_formula_row_set_absent(AniFormulaRow *self, const char *absent);
// Finds the row of that key in a widget, and selects its text for typing over.
bool ani_formula_row_focus_within(GtkWidget *widget, const char *group, const char *key);
