#include "vtu-array.h"

#include "compression.h"

#define BLOCK_SIZE ((gsize)1 << 20)
// Digits of doubles hardly shrink, so more effort is wasted.
#define COMPRESSION_LEVEL 1

static const struct {
  const char *name;
  gsize size;
} types[] = {
    [VTU_FLOAT64] = {"Float64", sizeof(double)},
    [VTU_INT64] = {"Int64", sizeof(gint64)},
    [VTU_UINT8] = {"UInt8", sizeof(guint8)},
};

static void append_base64(GString *xml, const void *data, gsize size) {
  g_autofree char *text = g_base64_encode(data, size);
  g_string_append(xml, text);
}

// The header holds the number of blocks, the sizes of a full and of the last block, and then each
// block's compressed size. It is encoded apart from the blocks.
static void append_blocks(GString *xml, const char *data, gsize size) {
  gsize n_blocks = (size + BLOCK_SIZE - 1) / BLOCK_SIZE;
  g_autofree guint64 *header = g_new(guint64, 3 + n_blocks);
  header[0] = n_blocks;
  header[1] = BLOCK_SIZE;
  header[2] = size - (n_blocks - 1) * BLOCK_SIZE;
  g_autoptr(GString) blocks = g_string_new(NULL);
  for (gsize i = 0; i < n_blocks; i++) {
    g_autoptr(GBytes) block = compression_deflate(
        data + i * BLOCK_SIZE, MIN(BLOCK_SIZE, size - i * BLOCK_SIZE), COMPRESSION_LEVEL);
    header[3 + i] = g_bytes_get_size(block);
    g_string_append_len(blocks, g_bytes_get_data(block, NULL), (gssize)header[3 + i]);
  }
  append_base64(xml, header, (3 + n_blocks) * sizeof *header);
  append_base64(xml, blocks->str, blocks->len);
}

void vtu_array_append(GString *xml, const char *name, VtuType type, int n_components,
                      gsize n_tuples, const void *values) {
  g_string_append_printf(xml, "<DataArray Name=\"%s\" type=\"%s\" format=\"binary\"", name,
                         types[type].name);
  // With the attribute, meshio would make a column of a plain list.
  if (n_components > 1)
    g_string_append_printf(xml, " NumberOfComponents=\"%d\"", n_components);
  g_string_append_printf(xml, " NumberOfTuples=\"%" G_GSIZE_FORMAT "\">", n_tuples);
  append_blocks(xml, values, n_tuples * n_components * types[type].size);
  g_string_append(xml, "</DataArray>\n");
}
