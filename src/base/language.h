// The user's language and number format.
#pragma once

// Call first in main. ANISOSCOPE_LOCALEDIR overrides where the translations are installed.
void language_init(void);

// Translates a text that was read from a data file: the title or description of a built-in problem,
// the name of a region, cut or curve, or the words of a lesson. Any other text is returned as it
// is.
const char *language_translate(const char *text);
