// What follows from an equation's exact solution.
#pragma once

#include "equation.h"

// ∂ₜu − div(ε∇u) + b·∇u + αu for u = `exact`. Fails if the formula grows too large.
Formula *manufactured_source(const Equation *equation, const Material *material, GError **error);
// If `exact` needs no source, the derived one is mere round-off, which adaptive quadrature would
// chase in every slab. This makes it 0 wherever its terms cancel. Needs the mesh.
void manufactured_drop_round_off(Equation *equation, int material);

// If some of the data do not fit `exact`, so that errors measured against it mean nothing: a
// sentence that names them. Else NULL.
char *manufactured_find_misfit(const Equation *equation);
