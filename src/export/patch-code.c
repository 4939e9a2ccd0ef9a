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

static void write_box(GString *word, GString *degrees, Patch *patches, int n_patches, Patch box) {
  if (n_patches == 1) {
    g_string_append_c(word, '.');
    for (int d = 0; d < 2; d++)
      g_string_append_c(degrees, '0' + patches->degree[d]);
    return;
  }
  // A patch of the box's full width and one of its full height would overlap, so one cut is free.
  int direction = 0;
  for (int i = 0; i < n_patches; i++)
    if (patches[i].level[0] == box.level[0])
      direction = 1;
  g_string_append_c(word, "xy"[direction]);
  int n_lower = partition(patches, n_patches, box, direction);
  write_box(word, degrees, patches, n_lower, half_of(box, direction, 0));
  write_box(word, degrees, patches + n_lower, n_patches - n_lower, half_of(box, direction, 1));
}

static int compare_coarse(const void *a, const void *b) {
  return ((const Patch *)a)->coarse - ((const Patch *)b)->coarse;
}

void patch_code_append(GString *word, GString *degrees, const Mesh *mesh) {
  g_autofree Patch *patches = g_memdup2(mesh->patches, mesh->n_patches * sizeof(Patch));
  qsort(patches, mesh->n_patches, sizeof(Patch), compare_coarse);
  for (int begin = 0, end = 0; begin < mesh->n_patches; begin = end) {
    while (end < mesh->n_patches && patches[end].coarse == patches[begin].coarse)
      end++;
    write_box(word, degrees, patches + begin, end - begin, (Patch){0});
  }
}

typedef struct {
  const char *letters;
  gsize n_letters, at;
} Tape;

static Tape tape_of(GBytes *bytes) {
  return bytes ? (Tape){g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), 0} : (Tape){0};
}

// 0 at the end.
static char next_letter(Tape *tape) {
  return tape->at < tape->n_letters ? tape->letters[tape->at++] : '\0';
}

static bool read_box(Tape *words, Patch box, GArray *patches) {
  char letter = next_letter(words);
  if (letter == '.') {
    g_array_append_val(patches, box);
    return true;
  }
  int direction = letter - 'x';
  return (direction == 0 || direction == 1) && box.level[direction] < MESH_MAX_LEVEL &&
         read_box(words, half_of(box, direction, 0), patches) &&
         read_box(words, half_of(box, direction, 1), patches);
}

static bool read_degrees(Tape *digits, GArray *patches) {
  for (guint k = 0; k < 2 * patches->len; k++) {
    int degree = next_letter(digits) - '0';
    if (degree < 1 || degree > MAX_DEGREE)
      return false;
    g_array_index(patches, Patch, k / 2).degree[k % 2] = degree;
  }
  return true;
}

GPtrArray *patch_code_read(const CoarseMesh *coarse, PatchCode code, int n, GError **error) {
  g_autoptr(GPtrArray) meshes = g_ptr_array_new_with_free_func((GDestroyNotify)mesh_unref);
  g_autoptr(GArray) patches = g_array_new(false, false, sizeof(Patch));
  Tape words = tape_of(code.words), digits = tape_of(code.degrees);
  for (int k = 0; k < n; k++) {
    Patch root = {.degree = {code.degree, code.degree}};
    g_array_set_size(patches, 0);
    while (root.coarse < coarse->n_cells && read_box(&words, root, patches))
      root.coarse++;
    bool is_last = k == n - 1;
    if (root.coarse < coarse->n_cells || (is_last && words.at < words.n_letters)) {
      input_fail(error, _("The patches do not fit the problem’s coarse mesh"));
      return NULL;
    }
    if (code.degrees &&
        (!read_degrees(&digits, patches) || (is_last && digits.at < digits.n_letters))) {
      input_fail(error, _("“degrees” must give each patch two degrees from 1 to %d"), MAX_DEGREE);
      return NULL;
    }
    Mesh *mesh = mesh_new_from_patches(coarse, patches->len, (const Patch *)patches->data, error);
    if (!mesh)
      return NULL;
    g_ptr_array_add(meshes, mesh);
  }
  return g_steal_pointer(&meshes);
}
