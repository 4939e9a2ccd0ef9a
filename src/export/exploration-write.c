// Each loop's group holds only what differs from the loop before.
#include "exploration.h"

#include "atomic-file.h"
#include "compression.h"
#include "errors.h"
#include "exploration-format.h"
#include "numbers.h"
#include "patch-code.h"
#include "png-chunk.h"

#include <glib/gi18n-lib.h>

#define COMPRESSION_LEVEL 6

typedef struct {
  GKeyFile *file;
  char group[32];
  const Plan *previous; // NULL in the first loop
  int n_loops;
  int format; // the oldest that can hold what is written so far
  gsize cost;
} Writer;

static void write_packed(Writer *writer, const char *key, const void *data, gsize size) {
  g_autoptr(GBytes) packed = compression_deflate(data, size, COMPRESSION_LEVEL);
  g_autofree char *text = g_base64_encode(g_bytes_get_data(packed, NULL), g_bytes_get_size(packed));
  g_key_file_set_value(writer->file, writer->group, key, text);
}

static bool same_mesh_file(const Problem *a, const Problem *b) {
  GBytes *of_a = problem_get_mesh_file(a), *of_b = b ? problem_get_mesh_file(b) : NULL;
  return of_a == of_b || (of_a && of_b && g_bytes_equal(of_a, of_b));
}

static void write_problem(Writer *writer, const Problem *problem) {
  const Problem *before = writer->previous ? writer->previous->problem : NULL;
  if (problem == before)
    return;
  g_autofree char *text = problem_to_text(problem);
  g_autofree char *text_before = before ? problem_to_text(before) : NULL;
  bool same_file = same_mesh_file(problem, before);
  if (same_file && g_strcmp0(text, text_before) == 0)
    return;
  g_autofree char *name = g_utf8_make_valid(problem->name, -1);
  g_key_file_set_string(writer->file, writer->group, "name", name);
  g_key_file_set_string(writer->file, writer->group, "problem", text);
  writer->cost += exploration_cost_of_problem(problem);
  if (same_file)
    return;
  GBytes *mesh_file = problem_get_mesh_file(problem);
  gsize size = 0;
  const void *data = mesh_file ? g_bytes_get_data(mesh_file, &size) : NULL;
  write_packed(writer, "mesh-file", data, size);
}

static void write_settings(Writer *writer, const Settings *settings) {
  int n_settings;
  const SettingInfo *table = settings_table(&n_settings);
  for (const SettingInfo *info = table; info < table + n_settings; info++) {
    if (writer->previous &&
        settings_get(settings, info) == settings_get(&writer->previous->settings, info))
      continue;
    g_autofree char *key = g_strconcat(EXPLORATION_SETTING_PREFIX, info->key, NULL);
    g_autofree char *value = settings_format(settings, info);
    g_key_file_set_value(writer->file, writer->group, key, value);
  }
}

static bool has_same_meshes(const Plan *plan, const Plan *before) {
  if (!before || before->n_epochs != plan->n_epochs ||
      !coarse_mesh_equal(plan->epochs->mesh->coarse, before->epochs->mesh->coarse))
    return false;
  for (int k = 0; k < plan->n_epochs; k++)
    if (!mesh_equal(plan->epochs[k].mesh, before->epochs[k].mesh))
      return false;
  return true;
}

static void write_meshes(Writer *writer, const Plan *plan) {
  if (plan->n_epochs > 1) {
    g_autofree int *lengths = g_new(int, plan->n_epochs);
    for (int k = 0; k < plan->n_epochs; k++)
      lengths[k] = plan->epochs[k].n_slabs;
    g_key_file_set_integer_list(writer->file, writer->group, "mesh-slabs", lengths, plan->n_epochs);
    writer->cost += (gsize)plan->n_epochs * EXPLORATION_COST_OF_MESH;
  }
  if (has_same_meshes(plan, writer->previous))
    return;
  g_autoptr(GString) words = g_string_new(NULL), degrees = g_string_new(NULL);
  for (int k = 0; k < plan->n_epochs; k++)
    patch_code_append(words, degrees, plan->epochs[k].mesh);
  write_packed(writer, "patches", words->str, words->len);
  if (settings_adapt_degrees(&plan->settings))
    write_packed(writer, "degrees", degrees->str, degrees->len);
  writer->cost += words->len * EXPLORATION_COST_OF_PATCH_LETTER;
}

static int least_format(const Plan *plan) {
  if (settings_adapt_degrees(&plan->settings))
    return 3;
  if (plan->n_epochs > 1 || plan->settings.time_degree > 2 ||
      plan->settings.steering != STEERING_GOAL ||
      exploration_mesh_is_periodic(problem_get_mesh_file(plan->problem)))
    return 2;
  return 1;
}

static void write_times(Writer *writer, const TimeGrid *times) {
  if (writer->previous && time_grid_equal(times, writer->previous->times))
    return;
  g_key_file_set_integer(writer->file, writer->group, "start-slabs", times->n_start);
  write_packed(writer, "slabs", times->levels, times->n_slabs);
  writer->cost += (gsize)times->n_slabs * EXPLORATION_COST_OF_SLAB;
}

// Into the writer's group.
static void write_loop(Writer *writer, const Plan *plan) {
  // Also keeps the group from being empty.
  g_key_file_set_int64(writer->file, writer->group, "cells", exploration_count_cells(plan));
  write_problem(writer, plan->problem);
  write_settings(writer, &plan->settings);
  write_meshes(writer, plan);
  write_times(writer, plan->times);
  writer->previous = plan;
  writer->n_loops++;
  writer->format = MAX(writer->format, least_format(plan));
}

