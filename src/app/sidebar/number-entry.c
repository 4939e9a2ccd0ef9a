#include "number-entry.h"

#include "formula.h"
#include "spelling.h"

#include <math.h>

enum {
  WIDTH_CHARS = 6,
  DIGITS = 4,
};

struct _AniNumberEntry {
  GtkEntry parent;
  double value;
  char *shown;      // the text that stands for the value
  const char *zero; // the word for 0, or NULL
  GtkWidget *bubble;
  bool refused;
};

G_DEFINE_FINAL_TYPE(AniNumberEntry, ani_number_entry, GTK_TYPE_ENTRY)

static bool is_edited(AniNumberEntry *self) {
  return g_strcmp0(gtk_editable_get_text(GTK_EDITABLE(self)), self->shown) != 0;
}

static void withdraw_refusal(AniNumberEntry *self) {
  self->refused = false;
  g_clear_pointer(&self->bubble, gtk_widget_unparent);
  gtk_widget_remove_css_class(GTK_WIDGET(self), "error");
  gtk_accessible_reset_state(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_STATE_INVALID);
}

// 1e-6, not 1e-06.
static char *format_digits(double value, int digits) {
  g_autoptr(GString) text = g_string_new(NULL);
  g_string_printf(text, "%.*g", digits, value);
  g_string_replace(text, "e-0", "e-", 1);
  return g_strdup(text->str);
}

static char *format_value(double value) {
  if (isnan(value))
    return g_strdup("");
  if (value == round(value) && fabs(value) <= G_MAXINT)
    return g_strdup_printf("%d", (int)value);
  // What is rounded anyway had better lose a digit than have it cut in half.
  g_autofree char *text = format_digits(value, DIGITS);
  bool shorten = strlen(text) > WIDTH_CHARS && fabs(value) < 1 && g_strtod(text, NULL) != value;
  return format_digits(value, DIGITS - shorten);
}

static void show_value(AniNumberEntry *self) {
  g_free(self->shown);
  self->shown = self->zero && self->value == 0 ? g_strdup(self->zero) : format_value(self->value);
  if (is_edited(self))
    gtk_editable_set_text(GTK_EDITABLE(self), self->shown);
  withdraw_refusal(self);
}

void ani_number_entry_set_value(AniNumberEntry *self, double value) {
  if (value == self->value || (isnan(value) && isnan(self->value)))
    return;
  self->value = value;
  show_value(self);
}

void ani_number_entry_name_zero(AniNumberEntry *self, const char *word) {
  self->zero = word;
  show_value(self);
}

void ani_number_entry_refuse(AniNumberEntry *self, const GError *error) {
  withdraw_refusal(self);
  self->refused = true;
  gtk_widget_add_css_class(GTK_WIDGET(self), "error");
  gtk_accessible_update_state(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_STATE_INVALID,
                              GTK_ACCESSIBLE_INVALID_TRUE, -1);
  if (!gtk_widget_get_mapped(GTK_WIDGET(self)))
    return;
  GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", error->message, "wrap", TRUE,
                                  "max-width-chars", 32, NULL);
  self->bubble =
      g_object_new(GTK_TYPE_POPOVER, "child", label, "autohide", FALSE, "can-focus", FALSE, NULL);
  gtk_widget_set_parent(self->bubble, GTK_WIDGET(self));
  gtk_popover_popup(GTK_POPOVER(self->bubble));
}

static void enter(AniNumberEntry *self) {
  if (!is_edited(self))
    return;
  withdraw_refusal(self);
  const char *text = gtk_editable_get_text(GTK_EDITABLE(self));
  g_autoptr(GError) error = NULL;
  double value = 0;
  bool is_zero = self->zero && (!*text || spelling_same(text, self->zero));
  if (is_zero || formula_parse_number(text, NULL, 0, &value, NULL, &error))
    g_signal_emit_by_name(self, "entered", value);
  else if (*text)
    ani_number_entry_refuse(self, error);
  if (!self->refused)
    show_value(self);
}

// What was refused does not stay behind, where it would pass for the value in force.
static void leave(AniNumberEntry *self) {
  if (!self->refused)
    enter(self);
  show_value(self);
}

static gboolean revert(GtkWidget *widget, G_GNUC_UNUSED GVariant *arguments,
                       G_GNUC_UNUSED gpointer data) {
  AniNumberEntry *self = ANI_NUMBER_ENTRY(widget);
  bool was_edited = is_edited(self);
  show_value(self);
  // Single keys are then shortcuts again.
  gtk_root_set_focus(gtk_widget_get_root(widget), NULL);
  return was_edited;
}

static void ani_number_entry_size_allocate(GtkWidget *widget, int width, int height, int baseline) {
  AniNumberEntry *self = ANI_NUMBER_ENTRY(widget);
  GTK_WIDGET_CLASS(ani_number_entry_parent_class)->size_allocate(widget, width, height, baseline);
  if (self->bubble)
    gtk_popover_present(GTK_POPOVER(self->bubble));
}

static void ani_number_entry_dispose(GObject *object) {
  g_clear_pointer(&ANI_NUMBER_ENTRY(object)->bubble, gtk_widget_unparent);
  g_clear_pointer(&ANI_NUMBER_ENTRY(object)->shown, g_free);
  G_OBJECT_CLASS(ani_number_entry_parent_class)->dispose(object);
}

static void ani_number_entry_class_init(AniNumberEntryClass *class) {
  G_OBJECT_CLASS(class)->dispose = ani_number_entry_dispose;
  GTK_WIDGET_CLASS(class)->size_allocate = ani_number_entry_size_allocate;
  gtk_widget_class_add_binding(GTK_WIDGET_CLASS(class), GDK_KEY_Escape, 0, revert, NULL);
  g_signal_new("entered", G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
               G_TYPE_NONE, 1, G_TYPE_DOUBLE);
}

static void ani_number_entry_init(AniNumberEntry *self) {
  g_object_set(self, "width-chars", WIDTH_CHARS, "max-width-chars", WIDTH_CHARS, "xalign", 1.0F,
               "valign", GTK_ALIGN_CENTER, "input-purpose", GTK_INPUT_PURPOSE_NUMBER, NULL);
  gtk_widget_add_css_class(GTK_WIDGET(self), "numeric");
  self->value = NAN;
  show_value(self);
  g_signal_connect(self, "activate", G_CALLBACK(enter), NULL);
  g_signal_connect(self, "changed", G_CALLBACK(withdraw_refusal), NULL);
  GtkEventController *focus = gtk_event_controller_focus_new();
  g_signal_connect_swapped(focus, "leave", G_CALLBACK(leave), self);
  gtk_widget_add_controller(GTK_WIDGET(self), focus);
}

GtkWidget *ani_number_entry_new(void) {
  return g_object_new(ANI_TYPE_NUMBER_ENTRY, NULL);
}
