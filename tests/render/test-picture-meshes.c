// A loop with several meshes: pictures, scales, plots and phrases are of the time shown.
#include "curve.h"
#include "mesh-strip.h"
#include "phrases.h"
#include "picture-fixture.h"
#include "run-plots.h"
#include "solver.h"

#include <string.h>

enum {
  N_MESHES = 3,
  N_SLABS = 6, // each 1 long
};

static const Box unit_square = {{0, 0}, {1, 1}};
static PictureRenderer *pictures;
static Loop *loop;

// Of 64, 4 and 16 cells, so that no cell's number means the same on two of them.
static Loop *solve_on_three_meshes(void) {
  static const char text[] = "[problem]\ndiffusion = 1\nconvection-x = 1\nend-time = 6\n"
                             "exact = (1 + t)*sin(3*x + t)*exp(y)\n[mesh]\nx = 0; 1\ny = 0; 1\n"
                             "[boundary all]\ndirichlet = exact\n[goal]\nkind = integral\n"
                             "when = integrated\n";
  g_autoptr(GError) error = NULL;
  g_autoptr(GBytes) bytes = g_bytes_new_static(text, strlen(text));
  g_autoptr(Problem) problem = problem_parse("moving", bytes, NULL, &error);
  g_assert_no_error(error);
  Settings settings = settings_default();
  settings.degree = 2;
  settings.time_degree = 1;
  settings.meshes = N_MESHES;
  settings.balance = 0;
  Epoch epochs[N_MESHES];
  for (int k = 0; k < N_MESHES; k++)
    epochs[k] = (Epoch){mesh_new_uniform(problem->equation->coarse, (k + 2) % 3, 2), 2 * k, 2};
  g_autoptr(TimeGrid) times = time_grid_new_uniform(N_SLABS);
  g_autoptr(Plan) plan = plan_new_from_epochs(problem, &settings, times, N_MESHES, epochs);
  for (int k = 0; k < N_MESHES; k++)
    mesh_unref(epochs[k].mesh);
  g_autoptr(Solver) solver = solver_new(1);
  Loop *solved = solver_solve(solver, plan, &(SolveOptions){.dual_bytes = 1 << 24}, &error);
  g_assert_no_error(error);
  return solved;
}

static void test_indicators_are_of_the_time_shown(void) {
  for (int k = 0; k < 2 * N_SLABS; k++) {
    PictureOptions options = fixture_bare(VIEW_ETA_H, unit_square, 64, 64);
    int slab = k / 2;
    options.time = slab + 0.5;
    options.look.one_slab = k % 2;
    g_auto(Shot) shot = fixture_shoot(pictures, loop, options);
    g_autoptr(Scene) scene = scene_new(loop, VIEW_ETA_H, options.time, &options.look, NULL);
    ColourScale scale = scene_scale(scene, &options.look);
    const IndicatorSum *sum = scene->indicators;
    g_assert_cmpint(sum->slabs.first_slab, ==, k % 2 ? slab : slab / 2 * 2);
    g_assert_cmpint(sum->slabs.n_slabs, ==, k % 2 ? 1 : 2);
    const Mesh *mesh = loop->plan->epochs[slab / 2].mesh;
    for (int cell = 0; cell < mesh->n_cells; cell++) {
      Rgb seen = shot_colour_at(&shot, mesh_cell_map(mesh, cell, 0.5, 0.5).at);
      Rgb due = colour_of_value(&scale, &shot, cell_indicator_total(&sum->cells[cell]));
      g_assert_cmpfloat(colour_difference(seen, due), <, 4);
    }
  }
}

static ColourScale scale_at(View view, double time, Look look) {
  g_autoptr(Scene) scene = scene_new(loop, view, time, &look, NULL);
  return scene_scale(scene, &look);
}

static void test_one_scale_for_all_indicators(void) {
  for (int k = 0; k < 2; k++) {
    Look look = {.one_slab = k};
    ColourScale first = scale_at(VIEW_ETA_X, 1, look);
    for (int t = 2; t <= N_SLABS; t++) {
      ColourScale scale = scale_at(VIEW_ETA_Y, t, look);
      g_assert_true(scale.high == first.high && scale.threshold == first.threshold);
    }
  }
}

