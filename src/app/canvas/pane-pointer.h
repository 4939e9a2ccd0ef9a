// What the mouse, the touchpad and fingers do to a pane.
#pragma once

#include "pane.h"

// `viewing` and `readout` are the pane's.
void pane_add_pointer_input(AniPane *pane, AniViewing *viewing, AniReadout *readout);
