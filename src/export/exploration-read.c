// A loop takes from the loop before whatever its own group leaves out. Unknown keys and groups are
// passed over, so later versions may add settings without a new format.
#include "exploration.h"

#include "compression.h"
#include "exploration-format.h"
#include "input-file.h"
#include "patch-code.h"
#include "png-chunk.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <stdio.h>

#define HEAD_LINE "[" EXPLORATION_HEAD_GROUP "]"
#define BYTE_ORDER_MARK "\xef\xbb\xbf"

typedef struct {
  GKeyFile *file;
  char group[32];
  gsize room;  // what may still be unpacked
  int n_loops; // of the runs read so far
  GBytes *mesh_file;
  Problem *problem;
  Settings settings;
  GPtrArray *meshes;
  TimeGrid *times;
} Reader;

static void reader_clear(Reader *reader) {
  g_key_file_unref(reader->file);
  g_bytes_unref(reader->mesh_file);
  problem_unref(reader->problem);
  g_clear_pointer(&reader->meshes, g_ptr_array_unref);
  time_grid_unref(reader->times);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Reader, reader_clear)

static bool refuse_key(const char *key, GError **error) {
  return input_fail(error, _("“%s” is missing, damaged or too large"), key);
}

static bool refuse_size(GError **error) {
  return input_fail(error, _("The exploration is larger than %d MiB"), EXPLORATION_MAX_MIB);
}

static bool take_room(Reader *reader, gsize cost, GError **error) {
  if (cost > reader->room)
    return refuse_size(error);
  reader->room -= cost;
  return true;
}

static bool has_key(const Reader *reader, const char *key) {
  return g_key_file_has_key(reader->file, reader->group, key, NULL);
}

// 0 if it is missing or no positive number.
static int read_count(const Reader *reader, const char *group, const char *key) {
  g_autofree char *text = g_key_file_get_value(reader->file, group, key, NULL);
  guint64 count;
  bool valid = text && g_ascii_string_to_unsigned(g_strstrip(text), 10, 0, G_MAXINT, &count, NULL);
  return valid ? (int)count : 0;
}

// Each byte that it unpacks to takes `cost` of the reader's room.
static GBytes *read_packed(Reader *reader, const char *key, gsize cost, GError **error) {
  g_autofree char *text = g_key_file_get_value(reader->file, reader->group, key, NULL);
  gsize size = 0;
  g_autofree guint8 *packed = text ? g_base64_decode(text, &size) : NULL;
  GBytes *bytes = compression_inflate(packed, size, reader->room / MAX(cost, 1));
  if (bytes)
    reader->room -= cost * g_bytes_get_size(bytes);
  else
    refuse_key(key, error);
  return bytes;
}

// NULL if it is missing or has a bad escape, which GKeyFile would let pass, or warn of.
static char *read_text(const Reader *reader, const char *key) {
  g_autofree char *raw = g_key_file_get_value(reader->file, reader->group, key, NULL);
  for (const char *p = raw ? strchr(raw, '\\') : NULL; p; p = strchr(p + 2, '\\'))
    if (!p[1] || !strchr("sntr\\", p[1]))
      return NULL;
  return g_key_file_get_string(reader->file, reader->group, key, NULL);
}

static bool read_mesh_file(Reader *reader, GError **error) {
  if (!has_key(reader, "mesh-file"))
    return true;
  g_bytes_unref(reader->mesh_file);
  // It is paid for with each problem that reads it.
  reader->mesh_file = read_packed(reader, "mesh-file", 0, error);
  return reader->mesh_file != NULL;
}

// Keeps the problem from joining edges that were a boundary when format 1 was written.
static char *keep_unjoined(const char *text) {
  GRegexCompileFlags flags = G_REGEX_MULTILINE | G_REGEX_CASELESS;
  if (g_regex_match_simple("^\\h*periodic\\h*=", text, flags, 0))
    return g_strdup(text);
  g_autoptr(GRegex) header = g_regex_new("^\\h*\\[\\h*mesh\\h*\\].*$", flags, 0, NULL);
  return g_regex_replace(header, text, -1, 0, "\\0\nperiodic = none", 0, NULL);
}

