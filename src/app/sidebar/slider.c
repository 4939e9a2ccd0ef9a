#include "slider.h"

#include "number-entry.h"
#include "typeset.h"

#include <math.h>

struct _AniSlider {
  GtkBox parent;
  GtkLabel *label, *remark;
  AniNumberEntry *entry;
  GtkRange *range; // from 0 to 1
  double least, greatest, value;
  SliderScale scale;
  bool placing;
};

G_DEFINE_FINAL_TYPE(AniSlider, ani_slider, GTK_TYPE_BOX)

static double round_to_digits(double value, int digits) {
  char format[8], text[G_ASCII_DTOSTR_BUF_SIZE];
  g_snprintf(format, sizeof format, "%%.%dg", CLAMP(digits, 1, 17));
  return g_ascii_strtod(g_ascii_formatd(text, sizeof text, format, value), NULL);
}

// A round number, as one would type it.
static double value_at(const AniSlider *self, double position) {
  double span = self->greatest - self->least;
  if (self->scale == SLIDER_LOGARITHMIC)
    return round_to_digits(self->least * pow(self->greatest / self->least, position), 2);
  if (self->scale == SLIDER_CUBIC)
    return round_to_digits(self->least + span * pow(position, 3), 2);
  double step = pow(10, floor(log10(span)) - 2);
  return round_to_digits(step * round((self->least + span * position) / step), 12) + 0.0;
}

static double position_of(const AniSlider *self, double value) {
  value = fmax(self->least, fmin(value, self->greatest));
  if (self->scale == SLIDER_LOGARITHMIC)
    return log(value / self->least) / log(self->greatest / self->least);
  double share = (value - self->least) / (self->greatest - self->least);
  return self->scale == SLIDER_CUBIC ? cbrt(share) : share;
}

// The knob stays where it is if that stands for the value: rounding must not hold it back.
static void place_knob(AniSlider *self) {
  if (value_at(self, gtk_range_get_value(self->range)) == self->value)
    return;
  self->placing = true;
  gtk_range_set_value(self->range, position_of(self, self->value));
  self->placing = false;
}

static void take_value(AniSlider *self, double value) {
  g_signal_emit_by_name(self, "value-changed", value);
}

static void take_position(AniSlider *self) {
  double value = value_at(self, gtk_range_get_value(self->range));
  if (!self->placing && value != self->value)
    take_value(self, value);
}

void ani_slider_set_value(AniSlider *self, double value) {
  self->value = value;
  ani_number_entry_set_value(self->entry, value);
  place_knob(self);
  g_autofree char *text = typeset_brief(value, 4);
  gtk_accessible_update_property(GTK_ACCESSIBLE(self->range), GTK_ACCESSIBLE_PROPERTY_VALUE_TEXT,
                                 text, -1);
}

void ani_slider_refuse(AniSlider *self, const GError *error) {
  ani_number_entry_refuse(self->entry, error);
}

void ani_slider_set_range(AniSlider *self, double least, double greatest, SliderScale scale) {
  g_return_if_fail(least < greatest && (scale != SLIDER_LOGARITHMIC || least > 0));
  self->least = least;
  self->greatest = greatest;
  self->scale = scale;
  place_knob(self);
}

void ani_slider_set_label(AniSlider *self, const char *label, const char *help) {
  g_autofree char *name = typeset_plain(label);
  gtk_label_set_markup(self->label, label);
  // Pango warns if an ellipsis begins within a subscript.
  gtk_label_set_ellipsize(self->label,
                          strstr(label, "<sub>") ? PANGO_ELLIPSIZE_NONE : PANGO_ELLIPSIZE_END);
  gtk_widget_set_tooltip_text(gtk_widget_get_parent(GTK_WIDGET(self->label)), help);
  gtk_accessible_update_property(GTK_ACCESSIBLE(self->entry), GTK_ACCESSIBLE_PROPERTY_LABEL, name,
                                 -1);
  gtk_accessible_update_property(GTK_ACCESSIBLE(self->range), GTK_ACCESSIBLE_PROPERTY_LABEL, name,
                                 -1);
}

void ani_slider_set_remark(AniSlider *self, const char *remark) {
  gtk_label_set_text(self->remark, remark);
}

// The wheel is for the sidebar: passing over a slider must not change the problem.
static void ignore_wheel(GtkWidget *widget) {
  g_autoptr(GListModel) controllers = gtk_widget_observe_controllers(widget);
  for (guint i = 0; i < g_list_model_get_n_items(controllers); i++) {
    g_autoptr(GObject) controller = g_list_model_get_item(controllers, i);
    if (GTK_IS_EVENT_CONTROLLER_SCROLL(controller))
      gtk_event_controller_set_propagation_phase(GTK_EVENT_CONTROLLER(controller), GTK_PHASE_NONE);
  }
}

static void ani_slider_class_init(AniSliderClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  g_signal_new("value-changed", G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
               G_TYPE_NONE, 1, G_TYPE_DOUBLE);
  g_type_ensure(ANI_TYPE_NUMBER_ENTRY);
  gtk_widget_class_set_template_from_resource(widget_class, "/org/anisoscope/Anisoscope/slider.ui");
  gtk_widget_class_bind_template_child(widget_class, AniSlider, label);
  gtk_widget_class_bind_template_child(widget_class, AniSlider, remark);
  gtk_widget_class_bind_template_child(widget_class, AniSlider, entry);
  gtk_widget_class_bind_template_child(widget_class, AniSlider, range);
  gtk_widget_class_bind_template_callback(widget_class, take_value);
  gtk_widget_class_bind_template_callback(widget_class, take_position);
}

static void ani_slider_init(AniSlider *self) {
  self->greatest = 1;
  gtk_widget_init_template(GTK_WIDGET(self));
  ignore_wheel(GTK_WIDGET(self->range));
}

GtkWidget *ani_slider_new(void) {
  return g_object_new(ANI_TYPE_SLIDER, NULL);
}
