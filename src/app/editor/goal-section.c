// The keys of [goal].
#include "sections.h"

#include <glib/gi18n-lib.h>

static const FieldInfo point_fields[] = {
    {"x", "<i>x</i>", N_("The goal’s x coordinate"), NULL},
    {"y", "<i>y</i>", N_("The goal’s y coordinate"), NULL},
    {"radius", "<i>r</i>", N_("The radius of the disc over which the goal averages u"),
     N_("to suit the domain")},
};
static const FieldInfo weight = {"weight", "<i>w</i>",
                                 N_("Weight w: the goal is the integral of w·u"), "1"};

typedef struct {
  Section section;
  GtkWidget *kind, *when, *weight, *point[G_N_ELEMENTS(point_fields)];
} GoalSection;

// In the order of GoalKind.
static const char *const kind_words[] = {"integral", "point", "l2-error"};
static const char *const kind_labels[] = {N_("Integral"), N_("Point"), N_("L² Error"), NULL};
static const char *const when_words[] = {"final", "integrated"};
static const char *const when_labels[] = {N_("At the End"), N_("Over Time"), NULL};

static void choose_kind(void *data, int kind) {
  Section *section = data;
  if (kind != (int)ani_edits_get_problem(section->edits)->goal.kind)
    ani_edits_change_or_tell(section->edits, &(ProblemChange){"goal", "kind", kind_words[kind]}, 1);
}

static void choose_when(void *data, int when) {
  Section *section = data;
  if (when != ani_edits_get_problem(section->edits)->goal.integrated)
    ani_edits_change_or_tell(section->edits, &(ProblemChange){"goal", "when", when_words[when]}, 1);
}

static void refresh(void *section, const Problem *problem) {
  GoalSection *self = section;
  const Goal *goal = &problem->goal;
  section_show_choice(self->kind, goal->kind);
  section_show_choice(self->when, goal->integrated);
  gtk_widget_set_visible(self->when, !equation_is_stationary(problem->equation));
  gtk_widget_set_visible(self->weight, goal->kind == GOAL_INTEGRAL);
  for (gsize i = 0; i < G_N_ELEMENTS(self->point); i++)
    gtk_widget_set_visible(self->point[i], goal->kind == GOAL_POINT);
}

GtkWidget *goal_section_new(AniEdits *edits) {
  GoalSection *self = section_new(sizeof *self, edits, _("Goal"));
  Section *section = &self->section;
  self->kind = section_add_choice(section, kind_labels, choose_kind);
  self->weight = section_add_field(section, "goal", &weight);
  for (gsize i = 0; i < G_N_ELEMENTS(self->point); i++)
    self->point[i] = section_add_field(section, "goal", &point_fields[i]);
  self->when = section_add_choice(section, when_labels, choose_when);
  return section_follow(section, refresh);
}
