// Reads the values of a Gmsh file, as text or as binary. After the first failure every read gives
// 0, so loops need only ask scanner_ok.
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef struct {
  const char *origin;
  const char *start, *at, *end;
  bool is_binary_file;
  bool binary;    // how values are read just now: a binary file has text parts too
  bool swapped;   // the bytes are in the other order
  int size_bytes; // of a binary count or number
  GError *error;
} Scanner;

static inline bool scanner_ok(const Scanner *scanner) {
  return scanner->error == NULL;
}

// The message begins with the file and, in a text file, the line.
G_GNUC_PRINTF(2, 3) void scanner_fail(Scanner *scanner, const char *format, ...);

int scanner_int(Scanner *scanner);
// A node's or an element's number.
gint64 scanner_size(Scanner *scanner);
// A count of things that follow, which the rest of the file must have room for.
int scanner_count(Scanner *scanner);
double scanner_double(Scanner *scanner);

// The rest of the line, trimmed and in UTF-8; never NULL.
char *scanner_line(Scanner *scanner);
// Passes blanks, and tells whether that was all.
bool scanner_at_end(Scanner *scanner);
// Passes "$End" and the name, which must come next unless `skip` allows anything before them.
void scanner_end_section(Scanner *scanner, const char *name, bool skip);
