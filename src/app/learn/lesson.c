#include "lesson.h"

#include "language.h"

#define LESSON_FOLDER "/org/anisoscope/Anisoscope/lessons/"

// The files are bundled and tested, so a fault in them is a bug of ours.
static GKeyFile *load_file(const char *name) {
  g_autofree char *path = g_strconcat(LESSON_FOLDER, name, ".ini", NULL);
  g_autoptr(GError) error = NULL;
  g_autoptr(GBytes) bytes = g_resources_lookup_data(path, G_RESOURCE_LOOKUP_FLAGS_NONE, &error);
  GKeyFile *file = g_key_file_new();
  if (!bytes || !g_key_file_load_from_bytes(file, bytes, G_KEY_FILE_NONE, &error))
    g_error("%s: %s", path, error->message);
  return file;
}

// Sets the keys of `from_group` in `to_group`, where they come last unless they were there.
static void lay_over(GKeyFile *to, const char *to_group, GKeyFile *from, const char *from_group) {
  g_auto(GStrv) keys = g_key_file_get_keys(from, from_group, NULL, NULL);
  for (char **key = keys; key && *key; key++) {
    g_autofree char *value = g_key_file_get_value(from, from_group, *key, NULL);
    g_key_file_set_value(to, to_group, *key, value);
  }
}

static char *get_words(GKeyFile *file, const char *group, const char *key) {
  g_autofree char *text = g_key_file_get_value(file, group, key, NULL);
  return g_strdup(language_translate(text));
}

static Lesson *lesson_new(const char *name, GKeyFile *course) {
  g_autoptr(GKeyFile) own = load_file(name);
  Lesson *lesson = g_new0(Lesson, 1);
  lesson->name = g_strdup(name);
  lesson->title = get_words(own, "lesson", "title");
  lesson->file = g_key_file_new();
  for (;; lesson->n_steps++) {
    g_autofree char *step = g_strdup_printf("step %d", lesson->n_steps + 1);
    if (!g_key_file_has_group(own, step))
      return lesson;
    lay_over(lesson->file, step, course, "scene");
    lay_over(lesson->file, step, own, "scene");
    lay_over(lesson->file, step, own, step);
  }
}

static void lesson_free(void *data) {
  Lesson *lesson = data;
  g_free(lesson->name);
  g_free(lesson->title);
  g_key_file_unref(lesson->file);
  g_free(lesson);
}

GPtrArray *lesson_load_all(void) {
  g_autoptr(GKeyFile) course = load_file("course");
  g_auto(GStrv) names = g_key_file_get_string_list(course, "course", "lessons", NULL, NULL);
  GPtrArray *lessons = g_ptr_array_new_with_free_func(lesson_free);
  for (char **name = names; *name; name++)
    g_ptr_array_add(lessons, lesson_new(g_strstrip(*name), course));
  return lessons;
}

char *lesson_get_words(const Lesson *lesson, int step, const char *key) {
  g_autofree char *group = g_strdup_printf("step %d", step);
  return get_words(lesson->file, group, key);
}

static Problem *open_problem(GKeyFile *file, const char *step, GError **error) {
  g_autofree char *name = g_key_file_get_value(file, step, "problem", error);
  g_autoptr(Problem) problem = name ? problem_open(name, error) : NULL;
  if (!problem)
    return NULL;
  g_auto(GStrv) keys = g_key_file_get_keys(file, step, NULL, NULL);
  g_autoptr(GArray) changes = g_array_new(FALSE, FALSE, sizeof(ProblemChange));
  g_autoptr(GPtrArray) values = g_ptr_array_new_with_free_func(g_free);
  for (char **key = keys; *key; key++) {
    char *dot = strrchr(*key, '.');
    if (!dot)
      continue;
    char *value = g_key_file_get_value(file, step, *key, NULL);
    g_ptr_array_add(values, value);
    *dot = '\0';
    ProblemChange change = {*key, dot + 1, value};
    g_array_append_val(changes, change);
  }
  if (changes->len == 0)
    return g_steal_pointer(&problem);
  return problem_change(problem, (ProblemChange *)(void *)changes->data, changes->len, NULL, error);
}

