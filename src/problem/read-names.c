// The names that formulas may use: the parameters, `eps` and `exact`. They may use each other in
// any order. In a stationary problem t is one too, and stands for 0.
#include "reading.h"

#include "spelling.h"
#include "token.h"

#include <glib/gi18n-lib.h>

typedef struct {
  Reading *reading;
  GPtrArray *entries; // per name, its definition
  bool *visited;
} Definitions;

static void name_clear(void *data) {
  FormulaName *name = data;
  g_free((char *)name->name);
  formula_unref((Formula *)name->value);
}

static FormulaName *find_name(const Reading *reading, const char *word) {
  for (guint i = 0; i < reading->names->len; i++) {
    FormulaName *name = &g_array_index(reading->names, FormulaName, i);
    if (g_ascii_strcasecmp(name->name, word) == 0)
      return name;
  }
  return NULL;
}

Formula *reading_find_name(const Reading *reading, const char *name) {
  const FormulaName *found = find_name(reading, name);
  return found ? formula_ref(found->value) : NULL;
}

static void declare(Definitions *definitions, const char *word, const DocumentEntry *entry) {
  FormulaName name = {token_name(word, token_read(word, 0, '.')), NULL};
  g_array_append_val(definitions->reading->names, name);
  g_ptr_array_add(definitions->entries, (DocumentEntry *)entry);
}

static bool define(Definitions *definitions, int i) {
  if (definitions->visited[i])
    return true;
  definitions->visited[i] = true;
  GArray *array = definitions->reading->names;
  FormulaName *names = (FormulaName *)array->data;
  const DocumentEntry *entry = definitions->entries->pdata[i];
  g_autofree bool *used = g_new0(bool, array->len);
  if (entry)
    formula_mark_used_names(entry->value, names, array->len, used);
  for (guint k = 0; k < array->len; k++)
    if (used[k] && !define(definitions, k))
      return false;
  names[i].value = reading_formula(definitions->reading, entry, 0);
  return names[i].value != NULL;
}

bool read_names(Reading *reading) {
  g_array_set_clear_func(reading->names, name_clear);
  g_autoptr(GPtrArray) entries = g_ptr_array_new();
  Definitions definitions = {reading, entries, NULL};

  const DocumentGroup *parameters = document_find_group(reading->document, "parameters");
  for (guint i = 0; parameters && i < parameters->entries->len; i++) {
    const DocumentEntry *entry = parameters->entries->pdata[i];
    if (*entry->value)
      declare(&definitions, entry->key, entry);
  }
  const DocumentGroup *problem = document_find_group(reading->document, "problem");
  if (!find_name(reading, "eps") && document_group_get(problem, "diffusion"))
    declare(&definitions, "eps", document_group_get(problem, "diffusion"));
  if (document_group_get(problem, "exact"))
    declare(&definitions, "exact", document_group_get(problem, "exact"));
  if (!document_group_get(problem, "end-time"))
    declare(&definitions, "t", NULL);

  g_autofree bool *visited = g_new0(bool, entries->len);
  definitions.visited = visited;
  for (guint i = 0; i < entries->len; i++)
    if (!define(&definitions, i))
      return false;
  return true;
}

static bool is_mentioned(const Document *document, const FormulaName *name) {
  bool used = false;
  for (guint i = 0; i < document->groups->len && !used; i++) {
    const DocumentGroup *group = document->groups->pdata[i];
    for (guint k = 0; k < group->entries->len && !used; k++) {
      const DocumentEntry *entry = group->entries->pdata[k];
      used = strlen(entry->value) > FORMULA_MAX_LENGTH; // a list too long to search
      if (entry->kind < VALUE_TEXT)
        formula_mark_used_names(entry->value, name, 1, &used);
    }
  }
  return used;
}

// It is mostly a misspelt one, or a key that belongs in another group.
static void warn_of_idle_parameter(Reading *reading) {
  const DocumentGroup *parameters = document_find_group(reading->document, "parameters");
  const FormulaName *name = (FormulaName *)reading->names->data; // the parameters come first
  for (guint i = 0; parameters && i < parameters->entries->len; i++) {
    const DocumentEntry *entry = parameters->entries->pdata[i];
    if (*entry->value && !is_mentioned(reading->document, name++)) {
      reading_warn(reading, _("No formula uses the parameter “%s”."), entry->key);
      return;
    }
  }
}

// Whether a comment that begins with // reads as the rest of a formula. A lone name after a blank
// is more likely a remark.
static bool is_divisor(const Reading *reading, const char *comment) {
  if (g_ascii_isdigit(*comment) || *comment == '(')
    return true;
  g_autofree char *text = g_strndup(comment, strcspn(comment, "#;"));
  Token first = token_read(text, 0, '.');
  if (first.kind == TOKEN_NAME && first.span.start > 0 &&
      token_read(text, token_end(first), '.').kind == TOKEN_END)
    return false;
  g_autoptr(Formula) formula =
      formula_parse(text, (FormulaName *)reading->names->data, reading->names->len, NULL, NULL);
  return formula != NULL;
}

void warn_of_slips(Reading *reading) {
  warn_of_idle_parameter(reading);
  const GPtrArray *groups = reading->document->groups;
  for (guint i = 0; i < groups->len; i++) {
    const DocumentGroup *group = groups->pdata[i];
    for (guint k = 0; k < group->entries->len; k++) {
      const DocumentEntry *entry = group->entries->pdata[k];
      if (entry->place.line == 0 || !is_divisor(reading, entry->after_slashes))
        continue;
      g_autofree char *lost = spelling_excerpt(entry->after_slashes, -1);
      reading_warn(
          reading,
          _("%s:%d: %s: “//” begins a comment, so “%s” is left out. To divide, write “/” or "
            "floor(a/b); for a comment, “#”."),
          reading->source->origin, entry->place.line, entry->key, lost);
    }
  }
}
