#include "reading.h"

#include "input-file.h"
#include "numbers.h"
#include "spelling.h"

#include <glib/gi18n-lib.h>

ProblemSource *problem_source_new(const char *origin, const char *folder, Document *document,
                                  GBytes *mesh_file) {
  ProblemSource *source = g_new0(ProblemSource, 1);
  source->origin = g_strdup(origin);
  source->folder = g_strdup(folder);
  source->document = document;
  if (mesh_file && document_get(document, "mesh", "file"))
    source->mesh_file = g_bytes_ref(mesh_file);
  return source;
}

void problem_source_free(ProblemSource *source) {
  g_free(source->origin);
  g_free(source->folder);
  g_free(source->geometry_notice);
  g_free(source->equation_notice);
  g_free(source->mended_grid[0]);
  g_free(source->mended_grid[1]);
  g_clear_pointer(&source->edge_holes, g_array_unref);
  document_free(source->document);
  g_bytes_unref(source->mesh_file);
  g_free(source);
}

static void problem_clear(void *data) {
  Problem *problem = data;
  g_free(problem->name);
  g_free(problem->title);
  g_free(problem->description);
  g_free(problem->notice);
  equation_unref(problem->equation);
  formula_unref(problem->goal.weight);
  g_clear_pointer(&problem->regions, g_array_unref);
  g_clear_pointer(&problem->cuts, g_array_unref);
  g_clear_pointer(&problem->curves, g_array_unref);
  problem_source_free(problem->source);
}

Problem *problem_ref(const Problem *problem) {
  return g_atomic_rc_box_acquire((Problem *)problem);
}

void problem_unref(Problem *problem) {
  if (problem)
    g_atomic_rc_box_release_full(problem, problem_clear);
}

void problem_fault_clear(ProblemFault *fault) {
  g_free(fault->group);
  g_free(fault->key);
  g_free(fault->message);
  *fault = (ProblemFault){0};
}

static bool read_heading(Reading *reading, Problem *problem) {
  const DocumentGroup *group = document_find_group(reading->document, "problem");
  if (!group)
    return reading_fail_group(reading, NULL, _("This is no problem file: it has no [problem]"));
  const DocumentEntry *entry = document_group_get(group, "format");
  double format = PROBLEM_FORMAT;
  if (!reading_number(reading, entry, &format))
    return false;
  if (format != 1 && format != PROBLEM_FORMAT)
    return reading_fail(reading, entry,
                        format > PROBLEM_FORMAT
                            ? _("The file needs a newer Anisoscope; this one reads format %d")
                            : _("There is no such format. Write format = %d"),
                        PROBLEM_FORMAT);
  problem->name = g_path_get_basename(reading->source->origin);
  char *ending = strrchr(problem->name, '.');
  if (ending && ending != problem->name)
    *ending = '\0';
  const DocumentEntry *title = document_group_get(group, "title");
  const DocumentEntry *description = document_group_get(group, "description");
  problem->title = g_strdup(title ? title->value : problem->name);
  problem->description = g_strdup(description ? description->value : "");
  g_autoptr(GPtrArray) materials = document_list_groups(reading->document, GROUP_MATERIAL);
  return materials->len > 0 || reading_require(reading, group, "diffusion");
}

// A path that was written on Windows is tried with "/" too. One that is no line of the file was
// typed on the command line, and may start from the working folder.
static bool load_mesh_file(Reading *reading) {
  ProblemSource *source = reading->source;
  const DocumentEntry *entry = document_get(reading->document, "mesh", "file");
  if (!entry || source->mesh_file)
    return true;
  bool is_relative = source->folder && !g_path_is_absolute(entry->value);
  g_autofree char *path = g_build_filename(is_relative ? source->folder : "", entry->value, NULL);
  if (!g_file_test(path, G_FILE_TEST_EXISTS))
    g_strdelimit(path, "\\", '/');
  if (!g_file_test(path, G_FILE_TEST_EXISTS) && entry->place.line == 0 &&
      g_file_test(entry->value, G_FILE_TEST_EXISTS)) {
    g_free(path);
    path = g_strdup(entry->value);
  }
  GError *error = NULL;
  if (g_file_test(path, G_FILE_TEST_EXISTS) && !g_file_test(path, G_FILE_TEST_IS_REGULAR))
    input_fail(&error, _("This is not an ordinary file"));
  else
    source->mesh_file = input_file_read(path, PROBLEM_MAX_MESH_FILE_MIB, &error);
  g_autofree char *shown = g_filename_display_name(path);
  g_prefix_error(&error, "%s: ", shown);
  return source->mesh_file || reading_blame(reading, entry, error);
}

