// The user's language and number format.
#pragma once

// Call first in main. The translations are those in ANISOSCOPE_LOCALEDIR, in the build folder that
// the program runs from, or else the installed ones.
void language_init(void);

// Translates a text that was read from a data file: the title or description of a built-in problem,
// the name of a region, cut or curve, or the words of a lesson. Any other text is returned as it
// is.
const char *language_translate(const char *text);
