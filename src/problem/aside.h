// Groups and keys that do not fit the geometry wait in the document as comments, in their places:
//
//     #~? [boundary wall] It matches no edge on the boundary
//     #~ [boundary wall]
//     #~ where = x > 7.999
//
// So Undo and every kind of file keep them.
#pragma once

#include "document.h"

typedef struct {
  char *group;
  char *key; // NULL for the whole group
  char *reason;
} Misfit;

// `key` is NULL for the whole group. False if there is no such thing, or nothing to hold its place.
bool aside_put(Document *document, const char *header, const char *key, const char *reason);
// Of Misfit. Those that have been written anew meanwhile do not count.
GArray *aside_list(const Document *document);
// In such a list; NULL if it is not there.
const Misfit *aside_find(const GArray *misfits, const char *header, const char *key);
// A copy in which they all count again.
Document *aside_restore(const Document *document);
