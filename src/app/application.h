// Runs the window until it is closed or a signal ends the program.
#pragma once

#include "session.h"

#include <adwaita.h>

// GTK must be initialised. Returns the exit status.
int ani_application_run(AniSession *session, AdwColorScheme colour_scheme);
