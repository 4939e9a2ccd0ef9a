// A problem in mathematical notation: only the terms that it has, their data, and its goal. All is
// translated Pango markup, which the caller frees.
#pragma once

#include "problem.h"

// “∂ₜu − εΔu + b·∇u = 0”.
char *statement_equation(const Problem *problem);
// “J = ∫ u at t = 10”. A point goal is at (x, y), so this stays as it is during a drag.
char *statement_goal(const Problem *problem);
// The goal in words.
const char *statement_describe_goal(const Problem *problem);

typedef enum {
  STATEMENT_BRIEF, // a long formula is only named, as in f(x, y)
  STATEMENT_FULL,  // with the exact solution and the parameters
} StatementDetail;

// The coefficients, then the initial and boundary conditions: “ε = 10⁻⁶”, “u = 1 on column”.
GStrv statement_list_data(const Problem *problem, StatementDetail detail);
// What the symbols of statement_goal stand for. May be empty.
GStrv statement_list_goal_data(const Problem *problem);
