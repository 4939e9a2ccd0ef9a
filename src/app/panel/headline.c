#include "headline.h"

#include "comparison.h"
#include "doubts.h"
#include "loop-table.h"
#include "observe.h"
#include "typeset.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define N_MEASURES 5 // the first leads; the others stand two by two under it

typedef struct {
  GtkLabel *symbol, *value;
} Measure;

struct _AniHeadline {
  GtkGrid parent;
  Measure measures[N_MEASURES];
  GtkWidget *whose;
};

G_DEFINE_FINAL_TYPE(AniHeadline, ani_headline, GTK_TYPE_GRID)

static void show_measure(const Measure *measure, const char *symbol, const char *help,
                         const ColumnInfo *column, double value) {
  g_autofree char *number = column->style == COLUMN_SMALL
                                ? typeset_number(value, 3)
                                : loop_table_typeset(column->style, value);
  gtk_label_set_markup(measure->symbol, symbol);
  gtk_label_set_text(measure->value, number);
  gtk_widget_set_tooltip_text(GTK_WIDGET(measure->symbol), help);
  gtk_widget_set_tooltip_text(GTK_WIDGET(measure->value), help);
}

static void show_measures(AniHeadline *self, AniSession *session) {
  static const char *const goal_keys[N_MEASURES] = {"goal", "eta", "goal_corrected", "error",
                                                    "effectivity"};
  static const char *const norm_keys[N_MEASURES] = {"error", "eta", "effectivity", "eta_h",
                                                    "eta_tau"};
  const Loop *loop = ani_session_get_shown(session);
  int n_loops, shown = ani_session_get_shown_index(session);
  Loop *const *loops = ani_session_get_loops(session, &n_loops);
  bool is_norm = loop && loop->plan->problem->goal.kind == GOAL_L2_ERROR;
  bool is_ruined = loop && loop_is_ruined(loop);
  g_autofree char *ruin = is_ruined ? loop_describe_round_off(loop) : NULL;
  for (int i = 0; i < N_MEASURES; i++) {
    const ColumnInfo *column = columns_find((is_norm ? norm_keys : goal_keys)[i]);
    double value = loop && !is_ruined ? columns_value_shown(column, loops, shown) : NAN;
    const char *symbol = _(column->label), *help = _(column->help);
    bool wrong_sign = g_str_equal(column->key, "effectivity") && value < 0;
    if (is_norm && i == 0) {
      symbol = "‖<i>e</i>‖";
      help = _("The L² norm of the true error, which is the goal of this problem");
    } else if (loop && isnan(value) && g_str_equal(column->key, "error")) {
      help = _("The true value of this goal is not known");
    } else if (wrong_sign) {
      help = _("The estimate has the wrong sign, so J + η is further from the true value than J");
    }
    show_measure(&self->measures[i], symbol, ruin ? ruin : help, column, value);
    if (is_ruined && i == 0)
      gtk_label_set_text(self->measures[i].value, _("round-off"));
    gtk_widget_set_css_classes(
        GTK_WIDGET(self->measures[i].value),
        (const char *[]){"value", wrong_sign || is_ruined ? "error" : NULL, NULL});
  }
}

// A preview has J alone.
static void show_preview(AniHeadline *self, AniSession *session) {
  const Loop *preview = ani_session_get_preview(session);
  if (!preview) {
    show_measures(self, session);
    return;
  }
  g_autofree char *goal = loop_table_typeset(columns_find("goal")->style, preview->measures.goal);
  for (int i = 0; i < N_MEASURES; i++)
    gtk_label_set_text(self->measures[i].value, i == 0 ? goal : "…");
}

static void show_whose(AniHeadline *self, AniComparison *comparison) {
  gtk_widget_set_visible(self->whose, ani_comparison_is_side_by_side(comparison));
}

static void ani_headline_class_init(AniHeadlineClass *class) {
  gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(class), "headline");
}

static GtkLabel *new_label(const char *style) {
  GtkWidget *label =
      g_object_new(GTK_TYPE_LABEL, "xalign", 0.0F, "valign", GTK_ALIGN_BASELINE, NULL);
  gtk_widget_add_css_class(label, style);
  return GTK_LABEL(label);
}

static void ani_headline_init(AniHeadline *self) {
  GtkWidget *lead = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);
  gtk_widget_add_css_class(lead, "lead");
  gtk_grid_attach(GTK_GRID(self), lead, 0, 0, 4, 1);
  for (int i = 0; i < N_MEASURES; i++) {
    Measure measure = self->measures[i] = (Measure){new_label("symbol"), new_label("value")};
    // All values ask for the same width, so that nothing moves as they change.
    g_object_set(measure.value, "ellipsize", PANGO_ELLIPSIZE_END, "max-width-chars", 1, "hexpand",
                 TRUE, NULL);
    if (i == 0) {
      gtk_box_append(GTK_BOX(lead), GTK_WIDGET(measure.symbol));
      gtk_box_append(GTK_BOX(lead), gtk_label_new("="));
      gtk_box_append(GTK_BOX(lead), GTK_WIDGET(measure.value));
    } else {
      int column = 2 * ((i + 1) % 2), row = (i + 1) / 2;
      gtk_grid_attach(GTK_GRID(self), GTK_WIDGET(measure.symbol), column, row, 1, 1);
      gtk_grid_attach(GTK_GRID(self), GTK_WIDGET(measure.value), column + 1, row, 1, 1);
    }
  }
  self->whose = g_object_new(
      GTK_TYPE_LABEL, "label", _("This run"), "visible", FALSE, "valign", GTK_ALIGN_BASELINE,
      "tooltip-text",
      _("These figures are of the present run, not of those that the panes compare"), NULL);
  gtk_widget_add_css_class(self->whose, "dim-label");
  gtk_widget_add_css_class(self->whose, "caption");
  gtk_box_append(GTK_BOX(lead), self->whose);
}

GtkWidget *ani_headline_new(AniSession *session) {
  AniHeadline *self = g_object_new(ANI_TYPE_HEADLINE, NULL);
  observe(session, "shown-changed", show_measures, self);
  observe(session, "preview-changed", show_preview, self);
  observe(ani_comparison_for_session(session), "changed", show_whose, self);
  show_measures(self, session);
  return GTK_WIDGET(self);
}
