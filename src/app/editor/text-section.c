// The problem file as text, for its comments and whatever has no field.
#include "sections.h"

#include <glib/gi18n-lib.h>

typedef struct {
  Section section; // its name is the problem's text as it was last shown
  GtkTextBuffer *buffer;
  GtkWidget *view, *buttons;
  GtkLabel *message;
} TextSection;

static void tell(TextSection *self, const char *text) {
  gtk_label_set_text(self->message, text);
  gtk_widget_set_visible(GTK_WIDGET(self->message), *text != '\0');
}

static void show_text(TextSection *self) {
  g_free(self->section.name);
  self->section.name = problem_to_text(ani_edits_get_problem(self->section.edits));
  gtk_text_buffer_set_text(self->buffer, self->section.name, -1);
  gtk_text_buffer_set_modified(self->buffer, FALSE);
  tell(self, "");
}

// What was typed and not applied stays.
static void refresh(void *section, const Problem *problem) {
  TextSection *self = section;
  if (!gtk_widget_get_mapped(self->view))
    return;
  g_autofree char *text = problem_to_text(problem);
  if (g_strcmp0(text, self->section.name) == 0)
    return;
  if (gtk_text_buffer_get_modified(self->buffer))
    tell(self, _("The problem has changed since this text was typed. Apply would undo that."));
  else
    show_text(self);
}

static void on_map(TextSection *self) {
  const Problem *problem = ani_edits_get_problem(self->section.edits);
  if (problem)
    refresh(self, problem);
}

static void apply(TextSection *self) {
  g_autofree char *text = NULL;
  g_autoptr(GError) error = NULL;
  g_object_get(self->buffer, "text", &text, NULL);
  if (ani_edits_replace_text(self->section.edits, text, &error))
    show_text(self);
  else
    tell(self, error->message);
}

// As with a field, unless that would undo other changes.
static void apply_on_leaving(TextSection *self) {
  const Problem *problem = ani_edits_get_problem(self->section.edits);
  if (!problem || !gtk_text_buffer_get_modified(self->buffer))
    return;
  g_autofree char *text = problem_to_text(problem);
  if (g_strcmp0(text, self->section.name) == 0)
    apply(self);
}

static void follow_typing(GtkWidget *buttons, GtkTextBuffer *buffer) {
  gtk_widget_set_sensitive(buttons, gtk_text_buffer_get_modified(buffer));
}

static void add_button(TextSection *self, const char *label, GCallback clicked) {
  GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "label", label, "focus-on-click", FALSE, NULL);
  g_signal_connect_swapped(button, "clicked", clicked, self);
  gtk_box_append(GTK_BOX(self->buttons), button);
}

GtkWidget *text_section_new(AniEdits *edits) {
  TextSection *self = section_new(sizeof *self, edits, NULL);
  self->view =
      g_object_new(GTK_TYPE_TEXT_VIEW, "monospace", TRUE, "wrap-mode", GTK_WRAP_WORD_CHAR,
                   "accepts-tab", FALSE, "left-margin", 6, "top-margin", 6, "indent", -16, NULL);
  gtk_accessible_update_property(GTK_ACCESSIBLE(self->view), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                 _("The problem file"), -1);
  self->buffer = gtk_text_view_get_buffer(GTK_TEXT_VIEW(self->view));
  GtkWidget *frame = g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", self->view, "vexpand", TRUE,
                                  "has-frame", TRUE, NULL);
  gtk_widget_add_css_class(frame, "file-text");
  gtk_box_append(self->section.box, frame);
  self->message = section_add_misfit_note(&self->section);
  self->buttons =
      g_object_new(GTK_TYPE_BOX, "spacing", 6, "homogeneous", TRUE, "sensitive", FALSE, NULL);
  add_button(self, _("Revert"), G_CALLBACK(show_text));
  add_button(self, _("Apply"), G_CALLBACK(apply));
  gtk_box_append(self->section.box, self->buttons);
  g_signal_connect_object(self->buffer, "modified-changed", G_CALLBACK(follow_typing),
                          self->buttons, G_CONNECT_SWAPPED);
  GtkEventController *focus = gtk_event_controller_focus_new();
  g_signal_connect_swapped(focus, "leave", G_CALLBACK(apply_on_leaving), self);
  gtk_widget_add_controller(self->view, focus);
  g_signal_connect_data(self->view, "map", G_CALLBACK(on_map), self, NULL,
                        G_CONNECT_SWAPPED | G_CONNECT_AFTER);
  return section_follow(&self->section, refresh);
}
