#include "schema.h"

#include "input-file.h"
#include "problem-limits.h"
#include "settings.h"
#include "spelling.h"
#include "token.h"

#include <glib/gi18n-lib.h>

static const char *const group_words[] = {"problem",  "parameters", "mesh",   "hole",   "material",
                                          "boundary", "goal",       "report", "region", "cut",
                                          "method",   "curve",      NULL};

// [method] takes the keys of the settings, and [parameters] any name.
static const struct {
  GroupKind group;
  KeyInfo info;
} keys[] = {
    {GROUP_PROBLEM, {"format", VALUE_FORMULA, REMAKE_NOTHING, 1}},
    {GROUP_PROBLEM, {"title", VALUE_TEXT, REMAKE_NOTHING, 1}},
    {GROUP_PROBLEM, {"description", VALUE_TEXT, REMAKE_NOTHING, 1}},
    {GROUP_PROBLEM, {"diffusion", VALUE_FORMULA, REMAKE_DATA, 1}},
    {GROUP_PROBLEM, {"convection-x", VALUE_FORMULA, REMAKE_DATA, 1}},
    {GROUP_PROBLEM, {"convection-y", VALUE_FORMULA, REMAKE_DATA, 1}},
    {GROUP_PROBLEM, {"reaction", VALUE_FORMULA, REMAKE_DATA, 1}},
    {GROUP_PROBLEM, {"source", VALUE_FORMULA, REMAKE_DATA, 1}},
    {GROUP_PROBLEM, {"end-time", VALUE_FORMULA, REMAKE_DATA, 1}},
    {GROUP_PROBLEM, {"initial", VALUE_FORMULA, REMAKE_DATA, 1}},
    {GROUP_PROBLEM, {"exact", VALUE_FORMULA, REMAKE_GEOMETRY, 1}}, // it may imply a boundary part
    {GROUP_PROBLEM, {"bounds", VALUE_LIST, REMAKE_NOTHING, 1}},
    {GROUP_PROBLEM, {"geometry", VALUE_FORMULA, REMAKE_GEOMETRY, 2}},
    {GROUP_MESH, {"x", VALUE_LIST, REMAKE_GEOMETRY, 1}},
    {GROUP_MESH, {"y", VALUE_LIST, REMAKE_GEOMETRY, 1}},
    {GROUP_MESH, {"vertices", VALUE_LIST, REMAKE_GEOMETRY, 1}},
    {GROUP_MESH, {"quads", VALUE_LIST, REMAKE_GEOMETRY, 1}},
    {GROUP_MESH, {"file", VALUE_PATH, REMAKE_GEOMETRY, 1}},
    {GROUP_MESH, {"remove", VALUE_FORMULA, REMAKE_GEOMETRY, 1}},
    {GROUP_MESH, {"refine", VALUE_FORMULA, REMAKE_NOTHING, 1}},
    {GROUP_MESH, {"periodic", VALUE_LIST, REMAKE_GEOMETRY, 2}},
    {GROUP_HOLE, {"circle", VALUE_LIST, REMAKE_GEOMETRY, 2}},
    {GROUP_HOLE, {"box", VALUE_LIST, REMAKE_GEOMETRY, 2}},
    {GROUP_MATERIAL, {"where", VALUE_FORMULA, REMAKE_GEOMETRY, 2}},
    {GROUP_MATERIAL, {"tag", VALUE_NAMES, REMAKE_GEOMETRY, 2}},
    {GROUP_MATERIAL, {"diffusion", VALUE_FORMULA, REMAKE_DATA, 2}},
    {GROUP_MATERIAL, {"convection-x", VALUE_FORMULA, REMAKE_DATA, 2}},
    {GROUP_MATERIAL, {"convection-y", VALUE_FORMULA, REMAKE_DATA, 2}},
    {GROUP_MATERIAL, {"reaction", VALUE_FORMULA, REMAKE_DATA, 2}},
    {GROUP_MATERIAL, {"source", VALUE_FORMULA, REMAKE_DATA, 2}},
    {GROUP_MATERIAL, {"initial", VALUE_FORMULA, REMAKE_DATA, 2}},
    {GROUP_BOUNDARY, {"where", VALUE_FORMULA, REMAKE_GEOMETRY, 1}},
    {GROUP_BOUNDARY, {"tag", VALUE_NAMES, REMAKE_GEOMETRY, 1}},
    {GROUP_BOUNDARY, {"circle", VALUE_LIST, REMAKE_GEOMETRY, 1}},
    {GROUP_BOUNDARY, {"dirichlet", VALUE_FORMULA, REMAKE_DATA, 1}},
    {GROUP_BOUNDARY, {"neumann", VALUE_FORMULA, REMAKE_DATA, 1}},
    {GROUP_BOUNDARY, {"robin", VALUE_FORMULA, REMAKE_DATA, 2}},
    {GROUP_BOUNDARY, {"ambient", VALUE_FORMULA, REMAKE_DATA, 2}},
    {GROUP_GOAL, {"kind", VALUE_FORMULA, REMAKE_NOTHING, 1}},
    {GROUP_GOAL, {"x", VALUE_FORMULA, REMAKE_NOTHING, 1}},
    {GROUP_GOAL, {"y", VALUE_FORMULA, REMAKE_NOTHING, 1}},
    {GROUP_GOAL, {"radius", VALUE_FORMULA, REMAKE_NOTHING, 1}},
    {GROUP_GOAL, {"weight", VALUE_FORMULA, REMAKE_NOTHING, 1}},
    {GROUP_GOAL, {"boundary", VALUE_NAMES, REMAKE_NOTHING, 2}},
    {GROUP_GOAL, {"when", VALUE_FORMULA, REMAKE_NOTHING, 1}},
    {GROUP_GOAL, {"reference", VALUE_FORMULA, REMAKE_NOTHING, 1}},
    {GROUP_REPORT, {"layer-width", VALUE_LIST, REMAKE_NOTHING, 1}},
    {GROUP_REGION, {"box", VALUE_LIST, REMAKE_NOTHING, 1}},
    {GROUP_CUT, {"line", VALUE_LIST, REMAKE_NOTHING, 1}},
    {GROUP_CURVE, {"note", VALUE_TEXT, REMAKE_NOTHING, 1}},
    {GROUP_CURVE, {"unknowns", VALUE_LIST, REMAKE_NOTHING, 1}},
    {GROUP_CURVE, {"error", VALUE_LIST, REMAKE_NOTHING, 1}},
    {GROUP_CURVE, {"estimate", VALUE_LIST, REMAKE_NOTHING, 1}},
};

