// Known values at known pixels. Runs on OpenGL and again on OpenGL ES.
#include "offscreen.h"
#include "picture-fixture.h"
#include "relief.h"

#include <math.h>

// Of 255: the colour map's steps, and rounding.
#define SAME_COLOUR 4

static const Box unit_square = {{0, 0}, {1, 1}};
static const Box hemker_box = {{-3, -3}, {8, 3}};
static PictureRenderer *pictures;

// Away from the outline of the square.
static void assert_shows(const Shot *shot, ColourScale scale, double (*value)(Point), int step) {
  for (int y = 3; y < shot->options.height - 3; y += step)
    for (int x = 3; x < shot->options.width - 3; x++) {
      Rgb expected = colour_of_value(&scale, shot, value(shot_point(shot, x, y)));
      g_assert_cmpfloat(colour_difference(shot_pixel(shot, x, y), expected), <=, SAME_COLOUR);
    }
}

static double quartic(Point p) {
  return 16 * p.x * p.x * (1 - p.x) * (1 - p.x) * pow(p.y, 3);
}

static void test_polynomial(void) {
  g_autoptr(Loop) loop = fixture_solve_square("16*x^2*(1-x)^2*y^3", 4);
  g_auto(Shot) shot =
      fixture_shoot(pictures, loop, fixture_bare(VIEW_SOLUTION, unit_square, 200, 120));
  assert_shows(&shot, (ColourScale){.map = COLOUR_MAP_FIELD, .high = 1}, quartic, 1);

  PictureOptions locked = shot.options;
  locked.look = (Look){.locked = true, .range = {0.2, 0.6}, .dark = true, .type_size = 12};
  g_auto(Shot) narrow = fixture_shoot(pictures, loop, locked);
  assert_shows(&narrow, (ColourScale){.map = COLOUR_MAP_FIELD, .low = 0.2, .high = 0.6}, quartic,
               3);
}

static void test_tiles_join(void) {
  g_autoptr(Loop) loop = fixture_solve_square("16*x^2*(1-x)^2*y^3", 4);
  g_auto(Shot) wide =
      fixture_shoot(pictures, loop, fixture_bare(VIEW_SOLUTION, unit_square, 2301, 97));
  assert_shows(&wide, fixture_scale(loop, &wide), quartic, 7);
  g_auto(Shot) large =
      fixture_shoot(pictures, loop, fixture_bare(VIEW_SOLUTION, unit_square, 2070, 2050));
  assert_shows(&large, fixture_scale(loop, &large), quartic, 157);
}

static void test_dual_of_each_degree(void) {
  ProblemChange smooth = {"problem", "diffusion", "0.3"};
  for (int degree = 1; degree <= 4; degree++) {
    g_autoptr(Loop) loop = fixture_solve_refined("hemker", degree, 1, &smooth, 1);
    g_autoptr(Field) dual = loop_dual(loop, 0);
    g_assert_cmpint(dual->degree, ==, 2 * degree);
    g_auto(Shot) shot =
        fixture_shoot(pictures, loop, fixture_bare(VIEW_DUAL, hemker_box, 330, 180));
    ColourScale scale = fixture_scale(loop, &shot);
    for (int y = 3; y < 177; y += 3)
      for (int x = 6; x < 327; x += 3) {
        Point point = shot_point(&shot, x, y);
        if (hypot(point.x, point.y) < 1.2)
          continue;
        Rgb expected = colour_of_value(&scale, &shot, field_value_at(dual, point));
        g_assert_cmpfloat(colour_difference(shot_pixel(&shot, x, y), expected), <=, SAME_COLOUR);
      }
  }
}

static void test_dual_at_the_end_is_its_mean(void) {
  g_autoptr(Loop) loop = fixture_solve_refined("hemker-square", 1, 0, NULL, 0);
  const TimeGrid *times = loop->plan->times;
  double end = loop->plan->problem->equation->end_time, mean = 0;
  Point upstream = {2, 1.1};
  for (int slab = 0; slab < times->n_slabs; slab++) {
    g_autoptr(Field) dual = loop_dual(loop, end * times->nodes[slab + 1]);
    mean += time_grid_step(times, slab) * field_value_at(dual, upstream);
  }
  g_autoptr(Scene) last = scene_new(loop, VIEW_DUAL, end, NULL, NULL);
  g_autoptr(Field) at_end = scene_dual(last);
  g_assert_cmpfloat(mean, >, 0.01);
  g_assert_cmpfloat_with_epsilon(field_value_at(at_end, upstream), mean, 1e-12);
  g_autoptr(Scene) earlier = scene_new(loop, VIEW_DUAL, 0.8 * end, NULL, NULL);
  g_autoptr(Field) shown = scene_dual(earlier);
  g_autoptr(Field) instant = loop_dual(loop, 0.8 * end);
  g_assert_cmpfloat(field_value_at(shown, upstream), ==, field_value_at(instant, upstream));
}

