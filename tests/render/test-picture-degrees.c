// Pictures of meshes whose patches differ in degree. Runs on OpenGL and again on OpenGL ES.
#include "degree-labels.h"
#include "offscreen.h"
#include "picture-fixture.h"
#include "relief.h"
#include "renderer.h"
#include "solver.h"

#include <epoxy/gl.h>
#include <math.h>

#define SAME_COLOUR 4

static const Box unit_square = {{0, 0}, {1, 1}};
static PictureRenderer *pictures;

// On four patches, in the order of their corners. None resolves the solution, so all terms count.
static Loop *solve_with_degrees(void) {
  static const guint8 degrees[4][2] = {{8, 8}, {1, 5}, {7, 2}, {3, 8}};
  g_autoptr(Loop) plain = fixture_solve_square("0.5 + 0.5*sin(41*x + 1)*cos(37*y*y)", 1);
  Settings settings = plain->plan->settings;
  settings.degrees = DEGREES_ADAPTIVE;
  Patch patches[4];
  for (int k = 0; k < 4; k++)
    patches[k] =
        (Patch){.index = {k % 2, k / 2}, .level = {1, 1}, .degree = {degrees[k][0], degrees[k][1]}};
  g_autoptr(Mesh) mesh =
      mesh_new_from_patches(plan_final_mesh(plain->plan)->coarse, 4, patches, NULL);
  g_autoptr(Problem) problem =
      problem_with_point_goal(plain->plan->problem, (Point){0.2, 0.3}, 0.05, NULL);
  g_autoptr(Plan) plan = plan_new(problem, &settings, mesh, plain->plan->times);
  g_autoptr(Solver) solver = solver_new(1);
  return solver_solve(solver, plan, &(SolveOptions){.dual_bytes = 1 << 24}, NULL);
}

static double value_in_view(const Loop *loop, const Field *field, View view, Point at) {
  double value = field_value_at(field, at);
  return view == VIEW_ERROR
             ? formula_evaluate(loop->plan->problem->equation->exact, at.x, at.y, 0) - value
             : value;
}

static void test_fields_are_exact(void) {
  g_autoptr(Loop) loop = solve_with_degrees();
  static const View views[] = {VIEW_SOLUTION, VIEW_DUAL, VIEW_ERROR};
  for (gsize i = 0; i < G_N_ELEMENTS(views); i++) {
    g_autoptr(Field) field = views[i] == VIEW_DUAL ? loop_dual(loop, 0) : loop_solution(loop, 0);
    g_assert_cmpint(field->degree, ==, views[i] == VIEW_DUAL ? 10 : 8);
    g_auto(Shot) shot =
        fixture_shoot(pictures, loop, fixture_bare(views[i], unit_square, 600, 600));
    ColourScale scale = fixture_scale(loop, &shot);
    // The error is drawn from samples.
    double slack = views[i] == VIEW_ERROR ? 3 * SAME_COLOUR : SAME_COLOUR;
    for (int y = 3; y < 597; y += 7)
      for (int x = 3; x < 597; x += 7) {
        double value = value_in_view(loop, field, views[i], shot_point(&shot, x, y));
        g_assert_cmpfloat(
            colour_difference(shot_pixel(&shot, x, y), colour_of_value(&scale, &shot, value)), <=,
            slack);
      }
  }
}

static void test_heights_keep_the_digits_of_a_float(void) {
  g_autoptr(Loop) loop = solve_with_degrees();
  g_autoptr(Field) dual = loop_dual(loop, 0);
  g_autoptr(Scene) scene = scene_new(loop, VIEW_DUAL, 0, &(Look){.relief = true}, NULL);
  Viewport viewport = {.heights = {0, scene->unit}};
  for (int cell = 0; cell < dual->mesh->n_cells; cell++)
    for (int k = 0; k <= 40; k++) {
      double xi[2] = {k / 40.0, 1 - k * k / 1600.0};
      g_assert_cmpfloat_with_epsilon(relief_height(scene, &viewport, cell, xi),
                                     field_value_in_cell(dual, cell, xi[0], xi[1]) / scene->unit,
                                     3e-7);
    }
}

