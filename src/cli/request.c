#include "request.h"

#include "console.h"
#include "errors.h"

#include <glib/gi18n-lib.h>

#define MAX_THREADS 256

static gboolean on_probe(const char *option, const char *text, void *data, GError **error) {
  Request *request = data;
  double numbers[2];
  if (!options_parse_numbers(option, text, "X,Y", numbers, error))
    return false;
  Point point = {numbers[0], numbers[1]};
  g_array_append_val(request->probes, point);
  return true;
}

static gboolean on_threads(const char *option, const char *text, void *data, GError **error) {
  Request *request = data;
  guint64 number;
  if (!g_ascii_string_to_unsigned(text, 10, 0, MAX_THREADS, &number, NULL)) {
    g_set_error(error, ANI_ERROR, ANI_ERROR_INPUT,
                _("%s needs a whole number from 0 to %d, not “%s”"), option, MAX_THREADS, text);
    return false;
  }
  request->n_threads = (int)number;
  return true;
}

static GOptionGroup *new_main_group(Request *request) {
  const GOptionEntry entries[] = {
      {"probe", 0, G_OPTION_FLAG_FILENAME, G_OPTION_ARG_CALLBACK, on_probe,
       N_("Add a column with the solution at this point, at the final time"), "X,Y"},
      {"csv", 0, 0, G_OPTION_ARG_FILENAME, &request->csv,
       N_("Write the table as CSV; “-” puts it on standard output"), "FILE"},
      {"vtk", 0, 0, G_OPTION_ARG_FILENAME, &request->vtk,
       N_("Write each loop as a VTU file, and loops.pvd"), "DIR"},
      {"vtk-time", 0, 0, G_OPTION_ARG_NONE, &request->vtk_time,
       N_("With --vtk, add each slab of the last loop, and time.pvd"), NULL},
      {"save", 0, 0, G_OPTION_ARG_FILENAME, &request->save, N_("Save the exploration"), "FILE"},
      {"threads", 0, G_OPTION_FLAG_FILENAME, G_OPTION_ARG_CALLBACK, on_threads,
       N_("Use so many threads; 0 takes one per processor"), "N"},
      G_OPTION_ENTRY_NULL,
  };
  GOptionGroup *group = g_option_group_new("run", NULL, NULL, request, NULL);
  g_option_group_set_translation_domain(group, GETTEXT_PACKAGE);
  g_option_group_add_entries(group, entries);
  return group;
}

static bool check_needs(bool given, const char *option, const char *path, const char *needed,
                        GError **error) {
  if (given && !path)
    g_set_error(error, ANI_ERROR, ANI_ERROR_INPUT, _("%s needs %s as well"), option, needed);
  return !given || path;
}

static bool check_paths(const Request *request, GError **error) {
  const char *options[] = {"--csv", "--vtk", "--save"};
  const char *paths[] = {request->csv, request->vtk, request->save};
  for (size_t i = 0; i < G_N_ELEMENTS(paths); i++) {
    if (paths[i] &&
        (!*paths[i] || g_str_has_prefix(paths[i], "--") || (i > 0 && g_str_equal(paths[i], "-")))) {
      g_set_error(error, ANI_ERROR, ANI_ERROR_INPUT, _("%s needs a path, not “%s”"), options[i],
                  paths[i]);
      return false;
    }
    for (size_t k = 0; paths[i] && k < i; k++)
      if (g_strcmp0(paths[i], paths[k]) == 0 && !g_str_equal(paths[i], "/dev/null")) {
        g_set_error(error, ANI_ERROR, ANI_ERROR_INPUT, _("%s and %s name the same file"),
                    options[k], options[i]);
        return false;
      }
  }
  return true;
}

static bool check_probes(const Request *request, const Plan *plan, GError **error) {
  for (guint i = 0; i < request->probes->len; i++) {
    Point point = g_array_index(request->probes, Point, i);
    double xi[2];
    if (coarse_mesh_locate(plan->mesh->coarse, point, xi) >= 0)
      continue;
    char x[G_ASCII_DTOSTR_BUF_SIZE], y[G_ASCII_DTOSTR_BUF_SIZE];
    g_set_error(error, ANI_ERROR, ANI_ERROR_INPUT, _("--probe %s,%s lies outside the domain"),
                g_ascii_formatd(x, sizeof x, "%.10g", point.x),
                g_ascii_formatd(y, sizeof y, "%.10g", point.y));
    return false;
  }
  return true;
}

Request *request_parse(int argc, char **argv, GError **error) {
  g_autoptr(Request) request = g_new0(Request, 1);
  request->probes = g_array_new(false, false, sizeof(Point));
  g_autoptr(MethodOptions) method = method_options_new();
  g_autoptr(GOptionContext) context = g_option_context_new("run PROBLEM");
  g_option_context_set_summary(
      context, N_("Runs the adaptive loop, and prints a row as each loop ends.\n"
                  "PROBLEM is a built-in name, a problem file or a saved exploration."));
  g_option_context_set_main_group(context, new_main_group(request));
  g_option_context_add_group(context, method_options_new_group(method));
  // The method options are the point of the program: do not hide them behind --help-all.
  for (int i = 1; i < argc && !g_str_equal(argv[i], "--"); i++)
    if (g_str_equal(argv[i], "--help") || g_str_equal(argv[i], "-h"))
      argv[i] = "--help-all";
  if (!console_parse(context, &argc, &argv, 1, error) || !check_paths(request, error) ||
      !check_needs(request->vtk_time, "--vtk-time", request->vtk, "--vtk", error))
    return NULL;
  request->opened = method_options_open(method, argv[1], error);
  if (!request->opened)
    return NULL;
  const GPtrArray *plans = request->opened->plans;
  const Plan *last = plans->pdata[plans->len - 1];
  return check_probes(request, last, error) ? g_steal_pointer(&request) : NULL;
}

void request_free(Request *request) {
  if (!request)
    return;
  opened_free(request->opened);
  g_array_unref(request->probes);
  g_free(request->csv);
  g_free(request->vtk);
  g_free(request->save);
  g_free(request);
}
