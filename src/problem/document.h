// A problem file as groups of keys, with its line numbers and comments. GKeyFile keeps neither the
// lines nor comments after a value, and lets a doubled key pass.
#pragma once

#include "schema.h"

// All strings are GRefString, so that a copy is cheap however long a list is.
typedef struct {
  char *above; // the comment lines and blank lines before it, each with its line end
  char *after; // the comment on its own line, or ""
  int line;    // 0 if it was set by a change
} DocumentPlace;

typedef struct DocumentGroup DocumentGroup;

typedef struct {
  const DocumentGroup *group;
  char *key, *value; // an empty value counts as none
  ValueKind kind;
  DocumentPlace place;
  char *after_slashes; // what followed a // behind a formula or a list, or ""
} DocumentEntry;

struct DocumentGroup {
  GroupKind kind;
  char *header;      // "boundary inflow"
  const char *label; // "inflow", or ""
  GPtrArray *entries;
  DocumentPlace place;
};

// Its label, or else its header.
static inline const char *document_group_name(const DocumentGroup *group) {
  return *group->label ? group->label : group->header;
}

typedef struct {
  GPtrArray *groups;
  char *below; // the comments at the end
} Document;

Document *document_new(void);
Document *document_copy(const Document *document);
void document_free(Document *document);

// Messages begin with `origin` and the line.
Document *document_read(const char *origin, const char *text, GError **error);
char *document_write(const Document *document);
// Takes the value from what follows the "=", and sets `comment`. The caller frees both.
char *document_split_value(const char *text, ValueKind kind, char **comment);

// Headers and keys are found however they are spelled. NULL if there is none.
DocumentGroup *document_find_group(const Document *document, const char *header);
DocumentEntry *document_group_find(const DocumentGroup *group, const char *key);
// As these, but `group` may be NULL, and an entry with no value is not found.
const DocumentEntry *document_group_get(const DocumentGroup *group, const char *key);
const DocumentEntry *document_get(const Document *document, const char *header, const char *key);
// The groups of a kind, in order. The caller frees the array.
GPtrArray *document_list_groups(const Document *document, GroupKind kind);
// Those that have a value.
GStrv document_list_keys(const Document *document, const char *header);

// These take what the schema has checked, and fail past a limit. `position` may be −1: the end.
DocumentGroup *document_add_group(Document *document, GroupKind kind, const char *header,
                                  int position, GError **error);
DocumentEntry *document_group_set(DocumentGroup *group, const KeyInfo *info, const char *value,
                                  GError **error);
void document_group_remove(DocumentGroup *group, const char *key);
void document_set_string(char **string, const char *text);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Document, document_free)
