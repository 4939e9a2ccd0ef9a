// A source that is derived point by point lacks the line sources that jumps of u or of ε∂ₙu need,
// and no formula can state them. So an `exact` with such a jump solves no problem file.
#pragma once

#include "equation.h"

// A sentence that names a jump and its place, or NULL. `fluxes` has the two parts of ε∇u, each
// by material.
char *exact_find_jump(const Equation *equation, GPtrArray *const fluxes[2]);
