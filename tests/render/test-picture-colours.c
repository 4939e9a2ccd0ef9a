// What colours mean, and whether colour-blind readers can tell the meanings apart.
#include "picture-fixture.h"
#include "plot-series.h"
#include "run-plots.h"
#include "slab-strip.h"

#include <math.h>

typedef struct {
  double rows[3][3];
} Matrix;

// In linear RGB: normal vision, then protanopia, deuteranopia and tritanopia after Machado,
// Oliveira and Fernandes (2009).
static const Matrix visions[] = {
    {{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}},
    {{{0.152286, 1.052583, -0.204868},
      {0.114503, 0.786281, 0.099216},
      {-0.003882, -0.048116, 1.051998}}},
    {{{0.367322, 0.860646, -0.227968},
      {0.280085, 0.672501, 0.047413},
      {-0.011820, 0.042940, 0.968881}}},
    {{{1.255528, -0.076749, -0.178779},
      {-0.078411, 0.930809, 0.147602},
      {0.004733, 0.691367, 0.303900}}},
};

static void transform(const Matrix *matrix, const double from[3], double to[3]) {
  for (int i = 0; i < 3; i++) {
    const double *row = matrix->rows[i];
    to[i] = CLAMP(row[0] * from[0] + row[1] * from[1] + row[2] * from[2], 0, 1);
  }
}

static void see_in_lab(Rgb colour, const Matrix *vision, double lab[3]) {
  // To XYZ, over that of white.
  static const Matrix to_xyz = {
      {{0.4339, 0.3762, 0.1899}, {0.2126, 0.7152, 0.0722}, {0.0177, 0.1095, 0.8728}}};
  double linear[] = {colour.red, colour.green, colour.blue}, seen[3], f[3];
  for (int i = 0; i < 3; i++)
    linear[i] = linear[i] <= 0.04045 ? linear[i] / 12.92 : pow((linear[i] + 0.055) / 1.055, 2.4);
  transform(vision, linear, seen);
  transform(&to_xyz, seen, f);
  for (int i = 0; i < 3; i++)
    f[i] = f[i] > 0.008856 ? cbrt(f[i]) : 7.787 * f[i] + 16.0 / 116;
  lab[0] = 116 * f[1] - 16;
  lab[1] = 500 * (f[0] - f[1]);
  lab[2] = 200 * (f[1] - f[2]);
}

// CIE 1976 ΔE. About 2 can just be seen.
static double difference(Rgb a, Rgb b, const Matrix *vision) {
  double first[3], second[3];
  see_in_lab(a, vision, first);
  see_in_lab(b, vision, second);
  return hypot(first[0] - second[0], hypot(first[1] - second[1], first[2] - second[2]));
}

static void assert_apart_for_all(const Rgb *colours, int n, double least) {
  for (gsize k = 0; k < G_N_ELEMENTS(visions); k++)
    for (int i = 0; i < n; i++)
      for (int j = 0; j < i; j++)
        g_assert_cmpfloat(difference(colours[i], colours[j], &visions[k]), >, least);
}

static void test_dichromats_tell_the_meanings_apart(void) {
  for (int dark = 0; dark < 2; dark++) {
    const Palette *palette = palette_get(dark);
    const Rgb *directions = palette->directions;
    assert_apart_for_all(
        (Rgb[]){directions[0], directions[1], directions[2], palette->background, palette->ink}, 5,
        25);
    assert_apart_for_all(palette->series, 3, 25);
    Rgb signs[] = {colour_map_at(COLOUR_MAP_SIGNED, dark, 0.2), colour_map_blank(dark),
                   colour_map_at(COLOUR_MAP_SIGNED, dark, 0.8)};
    assert_apart_for_all(signs, 3, 25);
  }
}

