// From the lines of a problem file to a document.
#include "document.h"

#include "formula.h"
#include "input-file.h"
#include "problem-limits.h"
#include "spelling.h"

#include <glib/gi18n-lib.h>

// Reading goes on past a mistake, since a newer `format` further down would explain it.
enum {
  MOST_MISTAKES = 20,
};

typedef struct {
  Document *document;
  DocumentGroup *group;
  DocumentEntry *list; // a list that ends in ";" so far, and may go on in the next line
  GString *list_text, *comments;
  int line;
} LineReader;

static bool begins_comment(const char *text) {
  return *text == '#' || *text == ';' || (text[0] == '/' && text[1] == '/');
}

static bool ends_value(const char *text, ValueKind kind, bool after_blank) {
  if (kind < VALUE_TEXT)
    return begins_comment(text) && (*text != ';' || kind == VALUE_FORMULA);
  if (*text == '#') // but not in "C#" or "Run #3"
    return after_blank && !g_ascii_isdigit(text[1]);
  bool stands_alone = after_blank && (*text == ';' || g_str_has_prefix(text, "// "));
  return stands_alone && (kind == VALUE_PATH || (kind == VALUE_NAMES && *text != ';'));
}

static const char *find_comment(const char *text, ValueKind kind) {
  const char *p = text;
  int depth = 0;
  for (bool after_blank = true; *p; p = g_utf8_next_char(p)) {
    // In max(a; b) the ";" is a mistake, which the formula's reader names.
    bool is_enclosed = kind == VALUE_FORMULA && *p == ';' && depth > 0;
    if (!is_enclosed && ends_value(p, kind, after_blank))
      break;
    depth += (*p == '(') - (*p == ')');
    after_blank = spelling_is_blank(g_utf8_get_char(p));
  }
  return p;
}

// Which family of quotation marks the character is in, or NULL.
static const char *quote_family(gunichar character) {
  static const char *const families[] = {"\"", "'", "“”„", "‘’‚"};
  for (size_t i = 0; character && i < G_N_ELEMENTS(families); i++)
    if (g_utf8_strchr(families[i], -1, character))
      return families[i];
  return NULL;
}

// Appends what the quotes at `text` enclose, where a doubled quote stands for one. Returns what
// follows them, or NULL if there is no such pair.
static const char *append_quoted(GString *value, const char *text) {
  const char *family = quote_family(g_utf8_get_char(text));
  if (!family)
    return NULL;
  for (const char *p = g_utf8_next_char(text); *p; p = g_utf8_next_char(p)) {
    gunichar character = g_utf8_get_char(p);
    if (g_utf8_strchr(family, -1, character)) {
      p = g_utf8_next_char(p);
      if (g_utf8_get_char(p) != character)
        return spelling_skip_blanks(p);
    }
    g_string_append_unichar(value, character);
  }
  return NULL;
}

// NULL unless the whole value is in quotes, or each item of a list.
static char *unquote(const char *text, ValueKind kind, const char **rest) {
  g_autoptr(GString) value = g_string_new(NULL);
  const char *p = append_quoted(value, text);
  while (kind == VALUE_LIST && p && *p == ';' &&
         quote_family(g_utf8_get_char(spelling_skip_blanks(p + 1))))
    p = append_quoted(g_string_append(value, "; "), spelling_skip_blanks(p + 1));
  if (!p || (*p && !begins_comment(p)) || (kind == VALUE_NAMES && *p == ';'))
    return NULL;
  *rest = p;
  return spelling_trim(value->str, -1);
}

char *document_split_value(const char *text, ValueKind kind, char **comment) {
  text = spelling_skip_blanks(text);
  const char *rest;
  g_autofree char *quoted = unquote(text, kind, &rest);
  // Only in a text do quotes protect a "#": no formula has one.
  const char *bare = quoted ? quoted : text;
  const char *end = quoted && kind >= VALUE_TEXT ? strchr(bare, '\0') : find_comment(bare, kind);
  char *value = spelling_trim(bare, end - bare);
  if (!quoted || *end)
    rest = end;
  // Comments are kept in the one form that may follow any value.
  g_autofree char *words = spelling_trim(rest + strspn(rest, "#;/"), -1);
  *comment = *words ? g_strconcat("# ", words, NULL) : g_strdup("");
  return value;
}

static void take_place(LineReader *reader, DocumentPlace *place, const char *comment) {
  document_set_string(&place->above, reader->comments->str);
  document_set_string(&place->after, comment);
  place->line = reader->line;
  g_string_truncate(reader->comments, 0);
}

