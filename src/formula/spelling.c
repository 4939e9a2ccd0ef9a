#include "spelling.h"

#include "errors.h"

#include <glib/gi18n-lib.h>

enum {
  LONGEST_WORD = 40,
  MOST_LISTED = 20,
};

bool spelling_is_blank(gunichar character) {
  if (character < 0x80)
    return character != 0 && (character <= ' ' || character == 0x7F);
  return g_unichar_isspace(character) || g_unichar_iscntrl(character) || character == 0x200B ||
         character == 0xFEFF;
}

const char *spelling_skip_blanks(const char *text) {
  while (spelling_is_blank(g_utf8_get_char(text)))
    text = g_utf8_next_char(text);
  return text;
}

char *spelling_trim(const char *text, gssize length) {
  const char *end = text + (length < 0 ? strlen(text) : (size_t)length);
  GString *trimmed = g_string_new(NULL);
  size_t kept = 0;
  for (const char *p = text; p < end; p = g_utf8_next_char(p)) {
    gunichar character = g_utf8_get_char(p);
    bool blank = spelling_is_blank(character);
    if (!blank || kept > 0)
      g_string_append_unichar(trimmed, g_unichar_iscntrl(character) ? ' ' : character);
    if (!blank)
      kept = trimmed->len;
  }
  return g_string_free(g_string_truncate(trimmed, kept), false);
}

char *spelling_fold(const char *word) {
  g_autofree char *trimmed = spelling_trim(word, -1);
  GString *folded = g_string_new(NULL);
  for (const char *p = trimmed; *p; p = g_utf8_next_char(p)) {
    gunichar character = g_utf8_get_char(p);
    if (character >= u'！' && character <= u'～') // full-width ASCII
      character -= u'！' - '!';
    bool joins = character == '_' || spelling_is_blank(character) || character == 0x2212 ||
                 g_unichar_type(character) == G_UNICODE_DASH_PUNCTUATION;
    if (!joins)
      g_string_append_unichar(folded, g_unichar_tolower(character));
    else if (folded->len == 0 || folded->str[folded->len - 1] != '-')
      g_string_append_c(folded, '-');
  }
  return g_string_free(folded, false);
}

bool spelling_same(const char *a, const char *b) {
  g_autofree char *folded_a = spelling_fold(a), *folded_b = spelling_fold(b);
  return g_str_equal(folded_a, folded_b);
}

int spelling_find(const char *word, const char *const *words) {
  for (int i = 0; words[i]; i++)
    if (spelling_same(word, words[i]))
      return i;
  return -1;
}

// The fewest insertions, deletions, changes and swaps of neighbours that turn a into b.
static int edit_distance(const char *a, int m, const char *b, int n) {
  int d[LONGEST_WORD + 1][LONGEST_WORD + 1] = {0};
  for (int i = 0; i <= m; i++)
    for (int j = 0; j <= n; j++) {
      if (i == 0 || j == 0) {
        d[i][j] = i + j;
        continue;
      }
      int by_gap = MIN(d[i - 1][j], d[i][j - 1]) + 1;
      d[i][j] = MIN(by_gap, d[i - 1][j - 1] + (a[i - 1] != b[j - 1]));
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
        d[i][j] = MIN(d[i][j], d[i - 2][j - 2] + 1);
    }
  return d[m][n];
}

const char *spelling_suggest(const char *word, const char *const *words) {
  g_autofree char *typed = spelling_fold(word);
  int m = strlen(typed), least = G_MAXINT;
  const char *best = NULL;
  for (int i = 0; words[i] && m <= LONGEST_WORD; i++) {
    g_autofree char *known = spelling_fold(words[i]);
    int n = strlen(known);
    if (n > LONGEST_WORD)
      continue;
    int distance = edit_distance(typed, m, known, n);
    bool shortened = MIN(m, n) >= 3 && strncmp(typed, known, MIN(m, n)) == 0;
    if ((shortened || distance <= MAX(m, n) / 3) && distance < least) {
      least = distance;
      best = words[i];
    }
  }
  return best;
}

char *spelling_advise(const char *word, const char *const *words) {
  const char *likely = spelling_suggest(word, words);
  if (likely)
    return g_strdup_printf(_("Did you mean “%s”?"), likely);
  g_autoptr(GString) list = g_string_new(NULL);
  for (int i = 0; words[i] && i <= MOST_LISTED; i++)
    g_string_append_printf(list, "%s%s", i > 0 ? ", " : "", i < MOST_LISTED ? words[i] : "…");
  return g_strdup_printf(_("Choose from: %s"), list->str);
}

bool spelling_choose(const char *word, const char *const *words, int *choice, GError **error) {
  *choice = spelling_find(word, words);
  if (*choice >= 0)
    return true;
  g_autofree char *excerpt = spelling_excerpt(word, -1), *advice = spelling_advise(word, words);
  g_set_error(error, ANI_ERROR, ANI_ERROR_INPUT, _("Unknown choice “%s”. %s"), excerpt, advice);
  return false;
}

char *spelling_excerpt(const char *text, gssize length) {
  g_autofree char *valid = g_utf8_make_valid(text, length);
  g_autofree char *trimmed = spelling_trim(valid, -1);
  if (g_utf8_strlen(trimmed, -1) <= LONGEST_WORD)
    return g_steal_pointer(&trimmed);
  *g_utf8_offset_to_pointer(trimmed, LONGEST_WORD) = '\0';
  return g_strconcat(trimmed, "…", NULL);
}
