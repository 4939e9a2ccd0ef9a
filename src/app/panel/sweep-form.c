#include "sweep-form.h"

#include "commands.h"
#include "observe.h"
#include "panel-widgets.h"
#include "sweep.h"

#include <glib/gi18n-lib.h>

struct _AniSweepForm {
  GtkBox parent;
  AniSession *session;
  GtkDropDown *settings; // in the order of their table
  GtkWidget *values, *fault;
};

G_DEFINE_FINAL_TYPE(AniSweepForm, ani_sweep_form, GTK_TYPE_BOX)

static const SettingInfo *get_chosen(AniSweepForm *self) {
  int n_settings;
  return &settings_table(&n_settings)[gtk_drop_down_get_selected(self->settings)];
}

static void show_fault(AniSweepForm *self, const GError *error) {
  gtk_label_set_text(GTK_LABEL(self->fault), error ? error->message : "");
  gtk_widget_set_visible(self->fault, error != NULL);
  if (error)
    gtk_widget_add_css_class(self->values, "error");
  else
    gtk_widget_remove_css_class(self->values, "error");
}

static void hide_fault(AniSweepForm *self) {
  show_fault(self, NULL);
}

static void suggest_values(AniSweepForm *self) {
  g_autofree char *values = sweep_suggest_values(get_chosen(self));
  gtk_editable_set_text(GTK_EDITABLE(self->values), values);
  gtk_widget_set_tooltip_text(self->values, _(get_chosen(self)->help));
  hide_fault(self);
}

static void open_form(AniSweepForm *self) {
  g_action_group_change_action_state(G_ACTION_GROUP(gtk_widget_get_root(GTK_WIDGET(self))),
                                     "show-panel", g_variant_new_boolean(TRUE));
  gtk_widget_set_visible(GTK_WIDGET(self), TRUE);
  gtk_widget_grab_focus(self->values);
}

static void close_form(AniSweepForm *self) {
  // A hidden field must not keep the keys.
  gtk_root_set_focus(gtk_widget_get_root(GTK_WIDGET(self)), NULL);
  gtk_widget_set_visible(GTK_WIDGET(self), FALSE);
}

static void run_sweep(AniSweepForm *self) {
  g_autofree char *text = g_strconcat(get_chosen(self)->key, "=",
                                      gtk_editable_get_text(GTK_EDITABLE(self->values)), NULL);
  g_autoptr(GError) error = NULL;
  Sweep sweep;
  if (!sweep_check_setting(get_chosen(self), ani_session_get_problem(self->session),
                           ani_session_get_settings(self->session), &error) ||
      !sweep_parse(text, &sweep, &error)) {
    show_fault(self, error);
    return;
  }
  close_form(self);
  gtk_widget_activate_action(GTK_WIDGET(self), "win.sweep", "s", text);
}

static gboolean on_key(AniSweepForm *self, guint key) {
  if (key == GDK_KEY_Escape)
    close_form(self);
  return key == GDK_KEY_Escape;
}

static void make_item(G_GNUC_UNUSED GtkListItemFactory *factory, GtkListItem *item) {
  gtk_list_item_set_child(item, g_object_new(GTK_TYPE_LABEL, "xalign", 0.0F, NULL));
}

static void fill_item(G_GNUC_UNUSED GtkListItemFactory *factory, GtkListItem *item) {
  gtk_label_set_markup(GTK_LABEL(gtk_list_item_get_child(item)),
                       gtk_string_object_get_string(gtk_list_item_get_item(item)));
}

static GtkDropDown *new_setting_chooser(void) {
  int n_settings;
  const SettingInfo *table = settings_table(&n_settings);
  g_autoptr(GtkStringList) names = gtk_string_list_new(NULL);
  for (int i = 0; i < n_settings; i++)
    gtk_string_list_append(names, _(table[i].label));
  g_autoptr(GtkListItemFactory) factory = gtk_signal_list_item_factory_new();
  g_signal_connect(factory, "setup", G_CALLBACK(make_item), NULL);
  g_signal_connect(factory, "bind", G_CALLBACK(fill_item), NULL);
  GtkDropDown *chooser =
      g_object_new(GTK_TYPE_DROP_DOWN, "model", names, "factory", factory, "hexpand", TRUE, NULL);
  gtk_drop_down_set_selected(chooser, settings_find("theta-h") - table);
  panel_name_widget(GTK_WIDGET(chooser), _("The setting to sweep"));
  return chooser;
}

static void ani_sweep_form_init(AniSweepForm *self) {
  self->settings = new_setting_chooser();
  GtkWidget *close = panel_button_new("window-close-symbolic", _("Close"), NULL);
  self->values = g_object_new(GTK_TYPE_ENTRY, "hexpand", TRUE, "width-chars", 8, "placeholder-text",
                              _("Values, such as 1; 2; 3"), NULL);
  gtk_accessible_update_property(GTK_ACCESSIBLE(self->values), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                 _("Values of the sweep"), -1);
  GtkWidget *run = gtk_button_new_with_label(_("Sweep"));
  gtk_widget_add_css_class(run, "suggested-action");
  self->fault = g_object_new(GTK_TYPE_LABEL, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR,
                             "xalign", 0.0F, "max-width-chars", 1, "css-classes",
                             (const char *[]){"error", "caption", NULL}, NULL);
  GtkWidget *title = gtk_label_new(_("Sweep over"));
  gtk_box_append(GTK_BOX(self),
                 panel_box_new(GTK_ORIENTATION_HORIZONTAL, 6,
                               (GtkWidget *[]){title, GTK_WIDGET(self->settings), close, NULL}));
  gtk_box_append(GTK_BOX(self), panel_box_new(GTK_ORIENTATION_HORIZONTAL, 6,
                                              (GtkWidget *[]){self->values, run, NULL}));
  gtk_box_append(GTK_BOX(self), self->fault);

  observe(self->settings, "notify::selected", suggest_values, self);
  observe(self->values, "changed", hide_fault, self);
  observe(self->values, "activate", run_sweep, self);
  observe(run, "clicked", run_sweep, self);
  observe(close, "clicked", close_form, self);
  observe(panel_add_controller(self, gtk_event_controller_key_new()), "key-pressed", on_key, self);
  suggest_values(self);
}

static void finalize(GObject *object) {
  g_object_unref(ANI_SWEEP_FORM(object)->session);
  G_OBJECT_CLASS(ani_sweep_form_parent_class)->finalize(object);
}

static void ani_sweep_form_class_init(AniSweepFormClass *class) {
  G_OBJECT_CLASS(class)->finalize = finalize;
}

GtkWidget *ani_sweep_form_new(AniSession *session) {
  AniSweepForm *self = g_object_new(ANI_TYPE_SWEEP_FORM, "orientation", GTK_ORIENTATION_VERTICAL,
                                    "spacing", 6, "visible", FALSE, NULL);
  self->session = g_object_ref(session);
  return GTK_WIDGET(self);
}

void ani_sweep_form_add_action(AniSweepForm *self, GActionMap *window) {
  static const Command open = {"choose-sweep", NULL, G_CALLBACK(open_form), COMMAND_NEEDS_PROBLEM};
  commands_add(window, self->session, &open, 1, self);
}