static bool read_key(LessonScene *scene, const char *key, const char *value, GError **error) {
  static const char *const read_before[] = {"title", "text", "problem", "preset", NULL};
  if (strchr(key, '.') || g_strv_contains(read_before, key))
    return true;
  if (g_str_equal(key, "run-to"))
    scene->n_loops = (int)g_ascii_strtoll(value, NULL, 10);
  else if (g_str_equal(key, "then"))
    scene->commands = g_strsplit(value, " ", -1);
  else if (settings_find(key))
    return settings_parse(&scene->settings, key, value, error);
  else
    g_ptr_array_add(scene->actions, g_strdupv((char *[]){(char *)key, (char *)value, NULL}));
  return true;
}

LessonScene *lesson_scene_new(const Lesson *lesson, int step, GError **error) {
  g_autofree char *group = g_strdup_printf("step %d", step);
  g_autofree char *preset = g_key_file_get_value(lesson->file, group, "preset", NULL);
  g_autoptr(LessonScene) scene = g_new0(LessonScene, 1);
  scene->actions = g_ptr_array_new_with_free_func((GDestroyNotify)g_strfreev);
  scene->problem = open_problem(lesson->file, group, error);
  if (!scene->problem || !problem_get_settings(scene->problem, preset, &scene->settings, error))
    return NULL;
  g_auto(GStrv) keys = g_key_file_get_keys(lesson->file, group, NULL, NULL);
  for (char **key = keys; *key; key++) {
    g_autofree char *value = g_key_file_get_value(lesson->file, group, *key, NULL);
    if (!read_key(scene, *key, value, error))
      return NULL;
  }
  return g_steal_pointer(&scene);
}

void lesson_scene_free(LessonScene *scene) {
  if (!scene)
    return;
  problem_unref(scene->problem);
  g_ptr_array_unref(scene->actions);
  g_strfreev(scene->commands);
  g_free(scene);
}

bool lesson_scene_same_run(const LessonScene *a, const LessonScene *b) {
  for (SettingEffect effect = SETTING_AFFECTS_START; effect <= SETTING_AFFECTS_STOP; effect++)
    if (settings_differ(&a->settings, &b->settings, effect))
      return false;
  g_autofree char *text_a = problem_to_text(a->problem);
  g_autofree char *text_b = problem_to_text(b->problem);
  return g_str_equal(text_a, text_b);
}

static void activate(GActionGroup *window, const char *name, const char *text) {
  const GVariantType *type;
  g_autoptr(GVariant) state = NULL;
  if (!g_action_group_query_action(window, name, NULL, &type, NULL, NULL, &state)) {
    g_warning("A lesson names the action “%s”, which the window does not have", name);
    return;
  }
  // A switch takes no parameter: it is activated if it stands the wrong way.
  if (!type && state) {
    if (g_variant_get_boolean(state) != g_str_equal(text, "true"))
      g_action_group_activate_action(window, name, NULL);
    return;
  }
  g_autoptr(GVariant) parameter = NULL;
  if (type && g_variant_type_equal(type, G_VARIANT_TYPE_STRING))
    parameter = g_variant_ref_sink(g_variant_new_string(text));
  else if (type)
    parameter = g_variant_parse(type, text, NULL, NULL, NULL);
  g_action_group_activate_action(window, name, parameter);
}

void lesson_scene_activate(const LessonScene *scene, GActionGroup *window, bool complete) {
  for (guint i = 0; i < scene->actions->len; i++) {
    char **action = scene->actions->pdata[i];
    if (complete || !g_str_equal(action[0], "loop"))
      activate(window, action[0], action[1]);
  }
}
