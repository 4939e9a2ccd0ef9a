// The functions of the C library, from its vector versions where the machine has them.
#pragma once

#include "lanes.h"

// As lanes_apply.
void elementary_apply(Operation op, int n, Lanes *restrict out, const Operand in[3]);
