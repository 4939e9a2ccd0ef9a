// Where edges are drawn, at any zoom; and the page around the field.
#include "errors.h"
#include "offscreen.h"
#include "picture-fixture.h"
#include "renderer.h"

#include <epoxy/gl.h>
#include <math.h>

static PictureRenderer *pictures;

static Box box_about(Point centre, double width, double height) {
  return (Box){{centre.x - width / 2, centre.y - height / 2},
               {centre.x + width / 2, centre.y + height / 2}};
}

// With u = 1 everywhere, a crack shows as a pixel of another colour.
static void test_curved_cells_leave_no_gaps(void) {
  ProblemChange level = {"boundary inflow", "dirichlet", "1"};
  g_autoptr(Loop) loop = fixture_solve_refined("hemker", 1, 3, &level, 1);
  const struct {
    Point centre;
    double size;
  } looks[] = {{{0, 0}, 5}, {{0.6, 0.8}, 1}, {{-0.8, 0.6}, 1e-2}, {{-0.6, -0.8}, 1e-6}};
  for (gsize i = 0; i < G_N_ELEMENTS(looks); i++) {
    Box region = box_about(looks[i].centre, looks[i].size, looks[i].size);
    g_auto(Shot) shot =
        fixture_shoot(pictures, loop, fixture_bare(VIEW_SOLUTION, region, 400, 400));
    for (int y = 0; y < 400; y++)
      for (int x = 0; x < 400; x++) {
        Point point = shot_point(&shot, x, y);
        double outside = (hypot(point.x, point.y) - 1) / looks[i].size * 400;
        Rgb expected = outside > 0 ? colour_map_at(COLOUR_MAP_FIELD, false, 1)
                                   : palette_get(false)->background;
        if (fabs(outside) > 1.5)
          g_assert_cmpfloat(colour_difference(shot_pixel(&shot, x, y), expected), <=, 4);
      }
  }
}

// The centre of the ink in a row, and how much there is.
static double find_line(const Shot *shot, int y, double *amount) {
  double moment = 0;
  *amount = 0;
  for (int x = 0; x < shot->options.width; x++) {
    double ink = colour_difference(shot_pixel(shot, x, y), colour_map_blank(false));
    ink = ink > 2 ? ink : 0;
    *amount += ink;
    moment += ink * (x + 0.5);
  }
  return moment / *amount;
}

// The line x = ½ lies between cells that are half a million pictures wide.
static void test_deep_zoom_is_steady(void) {
  g_autoptr(Loop) loop = fixture_solve_square("x", 1);
  const double width = 1e-6;
  for (int step = 0; step < 12; step++) {
    double shift = 0.37 * step;
    Box region = box_about((Point){0.5 + shift * width / 200, 0.3}, width, width / 10);
    g_auto(Shot) shot = fixture_shoot(pictures, loop, fixture_bare(VIEW_MESH, region, 200, 20));
    double amount;
    g_assert_cmpfloat_with_epsilon(find_line(&shot, 10, &amount), 100 - shift, 0.15);
    g_assert_cmpfloat_with_epsilon(amount, 135, 30);
  }
}

static void test_new_edges(void) {
  g_autoptr(Loop) loop = fixture_solve_refined("hemker", 1, 2, NULL, 0);
  g_autoptr(Marks) marks = marks_new(loop);
  g_autoptr(Mesh) next = mesh_refine(plan_final_mesh(loop->plan), marks->meshes->patches);
  g_autoptr(GBytes) bytes = scene_find_refinements(plan_final_mesh(loop->plan), next);
  const guint8 *born = g_bytes_get_data(bytes, NULL);
  int balance[MARK_SPLIT + 1] = {0};
  for (int patch = 0; patch < next->n_patches; patch++)
    balance[born[patch]]++;
  g_assert_cmpint(balance[0], <, next->n_patches);
  for (int patch = 0; patch < plan_final_mesh(loop->plan)->n_patches; patch++) {
    int split = marks->meshes->patches[patch] & MARK_SPLIT;
    balance[split] -= split == MARK_SPLIT ? 4 : 2;
  }
  for (int split = 1; split <= MARK_SPLIT; split++)
    g_assert_cmpint(balance[split], ==, 0);
}

typedef struct {
  Offscreen *offscreen;
  const Loop *loop;
} Drawing;