static bool read_problem(Reader *reader, GError **error) {
  if (reader->problem && !has_key(reader, "problem"))
    return true;
  if (!read_mesh_file(reader, error))
    return false;
  g_autofree char *text = read_text(reader, "problem");
  g_autofree char *name = read_text(reader, "name");
  if (!text || !name)
    return refuse_key(text ? "name" : "problem", error);
  g_autofree char *origin = g_strconcat(g_strdelimit(name, "/\n\r", '_'), ".ini", NULL);
  bool predates_joins = read_count(reader, EXPLORATION_HEAD_GROUP, "format") == 1 &&
                        exploration_mesh_is_periodic(reader->mesh_file);
  g_autofree char *unjoined = predates_joins ? keep_unjoined(text) : NULL;
  const char *meant = unjoined ? unjoined : text;
  g_autoptr(GBytes) bytes = g_bytes_new(meant, strlen(meant));
  bool has_mesh_file = reader->mesh_file && g_bytes_get_size(reader->mesh_file) > 0;
  problem_unref(reader->problem);
  reader->problem = problem_parse(origin, bytes, has_mesh_file ? reader->mesh_file : NULL, error);
  return reader->problem && take_room(reader, exploration_cost_of_problem(reader->problem), error);
}

static bool read_settings(Reader *reader, GError **error) {
  int n_settings;
  const SettingInfo *table = settings_table(&n_settings);
  for (int i = 0; i < n_settings; i++) {
    g_autofree char *key = g_strconcat(EXPLORATION_SETTING_PREFIX, table[i].key, NULL);
    g_autofree char *value = g_key_file_get_value(reader->file, reader->group, key, NULL);
    if (value && !g_utf8_validate(value, -1, NULL))
      return refuse_key(key, error);
    if (value && !settings_parse(&reader->settings, table[i].key, value, error))
      return false;
  }
  return true;
}

static bool read_meshes(Reader *reader, int n, GError **error) {
  const CoarseMesh *coarse = reader->problem->equation->coarse;
  bool has_degrees = has_key(reader, "degrees");
  if (reader->meshes && !has_key(reader, "patches") && !has_degrees &&
      (int)reader->meshes->len == n &&
      coarse_mesh_equal(((Mesh *)reader->meshes->pdata[0])->coarse, coarse))
    return true;
  g_autoptr(GBytes) words = read_packed(reader, "patches", EXPLORATION_COST_OF_PATCH_LETTER, error);
  // They are paid for with the patches.
  g_autoptr(GBytes) degrees =
      words && has_degrees ? read_packed(reader, "degrees", 0, error) : NULL;
  if (!words || (has_degrees && !degrees))
    return false;
  g_clear_pointer(&reader->meshes, g_ptr_array_unref);
  PatchCode code = {.words = words, .degrees = degrees, .degree = reader->settings.degree};
  reader->meshes = patch_code_read(coarse, code, n, error);
  return reader->meshes != NULL;
}

// A plan makes a mesh anew if its degrees do not fit the settings. Such a mesh counts like a stored
// one, and is the one that the next loops share.
static bool adopt_meshes(Reader *reader, const Plan *plan, GError **error) {
  for (int k = 0; k < plan->n_epochs; k++) {
    const Mesh *mesh = plan->epochs[k].mesh;
    if (mesh == reader->meshes->pdata[k])
      continue;
    if (!take_room(reader, patch_code_length(mesh) * EXPLORATION_COST_OF_PATCH_LETTER, error))
      return false;
    mesh_unref(reader->meshes->pdata[k]);
    reader->meshes->pdata[k] = mesh_ref(mesh);
  }
  return true;
}

// Appends epochs without meshes. They must tile the slabs.
static bool read_epochs(Reader *reader, int n_slabs, GArray *epochs, GError **error) {
  g_autofree char *list = g_key_file_get_value(reader->file, reader->group, "mesh-slabs", NULL);
  Epoch epoch = {.n_slabs = n_slabs};
  if (!list) {
    g_array_append_val(epochs, epoch);
    return true;
  }
  g_auto(GStrv) lengths = g_strsplit(list, ";", MAX_MESHES + 1);
  for (char **length = lengths; *length && (length[1] || *g_strstrip(*length)); length++) {
    guint64 count;
    if (epoch.first_slab == n_slabs ||
        !g_ascii_string_to_unsigned(g_strstrip(*length), 10, 1, n_slabs - epoch.first_slab, &count,
                                    NULL))
      return refuse_key("mesh-slabs", error);
    if (!take_room(reader, EXPLORATION_COST_OF_MESH, error))
      return false;
    epoch.n_slabs = (int)count;
    g_array_append_val(epochs, epoch);
    epoch.first_slab += epoch.n_slabs;
  }
  return epoch.first_slab == n_slabs || refuse_key("mesh-slabs", error);
}

