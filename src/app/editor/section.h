// A column of the editor's rows under a heading, which follows the problem.
#pragma once

#include "formula-row.h"

typedef struct Section Section;

// `section` is what section_new returned.
typedef void (*SectionRefresh)(void *section, const Problem *problem);

struct Section {
  AniEdits *edits;
  GtkBox *box, *head;
  GtkSizeGroup *labels;
  SectionRefresh refresh;
  char *name; // of the boundary part or the parameter that it stands for, if any
};

// A zeroed struct of `size` bytes that starts with a Section, and lives as long as its box.
// `heading` is plain text, or NULL.
void *section_new(gsize size, AniEdits *edits, const char *heading);
// Calls `refresh` now and after every change, while there is a problem. Returns the section's box.
GtkWidget *section_follow(Section *section, SectionRefresh refresh);

GtkWidget *section_add_field(Section *section, const char *group, const FieldInfo *info);
// A dimmed line of Pango markup.
GtkLabel *section_add_note(Section *section, const char *markup);

// A line in the colour of errors, which is shown while that group, or key, does not fit.
GtkLabel *section_add_misfit_note(Section *section);
void section_show_misfit(Section *section, GtkLabel *note, const char *group, const char *key);
GtkWidget *section_add_button(Section *section, const char *label, GCallback clicked);

// A row of buttons, of which section_show_choice holds one down. The labels are passed through
// gettext; NULL ends them.
typedef void (*SectionChoose)(void *section, int index);
GtkWidget *section_add_choice(Section *section, const char *const *labels, SectionChoose choose);
void section_show_choice(GtkWidget *choice, int index);

// Makes `button` a small icon at the end of `row`.
void section_place_button(GtkBox *row, GtkWidget *button, const char *icon, const char *help);

// Gives `column` a row for each name. It is rebuilt only when the names change, so that a field
// keeps the focus.
typedef GtkWidget *(*SectionMakeRow)(AniEdits *edits, const char *name);
void section_fill(Section *section, GtkBox *column, GStrv names, SectionMakeRow make_row);
