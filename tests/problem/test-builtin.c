#include "problem-checks.h"

#include <math.h>

static void test_all_are_complete(void) {
  g_auto(GStrv) names = problem_list_builtin();
  g_assert_cmpuint(g_strv_length(names), ==, 16);
  for (int i = 0; names[i]; i++) {
    g_autoptr(Problem) problem = open_problem(names[i]);
    g_assert_cmpstr(problem->name, ==, names[i]);
    g_assert_cmpstr(problem->title, !=, names[i]);
    g_assert_cmpstr(problem->description, !=, "");
    g_assert_null(problem->notice);
    g_assert_true(problem->bounds[0] < problem->bounds[1]);
    g_assert_true(problem->regions->len > 0 && problem->cuts->len > 0);
    g_auto(GStrv) presets = problem_list_presets(problem);
    g_assert_true(g_strv_contains((const char *const *)presets, "tuned"));
    g_assert_cmpint(g_strv_contains((const char *const *)presets, "paper"), ==,
                    problem->curves->len > 0);
    assert_reads_back(problem);

    // Other programs may read them with GKeyFile.
    g_autofree char *text = problem_to_text(problem);
    g_autoptr(GKeyFile) file = g_key_file_new();
    g_assert_true(g_key_file_load_from_data(file, text, -1, G_KEY_FILE_NONE, NULL));
  }
}

static void test_hemker_domains(void) {
  g_autoptr(Problem) round = open_problem("hemker");
  g_assert_cmpfloat_with_epsilon(domain_area(round), 66 - G_PI, 1e-4);
  g_assert_cmpfloat_with_epsilon(part_length(round, "column"), 2 * G_PI, 1e-5);
  g_assert_cmpfloat_with_epsilon(part_length(round, "inflow"), 6, 1e-9);
  g_autoptr(Problem) square = open_problem("hemker-square");
  g_assert_cmpfloat_with_epsilon(domain_area(square), 62, 1e-9);
  g_assert_cmpfloat_with_epsilon(part_length(square, "column"), 8, 1e-9);
  g_assert_cmpfloat_with_epsilon(part_length(square, NULL), 28, 1e-9);
}

// By hand: with u = g(t)(1 − s)/2, s = tanh((2x − y − ½)/√(5ε)), the source is 4u − g·s(1 − s²).
static void test_interior_layer_source(void) {
  g_autoptr(Problem) problem = open_problem("interior-layer");
  const Formula *source = problem->equation->materials->data[DATUM_SOURCE];
  for (int i = -50; i <= 50; i++) {
    double x = 0.5 + 2e-4 * i, t = 0.7, g = exp(3 * (t - 1)), s = tanh((2 * x - 1) / sqrt(5e-6));
    g_assert_cmpfloat_with_epsilon(formula_evaluate(source, x, 0.5, t),
                                   2 * g * (1 - s) - g * s * (1 - s * s), 1e-10);
  }
  g_autoptr(GArray) terms = formula_separate(source, 1);
  g_assert_nonnull(terms);
}

static void test_boundary_layer_needs_no_source(void) {
  g_autoptr(Problem) problem = open_problem("boundary-layer");
  for (int digits = 0; digits <= 12; digits++) {
    g_autofree char *text = g_strdup_printf("1e-%d", digits);
    g_autoptr(Problem) thin =
        problem_change(problem, &(ProblemChange){"problem", "diffusion", text}, 1, NULL, NULL);
    double eps = pow(10, -digits);
    for (int k = 0; k < 1000; k++) {
      double source = formula_evaluate(thin->equation->materials->data[DATUM_SOURCE], 0.5,
                                       fmax(1 - k * eps, -1), 0);
      g_assert_cmpfloat(fabs(source) * eps, <, 1e-15);
    }
  }
}

static void test_presets(void) {
  g_autoptr(Problem) problem = open_problem("hemker-square");
  Settings plain, paper, tuned;
  g_assert_true(problem_get_settings(problem, NULL, &plain, NULL));
  g_assert_true(problem_get_settings(problem, "Paper", &paper, NULL));
  g_assert_true(problem_get_settings(problem, "tuned", &tuned, NULL));
  g_assert_cmpfloat(paper.theta_h, ==, 1.0 / 6);
  g_assert_false(settings_differ(&plain, &paper, SETTING_AFFECTS_MARKS));
  g_assert_true(settings_differ(&tuned, &paper, SETTING_AFFECTS_SOLUTION));
  g_autoptr(GError) error = NULL;
  g_assert_false(problem_get_settings(problem, "tunde", &tuned, &error));
  assert_input_error(error, "*no preset “tunde”. Did you mean “tuned”?");
}

static void test_settings_read_back(void) {
  int n;
  const SettingInfo *table = settings_table(&n);
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  for (int round = 0; round < 20 * n; round++) {
    const SettingInfo *info = &table[round % n];
    Settings written = settings_default(), read = settings_default();
    settings_set(&written, info, g_rand_double_range(random, info->least, info->greatest));
    g_autofree char *text = settings_format(&written, info);
    g_assert_true(settings_parse(&read, info->key, text, NULL));
    g_assert_cmpfloat(settings_get(&read, info), ==, settings_get(&written, info));
    g_assert_false(settings_parse(&read, info->key, "-1", NULL));
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/builtin/all-are-complete", test_all_are_complete);
  g_test_add_func("/builtin/hemker-domains", test_hemker_domains);
  g_test_add_func("/builtin/interior-layer-source", test_interior_layer_source);
  g_test_add_func("/builtin/boundary-layer-needs-no-source", test_boundary_layer_needs_no_source);
  g_test_add_func("/builtin/presets", test_presets);
  g_test_add_func("/builtin/settings-read-back", test_settings_read_back);
  return g_test_run();
}
