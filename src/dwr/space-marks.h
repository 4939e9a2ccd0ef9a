// Marks the patches of all meshes in one ranking.
#pragma once

#include "marks.h"

// What the marks of one mesh go by.
typedef struct {
  IndicatorSum indicators;
  const double (*violations)[2]; // see EpochIndicators
} MeshEvidence;

// Fills in `patches` and `forced` of n marks, where they are all zero. It reads their `decays`.
void space_marks_choose(const Plan *plan, int n, const MeshEvidence *evidence, MeshMarks *marks);