// The entry at fault, or NULL. `group` may be NULL.
static const DocumentEntry *lay_over(const DocumentGroup *group, Settings *settings,
                                     GError **error) {
  for (guint i = 0; group && i < group->entries->len; i++) {
    const DocumentEntry *entry = group->entries->pdata[i];
    if (*entry->value && !settings_read(settings, settings_find(entry->key), entry->value, error))
      return entry;
  }
  return NULL;
}

static bool check_methods(Reading *reading) {
  g_autoptr(GPtrArray) groups = document_list_groups(reading->document, GROUP_METHOD);
  for (guint i = 0; i < groups->len; i++) {
    GError *error = NULL;
    const DocumentEntry *wrong = lay_over(groups->pdata[i], &(Settings){0}, &error);
    if (wrong)
      return reading_blame(reading, wrong, error);
  }
  return true;
}

Problem *problem_build(ProblemSource *source, bool may_read, const Problem *previous, Remake remake,
                       ProblemFault *fault, GError **error) {
  g_autoptr(Problem) problem = g_atomic_rc_box_new0(Problem);
  problem->source = source;
  g_autoptr(GArray) names = g_array_new(false, false, sizeof(FormulaName));
  g_autoptr(GString) warnings = g_string_new(NULL);
  g_auto(Cuts) cuts = cuts_new();
  Reading reading = {.source = source,
                     .document = source->document,
                     .previous = previous,
                     .remake = remake,
                     .names = names,
                     .warnings = warnings,
                     .cuts = cuts,
                     .fault = fault,
                     .error = error};
  if (!read_heading(&reading, problem) || !check_methods(&reading) || !read_names(&reading) ||
      (may_read && !load_mesh_file(&reading)) || !read_equation(&reading, problem) ||
      !read_refine(&reading, problem) || !read_goal(&reading, problem) ||
      !read_report(&reading, problem))
    return NULL;
  warn_of_slips(&reading);
  warn_of_misfits(&reading);
  problem->notice = warnings->len > 0 ? g_strndup(warnings->str, warnings->len - 1) : NULL;
  return g_steal_pointer(&problem);
}

static ProblemSource *read_source(const char *path, const char *folder, GBytes *bytes,
                                  GBytes *mesh_file, GError **error) {
  g_autofree char *valid = g_utf8_make_valid(path, -1), *origin = spelling_trim(valid, -1);
  size_t size;
  const char *data = g_bytes_get_data(bytes, &size);
  g_autofree char *text = input_file_check_size(size, PROBLEM_MAX_FILE_MIB, error)
                              ? input_decode(data, size, error)
                              : NULL;
  if (!text) {
    g_prefix_error(error, "%s: ", origin);
    return NULL;
  }
  Document *document = document_read(origin, text, error);
  return document ? problem_source_new(origin, folder, document, mesh_file) : NULL;
}

// Mesh files are read only if there is a folder.
static Problem *build_anew(ProblemSource *source, GError **error) {
  return source ? problem_build(source, source->folder != NULL, NULL, REMAKE_GEOMETRY, NULL, error)
                : NULL;
}

Problem *problem_parse(const char *origin, GBytes *text, GBytes *mesh_file, GError **error) {
  return build_anew(read_source(origin, NULL, text, mesh_file, error), error);
}

static void fail_to_find(const char *name, GError **error) {
  g_auto(GStrv) names = problem_list_builtin();
  g_autofree char *advice = spelling_advise(name, (const char *const *)names);
  input_fail(error, _("There is no such file or built-in problem. %s"), advice);
}

