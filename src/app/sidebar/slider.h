// A labelled slider with an entry. Emits `value-changed` (double) when the user moves or types; the
// handler answers with ani_slider_set_value or ani_slider_refuse. A typed value may pass the range.
#pragma once

#include <gtk/gtk.h>

#define ANI_TYPE_SLIDER (ani_slider_get_type())
G_DECLARE_FINAL_TYPE(AniSlider, ani_slider, ANI, SLIDER, GtkBox)

typedef enum {
  SLIDER_LINEAR,
  SLIDER_LOGARITHMIC, // both ends must be positive
  SLIDER_CUBIC,       // fine near the lower end, which may be 0
} SliderScale;

// From 0 to 1, linear.
GtkWidget *ani_slider_new(void);
// `label` is Pango markup; `help` is plain text, or NULL.
void ani_slider_set_label(AniSlider *self, const char *label, const char *help);
// A word or two in plain text, after the label.
void ani_slider_set_remark(AniSlider *self, const char *remark);
void ani_slider_set_range(AniSlider *self, double least, double greatest, SliderScale scale);

// Emits nothing.
void ani_slider_set_value(AniSlider *self, double value);
void ani_slider_refuse(AniSlider *self, const GError *error);
