#include "statement-card.h"

#include "observe.h"
#include "statement.h"
#include "typeset.h"

#define MOST_BRIEF_LINES 5
#define LINE_LENGTH 33 // characters

struct _AniStatementCard {
  AdwBin parent;
  AniSession *session;
  GtkWidget *popover;
  GtkLabel *equation, *data, *full_equation, *full_data, *goal, *goal_data;
};

G_DEFINE_FINAL_TYPE(AniStatementCard, ani_statement_card, ADW_TYPE_BIN)

// Takes `markup`. Setting the same again would lay the sidebar out anew on each move of the goal.
static void show_markup(GtkLabel *label, char *markup) {
  if (!g_str_equal(gtk_label_get_label(label), markup))
    gtk_label_set_markup(label, markup);
  g_free(markup);
}

// Lines break between the items. Pango would break at any blank, and overruns its width if kept
// from that.
static char *join_briefly(const Problem *problem) {
  g_auto(GStrv) items = statement_list_data(problem, STATEMENT_BRIEF);
  GString *text = g_string_new(NULL);
  glong length = 0, n_lines = 1;
  for (char **item = items; *item; item++) {
    g_autofree char *plain = typeset_plain(*item);
    glong own = g_utf8_strlen(plain, -1) + 2;
    bool fits = item == items || length + own <= LINE_LENGTH;
    if (!fits && ++n_lines > MOST_BRIEF_LINES)
      return g_string_free(g_string_append(text, " …"), FALSE);
    g_string_append_printf(text, "%s%s", item == items ? "" : fits ? "; " : "\n", *item);
    length = fits ? length + own : own;
  }
  return g_string_free(text, FALSE);
}

static void show_in_full(AniStatementCard *self) {
  const Problem *problem = ani_session_get_problem(self->session);
  if (!problem)
    return;
  g_auto(GStrv) data = statement_list_data(problem, STATEMENT_FULL);
  g_auto(GStrv) goal_data = statement_list_goal_data(problem);
  show_markup(self->full_equation, statement_equation(problem));
  show_markup(self->full_data, g_strjoinv("\n", data));
  show_markup(self->goal, statement_goal(problem));
  g_autofree char *details = g_strjoinv("\n", goal_data);
  show_markup(self->goal_data,
              g_strconcat(statement_describe_goal(problem), *details ? "\n" : "", details, NULL));
}

static void open_popover(AniStatementCard *self) {
  show_in_full(self);
  gtk_popover_popup(GTK_POPOVER(self->popover));
}

static void show_problem(AniStatementCard *self) {
  const Problem *problem = ani_session_get_problem(self->session);
  gtk_widget_set_visible(GTK_WIDGET(self), problem != NULL);
  if (!problem)
    return;
  show_markup(self->equation, statement_equation(problem));
  show_markup(self->data, join_briefly(problem));
  if (gtk_widget_get_visible(self->popover))
    show_in_full(self);
}

static void ani_statement_card_dispose(GObject *object) {
  g_clear_pointer(&ANI_STATEMENT_CARD(object)->popover, gtk_widget_unparent);
  G_OBJECT_CLASS(ani_statement_card_parent_class)->dispose(object);
}

static void ani_statement_card_finalize(GObject *object) {
  g_object_unref(ANI_STATEMENT_CARD(object)->session);
  G_OBJECT_CLASS(ani_statement_card_parent_class)->finalize(object);
}

static void ani_statement_card_class_init(AniStatementCardClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = ani_statement_card_dispose;
  G_OBJECT_CLASS(class)->finalize = ani_statement_card_finalize;
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/anisoscope/Anisoscope/statement-card.ui");
  gtk_widget_class_bind_template_child(widget_class, AniStatementCard, popover);
  gtk_widget_class_bind_template_child(widget_class, AniStatementCard, equation);
  gtk_widget_class_bind_template_child(widget_class, AniStatementCard, data);
  gtk_widget_class_bind_template_child(widget_class, AniStatementCard, full_equation);
  gtk_widget_class_bind_template_child(widget_class, AniStatementCard, full_data);
  gtk_widget_class_bind_template_child(widget_class, AniStatementCard, goal);
  gtk_widget_class_bind_template_child(widget_class, AniStatementCard, goal_data);
  gtk_widget_class_bind_template_callback(widget_class, open_popover);
}

static void ani_statement_card_init(AniStatementCard *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  gtk_widget_set_parent(self->popover, GTK_WIDGET(self));
}

GtkWidget *ani_statement_card_new(AniSession *session) {
  AniStatementCard *self = g_object_new(ANI_TYPE_STATEMENT_CARD, NULL);
  self->session = g_object_ref(session);
  observe(session, "problem-changed", show_problem, self);
  show_problem(self);
  return GTK_WIDGET(self);
}