// What people call a key when they go by the equation and not by the manual.
static const char *usual_key(const char *key) {
  static const char *const pairs[][2] = {
      {"eps", "diffusion"},
      {"epsilon", "diffusion"},
      {"ε", "diffusion"},
      {"bx", "convection-x"},
      {"b-x", "convection-x"},
      {"velocity-x", "convection-x"},
      {"by", "convection-y"},
      {"b-y", "convection-y"},
      {"velocity-y", "convection-y"},
      {"alpha", "reaction"},
      {"α", "reaction"},
      {"f", "source"},
      {"rhs", "source"},
      {"t", "end-time"},
      {"final-time", "end-time"},
      {"u0", "initial"},
      {"name", "title"},
      {"type", "kind"},
      {"value", "dirichlet"},
      {"flux", "neumann"},
      {"cells", "quads"},
      {"nodes", "vertices"},
      {"conductivity", "diffusion"},
      {"h", "robin"},
      {"u-inf", "ambient"},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(pairs); i++)
    if (spelling_same(key, pairs[i][0]))
      return pairs[i][1];
  return key;
}

static bool check_length(const char *name, GError **error) {
  return strlen(name) <= PROBLEM_MAX_NAME_BYTES ||
         input_fail(error, _("The name is longer than %d bytes"), PROBLEM_MAX_NAME_BYTES);
}

static bool check_label(GroupKind kind, const char *label, GError **error) {
  bool needed = kind == GROUP_REGION || kind == GROUP_CUT || kind == GROUP_CURVE;
  if (needed && !*label)
    return input_fail(error, _("The group needs a name, as in [%s wake]"), group_words[kind]);
  bool allowed = needed || (kind >= GROUP_HOLE && kind <= GROUP_BOUNDARY) || kind == GROUP_METHOD;
  if (*label && !allowed)
    return input_fail(error, _("There is only one [%s], and it takes no name"), group_words[kind]);
  return !strpbrk(label, "[]") || input_fail(error, _("A group’s name cannot hold “[” or “]”"));
}

