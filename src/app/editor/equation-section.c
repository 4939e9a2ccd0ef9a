// The coefficients and data of [problem].
#include "sections.h"

#include <glib/gi18n-lib.h>

#define SPACE_TERMS "∇·(<i>ε</i>∇<i>u</i>) + <i>b</i>·∇<i>u</i> + <i>αu</i> = <i>f</i>"

typedef struct {
  Section section;
  GtkLabel *equation, *flow_note;
  GtkWidget *source, *initial;
} EquationSection;

static const FieldInfo coefficients[] = {
    {"diffusion", "<i>ε</i>", N_("Diffusion ε"), NULL},
    {"convection-x", "<i>b<sub>x</sub></i>", N_("Flow in x"), "0"},
    {"convection-y", "<i>b<sub>y</sub></i>", N_("Flow in y"), "0"},
};
static const FieldInfo reaction = {"reaction", "<i>α</i>", N_("Reaction α"), "0"};
static const FieldInfo source = {"source", "<i>f</i>", N_("Source f"), NULL};
static const FieldInfo end_time = {"end-time", "<i>T</i>", N_("End time T"), N_("stationary")};
static const FieldInfo initial = {"initial", "<i>u</i><sub>0</sub>", N_("Initial value u₀"), NULL};
static const FieldInfo exact = {
    "exact", "<i>u</i><sub>exact</sub>",
    N_("Exact solution u: with it, the true error is shown for any goal"), N_("exact solution")};
static const FieldInfo bounds = {
    "bounds", N_("Bounds"), N_("Bounds of u, against which over- and undershoots are measured"),
    N_("least; most")};

static void refresh(void *section, const Problem *problem) {
  EquationSection *self = section;
  bool stationary = equation_is_stationary(problem->equation);
  const char *absent = problem->equation->exact ? N_("derived from u") : "0";
  gtk_label_set_markup(self->equation, stationary ? "−" SPACE_TERMS
                                                  : "∂<sub><i>t</i></sub><i>u</i> − " SPACE_TERMS);
  ani_formula_row_set_absent(ANI_FORMULA_ROW(self->source), absent);
  ani_formula_row_set_absent(ANI_FORMULA_ROW(self->initial), absent);
  gtk_widget_set_visible(
      self->initial, !stationary || ani_edits_get_value(self->section.edits, "problem", "initial"));
  gtk_widget_set_visible(GTK_WIDGET(self->flow_note),
                         ani_edits_flow_goes_round(self->section.edits));
}

GtkWidget *equation_section_new(AniEdits *edits) {
  EquationSection *self = section_new(sizeof *self, edits, _("Equation"));
  Section *section = &self->section;
  self->equation = section_add_note(section, "");
  gtk_widget_set_tooltip_text(
      GTK_WIDGET(self->equation),
      _("Formulas may use x, y, t, pi, eps and the parameters, + − * / ^, comparisons, "
        "if(c, a, b), and functions such as sqrt, exp, sin and tanh"));
  for (gsize i = 0; i < G_N_ELEMENTS(coefficients); i++)
    section_add_field(section, "problem", &coefficients[i]);
  self->flow_note = section_add_note(section, _("This flow is led round the holes."));
  gtk_widget_set_tooltip_text(
      GTK_WIDGET(self->flow_note),
      _("Near each hole it is bent so that it has no divergence and rests on the rim. It solves no "
        "equation of motion. The formulas are on the page Text"));
  section_add_field(section, "problem", &reaction);
  self->source = section_add_field(section, "problem", &source);
  section_add_field(section, "problem", &end_time);
  self->initial = section_add_field(section, "problem", &initial);
  section_add_field(section, "problem", &exact);
  section_add_field(section, "problem", &bounds);
  return section_follow(section, refresh);
}
