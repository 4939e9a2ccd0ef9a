// Numbers and ticks.
#include "typeset.h"

#include <math.h>

#define SEED 20240611

static void assert_text(char *text, const char *expected) {
  g_assert_cmpstr(text, ==, expected);
  g_free(text);
}

static void test_numbers(void) {
  assert_text(typeset_number(3.5e-5, 2), "3.5×10⁻⁵");
  assert_text(typeset_number(-0.015, 3), "−0.0150");
  assert_text(typeset_number(2e8, 2), "2.0×10⁸");
  assert_text(typeset_number(14.484541, 7), "14.48454");
  assert_text(typeset_number(9.996e-5, 3), "1.00×10⁻⁴");
  assert_text(typeset_number(0.99996, 3), "1.00");
  assert_text(typeset_number(1e-123, 1), "1×10⁻¹²³");
  assert_text(typeset_number(-0.0, 3), "0");
  assert_text(typeset_number(NAN, 3), "–");
  assert_text(typeset_number(-INFINITY, 3), "−∞");
  assert_text(typeset_scientific(-0.015, 3), "−1.50×10⁻²");
  assert_text(typeset_scientific(1.39, 3), "1.39");
  assert_text(typeset_brief(1e-4, 3), "10⁻⁴");
  assert_text(typeset_brief(0.5, 6), "0.5");
  assert_text(typeset_brief(100, 6), "100");
  assert_text(typeset_brief(1200, 2), "1200");
  assert_text(typeset_resolved(1.00025, 5e-5), "1.00025");
  assert_text(typeset_resolved(1e-17, 0.1), "0");
}

static void test_counts(void) {
  assert_text(typeset_count(0), "0");
  assert_text(typeset_count(576), "576");
  assert_text(typeset_count(5182), "5,182");
  assert_text(typeset_count(-200000000), "−200,000,000");
  assert_text(typeset_count(G_MININT64), "−9,223,372,036,854,775,808");
}

static void test_plain_text(void) {
  assert_text(typeset_plain("η<sub>x</sub> of <i>a</i> &amp; b"), "η_x of a & b");
}

static double read_back(const char *text) {
  static const char *const spellings[][2] = {
      {"×10", "e"}, {"−", "-"}, {"⁻", "-"}, {"⁰", "0"}, {"¹", "1"}, {"²", "2"}, {"³", "3"},
      {"⁴", "4"},   {"⁵", "5"}, {"⁶", "6"}, {"⁷", "7"}, {"⁸", "8"}, {"⁹", "9"}};
  g_autoptr(GString) ascii = g_string_new(text);
  for (gsize i = 0; i < G_N_ELEMENTS(spellings); i++)
    g_string_replace(ascii, spellings[i][0], spellings[i][1], 0);
  return g_ascii_strtod(ascii->str, NULL);
}

static void test_numbers_keep_their_digits(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(SEED);
  for (int i = 0; i < 5000; i++) {
    double value = (i % 2 ? -1 : 1) * exp10(g_rand_double_range(random, -20, 20));
    int digits = g_rand_int_range(random, 1, 12);
    g_autofree char *text = typeset_number(value, digits);
    g_assert_cmpfloat(fabs(read_back(text) / value - 1), <=, 0.5001 * exp10(1 - digits));
  }
}

static void check_ticks(const Ticks *ticks, double low, double high, int max_ticks) {
  g_assert_cmpint(ticks->n, <=, max_ticks);
  g_assert_cmpint(ticks->n, >=, max_ticks >= 5 ? 2 : 0);
  g_autofree char *previous = NULL;
  for (int i = 0; i < ticks->n; i++) {
    double slack = ticks->step > 0 ? 1e-3 * ticks->step : 1e-8 * ticks->values[i];
    g_assert_cmpfloat(ticks->values[i], >=, low - slack);
    g_assert_cmpfloat(ticks->values[i], <=, high + slack);
    g_assert_true(i == 0 || ticks->values[i] > ticks->values[i - 1]);
    char *label = typeset_tick(ticks, i);
    g_assert_cmpstr(label, !=, previous);
    g_free(previous);
    previous = label;
  }
}

