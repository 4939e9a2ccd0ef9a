// The keys of [goal].
#include "sections.h"

#include "reading.h"
#include "spelling.h"
#include "statement.h"

#include <glib/gi18n-lib.h>

static const FieldInfo fields[] = {
    {"x", "<i>x</i>", N_("The goal’s x coordinate"), NULL},
    {"y", "<i>y</i>", N_("The goal’s y coordinate"), NULL},
    {"radius", "<i>r</i>", N_("The radius of the disc over which the goal averages u"),
     N_("to suit the domain")},
    {"weight", N_("weight"), N_("The goal’s weight"), "1"},
    {"reference", N_("reference"), N_("The true value of the goal, from which the error is shown"),
     N_("unknown")},
};

typedef struct {
  Section section;
  GtkWidget *kind, *when, *rows[G_N_ELEMENTS(fields)];
  GtkLabel *misfit, *meaning;
  GtkBox *parts;
} GoalSection;

typedef struct {
  Section section; // its name is the part's
  GtkCheckButton *check;
} PartRow;

// In the order of GoalKind.
static const char *const kind_words[] = {"integral", "point", "l2-error", "flux", "mean", NULL};
static const char *const kind_labels[] = {N_("Integral"), N_("Point"), N_("L² Error"),
                                          N_("Flux"),     N_("Mean"),  NULL};
static const char *const when_words[] = {"final", "integrated"};
static const char *const when_labels[] = {N_("At the End"), N_("Over Time"), NULL};

// That of the goal as it is written, even while it is left out.
static GoalKind kind_of(AniEdits *edits) {
  const char *word = ani_edits_get_value(edits, "goal", "kind");
  int kind = word ? spelling_find(word, kind_words) : -1;
  if (kind >= 0)
    return kind;
  return ani_edits_get_value(edits, "goal", "x") ? GOAL_POINT
                                                 : ani_edits_get_problem(edits)->goal.kind;
}

static void choose_kind(void *data, int kind) {
  Section *section = data;
  const Equation *equation = ani_edits_get_problem(section->edits)->equation;
  bool needs_part = kind == GOAL_FLUX && equation->n_parts > 0 &&
                    !ani_edits_get_value(section->edits, "goal", "boundary");
  const ProblemChange changes[] = {{"goal", "kind", kind_words[kind]},
                                   {"goal", "boundary", needs_part ? equation->parts[0].name : ""}};
  if (kind != (int)kind_of(section->edits))
    ani_edits_change_or_tell(section->edits, changes, 1 + needs_part);
}

static void choose_when(void *data, int when) {
  Section *section = data;
  if (when != ani_edits_get_problem(section->edits)->goal.integrated)
    ani_edits_change_or_tell(section->edits, &(ProblemChange){"goal", "when", when_words[when]}, 1);
}

static bool is_in_goal(AniEdits *edits, const char *part) {
  const char *list = ani_edits_get_value(edits, "goal", "boundary");
  g_auto(GStrv) words = reading_words(&(DocumentEntry){.value = (char *)(list ? list : "")});
  return spelling_find(part, (const char *const *)words) >= 0;
}

// Names of parts that are gone are dropped on the way.
static void toggle_part(PartRow *row) {
  AniEdits *edits = row->section.edits;
  if (gtk_check_button_get_active(row->check) == is_in_goal(edits, row->section.name))
    return;
  const Equation *equation = ani_edits_get_problem(edits)->equation;
  g_autoptr(GString) list = g_string_new(NULL);
  for (int part = 0; part < equation->n_parts; part++) {
    const char *name = equation->parts[part].name;
    if (is_in_goal(edits, name) != g_str_equal(name, row->section.name))
      g_string_append_printf(list, "%s%s", list->len > 0 ? "; " : "", name);
  }
  ani_edits_change_or_tell(edits, &(ProblemChange){"goal", "boundary", list->str}, 1);
}

static void refresh_part(void *section, G_GNUC_UNUSED const Problem *problem) {
  PartRow *row = section;
  gtk_check_button_set_active(row->check, is_in_goal(row->section.edits, row->section.name));
}

static GtkWidget *part_row_new(AniEdits *edits, const char *name) {
  PartRow *row = section_new(sizeof *row, edits, NULL);
  row->section.name = g_strdup(name);
  row->check = GTK_CHECK_BUTTON(gtk_check_button_new_with_label(name));
  g_signal_connect_swapped(row->check, "toggled", G_CALLBACK(toggle_part), row);
  gtk_box_append(row->section.box, GTK_WIDGET(row->check));
  return section_follow(&row->section, refresh_part);
}

static void refresh(void *section, const Problem *problem) {
  GoalSection *self = section;
  const Equation *equation = problem->equation;
  const char *kind = kind_words[kind_of(self->section.edits)];
  section_show_choice(self->kind, kind_of(self->section.edits));
  section_show_choice(self->when, problem->goal.integrated);
  section_show_misfit(section, self->misfit, "goal", NULL);
  gtk_label_set_markup(self->meaning, statement_describe_goal(problem));
  gtk_widget_set_visible(GTK_WIDGET(self->meaning),
                         !gtk_widget_get_visible(GTK_WIDGET(self->misfit)));
  gtk_widget_set_visible(self->when, !equation_is_stationary(equation));
  for (gsize i = 0; i < G_N_ELEMENTS(fields); i++)
    gtk_widget_set_visible(self->rows[i], goal_takes_key(kind, fields[i].key));
  g_autofree char **names = g_new0(char *, equation->n_parts + 1);
  for (int part = 0; part < equation->n_parts && goal_takes_key(kind, "boundary"); part++)
    names[part] = equation->parts[part].name;
  section_fill(section, self->parts, names, part_row_new);
}

GtkWidget *goal_section_new(AniEdits *edits) {
  GoalSection *self = section_new(sizeof *self, edits, _("Goal"));
  Section *section = &self->section;
  self->kind = section_add_choice(section, kind_labels, choose_kind);
  self->meaning = section_add_note(section, "");
  self->misfit = section_add_misfit_note(section);
  self->parts = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 0));
  gtk_box_append(section->box, GTK_WIDGET(self->parts));
  for (gsize i = 0; i < G_N_ELEMENTS(fields); i++)
    self->rows[i] = section_add_field(section, "goal", &fields[i]);
  self->when = section_add_choice(section, when_labels, choose_when);
  return section_follow(section, refresh);
}
