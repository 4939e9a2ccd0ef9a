// Several panes in one picture: their grid, scales, labels and captions.
#include "axes.h"
#include "captions.h"
#include "picture-fixture.h"
#include "regions.h"

static PictureRenderer *pictures;

typedef struct {
  Scene *scenes[SHEET_MAX_PANES];
  Sheet sheet;
} Page;

static void page_clear(Page *page) {
  for (int i = 0; i < SHEET_MAX_PANES; i++)
    scene_unref(page->scenes[i]);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Page, page_clear)

static Page lay_out(const PicturePane *panes, int n_panes, const PictureOptions *options) {
  Page page = {0};
  Figure figures[SHEET_MAX_PANES];
  for (int i = 0; i < n_panes; i++) {
    page.scenes[i] = scene_new(panes[i].loop, panes[i].view, 0, &options->look, NULL);
    figures[i] = figure_still(page.scenes[i], &options->look, NULL);
  }
  page.sheet = picture_lay_out(figures, panes, n_panes, options);
  return page;
}

// u = x in one run and u = 4x in the other: the same value must get the same colour.
static void test_runs_share_a_scale(void) {
  g_autoptr(Loop) flat = fixture_solve_square("x", 1), steep = fixture_solve_square("4*x", 1);
  const PicturePane panes[] = {{flat, VIEW_SOLUTION, .run = "A"},
                               {steep, VIEW_SOLUTION, .run = "B"}};
  PictureOptions options = picture_options_default();
  options.width = 900;
  options.height = 500;
  options.look.mesh = false;
  g_auto(Page) page = lay_out(panes, 2, &options);
  g_auto(Shot) shot = {picture_renderer_draw_panes(pictures, panes, 2, &options, NULL), options};
  Point a = viewport_to_pixel(&page.sheet.figures[0].viewport, (Point){0.8, 0.3});
  Point b = viewport_to_pixel(&page.sheet.figures[1].viewport, (Point){0.2, 0.3});
  ColourScale scale = {.map = COLOUR_MAP_FIELD, .low = 0, .high = 4};
  Rgb expected = colour_of_value(&scale, &shot, 0.8);
  g_assert_cmpfloat(colour_difference(shot_pixel(&shot, (int)a.x, (int)a.y), expected), <=, 3);
  g_assert_cmpfloat(colour_difference(shot_pixel(&shot, (int)b.x, (int)b.y), expected), <=, 3);

  options.look.relief = true;
  g_auto(Page) lifted = lay_out(panes, 2, &options);
  g_assert_cmpfloat_with_epsilon(held_scale_of(lifted.sheet.figures).heights[1], 4, 1e-9);
}

static void test_grids(void) {
  g_autoptr(Loop) loop = fixture_solve_square("x*y*y", 1);
  const PicturePane panes[] = {{.loop = loop, .view = VIEW_ETA_X},
                               {.loop = loop, .view = VIEW_SOLUTION},
                               {.loop = loop, .view = VIEW_ETA_Y},
                               {.loop = loop, .view = VIEW_ETA_H}};
  const struct {
    int n_panes, width, height, columns;
  } cases[] = {{2, 1600, 1000, 2}, {2, 600, 1000, 1},  {3, 1600, 600, 3}, {3, 500, 1600, 1},
               {3, 1000, 1000, 2}, {4, 1600, 1000, 2}, {3, 1000, 500, 3}};
  for (gsize k = 0; k < G_N_ELEMENTS(cases); k++) {
    PictureOptions options = {.width = cases[k].width, .height = cases[k].height};
    g_auto(Page) page = lay_out(panes, cases[k].n_panes, &options);
    const Sheet *sheet = &page.sheet;
    g_assert_cmpint(sheet->columns, ==, cases[k].columns);
    for (int i = 0; i < sheet->n_panes; i++) {
      Rect cell = sheet->places[i].cell;
      g_assert_cmpint(sheet->groups[i], ==, i == 2 ? 0 : i);
      g_assert_true(rect_contains(sheet->room, (Point){cell.x + cell.width, cell.y + cell.height}));
      for (int other = 0; other < i; other++)
        g_assert_false(rect_overlaps(cell, sheet->places[other].cell));
    }
  }
}

// As in the window, the frames are wider than the domain.
static void test_shared_bar_keeps_off_the_heads(void) {
  g_autoptr(Loop) loop = fixture_solve_square("x*y", 1);
  const PicturePane panes[] = {{loop, VIEW_SOLUTION, .run = "A"},
                               {loop, VIEW_SOLUTION, .run = "B"}};
  PictureOptions options = {.width = 700, .height = 700};
  g_auto(Page) page = lay_out(panes, 2, &options);
  page.sheet.tight = false;
  page.sheet.columns = 1;
  sheet_lay_out(&page.sheet, &options.camera, figure_domain(page.sheet.figures));
  cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_A8, 700, 700);
  cairo_t *cr = cairo_create(surface);
  sheet_draw_scales(cr, &page.sheet);
  cairo_surface_flush(surface);
  Rect head = page.sheet.places[1].head;
  const guint8 *row = cairo_image_surface_get_data(surface) +
                      (gsize)(head.y + head.height / 2) * cairo_image_surface_get_stride(surface);
  int first_inked = 0;
  while (first_inked < 700 && !row[first_inked])
    first_inked++;
  g_assert_cmpint(first_inked, >=, (int)(head.x + head.width));
  g_assert_cmpint(first_inked, <, 700);
  cairo_destroy(cr);
  cairo_surface_destroy(surface);
}

