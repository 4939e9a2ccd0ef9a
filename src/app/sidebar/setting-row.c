#include "setting-row.h"

#include "number-entry.h"
#include "typeset.h"

#include <glib/gi18n-lib.h>

enum {
  MAX_LISTED_NUMBERS = 5,
};

typedef struct {
  AniSession *session;
  const SettingInfo *info;
} Link;

static const char LINK_KEY[] = "setting";

static const Link *get_link(gpointer control) {
  return g_object_get_data(control, LINK_KEY);
}

static double get_value(gpointer control) {
  const Link *link = get_link(control);
  return settings_get(ani_session_get_settings(link->session), link->info);
}

static void link_control(GtkWidget *control, AniSession *session, const SettingInfo *info,
                         void (*show)(GtkWidget *control)) {
  Link link = {session, info};
  g_object_set_data_full(G_OBJECT(control), LINK_KEY, g_memdup2(&link, sizeof link), g_free);
  g_signal_connect_object(session, "settings-changed", G_CALLBACK(show), control,
                          G_CONNECT_SWAPPED);
  show(control);
}

static void take_number(GtkWidget *control, double value) {
  const Link *link = get_link(control);
  g_autoptr(GError) error = NULL;
  if (ani_session_set_setting(link->session, link->info, value, &error))
    return;
  if (ANI_IS_SLIDER(control))
    ani_slider_refuse(ANI_SLIDER(control), error);
  else
    ani_number_entry_refuse(ANI_NUMBER_ENTRY(control), error);
}

static void show_in_slider(GtkWidget *slider) {
  ani_slider_set_value(ANI_SLIDER(slider), get_value(slider));
}

GtkWidget *ani_setting_slider_new(AniSession *session, const SettingInfo *info, const char *remark,
                                  double greatest, SliderScale scale) {
  GtkWidget *slider = ani_slider_new();
  ani_slider_set_label(ANI_SLIDER(slider), _(info->label), _(info->help));
  ani_slider_set_remark(ANI_SLIDER(slider), remark);
  ani_slider_set_range(ANI_SLIDER(slider), info->least, greatest, scale);
  link_control(slider, session, info, show_in_slider);
  g_signal_connect(slider, "value-changed", G_CALLBACK(take_number), NULL);
  return slider;
}

static void show_in_entry(GtkWidget *entry) {
  ani_number_entry_set_value(ANI_NUMBER_ENTRY(entry), get_value(entry));
}

static GtkWidget *entry_new(AniSession *session, const SettingInfo *info) {
  GtkWidget *entry = ani_number_entry_new();
  g_object_set(entry, "width-chars", 7, "max-width-chars", 7, NULL);
  link_control(entry, session, info, show_in_entry);
  g_signal_connect(entry, "entered", G_CALLBACK(take_number), NULL);
  return entry;
}

static void show_in_list(GtkWidget *list) {
  gtk_drop_down_set_selected(GTK_DROP_DOWN(list),
                             (guint)(get_value(list) - get_link(list)->info->least));
}

static void take_item(GtkDropDown *list) {
  const Link *link = get_link(list);
  Settings settings = *ani_session_get_settings(link->session);
  settings_set(&settings, link->info, link->info->least + gtk_drop_down_get_selected(list));
  ani_session_set_settings(link->session, &settings);
}

static GtkWidget *list_new(AniSession *session, const SettingInfo *info) {
  GtkStringList *items = gtk_string_list_new(NULL);
  if (info->type == SETTING_CHOICE)
    for (const char *const *word = info->choices; *word; word++)
      gtk_string_list_append(items, settings_name_choice(*word));
  else
    for (int number = (int)info->least; number <= (int)info->greatest; number++)
      gtk_string_list_take(items, g_strdup_printf("%d", number));
  GtkWidget *list = gtk_drop_down_new(G_LIST_MODEL(items), NULL);
  gtk_widget_set_valign(list, GTK_ALIGN_CENTER);
  link_control(list, session, info, show_in_list);
  g_signal_connect(list, "notify::selected", G_CALLBACK(take_item), NULL);
  return list;
}

GtkWidget *ani_setting_row_new(AniSession *session, const SettingInfo *info) {
  bool is_listed =
      info->type == SETTING_CHOICE ||
      (info->type == SETTING_INTEGER && info->greatest - info->least < MAX_LISTED_NUMBERS);
  GtkWidget *control = is_listed ? list_new(session, info) : entry_new(session, info);
  g_autofree char *name = typeset_plain(_(info->label));
  gtk_accessible_update_property(GTK_ACCESSIBLE(control), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);

  GtkWidget *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);
  gtk_widget_set_tooltip_text(row, _(info->help));
  gtk_box_append(GTK_BOX(row),
                 g_object_new(GTK_TYPE_LABEL, "label", _(info->label), "use-markup", TRUE, "xalign",
                              0.0F, "hexpand", TRUE, "wrap", TRUE, NULL));
  gtk_box_append(GTK_BOX(row), control);
  return row;
}
