// The groups and keys that a problem file may have.
#pragma once

#include <glib.h>
#include <stdbool.h>

// In the order in which new groups are placed.
typedef enum {
  GROUP_PROBLEM,
  GROUP_PARAMETERS,
  GROUP_MESH,
  GROUP_HOLE,
  GROUP_MATERIAL,
  GROUP_BOUNDARY,
  GROUP_GOAL,
  GROUP_REPORT,
  GROUP_REGION,
  GROUP_CUT,
  GROUP_METHOD,
  GROUP_CURVE,
  N_GROUP_KINDS,
} GroupKind;

// It decides where a comment after the value begins.
typedef enum {
  VALUE_FORMULA, // or a single word
  VALUE_LIST,
  VALUE_TEXT, // this and the following are free text
  VALUE_PATH,
  VALUE_NAMES, // a list of them
} ValueKind;

// What must be made anew when a key changes. Each includes those before it.
typedef enum {
  REMAKE_NOTHING,
  REMAKE_DATA,
  REMAKE_GEOMETRY,
} Remake;

typedef struct {
  const char *key;
  ValueKind value;
  Remake remake;
  int format; // the first that has it
} KeyInfo;

// Takes a header as typed, without its brackets, and gives its usual spelling. All text is UTF-8.
char *schema_check_group(const char *header, GroupKind *kind, GError **error);
// The keys of a group, as a new array of KeyInfo; none for [parameters].
GArray *schema_list_keys(GroupKind kind);
// info->key is in its usual spelling; for a parameter it is `key` itself.
bool schema_check_key(GroupKind kind, const char *key, KeyInfo *info, GError **error);
