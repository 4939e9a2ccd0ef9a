// Frame rates of panning and zooming, and the time to show new marks, on a curved anisotropic mesh.
// A frame is all that a pane draws: the field, read back, with its overlay and legends.
#include "legend.h"
#include "offscreen.h"
#include "overlay.h"
#include "picture.h"
#include "renderer.h"
#include "solver.h"

#include <epoxy/gl.h>
#include <stdio.h>

#define WIDTH 1280
#define HEIGHT 800
#define N_FRAMES 40

typedef struct {
  const char *name;
  int n_cells, degree;
  bool hp; // degrees from `degree` to the highest, in turns
} Case;

typedef struct {
  Offscreen *offscreen;
  Renderer *renderer;
  cairo_t *cr;
  const Loop *loop;
  const char *name;
} Bench;

static double seconds_now(void) {
  return (double)g_get_monotonic_time() / G_USEC_PER_SEC;
}

// Splits evenly spread patches, in x and in y by turns.
static Mesh *grow_mesh(const Mesh *start, int n_cells) {
  Mesh *mesh = mesh_ref(start);
  for (int round = 0; mesh->n_cells < n_cells; round++) {
    g_autofree guint8 *marks = g_new0(guint8, mesh->n_patches);
    int n_split = MIN((n_cells - mesh->n_cells + 3) / 4, mesh->n_patches);
    for (int i = 0; i < n_split; i++)
      marks[(gint64)i * mesh->n_patches / n_split] = MARK_SPLIT_X << round % 2;
    mesh_settle_marks(mesh, marks);
    g_autoptr(Mesh) coarser = mesh;
    mesh = mesh_refine(coarser, marks);
  }
  return mesh;
}

static Mesh *vary_degrees(const Mesh *mesh, int least) {
  g_autofree Patch *patches = g_memdup2(mesh->patches, mesh->n_patches * sizeof *patches);
  int n = MAX_DEGREE - least + 1;
  for (int k = 0; k < mesh->n_patches; k++) {
    patches[k].degree[0] = least + k % n;
    patches[k].degree[1] = least + k / n % n;
  }
  return mesh_new_from_patches(mesh->coarse, mesh->n_patches, patches, NULL);
}

static Loop *solve_case(const Case *size, GError **error) {
  g_autoptr(Problem) problem = problem_open("hemker", error);
  Settings settings;
  if (!problem || !problem_get_settings(problem, NULL, &settings, error))
    return NULL;
  settings.degree = size->degree;
  settings.max_dofs = 0;
  settings.degrees = size->hp ? DEGREES_ADAPTIVE : DEGREES_FIXED;
  settings.estimator = size->hp ? ESTIMATOR_ENRICHED : settings.estimator;
  g_autoptr(Plan) first = plan_new_first(problem, &settings);
  g_autoptr(Mesh) grown = grow_mesh(plan_final_mesh(first), size->n_cells);
  g_autoptr(Mesh) mesh = size->hp ? vary_degrees(grown, size->degree) : mesh_ref(grown);
  g_autoptr(Plan) plan = plan_new(problem, &settings, mesh, first->times);
  g_autoptr(Solver) solver = solver_new(0);
  return solver_solve(solver, plan, NULL, error);
}

static bool draw_frame(Bench *bench, const Sheet *sheet, GError **error) {
  const Figure *figure = sheet->figures;
  Rect frame = figure->viewport.frame;
  cairo_surface_t *surface = cairo_get_target(bench->cr);
  offscreen_bind_target(bench->offscreen, (int)frame.width, (int)frame.height);
  if (!renderer_draw(bench->renderer, figure, frame, 1, false, error))
    return false;
  glReadPixels(0, 0, (int)frame.width, (int)frame.height, GL_RGBA, GL_UNSIGNED_BYTE,
               cairo_image_surface_get_data(surface));
  cairo_surface_mark_dirty(surface);
  overlay_draw(bench->cr, figure);
  sheet_draw_scales(bench->cr, sheet);
  legend_draw(bench->cr, figure);
  return true;
}