static double tiny_overshoot(Point p) {
  return 1e-6 * (1 + p.x);
}

static double tiny_undershoot(Point p) {
  return -tiny_overshoot(p);
}

static void test_tiny_excess(void) {
  const char *solutions[] = {"1 + 1e-6*(1 + x)", "-1e-6*(1 + x)"};
  for (int under = 0; under < 2; under++) {
    g_autoptr(Loop) loop = fixture_solve_square(solutions[under], 1);
    g_auto(Shot) shot =
        fixture_shoot(pictures, loop, fixture_bare(VIEW_OVERSHOOT, unit_square, 60, 20));
    assert_shows(&shot, fixture_scale(loop, &shot), under ? tiny_undershoot : tiny_overshoot, 1);
    Rgb colour = shot_pixel(&shot, 4, 10);
    g_assert_cmpfloat(colour_difference(colour, colour_map_blank(false)), >, 25);
    g_assert_true((colour.green > colour.red) == under);
  }
}

static void test_no_excess_is_blank(void) {
  g_autoptr(Loop) loop = fixture_solve_square("x", 1);
  g_auto(Shot) shot =
      fixture_shoot(pictures, loop, fixture_bare(VIEW_OVERSHOOT, unit_square, 60, 20));
  for (int x = 3; x < 57; x++)
    g_assert_cmpfloat(colour_difference(shot_pixel(&shot, x, 10), colour_map_blank(false)), <=, 1);
}

static void test_error_is_exact_minus_computed(void) {
  g_autoptr(Loop) loop = fixture_solve_square("x^2", 1);
  g_autoptr(Field) solution = loop_solution(loop, 0);
  g_auto(Shot) shot = fixture_shoot(pictures, loop, fixture_bare(VIEW_ERROR, unit_square, 200, 40));
  ColourScale scale = fixture_scale(loop, &shot);
  for (int x = 10; x < 190; x += 4) {
    Point p = shot_point(&shot, x, 13);
    Rgb expected = colour_of_value(&scale, &shot, p.x * p.x - field_value_at(solution, p));
    g_assert_cmpfloat(colour_difference(shot_pixel(&shot, x, 13), expected), <=, SAME_COLOUR);
  }
}

static double falling_line(Point p) {
  return 1e20 * (p.x - 2);
}

static void test_logarithm_of_negative_values(void) {
  g_autoptr(Loop) loop = fixture_solve_square("1e20*(x - 2)", 1);
  PictureOptions options = fixture_bare(VIEW_SOLUTION, unit_square, 60, 20);
  options.look.logarithmic = true;
  g_auto(Shot) shot = fixture_shoot(pictures, loop, options);
  ColourScale scale = fixture_scale(loop, &shot);
  g_assert_cmpint(scale.map, ==, COLOUR_MAP_SIGNED);
  assert_shows(&shot, scale, falling_line, 1);
}

static double value_of_cell(const Loop *loop, View view, int cell) {
  if (view == VIEW_ASPECT)
    return mesh_cell_aspect_ratio(plan_final_mesh(loop->plan), cell);
  if (view == VIEW_PECLET)
    return loop_cell_facts(loop, cell, 0).peclet;
  if (view == VIEW_ETA_H)
    return loop->indicators->epochs->whole.cells[cell].eta[0] +
           loop->indicators->epochs->whole.cells[cell].eta[1] +
           loop->indicators->epochs->whole.cells[cell].eta[HIGH_IN_BOTH];
  return loop->indicators->epochs->whole.cells[cell].eta[view == VIEW_ETA_Y];
}

