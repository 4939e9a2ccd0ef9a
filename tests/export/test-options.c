#include "options.h"

static Plan *open_with(const char *words) {
  g_autoptr(MethodOptions) options = method_options_new();
  g_autoptr(GOptionContext) context = g_option_context_new(NULL);
  g_option_context_add_group(context, method_options_new_group(options));
  g_auto(GStrv) arguments = g_strsplit(words, " ", -1);
  g_autoptr(GError) error = NULL;
  g_option_context_parse_strv(context, &arguments, &error);
  g_assert_no_error(error);
  g_autoptr(Opened) opened = method_options_open(options, "hemker-square", &error);
  g_assert_no_error(error);
  g_assert_true(opened->goes_further && !opened->is_exploration);
  return plan_ref(opened->plans->pdata[0]);
}

static void test_every_setting_is_an_option(void) {
  int n_settings;
  const SettingInfo *table = settings_table(&n_settings);
  g_autoptr(Plan) plain = open_with("test");
  for (const SettingInfo *info = table; info < table + n_settings; info++) {
    Settings wanted = plain->settings;
    bool is_least = settings_get(&wanted, info) == info->least;
    settings_set(&wanted, info, info->least + is_least);
    g_autofree char *value = settings_format(&wanted, info);
    g_autofree char *words = g_strdup_printf("test --%s %s", info->key, value);
    g_autoptr(Plan) plan = open_with(words);
    g_assert_cmpfloat(settings_get(&plan->settings, info), ==, settings_get(&wanted, info));
  }
}

static void test_options_win_over_the_preset_in_any_order(void) {
  g_autoptr(Plan) plan =
      open_with("test --theta-h=1/8 --set method.delta0=0.75 --degree 3 --preset tuned --degree 4");
  g_assert_cmpint(plan->settings.estimator, ==, ESTIMATOR_ENRICHED);
  g_assert_cmpfloat(plan->settings.theta_h, ==, 0.125);
  g_assert_cmpfloat(plan->settings.delta0, ==, 0.75);
  g_assert_cmpint(plan->settings.degree, ==, 4);
}

static void test_another_end_lifts_the_loop_limit(void) {
  const struct {
    const char *words;
    int loops;
  } cases[] = {
      {"test --tolerance 1e-3", 0},
      {"test --max-dofs 1e5", 0},
      {"test --loops 3 --tolerance 1e-3", 3},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(Plan) plan = open_with(cases[i].words);
    g_assert_cmpint(plan->settings.loops, ==, cases[i].loops);
  }
  g_autoptr(Plan) unlimited = open_with("test --tolerance 0 --max-memory 100");
  g_assert_cmpint(unlimited->settings.loops, >, 0);
}

static void test_the_goal_point_keeps_its_radius(void) {
  g_autoptr(Plan) plan =
      open_with("test --goal-point -2,1/4 --set goal.radius=0.25 --set problem.end-time=");
  g_assert_cmpfloat(plan->problem->goal.centre.x, ==, -2);
  g_assert_cmpfloat(plan->problem->goal.centre.y, ==, 0.25);
  g_assert_cmpfloat(plan->problem->goal.radius, ==, 0.25);
  g_assert_true(equation_is_stationary(plan->problem->equation));
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/options/every-setting", test_every_setting_is_an_option);
  g_test_add_func("/options/preset", test_options_win_over_the_preset_in_any_order);
  g_test_add_func("/options/loop-limit", test_another_end_lifts_the_loop_limit);
  g_test_add_func("/options/goal-point", test_the_goal_point_keeps_its_radius);
  return g_test_run();
}
