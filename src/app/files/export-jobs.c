#include "export-jobs.h"

#include "atomic-file.h"
#include "csv.h"
#include "errors.h"
#include "exploration.h"
#include "file-queue.h"
#include "page-file.h"
#include "problem-files.h"
#include "vtk.h"
#include "worker.h"

#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>

enum {
  MESH_PAGE_WIDTH = 720, // points
};

void export_clear(Export *export) {
  g_free(export->path);
  g_ptr_array_unref(export->loops);
  saved_comparison_free(export->comparison);
  g_bytes_unref(export->png);
}

static Loop *get_whole_loop(const Export *export, int index, GCancellable *cancellable,
                            GError **error) {
  const Loop *loop = export->loops->pdata[index];
  if (file_job_is_cancelled(cancellable, error))
    return NULL;
  if (loop->fields)
    return loop_ref(loop);
  g_autoptr(Solver) solver = solver_new(0);
  g_autoptr(Plan) plan = worker_lift_max_dofs(loop->plan);
  SolveOptions options = {.cancellable = cancellable, .dual_bytes = worker_dual_bytes(plan)};
  return solver_solve(solver, plan, &options, error);
}

// Two panes stand one above the other if the domain is wider than the sheet.
static int count_columns(const Export *export, const Loop *loop) {
  Box box = loop->plan->problem->equation->coarse->box;
  bool is_wide = (box.high.x - box.low.x) * export->picture.height >
                 (box.high.y - box.low.y) * export->picture.width;
  return export->n_panes == 2 && is_wide ? 1 : MIN(export->n_panes, 2);
}

static PictureOptions pane_options(const Export *export, int columns, int pane, int *x, int *y) {
  PictureOptions options = export->picture;
  int rows = export->n_panes / columns;
  int column = pane % columns, row = pane / columns;
  *x = options.width * column / columns;
  *y = options.height * row / rows;
  options.width = options.width * (column + 1) / columns - *x;
  options.height = options.height * (row + 1) / rows - *y;
  options.view = export->views[pane];
  options.look.locked &= options.view == export->picture.view;
  return options;
}

static bool draw_panes(cairo_t *cr, PictureRenderer *pictures, const Export *export,
                       const Loop *loop, GError **error) {
  for (int pane = 0; pane < export->n_panes; pane++) {
    int x, y;
    PictureOptions options = pane_options(export, count_columns(export, loop), pane, &x, &y);
    cairo_surface_t *image = picture_renderer_draw(pictures, loop, &options, error);
    if (!image)
      return false;
    cairo_set_source_surface(cr, image, x, y);
    cairo_paint(cr);
    cairo_surface_destroy(image);
  }
  return true;
}

static GBytes *draw_png(PictureRenderer *pictures, const Export *export, const Loop *loop,
                        GError **error) {
  if (!picture_options_check(&export->picture, error))
    return NULL;
  cairo_surface_t *sheet =
      cairo_image_surface_create(CAIRO_FORMAT_RGB24, export->picture.width, export->picture.height);
  cairo_t *cr = cairo_create(sheet);
  bool drawn = draw_panes(cr, pictures, export, loop, error);
  cairo_destroy(cr);
  GBytes *png = drawn ? page_encode_png(sheet, error) : NULL;
  cairo_surface_destroy(sheet);
  return png;
}

bool export_png_to_memory(Export *export, GCancellable *cancellable, GError **error) {
  g_autoptr(Loop) loop = get_whole_loop(export, export->shown, cancellable, error);
  g_autoptr(PictureRenderer) pictures = loop ? picture_renderer_new(error) : NULL;
  export->png = pictures ? draw_png(pictures, export, loop, error) : NULL;
  return export->png && !file_job_is_cancelled(cancellable, error);
}

bool export_png(Export *export, GCancellable *cancellable, GError **error) {
  if (!atomic_file_check(export->path, error) || !export_png_to_memory(export, cancellable, error))
    return false;
  g_autoptr(GPtrArray) plans = g_ptr_array_new_with_free_func((GDestroyNotify)plan_unref);
  for (int i = 0; i <= export->shown; i++)
    g_ptr_array_add(plans, plan_ref(((Loop *)export->loops->pdata[i])->plan));
  problem_files_fit_limits(plans);
  g_autoptr(GBytes) png = exploration_embed_in_png(export->png, (Plan **)plans->pdata,
                                                   (int)plans->len, export->comparison, error);
  return png && atomic_file_save_bytes(export->path, png, error);
}

static char *frame_path(const Export *export, const char *stem, int index) {
  g_autofree char *name = g_strdup_printf("%s-%04d.png", stem, index + 1);
  return g_build_filename(export->path, name, NULL);
}

