// Words as people type them: in any case, and now and then mistyped. All text is UTF-8.
#pragma once

#include <glib.h>
#include <stdbool.h>

// Whether the character is a blank of any kind, the invisible ones included.
bool spelling_is_blank(gunichar character);
const char *spelling_skip_blanks(const char *text);
// A copy without blanks at its ends, and with a space for each control character.
char *spelling_trim(const char *text, gssize length);
// Trimmed, in lower case, with one '-' for each run of '_', '-' and blanks.
char *spelling_fold(const char *word);
// Whether both fold to the same.
bool spelling_same(const char *a, const char *b);
// The place of `word` in a NULL-terminated list, or −1.
int spelling_find(const char *word, const char *const *words);
// The entry of a NULL-terminated list that `word` is most likely a slip for, or NULL.
const char *spelling_suggest(const char *word, const char *const *words);
// A sentence to follow a complaint about `word`: the likely entry, or else all of them.
char *spelling_advise(const char *word, const char *const *words);
// Like spelling_find, but fails with advice (ANI_ERROR_INPUT).
bool spelling_choose(const char *word, const char *const *words, int *choice, GError **error);
// Cut down to a length that suits a one-line message.
char *spelling_excerpt(const char *text, gssize length);
