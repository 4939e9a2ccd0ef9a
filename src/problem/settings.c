#include "settings.h"

#include "formula.h"
#include "input-file.h"
#include "line-basis.h"
#include "numbers.h"
#include "spelling.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static const char *const degree_rules[] = {"fixed", "adaptive", NULL};
static const char *const estimators[] = {"paper", "enriched", NULL};
static const char *const stabilizations[] = {"area", "streamline", NULL};
static const char *const steerings[] = {"goal", "solution", NULL};
static const char *const refinements[] = {"anisotropic", "isotropic", "uniform", NULL};
static const char *const markings[] = {"cells", "bulk", NULL};
static const char *const mesh_counts[] = {"auto", "slab", NULL};

#define NUMBER(field, type, effect, least, greatest, fallback)                                     \
  SETTING_##type, SETTING_AFFECTS_##effect, least, greatest, fallback, NULL,                       \
      offsetof(Settings, field)
#define CHOICE(field, effect, words, fallback)                                                     \
  SETTING_CHOICE, SETTING_AFFECTS_##effect, 0, G_N_ELEMENTS(words) - 2, fallback, words,           \
      offsetof(Settings, field)

static const SettingInfo table[] = {
    {"degree", N_("Degree <i>p</i>"),
     N_("Polynomial degree in space; adaptive degrees start from it"),
     NUMBER(degree, INTEGER, SOLUTION, 1, MAX_NODAL_DEGREE, 2)},
    {"degrees", N_("Degrees"),
     N_("One degree everywhere, or hp: each patch chooses between a cut and a higher degree, with "
        "the estimator “enriched”"),
     CHOICE(degrees, SOLUTION, degree_rules, DEGREES_ADAPTIVE)},
    {"max-degree", N_("Highest degree"), N_("The most that adaptive degrees may reach"),
     NUMBER(max_degree, INTEGER, SOLUTION, 1, MAX_DEGREE, MAX_DEGREE)},
    {"time-degree", N_("Time degree <i>r</i>"), N_("Polynomial degree in time"),
     NUMBER(time_degree, INTEGER, SOLUTION, 0, 4, 2)},
    {"slabs", N_("Slabs"), N_("Number of time steps in the first loop"),
     NUMBER(slabs, INTEGER, START, 1, 100000, 8)},
    {"meshes", N_("Meshes"),
     N_("How many meshes follow one another in time: chosen by the indicators, one in every slab, "
        "or so many"),
     SETTING_COUNT_OR_CHOICE, SETTING_AFFECTS_SOLUTION, 1, MAX_MESHES, MESHES_AUTO, mesh_counts,
     offsetof(Settings, meshes)},
    {"estimator", N_("Estimator"),
     N_("The paper’s error estimator, or the sharper one with an enriched dual problem"),
     CHOICE(estimator, SOLUTION, estimators, ESTIMATOR_ENRICHED)},
    {"stabilization", N_("Stabilisation"),
     N_("Whether SUPG measures a cell by its area or by its length along the flow"),
     CHOICE(stabilization, SOLUTION, stabilizations, STABILIZATION_STREAMLINE)},
    {"delta0", "δ<sub>0</sub>", N_("Strength of the SUPG stabilisation; 0 is plain Galerkin"),
     NUMBER(delta0, REAL, SOLUTION, 0, 1000, 0.5)},
    {"steering", N_("Steering"),
     N_("Refine where the goal’s error is made, or wherever the solution is rough"),
     CHOICE(steering, SOLUTION, steerings, STEERING_GOAL)},
    {"refinement", N_("Refinement"),
     N_("Split marked cells in one direction, split them in both, or split all cells"),
     CHOICE(refinement, MARKS, refinements, REFINEMENT_ANISOTROPIC)},
    {"marking", N_("Marking"),
     N_("Whether θ is a share of the number of cells, or of the estimated error"),
     CHOICE(marking, MARKS, markings, MARKING_BULK)},
    {"theta-h", "θ<sub>h</sub>", N_("Share that is refined in space in each loop"),
     NUMBER(theta_h, REAL, MARKS, 0, 1, 0.8)},
    {"theta-tau", "θ<sub>τ</sub>", N_("Share that is refined in time in each loop"),
     NUMBER(theta_tau, REAL, MARKS, 0, 1, 0.8)},
    {"theta-coarsen", N_("θ<sub>coarsen</sub>"),
     N_("Share of the cells, those with the least error, that may be coarsened in each loop"),
     NUMBER(theta_coarsen, REAL, MARKS, 0, 1, 0)},
    {"theta-bounds", N_("θ<sub>bounds</sub>"),
     N_("Also refine the cells whose over- or undershoot is within this share of the greatest"),
     NUMBER(theta_bounds, REAL, MARKS, 0, 1, 0)},
    {"balance", N_("Balance ω"),
     N_("Refine space or time alone if its estimate is ω times the other; 0 refines both"),
     NUMBER(balance, REAL, MARKS, 0, 1e6, 3)},
    {"loops", N_("Loops"), N_("Stop after so many loops; 0 sets no limit"),
     NUMBER(loops, INTEGER, STOP, 0, 1000, 10)},
    {"tolerance", N_("Tolerance"),
     N_("Stop once the estimated error is safely below this; 0 sets none"),
     NUMBER(tolerance, REAL, STOP, 0, 1e100, 0)},
    {"max-dofs", N_("Most unknowns"),
     N_("Stop before a loop would pass so many unknowns in space; 0 sets no limit"),
     NUMBER(max_dofs, INTEGER, STOP, 0, 2e9, 0)},
    {"max-memory", N_("Most memory"),
     N_("Stop before a loop would pass so many MiB; 0 is half of the machine’s memory"),
     NUMBER(max_memory, INTEGER, STOP, 0, 2e9, 0)},
};

