#include "document.h"

#include "input-file.h"
#include "problem-limits.h"
#include "spelling.h"

#include <glib/gi18n-lib.h>

void document_set_string(char **string, const char *text) {
  g_ref_string_release(*string);
  *string = g_ref_string_new(text);
}

static DocumentPlace place_new(const char *above) {
  return (DocumentPlace){g_ref_string_new(above), g_ref_string_new(""), 0};
}

static DocumentPlace place_copy(DocumentPlace place) {
  return (DocumentPlace){g_ref_string_acquire(place.above), g_ref_string_acquire(place.after),
                         place.line};
}

static void place_clear(DocumentPlace *place) {
  g_ref_string_release(place->above);
  g_ref_string_release(place->after);
}

static void entry_free(void *data) {
  DocumentEntry *entry = data;
  g_ref_string_release(entry->key);
  g_ref_string_release(entry->value);
  g_ref_string_release(entry->after_slashes);
  place_clear(&entry->place);
  g_free(entry);
}

static DocumentGroup *group_new(GroupKind kind, const char *header, DocumentPlace place) {
  DocumentGroup *group = g_new(DocumentGroup, 1);
  *group = (DocumentGroup){.kind = kind,
                           .header = g_ref_string_new(header),
                           .entries = g_ptr_array_new_with_free_func(entry_free),
                           .place = place};
  const char *blank = strchr(group->header, ' ');
  group->label = blank ? blank + 1 : "";
  return group;
}

static DocumentGroup *group_copy(const DocumentGroup *group) {
  DocumentGroup *copy = group_new(group->kind, group->header, place_copy(group->place));
  for (guint i = 0; i < group->entries->len; i++) {
    const DocumentEntry *entry = group->entries->pdata[i];
    DocumentEntry twin = {
        copy,        g_ref_string_acquire(entry->key), g_ref_string_acquire(entry->value),
        entry->kind, place_copy(entry->place),         g_ref_string_acquire(entry->after_slashes)};
    g_ptr_array_add(copy->entries, g_memdup2(&twin, sizeof twin));
  }
  return copy;
}

static void group_free(void *data) {
  DocumentGroup *group = data;
  g_ref_string_release(group->header);
  g_ptr_array_unref(group->entries);
  place_clear(&group->place);
  g_free(group);
}

Document *document_new(void) {
  Document *document = g_new(Document, 1);
  *document = (Document){g_ptr_array_new_with_free_func(group_free), g_ref_string_new("")};
  return document;
}

Document *document_copy(const Document *document) {
  Document *copy = document_new();
  document_set_string(&copy->below, document->below);
  for (guint i = 0; i < document->groups->len; i++)
    g_ptr_array_add(copy->groups, group_copy(document->groups->pdata[i]));
  return copy;
}

void document_free(Document *document) {
  if (!document)
    return;
  g_ptr_array_unref(document->groups);
  g_ref_string_release(document->below);
  g_free(document);
}

DocumentGroup *document_find_group(const Document *document, const char *header) {
  for (guint i = 0; i < document->groups->len; i++) {
    DocumentGroup *group = document->groups->pdata[i];
    if (spelling_same(group->header, header))
      return group;
  }
  return NULL;
}

DocumentEntry *document_group_find(const DocumentGroup *group, const char *key) {
  for (guint i = 0; group && i < group->entries->len; i++) {
    DocumentEntry *entry = group->entries->pdata[i];
    if (spelling_same(entry->key, key))
      return entry;
  }
  return NULL;
}

const DocumentEntry *document_group_get(const DocumentGroup *group, const char *key) {
  const DocumentEntry *entry = document_group_find(group, key);
  return entry && *entry->value ? entry : NULL;
}

const DocumentEntry *document_get(const Document *document, const char *header, const char *key) {
  return document_group_get(document_find_group(document, header), key);
}

