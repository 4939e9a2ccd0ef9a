// The conditions that one gives to a boundary part, or to the selected stretch of the outline.
#pragma once

#include "pending-edits.h"

typedef enum {
  CONDITION_VALUE,
  CONDITION_FLUX,
  CONDITION_ROBIN,
  CONDITION_INSULATED,
  CONDITION_PERIODIC,
} Condition;

// In that order, and ended by NULL.
extern const char *const condition_words[];

Condition condition_of_group(AniEdits *edits, const char *group);
void condition_give_to_group(AniEdits *edits, const char *group, Condition condition);

// These need a selection.
Condition condition_of_selection(AniEdits *edits);
bool condition_may_be_periodic(AniEdits *edits);

// The header of the part that is just the selection, or NULL.
char *condition_find_selected_group(AniEdits *edits);
// Makes the selection a part of its own, if it is none.
void condition_give_to_selection(AniEdits *edits, Condition condition);
