#include "input-file.h"

#include "errors.h"

#include <errno.h>
#include <glib/gi18n-lib.h>
#include <stdio.h>

bool input_fail(GError **error, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_propagate_error(error, g_error_new_valist(ANI_ERROR, ANI_ERROR_INPUT, format, arguments));
  va_end(arguments);
  return false;
}

bool input_file_check_size(size_t size, int most_mebibytes, GError **error) {
  return size <= (size_t)most_mebibytes << 20 ||
         input_fail(error, _("The file is larger than the limit of %d MiB"), most_mebibytes);
}

// Counts as it reads, since a pipe or a device has no size to ask for.
static bool read_all(FILE *file, int most_mebibytes, GByteArray *bytes, GError **error) {
  guint8 block[1 << 16];
  for (size_t n; (n = fread(block, 1, sizeof block, file)) > 0;) {
    if (!input_file_check_size(bytes->len + n, most_mebibytes, error))
      return false;
    g_byte_array_append(bytes, block, n);
  }
  return !ferror(file) || input_fail(error, "%s", g_strerror(errno));
}

GBytes *input_file_read(const char *path, int most_mebibytes, GError **error) {
  FILE *file = fopen(path, "rbe");
  if (!file) {
    input_fail(error, "%s", g_strerror(errno));
    return NULL;
  }
  g_autoptr(GByteArray) bytes = g_byte_array_new();
  bool complete = read_all(file, most_mebibytes, bytes, error);
  fclose(file);
  return complete ? g_byte_array_free_to_bytes(g_steal_pointer(&bytes)) : NULL;
}

// By its byte-order mark or, lacking one, by the zero half of a first ASCII character.
static const char *wide_encoding(const char *bytes, size_t size) {
  if (size < 4)
    return NULL;
  if (memcmp(bytes, "\xFF\xFE\0\0", 4) == 0)
    return "UTF-32LE";
  if (memcmp(bytes, "\0\0\xFE\xFF", 4) == 0)
    return "UTF-32BE";
  if (memcmp(bytes, "\xFF\xFE", 2) == 0 || (bytes[0] && !bytes[1]))
    return "UTF-16LE";
  if (memcmp(bytes, "\xFE\xFF", 2) == 0 || (!bytes[0] && bytes[1]))
    return "UTF-16BE";
  return NULL;
}

bool input_is_wide(const char *bytes, size_t size) {
  return wide_encoding(bytes, size) != NULL;
}

// Text that is partly UTF-8 and partly not, as pasting leaves it, is mended byte by byte.
static char *decode_narrow(const char *bytes, size_t size, size_t *length) {
  GString *text = g_string_sized_new(size);
  GIConv legacy = g_iconv_open("UTF-8", "WINDOWS-1252");
  const char *end = bytes + size, *stop;
  for (; !g_utf8_validate_len(bytes, end - bytes, &stop) && *stop; bytes = stop + 1) {
    g_autofree char *character =
        legacy == (GIConv)-1 ? NULL : g_convert_with_iconv(stop, 1, legacy, NULL, NULL, NULL);
    g_string_append_len(text, bytes, stop - bytes);
    g_string_append(text, character ? character : "�");
  }
  g_string_append_len(text, bytes, end - bytes);
  if (legacy != (GIConv)-1)
    g_iconv_close(legacy);
  *length = text->len;
  return g_string_free(text, false);
}

char *input_decode(const char *bytes, size_t size, GError **error) {
  if (size == 0)
    return g_strdup("");
  const char *wide = wide_encoding(bytes, size);
  size_t length = 0;
  g_autofree char *text = wide ? g_convert(bytes, size, "UTF-8", wide, NULL, &length, NULL)
                               : decode_narrow(bytes, size, &length);
  while (text && length > 0 && text[length - 1] == '\0')
    length--;
  if (!text || strlen(text) != length) {
    input_fail(error, _("This is not a text file, or it is damaged"));
    return NULL;
  }
  return g_strdup(text + (g_str_has_prefix(text, "\xEF\xBB\xBF") ? 3 : 0));
}
