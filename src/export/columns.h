// The columns of the table of loops. One table describes them, for the command line, the CSV, the
// window and the docs.
#pragma once

#include "loop.h"

typedef enum {
  COLUMN_COUNT, // a whole number
  COLUMN_GOAL,  // many digits matter
  COLUMN_SMALL, // three digits and an exponent
  COLUMN_PLAIN, // four digits
  COLUMN_SECONDS,
} ColumnStyle;

typedef struct {
  const char *key;
  const char *label; // Pango markup, to be passed through gettext
  const char *help;  // plain text, to be passed through gettext
  ColumnStyle style;
  // Of loops[index], in a run with its oldest loop first. NAN where the column does not apply.
  double (*value)(Loop *const *loops, int index);
} ColumnInfo;

// In a CSV the probes follow so many columns. Newer ones come after them, so that none ever moves.
#define COLUMNS_BEFORE_PROBES 20

// In the order of the CSV.
const ColumnInfo *columns_table(int *n_columns);
// NULL if there is no such key.
const ColumnInfo *columns_find(const char *key);

// The value for people to read. The CSV has only the size of the effectivity, which hides an
// estimate of the wrong sign; here that is negative.
double columns_value_shown(const ColumnInfo *column, Loop *const *loops, int index);
// A few digits for people to read, in the C locale; empty for NAN.
char *columns_format(ColumnStyle style, double value);
