// Tables as CSV: the C locale, 17 digits, empty where a value does not apply.
#pragma once

#include "loop.h"

void csv_append_number(GString *csv, double value);
// Quotes the text if it needs that.
void csv_append_text(GString *csv, const char *text);

// A line each, with all of columns_table and then probe1, probe2, …
void csv_append_header(GString *csv, int n_probes);
void csv_append_loop(GString *csv, Loop *const *loops, int index, const double *probes,
                     int n_probes);

// The table of a run, oldest loop first, without probes. The loops need no fields.
bool csv_save(const char *path, Loop *const *loops, int n_loops, GError **error);
