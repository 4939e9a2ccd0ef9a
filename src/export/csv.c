#include "csv.h"

#include "atomic-file.h"
#include "columns.h"

#include <math.h>

void csv_append_number(GString *csv, double value) {
  char text[G_ASCII_DTOSTR_BUF_SIZE];
  if (!isnan(value))
    g_string_append(csv, g_ascii_formatd(text, sizeof text, "%.17g", value));
}

void csv_append_text(GString *csv, const char *text) {
  // A spreadsheet would take these for the start of a formula.
  const char *guard = *text && strchr("=+-@", *text) ? "'" : "";
  const char *quote = strpbrk(text, "\",\r\n") ? "\"" : "";
  g_autoptr(GString) escaped = g_string_new(text);
  g_string_replace(escaped, "\"", "\"\"", 0);
  g_string_append_printf(csv, "%s%s%s%s", quote, guard, escaped->str, quote);
}

void csv_append_header(GString *csv, int n_probes) {
  int n_columns;
  const ColumnInfo *columns = columns_table(&n_columns);
  for (int i = 0; i < n_columns; i++) {
    g_string_append_printf(csv, "%s%s", i > 0 ? "," : "", columns[i].key);
    for (int k = 0; i + 1 == COLUMNS_BEFORE_PROBES && k < n_probes; k++)
      g_string_append_printf(csv, ",probe%d", k + 1);
  }
  g_string_append_c(csv, '\n');
}

void csv_append_loop(GString *csv, Loop *const *loops, int index, const double *probes,
                     int n_probes) {
  int n_columns;
  const ColumnInfo *columns = columns_table(&n_columns);
  for (int i = 0; i < n_columns; i++) {
    if (i > 0)
      g_string_append_c(csv, ',');
    csv_append_number(csv, columns[i].value(loops, index));
    for (int k = 0; i + 1 == COLUMNS_BEFORE_PROBES && k < n_probes; k++) {
      g_string_append_c(csv, ',');
      csv_append_number(csv, probes[k]);
    }
  }
  g_string_append_c(csv, '\n');
}

bool csv_save(const char *path, Loop *const *loops, int n_loops, GError **error) {
  g_autoptr(GString) csv = g_string_new(NULL);
  csv_append_header(csv, 0);
  for (int i = 0; i < n_loops; i++)
    csv_append_loop(csv, loops, i, NULL, 0);
  return atomic_file_save(path, csv->str, csv->len, error);
}
