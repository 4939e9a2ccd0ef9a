#include "sweep.h"

#include "input-file.h"
#include "spelling.h"

#include <glib/gi18n-lib.h>

char *sweep_suggest_values(const SettingInfo *setting) {
  static const char *const usual[][2] = {
      {"degree", "1; 2; 3"},
      {"max-degree", "2; 4; 8"},
      {"time-degree", "0; 1; 2"},
      {"slabs", "4; 8; 16; 32"},
      {"meshes", "auto; 1; 4; slab"},
      {"delta0", "0; 0.01; 0.1; 1"},
      {"refinement", "uniform; isotropic; anisotropic"},
      {"theta-h", "0.1; 0.3; 0.6; 0.9"},
      {"theta-tau", "0.1; 0.3; 0.6; 0.9"},
      {"theta-coarsen", "0; 0.1; 0.3"},
      {"theta-bounds", "0; 0.3; 0.9"},
      {"balance", "0; 3; 10"},
  };
  for (gsize i = 0; i < G_N_ELEMENTS(usual); i++)
    if (g_str_equal(setting->key, usual[i][0]))
      return g_strdup(usual[i][1]);
  return setting->type == SETTING_CHOICE ? g_strjoinv("; ", (GStrv)setting->choices) : g_strdup("");
}

static const SettingInfo *find_setting(const char *key, GError **error) {
  int n_settings, index;
  const SettingInfo *table = settings_table(&n_settings);
  g_autofree const char **keys = g_new0(const char *, n_settings + 1);
  for (int i = 0; i < n_settings; i++)
    keys[i] = table[i].key;
  return spelling_choose(key, keys, &index, error) ? &table[index] : NULL;
}

static GStrv split_values(const SettingInfo *setting, const char *text) {
  if (strchr(text, ';'))
    return g_strsplit(text, ";", -1);
  bool has_decimal_commas =
      setting->type == SETTING_REAL && !strchr(text, '.') &&
      !g_regex_match_simple(",\\S*,\\S", text, G_REGEX_DEFAULT, G_REGEX_MATCH_DEFAULT);
  return g_regex_split_simple(has_decimal_commas ? ",?(?:\\s+|$)" : "[,\\s]+", text,
                              G_REGEX_DEFAULT, G_REGEX_MATCH_DEFAULT);
}

static bool add_value(Sweep *sweep, const char *text, GError **error) {
  Settings settings = settings_default();
  if (!settings_read(&settings, sweep->setting, text, error))
    return false;
  double value = settings_get(&settings, sweep->setting);
  g_autofree char *excerpt = spelling_excerpt(text, -1);
  for (int i = 0; i < sweep->n_values; i++)
    if (sweep->values[i] == value)
      return input_fail(error, _("The value %s is given twice"), excerpt);
  if (sweep->n_values == SWEEP_MAX_VALUES)
    return input_fail(error, _("A sweep takes at most %d values"), SWEEP_MAX_VALUES);
  sweep->values[sweep->n_values++] = value;
  return true;
}

static bool read_values(Sweep *sweep, const char *text, GError **error) {
  g_auto(GStrv) values = split_values(sweep->setting, text);
  for (char **value = values; *value; value++)
    if (*g_strstrip(*value) && !add_value(sweep, *value, error))
      return false;
  return sweep->n_values > 0 ||
         input_fail(error, _("A sweep needs values, with a semicolon between them"));
}

bool sweep_parse(const char *text, Sweep *sweep, GError **error) {
  g_autofree char *key = g_utf8_make_valid(text, -1);
  char *values = strchr(key, '=');
  if (values)
    *values++ = '\0';
  *sweep = (Sweep){.setting = find_setting(key, error)};
  if (!sweep->setting)
    return false;
  g_autofree char *usual = sweep_suggest_values(sweep->setting);
  if (read_values(sweep, values ? values : usual, error))
    return true;
  g_prefix_error(error, "%s: ", sweep->setting->key);
  return false;
}

bool sweep_check_setting(const SettingInfo *setting, const Problem *problem,
                         const Settings *settings, GError **error) {
  static const char *const of_time[] = {"time-degree", "slabs", "theta-tau", "balance", NULL};
  const char *key = setting->key;
  bool is_stationary = equation_is_stationary(problem->equation);
  if (is_stationary && g_strv_contains(of_time, key))
    return input_fail(error, _("A stationary problem has no time steps, so %s has no effect"), key);
  if (is_stationary && g_str_equal(key, "meshes"))
    return input_fail(error, _("A stationary problem has only one mesh"));
  if (g_str_equal(key, "degrees") && settings->estimator == ESTIMATOR_PAPER)
    return input_fail(error,
                      _("The estimator Paper keeps degrees fixed: choose Enriched under Method"));
  if (g_str_equal(key, "max-degree") && !settings_adapt_degrees(settings))
    return input_fail(error, _("The degrees are fixed, so %s has no effect"), key);
  bool chooses_marks = setting->effect == SETTING_AFFECTS_MARKS || g_str_equal(key, "steering") ||
                       g_str_equal(key, "degrees");
  if (settings->refinement == REFINEMENT_UNIFORM && chooses_marks &&
      !g_str_equal(key, "refinement"))
    return input_fail(error, _("Uniform refinement splits everything, so %s has no effect"), key);
  return true;
}
