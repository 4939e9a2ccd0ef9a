#include "patch-code.h"

#include "input-file.h"

#include <glib/gi18n-lib.h>

static Patch half_of(Patch box, int direction, int side) {
  box.level[direction]++;
  box.index[direction] = 2 * box.index[direction] + side;
  return box;
}

// Moves the patches in the lower half of `box` to the front, and counts them.
static int partition(Patch *patches, int n_patches, Patch box, int direction) {
  int n_lower = 0;
  for (int i = 0; i < n_patches; i++) {
    Patch patch = patches[i];
    if (patch.index[direction] >> (patch.level[direction] - box.level[direction] - 1) & 1)
      continue;
    patches[i] = patches[n_lower];
    patches[n_lower++] = patch;
  }
  return n_lower;
}

static void write_box(GString *code, Patch *patches, int n_patches, Patch box) {
  if (n_patches == 1) {
    g_string_append_c(code, '.');
    return;
  }
  // A patch of the box's full width and one of its full height would overlap, so one cut is free.
  int direction = 0;
  for (int i = 0; i < n_patches; i++)
    if (patches[i].level[0] == box.level[0])
      direction = 1;
  g_string_append_c(code, "xy"[direction]);
  int n_lower = partition(patches, n_patches, box, direction);
  write_box(code, patches, n_lower, half_of(box, direction, 0));
  write_box(code, patches + n_lower, n_patches - n_lower, half_of(box, direction, 1));
}

static int compare_coarse(const void *a, const void *b) {
  return ((const Patch *)a)->coarse - ((const Patch *)b)->coarse;
}

void patch_code_append(GString *code, const Mesh *mesh) {
  g_autofree Patch *patches = g_memdup2(mesh->patches, mesh->n_patches * sizeof(Patch));
  qsort(patches, mesh->n_patches, sizeof(Patch), compare_coarse);
  for (int begin = 0, end = 0; begin < mesh->n_patches; begin = end) {
    while (end < mesh->n_patches && patches[end].coarse == patches[begin].coarse)
      end++;
    write_box(code, patches + begin, end - begin, (Patch){0});
  }
}

typedef struct {
  const char *letters;
  gsize n_letters, at;
  GArray *patches;
} CodeReader;

static bool read_box(CodeReader *reader, Patch box) {
  if (reader->at == reader->n_letters)
    return false;
  char letter = reader->letters[reader->at++];
  if (letter == '.') {
    g_array_append_val(reader->patches, box);
    return true;
  }
  int direction = letter - 'x';
  return (direction == 0 || direction == 1) && box.level[direction] < MESH_MAX_LEVEL &&
         read_box(reader, half_of(box, direction, 0)) &&
         read_box(reader, half_of(box, direction, 1));
}

GPtrArray *patch_code_read(const CoarseMesh *coarse, GBytes *code, int n, GError **error) {
  g_autoptr(GPtrArray) meshes = g_ptr_array_new_with_free_func((GDestroyNotify)mesh_unref);
  g_autoptr(GArray) patches = g_array_new(false, false, sizeof(Patch));
  CodeReader reader = {g_bytes_get_data(code, NULL), g_bytes_get_size(code), 0, patches};
  for (int k = 0; k < n; k++) {
    int cell = 0;
    g_array_set_size(patches, 0);
    while (cell < coarse->n_cells && read_box(&reader, (Patch){.coarse = cell, .degree = {1, 1}}))
      cell++;
    if (cell < coarse->n_cells || (k == n - 1 && reader.at < reader.n_letters)) {
      input_fail(error, _("The patches do not fit the problem’s coarse mesh"));
      return NULL;
    }
    Mesh *mesh = mesh_new_from_patches(coarse, patches->len, (const Patch *)patches->data, error);
    if (!mesh)
      return NULL;
    g_ptr_array_add(meshes, mesh);
  }
  return g_steal_pointer(&meshes);
}
