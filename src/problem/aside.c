#include "aside.h"

#define REASON "#~? ["
#define LINE "#~ "

// "[mesh: remove]" stands for a key.
static void hold_place(char **comments, const Misfit *misfit, const char *lines) {
  g_autoptr(GString) text = g_string_new(NULL);
  g_string_printf(text, REASON "%s%s%s] %s", misfit->group, misfit->key ? ": " : "",
                  misfit->key ? misfit->key : "", misfit->reason);
  g_strdelimit(text->str, "\r\n", ' ');
  g_auto(GStrv) each = g_strsplit(lines, "\n", -1);
  g_autoptr(GString) earlier = g_string_new(NULL);
  for (char **line = each; line[0] && line[1]; line++)
    if (g_str_has_prefix(*line, "#~") || !**line)
      g_string_append_printf(earlier, "%s\n", *line);
    else
      g_string_append_printf(text, "\n" LINE "%s", g_strchomp(*line));
  g_autofree char *all = g_strconcat(earlier->str, text->str, "\n", *comments, NULL);
  document_set_string(comments, all);
}

static char *write_alone(DocumentGroup *group) {
  g_autoptr(GPtrArray) groups = g_ptr_array_new();
  g_ptr_array_add(groups, group);
  return document_write(&(Document){groups, ""});
}

static bool put_key(DocumentGroup *group, const Misfit *misfit) {
  const DocumentEntry *entry = document_group_get(group, misfit->key);
  if (!entry || group->entries->len < 2)
    return false;
  g_autofree char *lines = g_strdup_printf("%s%s = %s  %s\n", entry->place.above, entry->key,
                                           entry->value, entry->place.after);
  document_group_remove(group, misfit->key);
  DocumentEntry *last = group->entries->pdata[group->entries->len - 1];
  hold_place(&last->place.above, misfit, lines);
  return true;
}

bool aside_put(Document *document, const char *header, const char *key, const char *reason) {
  DocumentGroup *group = document_find_group(document, header);
  guint place;
  if (!g_ptr_array_find(document->groups, group, &place))
    return false;
  const Misfit misfit = {group->header, (char *)key, (char *)reason};
  if (key)
    return put_key(group, &misfit);
  g_autofree char *lines = write_alone(group);
  DocumentGroup *next =
      place + 1 < document->groups->len ? document->groups->pdata[place + 1] : NULL;
  hold_place(next ? &next->place.above : &document->below, &misfit, lines);
  g_ptr_array_remove_index(document->groups, place);
  return true;
}

static void misfit_clear(void *data) {
  Misfit *misfit = data;
  g_free(misfit->group);
  g_free(misfit->key);
  g_free(misfit->reason);
}

// Adds the misfit that the line announces, unless the document has that group or key again.
static bool note_misfit(const Document *document, const char *line, GArray *misfits) {
  const char *name = line + strlen(REASON), *end = name + strcspn(name, "]\n");
  if (*end != ']')
    return false;
  const char *reason = end + 1 + (end[1] == ' ');
  bool is_key = g_str_has_prefix(name, "mesh: ");
  const char *key = name + (is_key ? strlen("mesh: ") : 0);
  Misfit misfit = {is_key ? g_strdup("mesh") : g_strndup(name, end - name),
                   is_key ? g_strndup(key, end - key) : NULL,
                   g_strndup(reason, strcspn(reason, "\n"))};
  g_array_append_val(misfits, misfit);
  const DocumentGroup *group = document_find_group(document, misfit.group);
  bool is_back = is_key ? document_group_find(group, misfit.key) != NULL : group != NULL;
  if (is_back)
    g_array_set_size(misfits, misfits->len - 1);
  return !is_back;
}

static void note_misfits(const Document *document, const char *comments, GArray *misfits) {
  for (const char *at = comments; (at = strstr(at, REASON)); at++)
    if (at == comments || at[-1] == '\n')
      note_misfit(document, at, misfits);
}

GArray *aside_list(const Document *document) {
  GArray *misfits = g_array_new(false, false, sizeof(Misfit));
  g_array_set_clear_func(misfits, misfit_clear);
  for (guint i = 0; i < document->groups->len; i++) {
    const DocumentGroup *group = document->groups->pdata[i];
    note_misfits(document, group->place.above, misfits);
    for (guint k = 0; k < group->entries->len; k++)
      note_misfits(document, ((DocumentEntry *)group->entries->pdata[k])->place.above, misfits);
  }
  note_misfits(document, document->below, misfits);
  return misfits;
}

const Misfit *aside_find(const GArray *misfits, const char *header, const char *key) {
  for (guint i = 0; i < misfits->len; i++) {
    const Misfit *misfit = &g_array_index(misfits, Misfit, i);
    if (g_str_equal(misfit->group, header) && g_strcmp0(misfit->key, key) == 0)
      return misfit;
  }
  return NULL;
}

Document *aside_restore(const Document *document) {
  g_autoptr(GArray) misfits = aside_list(document);
  if (misfits->len == 0)
    return document_copy(document);
  g_autofree char *written = document_write(document);
  g_auto(GStrv) lines = g_strsplit(written, "\n", -1);
  g_autoptr(GString) text = g_string_new(NULL);
  bool counts = false;
  for (char **line = lines; line[0] && line[1]; line++)
    if (g_str_has_prefix(*line, REASON))
      counts = note_misfit(document, *line, misfits);
    else if (!g_str_has_prefix(*line, LINE))
      g_string_append_printf(text, "%s\n", *line);
    else if (counts)
      g_string_append_printf(text, "%s\n", *line + strlen(LINE));
  // Comments that were spoilt by hand stay comments.
  Document *restored = document_read("", text->str, NULL);
  return restored ? restored : document_copy(document);
}
