#include "goal-box.h"

#include "number-entry.h"
#include "statement.h"

struct _AniGoalBox {
  GtkBox parent;
  AniSession *session;
  GtkLabel *formula, *summary;
  GtkWidget *place, *point;
  AniNumberEntry *x, *y, *radius;
};

G_DEFINE_FINAL_TYPE(AniGoalBox, ani_goal_box, GTK_TYPE_BOX)

static void show_goal(AniGoalBox *self) {
  const Problem *problem = ani_session_get_problem(self->session);
  bool is_point = problem && problem->goal.kind == GOAL_POINT;
  gtk_widget_set_visible(self->point, is_point);
  gtk_widget_set_visible(self->place, !is_point);
  if (!problem)
    return;
  g_autofree char *formula = statement_goal(problem);
  if (!g_str_equal(gtk_label_get_label(self->formula), formula))
    gtk_label_set_markup(self->formula, formula);
  gtk_widget_set_tooltip_markup(GTK_WIDGET(self->formula), statement_describe_goal(problem));
  gtk_label_set_markup(self->summary, statement_describe_goal(problem));
  if (!is_point)
    return;
  ani_number_entry_set_value(self->x, problem->goal.centre.x);
  ani_number_entry_set_value(self->y, problem->goal.centre.y);
  ani_number_entry_set_value(self->radius, problem->goal.radius);
}

static void take_coordinate(AniGoalBox *self, double value, AniNumberEntry *entry) {
  const Goal *goal = &ani_session_get_problem(self->session)->goal;
  // An entry that is left because the goal is no point any more must not make it one again.
  if (goal->kind != GOAL_POINT)
    return;
  Point centre = goal->centre;
  *(entry == self->x ? &centre.x : &centre.y) = value;
  g_autoptr(GError) error = NULL;
  if (!ani_session_set_goal(self->session, centre, 0, &error))
    ani_number_entry_refuse(entry, error);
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
  gtk_widget_class_bind_template_child(widget_class, AniGoalBox, formula);
  gtk_widget_class_bind_template_child(widget_class, AniGoalBox, summary);
  gtk_widget_class_bind_template_child(widget_class, AniGoalBox, point);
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
