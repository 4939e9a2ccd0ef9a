// Any tiling of a rectangle by dyadic rectangles has a centre line that cuts none of them, so the
// patches of a coarse cell are the leaves of a binary tree.
#pragma once

#include "mesh.h"

// Integer coordinates in a coarse cell run from 0 to 2^PATCH_TREE_BITS.
#define PATCH_TREE_BITS (MESH_MAX_LEVEL + 2)

// Covers the patches first … first + count − 1; a leaf has count 1.
typedef struct {
  int first, count;
  int children[2];
  guint8 direction, level; // it is halved in that direction, in which it has that level
} PatchNode;

struct PatchTree {
  int *roots; // per coarse cell
  int n_nodes;
  PatchNode *nodes;
};

// Puts the patches into the tree's order. NULL if they do not tile every coarse cell.
PatchTree *patch_tree_new(int n_coarse, int n_patches, Patch *patches);
void patch_tree_free(PatchTree *tree);

int patch_tree_find(const PatchTree *tree, int coarse, const guint32 at[2]);