static void test_cell_values(void) {
  static const View views[] = {VIEW_ETA_X, VIEW_ETA_Y, VIEW_ETA_H, VIEW_ASPECT, VIEW_PECLET};
  g_autoptr(Loop) loop = fixture_solve_refined("hemker", 1, 1, NULL, 0);
  for (gsize i = 0; i < G_N_ELEMENTS(views); i++) {
    g_auto(Shot) shot = fixture_shoot(pictures, loop, fixture_bare(views[i], hemker_box, 440, 240));
    ColourScale scale = fixture_scale(loop, &shot);
    for (int cell = 0; cell < plan_final_mesh(loop->plan)->n_cells; cell++) {
      Rgb drawn =
          shot_colour_at(&shot, mesh_cell_map(plan_final_mesh(loop->plan), cell, 0.5, 0.5).at);
      Rgb expected = colour_of_value(&scale, &shot, value_of_cell(loop, views[i], cell));
      g_assert_cmpfloat(colour_difference(drawn, expected), <=, SAME_COLOUR);
    }
  }
}

static void test_anisotropy_names_the_direction(void) {
  g_autoptr(Loop) loop = fixture_solve_refined("hemker", 1, 1, NULL, 0);
  g_auto(Shot) shot =
      fixture_shoot(pictures, loop, fixture_bare(VIEW_ANISOTROPY, hemker_box, 440, 240));
  int seen[2] = {0};
  for (int cell = 0; cell < plan_final_mesh(loop->plan)->n_cells; cell++) {
    Rgb drawn =
        shot_colour_at(&shot, mesh_cell_map(plan_final_mesh(loop->plan), cell, 0.5, 0.5).at);
    int direction = fabs(loop->indicators->epochs->whole.cells[cell].eta[1]) >
                    fabs(loop->indicators->epochs->whole.cells[cell].eta[0]);
    if (colour_difference(drawn, colour_map_blank(false)) > 10) {
      g_assert_cmpint(drawn.red > drawn.blue, ==, direction);
      seen[direction]++;
    }
  }
  g_assert_cmpint(MIN(seen[0], seen[1]), >, 5);
}

static void test_cuts_cross_marked_cells(void) {
  g_autoptr(Loop) loop = fixture_solve_refined("hemker", 1, 0, NULL, 0);
  g_autoptr(Marks) marks = marks_new(loop);
  const Mesh *mesh = plan_final_mesh(loop->plan);
  PictureOptions options = fixture_bare(VIEW_MARKS, hemker_box, 880, 480);
  options.look.type_size = 3 * LOOK_TYPE_SIZE;
  g_auto(Shot) shot = fixture_shoot(pictures, loop, options);
  g_assert_cmpint(marks->counts.n_split[0] + marks->counts.n_split[1], >, 0);
  for (int cell = 0; cell < mesh->n_cells; cell++)
    for (int d = 0; d < 2; d++) {
      Rgb drawn =
          shot_colour_at(&shot, mesh_cell_map(mesh, cell, d ? 0.25 : 0.5, d ? 0.5 : 0.25).at);
      bool cut = marks->meshes->patches[cell / 4] & MARK_SPLIT_X << d;
      g_assert_cmpint(colour_difference(drawn, colour_map_cut(d, false)) < 40, ==, cut);
    }
}

static void test_contours_lie_at_their_levels(void) {
  g_autoptr(Loop) loop = fixture_solve_square("x", 1);
  PictureOptions options = fixture_bare(VIEW_SOLUTION, unit_square, 410, 20);
  g_auto(Shot) plain = fixture_shoot(pictures, loop, options);
  options.look.contours = true;
  g_auto(Shot) lined = fixture_shoot(pictures, loop, options);
  ColourScale scale = fixture_scale(loop, &lined);
  double step = colour_scale_contour_step(&scale);
  for (int x = 3; x < 407; x++) {
    double away = fabs(remainder(shot_point(&lined, x, 10).x - step / 2, step)) * 410;
    double change = colour_difference(shot_pixel(&plain, x, 10), shot_pixel(&lined, x, 10));
    if (away < 0.3 || away > 1.5)
      g_assert_cmpint(change > 40, ==, away < 0.3);
  }
}