static bool read_times(Reader *reader, GError **error) {
  if (reader->times && !has_key(reader, "slabs"))
    return true;
  int n_start = read_count(reader, reader->group, "start-slabs");
  if (n_start == 0)
    return refuse_key("start-slabs", error);
  g_autoptr(GBytes) levels = read_packed(reader, "slabs", EXPLORATION_COST_OF_SLAB, error);
  if (!levels)
    return false;
  time_grid_unref(reader->times);
  reader->times = time_grid_new_from_levels(n_start, (int)g_bytes_get_size(levels),
                                            g_bytes_get_data(levels, NULL), error);
  return reader->times != NULL;
}

static Plan *read_loop(Reader *reader, GError **error) {
  if (!read_problem(reader, error) || !read_settings(reader, error) || !read_times(reader, error))
    return NULL;
  g_autoptr(TimeGrid) times = equation_is_stationary(reader->problem->equation)
                                  ? time_grid_new_uniform(1)
                                  : time_grid_ref(reader->times);
  g_autoptr(GArray) epochs = g_array_new(false, false, sizeof(Epoch));
  if (!read_epochs(reader, times->n_slabs, epochs, error) ||
      !read_meshes(reader, (int)epochs->len, error))
    return NULL;
  for (guint k = 0; k < epochs->len; k++)
    g_array_index(epochs, Epoch, k).mesh = reader->meshes->pdata[k];
  g_autoptr(Plan) plan = plan_new_from_epochs(reader->problem, &reader->settings, times,
                                              (int)epochs->len, (const Epoch *)epochs->data);
  if (read_count(reader, reader->group, "cells") == exploration_count_cells(plan))
    return adopt_meshes(reader, plan, error) ? g_steal_pointer(&plan) : NULL;
  refuse_key("cells", error);
  return NULL;
}

// Where the head line starts, or NULL.
static const char *find_head(const char *data, gsize size) {
  gsize skip = strlen(BYTE_ORDER_MARK);
  if (size < skip || memcmp(data, BYTE_ORDER_MARK, skip) != 0)
    skip = 0;
  bool found =
      size - skip >= strlen(HEAD_LINE) && memcmp(data + skip, HEAD_LINE, strlen(HEAD_LINE)) == 0;
  return found ? data + skip : NULL;
}

static bool read_frame(Reader *reader, GBytes *text, int *n_loops, GError **error) {
  gsize size;
  const char *data = g_bytes_get_data(text, &size), *head = find_head(data, size);
  if (!head)
    return input_fail(error, _("This is not an exploration saved by Anisoscope"));
  if (size > EXPLORATION_MAX_BYTES)
    return refuse_size(error);
  // Even after a failure the lines before the fault are there, and may tell of a newer format.
  bool whole = g_key_file_load_from_data(reader->file, head, data + size - head, 0, NULL);
  int format = read_count(reader, EXPLORATION_HEAD_GROUP, "format");
  if (format > EXPLORATION_FORMAT)
    return input_fail(error, _("The exploration has format %d, which needs a newer Anisoscope"),
                      format);
  *n_loops = read_count(reader, EXPLORATION_END_GROUP, "loops");
  g_autofree char *beyond =
      g_strdup_printf(EXPLORATION_LOOP_GROUP, MIN(*n_loops, G_MAXINT - 1) + 1);
  if (!whole || format == 0 || *n_loops == 0 || g_key_file_has_group(reader->file, beyond))
    return input_fail(error, _("The exploration is cut off or damaged"));
  if (*n_loops > EXPLORATION_MAX_LOOPS)
    return input_fail(error, _("The exploration has more than %d loops"), EXPLORATION_MAX_LOOPS);
  return true;
}

static void name_loop_group(Reader *reader, int run, int loop) {
  if (run == 0)
    g_snprintf(reader->group, sizeof reader->group, EXPLORATION_LOOP_GROUP, loop);
  else
    g_snprintf(reader->group, sizeof reader->group, EXPLORATION_RUN_LOOP_GROUP, run, loop);
}