static void write_run(Writer *writer, const SavedRun *run, int number) {
  g_snprintf(writer->group, sizeof writer->group, EXPLORATION_RUN_GROUP, number);
  g_key_file_set_integer(writer->file, writer->group, "loops", (int)run->plans->len);
  if (run->pin > 0)
    g_key_file_set_integer(writer->file, writer->group, "pin", run->pin);
  if (run->swept)
    g_key_file_set_value(writer->file, writer->group, "swept", run->swept->key);
  for (int i = 0; i < (int)run->plans->len; i++) {
    g_snprintf(writer->group, sizeof writer->group, EXPLORATION_RUN_LOOP_GROUP, number, i + 1);
    write_loop(writer, run->plans->pdata[i]);
  }
}

static void write_panes(GKeyFile *file, const Arrangement *arrangement, int shown) {
  const char *group = EXPLORATION_PANES_GROUP;
  g_key_file_set_integer(file, group, "panes", arrangement->layout.n_panes);
  for (int pane = 0; pane < arrangement->layout.n_panes; pane++) {
    g_autofree char *run = g_strdup_printf("run-%d", pane + 1);
    g_autofree char *view = g_strdup_printf("view-%d", pane + 1);
    g_key_file_set_integer(file, group, run, arrangement->runs[pane]);
    g_key_file_set_value(file, group, view, arrangement->layout.views[pane]);
  }
  if (shown >= 0)
    g_key_file_set_integer(file, group, "loop", shown + 1);
  if (arrangement->lead_run > 0) {
    g_key_file_set_integer(file, group, "lead-run", arrangement->lead_run);
    g_key_file_set_integer(file, group, "lead-loop", arrangement->lead_index + 1);
  }
}

static void write_probes(GKeyFile *file, const Probes *probes) {
  for (int i = 0; i < probes->n; i++) {
    g_autofree char *group = g_strdup_printf(EXPLORATION_PROBE_GROUP, i + 1);
    g_key_file_set_value(file, group, "x", number_text(probes->at[i].x).text);
    g_key_file_set_value(file, group, "y", number_text(probes->at[i].y).text);
  }
}

GBytes *exploration_encode(Plan *const *plans, int n_plans, const SavedComparison *comparison,
                           GError **error) {
  g_assert(n_plans > 0);
  int n_runs = comparison ? (int)comparison->runs->len : 0;
  g_autoptr(GKeyFile) file = g_key_file_new();
  Writer writer = {.file = file,
                   .format = n_runs > 0 || (comparison && comparison->probes.n > 0) ? 2 : 1};
  // It has the first place, and is set again once all loops are seen.
  g_key_file_set_integer(file, EXPLORATION_HEAD_GROUP, "format", writer.format);
  g_key_file_set_value(file, EXPLORATION_HEAD_GROUP, "written-by", "Anisoscope " VERSION);
  for (int i = 0; i < n_plans; i++) {
    g_snprintf(writer.group, sizeof writer.group, EXPLORATION_LOOP_GROUP, i + 1);
    write_loop(&writer, plans[i]);
  }
  for (int r = 0; r < n_runs; r++)
    write_run(&writer, &g_array_index(comparison->runs, SavedRun, r), r + 1);
  if (n_runs > 0 && arrangement_is_side_by_side(&comparison->arrangement))
    write_panes(file, &comparison->arrangement, MIN(comparison->shown, n_plans - 1));
  if (comparison)
    write_probes(file, &comparison->probes);
  if (n_runs > 0)
    g_key_file_set_integer(file, EXPLORATION_END_GROUP, "runs", n_runs);
  g_key_file_set_integer(file, EXPLORATION_END_GROUP, "loops", n_plans);
  g_key_file_set_integer(file, EXPLORATION_HEAD_GROUP, "format", writer.format);
  gsize size;
  g_autofree char *text = g_key_file_to_data(file, &size, NULL);
  if (writer.n_loops > EXPLORATION_MAX_LOOPS || MAX(size, writer.cost) > EXPLORATION_MAX_BYTES) {
    g_set_error(error, ANI_ERROR, ANI_ERROR_OUTPUT,
                _("The exploration is too large to save: the limits are %d loops and %d MiB"),
                EXPLORATION_MAX_LOOPS, EXPLORATION_MAX_MIB);
    return NULL;
  }
  return g_bytes_new_take(g_steal_pointer(&text), size);
}

bool exploration_save(const char *path, Plan *const *plans, int n_plans,
                      const SavedComparison *comparison, GError **error) {
  g_autoptr(GBytes) bytes = exploration_encode(plans, n_plans, comparison, error);
  return bytes && atomic_file_save_bytes(path, bytes, error);
}

GBytes *exploration_embed_in_png(GBytes *png, Plan *const *plans, int n_plans,
                                 const SavedComparison *comparison, GError **error) {
  g_autoptr(GBytes) text = exploration_encode(plans, n_plans, comparison, error);
  if (!text)
    return NULL;
  g_autoptr(GBytes) packed =
      compression_deflate(g_bytes_get_data(text, NULL), g_bytes_get_size(text), COMPRESSION_LEVEL);
  GBytes *result = png_chunk_add(png, EXPLORATION_PNG_CHUNK, packed);
  g_assert(result);
  return result;
}
