#include "rail.h"

#include "comparison.h"
#include "doubts.h"
#include "observe.h"
#include "setting-row.h"
#include "statement.h"
#include "status.h"
#include "typeset.h"

#include <glib/gi18n-lib.h>
#include <math.h>

struct _AniRail {
  GtkBox parent;
  GtkLabel *loop, *value, *estimate, *error, *goal, *equation;
  GtkBox *sliders;
  GtkWidget *time_slider;
};

G_DEFINE_FINAL_TYPE(AniRail, ani_rail, GTK_TYPE_BOX)

static void show_measure(GtkLabel *label, const char *symbol, double value, int digits) {
  g_autofree char *number = typeset_number(value, digits);
  g_autofree char *markup = g_strdup_printf("%s = <b>%s</b>", symbol, number);
  gtk_label_set_markup(label, isnan(value) ? "" : markup);
}

// Beside other runs it must say whose figures these are.
static void name_loop(AniRail *self, AniComparison *comparison) {
  g_autofree char *loop = ani_status_name_loop(ani_comparison_get_session(comparison));
  g_autofree char *of_run = g_strjoin("\n", _("This run"), loop, NULL);
  gtk_label_set_text(self->loop, ani_comparison_is_side_by_side(comparison) ? of_run : loop);
}

static void show_loop(AniRail *self, AniSession *session) {
  const Loop *preview = ani_session_get_preview(session);
  const Loop *loop = ani_session_get_shown(session);
  name_loop(self, ani_comparison_for_session(session));
  if (!loop)
    return;
  if (preview) {
    show_measure(self->value, "<i>J</i>", preview->measures.goal, 6);
    gtk_label_set_text(self->estimate, "η = …");
    gtk_label_set_text(self->error, "");
    return;
  }
  bool of_error = loop->plan->problem->goal.kind == GOAL_L2_ERROR;
  if (of_error)
    show_measure(self->value, "‖<i>e</i>‖", loop->measures.error, 3);
  else
    show_measure(self->value, "<i>J</i>", loop->measures.goal, 6);
  show_measure(self->estimate, "η", loop->measures.eta, 3);
  show_measure(self->error, _("Error"), of_error ? NAN : loop->measures.error, 3);
  if (loop_is_ruined(loop))
    gtk_label_set_text(self->value, _("round-off"));
}

static char *describe_goal(const Problem *problem) {
  g_autofree char *formula = statement_goal(problem);
  if (problem->goal.kind != GOAL_POINT)
    return g_steal_pointer(&formula);
  Point at = problem->goal.centre;
  g_autofree char *x = typeset_brief(at.x, 3), *y = typeset_brief(at.y, 3);
  return g_strdup_printf("%s\n<i>x</i>\u00a0=\u00a0%s\u2003<i>y</i>\u00a0=\u00a0%s", formula, x, y);
}

static void show_problem(AniRail *self, AniSession *session) {
  const Problem *problem = ani_session_get_problem(session);
  gtk_widget_set_sensitive(GTK_WIDGET(self->sliders), problem != NULL);
  if (!problem)
    return;
  g_autofree char *goal = describe_goal(problem), *equation = statement_equation(problem);
  gtk_label_set_markup(self->equation, equation);
  gtk_label_set_markup(self->goal, goal);
  gtk_widget_set_sensitive(self->time_slider, !equation_is_stationary(problem->equation));
}

static void ani_rail_class_init(AniRailClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  gtk_widget_class_set_template_from_resource(widget_class, "/org/anisoscope/Anisoscope/rail.ui");
  gtk_widget_class_bind_template_child(widget_class, AniRail, loop);
  gtk_widget_class_bind_template_child(widget_class, AniRail, value);
  gtk_widget_class_bind_template_child(widget_class, AniRail, estimate);
  gtk_widget_class_bind_template_child(widget_class, AniRail, error);
  gtk_widget_class_bind_template_child(widget_class, AniRail, goal);
  gtk_widget_class_bind_template_child(widget_class, AniRail, equation);
  gtk_widget_class_bind_template_child(widget_class, AniRail, sliders);
}

static void ani_rail_init(AniRail *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}

static GtkWidget *add_slider(AniRail *self, AniSession *session, const char *key,
                             const char *remark, double greatest, SliderScale scale) {
  GtkWidget *slider = ani_setting_slider_new(session, settings_find(key), remark, greatest, scale);
  gtk_box_append(self->sliders, slider);
  return slider;
}

GtkWidget *ani_rail_new(AniSession *session) {
  AniRail *self = g_object_new(ANI_TYPE_RAIL, NULL);
  add_slider(self, session, "theta-h", C_("slider", "space"), 1, SLIDER_LINEAR);
  self->time_slider =
      add_slider(self, session, "theta-tau", C_("slider", "time"), 1, SLIDER_LINEAR);
  add_slider(self, session, "delta0", "SUPG", 4, SLIDER_CUBIC);
  observe(session, "shown-changed", show_loop, self);
  observe(session, "preview-changed", show_loop, self);
  observe(session, "loops-changed", show_loop, self);
  observe(ani_comparison_for_session(session), "changed", name_loop, self);
  observe(session, "problem-changed", show_problem, self);
  show_loop(self, session);
  show_problem(self, session);
  return GTK_WIDGET(self);
}
