// `meshes = auto`: which slabs of an epoch would be better off with a mesh of their own.
#pragma once

#include "indicators.h"

// Joins the parts of each epoch into those that should share a mesh; none are left if all should.
void epochs_propose_splits(const Plan *plan, Indicators *indicators);