static bool save_frame(PictureRenderer *pictures, const Export *export, const Loop *loop,
                       const char *stem, int index, GError **error) {
  g_autofree char *path = frame_path(export, stem, index);
  g_autoptr(GBytes) png = draw_png(pictures, export, loop, error);
  return png && atomic_file_save_bytes(path, png, error);
}

// The frames of an earlier, longer export would end up in the same film.
static void remove_later_frames(const Export *export, const char *stem, int n_frames) {
  for (int index = n_frames;; index++) {
    g_autofree char *path = frame_path(export, stem, index);
    if (g_unlink(path) != 0)
      return;
  }
}

bool export_loop_frames(Export *export, GCancellable *cancellable, GError **error) {
  g_autoptr(PictureRenderer) pictures =
      atomic_file_make_folder(export->path, error) ? picture_renderer_new(error) : NULL;
  if (!pictures)
    return false;
  for (guint i = 0; i < export->loops->len; i++) {
    g_autoptr(Loop) loop = get_whole_loop(export, i, cancellable, error);
    if (!loop || !save_frame(pictures, export, loop, "loop", i, error))
      return false;
  }
  remove_later_frames(export, "loop", export->loops->len);
  return true;
}

static Loop *get_loop_in_time(const Export *export, GCancellable *cancellable, GError **error) {
  const Loop *loop = export->loops->pdata[export->shown];
  if (!equation_is_stationary(loop->plan->problem->equation))
    return get_whole_loop(export, export->shown, cancellable, error);
  g_set_error_literal(error, ANI_ERROR, ANI_ERROR_INPUT,
                      _("A stationary problem has no time steps to export"));
  return NULL;
}

bool export_time_frames(Export *export, GCancellable *cancellable, GError **error) {
  g_autoptr(Loop) loop = get_loop_in_time(export, cancellable, error);
  g_autoptr(PictureRenderer) pictures =
      loop && atomic_file_make_folder(export->path, error) ? picture_renderer_new(error) : NULL;
  if (!pictures)
    return false;
  const TimeGrid *times = loop->plan->times;
  export->picture.look.film = true;
  for (int slab = 0; slab < times->n_slabs; slab++) {
    export->picture.time = plan_slab_start(loop->plan, slab + 1);
    if (file_job_is_cancelled(cancellable, error) ||
        !save_frame(pictures, export, loop, "time", slab, error))
      return false;
  }
  remove_later_frames(export, "time", times->n_slabs);
  return true;
}

static void draw_mesh(cairo_t *cr, const void *data) {
  const Export *export = data;
  picture_draw_mesh(cr, export->loops->pdata[export->shown], &export->picture);
}

bool export_mesh(Export *export, G_GNUC_UNUSED GCancellable *cancellable, GError **error) {
  PictureOptions *picture = &export->picture;
  picture->height = MAX(MESH_PAGE_WIDTH * picture->height / picture->width, PICTURE_MIN_SIDE);
  picture->width = MESH_PAGE_WIDTH;
  Page page = {picture->width, picture->height, _("Mesh"), draw_mesh, export};
  return page_file_write(&page, export->path, error);
}

static VtkFolder *write_loops(const Export *export, GCancellable *cancellable, GError **error) {
  g_autoptr(VtkFolder) folder = vtk_folder_new(export->path, error);
  for (guint i = 0; folder && i < export->loops->len; i++) {
    g_autoptr(Loop) loop = get_whole_loop(export, i, cancellable, error);
    if (!loop || !vtk_folder_add_loop(folder, loop, i + 1, error))
      return NULL;
  }
  return g_steal_pointer(&folder);
}

bool export_vtk(Export *export, GCancellable *cancellable, GError **error) {
  const char *ending = strrchr(export->path, '.');
  if (ending && g_ascii_strcasecmp(ending, ".vtu") == 0) {
    g_autoptr(Loop) loop = get_whole_loop(export, export->shown, cancellable, error);
    return loop && vtk_save_snapshot(export->path, loop, export->picture.time, error);
  }
  g_autoptr(VtkFolder) folder = write_loops(export, cancellable, error);
  return folder != NULL;
}

bool export_vtk_in_time(Export *export, GCancellable *cancellable, GError **error) {
  g_autoptr(Loop) loop = get_loop_in_time(export, cancellable, error);
  g_autoptr(VtkFolder) folder = loop ? write_loops(export, cancellable, error) : NULL;
  return folder && vtk_folder_add_slabs(folder, loop, cancellable, error);
}

bool export_csv(Export *export, G_GNUC_UNUSED GCancellable *cancellable, GError **error) {
  return csv_save(export->path, (Loop **)export->loops->pdata, export->loops->len, error);
}
