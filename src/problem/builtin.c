// The problem files that are bundled with the program.
#include "reading.h"

#include "problem-resources.h"

// The bundle is asked for by name, so that static linking cannot leave it out.
static GBytes *find_bundled(const char *file_name) {
  g_autofree char *path = g_strconcat("/org/anisoscope/problems/", file_name, NULL);
  return g_resource_lookup_data(problems_get_resource(), path, G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);
}

GStrv problem_list_builtin(void) {
  g_autoptr(GBytes) gallery = find_bundled("gallery.txt");
  g_autofree char *names = g_strdup(g_bytes_get_data(gallery, NULL));
  return g_strsplit(g_strstrip(names), "\n", -1);
}

GBytes *builtin_find(const char *name) {
  g_autofree char *file_name = g_strconcat(name, ".ini", NULL);
  return strchr(name, '/') ? NULL : find_bundled(file_name);
}
