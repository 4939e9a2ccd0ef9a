// A card for each group of one kind, such as the holes, and the list of them.
#pragma once

#include "section.h"

// The name, which can be edited, a button that removes the group, and why it does not fit.
typedef struct {
  Section section; // its name is the group's header
  GtkLabel *misfit;
} GroupCard;

// As section_new.
void *group_card_new(gsize size, AniEdits *edits, const char *group);
void group_card_refresh(GroupCard *card);
// Removes the group, and with a hole the parts that are on it alone.
void group_remove(AniEdits *edits, const char *group);

// The texts are passed through gettext.
typedef struct {
  GroupKind kind;
  const char *word, *heading;
  const char *note;   // shown while the list is empty
  const char *adding; // the help of the button that adds one
  // A new group gets the formula that is asked for as the first key, and `given` besides.
  const char *key, *label, *example;
  const char *given[2];
  SectionMakeRow make_card;
  bool (*is_elsewhere)(AniEdits *edits, const char *group); // may be NULL
} GroupList;

// `list` is static.
GtkWidget *group_list_new(AniEdits *edits, const GroupList *list);
