#include "language.h"

#include "beside.h"

#include <glib/gi18n-lib.h>

void language_init(void) {
  const char *folder = g_getenv("ANISOSCOPE_LOCALEDIR");
  g_autofree char *built = beside_program("../../po");
  if (!folder)
    folder = built ? built : LOCALEDIR;
  setlocale(LC_ALL, "");
  bindtextdomain(GETTEXT_PACKAGE, folder);
  bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
  textdomain(GETTEXT_PACKAGE);
}

const char *language_translate(const char *text) {
  // The context keeps a user's title from being taken for one of the program's messages.
  return g_dpgettext2(GETTEXT_PACKAGE, "data", text);
}

FileNumbers language_begin_file_numbers(void) {
  locale_t own = newlocale(LC_NUMERIC_MASK, "C", duplocale(uselocale(NULL)));
  return (FileNumbers){own, uselocale(own)};
}

void language_end_file_numbers(FileNumbers *numbers) {
  uselocale(numbers->before);
  if (numbers->own)
    freelocale(numbers->own);
}
