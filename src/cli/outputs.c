#include "outputs.h"

#include "atomic-file.h"
#include "csv.h"
#include "exploration.h"
#include "films.h"
#include "page-file.h"
#include "plot-file.h"
#include "table.h"
#include "vtk.h"

#include <glib/gi18n-lib.h>

struct Outputs {
  const Request *request;
  Table *table; // NULL if the CSV is all of standard output
  GString *csv;
  GPtrArray *plans;
  bool csv_due, save_due; // the file lags behind, and no attempt to write it has failed
  VtkFolder *vtk;
  PictureRenderer *pictures;
};

static bool is_standard_output(const char *path) {
  return path && (g_str_equal(path, "-") || g_str_equal(path, "/dev/stdout"));
}

static bool prepare(Outputs *outputs, GError **error) {
  const Request *request = outputs->request;
  if (request->movie && !films_check_encoder(request->movie, error))
    return false;
  // The folders come first, since the other files may lie in them.
  if (request->frames && !atomic_file_make_folder(request->frames, error))
    return false;
  if (request->vtk) {
    outputs->vtk = vtk_folder_new(request->vtk, error);
    if (!outputs->vtk)
      return false;
  }
  const char *paths[] = {outputs->csv_due ? request->csv : NULL, request->png, request->plot,
                         request->save, request->movie};
  for (size_t i = 0; i < G_N_ELEMENTS(paths); i++)
    if (paths[i] && !atomic_file_check(paths[i], error))
      return false;
  if (!request_wants_pictures(request))
    return true;
  outputs->pictures = picture_renderer_new(error);
  return outputs->pictures;
}

Outputs *outputs_new(const Request *request, GError **error) {
  g_autoptr(Outputs) outputs = g_new0(Outputs, 1);
  outputs->request = request;
  outputs->csv = g_string_new(NULL);
  outputs->plans = g_ptr_array_new_with_free_func((GDestroyNotify)plan_unref);
  outputs->csv_due = request->csv && !is_standard_output(request->csv);
  if (!prepare(outputs, error))
    return NULL;
  int n_probes = request->probes->len;
  csv_append_header(outputs->csv, n_probes);
  g_autoptr(GString) header = g_string_new(NULL);
  if (is_standard_output(request->csv)) {
    g_string_assign(header, outputs->csv->str);
  } else {
    const GPtrArray *plans = request->opened->plans;
    outputs->table = table_new((Plan *const *)plans->pdata, plans->len, n_probes);
    table_append_header(outputs->table, header);
  }
  return console_print(header->str, error) ? g_steal_pointer(&outputs) : NULL;
}

void outputs_free(Outputs *outputs) {
  if (!outputs)
    return;
  table_free(outputs->table);
  g_string_free(outputs->csv, true);
  g_ptr_array_unref(outputs->plans);
  vtk_folder_free(outputs->vtk);
  picture_renderer_free(outputs->pictures);
  g_free(outputs);
}

static double *probe(const GArray *points, const Loop *loop) {
  if (points->len == 0)
    return NULL;
  g_autoptr(Field) u = loop_solution(loop, loop->plan->problem->equation->end_time);
  double *values = g_new(double, points->len);
  for (guint i = 0; i < points->len; i++)
    values[i] = field_value_at(u, g_array_index(points, Point, i));
  return values;
}

static bool add_row(Outputs *outputs, Loop *const *loops, int index, GError **error) {
  const GArray *points = outputs->request->probes;
  g_autofree double *probes = probe(points, loops[index]);
  gsize start = outputs->csv->len;
  csv_append_loop(outputs->csv, loops, index, probes, points->len);
  if (!outputs->table)
    return console_print(outputs->csv->str + start, error);
  g_autoptr(GString) row = g_string_new(NULL);
  table_append_loop(outputs->table, row, loops, index, probes);
  return console_print(row->str, error);
}

