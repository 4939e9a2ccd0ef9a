// The term ∫ robin·u·φ of the stiffness, along the sides of a cell that lie on Robin parts.
#pragma once

#include "operator.h"

// Adds it to the cell's stiffness, A·1 and Aᵀ·1, which are folded already: no side hangs at a
// corner on the boundary.
void robin_add_to_cell(const Operator *target, int cell, double t);