static void assert_degree_at(const Shot *shot, Point point, int direction, int degree) {
  Rgb expected = degree_colour(direction, degree, shot->options.look.dark);
  g_assert_cmpfloat(colour_difference(shot_colour_at(shot, point), expected), <=, SAME_COLOUR);
}

static void test_triangles_show_both_degrees(void) {
  g_autoptr(Loop) loop = solve_with_degrees();
  const Mesh *mesh = plan_final_mesh(loop->plan);
  for (int dark = 0; dark < 2; dark++) {
    PictureOptions options = fixture_bare(VIEW_DEGREE, unit_square, 400, 400);
    options.look.dark = dark;
    g_auto(Shot) shot = fixture_shoot(pictures, loop, options);
    for (int cell = 0; cell < mesh->n_cells; cell++)
      for (int d = 0; d < 2; d++) {
        double xi[2];
        for (int k = 0; k < 2; k++) {
          double outward = k == d ? 0.9 : 0.5;
          xi[k] = cell >> k & 1 ? outward : 1 - outward;
        }
        assert_degree_at(&shot, mesh_cell_map(mesh, cell, xi[0], xi[1]).at, d,
                         mesh->patches[cell / 4].degree[d]);
      }
  }
}

// Colour-blind readers have the lightness to go by.
static void test_each_degree_has_its_own_lightness(void) {
  for (int k = 0; k < 4; k++)
    for (int degree = 1; degree < MAX_DEGREE; degree++) {
      Rgb a = degree_colour(k % 2, degree, k / 2), b = degree_colour(k % 2, degree + 1, k / 2);
      double rise = 0.21 * (b.red - a.red) + 0.72 * (b.green - a.green) + 0.07 * (b.blue - a.blue);
      g_assert_cmpfloat(k / 2 ? rise : -rise, >, 0.06);
    }
}

static void test_raised_degrees_are_found(void) {
  g_autoptr(Loop) loop = solve_with_degrees();
  const Mesh *mesh = plan_final_mesh(loop->plan);
  guint8 marks[4];
  for (int k = 0; k < 4; k++)
    marks[k] = mesh->patches[k].degree[0] < MAX_DEGREE ? MARK_RAISE_X : MARK_LOWER_Y;
  g_autoptr(Mesh) next = mesh_refine(mesh, marks);
  g_autoptr(GBytes) found = scene_find_refinements(mesh, next);
  for (int k = 0; k < 4; k++)
    g_assert_cmpint(((const guint8 *)g_bytes_get_data(found, NULL))[k], ==, marks[k] & MARK_RAISE);
}

typedef struct {
  Offscreen *offscreen;
  Renderer *renderer;
  const Scene *scene;
} Drawing;

// Of the one patch of a square of 100 pixels: in its triangles for x and for y, and on its cut in
// x.
typedef struct {
  Rgb triangles[2], cut;
} Sight;

static Rgb read_pixel(int x, int y) {
  guint8 c[4];
  glReadPixels(x, y, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, c);
  return (Rgb){c[0] / 255.0, c[1] / 255.0, c[2] / 255.0};
}

static Sight look_at(const Drawing *drawing, guint8 mark, guint8 refinement) {
  PictureOptions options = fixture_bare(VIEW_MARKS, unit_square, 100, 100);
  Figure figure = fixture_figure(drawing->scene, &options);
  g_autoptr(Marks) marks = marks_new(drawing->scene->loop);
  marks->meshes->patches[0] = mark;
  marks->meshes->forced[0] = 0;
  g_autoptr(GBytes) refinements = g_bytes_new(&refinement, 1);
  figure.marks = marks;
  figure.cut_opacity = 1;
  figure.refinements = refinements;
  figure.growth = 0.5;
  g_assert_true(renderer_draw(drawing->renderer, &figure, figure.viewport.frame, 1, false, NULL));
  return (Sight){{read_pixel(10, 40), read_pixel(40, 10)}, read_pixel(25, 5)};
}

