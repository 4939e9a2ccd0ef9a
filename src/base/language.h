// The user's language and number format.
#pragma once

#include <glib.h>
#include <locale.h>

// Call first in main. The translations are those in ANISOSCOPE_LOCALEDIR, in the build folder that
// the program runs from, or else the installed ones.
void language_init(void);

// Translates a text that was read from a data file: the title or description of a built-in problem,
// the name of a region, cut or curve, or the words of a lesson. Any other text is returned as it
// is.
const char *language_translate(const char *text);

// Files do not depend on the user's number format. While a `g_auto(FileNumbers)` lives, its thread
// writes numbers as the C locale does; words are still translated.
typedef struct {
  locale_t own, before;
} FileNumbers;
FileNumbers language_begin_file_numbers(void);
void language_end_file_numbers(FileNumbers *numbers);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(FileNumbers, language_end_file_numbers)
