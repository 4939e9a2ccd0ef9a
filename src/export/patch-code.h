// A mesh as a word. Each coarse cell in turn is '.' if it is one patch, or else 'x' or 'y' for a
// cut in that direction, followed by the words of the lower and the upper half. Its degrees are two
// digits for each '.', in the same order.
#pragma once

#include "mesh.h"

void patch_code_append(GString *word, GString *degrees, const Mesh *mesh);

static inline gsize patch_code_length(const Mesh *mesh) {
  return 2 * (gsize)mesh->n_patches - mesh->coarse->n_cells;
}

// Of several meshes, one after the other.
typedef struct {
  GBytes *words;
  GBytes *degrees; // or NULL, if all are `degree`
  int degree;
} PatchCode;

// Takes the untrusted code of n meshes, and gives an array that owns each Mesh. Fails with
// ANI_ERROR_INPUT.
GPtrArray *patch_code_read(const CoarseMesh *coarse, PatchCode code, int n, GError **error);
