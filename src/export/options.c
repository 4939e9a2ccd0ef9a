#include "options.h"

#include "exploration.h"
#include "input-file.h"
#include "numbers.h"

#include <glib/gi18n-lib.h>

// Values arrive as raw bytes, so that ε and π also work where the locale is plain C.
#define RAW_VALUE G_OPTION_FLAG_FILENAME

struct MethodOptions {
  Settings values;
  GHashTable *given; // the SettingInfo of those `values` that were set
  char *preset;
  GArray *changes;     // of ProblemChange
  GArray *entries;     // of GOptionEntry
  GStringChunk *texts; // owns the strings of the changes and of the entries
};

static char *keep(MethodOptions *options, const char *text) {
  g_autofree char *valid = g_utf8_make_valid(text, -1);
  return g_string_chunk_insert(options->texts, valid);
}

bool options_refuse_form(const char *option, const char *text, const char *form, GError **error) {
  g_autofree char *shown = g_utf8_make_valid(text, -1);
  return input_fail(error, _("%s needs the form %s, not “%s”"), option, form, shown);
}

bool options_parse_numbers(const char *option, const char *text, const char *form, double *numbers,
                           GError **error) {
  g_auto(GStrv) names = g_strsplit(form, ",", -1);
  g_auto(GStrv) items = g_strsplit(text, ",", -1);
  bool valid = g_utf8_validate(text, -1, NULL) && g_strv_length(items) == g_strv_length(names);
  for (int i = 0; valid && items[i]; i++)
    valid = formula_parse_number(items[i], NULL, 0, &numbers[i], NULL, NULL);
  return valid || options_refuse_form(option, text, form, error);
}

static bool give_setting(MethodOptions *options, const char *key, const char *text,
                         GError **error) {
  g_hash_table_add(options->given, (void *)settings_find(key));
  return settings_parse(&options->values, key, keep(options, text), error);
}

static gboolean on_setting(const char *option, const char *text, void *data, GError **error) {
  return give_setting(data, option + strlen("--"), text, error);
}

static gboolean on_preset(G_GNUC_UNUSED const char *option, const char *text, void *data,
                          G_GNUC_UNUSED GError **error) {
  MethodOptions *options = data;
  options->preset = keep(options, text);
  return true;
}

static gboolean on_set(const char *option, const char *text, void *data, GError **error) {
  MethodOptions *options = data;
  char *group = keep(options, text), *equals = strchr(group, '=');
  char *dot = equals ? g_strrstr_len(group, equals - group, ".") : NULL;
  if (!dot || dot == group || dot + 1 == equals)
    return options_refuse_form(option, text, "GROUP.KEY=VALUE", error);
  *dot = *equals = '\0';
  ProblemChange change = {g_strstrip(group), g_strstrip(dot + 1), g_strstrip(equals + 1)};
  // Otherwise a preset, or an exploration's own settings, would hide it.
  if (g_str_equal(change.group, "method") && settings_find(change.key) && *change.value)
    return give_setting(options, change.key, change.value, error);
  g_array_append_val(options->changes, change);
  return true;
}

static gboolean on_goal_point(const char *option, const char *text, void *data, GError **error) {
  MethodOptions *options = data;
  double at[2] = {0};
  if (!options_parse_numbers(option, text, "X,Y", at, error))
    return false;
  const ProblemChange changes[] = {
      {"goal", "kind", "point"},
      {"goal", "x", keep(options, number_text(at[0]).text)},
      {"goal", "y", keep(options, number_text(at[1]).text)},
  };
  g_array_append_vals(options->changes, changes, G_N_ELEMENTS(changes));
  return true;
}

static const char *describe_value(MethodOptions *options, const SettingInfo *info) {
  if (!info->choices)
    return info->type == SETTING_INTEGER ? "N" : "X";
  g_autofree char *choices = g_strjoinv("|", (GStrv)info->choices);
  g_autofree char *words =
      g_strconcat(choices, info->type == SETTING_COUNT_OR_CHOICE ? "|N" : "", NULL);
  return keep(options, words);
}

