// The aligned table of loops. It leaves out the columns that apply to none of the run's problems,
// and then the least needed ones until it fits its width.
#pragma once

#include "loop.h"

typedef struct Table Table;

// The width is the terminal's, or 134 if standard output is none.
Table *table_new(Plan *const *plans, int n_plans, int n_probes);
void table_free(Table *table);

void table_append_header(const Table *table, GString *text);
void table_append_loop(const Table *table, GString *text, Loop *const *loops, int index,
                       const double *probes);
