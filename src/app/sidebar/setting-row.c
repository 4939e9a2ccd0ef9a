#include "setting-row.h"

#include "number-entry.h"
#include "phrases.h"
#include "typeset.h"

#include <glib/gi18n-lib.h>
#include <math.h>

enum {
  MAX_LISTED_NUMBERS = 8,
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

static GtkWidget *entry_new(AniSession *session, const SettingInfo *info,
                            void (*show)(GtkWidget *entry)) {
  GtkWidget *entry = ani_number_entry_new();
  g_object_set(entry, "width-chars", 7, "max-width-chars", 7, NULL);
  link_control(entry, session, info, show);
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

// Empty if the setting has none.
static GtkStringList *list_words(const SettingInfo *info) {
  GtkStringList *items = gtk_string_list_new(NULL);
  for (const char *const *word = info->choices; word && *word; word++)
    gtk_string_list_append(items, settings_name_choice(*word));
  return items;
}

static GtkWidget *drop_down_new(GtkStringList *items, AniSession *session, const SettingInfo *info,
                                void (*show)(GtkWidget *list), void (*take)(GtkDropDown *list)) {
  GtkWidget *list = gtk_drop_down_new(G_LIST_MODEL(items), NULL);
  gtk_widget_set_valign(list, GTK_ALIGN_CENTER);
  link_control(list, session, info, show);
  g_signal_connect(list, "notify::selected", G_CALLBACK(take), NULL);
  return list;
}

static GtkWidget *list_new(AniSession *session, const SettingInfo *info) {
  GtkStringList *items = list_words(info);
  for (int number = (int)info->least; !info->choices && number <= (int)info->greatest; number++)
    gtk_string_list_take(items, g_strdup_printf("%d", number));
  return drop_down_new(items, session, info, show_in_list, take_item);
}

// A count or a choice is a list of the words and then “Fixed”, with an entry for the count.

static guint count_words(const SettingInfo *info) {
  return g_strv_length((char **)info->choices);
}

static void show_in_word_list(GtkWidget *list) {
  double value = get_value(list);
  gtk_drop_down_set_selected(GTK_DROP_DOWN(list),
                             value > 0 ? count_words(get_link(list)->info) : (guint)-value);
}

static void take_word(GtkDropDown *list) {
  const Link *link = get_link(list);
  guint item = gtk_drop_down_get_selected(list);
  double count = fmax(get_value(list), link->info->least);
  Settings settings = *ani_session_get_settings(link->session);
  settings_set(&settings, link->info, item < count_words(link->info) ? -(double)item : count);
  ani_session_set_settings(link->session, &settings);
}

static void show_in_count_entry(GtkWidget *entry) {
  gtk_widget_set_visible(entry, get_value(entry) > 0);
  show_in_entry(entry);
}

static GtkWidget *word_list_new(AniSession *session, const SettingInfo *info) {
  GtkStringList *items = list_words(info);
  gtk_string_list_append(items, C_("choice", "Fixed"));
  return drop_down_new(items, session, info, show_in_word_list, take_word);
}

static GtkWidget *count_entry_new(AniSession *session, const SettingInfo *info) {
  GtkWidget *entry = entry_new(session, info, show_in_count_entry);
  g_object_set(entry, "width-chars", 3, "max-width-chars", 3, NULL);
  return entry;
}

// What a limit is counted in, and what its 0 stands for.
typedef struct {
  const char *key, *unit, *zero;
} Limit;

static const Limit *find_limit(const SettingInfo *info) {
  static const Limit limits[] = {
      {"loops", NULL, NC_("limit", "none")},
      {"tolerance", NC_("limit", "in <i>J</i>"), NC_("limit", "none")},
      {"max-dofs", NC_("limit", "in space"), NC_("limit", "none")},
      // Translators: half of the machine’s memory. At most seven letters.
      {"max-memory", NC_("limit", "in MiB"), NC_("limit", "½ RAM")},
  };
  for (gsize i = 0; i < G_N_ELEMENTS(limits); i++)
    if (g_str_equal(info->key, limits[i].key))
      return &limits[i];
  return NULL;
}

static void show_in_label(GtkWidget *label) {
  const Link *link = get_link(label);
  const Limit *limit = find_limit(link->info);
  g_autoptr(GString) markup =
      g_string_new(phrase_setting(ani_session_get_settings(link->session), link->info));
  if (limit && limit->unit)
    g_string_append_printf(markup, " <span alpha='60%%'>%s</span>",
                           g_dpgettext2(GETTEXT_PACKAGE, "limit", limit->unit));
  if (!g_str_equal(gtk_label_get_label(GTK_LABEL(label)), markup->str))
    gtk_label_set_markup(GTK_LABEL(label), markup->str);
}

static GtkWidget *label_new(AniSession *session, const SettingInfo *info) {
  GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0F, "hexpand", TRUE, "wrap", TRUE,
                                  "max-width-chars", 1, NULL);
  link_control(label, session, info, show_in_label);
  return label;
}

static void append_control(GtkWidget *row, GtkWidget *control, const SettingInfo *info) {
  g_autofree char *name = typeset_plain(_(info->label));
  gtk_accessible_update_property(GTK_ACCESSIBLE(control), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
  // The focus goes to a list's inner button, which does not take its name.
  if (GTK_IS_DROP_DOWN(control))
    gtk_accessible_update_property(GTK_ACCESSIBLE(gtk_widget_get_first_child(control)),
                                   GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
  gtk_box_append(GTK_BOX(row), control);
}

GtkWidget *ani_setting_row_new(AniSession *session, const SettingInfo *info) {
  bool is_listed =
      info->type == SETTING_CHOICE ||
      (info->type == SETTING_INTEGER && info->greatest - info->least < MAX_LISTED_NUMBERS);
  GtkWidget *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);
  gtk_widget_set_tooltip_text(row, _(info->help));
  const Limit *limit = find_limit(info);
  gtk_box_append(GTK_BOX(row), label_new(session, info));
  if (info->type == SETTING_COUNT_OR_CHOICE) {
    append_control(row, word_list_new(session, info), info);
    append_control(row, count_entry_new(session, info), info);
  } else if (is_listed) {
    append_control(row, list_new(session, info), info);
  } else {
    GtkWidget *entry = entry_new(session, info, show_in_entry);
    if (limit)
      ani_number_entry_name_zero(ANI_NUMBER_ENTRY(entry),
                                 g_dpgettext2(GETTEXT_PACKAGE, "limit", limit->zero));
    append_control(row, entry, info);
  }
  return row;
}
