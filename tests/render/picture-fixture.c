#include "picture-fixture.h"

#include "solver.h"

#include <math.h>
#include <string.h>

static Loop *solve(const Problem *problem, int degree, int rounds) {
  g_autoptr(GError) error = NULL;
  g_autoptr(GRand) random = g_rand_new_with_seed(7);
  Settings settings = settings_default();
  settings.degree = degree;
  settings.degrees = DEGREES_FIXED;
  settings.marking = MARKING_CELLS;
  settings.theta_h = 0.3;
  settings.theta_bounds = settings.theta_coarsen = 0;
  g_autoptr(Plan) first = plan_new_first(problem, &settings);
  g_autoptr(Mesh) mesh = mesh_ref(plan_final_mesh(first));
  for (int round = 0; round < rounds; round++) {
    g_autoptr(Mesh) coarser = mesh;
    g_autofree guint8 *marks = g_new0(guint8, coarser->n_patches);
    for (int patch = 0; patch < coarser->n_patches; patch++)
      marks[patch] = g_rand_boolean(random) ? 0 : g_rand_int_range(random, 1, MARK_SPLIT + 1);
    mesh_settle_marks(coarser, marks);
    mesh = mesh_refine(coarser, marks);
  }
  g_autoptr(Plan) plan = plan_new(problem, &settings, mesh, first->times);
  g_autoptr(Solver) solver = solver_new(1);
  Loop *loop = solver_solve(solver, plan, &(SolveOptions){.dual_bytes = 1 << 24}, &error);
  g_assert_no_error(error);
  return loop;
}

Loop *fixture_solve_square(const char *exact, int degree) {
  g_autoptr(GError) error = NULL;
  char *text = g_strdup_printf("[problem]\ntitle = A <b>square</b> & more\ndiffusion = 1\n"
                               "convection-x = 1\nbounds = 0; 1\nexact = %s\n"
                               "[mesh]\nx = 0; 1\ny = 0; 1\nrefine = 0\n"
                               "[boundary all]\ndirichlet = exact\n[goal]\nkind = integral\n",
                               exact);
  g_autoptr(GBytes) bytes = g_bytes_new_take(text, strlen(text));
  g_autoptr(Problem) problem = problem_parse("square", bytes, NULL, &error);
  g_assert_no_error(error);
  return solve(problem, degree, 0);
}

Loop *fixture_solve_refined(const char *name, int degree, int rounds, const ProblemChange *changes,
                            int n_changes) {
  g_autoptr(GError) error = NULL;
  g_autoptr(Problem) original = problem_open(name, &error);
  g_assert_no_error(error);
  g_autoptr(Problem) problem = problem_change(original, changes, n_changes, NULL, &error);
  g_assert_no_error(error);
  return solve(problem, degree, rounds);
}

void shot_clear(Shot *shot) {
  g_clear_pointer(&shot->surface, cairo_surface_destroy);
}

PictureOptions fixture_bare(View view, Box region, int width, int height) {
  double stretch = height / (region.high.y - region.low.y) * (region.high.x - region.low.x) / width;
  return (PictureOptions){.view = view,
                          .time = NAN,
                          .width = width,
                          .height = height,
                          .camera = {.region = region, .stretch = stretch},
                          .look = {.type_size = LOOK_TYPE_SIZE},
                          .bare = true};
}

Figure fixture_figure(const Scene *scene, const PictureOptions *options) {
  Figure figure = figure_still(scene, &options->look, NULL);
  PicturePane pane = {.loop = scene->loop, .view = scene->view};
  return picture_lay_out(&figure, &pane, 1, options).figures[0];
}

Shot fixture_shoot(PictureRenderer *pictures, const Loop *loop, PictureOptions options) {
  g_autoptr(GError) error = NULL;
  Shot shot = {picture_renderer_draw(pictures, loop, &options, &error), options};
  g_assert_no_error(error);
  g_assert_cmpint(cairo_image_surface_get_width(shot.surface), ==, options.width);
  g_assert_cmpint(cairo_image_surface_get_height(shot.surface), ==, options.height);
  return shot;
}

Point shot_point(const Shot *shot, int x, int y) {
  Box box = shot->options.camera.region;
  return (Point){box.low.x + (box.high.x - box.low.x) * (x + 0.5) / shot->options.width,
                 box.high.y - (box.high.y - box.low.y) * (y + 0.5) / shot->options.height};
}

Rgb shot_pixel(const Shot *shot, int x, int y) {
  g_assert_true(x >= 0 && x < shot->options.width && y >= 0 && y < shot->options.height);
  const guint8 *row = cairo_image_surface_get_data(shot->surface) +
                      (gsize)y * cairo_image_surface_get_stride(shot->surface);
  guint32 pixel = ((const guint32 *)row)[x];
  return (Rgb){(pixel >> 16 & 255) / 255.0, (pixel >> 8 & 255) / 255.0, (pixel & 255) / 255.0};
}

Rgb shot_colour_at(const Shot *shot, Point point) {
  Box box = shot->options.camera.region;
  return shot_pixel(
      shot, (int)((point.x - box.low.x) / (box.high.x - box.low.x) * shot->options.width),
      (int)((box.high.y - point.y) / (box.high.y - box.low.y) * shot->options.height));
}

double colour_difference(Rgb a, Rgb b) {
  return 255 * fmax(fabs(a.red - b.red), fmax(fabs(a.green - b.green), fabs(a.blue - b.blue)));
}

Rgb colour_of_value(const ColourScale *scale, const Shot *shot, double value) {
  return colour_scale_colour(scale, shot->options.look.dark, colour_scale_position(scale, value));
}

ColourScale fixture_scale(const Loop *loop, const Shot *shot) {
  g_autoptr(Scene) scene = scene_new(loop, shot->options.view, 0, NULL, NULL);
  return scene_scale(scene, &shot->options.look);
}
