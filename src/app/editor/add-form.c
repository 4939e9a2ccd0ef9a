#include "add-form.h"

#include "spelling.h"

#include <glib/gi18n-lib.h>

struct _AniAddForm {
  GtkPopover parent_instance;
  AniEdits *edits;
  AddFunction add;
  const void *data;
  GtkEditable *name, *formula;
  GtkLabel *formula_label, *message;
};

G_DEFINE_FINAL_TYPE(AniAddForm, ani_add_form, GTK_TYPE_POPOVER)

static void tell(AniAddForm *self, const char *text) {
  gtk_label_set_text(self->message, text);
  gtk_widget_set_visible(GTK_WIDGET(self->message), *text != '\0');
}

static void submit(AniAddForm *self) {
  g_autofree char *name = spelling_trim(gtk_editable_get_text(self->name), -1);
  g_autofree char *formula = spelling_trim(gtk_editable_get_text(self->formula), -1);
  g_autoptr(GError) error = NULL;
  if (!*name) {
    tell(self, _("Give it a name"));
  } else if (!self->add(self->edits, self->data, name, formula, &error)) {
    tell(self, error->message);
  } else {
    gtk_editable_set_text(self->name, "");
    gtk_editable_set_text(self->formula, "");
    gtk_popover_popdown(GTK_POPOVER(self));
  }
}

static void clear_message(AniAddForm *self) {
  tell(self, "");
}

static void finalize(GObject *object) {
  g_object_unref(ANI_ADD_FORM(object)->edits);
  G_OBJECT_CLASS(ani_add_form_parent_class)->finalize(object);
}

static void ani_add_form_class_init(AniAddFormClass *class) {
  GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->finalize = finalize;
  gtk_widget_class_set_template_from_resource(widget, "/org/anisoscope/Anisoscope/add-form.ui");
  gtk_widget_class_bind_template_child(widget, AniAddForm, name);
  gtk_widget_class_bind_template_child(widget, AniAddForm, formula);
  gtk_widget_class_bind_template_child(widget, AniAddForm, formula_label);
  gtk_widget_class_bind_template_child(widget, AniAddForm, message);
  gtk_widget_class_bind_template_callback(widget, submit);
  gtk_widget_class_bind_template_callback(widget, clear_message);
}

static void ani_add_form_init(AniAddForm *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}

GtkWidget *ani_add_button_new(AniEdits *edits, AddFunction add, const void *data,
                              const char *formula_label, const char *example) {
  AniAddForm *self = g_object_new(ANI_TYPE_ADD_FORM, NULL);
  self->edits = g_object_ref(edits);
  self->add = add;
  self->data = data;
  gtk_label_set_text(self->formula_label, formula_label);
  gtk_entry_set_placeholder_text(GTK_ENTRY(self->formula), example);
  return g_object_new(GTK_TYPE_MENU_BUTTON, "popover", self, NULL);
}