enum {
  N_SETTINGS = G_N_ELEMENTS(table),
};

const SettingInfo *settings_table(int *n_settings) {
  *n_settings = N_SETTINGS;
  return table;
}

const SettingInfo *settings_find(const char *key) {
  for (int i = 0; i < N_SETTINGS; i++)
    if (g_str_equal(key, table[i].key))
      return &table[i];
  return NULL;
}

Settings settings_default(void) {
  Settings settings = {0};
  for (int i = 0; i < N_SETTINGS; i++)
    settings_set(&settings, &table[i], table[i].fallback);
  return settings;
}

Settings settings_of_first_release(void) {
  Settings settings = settings_default();
  settings.meshes = 1;
  settings.degrees = DEGREES_FIXED;
  return settings;
}

const char *settings_word(const SettingInfo *info, double value) {
  if (info->type == SETTING_COUNT_OR_CHOICE)
    return value > 0 ? NULL : info->choices[(int)-value];
  return info->choices ? info->choices[(int)value] : NULL;
}

double settings_get(const Settings *settings, const SettingInfo *info) {
  const void *field = (const char *)settings + info->offset;
  return info->type == SETTING_REAL ? *(const double *)field : *(const int *)field;
}

void settings_set(Settings *settings, const SettingInfo *info, double value) {
  void *field = (char *)settings + info->offset;
  if (info->type == SETTING_REAL)
    *(double *)field = value;
  else
    *(int *)field = lround(value);
}

static bool parse_in_range(const SettingInfo *info, const char *text, double *value,
                           GError **error) {
  if (!formula_parse_number(text, NULL, 0, value, NULL, error))
    return false;
  bool is_real = info->type == SETTING_REAL;
  if (*value >= info->least && *value <= info->greatest && (is_real || *value == floor(*value)))
    return true;
  return input_fail(
      error,
      is_real ? _("%s is not a number from %s to %s") : _("%s is not a whole number from %s to %s"),
      number_text(*value).text, number_text(info->least).text, number_text(info->greatest).text);
}

bool settings_read(Settings *settings, const SettingInfo *info, const char *text, GError **error) {
  g_autofree char *valid = g_utf8_make_valid(text, -1);
  bool may_count = info->type == SETTING_COUNT_OR_CHOICE;
  bool is_word = may_count ? g_ascii_isalpha(*g_strstrip(valid)) : info->choices != NULL;
  int choice = 0;
  double number = 0;
  g_autoptr(GError) fault = NULL;
  if (is_word ? spelling_choose(valid, info->choices, &choice, &fault)
              : parse_in_range(info, valid, &number, &fault)) {
    settings_set(settings, info, !is_word ? number : may_count ? -choice : choice);
    return true;
  }
  if (!may_count) {
    g_propagate_error(error, g_steal_pointer(&fault));
    return false;
  }
  g_autofree char *words = g_strjoinv(", ", (GStrv)info->choices);
  g_autofree char *excerpt = spelling_excerpt(valid, -1);
  return input_fail(error, _("“%s” is not %s, or a whole number from %s to %s"), excerpt, words,
                    number_text(info->least).text, number_text(info->greatest).text);
}

bool settings_parse(Settings *settings, const char *key, const char *text, GError **error) {
  const SettingInfo *info = settings_find(key);
  if (info ? settings_read(settings, info, text, error)
           : input_fail(error, _("There is no such setting")))
    return true;
  g_autofree char *excerpt = spelling_excerpt(key, -1);
  g_prefix_error(error, "%s: ", excerpt);
  return false;
}

char *settings_format(const Settings *settings, const SettingInfo *info) {
  double value = settings_get(settings, info);
  const char *word = settings_word(info, value);
  return word ? g_strdup(word) : g_strdup(number_text(value).text);
}

bool settings_differ(const Settings *a, const Settings *b, SettingEffect effect) {
  for (int i = 0; i < N_SETTINGS; i++)
    if (table[i].effect == effect && settings_get(a, &table[i]) != settings_get(b, &table[i]))
      return true;
  return false;
}

const char *settings_name_choice(const char *word) {
  static const char *const names[][2] = {
      {"auto", NC_("choice", "Automatic")},
      {"slab", NC_("choice", "Every slab")},
      {"fixed", NC_("choice", "Fixed")},
      {"adaptive", NC_("choice", "Adaptive")},
      {"paper", NC_("choice", "Paper")},
      {"enriched", NC_("choice", "Enriched")},
      {"area", NC_("choice", "Area")},
      {"streamline", NC_("choice", "Streamline")},
      {"goal", NC_("choice", "Goal")},
      {"solution", NC_("choice", "Solution")},
      {"anisotropic", NC_("choice", "Anisotropic")},
      {"isotropic", NC_("choice", "Isotropic")},
      {"uniform", NC_("choice", "Uniform")},
      {"cells", NC_("choice", "Cells")},
      {"bulk", NC_("choice", "Bulk")},
  };
  for (gsize i = 0; i < G_N_ELEMENTS(names); i++)
    if (g_str_equal(word, names[i][0]))
      return g_dpgettext2(GETTEXT_PACKAGE, "choice", names[i][1]);
  return word;
}
