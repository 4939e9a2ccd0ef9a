// The pages of docs/, which are built into the program, as blocks of Pango markup. Needs no GTK.
#pragma once

#include <gio/gio.h>

#define MANUAL_FOLDER "/org/anisoscope/Anisoscope/docs/"
#define MANUAL_GUIDE "guide.md"

typedef enum {
  BLOCK_PARAGRAPH,
  BLOCK_HEADING,
  BLOCK_CODE,
  BLOCK_PICTURE,
  BLOCK_CELL,
} BlockKind;

typedef struct {
  BlockKind kind;
  char *markup;    // may hold GtkLabel's links; of a picture, its description
  char *target;    // a heading's anchor, or a picture's path below MANUAL_FOLDER
  char *bullet;    // of the first block of a list's item; or NULL
  int depth;       // of a heading, from 1; of others, the number of lists around them
  int row, column; // of a table's cell; row 0 has the headings
} Block;

typedef struct {
  char *name;     // such as "guide.md"
  GArray *blocks; // of Block; the first is the title
} ManualPage;

// Of ManualPage: the guide, then the others by name.
GPtrArray *manual_load(void);
