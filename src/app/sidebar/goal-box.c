#include "goal-box.h"

#include "number-entry.h"

#include <glib/gi18n-lib.h>
#include <math.h>

struct _AniGoalBox {
  GtkBox parent;
  AniSession *session;
  GtkLabel *summary;
  GtkWidget *place;
  AniNumberEntry *x, *y, *radius;
  Point typed; // while the goal is of another kind: the coordinates given so far, or NAN
};

G_DEFINE_FINAL_TYPE(AniGoalBox, ani_goal_box, GTK_TYPE_BOX)

static const char *describe(const Problem *problem) {
  bool stationary = equation_is_stationary(problem->equation);
  const Goal *goal = &problem->goal;
  if (goal->kind == GOAL_L2_ERROR)
    return _("The error in the L² norm");
  if (goal->kind == GOAL_POINT)
    return stationary         ? _("The value of <i>u</i> at a point")
           : goal->integrated ? _("<i>u</i> at a point, integrated over time")
                              : _("<i>u</i> at a point, at the final time");
  return stationary         ? _("An integral of <i>u</i> over the domain")
         : goal->integrated ? _("An integral of <i>u</i> over space and time")
                            : _("An integral of <i>u</i> at the final time");
}

static void show_goal(AniGoalBox *self) {
  const Problem *problem = ani_session_get_problem(self->session);
  bool is_point = problem && problem->goal.kind == GOAL_POINT;
  self->typed = is_point ? problem->goal.centre : (Point){NAN, NAN};
  gtk_label_set_markup(self->summary, problem ? describe(problem) : "");
  ani_number_entry_set_value(self->x, self->typed.x);
  ani_number_entry_set_value(self->y, self->typed.y);
  ani_number_entry_set_value(self->radius, is_point ? problem->goal.radius : NAN);
  gtk_widget_set_sensitive(GTK_WIDGET(self->radius), is_point);
  gtk_widget_set_visible(self->place, !is_point);
}

static void take_coordinate(AniGoalBox *self, double value, AniNumberEntry *entry) {
  Point centre = self->typed;
  *(entry == self->x ? &centre.x : &centre.y) = value;
  g_autoptr(GError) error = NULL;
  if (isnan(centre.x) || isnan(centre.y)) {
    self->typed = centre;
    ani_number_entry_set_value(entry, value);
  } else if (!ani_session_set_goal(self->session, centre, 0, &error)) {
    ani_number_entry_refuse(entry, error);
  }
}

static void take_radius(AniGoalBox *self, double radius) {
  g_autoptr(GError) error = NULL;
  if (!ani_session_set_goal_radius(self->session, radius, &error))
    ani_number_entry_refuse(self->radius, error);
}

static void ani_goal_box_finalize(GObject *object) {
  g_object_unref(ANI_GOAL_BOX(object)->session);
  G_OBJECT_CLASS(ani_goal_box_parent_class)->finalize(object);
}

static void ani_goal_box_class_init(AniGoalBoxClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->finalize = ani_goal_box_finalize;
  g_type_ensure(ANI_TYPE_NUMBER_ENTRY);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/anisoscope/Anisoscope/goal-box.ui");
  gtk_widget_class_bind_template_child(widget_class, AniGoalBox, summary);
  gtk_widget_class_bind_template_child(widget_class, AniGoalBox, place);
  gtk_widget_class_bind_template_child(widget_class, AniGoalBox, x);
  gtk_widget_class_bind_template_child(widget_class, AniGoalBox, y);
  gtk_widget_class_bind_template_child(widget_class, AniGoalBox, radius);
  gtk_widget_class_bind_template_callback(widget_class, take_coordinate);
  gtk_widget_class_bind_template_callback(widget_class, take_radius);
}

static void ani_goal_box_init(AniGoalBox *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}

GtkWidget *ani_goal_box_new(AniSession *session) {
  AniGoalBox *self = g_object_new(ANI_TYPE_GOAL_BOX, NULL);
  self->session = g_object_ref(session);
  g_signal_connect_object(session, "problem-changed", G_CALLBACK(show_goal), self,
                          G_CONNECT_SWAPPED);
  show_goal(self);
  return GTK_WIDGET(self);
}
