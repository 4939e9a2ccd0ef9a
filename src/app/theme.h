// Makes libadwaita's style the window's, whatever GTK_THEME says.
//
// With that variable set, libadwaita loads no style sheet: its widgets and named colours are then
// missing, and it takes every theme for a light one. Only the theme's darkness is kept.
#pragma once

#include <adwaita.h>

// Takes GTK_THEME out of the environment, so call it before GTK or any thread starts.
AdwColorScheme theme_take_colour_scheme(void);