static void test_nothing_else_has_the_colour_of_a_direction(void) {
  for (int k = 0; k < 2 * PALETTE_N_DIRECTIONS; k++) {
    bool dark = k % 2;
    const Palette *palette = palette_get(dark);
    Rgb direction = palette->directions[k / 2];
    g_assert_cmpfloat(difference(direction, palette->accent, visions), >, 30);
    for (int i = 0; i < PALETTE_N_SERIES; i++)
      g_assert_cmpfloat(difference(direction, palette->series[i], visions), >, 30);
    for (ColourMap map = COLOUR_MAP_HEAT; map <= COLOUR_MAP_SIGNED; map++)
      for (int i = 0; i <= 40; i++)
        g_assert_cmpfloat(difference(direction, colour_map_at(map, dark, i / 40.0), visions), >,
                          20);
  }
}

static void test_plot_and_picture_agree(void) {
  const ProblemChange transient = {"problem", "end-time", "1"};
  g_autoptr(Loop) loop = fixture_solve_refined("skew-advection", 1, 0, &transient, 1);
  g_autoptr(Plot) plot = run_plot_convergence(&loop, 1, 0);
  const char *const labels[] = {"η<sub>x</sub>", "η<sub>y</sub>", "η<sub>τ</sub>"};
  g_assert_cmpuint(plot->series->len, >=, 5);
  for (int k = 0; k < 2 * PALETTE_N_DIRECTIONS; k++) {
    int d = k / 2;
    bool dark = k % 2;
    Rgb colour = palette_get(dark)->directions[d];
    for (guint i = 0; i < plot->series->len; i++) {
      const PlotSeries *series = plot->series->pdata[i];
      g_assert_cmpint(colour_difference(plot_colour(series->colour, dark), colour) == 0, ==,
                      g_str_equal(series->label, labels[d]));
    }
    if (d != PALETTE_TIME)
      g_assert_cmpfloat(colour_difference(colour_map_at(COLOUR_MAP_DIRECTION, dark, d), colour), <,
                        0.5);
  }
}

static void test_decades_of_indicators(void) {
  g_autoptr(Loop) loop = fixture_solve_refined("hemker", 1, 1, NULL, 0);
  const double wishes[] = {0, 1, 7, 12}, decades[] = {3, 1, 7, 12};
  double last_opacity = 0;
  for (gsize i = 0; i < G_N_ELEMENTS(wishes); i++) {
    Look look = {.decades = wishes[i]};
    g_autoptr(Scene) scene = scene_new(loop, VIEW_ETA_X, 0, &look, NULL);
    ColourScale scale = scene_scale(scene, &look);
    g_assert_cmpfloat_with_epsilon(log10(scale.high / scale.threshold), decades[i], 1e-9);

    g_autoptr(Scene) ratios = scene_new(loop, VIEW_ANISOTROPY, 0, &look, NULL);
    double opacity = 0;
    for (int cell = 0; cell < scene_mesh(ratios)->n_cells; cell++)
      opacity += scene_record(ratios, cell)[RECORD_OPACITY];
    g_assert_cmpint(opacity > last_opacity, ==, i == 0 || decades[i] > decades[i - 1]);
    last_opacity = opacity;
  }
}

static void test_time_bar_weighs_time_against_all(void) {
  g_assert_cmpfloat(slab_strip_strength(&(LoopMeasures){.eta_h = 1e-2, .eta_tau = 1e-10}), <, 0.01);
  g_assert_cmpfloat(slab_strip_strength(&(LoopMeasures){.eta_h = 1e-10, .eta_tau = -1e-10}), >,
                    0.7);
  g_assert_cmpfloat(slab_strip_strength(&(LoopMeasures){0}), ==, 0);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/colours/dichromats", test_dichromats_tell_the_meanings_apart);
  g_test_add_func("/colours/directions-are-reserved",
                  test_nothing_else_has_the_colour_of_a_direction);
  g_test_add_func("/colours/plot-and-picture-agree", test_plot_and_picture_agree);
  g_test_add_func("/colours/decades", test_decades_of_indicators);
  g_test_add_func("/colours/time-bar", test_time_bar_weighs_time_against_all);
  return g_test_run();
}
