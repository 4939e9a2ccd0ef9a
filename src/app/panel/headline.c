#include "headline.h"

#include "loop-table.h"
#include "observe.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define N_FIGURES 5 // the first leads; the others stand two by two under it

struct _AniHeadline {
  GtkGrid parent;
  GtkWidget *labels[N_FIGURES];
};

G_DEFINE_FINAL_TYPE(AniHeadline, ani_headline, GTK_TYPE_GRID)

static void show_figure(GtkWidget *label, const char *symbol, const char *help,
                        const ColumnInfo *column, double value) {
  g_autofree char *number = loop_table_typeset(column->style, value);
  g_autofree char *markup = isnan(value)
                                ? g_strdup_printf("<span alpha='55%%'>%s %s</span>", symbol, number)
                                : g_strdup_printf("%s = <b>%s</b>", symbol, number);
  gtk_label_set_markup(GTK_LABEL(label), markup);
  gtk_widget_set_tooltip_text(label, help);
}

static void show_figures(AniHeadline *self, AniSession *session) {
  static const char *const goal_keys[N_FIGURES] = {"goal", "eta", "goal_corrected", "error",
                                                   "effectivity"};
  static const char *const norm_keys[N_FIGURES] = {"error", "eta", "effectivity", "eta_h",
                                                   "eta_tau"};
  const Loop *loop = ani_session_get_shown(session);
  int n_loops, shown = ani_session_get_shown_index(session);
  Loop *const *loops = ani_session_get_loops(session, &n_loops);
  bool is_norm = loop && loop->plan->problem->goal.kind == GOAL_L2_ERROR;
  for (int i = 0; i < N_FIGURES; i++) {
    const ColumnInfo *column = columns_find((is_norm ? norm_keys : goal_keys)[i]);
    double value = loop ? column->value(loops, shown) : NAN;
    const char *symbol = _(column->label), *help = _(column->help);
    if (is_norm && i == 0) {
      symbol = "‖<i>e</i>‖";
      help = _("The L² norm of the true error, which is the goal of this problem");
    } else if (loop && isnan(value) && g_str_equal(column->key, "error")) {
      help = _("The true value of this goal is not known");
    }
    show_figure(self->labels[i], symbol, help, column, value);
  }
}

static void ani_headline_class_init(AniHeadlineClass *class) {
  gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(class), "headline");
}

static void ani_headline_init(AniHeadline *self) {
  gtk_grid_set_column_homogeneous(GTK_GRID(self), TRUE);
  for (int i = 0; i < N_FIGURES; i++) {
    self->labels[i] =
        g_object_new(GTK_TYPE_LABEL, "xalign", 0.0F, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
    gtk_grid_attach(GTK_GRID(self), self->labels[i], i == 0 ? 0 : (i + 1) % 2, (i + 1) / 2,
                    i == 0 ? 2 : 1, 1);
  }
  gtk_widget_add_css_class(self->labels[0], "lead");
}

GtkWidget *ani_headline_new(AniSession *session) {
  AniHeadline *self = g_object_new(ANI_TYPE_HEADLINE, NULL);
  observe(session, "shown-changed", show_figures, self);
  show_figures(self, session);
  return GTK_WIDGET(self);
}
