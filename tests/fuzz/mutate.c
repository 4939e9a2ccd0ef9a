// Feeds a fuzz target with seeded mutations. `--write-seeds FOLDER` instead writes the seeds and a
// dictionary for libFuzzer.
#include "fuzz-target.h"

#include <stdbool.h>

static void insert_piece(GRand *random, GString *input, int at, GBytes *from) {
  size_t size;
  const char *data = g_bytes_get_data(from, &size);
  int start = g_rand_int_range(random, 0, size), length = g_rand_int_range(random, 1, 60);
  g_string_insert_len(input, at, data + start, MIN(length, (int)size - start));
}

static void mutate(GRand *random, GString *input, const GPtrArray *seeds, GStrv words) {
  int at = g_rand_int_range(random, 0, input->len + 1), left = input->len - at;
  int length = g_rand_int_range(random, 0, MIN(left, 12) + 1);
  switch (g_rand_int_range(random, 0, 6)) {
  case 0:
    g_string_erase(input, at, length);
    break;
  case 1:
    g_string_insert_c(g_string_erase(input, at, left > 0), at, g_rand_int_range(random, 0, 256));
    break;
  case 2:
    insert_piece(random, input, at, seeds->pdata[g_rand_int_range(random, 0, seeds->len)]);
    break;
  case 3:
    g_string_insert(g_string_erase(input, at, MIN(length, 2)), at,
                    words[g_rand_int_range(random, 0, g_strv_length(words))]);
    break;
  default: // another digit often leaves the input well-formed, and so reaches further
    at += strcspn(input->str + at, "0123456789");
    if (at < (int)input->len)
      input->str[at] = '0' + g_rand_int_range(random, 0, 10);
  }
}

static void test_mutations(void) {
  g_autoptr(GPtrArray) seeds = fuzz_make_seeds();
  g_auto(GStrv) words = g_strsplit(fuzz_words, " ", -1);
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  for (int round = 0; round < fuzz_rounds; round++) {
    size_t size;
    const char *seed = g_bytes_get_data(seeds->pdata[round % seeds->len], &size);
    g_autoptr(GString) input = g_string_new_len(seed, size);
    for (int n = round / seeds->len % 4; n >= 0; n--)
      mutate(random, input, seeds, words);
    // With no terminating zero, so that a sanitizer sees a read past the end.
    g_autofree uint8_t *bare = g_memdup2(input->str, MAX(input->len, 1));
    g_assert_cmpint(LLVMFuzzerTestOneInput(bare, input->len), ==, 0);
  }
}

static bool write_seeds(const char *folder) {
  g_autoptr(GPtrArray) seeds = fuzz_make_seeds();
  for (guint i = 0; i < seeds->len; i++) {
    g_autofree char *path = g_strdup_printf("%s/seed-%u", folder, i);
    size_t size;
    const char *seed = g_bytes_get_data(seeds->pdata[i], &size);
    if (!g_file_set_contents(path, seed, size, NULL))
      return false;
  }
  g_autoptr(GString) dictionary = g_string_new("\"");
  for (const char *p = fuzz_words; *p; p++)
    g_string_append_printf(dictionary, *p == ' ' ? "\"\n\"" : "\\x%02x", (guchar)*p);
  g_autofree char *path = g_strconcat(folder, ".dict", NULL);
  return g_file_set_contents(path, g_string_append(dictionary, "\"\n")->str, -1, NULL);
}

int main(int argc, char **argv) {
  if (argc == 3 && g_str_equal(argv[1], "--write-seeds"))
    return write_seeds(argv[2]) ? 0 : 1;
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/fuzz/mutations", test_mutations);
  return g_test_run();
}
