// A card for each [boundary] group.
#include "sections.h"

#include "add-form.h"
#include "errors.h"

#include <glib/gi18n-lib.h>

#define GROUP_WORD "boundary"

typedef struct {
  Section section; // its name is the group's
  GtkWidget *kind, *values[2], *tag, *circle;
} PartCard;

typedef struct {
  Section section;
  GtkBox *column;
  GtkLabel *rest;
} BoundarySection;

// In the order of BoundaryKind.
static const char *const kind_labels[] = {N_("Dirichlet"), N_("Neumann"), NULL};
static const FieldInfo values[] = {
    {"dirichlet", "<i>u</i> =", N_("The value of u on this part"), NULL},
    {"neumann", "<i>ε</i>∂<sub><i>n</i></sub><i>u</i> =", N_("The flux through this part"), NULL},
};
static const FieldInfo where = {"where", N_("where"),
                                N_("A condition on the midpoints of the coarse edges"),
                                N_("all other edges")};
static const FieldInfo tag = {"tag", N_("tag"), N_("A physical name or number of the Gmsh file"),
                              N_("any")};
static const FieldInfo circle = {"circle", N_("circle"),
                                 N_("The edges are arcs of this circle: x y radius"), NULL};

static BoundaryKind kind_of(const PartCard *card, const Problem *problem) {
  return problem_get_value(problem, card->section.name, "dirichlet") ? BOUNDARY_DIRICHLET
                                                                     : BOUNDARY_NEUMANN;
}

static void choose_kind(void *section, int kind) {
  PartCard *card = section;
  const Problem *problem = ani_edits_get_problem(card->section.edits);
  BoundaryKind before = kind_of(card, problem);
  const char *value = problem_get_value(problem, card->section.name, values[before].key);
  ProblemChange change = {card->section.name, values[kind].key, value ? value : "0"};
  if (kind != (int)before)
    ani_edits_change_or_tell(card->section.edits, &change, 1);
}

static void remove_part(PartCard *card) {
  ani_edits_change_or_tell(card->section.edits, &(ProblemChange){card->section.name, NULL, NULL},
                           1);
}

static void refresh_card(void *section, const Problem *problem) {
  PartCard *card = section;
  BoundaryKind kind = kind_of(card, problem);
  section_show_choice(card->kind, kind);
  gtk_widget_set_visible(card->values[BOUNDARY_DIRICHLET], kind == BOUNDARY_DIRICHLET);
  gtk_widget_set_visible(card->values[BOUNDARY_NEUMANN], kind == BOUNDARY_NEUMANN);
  gtk_widget_set_visible(card->tag, problem_get_mesh_file(problem) != NULL);
  gtk_widget_set_visible(card->circle,
                         problem_get_value(problem, card->section.name, circle.key) != NULL);
}

static GtkWidget *card_new(AniEdits *edits, const char *group) {
  const char *blank = strchr(group, ' ');
  const char *name = blank ? blank + 1 : group;
  PartCard *card = section_new(sizeof *card, edits, name);
  Section *section = &card->section;
  section->name = g_strdup(group);
  gtk_widget_add_css_class(GTK_WIDGET(section->box), "card");

  g_autofree char *removal = g_strdup_printf(_("Remove the boundary part “%s”"), name);
  GtkWidget *remove = gtk_button_new();
  g_signal_connect_swapped(remove, "clicked", G_CALLBACK(remove_part), card);
  section_place_button(section->head, remove, "list-remove-symbolic", removal);

  card->kind = section_add_choice(section, kind_labels, choose_kind);
  for (gsize i = 0; i < G_N_ELEMENTS(values); i++)
    card->values[i] = section_add_field(section, group, &values[i]);
  section_add_field(section, group, &where);
  card->tag = section_add_field(section, group, &tag);
  card->circle = section_add_field(section, group, &circle);
  return section_follow(section, refresh_card);
}

static GStrv list_parts(const Problem *problem) {
  g_auto(GStrv) groups = problem_list_groups(problem);
  g_autoptr(GStrvBuilder) parts = g_strv_builder_new();
  for (char **group = groups; *group; group++)
    if (g_str_has_prefix(*group, GROUP_WORD))
      g_strv_builder_add(parts, *group);
  return g_strv_builder_end(parts);
}

static bool add_part(AniEdits *edits, const char *name, const char *place, GError **error) {
  const Problem *problem = ani_edits_get_problem(edits);
  g_autofree char *group = g_strconcat(GROUP_WORD " ", name, NULL);
  g_auto(GStrv) keys = problem_list_keys(problem, group);
  if (keys[0]) {
    g_set_error(error, ANI_ERROR, ANI_ERROR_INPUT, _("There is a boundary part “%s” already"),
                name);
    return false;
  }
  const ProblemChange changes[] = {{group, "dirichlet", problem->equation->exact ? "exact" : "0"},
                                   {group, "where", place}};
  return ani_edits_change(edits, changes, G_N_ELEMENTS(changes), error);
}

static void refresh(void *section, const Problem *problem) {
  BoundarySection *self = section;
  g_auto(GStrv) parts = list_parts(problem);
  section_fill(section, self->column, parts, card_new);
  bool is_implied = !parts[0] && problem->equation->n_parts > 0;
  gtk_label_set_text(self->rest,
                     is_implied ? _("The whole boundary takes the values of the exact solution.")
                                : _("An edge belongs to the first part that matches it. "
                                    "Other edges have zero flux."));
}

GtkWidget *boundary_section_new(AniEdits *edits) {
  BoundarySection *self = section_new(sizeof *self, edits, _("Boundary"));
  section_place_button(self->section.head,
                       ani_add_button_new(edits, add_part, _("Where"), "x > 0.99"),
                       "list-add-symbolic", _("Add a boundary part"));
  self->column = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 8));
  gtk_box_append(self->section.box, GTK_WIDGET(self->column));
  self->rest = section_add_note(&self->section, "");
  return section_follow(&self->section, refresh);
}