ProblemSource *problem_source_open(const char *name_or_path, GError **error) {
  g_autoptr(GBytes) text = builtin_find(name_or_path);
  if (text)
    return read_source(name_or_path, NULL, text, NULL, error);
  g_autofree char *shown = g_filename_display_name(name_or_path);
  if (!strpbrk(name_or_path, "./") && !g_file_test(name_or_path, G_FILE_TEST_EXISTS))
    fail_to_find(shown, error);
  else
    text = input_file_read(name_or_path, PROBLEM_MAX_FILE_MIB, error);
  if (!text) {
    g_prefix_error(error, "%s: ", shown);
    return NULL;
  }
  g_autofree char *folder = g_path_get_dirname(name_or_path);
  return read_source(shown, folder, text, NULL, error);
}

Problem *problem_open(const char *name_or_path, GError **error) {
  return build_anew(problem_source_open(name_or_path, error), error);
}

static int find_least_format(const Problem *problem) {
  const GPtrArray *groups = problem->source->document->groups;
  int format = problem->goal.kind == GOAL_MEAN ? 2 : 1;
  for (guint i = 0; i < groups->len; i++) {
    const DocumentGroup *group = groups->pdata[i];
    g_autoptr(GArray) infos = schema_list_keys(group->kind);
    for (guint k = 0; k < infos->len; k++)
      if (document_group_get(group, g_array_index(infos, KeyInfo, k).key))
        format = MAX(format, g_array_index(infos, KeyInfo, k).format);
  }
  return format;
}

char *problem_to_text(const Problem *problem) {
  g_autoptr(Document) document = document_copy(problem->source->document);
  KeyInfo info;
  int format = find_least_format(problem);
  if (format > 1 && schema_check_key(GROUP_PROBLEM, "format", &info, NULL))
    document_group_set(document_find_group(document, "problem"), &info, number_text(format).text,
                       NULL);
  return document_write(document);
}

GBytes *problem_get_mesh_file(const Problem *problem) {
  return problem->source->mesh_file;
}

GStrv problem_list_groups(const Problem *problem) {
  const GPtrArray *groups = problem->source->document->groups;
  g_autoptr(GStrvBuilder) headers = g_strv_builder_new();
  for (guint i = 0; i < groups->len; i++)
    g_strv_builder_add(headers, ((DocumentGroup *)groups->pdata[i])->header);
  return g_strv_builder_end(headers);
}

GStrv problem_list_keys(const Problem *problem, const char *group) {
  return document_list_keys(problem->source->document, group);
}

const char *problem_get_value(const Problem *problem, const char *group, const char *key) {
  const DocumentEntry *entry = document_get(problem->source->document, group, key);
  return entry ? entry->value : NULL;
}

int problem_list_grid_changes(const Problem *problem, ProblemChange changes[2]) {
  int n = 0;
  for (int d = 0; d < 2; d++)
    if (problem->source->mended_grid[d])
      changes[n++] = (ProblemChange){"mesh", d == 0 ? "x" : "y", problem->source->mended_grid[d]};
  return n;
}

GStrv problem_list_presets(const Problem *problem) {
  g_autoptr(GPtrArray) groups = document_list_groups(problem->source->document, GROUP_METHOD);
  g_autoptr(GStrvBuilder) names = g_strv_builder_new();
  for (guint i = 0; i < groups->len; i++) {
    const DocumentGroup *group = groups->pdata[i];
    if (*group->label)
      g_strv_builder_add(names, group->label);
  }
  return g_strv_builder_end(names);
}

static bool fail_at_preset(const Problem *problem, const char *preset, GError **error) {
  g_auto(GStrv) presets = problem_list_presets(problem);
  g_autofree char *word = spelling_excerpt(preset, -1);
  g_autofree char *advice = *presets ? spelling_advise(word, (const char *const *)presets)
                                     : g_strdup(_("Presets are groups such as [method fine]"));
  return input_fail(error, _("%s has no preset “%s”. %s"), problem->source->origin, word, advice);
}

bool problem_get_settings(const Problem *problem, const char *preset, Settings *settings,
                          GError **error) {
  const Document *document = problem->source->document;
  g_autofree char *typed = g_strconcat("method ", preset, NULL);
  g_autofree char *header = g_utf8_make_valid(typed, -1);
  const DocumentGroup *chosen = preset ? document_find_group(document, header) : NULL;
  if (preset && !chosen)
    return fail_at_preset(problem, preset, error);
  *settings = settings_default();
  return !lay_over(document_find_group(document, "method"), settings, error) &&
         !lay_over(chosen, settings, error);
}