// Run 0 is the exploration's own.
static GPtrArray *read_plans(Reader *reader, int run, int n_loops, GError **error) {
  g_autoptr(GPtrArray) plans = g_ptr_array_new_with_free_func((GDestroyNotify)plan_unref);
  for (int number = 1; number <= n_loops; number++) {
    name_loop_group(reader, run, number);
    Plan *plan = read_loop(reader, error);
    if (!plan)
      return NULL;
    g_ptr_array_add(plans, plan);
  }
  reader->n_loops += n_loops;
  return g_steal_pointer(&plans);
}

// Of the reader's group. A missing key leaves the number as it is, which must then be in range too.
static bool read_in_range(const Reader *reader, const char *key, int least, int greatest,
                          int *number, GError **error) {
  g_autofree char *text = g_key_file_get_value(reader->file, reader->group, key, NULL);
  gint64 value = *number;
  if ((text && !g_ascii_string_to_signed(g_strstrip(text), 10, 0, G_MAXINT, &value, NULL)) ||
      value < least || value > greatest)
    return refuse_key(key, error);
  *number = (int)value;
  return true;
}

static bool read_run(Reader *reader, int number, GArray *runs, GError **error) {
  g_snprintf(reader->group, sizeof reader->group, EXPLORATION_RUN_GROUP, number);
  SavedRun run = {0};
  int n_loops = 0;
  if (!read_in_range(reader, "loops", 1, EXPLORATION_MAX_LOOPS - reader->n_loops, &n_loops,
                     error) ||
      !read_in_range(reader, "pin", 0, G_MAXINT, &run.pin, error))
    return false;
  g_autofree char *swept = g_key_file_get_value(reader->file, reader->group, "swept", NULL);
  run.swept = swept && run.pin == 0 ? settings_find(g_strstrip(swept)) : NULL;
  run.plans = read_plans(reader, number, n_loops, error);
  if (run.plans)
    g_array_append_val(runs, run);
  return run.plans != NULL;
}

static bool read_pane(const Reader *reader, int pane, SavedComparison *comparison, GError **error) {
  Arrangement *arrangement = &comparison->arrangement;
  g_autofree char *run_key = g_strdup_printf("run-%d", pane + 1);
  g_autofree char *view_key = g_strdup_printf("view-%d", pane + 1);
  g_autofree char *view = g_key_file_get_value(reader->file, reader->group, view_key, NULL);
  if (view && (strlen(g_strstrip(view)) >= VIEW_NAME_SIZE ||
               view[strspn(view, G_CSET_a_2_z G_CSET_DIGITS "-")]))
    return refuse_key(view_key, error);
  g_strlcpy(arrangement->layout.views[pane], view ? view : "", VIEW_NAME_SIZE);
  return read_in_range(reader, run_key, 0, (int)comparison->runs->len, &arrangement->runs[pane],
                       error);
}

static bool read_panes(Reader *reader, int n_own_loops, SavedComparison *comparison,
                       GError **error) {
  g_strlcpy(reader->group, EXPLORATION_PANES_GROUP, sizeof reader->group);
  if (!g_key_file_has_group(reader->file, reader->group))
    return true;
  Arrangement *arrangement = &comparison->arrangement;
  int shown = n_own_loops, lead_loop = 1;
  if (!read_in_range(reader, "panes", 1, COMPARISON_MAX_PANES, &arrangement->layout.n_panes,
                     error) ||
      !read_in_range(reader, "loop", 1, n_own_loops, &shown, error) ||
      !read_in_range(reader, "lead-run", 0, (int)comparison->runs->len, &arrangement->lead_run,
                     error))
    return false;
  if (arrangement->lead_run > 0) {
    const SavedRun *lead = &g_array_index(comparison->runs, SavedRun, arrangement->lead_run - 1);
    if (!read_in_range(reader, "lead-loop", 1, (int)lead->plans->len, &lead_loop, error))
      return false;
  }
  arrangement->lead_index = lead_loop - 1;
  for (int pane = 0; pane < arrangement->layout.n_panes; pane++)
    if (!read_pane(reader, pane, comparison, error))
      return false;
  if (arrangement_is_side_by_side(arrangement))
    comparison->shown = shown - 1;
  else
    *arrangement = (Arrangement){0};
  return true;
}

static bool read_coordinate(const Reader *reader, const char *key, double *value, GError **error) {
  g_autofree char *text = g_key_file_get_value(reader->file, reader->group, key, NULL);
  char *end = NULL;
  *value = text ? g_ascii_strtod(g_strstrip(text), &end) : NAN;
  return (isfinite(*value) && end && end > text && !*end) || refuse_key(key, error);
}