static void assert_text(char *owned_text, const char *expected) {
  g_autofree char *text = owned_text;
  g_autoptr(GString) plain = g_string_new(text);
  g_string_replace(plain, "\u00a0", " ", 0);
  g_assert_cmpstr(plain->str, ==, expected);
}

static void test_captions(void) {
  g_autoptr(Loop) loop = fixture_solve_square("x", 1);
  Settings settings = loop->plan->settings;
  settings.theta_h = 0.75;
  g_autoptr(Loop) other = loop_with_settings(loop, &settings);
  PictureOptions options = picture_options_default();
  const PicturePane views[] = {{loop, VIEW_SOLUTION, .number = 3}, {loop, VIEW_MESH, .number = 3}};
  g_auto(Page) page = lay_out(views, 2, &options);
  assert_text(caption_setting(&page.sheet, views),
              "Loop 3 · θ<sub>h</sub> = 0.3 · δ<sub>0</sub> = 0.5");
  assert_text(caption_name_pane(&page.sheet, views, 1), "<b>(b) Mesh</b>");

  const PicturePane runs[] = {{loop, VIEW_MESH, 3, .run = "Ours"},
                              {other, VIEW_MESH, 5, .run = "Pin"}};
  g_auto(Page) compared = lay_out(runs, 2, &options);
  assert_text(caption_setting(&compared.sheet, runs), "δ<sub>0</sub> = 0.5");
  assert_text(caption_name_pane(&compared.sheet, runs, 1), "<b>(b) Pin · Mesh</b>");
  g_autofree char *facts = caption_pane_facts(&compared.sheet, runs, 1);
  g_assert_true(g_str_has_prefix(facts, "Loop 5 · 9 unknowns · error "));
  g_assert_true(g_str_has_suffix(facts, "θ<sub>h</sub>\u00a0=\u00a00.75"));
}

static void test_labels_of_the_height_view_keep_apart(void) {
  g_autoptr(Loop) loop = fixture_solve_refined("hemker", 1, 0, NULL, 0);
  g_autoptr(Scene) scene = scene_new(loop, VIEW_SOLUTION, 0, &(Look){.relief = true}, NULL);
  cairo_surface_t *surface = cairo_recording_surface_create(CAIRO_CONTENT_COLOR, NULL);
  cairo_t *cr = cairo_create(surface);
  for (int turn = 0; turn < 24; turn++)
    for (int tilt = -2; tilt <= 2; tilt++) {
      PictureOptions options = {
          .width = 700, .height = 500, .camera = {.turn = turn * G_PI / 12, .tilt = 0.3 * tilt}};
      Figure figure = fixture_figure(scene, &options);
      g_autoptr(GArray) labels = g_array_new(FALSE, FALSE, sizeof(Rect));
      axes_draw(cr, &figure, (AxesLabels){.taken = labels});
      g_assert_cmpuint(labels->len, >=, 7);
      for (guint i = 0; i < labels->len; i++)
        for (guint k = 0; k < i; k++)
          g_assert_false(
              rect_overlaps(g_array_index(labels, Rect, i), g_array_index(labels, Rect, k)));
    }
  cairo_destroy(cr);
  cairo_surface_destroy(surface);
}

static void test_region_of_the_goal(void) {
  const ProblemChange changes[] = {{"goal", "kind", "point"},
                                   {"goal", "x", "5"},
                                   {"goal", "y", "-1"},
                                   {"goal", "radius", "0.5"},
                                   {"region Goal", "box", "0 0; 1 1"}};
  g_autoptr(Problem) plain = problem_open("wave", NULL),
                     square = problem_open("hemker-square", NULL);
  g_autoptr(Problem) moved = problem_change(square, changes, G_N_ELEMENTS(changes), NULL, NULL);
  Box box;
  g_assert_false(region_find(plain, "Goal", &box));
  g_assert_true(region_find(moved, "goal", &box));
  g_assert_true(box_equal(box, (Box){{3.5, -2}, {6.5, 0}}));
  g_autoptr(GPtrArray) names = region_list_names(moved);
  for (guint i = 0; i < names->len; i++)
    g_assert_cmpint(g_str_equal(names->pdata[i], "Goal"), ==, i == 0);
}

static void test_a_region_at_the_edge_shows_the_domain(void) {
  Box domain = {{0, 0}, {4, 4}};
  Camera camera = {.region = {{1, 3.5}, {3, 4}}};
  Rect frame = {0, 0, 200, 200};
  Viewport viewport = camera_apply(&camera, domain, frame);
  g_assert_true(box_equal(viewport_box(&viewport, frame), (Box){{1, 2}, {3, 4}}));
  camera_pan(&camera, &viewport, domain, (Point){0, 50});
  g_assert_cmpfloat(camera_apply(&camera, domain, frame).centre.y, ==, 3.5);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_autoptr(GError) error = NULL;
  pictures = picture_renderer_new(&error);
  g_assert_no_error(error);
  g_test_add_func("/sheet/runs-share-a-scale", test_runs_share_a_scale);
  g_test_add_func("/sheet/grids", test_grids);
  g_test_add_func("/sheet/shared-bar", test_shared_bar_keeps_off_the_heads);
  g_test_add_func("/sheet/captions", test_captions);
  g_test_add_func("/sheet/labels-of-the-height-view", test_labels_of_the_height_view_keep_apart);
  g_test_add_func("/sheet/region-of-the-goal", test_region_of_the_goal);
  g_test_add_func("/sheet/region-at-the-edge", test_a_region_at_the_edge_shows_the_domain);
  int status = g_test_run();
  picture_renderer_free(pictures);
  return status;
}
