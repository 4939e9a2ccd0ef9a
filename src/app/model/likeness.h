// Whether the errors of two problems are errors of the same number, and so can be compared.
#pragma once

#include "problem.h"

typedef enum {
  LIKENESS_SAME,
  LIKENESS_OTHER_GOAL,
  LIKENESS_OTHER_EQUATION, // or domain
} Likeness;

// Goes by what the files say, so a problem that was saved and opened again is still the same. Two
// ways to write one formula count as different.
Likeness problem_likeness(const Problem *a, const Problem *b);
