// Cameras, colour maps and colour scales.
#include "camera.h"
#include "colour-scale.h"
#include "errors.h"
#include "views.h"

#include <math.h>

static const Box domain = {{-3, -3}, {8, 3}};
static const Rect frame = {40, 10, 700, 500};

static void test_zoom_keeps_the_point_under_the_pointer(void) {
  Camera camera = {0};
  Point pixel = {300, 200};
  Viewport viewport = camera_apply(&camera, domain, frame);
  Point fixed = viewport_to_point(&viewport, pixel);
  for (int step = 0; step < 200; step++) {
    camera_zoom(&camera, &viewport, domain, pixel, (Point){step % 7 ? 1.3 : 1, 1.3});
    viewport = camera_apply(&camera, domain, frame);
    Point now = viewport_to_pixel(&viewport, fixed);
    g_assert_cmpfloat(hypot(now.x - pixel.x, now.y - pixel.y), <, 0.05);
  }
  double zoom = viewport.scale.y / camera_apply(&(Camera){0}, domain, frame).scale.y;
  g_assert_cmpfloat_with_epsilon(zoom / CAMERA_MAX_ZOOM, 1, 1e-4);
}

static void test_the_domain_cannot_be_lost(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  Camera camera = {0};
  for (int step = 0; step < 5000; step++) {
    Viewport viewport = camera_apply(&camera, domain, frame);
    g_assert_cmpfloat(fabs(viewport.centre.x - 2.5), <=, 5.5 + 1e-9);
    g_assert_cmpfloat(fabs(viewport.centre.y), <=, 3 + 1e-9);
    g_assert_cmpfloat(fabs(log(viewport.scale.y / viewport.scale.x)), <,
                      log(CAMERA_MAX_STRETCH) + 0.01);
    Point pixel = {g_rand_double_range(random, -900, 900), g_rand_double_range(random, -900, 900)};
    double factor = exp(g_rand_double_range(random, -5, 5));
    if (step % 3)
      camera_zoom(&camera, &viewport, domain, pixel, (Point){step % 3 == 1 ? factor : 1, factor});
    else
      camera_pan(&camera, &viewport, domain, pixel);
  }
}

static void test_only_slivers_are_stretched(void) {
  Viewport plain = camera_apply(&(Camera){.region = {{0, 0}, {3, 1}}}, domain, frame);
  g_assert_cmpfloat(plain.scale.x, ==, plain.scale.y);
  Viewport layer = camera_apply(&(Camera){.region = {{0, 1}, {3, 1.001}}}, domain, frame);
  Box shown = viewport_box(&layer, frame);
  g_assert_cmpfloat_with_epsilon(shown.high.x, 3, 1e-9);
  g_assert_cmpfloat_with_epsilon(shown.high.y, 1.001, 1e-9);
}

static double decode(double channel) {
  return channel <= 0.04045 ? channel / 12.92 : pow((channel + 0.055) / 1.055, 2.4);
}

// CIE L*, which is not the measure that the maps were made in.
static double lightness(Rgb colour) {
  return 116 * cbrt(0.2126 * decode(colour.red) + 0.7152 * decode(colour.green) +
                    0.0722 * decode(colour.blue)) -
         16;
}

static void test_lightness_changes_evenly(void) {
  for (ColourMap map = COLOUR_MAP_FIELD; map <= COLOUR_MAP_DIRECTION; map++)
    for (int variant = 0; variant < 4; variant++) {
      bool dark = variant / 2;
      double to = variant % 2, from = colour_map_diverges(map) ? 0.5 : 1 - to;
      double whole =
          lightness(colour_map_at(map, dark, to)) - lightness(colour_map_at(map, dark, from));
      g_assert_cmpfloat(fabs(whole), >, 40);
      for (int i = 0; i < 10; i++) {
        double step = lightness(colour_map_at(map, dark, from + (to - from) * (i + 1) / 10)) -
                      lightness(colour_map_at(map, dark, from + (to - from) * i / 10));
        g_assert_cmpfloat_with_epsilon(10 * step / whole, 1, 0.25);
      }
    }
}

static void test_signed_scales(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(2);
  for (int trial = 0; trial < 2000; trial++) {
    double reach = exp10(g_rand_double_range(random, -30, 30));
    double other = reach * exp10(g_rand_double_range(random, -9, 0));
    ColourScale scale = {COLOUR_MAP_SIGNED, trial % 2 ? -reach : -other, trial % 2 ? other : reach,
                         trial % 3 ? reach * exp10(-g_rand_int_range(random, 4, 8)) : 0, 0};
    Rgb zero = colour_scale_colour(&scale, false, colour_scale_position(&scale, 0));
    g_assert_cmpfloat_with_epsilon(zero.red, colour_map_blank(false).red, 1e-6);

    int most = g_rand_int_range(random, 4, 16);
    Ticks ticks = colour_scale_ticks(&scale, most);
    g_assert_cmpint(ticks.n, >=, scale.threshold > 0 ? 2 : 1);
    double previous = -1;
    for (int i = 0; i < ticks.n; i++) {
      double position = colour_scale_position(&scale, ticks.values[i]);
      g_assert_cmpfloat(fabs(position - 0.5), <=, 0.5 + 1e-8);
      g_assert_cmpfloat(position - previous, >, 0.6 / most);
      previous = position;
    }
  }
}

static void test_views_by_name(void) {
  g_autoptr(GError) error = NULL;
  View found;
  for (View view = 0; view < N_VIEWS; view++) {
    g_assert_true(view_find(view_info(view)->name, &found, NULL));
    g_assert_cmpint(found, ==, view);
  }
  g_assert_false(view_find("eta", &found, &error));
  g_assert_error(error, ANI_ERROR, ANI_ERROR_INPUT);
  g_assert_nonnull(g_strrstr(error->message, "eta-x, eta-y"));
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/camera/zoom-keeps-point", test_zoom_keeps_the_point_under_the_pointer);
  g_test_add_func("/camera/domain-cannot-be-lost", test_the_domain_cannot_be_lost);
  g_test_add_func("/camera/only-slivers-are-stretched", test_only_slivers_are_stretched);
  g_test_add_func("/colours/lightness-changes-evenly", test_lightness_changes_evenly);
  g_test_add_func("/colours/signed-scales", test_signed_scales);
  g_test_add_func("/views/by-name", test_views_by_name);
  return g_test_run();
}
