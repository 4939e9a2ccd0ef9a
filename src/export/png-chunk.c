// After the signature, each chunk is: length of the data, type, data, CRC of type and data.
#include "png-chunk.h"

#define SIGNATURE "\x89PNG\r\n\x1a\n"
enum {
  SIGNATURE_SIZE = 8,
  HEAD_SIZE = 8,
  FRAME_SIZE = 12,
};

bool png_has_signature(const void *data, gsize size) {
  return size >= SIGNATURE_SIZE && memcmp(data, SIGNATURE, SIGNATURE_SIZE) == 0;
}

// Where the first such chunk starts, or 0.
static gsize find_chunk(GBytes *png, const char *type, gsize *length) {
  gsize size;
  const guint8 *bytes = g_bytes_get_data(png, &size);
  if (!png_has_signature(bytes, size))
    return 0;
  for (gsize at = SIGNATURE_SIZE; size - at >= FRAME_SIZE; at += FRAME_SIZE + *length) {
    guint32 word;
    memcpy(&word, bytes + at, sizeof word);
    *length = GUINT32_FROM_BE(word);
    if (*length > size - at - FRAME_SIZE)
      return 0;
    if (memcmp(bytes + at + sizeof word, type, 4) == 0)
      return at;
  }
  return 0;
}

GBytes *png_chunk_find(GBytes *png, const char *type) {
  gsize length = 0, at = find_chunk(png, type, &length);
  return at ? g_bytes_new_from_bytes(png, at + HEAD_SIZE, length) : NULL;
}

static guint32 checksum(const guint8 *bytes, gsize size) {
  guint32 crc = G_MAXUINT32;
  for (gsize i = 0; i < size; i++) {
    crc ^= bytes[i];
    for (int bit = 0; bit < 8; bit++)
      crc = crc >> 1 ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc;
}

static void append_word(GByteArray *array, guint32 value) {
  guint32 word = GUINT32_TO_BE(value);
  g_byte_array_append(array, (const guint8 *)&word, sizeof word);
}

GBytes *png_chunk_add(GBytes *png, const char *type, GBytes *data) {
  gsize size, length, end = find_chunk(png, "IEND", &length);
  if (!end)
    return NULL;
  const guint8 *bytes = g_bytes_get_data(png, &size);
  GByteArray *result = g_byte_array_new();
  g_byte_array_append(result, bytes, end);
  append_word(result, g_bytes_get_size(data));
  gsize checked = result->len;
  g_byte_array_append(result, (const guint8 *)type, 4);
  g_byte_array_append(result, g_bytes_get_data(data, NULL), g_bytes_get_size(data));
  append_word(result, checksum(result->data + checked, result->len - checked));
  g_byte_array_append(result, bytes + end, size - end);
  return g_byte_array_free_to_bytes(result);
}
