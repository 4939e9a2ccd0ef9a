#include "preferences.h"

#include "beside.h"

// The program's own schema comes first: an installed one may be of another version.
static GSettingsSchema *find_schema(void) {
  static const char *const places[] = {"../../data", "../share/glib-2.0/schemas"};
  for (gsize i = 0; i < G_N_ELEMENTS(places); i++) {
    g_autofree char *place = beside_program(places[i]);
    g_autoptr(GSettingsSchemaSource) own =
        place ? g_settings_schema_source_new_from_directory(place, NULL, FALSE, NULL) : NULL;
    GSettingsSchema *schema =
        own ? g_settings_schema_source_lookup(own, APPLICATION_ID, FALSE) : NULL;
    if (schema)
      return schema;
  }
  GSettingsSchemaSource *system = g_settings_schema_source_get_default();
  return system ? g_settings_schema_source_lookup(system, APPLICATION_ID, TRUE) : NULL;
}

static void restore(GtkWindow *window, GSettings *settings, GStrv keys) {
  int width, height;
  g_settings_get(settings, "window-size", "(ii)", &width, &height);
  gtk_window_set_default_size(window, CLAMP(width, 1, G_MAXINT16), CLAMP(height, 1, G_MAXINT16));
  if (g_settings_get_boolean(settings, "window-maximized"))
    gtk_window_maximize(window);
  for (char **key = keys; *key; key++) {
    g_autoptr(GVariant) value = g_settings_get_user_value(settings, *key);
    if (value && g_action_group_has_action(G_ACTION_GROUP(window), *key))
      g_action_group_change_action_state(G_ACTION_GROUP(window), *key, value);
  }
}

static GStrv list_keys(GSettings *settings) {
  g_autoptr(GSettingsSchema) schema = NULL;
  g_object_get(settings, "settings-schema", &schema, NULL);
  return g_settings_schema_list_keys(schema);
}

static gboolean remember(GtkWindow *window, GSettings *settings) {
  int width, height;
  gtk_window_get_default_size(window, &width, &height);
  g_settings_delay(settings);
  g_settings_set(settings, "window-size", "(ii)", width, height);
  g_settings_set_boolean(settings, "window-maximized", gtk_window_is_maximized(window));
  g_auto(GStrv) keys = list_keys(settings);
  for (char **key = keys; *key; key++) {
    g_autoptr(GVariant) state = g_action_group_get_action_state(G_ACTION_GROUP(window), *key);
    if (state)
      g_settings_set_value(settings, *key, state);
  }
  g_settings_apply(settings);
  return GDK_EVENT_PROPAGATE;
}

void ani_preferences_attach(GtkApplicationWindow *window) {
  g_autoptr(GSettingsSchema) schema = find_schema();
  if (!schema)
    return;
  GSettings *settings = g_settings_new_full(schema, NULL, NULL);
  g_object_set_data_full(G_OBJECT(window), "preferences", settings, g_object_unref);
  g_auto(GStrv) keys = list_keys(settings);
  restore(GTK_WINDOW(window), settings, keys);
  g_signal_connect(window, "close-request", G_CALLBACK(remember), settings);
}
