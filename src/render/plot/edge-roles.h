// What the edges of a coarse mesh stand for in the problem, and the colours of boundary parts.
#pragma once

#include "equation.h"
#include "palette.h"

typedef enum {
  EDGE_ROLE_NONE,
  EDGE_ROLE_PART,      // it has a condition; inside the domain too
  EDGE_ROLE_ZERO_FLUX, // on the boundary, and in no part
  EDGE_ROLE_PERIODIC,
  EDGE_ROLE_AXIS,
  EDGE_ROLE_INTERFACE, // between two materials
} EdgeRole;

EdgeRole edge_role(const Equation *equation, int edge);
bool edge_role_occurs(const Equation *equation, EdgeRole role);

// −1 stands for zero flux. The colour goes by the part's name, so it stays as others are added,
// moved or removed. Only where two names ask for one colour does the later in the alphabet give
// way.
Rgb part_colour(const Equation *equation, int part, bool dark);
