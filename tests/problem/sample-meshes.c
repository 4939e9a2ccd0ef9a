#include "sample-meshes.h"

#include <glib/gstdio.h>

const char ring_geometry[] =
    "Point(1) = {0, 0, 0}; Point(2) = {1, 0, 0}; Point(3) = {2, 0, 0};\n"
    "Point(4) = {0, 2, 0}; Point(5) = {0, 1, 0};\n"
    "Line(1) = {2, 3}; Circle(2) = {3, 1, 4}; Line(3) = {4, 5}; Circle(4) = {5, 1, 2};\n"
    "Curve Loop(1) = {1:4}; Plane Surface(1) = {1};\n"
    "Physical Curve(\"inner\", 11) = {4}; Physical Curve(\"outer rim\", 12) = {2};\n"
    "Physical Curve(\"cuts\", 13) = {1, -3}; Physical Curve(\"round\", 14) = {2, 4};\n"
    "Physical Surface(\"ring\", 11) = {1}; Physical Surface(22) = {1};\n";

static void run_gmsh(const char *folder, const char *script) {
  g_autofree char *path = g_build_filename(folder, "script.geo", NULL);
  g_assert_true(g_file_set_contents(path, script, -1, NULL));
  const char *arguments[] = {"gmsh", "-v", "1", "script.geo", "-", NULL};
  g_autoptr(GError) error = NULL;
  int status;
  g_spawn_sync(folder, (char **)arguments, NULL, G_SPAWN_SEARCH_PATH | G_SPAWN_STDOUT_TO_DEV_NULL,
               NULL, NULL, NULL, NULL, &status, &error);
  g_assert_no_error(error);
  g_assert_cmpint(status, ==, 0);
  g_remove(path);
}

GPtrArray *make_meshes(const char *geometry, const char *const *variants) {
  g_autoptr(GString) script = g_string_new(geometry);
  for (int i = 0; variants[i]; i++)
    g_string_append_printf(script, "Delete Meshes; %s\nMesh 3; Save \"%d.msh\";\n", variants[i], i);
  g_autofree char *folder = g_dir_make_tmp("anisoscope-gmsh-XXXXXX", NULL);
  g_assert_nonnull(folder);
  run_gmsh(folder, script->str);

  GPtrArray *meshes = g_ptr_array_new_with_free_func((GDestroyNotify)g_bytes_unref);
  for (int i = 0; variants[i]; i++) {
    g_autofree char *path = g_strdup_printf("%s/%d.msh", folder, i);
    char *contents;
    size_t size;
    g_assert_true(g_file_get_contents(path, &contents, &size, NULL));
    g_ptr_array_add(meshes, g_bytes_new_take(contents, size));
    g_remove(path);
  }
  g_rmdir(folder);
  return meshes;
}

const char strip_geometry[] =
    "Point(1) = {0, 0, 0, 0.4}; Point(2) = {1, 0, 0, 0.4}; Point(3) = {2, 0, 0, 0.4};\n"
    "Point(4) = {2, 1, 0, 0.4}; Point(5) = {1, 1, 0, 0.4}; Point(6) = {0, 1, 0, 0.1};\n"
    "Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {4, 3}; Line(4) = {4, 5};\n"
    "Line(5) = {5, 6}; Line(6) = {1, 6}; Line(7) = {2, 5};\n"
    "Curve Loop(1) = {1, 7, 5, -6}; Plane Surface(1) = {1};\n"
    "Curve Loop(2) = {2, -3, 4, -7}; Plane Surface(2) = {2};\n"
    "Periodic Curve{3} = {6} Translate{2, 0, 0};\n"
    "Physical Surface(\"all\", 1) = {1, 2}; Physical Surface(\"steel\", 2) = {2};\n"
    "Physical Curve(\"ends\", 3) = {3, 6};\n";