// The solution grows sevenfold.
static void test_a_film_holds_its_scale(void) {
  const Look still = {0}, film = {.film = true};
  g_assert_cmpfloat(scale_at(VIEW_SOLUTION, 0.1, still).high, <,
                    scale_at(VIEW_SOLUTION, 0.1, film).high / 3);
  const View views[] = {VIEW_SOLUTION, VIEW_DUAL, VIEW_ERROR, VIEW_PECLET};
  for (gsize v = 0; v < G_N_ELEMENTS(views); v++) {
    g_autoptr(Scene) scene = scene_new(loop, views[v], 0, &film, NULL);
    for (int frame = 1; frame <= 2 * N_SLABS; frame++) {
      g_autoptr(Scene) before = scene;
      scene = scene_new(loop, views[v], frame / 2.0, &film, before);
      g_assert_cmpfloat(scene->span.greatest, >=, fmax(before->span.greatest, scene->now.greatest));
      g_assert_cmpfloat(scene->span.least, <=, fmin(before->span.least, scene->now.least));
    }
  }
}

static void test_no_mean_dual(void) {
  g_autoptr(Scene) scene = scene_new(loop, VIEW_DUAL, N_SLABS, NULL, NULL);
  g_assert_false(scene_shows_mean(scene));
  g_assert_cmpint(scene->paint, ==, PAINT_FIELD);
}

static void assert_phrase(char *owned, const char *expected) {
  g_autofree char *phrase = owned;
  g_assert_cmpstr(phrase, ==, expected);
}

static void test_phrases(void) {
  const Plan *plan = loop->plan;
  // (17² + 5² + 9²) nodes, each for two slabs of dG(1).
  assert_phrase(phrase_unknowns(plan), "1,580 unknowns on\u00a03\u00a0meshes");
  assert_phrase(phrase_mesh(plan, 2), "mesh 1 of 3");
  assert_phrase(phrase_mesh(plan, 2.01), "mesh 2 of 3");
  assert_phrase(phrase_summed(plan, &plan->epochs[2]), "summed over slabs 5–6");
}

static void test_plot_of_unknowns(void) {
  g_autoptr(Plot) plot = run_plot_unknowns(loop);
  const GArray *points = ((PlotSeries *)plot->series->pdata[0])->points;
  const double corners[][2] = {{0, 289}, {2, 289}, {2, 25}, {4, 25}, {4, 81}, {6, 81}};
  g_assert_cmpuint(points->len, ==, G_N_ELEMENTS(corners));
  for (guint i = 0; i < points->len; i++)
    for (int axis = 0; axis < 2; axis++)
      g_assert_cmpfloat_with_epsilon(g_array_index(points, PlotPoint, i).at[axis], corners[i][axis],
                                     1e-12);
}

static void test_curves_are_named_by_their_meshes(void) {
  g_autoptr(GPtrArray) curves = g_ptr_array_new_with_free_func((GDestroyNotify)curve_free);
  Settings settings = loop->plan->settings;
  for (settings.meshes = MESHES_SLAB; settings.meshes <= 1; settings.meshes++)
    g_ptr_array_add(curves, curve_new(loop->plan->problem, &settings));
  g_auto(GStrv) labels = curves_label(curves, NULL, 0);
  assert_phrase(g_strjoinv("|", labels), "Meshes: Every slab|Meshes: Automatic|Meshes = 1");
}

static void test_strip_parts_the_meshes(void) {
  cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_A8, 90, 1);
  cairo_t *cr = cairo_create(surface);
  mesh_strip_draw(cr, loop, NULL, 3, 90, 1, false);
  cairo_destroy(cr);
  cairo_surface_flush(surface);
  const guint8 *ink = cairo_image_surface_get_data(surface);
  for (int x = 0; x < 90; x++)
    g_assert_cmpint(ink[x] == 0, ==, x == 29 || x == 30 || x == 59 || x == 60);
  g_assert_true(ink[45] > ink[15] && ink[15] == ink[75]);
  cairo_surface_destroy(surface);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_autoptr(GError) error = NULL;
  pictures = picture_renderer_new(&error);
  g_assert_no_error(error);
  loop = solve_on_three_meshes();
  g_test_add_func("/meshes/indicators", test_indicators_are_of_the_time_shown);
  g_test_add_func("/meshes/indicator-scale", test_one_scale_for_all_indicators);
  g_test_add_func("/meshes/film", test_a_film_holds_its_scale);
  g_test_add_func("/meshes/no-mean-dual", test_no_mean_dual);
  g_test_add_func("/meshes/phrases", test_phrases);
  g_test_add_func("/meshes/unknowns", test_plot_of_unknowns);
  g_test_add_func("/meshes/curves", test_curves_are_named_by_their_meshes);
  g_test_add_func("/meshes/strip", test_strip_parts_the_meshes);
  int status = g_test_run();
  loop_unref(loop);
  picture_renderer_free(pictures);
  return status;
}