static bool read_header(LineReader *reader, const char *line, GError **error) {
  reader->group = NULL;
  const char *close = strchr(line, ']');
  if (!close)
    return input_fail(error, _("The “]” is missing. Is the file cut off?"));
  const char *rest = spelling_skip_blanks(close + 1);
  if (*rest && !begins_comment(rest))
    return input_fail(error, _("Only a comment may follow the “]” of a group"));
  g_autofree char *typed = g_strndup(line + 1, close - line - 1);
  GroupKind kind;
  g_autofree char *header = schema_check_group(typed, &kind, error);
  if (!header)
    return false;
  const DocumentGroup *first = document_find_group(reader->document, header);
  if (first)
    return input_fail(error, _("[%s] stands in line %d already. Join the two groups"), header,
                      first->place.line);
  reader->group = document_add_group(reader->document, kind, header, -1, error);
  if (reader->group)
    take_place(reader, &reader->group->place, rest);
  return reader->group != NULL;
}

// In Python, and to a slipping finger, // divides.
static void note_slashes(DocumentEntry *entry, const char *text) {
  const char *comment = find_comment(text, entry->kind);
  if (entry->kind < VALUE_TEXT && g_str_has_prefix(comment, "//") && !*entry->after_slashes)
    document_set_string(&entry->after_slashes, comment + 2);
}

static bool read_entry(LineReader *reader, const char *line, const char *equals, GError **error) {
  g_autofree char *key = spelling_trim(line, equals - line);
  if (!reader->group)
    return input_fail(error, _("A group such as [problem] must come before the first key"));
  KeyInfo info;
  if (!schema_check_key(reader->group->kind, key, &info, error))
    return false;
  const DocumentEntry *first = document_group_find(reader->group, info.key);
  if (first)
    return input_fail(error, _("“%s” is set twice: here and in line %d. Remove one"), info.key,
                      first->place.line);
  g_autofree char *comment = NULL, *value = document_split_value(equals + 1, info.value, &comment);
  DocumentEntry *entry = document_group_set(reader->group, &info, value, error);
  if (!entry)
    return false;
  take_place(reader, &entry->place, comment);
  note_slashes(entry, equals + 1);
  if (info.value == VALUE_LIST && (!*value || g_str_has_suffix(value, ";"))) {
    reader->list = entry;
    g_string_assign(reader->list_text, value);
  }
  return true;
}

static void end_list(LineReader *reader) {
  if (reader->list)
    document_set_string(&reader->list->value, g_strchug(reader->list_text->str));
  reader->list = NULL;
}

// Comments within a list move below it.
static bool continue_list(LineReader *reader, const char *line) {
  g_autofree char *comment = NULL, *items = document_split_value(line, VALUE_LIST, &comment);
  if (!*items || strchr(items, '='))
    return false;
  g_string_append_printf(reader->list_text, " %s", items);
  note_slashes(reader->list, line);
  if (*comment)
    g_string_append_printf(reader->comments, "%s\n", comment);
  if (!g_str_has_suffix(items, ";"))
    end_list(reader);
  return true;
}

static bool read_line(LineReader *reader, const char *line, GError **error) {
  if (!*line || begins_comment(line)) {
    g_string_append_c(g_string_append(reader->comments, line), '\n');
    return true;
  }
  if (reader->list && *line != '[' && continue_list(reader, line))
    return true;
  end_list(reader);
  if (*line == '[')
    return read_header(reader, line, error);
  const char *equals = strchr(line, '=');
  if (equals && equals != line)
    return read_entry(reader, line, equals, error);
  if (g_str_equal(line, "$MeshFormat"))
    return input_fail(error, _("This is a mesh. Name it in a problem file: [mesh] file = …"));
  g_autofree char *excerpt = spelling_excerpt(line, -1);
  return input_fail(error, _("“%s” is neither “key = value” nor a [group] nor a # comment"),
                    excerpt);
}

static void read_lines(LineReader *reader, const char *origin, const char *text, GError **error) {
  for (int n_mistakes = 0; *text && n_mistakes < MOST_MISTAKES;) {
    size_t length = strcspn(text, "\r\n");
    g_autofree char *line = spelling_trim(text, length);
    reader->line++;
    if (!read_line(reader, line, n_mistakes == 0 ? error : NULL) && n_mistakes++ == 0)
      g_prefix_error(error, "%s:%d: ", origin, reader->line);
    text += length;
    text += *text == '\r';
    text += *text == '\n';
  }
  end_list(reader);
  document_set_string(&reader->document->below, reader->comments->str);
}

static bool is_newer(const Document *document) {
  const DocumentEntry *entry = document_get(document, "problem", "format");
  double format;
  return entry && formula_parse_number(entry->value, NULL, 0, &format, NULL, NULL) &&
         format > PROBLEM_FORMAT;
}

Document *document_read(const char *origin, const char *text, GError **error) {
  g_autoptr(Document) document = document_new();
  g_autoptr(GString) list_text = g_string_new(NULL), comments = g_string_new(NULL);
  LineReader reader = {.document = document, .list_text = list_text, .comments = comments};
  g_autoptr(GError) mistake = NULL;
  read_lines(&reader, origin, text, &mistake);
  if (!mistake || is_newer(document)) // which the caller goes on to refuse
    return g_steal_pointer(&document);
  g_propagate_error(error, g_steal_pointer(&mistake));
  return NULL;
}
