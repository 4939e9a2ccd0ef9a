// The functions of the C library, from its vector versions where the machine has them.
#pragma once

#include "lanes.h"

// One value from the scalar version. It may differ from the vector version in its last digit.
double elementary_value(Operation op, double a, double b);

// As lanes_apply.
void elementary_apply(Operation op, int n, Lanes *restrict out, const Operand in[3]);
