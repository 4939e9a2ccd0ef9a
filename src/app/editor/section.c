#include "section.h"

#include <glib/gi18n-lib.h>

static const char SECTION_KEY[] = "section";
static const char NAMES_KEY[] = "names";

typedef struct {
  Section *section;
  SectionChoose choose;
  int index;
} Choice;

static void section_free(void *data) {
  Section *section = data;
  g_object_unref(section->edits);
  g_object_unref(section->labels);
  g_free(section->name);
  g_free(section);
}

void *section_new(gsize size, AniEdits *edits, const char *heading) {
  Section *section = g_malloc0(size);
  section->edits = g_object_ref(edits);
  section->labels = gtk_size_group_new(GTK_SIZE_GROUP_HORIZONTAL);
  section->box = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 4));
  g_object_set_data_full(G_OBJECT(section->box), SECTION_KEY, section, section_free);
  if (heading) {
    GtkWidget *label =
        g_object_new(GTK_TYPE_LABEL, "label", heading, "xalign", 0.0, "hexpand", TRUE, "ellipsize",
                     PANGO_ELLIPSIZE_END, "max-width-chars", 1, NULL);
    gtk_widget_add_css_class(label, "heading");
    section->head = GTK_BOX(gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 4));
    gtk_box_append(section->head, label);
    gtk_box_append(section->box, GTK_WIDGET(section->head));
  }
  return section;
}

static void refresh_box(GObject *box) {
  Section *section = g_object_get_data(box, SECTION_KEY);
  const Problem *problem = ani_edits_get_problem(section->edits);
  if (problem)
    section->refresh(section, problem);
}

GtkWidget *section_follow(Section *section, SectionRefresh refresh) {
  section->refresh = refresh;
  g_signal_connect_object(section->edits, "changed", G_CALLBACK(refresh_box), section->box,
                          G_CONNECT_SWAPPED);
  refresh_box(G_OBJECT(section->box));
  return GTK_WIDGET(section->box);
}

GtkWidget *section_add_field(Section *section, const char *group, const FieldInfo *info) {
  GtkWidget *row = GTK_WIDGET(ani_formula_row_new(section->edits, group, info, section->labels));
  gtk_box_append(section->box, row);
  return row;
}

GtkLabel *section_add_note(Section *section, const char *markup) {
  GtkWidget *label =
      g_object_new(GTK_TYPE_LABEL, "use-markup", TRUE, "label", markup, "xalign", 0.0, "wrap", TRUE,
                   "wrap-mode", PANGO_WRAP_WORD_CHAR, "max-width-chars", 1, NULL);
  gtk_widget_add_css_class(label, "dim-label");
  gtk_box_append(section->box, label);
  return GTK_LABEL(label);
}

GtkLabel *section_add_misfit_note(Section *section) {
  GtkLabel *note = section_add_note(section, "");
  gtk_widget_set_css_classes(GTK_WIDGET(note), (const char *[]){"error", NULL});
  return note;
}

void section_show_misfit(Section *section, GtkLabel *note, const char *group, const char *key) {
  const Misfit *misfit = aside_find(ani_edits_get_misfits(section->edits), group, key);
  g_autofree char *text =
      misfit ? g_strdup_printf(_("Left out until it fits. %s"), misfit->reason) : NULL;
  gtk_label_set_text(note, text ? text : "");
  gtk_widget_set_visible(GTK_WIDGET(note), misfit != NULL);
}

GtkWidget *section_add_button(Section *section, const char *label, GCallback clicked) {
  GtkWidget *button = gtk_button_new_with_label(label);
  g_signal_connect_swapped(button, "clicked", clicked, section);
  gtk_box_append(section->box, button);
  return button;
}

static void take_click(const Choice *choice) {
  choice->choose(choice->section, choice->index);
}

GtkWidget *section_add_choice(Section *section, const char *const *labels, SectionChoose choose) {
  GtkWidget *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);
  gtk_widget_add_css_class(row, "linked");
  for (int i = 0; labels[i]; i++) {
    GtkWidget *button = g_object_new(GTK_TYPE_TOGGLE_BUTTON, "label", _(labels[i]), "hexpand", TRUE,
                                     "group", gtk_widget_get_first_child(row), NULL);
    Choice *choice = g_memdup2(&(Choice){section, choose, i}, sizeof(Choice));
    g_object_set_data_full(G_OBJECT(button), "choice", choice, g_free);
    // After the button has gone down, so that a refused choice can bring it back up.
    g_signal_connect_data(button, "clicked", G_CALLBACK(take_click), choice, NULL,
                          G_CONNECT_SWAPPED | G_CONNECT_AFTER);
    gtk_box_append(GTK_BOX(row), button);
  }
  gtk_box_append(section->box, row);
  return row;
}

void section_show_choice(GtkWidget *choice, int index) {
  for (GtkWidget *button = gtk_widget_get_first_child(choice); button;
       button = gtk_widget_get_next_sibling(button))
    gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(button), index-- == 0);
}

void section_place_button(GtkBox *row, GtkWidget *button, const char *icon, const char *help) {
  g_object_set(button, "icon-name", icon, "has-frame", FALSE, "tooltip-text", help, "valign",
               GTK_ALIGN_START, NULL);
  gtk_accessible_update_property(GTK_ACCESSIBLE(button), GTK_ACCESSIBLE_PROPERTY_LABEL, help, -1);
  gtk_box_append(row, button);
}

void section_fill(Section *section, GtkBox *column, GStrv names, SectionMakeRow make_row) {
  const char *const *shown = g_object_get_data(G_OBJECT(column), NAMES_KEY);
  if (shown && g_strv_equal(shown, (const char *const *)names))
    return;
  g_object_set_data_full(G_OBJECT(column), NAMES_KEY, g_strdupv(names), (GDestroyNotify)g_strfreev);
  // GTK would hand the focus of a removed field to whatever comes first in the window.
  if (gtk_widget_get_focus_child(GTK_WIDGET(column)))
    gtk_root_set_focus(gtk_widget_get_root(GTK_WIDGET(column)), NULL);
  for (GtkWidget *old; (old = gtk_widget_get_first_child(GTK_WIDGET(column)));)
    gtk_box_remove(column, old);
  for (char **name = names; *name; name++)
    gtk_box_append(column, make_row(section->edits, *name));
}
