#include "compression.h"

#include <gio/gio.h>

#define STEP 65536

static GBytes *convert(GConverter *converter, const char *data, gsize size, gsize max_size) {
  g_autoptr(GString) output = g_string_new(NULL);
  GConverterResult result = G_CONVERTER_CONVERTED;
  while (result != G_CONVERTER_FINISHED) {
    gsize start = output->len, read, written;
    g_string_set_size(output, start + STEP);
    result = g_converter_convert(converter, data, size, output->str + start, STEP,
                                 G_CONVERTER_INPUT_AT_END, &read, &written, NULL);
    if (result == G_CONVERTER_ERROR || start + written > max_size)
      return NULL;
    g_string_truncate(output, start + written);
    data += read;
    size -= read;
  }
  return g_string_free_to_bytes(g_steal_pointer(&output));
}

GBytes *compression_deflate(const void *data, gsize size, int level) {
  g_autoptr(GZlibCompressor) zlib = g_zlib_compressor_new(G_ZLIB_COMPRESSOR_FORMAT_ZLIB, level);
  return convert(G_CONVERTER(zlib), size > 0 ? data : "", size, G_MAXSIZE);
}

GBytes *compression_inflate(const void *data, gsize size, gsize max_size) {
  g_autoptr(GZlibDecompressor) zlib = g_zlib_decompressor_new(G_ZLIB_COMPRESSOR_FORMAT_ZLIB);
  return size > 0 ? convert(G_CONVERTER(zlib), data, size, max_size) : NULL;
}