char *schema_check_group(const char *header, GroupKind *kind, GError **error) {
  g_autofree char *trimmed = spelling_trim(header, -1);
  if (!check_length(trimmed, error))
    return NULL;
  const char *end = trimmed;
  while (*end && !spelling_is_blank(g_utf8_get_char(end)))
    end = g_utf8_next_char(end);
  g_autofree char *word = g_strndup(trimmed, end - trimmed), *label = spelling_trim(end, -1);
  int found = spelling_find(word, group_words);
  if (found < 0) {
    g_autofree char *advice = spelling_advise(word, group_words);
    input_fail(error, _("Unknown group [%s]. %s"), trimmed, advice);
    return NULL;
  }
  *kind = found;
  if (!check_label(*kind, label, error))
    return NULL;
  g_autofree char *name = *kind == GROUP_METHOD ? g_ascii_strdown(label, -1) : g_strdup(label);
  return g_strconcat(group_words[found], *name ? " " : NULL, name, NULL);
}

GArray *schema_list_keys(GroupKind kind) {
  GArray *infos = g_array_new(false, false, sizeof(KeyInfo));
  for (size_t i = 0; i < G_N_ELEMENTS(keys); i++)
    if (keys[i].group == kind)
      g_array_append_val(infos, keys[i].info);
  int n_settings;
  const SettingInfo *settings = settings_table(&n_settings);
  for (int i = 0; kind == GROUP_METHOD && i < n_settings; i++)
    g_array_append_vals(infos, &(KeyInfo){settings[i].key, VALUE_FORMULA, REMAKE_NOTHING, 1}, 1);
  return infos;
}

static bool find_key(GroupKind kind, const char *key, KeyInfo *info) {
  g_autoptr(GArray) infos = schema_list_keys(kind);
  g_autofree char *folded = spelling_fold(key);
  for (guint i = 0; i < infos->len; i++) {
    *info = g_array_index(infos, KeyInfo, i);
    if (g_str_equal(folded, info->key))
      return true;
  }
  return false;
}

static bool fail_at_key(GroupKind kind, const char *key, GError **error) {
  KeyInfo info;
  // Holes and materials only repeat the keys of other groups.
  for (GroupKind other = 0; other < N_GROUP_KINDS; other++)
    if (other != GROUP_HOLE && other != GROUP_MATERIAL && find_key(other, key, &info))
      return input_fail(error, _("The key “%s” belongs in [%s], not in [%s]"), key,
                        group_words[other], group_words[kind]);
  g_autoptr(GPtrArray) words = g_ptr_array_new_null_terminated(0, NULL, true);
  g_autoptr(GArray) infos = schema_list_keys(kind);
  for (guint i = 0; i < infos->len; i++)
    g_ptr_array_add(words, (char *)g_array_index(infos, KeyInfo, i).key);
  g_autofree char *advice = spelling_advise(usual_key(key), (const char *const *)words->pdata);
  return input_fail(error, _("Unknown key “%s” in [%s]. %s"), key, group_words[kind], advice);
}

static bool check_parameter(const char *key, GError **error) {
  static const char *const taken[] = {"x", "y", "t", "pi", "π", "exact", NULL};
  Token token = token_read(key, 0, '.');
  if (token.kind != TOKEN_NAME || key[token_end(token)] != '\0')
    return input_fail(
        error, _("“%s” cannot name a parameter: use a letter, then letters, digits or “_”"), key);
  return g_str_equal(key, "T") || spelling_find(key, taken) < 0 ||
         input_fail(error, _("“%s” cannot name a parameter: it has a meaning already"), key);
}

bool schema_check_key(GroupKind kind, const char *key, KeyInfo *info, GError **error) {
  if (!check_length(key, error))
    return false;
  if (kind != GROUP_PARAMETERS)
    return find_key(kind, key, info) || fail_at_key(kind, key, error);
  *info = (KeyInfo){key, VALUE_FORMULA, REMAKE_DATA, 1};
  return check_parameter(key, error);
}
