// A slider for ε and for each parameter.
#include "sections.h"

#include "add-form.h"
#include "errors.h"
#include "numbers.h"
#include "slider.h"

#include <glib/gi18n-lib.h>
#include <math.h>

typedef struct {
  Section section;
  const char *group;
  AniSlider *slider;
  GtkWidget *field;    // takes the slider's place while the value is no plain number
  double least, reach; // the slider's ends
} SliderRow;

typedef struct {
  Section section;
  GtkBox *column;
} ParameterSection;

// NAN if it depends on anything.
static double read_value(const SliderRow *row) {
  const char *text = ani_edits_get_value(row->section.edits, row->group, row->section.name);
  double value;
  return text && formula_parse_number(text, NULL, 0, &value, NULL, NULL) ? value : NAN;
}

static void take_value(SliderRow *row, double value) {
  g_autoptr(GError) error = NULL;
  NumberText number = number_text(value);
  ProblemChange change = {row->group, row->section.name, number.text};
  if (!ani_edits_change(row->section.edits, &change, 1, &error))
    ani_slider_refuse(row->slider, error);
}

static SliderRow *slider_row_new(AniEdits *edits, const char *group, const char *key,
                                 const char *label, const char *help) {
  SliderRow *row = section_new(sizeof *row, edits, NULL);
  row->section.name = g_strdup(key);
  row->group = group;
  row->slider = ANI_SLIDER(ani_slider_new());
  ani_slider_set_label(row->slider, label, help);
  g_signal_connect_swapped(row->slider, "value-changed", G_CALLBACK(take_value), row);
  gtk_box_append(row->section.box, GTK_WIDGET(row->slider));
  return row;
}

static void refresh_diffusion(void *section, G_GNUC_UNUSED const Problem *problem) {
  SliderRow *row = section;
  double value = read_value(row);
  gtk_widget_set_visible(GTK_WIDGET(row->slider), value > 0);
  if (value > 0)
    ani_slider_set_value(row->slider, value);
}

static GtkWidget *diffusion_row_new(AniEdits *edits) {
  SliderRow *row = slider_row_new(edits, "problem", "diffusion", _("Diffusion <i>ε</i>"),
                                  _("The smaller ε is, the thinner are the layers"));
  ani_slider_set_range(row->slider, 1e-8, 1, SLIDER_LOGARITHMIC);
  return section_follow(&row->section, refresh_diffusion);
}

// To twice the value, and to as far below zero if it is not positive. While the value is within
// the ends they stay, or the knob would run away from the pointer.
static void fit_range(SliderRow *row, double value) {
  if (row->reach > 0 && value >= row->least && value <= row->reach)
    return;
  row->reach = value == 0 ? 1 : 2 * CLAMP(fabs(value), 1e-100, 1e100);
  row->least = value > 0 ? 0 : -row->reach;
  ani_slider_set_range(row->slider, row->least, row->reach, SLIDER_LINEAR);
}

static void refresh_parameter(void *section, G_GNUC_UNUSED const Problem *problem) {
  SliderRow *row = section;
  double value = read_value(row);
  gtk_widget_set_visible(GTK_WIDGET(row->slider), !isnan(value));
  gtk_widget_set_visible(row->field, isnan(value));
  if (isnan(value))
    return;
  fit_range(row, value);
  ani_slider_set_value(row->slider, value);
}

static void remove_parameter(SliderRow *row) {
  ani_edits_change_or_tell(row->section.edits,
                           &(ProblemChange){row->group, row->section.name, NULL}, 1);
}

static GtkWidget *parameter_row_new(AniEdits *edits, const char *name) {
  g_autofree char *label = g_markup_printf_escaped("<tt>%s</tt>", name);
  g_autofree char *help = g_strdup_printf(_("The parameter “%s”, which any formula may use"), name);
  g_autofree char *removal = g_strdup_printf(_("Remove the parameter “%s”"), name);
  SliderRow *row = slider_row_new(edits, "parameters", name, label, help);
  row->field = section_add_field(&row->section, row->group, &(FieldInfo){name, label, help, NULL});
  gtk_widget_set_hexpand(GTK_WIDGET(row->slider), TRUE);
  gtk_orientable_set_orientation(GTK_ORIENTABLE(row->section.box), GTK_ORIENTATION_HORIZONTAL);
  GtkWidget *remove = gtk_button_new();
  g_signal_connect_swapped(remove, "clicked", G_CALLBACK(remove_parameter), row);
  section_place_button(row->section.box, remove, "list-remove-symbolic", removal);
  return section_follow(&row->section, refresh_parameter);
}

static bool add_parameter(AniEdits *edits, G_GNUC_UNUSED const void *data, const char *name,
                          const char *value, GError **error) {
  if (problem_get_value(ani_edits_get_problem(edits), "parameters", name)) {
    g_set_error(error, ANI_ERROR, ANI_ERROR_INPUT, _("There is a parameter “%s” already"), name);
    return false;
  }
  return ani_edits_change(edits, &(ProblemChange){"parameters", name, *value ? value : "1"}, 1,
                          error);
}

static void refresh(void *section, G_GNUC_UNUSED const Problem *problem) {
  ParameterSection *self = section;
  g_auto(GStrv) names = ani_edits_list_keys(self->section.edits, "parameters");
  section_fill(section, self->column, names, parameter_row_new);
}

GtkWidget *parameter_section_new(AniEdits *edits) {
  ParameterSection *self = section_new(sizeof *self, edits, _("Parameters"));
  section_place_button(self->section.head,
                       ani_add_button_new(edits, add_parameter, NULL, _("Value"), "1"),
                       "list-add-symbolic", _("Add a parameter"));
  self->column = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 4));
  gtk_box_append(self->section.box, diffusion_row_new(edits));
  gtk_box_append(self->section.box, GTK_WIDGET(self->column));
  return section_follow(&self->section, refresh);
}