// The one patch of the square has just got its upright middle line, which lies on pixel column 50.
static bool watch_growth(void *data, GError **error) {
  const Drawing *drawing = data;
  g_autoptr(Scene) scene = scene_new(drawing->loop, VIEW_MESH, 0, NULL, NULL);
  g_autoptr(GBytes) born = g_bytes_new((guint8[]){MARK_SPLIT_X}, 1);
  PictureOptions options = fixture_bare(VIEW_MESH, (Box){{0, 0}, {1, 1}}, 101, 101);
  Figure figure = fixture_figure(scene, &options);
  figure.refinements = born;
  Rgb blank = colour_map_blank(false), glow = colour_map_birth();
  const struct {
    double growth;
    Rgb near_middle, near_end;
  } moments[] = {{0, blank, blank}, {0.25, glow, blank}, {0.5, glow, glow}};
  Renderer *renderer = renderer_new(NULL, error);
  offscreen_bind_target(drawing->offscreen, 101, 101);
  for (gsize i = 0; i < G_N_ELEMENTS(moments); i++) {
    figure.growth = moments[i].growth;
    g_assert_true(renderer_draw(renderer, &figure, figure.viewport.frame, 1, false, error));
    for (int end = 0; end < 2; end++) {
      guint8 c[4];
      glReadPixels(50, end ? 90 : 60, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, c);
      Rgb expected = end ? moments[i].near_end : moments[i].near_middle;
      g_assert_cmpfloat(
          colour_difference((Rgb){c[0] / 255.0, c[1] / 255.0, c[2] / 255.0}, expected), <=, 4);
    }
  }
  renderer_free(renderer);
  return true;
}

static void test_new_edges_grow_from_the_middle(void) {
  g_autoptr(Loop) loop = fixture_solve_square("x", 1);
  g_autoptr(Offscreen) offscreen = offscreen_new(NULL);
  g_assert_true(offscreen_run(offscreen, watch_growth, &(Drawing){offscreen, loop}, NULL));
}

// Twice this width is more than the driver allows.
static bool draw_widest(void *data, GError **error) {
  const Drawing *drawing = data;
  GLint most = 0;
  glGetIntegerv(GL_MAX_RENDERBUFFER_SIZE, &most);
  int width = most / 2 + 1;
  g_autoptr(Scene) scene =
      scene_new(drawing->loop, VIEW_SOLUTION, 0, &(Look){.relief = true}, NULL);
  PictureOptions options = fixture_bare(VIEW_SOLUTION, (Box){{0, 0}, {1, 1}}, 40, 40);
  Figure figure = fixture_figure(scene, &options);
  Renderer *renderer = renderer_new(NULL, error);
  offscreen_bind_target(drawing->offscreen, width, 40);
  bool drawn = renderer_draw(renderer, &figure, (Rect){0, 0, width, 40}, 1, true, error);
  guint8 middle[4];
  glReadPixels(20, 20, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, middle);
  renderer_free(renderer);
  return drawn && middle[1] > middle[0] + 50;
}

static void test_smoothing_heeds_the_size_limit(void) {
  g_autoptr(GError) error = NULL;
  g_autoptr(Loop) loop = fixture_solve_square("x", 1);
  g_autoptr(Offscreen) offscreen = offscreen_new(NULL);
  bool shown = offscreen_run(offscreen, draw_widest, &(Drawing){offscreen, loop}, &error);
  g_assert_no_error(error);
  g_assert_true(shown);
}

static void test_vector_mesh(void) {
  g_autoptr(Loop) loop = fixture_solve_refined("hemker", 1, 1, NULL, 0);
  const Mesh *mesh = plan_final_mesh(loop->plan);
  g_auto(Shot) shot = {cairo_image_surface_create(CAIRO_FORMAT_RGB24, 1344, 744),
                       fixture_bare(VIEW_MESH, (Box){{-3.1, -3.1}, {8.1, 3.1}}, 1344, 744)};
  shot.options.look.type_size = 10 * LOOK_TYPE_SIZE;
  cairo_t *cr = cairo_create(shot.surface);
  picture_draw_mesh(cr, loop, &shot.options);
  g_assert_cmpint(cairo_status(cr), ==, CAIRO_STATUS_SUCCESS);
  cairo_destroy(cr);
  const Point places[] = {{0.5, 0.5}, {0, 0.3}, {1, 0.3}, {0.3, 0}, {0.3, 1}};
  for (int cell = 0; cell < mesh->n_cells; cell++)
    for (gsize i = 0; i < G_N_ELEMENTS(places); i++) {
      Rgb drawn = shot_colour_at(&shot, mesh_cell_map(mesh, cell, places[i].x, places[i].y).at);
      bool on_edge = i > 0;
      g_assert_cmpint(drawn.green < 0.5, ==, on_edge);
    }
}

static double ink_within(const Shot *shot, int left, int top, int right, int bottom) {
  double ink = 0;
  for (int y = top; y < bottom; y++)
    for (int x = left; x < right; x++)
      ink += colour_difference(shot_pixel(shot, x, y),
                               palette_get(shot->options.look.dark)->background);
  return ink;
}

// The title holds markup characters, and warnings are fatal.
static void test_every_view_has_its_page(void) {
  g_autoptr(Loop) loop = fixture_solve_square("sin(3*x)*exp(y)", 2);
  for (View view = 0; view < N_VIEWS; view++) {
    PictureOptions options = picture_options_default();
    options.view = view;
    options.width = 380;
    options.height = 360;
    options.look =
        (Look){.arrows = true, .boundaries = true, .dark = view % 2, .relief = view % 3 == 1};
    g_auto(Shot) shot = fixture_shoot(pictures, loop, options);
    g_assert_cmpfloat(ink_within(&shot, 0, 0, 380, 45), >, 0);
    g_assert_cmpfloat(ink_within(&shot, 0, 0, 380, 3) + ink_within(&shot, 0, 357, 380, 360), ==, 0);
    g_assert_cmpint(ink_within(&shot, 320, 100, 380, 300) > 0, >=, view_info(view)->symbol != NULL);
  }
}