static bool read_probes(Reader *reader, Probes *probes, GError **error) {
  for (; probes->n < MAX_PROBES; probes->n++) {
    g_snprintf(reader->group, sizeof reader->group, EXPLORATION_PROBE_GROUP, probes->n + 1);
    if (!g_key_file_has_group(reader->file, reader->group))
      break;
    Point *at = &probes->at[probes->n];
    if (!read_coordinate(reader, "x", &at->x, error) ||
        !read_coordinate(reader, "y", &at->y, error))
      return false;
  }
  return true;
}

// Format 1 has none, and passes over such groups as it always did.
static bool read_comparison(Reader *reader, SavedComparison *comparison, GError **error) {
  if (read_count(reader, EXPLORATION_HEAD_GROUP, "format") < 2)
    return true;
  int n_own_loops = reader->n_loops, n_runs = 0;
  g_strlcpy(reader->group, EXPLORATION_END_GROUP, sizeof reader->group);
  if (!read_in_range(reader, "runs", 0, COMPARISON_MAX_RUNS, &n_runs, error))
    return false;
  for (int number = 1; number <= n_runs; number++)
    if (!read_run(reader, number, comparison->runs, error))
      return false;
  return read_panes(reader, n_own_loops, comparison, error) &&
         read_probes(reader, &comparison->probes, error);
}

static GPtrArray *read_text_file(GBytes *text, SavedComparison **comparison, GError **error) {
  g_auto(Reader) reader = {.file = g_key_file_new(),
                           .room = EXPLORATION_MAX_BYTES,
                           .settings = settings_of_first_release()};
  int n_loops = 0;
  if (!read_frame(&reader, text, &n_loops, error))
    return NULL;
  g_autoptr(SavedComparison) compared = saved_comparison_new();
  g_autoptr(GPtrArray) plans = read_plans(&reader, 0, n_loops, error);
  if (!plans || !read_comparison(&reader, compared, error)) {
    g_prefix_error(error, "[%s]: ", reader.group);
    return NULL;
  }
  if (comparison)
    *comparison = g_steal_pointer(&compared);
  return g_steal_pointer(&plans);
}

static GBytes *unwrap(GBytes *bytes, GError **error) {
  if (!png_has_signature(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes)))
    return g_bytes_ref(bytes);
  g_autoptr(GBytes) chunk = png_chunk_find(bytes, EXPLORATION_PNG_CHUNK);
  GBytes *text = chunk ? compression_inflate(g_bytes_get_data(chunk, NULL), g_bytes_get_size(chunk),
                                             EXPLORATION_MAX_BYTES)
                       : NULL;
  if (!text)
    input_fail(error, chunk ? _("The exploration in this picture is damaged or too large")
                            : _("This picture carries no exploration"));
  return text;
}

GPtrArray *exploration_decode(const char *origin, GBytes *bytes, SavedComparison **comparison,
                              GError **error) {
  g_autoptr(GBytes) text = unwrap(bytes, error);
  GPtrArray *plans = text ? read_text_file(text, comparison, error) : NULL;
  if (!plans)
    g_prefix_error(error, "%s: ", origin);
  return plans;
}

GPtrArray *exploration_load(const char *path, SavedComparison **comparison, GError **error) {
  g_autofree char *name = g_filename_display_name(path);
  g_autoptr(GBytes) bytes = input_file_read(path, EXPLORATION_MAX_MIB, error);
  if (bytes)
    return exploration_decode(name, bytes, comparison, error);
  g_prefix_error(error, "%s: ", name);
  return NULL;
}

bool exploration_is_meant(const char *path) {
  g_autofree char *lower = g_ascii_strdown(path, -1);
  if (g_str_has_suffix(lower, EXPLORATION_SUFFIX) || g_str_has_suffix(lower, ".png"))
    return true;
  // A pipe can be read only once.
  FILE *stream = g_file_test(path, G_FILE_TEST_IS_REGULAR) ? fopen(path, "re") : NULL;
  if (!stream)
    return false;
  char start[sizeof BYTE_ORDER_MARK HEAD_LINE];
  gsize size = fread(start, 1, sizeof start, stream);
  fclose(stream);
  return find_head(start, size) || png_has_signature(start, size);
}
