// Reasons not to trust a loop's result, in words.
#pragma once

#include "loop.h"

// Whether round-off has left the goal value hardly any digits.
bool loop_is_ruined(const Loop *loop);
// A translated line: how large round-off is, and its likely cause.
char *loop_describe_round_off(const Loop *loop);

// A translated line if the estimate may miss most of the error, or NULL. It names no figure that
// changes from loop to loop, so that it need be told only once.
char *loop_warning(const Loop *loop);
