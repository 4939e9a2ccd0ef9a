// Users' files: reading them within a limit, and decoding them however they were saved.
#pragma once

#include <glib.h>
#include <stdbool.h>

// Sets an ANI_ERROR_INPUT, and returns false.
G_GNUC_PRINTF(2, 3) bool input_fail(GError **error, const char *format, ...);

// Errors do not repeat the path.
GBytes *input_file_read(const char *path, int most_mebibytes, GError **error);
bool input_file_check_size(size_t size, int most_mebibytes, GError **error);

// Whether the bytes begin as UTF-16 or UTF-32 does.
bool input_is_wide(const char *bytes, size_t size);
// UTF-8 with no byte-order mark, from UTF-8, UTF-16, UTF-32 or Windows-1252.
char *input_decode(const char *bytes, size_t size, GError **error);
