#include "problem-files.h"

#include "atomic-file.h"
#include "input-file.h"
#include "problem-limits.h"
#include "worker.h"

static const char PROBLEM_ON_MESH[] = "[problem]\n"
                                      "format = 1\n"
                                      "diffusion = 1e-2\n"
                                      "convection-x = 1\n"
                                      "convection-y = 0\n"
                                      "source = 1\n"
                                      "\n"
                                      "[mesh]\n"
                                      "file = %s\n"
                                      "\n"
                                      "[boundary wall]\n"
                                      "dirichlet = 0\n"
                                      "\n"
                                      "[goal]\n"
                                      "kind = integral\n";

// The file's name, without what a problem file would take for a comment or a quotation.
static char *name_for_mesh(const char *path) {
  return g_strdelimit(g_filename_display_basename(path), "#;\"'\\\n\r", '_');
}

static Opened *open_mesh(const char *path, GError **error) {
  g_autoptr(GBytes) mesh = input_file_read(path, PROBLEM_MAX_MESH_FILE_MIB, error);
  if (!mesh) {
    g_prefix_error(error, "%s: ", path);
    return NULL;
  }
  g_autofree char *name = name_for_mesh(path);
  char *text = g_strdup_printf(PROBLEM_ON_MESH, name);
  g_autoptr(GBytes) bytes = g_bytes_new_take(text, strlen(text));
  g_autoptr(Problem) problem = problem_parse(path, bytes, mesh, error);
  if (!problem)
    return NULL;
  Settings settings = settings_default();
  Opened *opened = g_new0(Opened, 1);
  opened->plans = g_ptr_array_new_with_free_func((GDestroyNotify)plan_unref);
  g_ptr_array_add(opened->plans, plan_new_first(problem, &settings));
  return opened;
}

bool problem_files_is_mesh(const char *path) {
  const char *ending = strrchr(path, '.');
  return ending && g_ascii_strcasecmp(ending, ".msh") == 0;
}

Opened *problem_files_open(const char *name_or_path, GError **error) {
  return problem_files_is_mesh(name_or_path) ? open_mesh(name_or_path, error)
                                             : method_options_open(NULL, name_or_path, error);
}

void problem_files_fit_limits(GPtrArray *plans) {
  for (guint i = 0; i < plans->len; i++) {
    Plan *plan = plans->pdata[i];
    if (plan->settings.max_dofs > 0 && plan_count_space(plan) > plan->settings.max_dofs) {
      plans->pdata[i] = worker_lift_max_dofs(plan);
      plan_unref(plan);
    }
  }
}

// Writes the mesh into `folder` without replacing another, and returns the name that it has there.
static char *save_mesh(const char *folder, const Problem *problem, GError **error) {
  GBytes *mesh = problem_get_mesh_file(problem);
  g_autofree char *wanted = name_for_mesh(problem_get_value(problem, "mesh", "file"));
  for (int attempt = 1;; attempt++) {
    g_autofree char *name =
        attempt == 1 ? g_strdup(wanted) : g_strdup_printf("%d-%s", attempt, wanted);
    g_autofree char *path = g_build_filename(folder, name, NULL);
    if (!g_file_test(path, G_FILE_TEST_EXISTS))
      return atomic_file_save_bytes(path, mesh, error) ? g_steal_pointer(&name) : NULL;
    g_autoptr(GBytes) present = input_file_read(path, PROBLEM_MAX_MESH_FILE_MIB, NULL);
    if (present && g_bytes_equal(present, mesh))
      return g_steal_pointer(&name);
  }
}

static char *rename_mesh(const char *text, const char *name) {
  g_autoptr(GRegex) key = g_regex_new("^\\h*\\[\\h*mesh\\h*\\](?s:.*?)^\\h*\\Kfile\\h*=.*$",
                                      G_REGEX_MULTILINE | G_REGEX_CASELESS, 0, NULL);
  g_autofree char *line = g_strconcat("file = ", name, NULL);
  return g_regex_replace_literal(key, text, -1, 0, line, 0, NULL);
}

// Adds the keys that turn `from` into `to`. `texts` keeps their strings.
static void list_changes(GArray *changes, GStringChunk *texts, const char *group,
                         const Settings *from, const Settings *to) {
  int n_settings;
  const SettingInfo *table = settings_table(&n_settings);
  for (const SettingInfo *info = table; info < table + n_settings; info++) {
    if (settings_get(from, info) == settings_get(to, info))
      continue;
    g_autofree char *value = settings_format(to, info);
    ProblemChange change = {g_string_chunk_insert(texts, group), info->key,
                            g_string_chunk_insert(texts, value)};
    g_array_append_val(changes, change);
  }
}

// Makes the preset, or [method] itself for NULL, stand for `wanted`.
static Problem *with_settings(const Problem *problem, const char *preset, const Settings *wanted,
                              GError **error) {
  Settings present;
  if (!problem_get_settings(problem, preset, &present, error))
    return NULL;
  g_autofree char *group = g_strjoin(" ", "method", preset, NULL);
  g_autoptr(GArray) changes = g_array_new(FALSE, FALSE, sizeof(ProblemChange));
  g_autoptr(GStringChunk) texts = g_string_chunk_new(256);
  list_changes(changes, texts, group, &present, wanted);
  if (changes->len == 0)
    return problem_ref(problem);
  return problem_change(problem, (ProblemChange *)changes->data, (int)changes->len, NULL, error);
}

// Presets are laid over [method], so each gets the keys that keep it what it was.
static Problem *with_method(const Problem *problem, const Settings *method, GError **error) {
  Problem *changed = with_settings(problem, NULL, method, error);
  g_auto(GStrv) presets = problem_list_presets(problem);
  for (char **preset = presets; changed && *preset; preset++) {
    g_autoptr(Problem) before = changed;
    Settings own;
    changed = problem_get_settings(problem, *preset, &own, error)
                  ? with_settings(before, *preset, &own, error)
                  : NULL;
  }
  return changed;
}

bool problem_files_save(const char *path, const Problem *original, const Settings *method,
                        GError **error) {
  g_autoptr(Problem) problem = with_method(original, method, error);
  if (!problem)
    return false;
  g_autofree char *text = problem_to_text(problem);
  if (!problem_get_mesh_file(problem))
    return atomic_file_save(path, text, strlen(text), error);
  g_autofree char *folder = g_path_get_dirname(path);
  g_autofree char *name = save_mesh(folder, problem, error);
  if (!name)
    return false;
  g_autofree char *renamed = rename_mesh(text, name);
  return atomic_file_save(path, renamed, strlen(renamed), error);
}
