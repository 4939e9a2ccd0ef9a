#include "picture-dialog.h"

#include "film.h"
#include "picture-choices.h"

struct _AniPictureDialog {
  AdwWindow parent;
  GtkSpinButton *width, *height, *seconds;
  GtkWidget *film;
  AdwComboRow *format;
  GtkSwitch *dark;
  GtkLabel *complaint;
};

G_DEFINE_FINAL_TYPE(AniPictureDialog, ani_picture_dialog, ADW_TYPE_WINDOW)

static void accept_film(AniPictureDialog *self, GActionGroup *actions) {
  gtk_spin_button_update(self->seconds);
  g_action_group_change_action_state(
      actions, "film-seconds", g_variant_new_double(gtk_spin_button_get_value(self->seconds)));
  g_action_group_change_action_state(
      actions, "film-format",
      g_variant_new_string(film_formats[adw_combo_row_get_selected(self->format)]));
}

static void accept(AniPictureDialog *self) {
  gtk_spin_button_update(self->width);
  gtk_spin_button_update(self->height);
  PictureOptions options = picture_options_default();
  options.width = gtk_spin_button_get_value_as_int(self->width);
  options.height = gtk_spin_button_get_value_as_int(self->height);
  g_autoptr(GError) error = NULL;
  if (!picture_options_check(&options, &error)) {
    gtk_label_set_text(self->complaint, error->message);
    gtk_widget_show(GTK_WIDGET(self->complaint));
    return;
  }
  GActionGroup *actions = G_ACTION_GROUP(gtk_window_get_transient_for(GTK_WINDOW(self)));
  g_action_group_change_action_state(actions, "picture-size",
                                     g_variant_new("(ii)", options.width, options.height));
  g_action_group_change_action_state(actions, "picture-dark",
                                     g_variant_new_boolean(gtk_switch_get_active(self->dark)));
  if (gtk_widget_get_visible(self->film))
    accept_film(self, actions);
  gtk_widget_hide(GTK_WIDGET(self));
  g_signal_emit_by_name(self, "accepted");
  gtk_window_destroy(GTK_WINDOW(self));
}

static void ani_picture_dialog_class_init(AniPictureDialogClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  g_signal_new("accepted", G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
               G_TYPE_NONE, 0);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/anisoscope/Anisoscope/picture-dialog.ui");
  gtk_widget_class_bind_template_child(widget_class, AniPictureDialog, width);
  gtk_widget_class_bind_template_child(widget_class, AniPictureDialog, height);
  gtk_widget_class_bind_template_child(widget_class, AniPictureDialog, dark);
  gtk_widget_class_bind_template_child(widget_class, AniPictureDialog, film);
  gtk_widget_class_bind_template_child(widget_class, AniPictureDialog, format);
  gtk_widget_class_bind_template_child(widget_class, AniPictureDialog, seconds);
  gtk_widget_class_bind_template_child(widget_class, AniPictureDialog, complaint);
  gtk_widget_class_bind_template_callback(widget_class, accept);
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void set_up_number(GtkSpinButton *number, double least, double most, double step) {
  gtk_spin_button_set_range(number, least, most);
  gtk_spin_button_set_increments(number, step, 10 * step);
  gtk_text_set_activates_default(GTK_TEXT(gtk_editable_get_delegate(GTK_EDITABLE(number))), TRUE);
}

static void ani_picture_dialog_init(AniPictureDialog *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  set_up_number(self->width, PICTURE_MIN_SIDE, PICTURE_MAX_SIDE, 100);
  set_up_number(self->height, PICTURE_MIN_SIDE, PICTURE_MAX_SIDE, 100);
  set_up_number(self->seconds, FILM_LEAST_SECONDS, FILM_MOST_SECONDS, 1);
}

static void show_film(AniPictureDialog *self, GActionGroup *actions) {
  g_autoptr(GVariant) seconds = g_action_group_get_action_state(actions, "film-seconds");
  g_autoptr(GVariant) format = g_action_group_get_action_state(actions, "film-format");
  gtk_spin_button_set_value(self->seconds, g_variant_get_double(seconds));
  for (guint i = 0; film_formats[i]; i++)
    if (g_str_equal(film_formats[i], g_variant_get_string(format, NULL)))
      adw_combo_row_set_selected(self->format, i);
  gtk_widget_show(self->film);
}

GtkWidget *ani_picture_dialog_new(GtkApplicationWindow *parent, const char *title, bool for_film) {
  AniPictureDialog *self =
      g_object_new(ANI_TYPE_PICTURE_DIALOG, "transient-for", parent, "title", title, NULL);
  g_autoptr(GVariant) size =
      g_action_group_get_action_state(G_ACTION_GROUP(parent), "picture-size");
  g_autoptr(GVariant) dark =
      g_action_group_get_action_state(G_ACTION_GROUP(parent), "picture-dark");
  int width, height;
  g_variant_get(size, "(ii)", &width, &height);
  gtk_spin_button_set_value(self->width, width);
  gtk_spin_button_set_value(self->height, height);
  gtk_switch_set_active(self->dark, g_variant_get_boolean(dark));
  if (for_film)
    show_film(self, G_ACTION_GROUP(parent));
  gtk_widget_grab_focus(GTK_WIDGET(self->width));
  return GTK_WIDGET(self);
}
