#include "export-jobs.h"

#include "atomic-file.h"
#include "csv.h"
#include "errors.h"
#include "exploration.h"
#include "film.h"
#include "page-file.h"
#include "problem-files.h"
#include "vtk.h"
#include "worker.h"

#include <glib/gi18n-lib.h>

enum {
  MESH_PAGE_WIDTH = 720, // points
};

void export_clear(Export *export) {
  g_array_unref(export->panes);
  g_array_unref(export->panes_of_loops);
  g_free(export->path);
  g_ptr_array_unref(export->loops);
  saved_comparison_free(export->comparison);
  g_bytes_unref(export->png);
}

static Loop *make_whole(const Loop *loop, GCancellable *cancellable, G_GNUC_UNUSED void *data,
                        GError **error) {
  if (file_job_is_cancelled(cancellable, error))
    return NULL;
  if (loop->fields)
    return loop_ref(loop);
  g_autoptr(Solver) solver = solver_new(0);
  g_autoptr(Plan) plan = worker_lift_max_dofs(loop->plan);
  SolveOptions options = {.cancellable = cancellable, .dual_bytes = worker_dual_bytes(plan)};
  return solver_solve(solver, plan, &options, error);
}

static Loop *get_whole_loop(const Export *export, int index, GCancellable *cancellable,
                            GError **error) {
  return make_whole(export->loops->pdata[index], cancellable, NULL, error);
}

static bool check_has_panes(const Export *export, GError **error) {
  if (export->panes->len == 0)
    g_set_error_literal(error, ANI_ERROR, ANI_ERROR_INPUT,
                        _("The panes have nothing to export: their runs are not solved yet"));
  return export->panes->len > 0;
}

bool export_png_to_memory(Export *export, GCancellable *cancellable, GError **error) {
  if (!check_has_panes(export, error))
    return false;
  const PicturePane *shown = &g_array_index(export->panes, PicturePane, 0);
  int n_panes = (int)export->panes->len;
  PicturePane panes[SHEET_MAX_PANES];
  g_autoptr(GPtrArray) whole = g_ptr_array_new_with_free_func((GDestroyNotify)loop_unref);
  for (int i = 0; i < n_panes; i++) {
    bool repeats = i > 0 && shown[i].loop == shown[i - 1].loop;
    Loop *loop = make_whole(repeats ? panes[i - 1].loop : shown[i].loop, cancellable, NULL, error);
    if (!loop)
      return false;
    g_ptr_array_add(whole, loop);
    panes[i] = shown[i];
    panes[i].loop = loop;
  }
  g_autoptr(PictureRenderer) pictures = picture_renderer_new(error);
  cairo_surface_t *image =
      pictures ? picture_renderer_draw_panes(pictures, panes, n_panes, &export->picture, error)
               : NULL;
  export->png = image ? page_encode_png(image, error) : NULL;
  cairo_surface_destroy(image);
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

static bool check_has_time(const Loop *loop, GError **error) {
  if (!equation_is_stationary(loop->plan->problem->equation))
    return true;
  g_set_error_literal(error, ANI_ERROR, ANI_ERROR_INPUT,
                      _("A stationary problem has no time steps to export"));
  return false;
}

static void note_progress(double fraction, void *queue) {
  ani_file_queue_note_progress(queue, fraction);
}

static bool export_film(const Export *export, bool through_time, bool as_frames,
                        GCancellable *cancellable, GError **error) {
  const GArray *list = through_time ? export->panes : export->panes_of_loops;
  const PicturePane *panes = (const PicturePane *)(void *)list->data;
  int n_panes = (int)export->panes->len;
  if (!check_has_panes(export, error) || (through_time && !check_has_time(panes->loop, error)))
    return false;
  g_autoptr(Film) film = through_time ? film_new_through_time(&export->picture, panes, n_panes)
                                      : film_new_through_loops(&export->picture, panes, n_panes,
                                                               (int)list->len / n_panes);
  FilmHooks hooks = {cancellable, make_whole, note_progress, export->queue};
  return as_frames ? film_save_frames(film, export->path, &hooks, error)
                   : film_save(film, export->path, export->film_seconds, &hooks, error);
}

bool export_loop_film(Export *export, GCancellable *cancellable, GError **error) {
  return export_film(export, false, false, cancellable, error);
}

bool export_time_film(Export *export, GCancellable *cancellable, GError **error) {
  return export_film(export, true, false, cancellable, error);
}

bool export_loop_frames(Export *export, GCancellable *cancellable, GError **error) {
  return export_film(export, false, true, cancellable, error);
}

bool export_time_frames(Export *export, GCancellable *cancellable, GError **error) {
  return export_film(export, true, true, cancellable, error);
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
  g_autoptr(Loop) loop = check_has_time(export->loops->pdata[export->shown], error)
                             ? get_whole_loop(export, export->shown, cancellable, error)
                             : NULL;
  g_autoptr(VtkFolder) folder = loop ? write_loops(export, cancellable, error) : NULL;
  return folder && vtk_folder_add_slabs(folder, loop, cancellable, error);
}

bool export_csv(Export *export, G_GNUC_UNUSED GCancellable *cancellable, GError **error) {
  return csv_save(export->path, (Loop **)export->loops->pdata, export->loops->len, error);
}
