// How a space gets its unknowns.
#pragma once

#include "space.h"

// Fills in all of a space but its mesh and family.
void number_space(Space *space);

// Which half of its patch a cell is, along a side.
static inline int half_along(int cell, int side) {
  return cell >> side_direction(side) & 1;
}
