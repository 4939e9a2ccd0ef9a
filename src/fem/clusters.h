// How far up the patch tree to condense.
#pragma once

#include "patch-tree.h"

// The PatchNode at the root of each cluster, in the order of the patches; single patches unless
// `condense`.
GPtrArray *clusters_choose(const Mesh *mesh, int degree, bool condense);