static bool save_csv(Outputs *outputs, GError **error) {
  outputs->csv_due = false;
  return atomic_file_save(outputs->request->csv, outputs->csv->str, outputs->csv->len, error);
}

// A run of a saved exploration that ends early still saves all of it: it may be the same file.
static const GPtrArray *plans_to_save(const Outputs *outputs) {
  const GPtrArray *saved = outputs->request->opened->plans;
  return saved->len > outputs->plans->len ? saved : outputs->plans;
}

static bool save_picture(const Outputs *outputs, const Loop *loop, int number, GError **error) {
  PictureOptions options = outputs->request->picture;
  options.number = number;
  cairo_surface_t *image = picture_renderer_draw(outputs->pictures, loop, &options, error);
  if (!image)
    return false;
  g_autoptr(GBytes) plain = page_encode_png(image, error);
  cairo_surface_destroy(image);
  const GPtrArray *plans = plans_to_save(outputs);
  g_autoptr(GBytes) png =
      plain ? exploration_embed_in_png(plain, (Plan *const *)plans->pdata, plans->len,
                                       outputs->request->opened->comparison, error)
            : NULL;
  return png && atomic_file_save_bytes(outputs->request->png, png, error);
}

static bool save_exploration(Outputs *outputs, GError **error) {
  outputs->save_due = false;
  const GPtrArray *plans = plans_to_save(outputs);
  return exploration_save(outputs->request->save, (Plan *const *)plans->pdata, plans->len,
                          outputs->request->opened->comparison, error);
}

bool outputs_add_loop(Outputs *outputs, Loop *const *loops, int n_loops, GError **error) {
  const Request *request = outputs->request;
  const Loop *loop = loops[n_loops - 1];
  g_ptr_array_add(outputs->plans, plan_ref(loop->plan));
  outputs->csv_due = request->csv && outputs->table;
  outputs->save_due = request->save != NULL;
  return add_row(outputs, loops, n_loops - 1, error) &&
         (!outputs->csv_due || atomic_file_is_stream(request->csv) || save_csv(outputs, error)) &&
         (!outputs->save_due || atomic_file_is_stream(request->save) ||
          save_exploration(outputs, error)) &&
         (!outputs->vtk || vtk_folder_add_loop(outputs->vtk, loop, n_loops, error));
}

bool outputs_need_fields(const Outputs *outputs) {
  return outputs->request->vtk_time || request_wants_pictures(outputs->request);
}

static void settle(Status *status, GError **error) {
  Status own = console_report(*error);
  *status = MAX(*status, own);
  g_clear_error(error);
}

Status outputs_finish(Outputs *outputs, Loop *const *loops, int n_loops,
                      GCancellable *cancellable) {
  const Request *request = outputs->request;
  if (n_loops == 0) {
    bool wanted = outputs->csv_due || request->vtk || request_wants_pictures(request) ||
                  request->plot || request->save;
    if (wanted)
      console_tell(_("No loop was finished, so no file was written"));
    return wanted ? STATUS_FAILED : STATUS_DONE;
  }
  Status status = STATUS_DONE;
  GError *error = NULL;
  const Loop *last = loops[n_loops - 1];
  if (outputs->csv_due && !save_csv(outputs, &error))
    settle(&status, &error);
  if (outputs->save_due && !save_exploration(outputs, &error))
    settle(&status, &error);
  if (request->plot &&
      !plot_file_write_convergence(loops, n_loops, request->plot_root, request->plot, &error))
    settle(&status, &error);
  if (request->png && !save_picture(outputs, last, n_loops, &error))
    settle(&status, &error);
  // After a Ctrl-C during the solve, the last finished loop is still written out in full.
  if (g_cancellable_is_cancelled(cancellable))
    cancellable = NULL;
  if (request->vtk_time && !vtk_folder_add_slabs(outputs->vtk, last, cancellable, &error))
    settle(&status, &error);
  if (request_wants_film(request) && !films_save(request, loops, n_loops, cancellable, &error))
    settle(&status, &error);
  return status;
}
