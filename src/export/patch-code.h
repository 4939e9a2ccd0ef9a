// A mesh as a word. Each coarse cell in turn is '.' if it is one patch, or else 'x' or 'y' for a
// cut in that direction, followed by the words of the lower and the upper half.
#pragma once

#include "mesh.h"

GBytes *patch_code_write(const Mesh *mesh);
// Takes an untrusted word. Fails with ANI_ERROR_INPUT.
Mesh *patch_code_read(const CoarseMesh *coarse, GBytes *code, GError **error);
