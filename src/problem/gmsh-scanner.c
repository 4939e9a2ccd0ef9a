#include "gmsh-scanner.h"

#include "errors.h"
#include "input-file.h"
#include "spelling.h"

#include <glib/gi18n-lib.h>
#include <math.h>

enum {
  LONGEST_WORD = 63,
};

void scanner_fail(Scanner *scanner, const char *format, ...) {
  if (!scanner_ok(scanner))
    return;
  va_list arguments;
  va_start(arguments, format);
  scanner->error = g_error_new_valist(ANI_ERROR, ANI_ERROR_INPUT, format, arguments);
  va_end(arguments);
  int line = 1;
  for (const char *p = scanner->start; p + 1 < scanner->at; p++)
    line += *p == '\n' || (*p == '\r' && p[1] != '\n');
  if (scanner->is_binary_file)
    g_prefix_error(&scanner->error, "%s: ", scanner->origin);
  else
    g_prefix_error(&scanner->error, "%s:%d: ", scanner->origin, line);
}

static void fail_at_end(Scanner *scanner) {
  scanner->at = scanner->end;
  scanner_fail(scanner, _("The file is cut off. Save or copy it again"));
}

static bool is_blank(char byte) {
  return (guchar)byte <= ' ';
}

bool scanner_at_end(Scanner *scanner) {
  while (scanner->at < scanner->end && is_blank(*scanner->at))
    scanner->at++;
  return scanner->at == scanner->end;
}

static void read_bytes(Scanner *scanner, void *value, int n) {
  if (scanner->end - scanner->at < n)
    fail_at_end(scanner);
  if (!scanner_ok(scanner))
    return;
  for (int i = 0; i < n; i++)
    ((char *)value)[i] = scanner->at[scanner->swapped ? n - 1 - i : i];
  scanner->at += n;
}

// A whole number must be no greater than `limit` in size; with a limit of 0 any number will do.
static double read_word(Scanner *scanner, double limit) {
  if (!scanner_ok(scanner))
    return 0;
  scanner_at_end(scanner);
  char word[LONGEST_WORD + 1], *stop;
  int n = 0;
  while (n < LONGEST_WORD && scanner->at < scanner->end && !is_blank(*scanner->at))
    word[n++] = *scanner->at++;
  word[n] = '\0';
  // Programs that write in the user's locale put a comma for the point.
  double value = g_ascii_strtod(g_strdelimit(word, ",", '.'), &stop);
  if (scanner->at == scanner->end) {
    fail_at_end(scanner);
  } else if (*stop || n == LONGEST_WORD ||
             (limit > 0 && (value != floor(value) || fabs(value) > limit))) {
    g_autofree char *excerpt = spelling_excerpt(scanner->at - n, n);
    scanner_fail(scanner,
                 limit > 0 ? _("A whole number was expected, not “%s”")
                           : _("A number was expected, not “%s”"),
                 excerpt);
  }
  return scanner_ok(scanner) ? value : 0;
}

int scanner_int(Scanner *scanner) {
  if (!scanner->binary)
    return read_word(scanner, G_MAXINT);
  gint32 value = 0;
  read_bytes(scanner, &value, sizeof value);
  return MAX(value, -G_MAXINT);
}

gint64 scanner_size(Scanner *scanner) {
  if (!scanner->binary)
    return read_word(scanner, 0x1p53);
  if (scanner->size_bytes == 4)
    return scanner_int(scanner);
  gint64 value = 0;
  read_bytes(scanner, &value, sizeof value);
  return value;
}

int scanner_count(Scanner *scanner) {
  gint64 count = scanner_size(scanner);
  if (count < 0)
    scanner_fail(scanner, _("A count is negative"));
  else if (count > scanner->end - scanner->at)
    fail_at_end(scanner);
  return scanner_ok(scanner) ? count : 0;
}

double scanner_double(Scanner *scanner) {
  if (!scanner->binary)
    return read_word(scanner, 0);
  double value = 0;
  read_bytes(scanner, &value, sizeof value);
  return value;
}

char *scanner_line(Scanner *scanner) {
  const char *from = scanner->at;
  while (scanner->at < scanner->end && *scanner->at != '\n' && *scanner->at != '\r')
    scanner->at++;
  g_autofree char *line = input_decode(from, MIN(scanner->at - from, 200), NULL);
  scanner->at += scanner->at < scanner->end && *scanner->at == '\r';
  scanner->at += scanner->at < scanner->end && *scanner->at == '\n';
  return spelling_trim(line ? line : "", -1);
}

void scanner_end_section(Scanner *scanner, const char *name, bool skip) {
  if (!scanner_ok(scanner))
    return;
  g_autofree char *mark = g_strconcat("$End", name, NULL);
  scanner_at_end(scanner);
  const char *found = memmem(scanner->at, scanner->end - scanner->at, mark, strlen(mark));
  if (!found) {
    fail_at_end(scanner);
  } else if (found != scanner->at && !skip) {
    scanner->at++;
    scanner_fail(scanner, _("$%s has more entries than its count says"), name);
  } else {
    scanner->at = found + strlen(mark);
  }
}
