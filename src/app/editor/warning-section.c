// The problem's warnings, for as long as they hold, and the button that mends a grid.
#include "sections.h"

#include <glib/gi18n-lib.h>

typedef struct {
  Section section;
  GtkLabel *text;
  GtkWidget *add_lines;
} WarningSection;

static void refresh(void *section, const Problem *problem) {
  WarningSection *self = section;
  ProblemChange changes[2];
  gtk_widget_set_visible(GTK_WIDGET(self->section.box), problem->notice != NULL);
  gtk_label_set_text(self->text, problem->notice ? problem->notice : "");
  gtk_widget_set_visible(self->add_lines, problem_list_grid_changes(problem, changes) > 0);
}

GtkWidget *warning_section_new(AniEdits *edits) {
  WarningSection *self = section_new(sizeof *self, edits, _("Warnings"));
  gtk_widget_add_css_class(GTK_WIDGET(self->section.box), "card");
  self->text = section_add_note(&self->section, "");
  gtk_widget_remove_css_class(GTK_WIDGET(self->text), "dim-label");
  self->add_lines = gtk_button_new_with_label(_("Add Grid Lines"));
  gtk_actionable_set_action_name(GTK_ACTIONABLE(self->add_lines), "win.add-grid-lines");
  gtk_box_append(self->section.box, self->add_lines);
  return section_follow(&self->section, refresh);
}