static void test_linear_ticks(void) {
  Ticks ticks = ticks_linear(-0.03, 1, 7);
  g_assert_cmpint(ticks.n, ==, 6);
  assert_text(typeset_tick(&ticks, 0), "0");
  assert_text(typeset_tick(&ticks, 3), "0.6");
  assert_text(typeset_tick(&ticks, 5), "1");

  g_autoptr(GRand) random = g_rand_new_with_seed(SEED);
  for (int i = 0; i < 3000; i++) {
    double scale = exp10(g_rand_double_range(random, -8, 8));
    double low = scale * g_rand_double_range(random, -1, 1);
    double high = low + scale * exp10(g_rand_double_range(random, -10, 1));
    int max_ticks = g_rand_int_range(random, 2, 13);
    ticks = ticks_linear(low, high, max_ticks);
    check_ticks(&ticks, low, high, max_ticks);
  }
}

static void test_log_ticks(void) {
  Ticks ticks = ticks_log(3e-6, 1.5, 8);
  g_assert_cmpint(ticks.n, ==, 6);
  assert_text(typeset_tick(&ticks, 0), "10⁻⁵");
  assert_text(typeset_tick(&ticks, 4), "10⁻¹");
  assert_text(typeset_tick(&ticks, 5), "1");
  ticks = ticks_log(0.4, 2.5, 8);
  g_assert_cmpint(ticks.n, ==, 3);
  assert_text(typeset_tick(&ticks, 0), "0.5");
  ticks = ticks_log(4e4, 3e5, 8);
  assert_text(typeset_tick(&ticks, 0), "5×10⁴");

  g_autoptr(GRand) random = g_rand_new_with_seed(SEED);
  for (int i = 0; i < 3000; i++) {
    double low = exp10(g_rand_double_range(random, -30, 30));
    double high = low * exp10(exp10(g_rand_double_range(random, -3, 2)));
    int max_ticks = g_rand_int_range(random, 2, 13);
    ticks = ticks_log(low, high, max_ticks);
    check_ticks(&ticks, low, high, max_ticks);
  }
}

static void test_ranges_without_ticks(void) {
  const double ranges[][2] = {{1, 1}, {2, 1}, {NAN, 1}, {1, INFINITY}, {-1e308, 1e308}};
  for (gsize i = 0; i < G_N_ELEMENTS(ranges); i++) {
    g_assert_cmpint(ticks_linear(ranges[i][0], ranges[i][1], 5).n, ==, 0);
    g_assert_cmpint(ticks_log(ranges[i][0], ranges[i][1], 5).n, ==, 0);
  }
  g_assert_cmpint(ticks_log(0, 1, 5).n, ==, 0);
}

// Of a block that is drawn as GTK draws a label.
static int find_greatest_alpha(const char *markup_before) {
  enum {
    SIDE = 64
  };
  guint8 pixels[SIDE * SIDE] = {0};
  cairo_surface_t *surface =
      cairo_image_surface_create_for_data(pixels, CAIRO_FORMAT_A8, SIDE, SIDE, SIDE);
  cairo_t *cr = cairo_create(surface);
  g_autoptr(PangoLayout) label = typeset_layout(cr, "<b>H</b>", 40);
  const PangoGlyphItem *run = pango_layout_get_line_readonly(label, 0)->runs->data;
  typeset_draw(cr, markup_before, 10, 2 * SIDE, 0, 0, 0);
  cairo_move_to(cr, 0, 50);
  pango_cairo_show_glyph_string(cr, run->item->analysis.font, run->glyphs);
  cairo_destroy(cr);
  cairo_surface_destroy(surface);
  int greatest = 0;
  for (int i = 0; i < SIDE * SIDE; i++)
    greatest = MAX(greatest, pixels[i]);
  return greatest;
}

static void test_faint_text_leaves_no_trace(void) {
  g_assert_cmpint(find_greatest_alpha("<span alpha='50%'>faint</span>"), ==, 255);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/typeset/numbers", test_numbers);
  g_test_add_func("/typeset/counts", test_counts);
  g_test_add_func("/typeset/plain-text", test_plain_text);
  g_test_add_func("/typeset/numbers-keep-their-digits", test_numbers_keep_their_digits);
  g_test_add_func("/typeset/faint-text-leaves-no-trace", test_faint_text_leaves_no_trace);
  g_test_add_func("/ticks/linear", test_linear_ticks);
  g_test_add_func("/ticks/log", test_log_ticks);
  g_test_add_func("/ticks/ranges-without-ticks", test_ranges_without_ticks);
  return g_test_run();
}