GPtrArray *document_list_groups(const Document *document, GroupKind kind) {
  GPtrArray *groups = g_ptr_array_new();
  for (guint i = 0; i < document->groups->len; i++) {
    DocumentGroup *group = document->groups->pdata[i];
    if (group->kind == kind)
      g_ptr_array_add(groups, group);
  }
  return groups;
}

GStrv document_list_keys(const Document *document, const char *header) {
  const DocumentGroup *found = document_find_group(document, header);
  g_autoptr(GStrvBuilder) keys = g_strv_builder_new();
  for (guint i = 0; found && i < found->entries->len; i++) {
    const DocumentEntry *entry = found->entries->pdata[i];
    if (*entry->value)
      g_strv_builder_add(keys, entry->key);
  }
  return g_strv_builder_end(keys);
}

DocumentGroup *document_add_group(Document *document, GroupKind kind, const char *header,
                                  int position, GError **error) {
  if (document->groups->len >= PROBLEM_MAX_GROUPS) {
    input_fail(error, _("There are more than %d groups"), PROBLEM_MAX_GROUPS);
    return NULL;
  }
  DocumentGroup *group = group_new(kind, header, place_new("\n"));
  g_ptr_array_insert(document->groups, position, group);
  return group;
}

DocumentEntry *document_group_set(DocumentGroup *group, const KeyInfo *info, const char *value,
                                  GError **error) {
  DocumentEntry *entry = document_group_find(group, info->key);
  if (info->value >= VALUE_TEXT && strlen(value) > PROBLEM_MAX_TEXT_BYTES) {
    input_fail(error, _("The %s is longer than %d bytes"), info->key, PROBLEM_MAX_TEXT_BYTES);
    return NULL;
  }
  if (entry) {
    document_set_string(&entry->value, value);
    entry->place.line = 0;
    return entry;
  }
  if (group->entries->len >= PROBLEM_MAX_PARAMETERS) {
    input_fail(error, _("There are more than %d parameters"), PROBLEM_MAX_PARAMETERS);
    return NULL;
  }
  entry = g_new(DocumentEntry, 1);
  *entry = (DocumentEntry){
      group,         g_ref_string_new(info->key), g_ref_string_new(value), info->value,
      place_new(""), g_ref_string_new("")};
  g_ptr_array_add(group->entries, entry);
  return entry;
}

void document_group_remove(DocumentGroup *group, const char *key) {
  DocumentEntry *entry = document_group_find(group, key);
  if (entry)
    g_ptr_array_remove(group->entries, entry);
}

static void end_line(GString *text, const DocumentPlace *place) {
  g_string_append_printf(text, "%s%s\n", *place->after ? "  " : "", place->after);
}

// In quotes if it would not be read back as it is.
static void write_value(GString *text, const DocumentEntry *entry) {
  g_autofree char *line = g_strconcat(entry->value, "  ", entry->place.after, NULL);
  g_autofree char *comment = NULL, *read_back = document_split_value(line, entry->kind, &comment);
  if (g_str_equal(read_back, entry->value)) {
    g_string_append_printf(text, "%s%s", *entry->value ? " " : "", entry->value);
    return;
  }
  g_autoptr(GString) quoted = g_string_new(entry->value);
  g_string_replace(quoted, "\"", "\"\"", 0);
  g_string_append_printf(text, " \"%s\"", quoted->str);
}

char *document_write(const Document *document) {
  GString *text = g_string_new(NULL);
  for (guint i = 0; i < document->groups->len; i++) {
    const DocumentGroup *group = document->groups->pdata[i];
    g_string_append_printf(text, "%s[%s]", group->place.above, group->header);
    end_line(text, &group->place);
    for (guint k = 0; k < group->entries->len; k++) {
      const DocumentEntry *entry = group->entries->pdata[k];
      g_string_append_printf(text, "%s%s =", entry->place.above, entry->key);
      write_value(text, entry);
      end_line(text, &entry->place);
    }
  }
  return g_string_free(g_string_append(text, document->below), false);
}
