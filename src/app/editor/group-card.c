#include "group-card.h"

#include "add-form.h"
#include "errors.h"
#include "spelling.h"

#include <glib/gi18n-lib.h>

typedef struct {
  Section section;
  const GroupList *list;
  GtkBox *column;
  GtkLabel *note;
} ListSection;

void group_remove(AniEdits *edits, const char *group) {
  g_autofree char *own = g_strdup(group);
  g_auto(GStrv) parts = ani_edits_list_groups(edits, GROUP_BOUNDARY);
  g_autoptr(GArray) changes = g_array_new(FALSE, FALSE, sizeof(ProblemChange));
  g_array_append_vals(changes, &(ProblemChange){own, NULL, NULL}, 1);
  for (char **part = parts; *part && g_str_has_prefix(own, "hole"); part++) {
    const char *tag = ani_edits_get_value(edits, *part, "tag");
    if (tag && spelling_same(tag, edits_group_name(own)))
      g_array_append_vals(changes, &(ProblemChange){*part, NULL, NULL}, 1);
  }
  ani_edits_change_or_tell(edits, (ProblemChange *)(void *)changes->data, (int)changes->len);
}

static void remove_card(GroupCard *card) {
  group_remove(card->section.edits, card->section.name);
}

void *group_card_new(gsize size, AniEdits *edits, const char *group) {
  GroupCard *card = section_new(size, edits, NULL);
  Section *section = &card->section;
  section->name = g_strdup(group);
  section->head = GTK_BOX(gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 4));
  gtk_box_append(section->box, GTK_WIDGET(section->head));
  gtk_widget_add_css_class(GTK_WIDGET(section->box), "card");

  GtkWidget *name = GTK_WIDGET(ani_formula_row_new(
      edits, group, &(FieldInfo){FIT_NAME, "", N_("Name"), NULL}, section->labels));
  gtk_widget_set_css_classes(name, (const char *[]){"prose", "name", NULL});
  gtk_box_append(section->head, name);

  g_autofree char *field = edits_name_field(group, NULL);
  g_autofree char *removal = g_strdup_printf(_("Remove: %s"), field);
  GtkWidget *remove = gtk_button_new();
  g_signal_connect_swapped(remove, "clicked", G_CALLBACK(remove_card), card);
  section_place_button(section->head, remove, "user-trash-symbolic", removal);
  card->misfit = section_add_misfit_note(section);
  return card;
}

void group_card_refresh(GroupCard *card) {
  section_show_misfit(&card->section, card->misfit, card->section.name, NULL);
  (gtk_widget_get_visible(GTK_WIDGET(card->misfit))
       ? gtk_widget_add_css_class
       : gtk_widget_remove_css_class)(GTK_WIDGET(card->section.box), "misfit");
}

static bool add_group(AniEdits *edits, const void *data, const char *name, const char *formula,
                      GError **error) {
  const GroupList *list = data;
  g_autofree char *group = g_strjoin(" ", list->word, name, NULL);
  g_auto(GStrv) keys = ani_edits_list_keys(edits, group);
  if (keys[0]) {
    g_set_error(error, ANI_ERROR, ANI_ERROR_INPUT, _("The name “%s” is taken"), name);
    return false;
  }
  const ProblemChange changes[] = {{group, list->key, *formula ? formula : list->example},
                                   {group, list->given[0], list->given[1]}};
  return ani_edits_change(edits, changes, list->given[0] ? 2 : 1, error);
}

static void refresh(void *section, G_GNUC_UNUSED const Problem *problem) {
  ListSection *self = section;
  const GroupList *list = self->list;
  g_auto(GStrv) groups = ani_edits_list_groups(self->section.edits, list->kind);
  g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
  for (char **group = groups; *group; group++)
    if (!list->is_elsewhere || !list->is_elsewhere(self->section.edits, *group))
      g_strv_builder_add(builder, *group);
  g_auto(GStrv) shown = g_strv_builder_end(builder);
  section_fill(section, self->column, shown, list->make_card);
  gtk_widget_set_visible(GTK_WIDGET(self->note), !groups[0]);
}

GtkWidget *group_list_new(AniEdits *edits, const GroupList *list) {
  ListSection *self = section_new(sizeof *self, edits, _(list->heading));
  self->list = list;
  if (list->adding)
    section_place_button(self->section.head,
                         ani_add_button_new(edits, add_group, list, _(list->label), list->example),
                         "list-add-symbolic", _(list->adding));
  self->note = section_add_note(&self->section, _(list->note));
  self->column = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 8));
  gtk_box_append(self->section.box, GTK_WIDGET(self->column));
  return section_follow(&self->section, refresh);
}
