// The geometric checks of coarse_mesh_finish.
#pragma once

#include "coarse-mesh.h"

// Sets an input error of the cause and the place, and returns false.
bool coarse_check_refuse(const char *cause, Point place, GError **error);

// Every cell's Jacobian is positive.
bool coarse_check_shapes(const CoarseMesh *mesh, GError **error);
// No boundary edge lies on or in another cell, but for the faces of slits, which it counts. Needs
// the finder.
bool coarse_check_conformity(CoarseMesh *mesh, GError **error);