static void test_view_that_does_not_apply(void) {
  ProblemChange unbounded = {"problem", "bounds", NULL};
  g_autoptr(Loop) loop = fixture_solve_refined("hemker", 1, 0, &unbounded, 1);
  for (View view = 0; view < N_VIEWS; view++) {
    g_autoptr(GError) error = NULL;
    g_autoptr(Scene) scene = scene_new(loop, view, 0, NULL, NULL);
    bool applies = view != VIEW_ERROR && view != VIEW_OVERSHOOT;
    g_assert_cmpint(picture_view_applies(view, loop->plan->problem, &error), ==, applies);
    g_assert_cmpstr(scene->notice, ==, applies ? NULL : error->message);
  }
  g_autoptr(Loop) emptied = loop_without_fields(loop);
  g_autoptr(Scene) scene = scene_new(emptied, VIEW_DUAL, 0, &(Look){.relief = true}, NULL);
  g_assert_nonnull(scene->notice);
}

static void test_limits(void) {
  g_autoptr(Loop) loop = fixture_solve_square("0", 1);
  const PictureOptions refused[] = {
      {.width = PICTURE_MIN_SIDE - 1, .height = 100},
      {.width = 100, .height = PICTURE_MAX_SIDE + 1},
      {.width = PICTURE_MAX_SIDE, .height = PICTURE_MAX_SIDE},
      {.width = 100, .height = 100, .camera.region = {{0, 0}, {NAN, 1}}},
      {.width = 100, .height = 100, .camera.region = {{0, 1}, {1, 1}}},
  };
  for (gsize i = 0; i < G_N_ELEMENTS(refused); i++) {
    g_autoptr(GError) error = NULL;
    g_assert_null(picture_renderer_draw(pictures, loop, &refused[i], &error));
    g_assert_error(error, ANI_ERROR, ANI_ERROR_INPUT);
  }
  const PictureOptions drawn[] = {
      {.width = PICTURE_MIN_SIDE, .height = PICTURE_MIN_SIDE, .look.contours = true},
      {.width = PICTURE_MAX_SIDE, .height = PICTURE_MIN_SIDE, .view = VIEW_ANISOTROPY},
      {.width = 100, .height = 100, .camera.region = {{5, 5}, {6, 6}}, .look.relief = true},
      {.width = 100, .height = 100, .camera.region = {{-1e30, 0}, {1e30, 1}}, .look.arrows = true},
      {.width = 100, .height = 100, .camera.region = {{0, 0}, {1e-60, 1e-60}}},
  };
  for (gsize i = 0; i < G_N_ELEMENTS(drawn); i++) {
    g_auto(Shot) shot = fixture_shoot(pictures, loop, drawn[i]);
    g_assert_cmpint(cairo_surface_status(shot.surface), ==, CAIRO_STATUS_SUCCESS);
  }
}

static void test_without_opengl(void) {
  if (g_test_subprocess()) {
    g_autoptr(GError) error = NULL;
    g_setenv("__EGL_VENDOR_LIBRARY_FILENAMES", "/nonexistent", TRUE);
    g_assert_null(picture_renderer_new(&error));
    g_assert_error(error, ANI_ERROR, ANI_ERROR_OUTPUT);
    g_assert_nonnull(g_strrstr(error->message, "OpenGL"));
    return;
  }
  g_test_trap_subprocess(NULL, 0, 0);
  g_test_trap_assert_passed();
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_autoptr(GError) error = NULL;
  pictures = g_test_subprocess() ? NULL : picture_renderer_new(&error);
  g_assert_no_error(error);
  g_test_add_func("/shapes/curved-cells-leave-no-gaps", test_curved_cells_leave_no_gaps);
  g_test_add_func("/shapes/deep-zoom-is-steady", test_deep_zoom_is_steady);
  g_test_add_func("/shapes/new-edges", test_new_edges);
  g_test_add_func("/shapes/new-edges-grow", test_new_edges_grow_from_the_middle);
  g_test_add_func("/shapes/smoothing-limit", test_smoothing_heeds_the_size_limit);
  g_test_add_func("/shapes/vector-mesh", test_vector_mesh);
  g_test_add_func("/page/every-view", test_every_view_has_its_page);
  g_test_add_func("/page/view-that-does-not-apply", test_view_that_does_not_apply);
  g_test_add_func("/page/limits", test_limits);
  g_test_add_func("/page/without-opengl", test_without_opengl);
  int status = g_test_run();
  picture_renderer_free(pictures);
  return status;
}
