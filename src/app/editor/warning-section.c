// The problem's warnings, for as long as they hold, and the button that mends a grid.
#include "sections.h"

#include <glib/gi18n-lib.h>

typedef struct {
  Section section;
  GtkLabel *text;
  GtkWidget *add_lines;
} WarningSection;

static void add_grid_lines(AniEdits *edits) {
  ProblemChange changes[2];
  int n_changes = problem_list_grid_changes(ani_edits_get_problem(edits), changes);
  if (n_changes > 0)
    ani_edits_change_or_tell(edits, changes, n_changes);
}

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
  g_signal_connect_swapped(self->add_lines, "clicked", G_CALLBACK(add_grid_lines), edits);
  gtk_box_append(self->section.box, self->add_lines);
  return section_follow(&self->section, refresh);
}
