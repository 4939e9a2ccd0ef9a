#include "columns.h"
#include "csv.h"

#include <math.h>

static void test_numbers_read_back_exactly(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  for (int i = 0; i < 1000; i++) {
    double value = ldexp(g_rand_double(random) - 0.5, g_rand_int_range(random, -300, 300));
    g_autoptr(GString) csv = g_string_new(NULL);
    csv_append_number(csv, value);
    g_assert_cmpfloat(g_ascii_strtod(csv->str, NULL), ==, value);
  }
}

static void test_text_stays_text(void) {
  const char *cases[][2] = {
      {"plain", "plain"},
      {"", ""},
      {"a, \"b\"\nc", "\"a, \"\"b\"\"\nc\""},
      {"=1+1", "'=1+1"},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(GString) csv = g_string_new(NULL);
    csv_append_text(csv, cases[i][0]);
    g_assert_cmpstr(csv->str, ==, cases[i][1]);
  }
}

static void test_a_row_matches_its_header(void) {
  Loop first = {.measures.seconds = 0.5};
  Loop second = {.measures = {.n_cells = 1,
                              .n_space = 2,
                              .n_time = 3,
                              .n_meshes = 16,
                              .eta_round = 17,
                              .degree_max = 18,
                              .n_total = 5000000000,
                              .goal = 4,
                              .corrected = 5,
                              .error = NAN,
                              .eta_x = 6,
                              .eta_y = 7,
                              .eta_mixed = 8,
                              .eta_h = 9,
                              .eta_tau = 10,
                              .eta = 11,
                              .effectivity = NAN,
                              .aspect_max = 12,
                              .undershoot = 13,
                              .overshoot = 14,
                              .layer_width = 15,
                              .seconds = 0.25}};
  g_autoptr(GString) csv = g_string_new(NULL);
  csv_append_header(csv, 2);
  csv_append_loop(csv, (Loop *[]){&first, &second}, 1, (double[]){-1, NAN}, 2);
  g_assert_cmpstr(csv->str, ==,
                  "loop,n_cells,n_space,n_time,n_total,goal,error,eta_x,eta_y,eta_mixed,eta_h,"
                  "eta_tau,eta,effectivity,aspect_max,undershoot,overshoot,layer_width,seconds,"
                  "goal_corrected,probe1,probe2,n_meshes,eta_round,degree_max\n"
                  "2,1,2,3,5000000000,4,,6,7,8,9,10,11,,12,13,14,15,0.75,5,-1,,16,17,18\n");
}

static void assert_short_and_close(ColumnStyle style, double value, gsize width, double relative) {
  g_autofree char *text = columns_format(style, value);
  g_assert_cmpuint(strlen(text), <=, width);
  g_assert_cmpfloat_with_epsilon(g_ascii_strtod(text, NULL), value, relative * fabs(value));
}

static void test_short_forms_fit_their_columns(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(2);
  for (int i = 0; i < 5000; i++) {
    double size = pow(10, g_rand_double_range(random, -20, 20));
    assert_short_and_close(COLUMN_GOAL, -size, 10, 1e-3);
    assert_short_and_close(COLUMN_SMALL, -size, 9, 1e-2);
    assert_short_and_close(COLUMN_PLAIN, size, 7, 1e-1);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/csv/numbers", test_numbers_read_back_exactly);
  g_test_add_func("/csv/text", test_text_stays_text);
  g_test_add_func("/csv/row", test_a_row_matches_its_header);
  g_test_add_func("/columns/short-forms", test_short_forms_fit_their_columns);
  return g_test_run();
}