static bool is_tinted(Rgb seen, Rgb tint) {
  Rgb blank = colour_map_blank(false);
  double whole = colour_difference(blank, tint), part = colour_difference(blank, seen);
  return part > 0.3 * whole && fabs(part + colour_difference(seen, tint) - whole) < SAME_COLOUR;
}

static bool tell_marks_apart(void *data, GError **error) {
  Drawing *drawing = data;
  drawing->renderer = renderer_new(NULL, error);
  offscreen_bind_target(drawing->offscreen, 100, 100);
  Rgb blank = colour_map_blank(false);
  for (int d = 0; d < 2; d++) {
    const struct {
      Sight sight;
      Rgb tint;
    } cases[] = {{look_at(drawing, MARK_RAISE_X << d, 0), colour_map_cut(d, false)},
                 {look_at(drawing, MARK_LOWER_X << d, 0), colour_map_merge(false)},
                 {look_at(drawing, 0, MARK_RAISE_X << d), colour_map_birth()}};
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
      g_assert_true(is_tinted(cases[i].sight.triangles[d], cases[i].tint));
      g_assert_cmpfloat(colour_difference(cases[i].sight.triangles[1 - d], blank), <=, 1);
    }
  }
  g_assert_cmpfloat(colour_difference(look_at(drawing, MARK_RAISE_X, 0).cut, blank), <=, 1);
  Sight cut = look_at(drawing, MARK_SPLIT_X, 0);
  g_assert_true(is_tinted(cut.cut, colour_map_cut(0, false)));
  g_assert_cmpfloat(colour_difference(cut.triangles[0], cut.triangles[1]), <=, 1);
  renderer_free(drawing->renderer);
  return true;
}

static void test_marks_tell_a_raise_from_a_cut(void) {
  g_autoptr(Loop) loop = fixture_solve_square("x", 1);
  g_autoptr(Scene) scene = scene_new(loop, VIEW_MARKS, 0, NULL, NULL);
  g_autoptr(Offscreen) offscreen = offscreen_new(NULL);
  g_assert_true(offscreen_run(offscreen, tell_marks_apart,
                              &(Drawing){.offscreen = offscreen, .scene = scene}, NULL));
}

// Its 64 rows of patches share 40 pixels.
static void test_thin_patches_have_bands(void) {
  g_autoptr(Loop) plain = fixture_solve_square("x", 1);
  Settings settings = plain->plan->settings;
  settings.degrees = DEGREES_ADAPTIVE;
  Patch patches[64];
  for (int k = 0; k < 64; k++)
    patches[k] = (Patch){.index = {0, k}, .level = {0, 6}, .degree = {2, 6}};
  g_autoptr(Mesh) mesh =
      mesh_new_from_patches(plan_final_mesh(plain->plan)->coarse, 64, patches, NULL);
  g_autoptr(Plan) plan = plan_new(plain->plan->problem, &settings, mesh, plain->plan->times);
  g_autoptr(Solver) solver = solver_new(1);
  g_autoptr(Loop) loop = solver_solve(solver, plan, NULL, NULL);
  g_auto(Shot) shot =
      fixture_shoot(pictures, loop, fixture_bare(VIEW_DEGREE, unit_square, 200, 40));
  for (int row = 2; row < 9; row++) {
    assert_degree_at(&shot, (Point){0.2, row / 10.0}, 0, 2);
    assert_degree_at(&shot, (Point){0.3, row / 10.0}, 1, 6);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_autoptr(GError) error = NULL;
  g_autoptr(PictureRenderer) renderer = picture_renderer_new(&error);
  g_assert_no_error(error);
  pictures = renderer;
  g_test_add_func("/degrees/exact-fields", test_fields_are_exact);
  g_test_add_func("/degrees/heights", test_heights_keep_the_digits_of_a_float);
  g_test_add_func("/degrees/triangles", test_triangles_show_both_degrees);
  g_test_add_func("/degrees/thin-patches", test_thin_patches_have_bands);
  g_test_add_func("/degrees/lightness", test_each_degree_has_its_own_lightness);
  g_test_add_func("/degrees/raised", test_raised_degrees_are_found);
  g_test_add_func("/degrees/marks", test_marks_tell_a_raise_from_a_cut);
  return g_test_run();
}
