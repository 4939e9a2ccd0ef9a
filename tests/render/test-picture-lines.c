// Lines must not draw features into a field, and must show where a mesh is fine.
#include "picture-fixture.h"

#include <math.h>

static const Box unit_square = {{0, 0}, {1, 1}};
static PictureRenderer *pictures;

static Rgb mean_colour(const Shot *shot, int left, int top, int width, int height) {
  Rgb mean = {0};
  for (int y = top; y < top + height; y++)
    for (int x = left; x < left + width; x++) {
      Rgb pixel = shot_pixel(shot, x, y);
      mean.red += pixel.red / (width * height);
      mean.green += pixel.green / (width * height);
      mean.blue += pixel.blue / (width * height);
    }
  return mean;
}

// Of 255.
static double luma(Rgb colour) {
  return 255 * (0.3 * colour.red + 0.59 * colour.green + 0.11 * colour.blue);
}

// The cells are from a tenth of a pixel to tens of pixels wide.
static void test_edges_keep_the_mean_colour(void) {
  const int block = 40;
  ProblemChange smooth = {"problem", "diffusion", "0.3"};
  g_autoptr(Loop) loop = fixture_solve_refined("hemker", 1, 6, &smooth, 1);
  const View views[] = {VIEW_SOLUTION, VIEW_DUAL, VIEW_ASPECT};
  for (int k = 0; k < 12; k++) {
    int zoom = k < 6 ? 1 : 3;
    PictureOptions options =
        fixture_bare(views[k % 3], (Box){{-3, -3}, {8, 3}}, 4 * block * zoom, 2 * block * zoom);
    options.look.dark = k % 2;
    g_auto(Shot) plain = fixture_shoot(pictures, loop, options);
    options.look.mesh = true;
    g_auto(Shot) meshed = fixture_shoot(pictures, loop, options);
    for (int y = 0; y < options.height; y += block)
      for (int x = 0; x < options.width; x += block)
        g_assert_cmpfloat(colour_difference(mean_colour(&plain, x, y, block, block),
                                            mean_colour(&meshed, x, y, block, block)),
                          <, 4);
  }
}

// The edge y = ½ runs along row 50, through every colour of the map.
static void test_an_edge_shows_alike_on_every_colour(void) {
  const char *solutions[] = {"x", "2*x - 1"};
  for (int k = 0; k < 4; k++) {
    g_autoptr(Loop) loop = fixture_solve_square(solutions[k / 2], 1);
    PictureOptions options = fixture_bare(VIEW_SOLUTION, unit_square, 300, 101);
    options.look.dark = k % 2;
    options.look.logarithmic = k / 2;
    options.look.mesh = true;
    g_auto(Shot) shot = fixture_shoot(pictures, loop, options);
    double first = luma(shot_pixel(&shot, 3, 50)) - luma(shot_pixel(&shot, 3, 25));
    for (int x = 3; x < 297; x++) {
      double contrast = luma(shot_pixel(&shot, x, 50)) - luma(shot_pixel(&shot, x, 25));
      if (abs(x - 150) > 2)
        g_assert_cmpfloat(contrast * copysign(1, first), >, 10);
    }
  }
}

static void test_contours_never_change_from_dark_to_light(void) {
  g_autoptr(Loop) loop = fixture_solve_square("x", 1);
  PictureOptions options = fixture_bare(VIEW_SOLUTION, unit_square, 300, 20);
  g_auto(Shot) plain = fixture_shoot(pictures, loop, options);
  options.look.contours = true;
  g_auto(Shot) lined = fixture_shoot(pictures, loop, options);
  for (int x = 0; x < 300; x++)
    g_assert_cmpfloat(luma(shot_pixel(&lined, x, 10)), <=, luma(shot_pixel(&plain, x, 10)) + 1);
}

// Ever lower pictures of a mesh of equal rows, from 8 pixels a row to a sixth of one.
static void test_finer_cells_get_more_ink(void) {
  const ProblemChange changes[] = {{"mesh", "refine", "4"}, {"problem", "end-time", NULL}};
  g_autoptr(Loop) loop = fixture_solve_refined("hemker-square", 1, 0, changes, 2);
  for (int dark = 0; dark < 2; dark++) {
    double last = 0;
    for (int height = 768; height >= PICTURE_MIN_SIDE; height = height * 3 / 4) {
      PictureOptions options = fixture_bare(VIEW_MESH, (Box){{3, -3}, {4, 3}}, 60, height);
      options.look.dark = dark;
      g_auto(Shot) shot = fixture_shoot(pictures, loop, options);
      double ink =
          colour_difference(mean_colour(&shot, 3, 3, 54, height - 6), colour_map_blank(dark));
      g_assert_cmpfloat(ink, >, last);
      last = ink;
    }
    g_assert_cmpfloat(last, <,
                      0.8 * colour_difference(palette_get(dark)->ink, colour_map_blank(dark)));
  }
}

// Each cell is seen alone, along the line of its cut and beside it.
static void test_forced_cuts_are_dashed_and_untinted(void) {
  const ProblemChange stationary = {"problem", "end-time", NULL};
  g_autoptr(Loop) loop = fixture_solve_refined("hemker-square", 1, 5, &stationary, 1);
  g_autoptr(Marks) marks = marks_new(loop);
  const Mesh *mesh = plan_final_mesh(loop->plan);
  int seen[2] = {0};
  for (int patch = 0; patch < mesh->n_patches; patch++) {
    bool forced = marks->meshes->forced[patch] != 0;
    if (marks->meshes->patches[patch] != MARK_SPLIT_X || seen[forced]++ > 0)
      continue;
    Box cell = {mesh_cell_map(mesh, 4 * patch, 0, 0).at, mesh_cell_map(mesh, 4 * patch, 1, 1).at};
    g_auto(Shot) shot = fixture_shoot(pictures, loop, fixture_bare(VIEW_MARKS, cell, 101, 100));
    int n_inked = 0;
    for (int y = 10; y < 90; y++)
      n_inked += colour_difference(shot_pixel(&shot, 50, y), colour_map_blank(false)) > 60;
    g_assert_cmpfloat_with_epsilon(n_inked, forced ? 43 : 80, forced ? 12 : 0.5);
    g_assert_cmpint(colour_difference(shot_pixel(&shot, 25, 50), colour_map_blank(false)) < 2, ==,
                    forced);
  }
  g_assert_cmpint(MIN(seen[0], seen[1]), >, 0);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_autoptr(GError) error = NULL;
  pictures = picture_renderer_new(&error);
  g_assert_no_error(error);
  g_test_add_func("/lines/edges-keep-the-mean-colour", test_edges_keep_the_mean_colour);
  g_test_add_func("/lines/edge-on-every-colour", test_an_edge_shows_alike_on_every_colour);
  g_test_add_func("/lines/contours", test_contours_never_change_from_dark_to_light);
  g_test_add_func("/lines/finer-cells-get-more-ink", test_finer_cells_get_more_ink);
  g_test_add_func("/lines/forced-cuts", test_forced_cuts_are_dashed_and_untinted);
  int status = g_test_run();
  picture_renderer_free(pictures);
  return status;
}
