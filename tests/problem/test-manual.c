// docs/problem-files.md agrees with the program.
#include "problem-checks.h"

#include "functions.h"
#include "numbers.h"

static char *read_manual(void) {
  g_autofree char *path = g_test_build_filename(G_TEST_DIST, "../docs/problem-files.md", NULL);
  char *text;
  g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
  return text;
}

static char *find_between(const char *text, const char *before, const char *after) {
  const char *start = strstr(text, before);
  g_assert_nonnull(start);
  start += strlen(before);
  const char *end = strstr(start, after);
  g_assert_nonnull(end);
  return g_strndup(start, end - start);
}

static char *expected_row(const SettingInfo *info) {
  Settings defaults = settings_default();
  g_autofree char *fallback = settings_format(&defaults, info);
  g_autofree char *words = info->choices ? g_strjoinv(", ", (char **)info->choices) : NULL;
  g_autofree char *range = g_strdup_printf("%s to %s", number_text_short(info->least).text,
                                           number_text_short(info->greatest).text);
  g_autofree char *values = info->type == SETTING_COUNT_OR_CHOICE
                                ? g_strconcat(words, ", ", range, NULL)
                                : g_strdup(words ? words : range);
  return g_strdup_printf("| `%s` | %s | %s | %s |\n", info->key, values, fallback, info->help);
}

static void test_method_table(void) {
  g_autofree char *manual = read_manual();
  g_autofree char *rows =
      find_between(manual, "| Key | Values | Default | Meaning |\n|---|---|---|---|\n", "\n\n");
  g_autoptr(GString) expected = g_string_new(NULL);
  int n;
  const SettingInfo *table = settings_table(&n);
  for (int i = 0; i < n; i++) {
    g_autofree char *row = expected_row(&table[i]);
    g_string_append(expected, row);
  }
  g_assert_cmpstr(rows, ==, g_strchomp(expected->str));
}

static void test_limits(void) {
  const struct {
    const char *row;
    int limit;
  } limits[] = {
      {"| Problem file |", PROBLEM_MAX_FILE_MIB},
      {"| Mesh file |", PROBLEM_MAX_MESH_FILE_MIB},
      {"| Groups |", PROBLEM_MAX_GROUPS},
      {"| Parameters |", PROBLEM_MAX_PARAMETERS},
      {"| Name of a group or key |", PROBLEM_MAX_NAME_BYTES},
      {"| Title, description, note or path |", PROBLEM_MAX_TEXT_BYTES},
      {"| Length of a formula |", FORMULA_MAX_LENGTH},
      {"| Nesting of a formula |", FORMULA_MAX_NESTING},
      {"| Operations in a formula, with all that its names stand for |", FORMULA_MAX_OPERATIONS},
      {"| Coarse cells, after triangles are split |", PROBLEM_MAX_COARSE_CELLS},
      {"| Patches after `refine` |", PROBLEM_MAX_START_PATCHES},
  };
  g_autofree char *manual = read_manual();
  for (size_t i = 0; i < G_N_ELEMENTS(limits); i++) {
    g_autofree char *cell = find_between(manual, limits[i].row, "|");
    g_autoptr(GString) digits = g_string_new(cell);
    g_string_replace(digits, ",", "", 0);
    g_assert_cmpint(g_ascii_strtoll(digits->str, NULL, 10), ==, limits[i].limit);
  }
}

static void test_functions_exist(void) {
  g_autofree char *manual = read_manual(), *table = find_between(manual, "| Choices |", "\n\n");
  g_auto(GStrv) pieces = g_strsplit(table, "`", -1);
  for (int i = 1; pieces[i - 1] && pieces[i]; i += 2) {
    *strchrnul(pieces[i], '(') = '\0';
    g_auto(GStrv) names = g_strsplit(pieces[i], " ", -1);
    for (char **name = names; *name; name++)
      if (!function_find(*name, 1))
        g_error("There is no function %s", *name);
  }
}

static void test_worked_example(void) {
  g_autofree char *manual = read_manual(), *text = find_between(manual, "```ini\n", "```");
  g_autoptr(Problem) problem = parse_problem(text, NULL);
  g_assert_null(problem->notice);
  g_assert_cmpint(problem->goal.kind, ==, GOAL_POINT);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/manual/method-table", test_method_table);
  g_test_add_func("/manual/limits", test_limits);
  g_test_add_func("/manual/functions-exist", test_functions_exist);
  g_test_add_func("/manual/worked-example", test_worked_example);
  return g_test_run();
}
