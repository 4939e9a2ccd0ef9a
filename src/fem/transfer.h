// Takes functions from the space of one mesh to that of another (docs/method.md): the L² projection
// onto each cell's enriched degrees, in the cell's coordinates. The result is broken (space.h). It
// needs no common refinement and no solve, and keeps polynomials, and on straight-sided cells the
// mass.
#pragma once

#include "space.h"

typedef struct Transfer Transfer;

// Both spaces have the same family and coarse mesh, and must outlive the result.
Transfer *transfer_new(const Space *from, const Space *to);
void transfer_free(Transfer *self);

// Adds to `broken`.
void transfer_project(const Transfer *self, Modes modes, const double *vector, double *broken);
// The transpose, from a functional on the broken modes to a folded cellwise one.
void transfer_transpose(const Transfer *self, const double *broken, double *cellwise);
// A continuous function near the projection; the same function where the meshes agree.
void transfer_interpolate(const Transfer *self, Modes modes, const double *vector, double *result);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Transfer, transfer_free)
