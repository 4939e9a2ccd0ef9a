// The command `run`.
#pragma once

#include "console.h"

// argv[0] is the word "run".
Status run_command(int argc, char **argv);