static Sheet sheet_of(const Scene *scene, const Camera *camera, const Marks *marks) {
  Look look = picture_options_default().look;
  look.type_size = LOOK_TYPE_SIZE;
  Sheet sheet = {.n_panes = 1,
                 .views = {scene->view},
                 .figures = {figure_still(scene, &look, marks)},
                 .room = {0, 0, WIDTH, HEIGHT},
                 .type_size = look.type_size,
                 .columns = 1};
  sheet_lay_out(&sheet, camera, scene_mesh(scene)->coarse->box);
  return sheet;
}

// Nearly all cells stay in view. The first frame compiles the shaders, and does not count.
static bool time_moves(Bench *bench, const char *what, View view, bool relief, GError **error) {
  g_autoptr(Scene) scene = scene_new(bench->loop, view, 0, &(Look){.relief = relief}, NULL);
  Camera camera = {0};
  double start = 0;
  for (int i = 0; i <= N_FRAMES; i++) {
    Sheet sheet = sheet_of(scene, &camera, NULL);
    if (!draw_frame(bench, &sheet, error))
      return false;
    start = i == 0 ? seconds_now() : start;
    if (relief)
      camera_orbit(&camera, 0.02, 0);
    else if (i % 2)
      camera_pan(&camera, &sheet.figures->viewport, figure_domain(sheet.figures), (Point){3, 1});
    else
      camera_zoom(&camera, &sheet.figures->viewport, figure_domain(sheet.figures),
                  (Point){WIDTH / 2.0, HEIGHT / 2.0}, (Point){1.005, 1.005});
  }
  printf("%s_%s %.1f\n", what, bench->name, N_FRAMES / (seconds_now() - start));
  return true;
}

static bool time_marks(Bench *bench, GError **error) {
  g_autoptr(Scene) scene = scene_new(bench->loop, VIEW_MARKS, 0, NULL, NULL);
  Settings settings = bench->loop->plan->settings;
  double start = 0;
  for (int i = 0; i <= N_FRAMES; i++) {
    settings.theta_h = (i + 1.0) / (N_FRAMES + 2);
    g_autoptr(Loop) loop = loop_with_settings(bench->loop, &settings);
    g_autoptr(Marks) marks = marks_new(loop);
    Sheet sheet = sheet_of(scene, &(Camera){0}, marks);
    if (!draw_frame(bench, &sheet, error))
      return false;
    start = i == 0 ? seconds_now() : start;
  }
  printf("marks_ms_%s %.1f\n", bench->name, 1000 * (seconds_now() - start) / N_FRAMES);
  return true;
}

static bool time_all(void *data, GError **error) {
  Bench *bench = data;
  bench->renderer = renderer_new(NULL, error);
  bool done = bench->renderer && time_moves(bench, "fps", VIEW_SOLUTION, false, error) &&
              time_moves(bench, "fps_dual", VIEW_DUAL, false, error) &&
              time_moves(bench, "fps_height", VIEW_SOLUTION, true, error) &&
              time_marks(bench, error);
  renderer_free(bench->renderer);
  return done;
}

static bool run_case(const Case *size, GError **error) {
  g_autoptr(Loop) loop = solve_case(size, error);
  g_autoptr(Offscreen) offscreen = loop ? offscreen_new(error) : NULL;
  if (!offscreen)
    return false;
  printf("cells_%s %d\n", size->name, loop->measures.n_cells);
  cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, WIDTH, HEIGHT);
  Bench bench = {offscreen, NULL, cairo_create(surface), loop, size->name};
  bool done = offscreen_run(offscreen, time_all, &bench, error);
  cairo_destroy(bench.cr);
  cairo_surface_destroy(surface);
  return done;
}

int main(void) {
  // The larger case is of degree 1 only so that it is solved in seconds.
  static const Case cases[] = {
      {"1e4", 10000, 2, false}, {"1e5", 100000, 1, false}, {"hp", 1000, 2, true}};
  g_autoptr(GError) error = NULL;
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
    if (!run_case(&cases[i], &error)) {
      g_printerr("%s\n", error->message);
      return 1;
    }
  return 0;
}