// The plane u = x: from any side its far edge is where the projection says.
static void test_height_view(void) {
  g_autoptr(Loop) loop = fixture_solve_square("x", 2);
  g_autoptr(Scene) scene = scene_new(loop, VIEW_SOLUTION, 0, &(Look){.relief = true}, NULL);
  for (int side = 0; side < 4; side++) {
    PictureOptions options = fixture_bare(VIEW_SOLUTION, unit_square, 200, 200);
    options.look.relief = true;
    options.camera.turn = side * G_PI_2;
    options.camera.tilt = 0.4;
    g_auto(Shot) shot = fixture_shoot(pictures, loop, options);
    Viewport viewport = fixture_figure(scene, &options).viewport;
    ReliefView view = relief_view(&viewport, unit_square);
    for (int i = 0; i < 4; i++) {
      double x = (double[]){-0.1, 0.1, 0.9, 1.1}[i];
      Point at = relief_project(&view, viewport_to_pixel(&viewport, (Point){x, 0.5}), x);
      Rgb drawn = shot_pixel(&shot, (int)at.x, (int)at.y);
      g_assert_cmpint(colour_difference(drawn, palette_get(false)->background) == 0, ==,
                      i % 3 == 0);
      if (i % 3)
        g_assert_cmpint(drawn.green > drawn.blue, ==, x > 0.5);
    }
  }
}

// The wiggle is as high in a cell that is thinner than a pixel as in a wide one.
static void test_height_view_keeps_thin_wiggles(void) {
  g_autoptr(Loop) loop = fixture_solve_square("x*(1 - x)*(1 + 3*x)", 3);
  g_autoptr(Scene) scene = scene_new(loop, VIEW_SOLUTION, 0, &(Look){.relief = true}, NULL);
  Camera squeezed = {.region = unit_square, .stretch = 1000};
  Viewport viewport = camera_apply(&squeezed, unit_square, (Rect){0, 0, 500, 500});
  g_autoptr(GArray) pieces = g_array_new(FALSE, FALSE, sizeof(Piece));
  g_autoptr(GArray) vertices = g_array_new(FALSE, FALSE, sizeof(ReliefVertex));
  relief_build(scene, &viewport, 1, pieces, vertices);
  double highest = 0;
  for (guint i = 0; i < vertices->len; i++)
    highest = fmax(highest, g_array_index(vertices, ReliefVertex, i).height);
  double top = (2 + sqrt(13)) / 9;
  g_assert_cmpfloat_with_epsilon(highest, top * (1 - top) * (1 + 3 * top), 0.003);
}

static int n_drawing; // atomic

static bool count_drawing(void *most, G_GNUC_UNUSED GError **error) {
  int n = g_atomic_int_add(&n_drawing, 1) + 1;
  *(int *)most = MAX(*(int *)most, n);
  g_usleep(1000);
  g_atomic_int_add(&n_drawing, -1);
  return true;
}

static void *draw_often(void *most) {
  g_autoptr(Offscreen) offscreen = offscreen_new(NULL);
  for (int k = 0; k < 50; k++)
    g_assert_true(offscreen_run(offscreen, count_drawing, most, NULL));
  return NULL;
}

static void test_contexts_take_turns(void) {
  int most[2] = {0, 0};
  GThread *other = g_thread_new("other", draw_often, &most[1]);
  draw_often(&most[0]);
  g_thread_join(other);
  g_assert_cmpint(MAX(most[0], most[1]), ==, 1);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_autoptr(GError) error = NULL;
  pictures = picture_renderer_new(&error);
  g_assert_no_error(error);
  g_test_add_func("/picture/contexts-take-turns", test_contexts_take_turns);
  g_test_add_func("/values/polynomial", test_polynomial);
  g_test_add_func("/values/tiles-join", test_tiles_join);
  g_test_add_func("/values/dual-of-each-degree", test_dual_of_each_degree);
  g_test_add_func("/values/mean-dual", test_dual_at_the_end_is_its_mean);
  g_test_add_func("/values/tiny-excess", test_tiny_excess);
  g_test_add_func("/values/no-excess-is-blank", test_no_excess_is_blank);
  g_test_add_func("/values/error", test_error_is_exact_minus_computed);
  g_test_add_func("/values/logarithm-of-negative-values", test_logarithm_of_negative_values);
  g_test_add_func("/values/cells", test_cell_values);
  g_test_add_func("/values/anisotropy", test_anisotropy_names_the_direction);
  g_test_add_func("/values/cuts", test_cuts_cross_marked_cells);
  g_test_add_func("/values/contours", test_contours_lie_at_their_levels);
  g_test_add_func("/values/height-view", test_height_view);
  g_test_add_func("/values/thin-wiggles", test_height_view_keeps_thin_wiggles);
  int status = g_test_run();
  picture_renderer_free(pictures);
  return status;
}
