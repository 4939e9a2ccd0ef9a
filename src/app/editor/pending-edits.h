// What has been typed into the editor and not yet applied. Every keystroke is checked, but only a
// problem that passes reaches the session. Refused texts wait, since two that fail alone may pass
// together. While a text of the geometry is refused, so do the others of the geometry.
//
// The signal `changed` tells of any change to the texts, their faults, the selection or the
// session's problem, and `selected` that the user has chosen an edge.
#pragma once

#include "fit.h"
#include "session.h"
#include "stretch.h"

#define ANI_TYPE_EDITS (ani_edits_get_type())
G_DECLARE_FINAL_TYPE(AniEdits, ani_edits, ANI, EDITS, GObject)

typedef struct {
  char *group, *key, *text;
  char *before;     // the key's value when typing began, or NULL
  char *message;    // why the text is refused, or NULL
  FormulaSpan span; // the faulty place; starts at −1 if the fault is not within the text
} PendingEdit;

AniEdits *ani_edits_new(AniSession *session);
// The session's problem; NULL until something is opened.
const Problem *ani_edits_get_problem(AniEdits *self);
// These tell of the problem as it is edited (fit_unfold), and need there to be one.
const char *ani_edits_get_value(AniEdits *self, const char *group, const char *key);
GStrv ani_edits_list_groups(AniEdits *self, GroupKind kind);
GStrv ani_edits_list_keys(AniEdits *self, const char *group);
const Shapes *ani_edits_get_shapes(AniEdits *self);
const GArray *ani_edits_get_misfits(AniEdits *self);
bool ani_edits_flow_goes_round(AniEdits *self);
// The header of a group that is not there yet: "hole obstacle", or else "hole obstacle2".
char *ani_edits_name_group(AniEdits *self, const char *word, const char *name);

// Selects the stretch of the outline at that place, or with NULL none.
void ani_edits_select(AniEdits *self, const Point *place);
// NULL if there is none.
const Stretch *ani_edits_get_selection(AniEdits *self);

// NULL if nothing is waiting for that key.
const PendingEdit *ani_edits_find(AniEdits *self, const char *group, const char *key);

void ani_edits_type(AniEdits *self, const char *group, const char *key, const char *text);
void ani_edits_revert(AniEdits *self, const char *group, const char *key);
// Hands all that passes to the session.
void ani_edits_apply(AniEdits *self);

// Changes the session's problem at once, or fails and changes nothing.
bool ani_edits_change(AniEdits *self, const ProblemChange *changes, int n_changes, GError **error);
// The same, and a refusal is told to the user.
bool ani_edits_change_or_tell(AniEdits *self, const ProblemChange *changes, int n_changes);
// The problem that these changes would give. The error names the field at fault.
Problem *ani_edits_try(AniEdits *self, const ProblemChange *changes, int n_changes, GError **error);
// Replaces the whole file, and takes up its [method] if that has changed.
bool ani_edits_replace_text(AniEdits *self, const char *text, GError **error);

// “Boundary part “wall”, where”. `key` may be NULL.
char *edits_name_field(const char *group, const char *key);
// "wall" of "boundary wall".
const char *edits_group_name(const char *group);
