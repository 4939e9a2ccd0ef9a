// Seeded random meshes.
#pragma once

#include "refine.h"

// Two rows of distorted cells around the unit circle, listed from random corners and in either
// sense. Going round, neighbours come to be turned and mirrored against each other.
CoarseMesh *random_ring(GRand *random, bool curved);

// One round of random splits and merges.
Mesh *random_refinement(GRand *random, const Mesh *mesh);
Mesh *random_mesh(GRand *random, const CoarseMesh *coarse, int rounds);
// The same patches, each with degrees of its own. Takes over `mesh`.
Mesh *random_degrees(GRand *random, Mesh *mesh, int least, int greatest);

// The place at s along a side of the unit square.
void side_place(int side, double s, double xi[2]);
