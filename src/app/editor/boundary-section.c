// The selected stretch of the outline, and a card for each [boundary] group.
#include "sections.h"

#include "edge-conditions.h"
#include "edge-roles.h"
#include "group-card.h"
#include "typeset.h"

#include <adwaita.h>
#include <glib/gi18n-lib.h>

#define NORMAL_FLUX "<i>ε</i>∂<sub><i>n</i></sub><i>u</i>"

static const char *const labels[] = {N_("Value"),     N_("Flux"),     N_("Robin"),
                                     N_("Insulated"), N_("Periodic"), NULL};
// The first three are in the order of Condition.
static const FieldInfo values[] = {
    {"dirichlet", "<i>u</i> =", N_("The value of u on this part"), NULL},
    {"neumann", NORMAL_FLUX " =", N_("The flux through this part"), NULL},
    {"robin", "<i>h</i>", N_("The transfer coefficient h"), NULL},
    {"ambient", "<i>u</i><sub>∞</sub>", N_("The ambient value"), "0"},
};
static const FieldInfo places[] = {
    {"where", N_("where"), N_("A condition on the midpoints of the coarse edges"), N_("any edge")},
    {"tag", N_("tag"), N_("A hole’s name, or a physical curve of the Gmsh file"), N_("any")},
    {"circle", N_("circle"), N_("The edges are arcs of this circle: x y radius"), NULL},
};

typedef struct {
  GroupCard card;
  GtkWidget *choice, *values[G_N_ELEMENTS(values)], *places[G_N_ELEMENTS(places)], *make_goal;
  GtkLabel *dot, *law, *flow;
  const Equation *flow_told; // which it holds: what `flow` tells of
} PartCard;

typedef struct {
  Section section;
  GtkLabel *place;
  GtkWidget *choice;
  GtkBox *column;
} EdgeSection;

static void focus_value(GtkWidget *widget, const char *group, Condition condition) {
  if (group && condition <= CONDITION_ROBIN)
    ani_formula_row_focus_within(widget, group, values[condition].key);
}

static void choose_for_part(void *data, int condition) {
  Section *section = data;
  g_autoptr(GtkWidget) card = g_object_ref(GTK_WIDGET(section->box));
  condition_give_to_group(section->edits, section->name, condition);
  focus_value(card, section->name, condition_of_group(section->edits, section->name));
}

static void make_goal(Section *section) {
  const ProblemChange changes[] = {{"goal", "kind", "flux"},
                                   {"goal", "boundary", edits_group_name(section->name)},
                                   {"goal", "weight", NULL}};
  ani_edits_change_or_tell(section->edits, changes, G_N_ELEMENTS(changes));
}

// −1 while it is left out.
static int find_part(const Equation *equation, const char *group) {
  for (int part = 0; part < equation->n_parts; part++)
    if (g_str_equal(equation->parts[part].name, edits_group_name(group)))
      return part;
  return -1;
}

static void show_flow(PartCard *self, const Problem *problem, int part) {
  if (self->flow_told == problem->equation)
    return;
  self->flow_told = problem->equation;
  g_object_set_data_full(G_OBJECT(self->flow), "equation", equation_ref(problem->equation),
                         (GDestroyNotify)equation_unref);
  PartFlow flow = part >= 0 ? problem_part_flow(problem, part) : (PartFlow){0};
  const char *const texts[] = {"", _("The flow enters here."), _("The flow leaves here."),
                               _("The flow runs in and out through this part.")};
  gtk_label_set_text(self->flow, texts[flow.enters + 2 * flow.leaves]);
  gtk_widget_set_visible(GTK_WIDGET(self->flow), flow.enters || flow.leaves);
}

static void refresh_card(void *data, const Problem *problem) {
  PartCard *self = data;
  const Section *section = data;
  group_card_refresh(&self->card);
  Condition condition = condition_of_group(section->edits, section->name);
  section_show_choice(self->choice, condition);
  for (gsize i = 0; i < G_N_ELEMENTS(values); i++)
    gtk_widget_set_visible(self->values[i],
                           MIN(i, CONDITION_ROBIN) == condition ||
                               (condition == CONDITION_ROBIN &&
                                ani_edits_get_value(section->edits, section->name, values[i].key)));
  gtk_widget_set_visible(GTK_WIDGET(self->law), condition == CONDITION_ROBIN);
  bool has_tag = ani_edits_get_value(section->edits, section->name, "tag");
  const bool usual[] = {!has_tag, problem_get_mesh_file(problem) != NULL, false};
  for (gsize i = 0; i < G_N_ELEMENTS(places); i++)
    gtk_widget_set_visible(self->places[i],
                           usual[i] ||
                               ani_edits_get_value(section->edits, section->name, places[i].key));
  int part = find_part(problem->equation, section->name);
  bool dark = adw_style_manager_get_dark(adw_style_manager_get_default());
  g_autofree char *dot = palette_tint("●", part_colour(problem->equation, part, dark));
  gtk_label_set_markup(self->dot, dot);
  show_flow(self, problem, part);
  gtk_widget_set_sensitive(self->make_goal, part >= 0 && !(problem->goal.kind == GOAL_FLUX &&
                                                           problem->goal.parts[part]));
}

