#pragma once

#include "formula.h"

// Reads a formula that must be right, with `eps` standing for the value.
Formula *parse_with_eps(const char *text, double eps);
// The text of a random formula that is smooth and moderate for x, y and t in [−1,1].
char *random_formula(GRand *random, int depth);
