#include "request.h"

#include "budget.h"
#include "console.h"
#include "encoder.h"
#include "input-file.h"
#include "numbers.h"
#include "plot-file.h"
#include "run-plots.h"

#include <glib/gi18n-lib.h>

#define MAX_THREADS 256
// For --vtk-time and the dual view, z may take this share of the memory budget.
#define DUAL_SHARE 8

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
  if (!g_ascii_string_to_unsigned(text, 10, 0, MAX_THREADS, &number, NULL))
    return input_fail(error, _("%s needs a whole number from 0 to %d, not “%s”"), option,
                      MAX_THREADS, text);
  request->n_threads = (int)number;
  return true;
}

static gboolean on_plot_root(const char *option, const char *text, void *data, GError **error) {
  Request *request = data;
  gint64 root;
  if (!g_ascii_string_to_signed(text, 10, 0, G_MAXINT, &root, NULL))
    root = -1;
  request->plot_root = (int)root;
  if (run_plot_check_root(root, error))
    return true;
  g_prefix_error(error, "%s: ", option);
  return false;
}

static GOptionGroup *new_main_group(Request *request, PictureWords *words) {
  const GOptionEntry entries[] = {
      {"probe", 0, G_OPTION_FLAG_FILENAME, G_OPTION_ARG_CALLBACK, on_probe,
       N_("Add a column with the solution at this point, at the final time"), "X,Y"},
      {"csv", 0, 0, G_OPTION_ARG_FILENAME, &request->csv,
       N_("Write the table as CSV; “-” puts it on standard output"), "FILE"},
      {"vtk", 0, 0, G_OPTION_ARG_FILENAME, &request->vtk,
       N_("Write each loop as a VTU file, and loops.pvd"), "DIR"},
      {"vtk-time", 0, 0, G_OPTION_ARG_NONE, &request->vtk_time,
       N_("With --vtk, add each slab of the last loop, and time.pvd"), NULL},
      {"png", 0, 0, G_OPTION_ARG_FILENAME, &request->png,
       N_("Draw the last loop; the picture carries its exploration"), "FILE"},
      {"movie", 0, 0, G_OPTION_ARG_FILENAME, &request->movie,
       N_("Write a film as MP4, WebM or GIF; this needs ffmpeg"), "FILE"},
      {"frames", 0, 0, G_OPTION_ARG_FILENAME, &request->frames,
       N_("Write a PNG file for each slab or loop"), "DIR"},
      {"through", 0, 0, G_OPTION_ARG_FILENAME, &words->through,
       N_("What the film or the frames run through; time, unless the problem is stationary"),
       "time|loops"},
      {"duration", 0, 0, G_OPTION_ARG_FILENAME, &words->duration,
       N_("How many seconds the film lasts"), "S"},
      {"view", 0, 0, G_OPTION_ARG_FILENAME, &words->view,
       N_("What the picture shows, such as solution, dual or mesh"), "NAME"},
      {"time", 0, 0, G_OPTION_ARG_FILENAME, &words->time,
       N_("The time that the picture shows, if not the final one"), "T"},
      {"size", 0, 0, G_OPTION_ARG_FILENAME, &words->size, N_("The picture’s size in pixels"),
       "WxH"},
      {"region", 0, 0, G_OPTION_ARG_FILENAME, &words->region,
       N_("The part of the plane to draw, or the name of a region"), "X0,Y0,X1,Y1"},
      {"decades", 0, 0, G_OPTION_ARG_FILENAME, &words->decades,
       N_("How many powers of ten the colours of indicators span"), "N"},
      {"bare", 0, 0, G_OPTION_ARG_NONE, &words->bare,
       N_("Leave out the picture’s axes, colour bar and caption"), NULL},
      {"plot", 0, 0, G_OPTION_ARG_FILENAME, &request->plot,
       N_("Write the convergence plot as SVG, PDF or PNG"), "FILE"},
      {"plot-root", 0, G_OPTION_FLAG_FILENAME, G_OPTION_ARG_CALLBACK, on_plot_root,
       N_("Plot against this root of the unknowns: exponential convergence is then a straight "
          "line"),
       "2|3|4"},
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

static bool check_needs(const Request *request, const PictureWords *words, GError **error) {
  const char *picture = _("--png, --movie or --frames");
  bool draws = request_wants_pictures(request);
  const struct {
    const char *option, *needed;
    bool given, met;
  } needs[] = {
      {"--view", picture, words->view, draws},
      {"--time", picture, words->time, draws},
      {"--size", picture, words->size, draws},
      {"--region", picture, words->region, draws},
      {"--decades", picture, words->decades, draws},
      {"--bare", picture, words->bare, draws},
      {"--through", _("--movie or --frames"), words->through, request_wants_film(request)},
      {"--duration", "--movie", words->duration, request->movie},
      {"--plot-root", "--plot", request->plot_root > 0, request->plot},
      {"--vtk-time", "--vtk", request->vtk_time, request->vtk},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(needs); i++)
    if (needs[i].given && !needs[i].met)
      return input_fail(error, _("%s needs %s as well"), needs[i].option, needs[i].needed);
  return true;
}

static bool check_time(const Request *request, const PictureWords *words, GError **error) {
  return !words->time || request->png || !request->film.through_time ||
         input_fail(error, _("--time does not apply to a film through time; add --through loops"));
}

static bool same_file(const char *a, const char *b) {
  if (!a || !b || g_str_equal(a, "/dev/null"))
    return false;
  g_autofree char *whole_a = g_canonicalize_filename(a, NULL);
  g_autofree char *whole_b = g_canonicalize_filename(b, NULL);
  return g_str_equal(whole_a, whole_b);
}

static bool check_paths(const Request *request, const char *input, GError **error) {
  bool is_file = g_file_test(input, G_FILE_TEST_IS_REGULAR);
  bool may_replace = request->opened->is_exploration;
  const struct {
    const char *option, *path;
    bool may_be_input;
  } outputs[] = {
      {"--csv", request->csv, false},         {"--vtk", request->vtk, false},
      {"--plot", request->plot, false},       {"--png", request->png, may_replace},
      {"--save", request->save, may_replace}, {"--movie", request->movie, false},
      {"--frames", request->frames, false},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(outputs); i++) {
    const char *option = outputs[i].option, *path = outputs[i].path, *rival = NULL;
    if (path && (!*path || g_str_has_prefix(path, "--") ||
                 (path != request->csv && g_str_equal(path, "-"))))
      return input_fail(error, _("%s needs a path, not “%s”"), option, path);
    if (is_file && !outputs[i].may_be_input && same_file(path, input))
      rival = "PROBLEM";
    for (size_t k = 0; k < i; k++)
      if (same_file(path, outputs[k].path))
        rival = outputs[k].option;
    if (rival)
      return input_fail(error, _("%s and %s name the same file"), rival, option);
  }
  return (!request->plot || plot_file_check_name(request->plot, error)) &&
         (!request->movie || encoder_check_name(request->movie, error));
}

static bool check_probes(const Request *request, const Plan *plan, GError **error) {
  for (guint i = 0; i < request->probes->len; i++) {
    Point point = g_array_index(request->probes, Point, i);
    double xi[2];
    if (coarse_mesh_locate(plan->problem->equation->coarse, point, xi) < 0)
      return input_fail(error, _("--probe %s,%s lies outside the domain"),
                        number_text(point.x).text, number_text(point.y).text);
  }
  return true;
}

Request *request_parse(int argc, char **argv, GError **error) {
  g_autoptr(Request) request = g_new0(Request, 1);
  request->probes = g_array_new(false, false, sizeof(Point));
  g_auto(PictureWords) words = {0};
  g_autoptr(MethodOptions) method = method_options_new();
  g_autoptr(GOptionContext) context = g_option_context_new("PROBLEM");
  g_option_context_set_summary(
      context, N_("Runs the adaptive loop, and prints a row as each loop ends.\n"
                  "PROBLEM is a built-in name, a problem file or a saved exploration."));
  g_option_context_set_main_group(context, new_main_group(request, &words));
  g_option_context_add_group(context, method_options_new_group(method));
  // The method options are the point of the program: do not hide them behind --help-all.
  for (int i = 1; i < argc && !g_str_equal(argv[i], "--"); i++)
    if (g_str_equal(argv[i], "--help") || g_str_equal(argv[i], "-h"))
      argv[i] = "--help-all";
  if (!console_parse(context, &argc, &argv, 1, error) || !check_needs(request, &words, error))
    return NULL;
  request->opened = method_options_open(method, argv[1], error);
  if (!request->opened)
    return NULL;
  const GPtrArray *plans = request->opened->plans;
  const Plan *last = plans->pdata[plans->len - 1];
  bool valid = check_paths(request, argv[1], error) && check_probes(request, last, error) &&
               picture_words_read(&words, last->problem, &request->picture, error) &&
               picture_words_read_film(&words, last->problem, &request->film, error) &&
               check_time(request, &words, error);
  return valid ? g_steal_pointer(&request) : NULL;
}

gsize request_dual_bytes(const Request *request, const Plan *plan) {
  bool all_slabs = request->vtk_time || request->picture.view == VIEW_DUAL;
  return all_slabs ? budget_bytes(&plan->settings) / DUAL_SHARE : 0;
}

void request_free(Request *request) {
  if (!request)
    return;
  opened_free(request->opened);
  g_array_unref(request->probes);
  g_free(request->csv);
  g_free(request->vtk);
  g_free(request->png);
  g_free(request->movie);
  g_free(request->frames);
  g_free(request->plot);
  g_free(request->save);
  g_free(request);
}