// The selected part's card is under the choice of the selection, and has none of its own.
static GtkWidget *any_card_new(AniEdits *edits, const char *group, bool is_selected) {
  PartCard *self = group_card_new(sizeof *self, edits, group);
  Section *section = &self->card.section;
  self->dot = GTK_LABEL(gtk_label_new(NULL));
  gtk_box_prepend(section->head, GTK_WIDGET(self->dot));
  self->choice = section_add_choice(section, labels, choose_for_part);
  gtk_widget_set_visible(gtk_widget_get_last_child(self->choice), FALSE);
  gtk_widget_set_visible(self->choice, !is_selected);
  self->law = section_add_note(section, NORMAL_FLUX " = <i>h</i>(<i>u</i><sub>∞</sub> − <i>u</i>)");
  for (gsize i = 0; i < G_N_ELEMENTS(values); i++)
    self->values[i] = section_add_field(section, group, &values[i]);
  for (gsize i = 0; i < G_N_ELEMENTS(places); i++)
    self->places[i] = section_add_field(section, group, &places[i]);
  self->flow = section_add_note(section, "");
  self->make_goal = section_add_button(section, _("Make Its Flux the Goal"), G_CALLBACK(make_goal));
  gtk_widget_set_visible(self->make_goal, is_selected);
  return section_follow(section, refresh_card);
}

static GtkWidget *card_new(AniEdits *edits, const char *group) {
  return any_card_new(edits, group, false);
}

static GtkWidget *selected_card_new(AniEdits *edits, const char *group) {
  return any_card_new(edits, group, true);
}

static bool is_selected(AniEdits *edits, const char *group) {
  g_autofree char *selected = condition_find_selected_group(edits);
  return g_strcmp0(group, selected) == 0;
}

GtkWidget *boundary_section_new(AniEdits *edits) {
  static const GroupList list = {
      .kind = GROUP_BOUNDARY,
      .word = "boundary",
      .heading = N_("Boundary Parts"),
      .note = N_("With no part, all edges take the exact solution, or else are insulated."),
      .adding = N_("Add a boundary part"),
      .key = "where",
      .label = N_("Where"),
      .example = "x > 0.99",
      .given = {"dirichlet", "0"},
      .make_card = card_new,
      .is_elsewhere = is_selected};
  return group_list_new(edits, &list);
}

static char *describe_selection(const Equation *equation, const Stretch *selection) {
  g_autofree char *x0 = typeset_brief(selection->box.low.x, 4);
  g_autofree char *y0 = typeset_brief(selection->box.low.y, 4);
  g_autofree char *x1 = typeset_brief(selection->box.high.x, 4);
  g_autofree char *y1 = typeset_brief(selection->box.high.y, 4);
  if (equation_edge_is_axis(equation, g_array_index(selection->edges, int, 0)))
    return g_strdup(_("The axis needs no condition."));
  if (selection->hole >= 0)
    return g_strdup(_("The rim of a hole"));
  return g_strdup_printf(_("From (%s, %s) to (%s, %s)"), x0, y0, x1, y1);
}

static void refresh_edge(void *section, const Problem *problem) {
  EdgeSection *self = section;
  AniEdits *edits = self->section.edits;
  const Stretch *selection = ani_edits_get_selection(edits);
  g_autofree char *group = condition_find_selected_group(edits);
  section_fill(section, self->column, (char *[]){group, NULL}, selected_card_new);
  g_autofree char *place = selection ? describe_selection(problem->equation, selection) : NULL;
  gtk_label_set_text(self->place,
                     place ? place : _("Click an edge in the picture to give it a condition."));
  gtk_widget_set_visible(
      self->choice, selection && !equation_edge_is_axis(problem->equation,
                                                        g_array_index(selection->edges, int, 0)));
  if (!selection)
    return;
  section_show_choice(self->choice, condition_of_selection(edits));
  gtk_widget_set_sensitive(gtk_widget_get_last_child(self->choice),
                           condition_may_be_periodic(edits));
}

static void choose_for_edge(void *section, int condition) {
  EdgeSection *self = section;
  AniEdits *edits = self->section.edits;
  condition_give_to_selection(edits, condition);
  refresh_edge(self, ani_edits_get_problem(edits));
  g_autofree char *group = condition_find_selected_group(edits);
  if (group)
    focus_value(GTK_WIDGET(self->column), group, condition_of_group(edits, group));
}

GtkWidget *edge_section_new(AniEdits *edits) {
  EdgeSection *self = section_new(sizeof *self, edits, _("Selected Edge"));
  self->place = section_add_note(&self->section, "");
  self->choice = section_add_choice(&self->section, labels, choose_for_edge);
  self->column = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 0));
  gtk_box_append(self->section.box, GTK_WIDGET(self->column));
  return section_follow(&self->section, refresh_edge);
}
