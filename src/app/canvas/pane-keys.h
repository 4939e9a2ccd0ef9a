// What the keyboard does to the pane that has the focus.
#pragma once

#include "pane.h"

// `viewing` is the pane's.
void pane_add_key_input(AniPane *pane, AniViewing *viewing);
