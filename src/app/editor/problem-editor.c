#include "problem-editor.h"

#include "commands.h"
#include "edge-conditions.h"
#include "numbers.h"
#include "sections.h"
#include "spelling.h"

#include <glib/gi18n-lib.h>
#include <math.h>

struct _AniProblemEditor {
  AdwBin parent_instance;
  AniSession *session;
  AniEdits *edits;
  GtkBox *sections;
  GActionMap *window;
  bool boundary_was_shown;
};

G_DEFINE_FINAL_TYPE(AniProblemEditor, ani_problem_editor, ADW_TYPE_BIN)

static void follow_problem(AniProblemEditor *self) {
  gtk_widget_set_sensitive(GTK_WIDGET(self), ani_session_get_problem(self->session) != NULL);
}

// The sections are built when they are first seen, to keep them out of the program's start.
static void add_sections(AniProblemEditor *self) {
  gtk_box_append(self->sections, warning_section_new(self->edits));
  gtk_box_append(self->sections, parameter_section_new(self->edits));
  gtk_box_append(self->sections, equation_section_new(self->edits));
}

// Returns how the switch stood.
static bool show_boundary(AniProblemEditor *self, bool shown) {
  GAction *action = g_action_map_lookup_action(self->window, "show-boundary");
  if (!action) // the window is going
    return false;
  g_autoptr(GVariant) before = g_action_get_state(action);
  g_action_change_state(action, g_variant_new_boolean(shown));
  return g_variant_get_boolean(before);
}

static void map(GtkWidget *widget) {
  AniProblemEditor *self = ANI_PROBLEM_EDITOR(widget);
  if (!gtk_widget_get_first_child(GTK_WIDGET(self->sections)))
    add_sections(self);
  self->boundary_was_shown = show_boundary(self, true);
  GTK_WIDGET_CLASS(ani_problem_editor_parent_class)->map(widget);
}

static void unmap(GtkWidget *widget) {
  AniProblemEditor *self = ANI_PROBLEM_EDITOR(widget);
  if (!self->boundary_was_shown)
    show_boundary(self, false);
  GTK_WIDGET_CLASS(ani_problem_editor_parent_class)->unmap(widget);
}

static void set_value(AniProblemEditor *self, GVariant *parameter) {
  ProblemChange change;
  g_variant_get(parameter, "(&s&s&s)", &change.group, &change.key, &change.value);
  if (!*change.key)
    change.key = NULL;
  ani_edits_change_or_tell(self->edits, &change, 1);
}

static void use_mesh(AniProblemEditor *self, GVariant *path) {
  mesh_section_use_file(self->edits, g_variant_get_string(path, NULL));
}

static void add_grid_lines(AniProblemEditor *self) {
  ProblemChange changes[2];
  int n_changes = problem_list_grid_changes(ani_edits_get_problem(self->edits), changes);
  if (n_changes > 0)
    ani_edits_change_or_tell(self->edits, changes, n_changes);
}

static void set_text(AniProblemEditor *self, GVariant *text) {
  g_autoptr(GError) error = NULL;
  if (!ani_edits_replace_text(self->edits, g_variant_get_string(text, NULL), &error))
    ani_session_report_error(self->session, error);
}

static void select_edge(AniProblemEditor *self, GVariant *parameter) {
  Point place;
  g_variant_get(parameter, "(dd)", &place.x, &place.y);
  ani_edits_select(self->edits, &place);
}

static void set_edge_condition(AniProblemEditor *self, GVariant *word) {
  g_autoptr(GError) error = NULL;
  int condition;
  if (spelling_choose(g_variant_get_string(word, NULL), condition_words, &condition, &error))
    condition_give_to_selection(self->edits, condition);
  else
    ani_session_report_error(self->session, error);
}

// A flow that cannot be led round gives way to an even one, as fast as it is at the inlet.
static void lead_flow_round(AniProblemEditor *self) {
  const Equation *equation = ani_edits_get_problem(self->edits)->equation;
  Box box = equation->coarse->box;
  double speed = formula_evaluate(equation->materials[0].data[DATUM_CONVECTION_X], box.low.x,
                                  (box.low.y + box.high.y) / 2, 0);
  NumberText even = number_text_short(isfinite(speed) && speed != 0 ? speed : 1);
  const ProblemChange changes[] = {{"problem", "convection-y", NULL},
                                   {"problem", "convection-x", even.text}};
  g_autoptr(Problem) along_x = ani_edits_try(self->edits, changes, 1, NULL);
  ani_edits_change_or_tell(self->edits, changes, along_x && !along_x->doubts.crosses_hole ? 1 : 2);
}

AniEdits *ani_problem_editor_get_edits(AniProblemEditor *self) {
  return self->edits;
}

void ani_problem_editor_add_actions(AniProblemEditor *self, GActionMap *window) {
  static const Command commands[] = {
      {"set-problem-value", "(sss)", G_CALLBACK(set_value), COMMAND_NEEDS_PROBLEM},
      {"set-problem-text", "s", G_CALLBACK(set_text), COMMAND_NEEDS_PROBLEM},
      {"select-edge", "(dd)", G_CALLBACK(select_edge), COMMAND_NEEDS_PROBLEM},
      {"edge-condition", "s", G_CALLBACK(set_edge_condition), COMMAND_NEEDS_PROBLEM},
      {"lead-flow-round", NULL, G_CALLBACK(lead_flow_round), COMMAND_NEEDS_PROBLEM},
      {"use-mesh", "s", G_CALLBACK(use_mesh), COMMAND_NEEDS_PROBLEM},
      {"add-grid-lines", NULL, G_CALLBACK(add_grid_lines), COMMAND_NEEDS_PROBLEM},
  };
  self->window = window;
  commands_add(window, self->session, commands, G_N_ELEMENTS(commands), self);
}

static void finalize(GObject *object) {
  AniProblemEditor *self = ANI_PROBLEM_EDITOR(object);
  g_object_unref(self->edits);
  g_object_unref(self->session);
  G_OBJECT_CLASS(ani_problem_editor_parent_class)->finalize(object);
}

static void ani_problem_editor_class_init(AniProblemEditorClass *class) {
  GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->finalize = finalize;
  widget->map = map;
  widget->unmap = unmap;
  gtk_widget_class_set_template_from_resource(widget,
                                              "/org/anisoscope/Anisoscope/problem-editor.ui");
  gtk_widget_class_bind_template_child(widget, AniProblemEditor, sections);
}

static void ani_problem_editor_init(AniProblemEditor *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}

GtkWidget *ani_problem_editor_new(AniSession *session) {
  AniProblemEditor *self = g_object_new(ANI_TYPE_PROBLEM_EDITOR, NULL);
  self->session = g_object_ref(session);
  self->edits = ani_edits_new(session);
  g_signal_connect_object(session, "problem-changed", G_CALLBACK(follow_problem), self,
                          G_CONNECT_SWAPPED);
  follow_problem(self);
  return GTK_WIDGET(self);
}