static GArray *list_entries(MethodOptions *options) {
  const GOptionEntry general[] = {
      {"preset", 0, RAW_VALUE, G_OPTION_ARG_CALLBACK, on_preset,
       N_("Lay the group [method NAME] over [method]"), "NAME"},
      {"set", 0, RAW_VALUE, G_OPTION_ARG_CALLBACK, on_set,
       N_("Override a key of the problem file; an empty value removes it"), "GROUP.KEY=VALUE"},
      {"goal-point", 0, RAW_VALUE, G_OPTION_ARG_CALLBACK, on_goal_point,
       N_("Make the goal the value at this point"), "X,Y"},
  };
  GArray *entries = g_array_new(true, false, sizeof(GOptionEntry));
  g_array_append_vals(entries, general, G_N_ELEMENTS(general));
  int n_settings;
  const SettingInfo *table = settings_table(&n_settings);
  for (const SettingInfo *info = table; info < table + n_settings; info++) {
    GOptionEntry entry = {info->key,
                          0,
                          RAW_VALUE,
                          G_OPTION_ARG_CALLBACK,
                          on_setting,
                          info->help,
                          describe_value(options, info)};
    g_array_append_val(entries, entry);
  }
  return entries;
}

MethodOptions *method_options_new(void) {
  MethodOptions *options = g_new0(MethodOptions, 1);
  options->given = g_hash_table_new(NULL, NULL);
  options->changes = g_array_new(false, false, sizeof(ProblemChange));
  options->texts = g_string_chunk_new(256);
  options->entries = list_entries(options);
  return options;
}

void method_options_free(MethodOptions *options) {
  if (!options)
    return;
  g_hash_table_unref(options->given);
  g_array_unref(options->changes);
  g_array_unref(options->entries);
  g_string_chunk_free(options->texts);
  g_free(options);
}

const GOptionEntry *method_options_entries(const MethodOptions *options) {
  return (const GOptionEntry *)options->entries->data;
}

GOptionGroup *method_options_new_group(MethodOptions *options) {
  GOptionGroup *group = g_option_group_new("method", N_("Method Options:"),
                                           N_("Show the method options"), options, NULL);
  g_option_group_set_translation_domain(group, GETTEXT_PACKAGE);
  g_option_group_add_entries(group, method_options_entries(options));
  return group;
}

static bool is_given(const MethodOptions *options, const char *key) {
  return g_hash_table_contains(options->given, settings_find(key));
}

static void apply_settings(const MethodOptions *options, Settings *settings) {
  // Whoever names another end wants to get there.
  if (options->values.tolerance > 0 || options->values.max_dofs > 0)
    settings->loops = 0;
  GHashTableIter iterator;
  g_hash_table_iter_init(&iterator, options->given);
  for (void *info; g_hash_table_iter_next(&iterator, &info, NULL);)
    settings_set(settings, info, settings_get(&options->values, info));
}

static Problem *apply_changes(const MethodOptions *options, const Problem *problem,
                              GError **error) {
  const GArray *changes = options->changes;
  if (changes->len == 0)
    return problem_ref(problem);
  return problem_change(problem, (const ProblemChange *)changes->data, changes->len, NULL, error);
}

static GPtrArray *new_plan_array(void) {
  return g_ptr_array_new_with_free_func((GDestroyNotify)plan_unref);
}

static GPtrArray *open_problem(const MethodOptions *options, const char *name_or_path,
                               GError **error) {
  g_autofree const char **overridden = g_new0(const char *, g_hash_table_size(options->given) + 1);
  GHashTableIter iterator;
  g_hash_table_iter_init(&iterator, options->given);
  void *info;
  for (int i = 0; g_hash_table_iter_next(&iterator, &info, NULL); i++)
    overridden[i] = ((const SettingInfo *)info)->key;
  g_autoptr(Problem) problem =
      problem_open_changed(name_or_path, (const ProblemChange *)options->changes->data,
                           options->changes->len, overridden, error);
  Settings settings;
  if (!problem || !problem_get_settings(problem, options->preset, &settings, error))
    return NULL;
  apply_settings(options, &settings);
  GPtrArray *plans = new_plan_array();
  g_ptr_array_add(plans, plan_new_first(problem, &settings));
  return plans;
}

