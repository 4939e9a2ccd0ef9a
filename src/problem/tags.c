// The names and numbers in a `tag`.
#include "reading.h"

#include "numbers.h"
#include "spelling.h"

char *tag_word(GHashTable *names, int number) {
  const char *name = g_hash_table_lookup(names, GINT_TO_POINTER(number));
  return name ? g_strdup(name) : g_strdup_printf("%d", number);
}

GStrv reading_words(const DocumentEntry *entry) {
  g_autoptr(GStrvBuilder) words = g_strv_builder_new();
  g_auto(GStrv) items = g_strsplit(entry->value, ";", -1);
  for (char **item = items; *item; item++) {
    g_autofree char *comment = NULL, *word = document_split_value(*item, VALUE_TEXT, &comment);
    if (*word)
      g_strv_builder_add(words, word);
  }
  return g_strv_builder_end(words);
}

// Adds to `chosen` the numbers that go by the word, and to `known` the words of all.
static bool choose_tag(GHashTable *numbers, GHashTable *names, const char *word, GHashTable *chosen,
                       GPtrArray *known) {
  GHashTableIter iterator;
  g_hash_table_iter_init(&iterator, numbers);
  bool found = false;
  for (void *number; g_hash_table_iter_next(&iterator, &number, NULL);) {
    char *name = tag_word(names, GPOINTER_TO_INT(number));
    g_ptr_array_add(known, name);
    if (spelling_same(word, name) ||
        spelling_same(word, number_text(GPOINTER_TO_INT(number)).text)) {
      g_hash_table_add(chosen, number);
      found = true;
    }
  }
  return found;
}

GHashTable *reading_tags(Reading *reading, const DocumentEntry *entry, GHashTable *numbers,
                         GHashTable *names, const char *complaint) {
  g_autoptr(GHashTable) chosen = g_hash_table_new(NULL, NULL);
  g_auto(GStrv) words = reading_words(entry);
  for (char **word = words; *word; word++) {
    g_autoptr(GPtrArray) known = g_ptr_array_new_null_terminated(0, g_free, true);
    if (choose_tag(numbers, names, *word, chosen, known))
      continue;
    g_autofree char *advice = spelling_advise(*word, (const char *const *)known->pdata);
    g_autofree char *excerpt = spelling_excerpt(*word, -1);
    reading_fail(reading, entry, "%s “%s”. %s", complaint, excerpt, advice);
    return NULL;
  }
  return g_steal_pointer(&chosen);
}
