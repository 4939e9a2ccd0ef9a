#include "likeness.h"

#include "formula.h"

// Whatever is not listed is taken to bear on the result.
static bool bears_on_equation(const char *header) {
  static const char *const others[] = {"goal", "method", "report", "region", "cut", "curve", NULL};
  g_autofree char *kind = g_strndup(header, strcspn(header, " "));
  return !g_strv_contains(others, kind);
}

static bool bears_on_result(const char *group, const char *key) {
  static const char *const others[][2] = {
      {"problem", "format"}, {"problem", "title"}, {"problem", "description"},
      {"problem", "bounds"}, {"mesh", "refine"},   {"goal", "reference"},
  };
  for (gsize i = 0; i < G_N_ELEMENTS(others); i++)
    if (g_str_equal(group, others[i][0]) && g_str_equal(key, others[i][1]))
      return false;
  return true;
}

static bool is_same_value(const char *a, const char *b) {
  double of_a, of_b;
  return g_strcmp0(a, b) == 0 ||
         (a && b && formula_parse_number(a, NULL, 0, &of_a, NULL, NULL) &&
          formula_parse_number(b, NULL, 0, &of_b, NULL, NULL) && of_a == of_b);
}

static bool has_keys_of(const Problem *a, const Problem *b, const char *group) {
  g_auto(GStrv) keys = problem_list_keys(b, group);
  for (char **key = keys; *key; key++)
    if (bears_on_result(group, *key) &&
        !is_same_value(problem_get_value(a, group, *key), problem_get_value(b, group, *key)))
      return false;
  return true;
}

static bool is_same_group(const Problem *a, const Problem *b, const char *group) {
  return has_keys_of(a, b, group) && has_keys_of(b, a, group);
}

static char **skip_to_equation(char **header) {
  while (*header && !bears_on_equation(*header))
    header++;
  return header;
}

// The order of the groups counts, since the first boundary part that matches wins.
static bool is_same_equation(const Problem *a, const Problem *b) {
  GBytes *file_a = problem_get_mesh_file(a), *file_b = problem_get_mesh_file(b);
  if (file_a != file_b && !(file_a && file_b && g_bytes_equal(file_a, file_b)))
    return false;
  g_auto(GStrv) groups_a = problem_list_groups(a), groups_b = problem_list_groups(b);
  char **of_a = skip_to_equation(groups_a), **of_b = skip_to_equation(groups_b);
  for (; *of_a && *of_b; of_a = skip_to_equation(of_a + 1), of_b = skip_to_equation(of_b + 1))
    if (!g_str_equal(*of_a, *of_b) || !is_same_group(a, b, *of_a))
      return false;
  return !*of_a && !*of_b;
}

Likeness problem_likeness(const Problem *a, const Problem *b) {
  if (a == b)
    return LIKENESS_SAME;
  if (a->equation != b->equation && !is_same_equation(a, b))
    return LIKENESS_OTHER_EQUATION;
  return is_same_group(a, b, "goal") ? LIKENESS_SAME : LIKENESS_OTHER_GOAL;
}
