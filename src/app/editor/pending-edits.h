// What has been typed into the editor and not yet applied. Every keystroke is checked, but only a
// problem that passes reaches the session. Refused texts wait, since two that fail alone, such as a
// new grid and a goal inside it, may pass together.
//
// The signal `changed` tells of any change to the texts, their faults or the session's problem.
#pragma once

#include "session.h"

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
// Tells the user about the last change, once it is solved.
void ani_edits_tell(AniEdits *self, const char *text);
