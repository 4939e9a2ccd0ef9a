#include "vtk.h"

#include "atomic-file.h"
#include "errors.h"
#include "vtu.h"

#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>

struct VtkFolder {
  char *path;
  bool swept;
  GString *loop_entries;
};

VtkFolder *vtk_folder_new(const char *path, GError **error) {
  if (!atomic_file_make_folder(path, error))
    return NULL;
  VtkFolder *folder = g_new(VtkFolder, 1);
  *folder = (VtkFolder){.path = g_strdup(path), .loop_entries = g_string_new(NULL)};
  return folder;
}

void vtk_folder_free(VtkFolder *folder) {
  if (!folder)
    return;
  g_free(folder->path);
  g_string_free(folder->loop_entries, true);
  g_free(folder);
}

static bool is_earlier_export(const char *name, const char *path) {
  if (!g_regex_match_simple("^((loop|time)-[0-9]+\\.vtu|(loops|time)\\.pvd)$", name, G_REGEX_RAW,
                            0) ||
      !g_file_test(path, G_FILE_TEST_IS_REGULAR))
    return false;
  g_autoptr(GMappedFile) file = g_mapped_file_new(path, false, NULL);
  return file && g_mapped_file_get_length(file) >= strlen(VTU_PREAMBLE) &&
         memcmp(g_mapped_file_get_contents(file), VTU_PREAMBLE, strlen(VTU_PREAMBLE)) == 0;
}

// Viewers group numbered files, and would show the rest of a longer run as part of this one.
static void sweep(VtkFolder *folder, const char *new_name) {
  g_autoptr(GDir) directory = g_dir_open(folder->path, 0, NULL);
  for (const char *name; directory && (name = g_dir_read_name(directory));) {
    g_autofree char *path = g_build_filename(folder->path, name, NULL);
    if (!g_str_equal(name, new_name) && is_earlier_export(name, path))
      g_unlink(path);
  }
  folder->swept = true;
}

// Writes one file, and lists it in `entries` under `step`.
static bool add_file(VtkFolder *folder, const VtuGrid *grid, double t, const char *name,
                     double step, GString *entries, GError **error) {
  g_autofree char *path = g_build_filename(folder->path, name, NULL);
  if (!vtu_grid_save(grid, t, path, error))
    return false;
  if (!folder->swept)
    sweep(folder, name);
  char number[G_ASCII_DTOSTR_BUF_SIZE];
  g_string_append_printf(entries, "<DataSet timestep=\"%s\" file=\"%s\"/>\n",
                         g_ascii_dtostr(number, sizeof number, step), name);
  return true;
}

static bool save_collection(const VtkFolder *folder, const char *name, const GString *entries,
                            GError **error) {
  g_autofree char *path = g_build_filename(folder->path, name, NULL);
  g_autofree char *xml =
      g_strconcat(VTU_PREAMBLE "<VTKFile type=\"Collection\" version=\"1.0\">\n<Collection>\n",
                  entries->str, "</Collection>\n</VTKFile>\n", NULL);
  return atomic_file_save(path, xml, strlen(xml), error);
}

static VtuGrid *new_grid_at(const Loop *loop, double t) {
  g_autoptr(Marks) marks = marks_new(loop);
  return vtu_grid_new(loop, marks_at(marks, loop->plan, t));
}

bool vtk_folder_add_loop(VtkFolder *folder, const Loop *loop, int number, GError **error) {
  double end_time = loop->plan->problem->equation->end_time;
  g_autoptr(VtuGrid) grid = new_grid_at(loop, end_time);
  g_autofree char *name = g_strdup_printf("loop-%02d.vtu", number);
  return add_file(folder, grid, end_time, name, number, folder->loop_entries, error) &&
         save_collection(folder, "loops.pvd", folder->loop_entries, error);
}

static bool is_cancelled(GCancellable *cancellable, GError **error) {
  if (!g_cancellable_is_cancelled(cancellable))
    return false;
  g_set_error_literal(error, ANI_ERROR, ANI_ERROR_CANCELLED, _("The export was stopped"));
  return true;
}

bool vtk_folder_add_slabs(VtkFolder *folder, const Loop *loop, GCancellable *cancellable,
                          GError **error) {
  g_autoptr(Marks) marks = marks_new(loop);
  g_autoptr(GString) entries = g_string_new(NULL);
  bool whole = true;
  for (const MeshMarks *own = marks->meshes; whole && own < marks->meshes + marks->n_meshes;
       own++) {
    g_autoptr(VtuGrid) grid = vtu_grid_new(loop, own);
    for (int slab = own->slabs.first_slab; whole && slab <= epoch_last_slab(&own->slabs); slab++) {
      g_autofree char *name = g_strdup_printf("time-%04d.vtu", slab + 1);
      double t = plan_slab_start(loop->plan, slab + 1);
      whole =
          !is_cancelled(cancellable, error) && add_file(folder, grid, t, name, t, entries, error);
    }
  }
  return entries->len > 0 && save_collection(folder, "time.pvd", entries, whole ? error : NULL) &&
         whole;
}

bool vtk_save_snapshot(const char *path, const Loop *loop, double t, GError **error) {
  g_autoptr(VtuGrid) grid = new_grid_at(loop, t);
  return vtu_grid_save(grid, t, path, error);
}
