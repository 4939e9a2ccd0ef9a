#include "theme.h"

#include <stdbool.h>

AdwColorScheme theme_take_colour_scheme(void) {
  const char *theme = g_getenv("GTK_THEME");
  // As in Adwaita:dark, Yaru-dark, Mint-Y-Dark-Aqua and HighContrastInverse.
  bool dark =
      theme && g_regex_match_simple("dark\\b|inverse", theme, G_REGEX_CASELESS | G_REGEX_RAW, 0);
  g_unsetenv("GTK_THEME");
  return dark ? ADW_COLOR_SCHEME_FORCE_DARK : ADW_COLOR_SCHEME_DEFAULT;
}
