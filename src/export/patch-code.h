// A mesh as a word. Each coarse cell in turn is '.' if it is one patch, or else 'x' or 'y' for a
// cut in that direction, followed by the words of the lower and the upper half.
#pragma once

#include "mesh.h"

void patch_code_append(GString *code, const Mesh *mesh);
// Takes the untrusted words of n meshes, one after the other, and gives an array that owns each
// Mesh. Fails with ANI_ERROR_INPUT.
GPtrArray *patch_code_read(const CoarseMesh *coarse, GBytes *code, int n, GError **error);
