// Runs the window until it is closed or a signal ends the program.
#pragma once

#include "session.h"

// False if there is no display.
bool ani_application_open_display(void);

// Returns the exit status.
int ani_application_run(AniSession *session);