static Plan *revise_plan(const MethodOptions *options, const Plan *saved, const Problem *problem,
                         GError **error) {
  if (!coarse_mesh_equal(problem->equation->coarse, saved->problem->equation->coarse)) {
    input_fail(error, _("--set cannot change the domain of a saved exploration"));
    return NULL;
  }
  Settings settings = saved->settings;
  if (options->preset && !problem_get_settings(problem, options->preset, &settings, error))
    return NULL;
  // The tolerance that ended the saved run would end the longer one at once.
  if (is_given(options, "loops"))
    settings.tolerance = 0;
  // A limit that was lowered after the loop had been solved must not forbid it now.
  if (settings.max_dofs > 0)
    settings.max_dofs = MAX(settings.max_dofs, plan_count_space(saved));
  apply_settings(options, &settings);
  return plan_revise(saved, problem, &settings);
}

// With another degree each loop would have a copy of its own. `before` may be NULL.
static Plan *share_meshes(const Plan *plan, const Plan *before) {
  if (!before || !plan_meshes_equal(plan, before))
    return plan_ref(plan);
  return plan_new_from_epochs(plan->problem, &plan->settings, before->times, before->n_epochs,
                              before->epochs);
}

static GPtrArray *open_exploration(const MethodOptions *options, const char *path,
                                   SavedComparison **comparison, GError **error) {
  g_autoptr(GPtrArray) saved = exploration_load(path, comparison, error);
  if (!saved)
    return NULL;
  g_autoptr(GPtrArray) plans = new_plan_array();
  g_autoptr(Problem) problem = NULL;
  Plan *const *old = (Plan *const *)saved->pdata;
  guint n_plans =
      options->values.loops > 0 ? MIN((guint)options->values.loops, saved->len) : saved->len;
  for (guint i = 0; i < n_plans; i++) {
    if (i == 0 || old[i]->problem != old[i - 1]->problem) {
      problem_unref(problem);
      problem = apply_changes(options, old[i]->problem, error);
    }
    g_autoptr(Plan) plan = problem ? revise_plan(options, old[i], problem, error) : NULL;
    if (!plan)
      return NULL;
    g_ptr_array_add(plans, share_meshes(plan, i > 0 ? plans->pdata[i - 1] : NULL));
  }
  return g_steal_pointer(&plans);
}

static bool denies_adaptive_degrees(const MethodOptions *options, const GPtrArray *plans) {
  if (!is_given(options, "degrees") || options->values.degrees != DEGREES_ADAPTIVE)
    return false;
  for (guint i = 0; i < plans->len; i++)
    if (!settings_adapt_degrees(&((const Plan *)plans->pdata[i])->settings))
      return true;
  return false;
}

Opened *method_options_open(const MethodOptions *options, const char *name_or_path,
                            GError **error) {
  g_autoptr(MethodOptions) none = options ? NULL : method_options_new();
  if (!options)
    options = none;
  g_autoptr(Opened) opened = g_new0(Opened, 1);
  opened->is_exploration = exploration_is_meant(name_or_path);
  opened->goes_further =
      !opened->is_exploration || is_given(options, "loops") || options->values.tolerance > 0;
  opened->plans = opened->is_exploration
                      ? open_exploration(options, name_or_path, &opened->comparison, error)
                      : open_problem(options, name_or_path, error);
  if (opened->plans && denies_adaptive_degrees(options, opened->plans))
    opened->warning =
        _("The degrees stay fixed, as the estimator “paper” needs one degree; for hp, "
          "add --estimator enriched");
  return opened->plans ? g_steal_pointer(&opened) : NULL;
}

void opened_free(Opened *opened) {
  if (!opened)
    return;
  g_clear_pointer(&opened->plans, g_ptr_array_unref);
  saved_comparison_free(opened->comparison);
  g_free(opened);
}
