// The text of a formula as it would be printed: 2*y*(1 - x^2) becomes 2y(1 − x²).
#pragma once

#include <glib.h>
#include <stdbool.h>

// Pango markup for a text that formula_parse accepts; the caller frees it. Variables are italic and
// other names upright, so a parameter is not taken for a symbol of the equation. `eps` is ε unless
// it is a parameter.
char *formula_markup(const char *text, bool eps_is_parameter);

// What stands between the items of a list in parentheses: not a comma where numbers have one.
const char *formula_markup_separator(void);
