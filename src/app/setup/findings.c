#include "findings.h"

#include "section.h"
#include "typeset.h"

#include <glib/gi18n-lib.h>

typedef struct {
  Section section; // its name is the session's last word, or NULL
  bool is_error;
  const Problem *listed; // which its box holds
} Findings;

const char *findings_page_of(const char *group) {
  static const char *const pages[N_GROUP_KINDS] = {"equation", "geometry", "geometry", "geometry",
                                                   "geometry", "boundary", "goal"};
  GroupKind kind;
  g_autofree char *header = schema_check_group(group, &kind, NULL);
  return header && pages[kind] ? pages[kind] : "more";
}

static GtkBox *add_row(Findings *self, const char *style, const char *text) {
  GtkBox *row = GTK_BOX(gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 8));
  GtkWidget *icon = gtk_image_new_from_icon_name(
      g_str_equal(style, "accent") ? "dialog-information-symbolic" : "dialog-warning-symbolic");
  gtk_widget_add_css_class(icon, style);
  gtk_box_append(row, icon);
  gtk_box_append(row, g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "hexpand", TRUE,
                                   "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, NULL));
  gtk_box_append(self->section.box, GTK_WIDGET(row));
  return row;
}

// `target` may be NULL.
static void add_button(GtkBox *row, const char *label, const char *action, GVariant *target) {
  GtkWidget *button =
      g_object_new(GTK_TYPE_BUTTON, "label", label, "valign", GTK_ALIGN_CENTER, NULL);
  gtk_actionable_set_action_target_value(GTK_ACTIONABLE(button), target);
  gtk_actionable_set_action_name(GTK_ACTIONABLE(button), action);
  gtk_box_append(row, button);
}

static void add_misfit(Findings *self, const Misfit *misfit) {
  g_autofree char *field = edits_name_field(misfit->group, misfit->key);
  g_autofree char *text =
      g_strdup_printf(_("%s is left out until it fits. %s"), field, misfit->reason);
  GtkBox *row = add_row(self, "error", text);
  add_button(row, _("Show"), "win.setup-page",
             g_variant_new_string(findings_page_of(misfit->group)));
  add_button(row, _("Remove"), "win.set-problem-value",
             g_variant_new("(sss)", misfit->group, misfit->key ? misfit->key : "", ""));
}

// The reader warns where it enters, and at holes.
static void add_leak(Findings *self, const Problem *problem) {
  PartFlow flow = problem_part_flow(problem, -1);
  if (!flow.leaves || flow.enters)
    return;
  g_autofree char *x = typeset_brief(flow.place.x, 3), *y = typeset_brief(flow.place.y, 3);
  g_autofree char *text = g_strdup_printf(
      _("The flow runs out through an edge with no condition, at (%s, %s). That suits an outlet, "
        "but not a wall."),
      x, y);
  add_button(add_row(self, "accent", text), _("Show"), "win.select-edge",
             g_variant_new("(dd)", flow.place.x, flow.place.y));
}

static void list(Findings *self) {
  const Problem *problem = ani_edits_get_problem(self->section.edits);
  GtkWidget *box = GTK_WIDGET(self->section.box);
  if (!problem || !gtk_widget_get_mapped(box))
    return;
  self->listed = problem;
  g_object_set_data_full(G_OBJECT(box), "problem", problem_ref(problem),
                         (GDestroyNotify)problem_unref);
  for (GtkWidget *old; (old = gtk_widget_get_first_child(box));)
    gtk_box_remove(self->section.box, old);
  if (self->section.name)
    add_row(self, self->is_error ? "error" : "accent", self->section.name);
  const GArray *misfits = ani_edits_get_misfits(self->section.edits);
  for (guint i = 0; i < misfits->len; i++)
    add_misfit(self, &g_array_index(misfits, Misfit, i));
  g_autofree char *summary = fit_describe_misfits(misfits);
  g_auto(GStrv) warnings = g_strsplit(problem->notice ? problem->notice : "", "\n", -1);
  GtkBox *first = NULL, *last = NULL;
  for (char **warning = warnings; *warning; warning++) {
    GtkBox *row = g_strcmp0(*warning, summary) != 0 ? add_row(self, "warning", *warning) : NULL;
    first = first ? first : row;
    last = row ? row : last;
  }
  ProblemChange changes[2];
  if (first && problem_list_grid_changes(problem, changes) > 0)
    add_button(first, _("Add Grid Lines"), "win.add-grid-lines", NULL);
  if (last && problem->doubts.crosses_hole && !ani_edits_flow_goes_round(self->section.edits))
    add_button(last, _("Use a Flow That Goes Round"), "win.lead-flow-round", NULL);
  add_leak(self, problem);
}

static void refresh(void *section, const Problem *problem) {
  Findings *self = section;
  if (problem != self->listed)
    list(self);
}

static void tell(GObject *box, const char *text, bool is_error) {
  Findings *self = g_object_get_data(box, "findings");
  if (!gtk_widget_get_mapped(GTK_WIDGET(box)))
    text = NULL;
  if (!text && !self->section.name)
    return;
  g_free(self->section.name);
  self->section.name = text ? g_utf8_make_valid(text, -1) : NULL;
  self->is_error = is_error;
  list(self);
}

static void tell_error(GObject *box, const GError *error) {
  tell(box, error->message, true);
}

static void tell_notice(GObject *box, const char *text) {
  tell(box, text, false);
}

static void tell_set_aside(GObject *box) {
  tell(box, _("Unsaved work was set aside. Undo brings it back."), false);
}

static void tell_nothing(GObject *box) {
  tell(box, NULL, false);
}

GtkWidget *findings_new(AniSession *session, AniEdits *edits) {
  static const struct {
    const char *signal;
    GCallback handler;
  } handlers[] = {{"failed", G_CALLBACK(tell_error)},
                  {"error-reported", G_CALLBACK(tell_error)},
                  {"notice", G_CALLBACK(tell_notice)},
                  {"set-aside", G_CALLBACK(tell_set_aside)},
                  {"commanded", G_CALLBACK(tell_nothing)}};
  Findings *self = section_new(sizeof *self, edits, NULL);
  GObject *box = G_OBJECT(self->section.box);
  g_object_set_data(box, "findings", self);
  gtk_widget_add_css_class(GTK_WIDGET(box), "findings");
  for (gsize i = 0; i < G_N_ELEMENTS(handlers); i++)
    g_signal_connect_object(session, handlers[i].signal, handlers[i].handler, box,
                            G_CONNECT_SWAPPED);
  g_signal_connect_data(box, "map", G_CALLBACK(list), self, NULL,
                        G_CONNECT_SWAPPED | G_CONNECT_AFTER);
  return section_follow(&self->section, refresh);
}
