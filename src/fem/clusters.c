// UMFPACK's time goes mostly with the entries that it is given, the square of each cluster's
// outline. A block of patches has no more of them than its parts, but a strip has: so the tree is
// cut where a model of the cost is least.
#include "clusters.h"

// Measured costs, in units of one entry given to UMFPACK.
#define COST_OF_FRONT_ENTRY 0.02
#define COST_OF_PRODUCT 0.0002
// What UMFPACK is spared, in factoring and solving, per square of the unknowns that a front
// removes.
#define SAVING_OF_SEPARATOR 5

// Enough clusters for the threads, and none that overflows the caches by far.
enum {
  MIN_CLUSTERS = 4,
  MAX_PATCHES = 1024,
};

typedef struct {
  const Mesh *mesh;
  int degree, max_patches;
  GPtrArray *roots;
} Choice;

typedef struct {
  double outline; // in unknowns
  double own;     // of condensing the whole subtree
  double best;    // of the best clusters within it, UMFPACK's share included
} Costs;

static double measure_outline(const Choice *choice, const PatchNode *node) {
  int n_edges = 0;
  for (int patch = node->first; patch < node->first + node->count; patch++) {
    for (int side = 0; side < 4; side++) {
      const PatchLink *link = &choice->mesh->links[patch][side];
      for (int half = link->finer < 0; half < 2; half++)
        n_edges +=
            link->patches[half] < node->first || link->patches[half] >= node->first + node->count;
    }
  }
  return (double)n_edges * choice->degree;
}

static Costs choose(Choice *choice, const PatchNode *node) {
  guint n_before = choice->roots->len;
  Costs parts = {0};
  for (int k = 0; node->count > 1 && k < 2; k++) {
    Costs child = choose(choice, &choice->mesh->tree->nodes[node->children[k]]);
    parts = (Costs){parts.outline + child.outline, parts.own + child.own, parts.best + child.best};
  }
  if (node->count > choice->max_patches)
    return parts;
  double outer = measure_outline(choice, node), inner = MAX(parts.outline - outer, 0) / 2;
  double order = inner + outer;
  double own = parts.own + order * order * (COST_OF_FRONT_ENTRY + COST_OF_PRODUCT * inner) -
               SAVING_OF_SEPARATOR * inner * inner;
  if (node->count > 1 && own + outer * outer > parts.best)
    return (Costs){outer, own, parts.best};
  g_ptr_array_set_size(choice->roots, (int)n_before);
  g_ptr_array_add(choice->roots, (void *)node);
  return (Costs){outer, own, own + outer * outer};
}

GPtrArray *clusters_choose(const Mesh *mesh, int degree, bool condense) {
  Choice choice = {mesh, degree,
                   condense ? CLAMP(mesh->n_patches / MIN_CLUSTERS, 1, MAX_PATCHES) : 1,
                   g_ptr_array_new()};
  for (int coarse = 0; coarse < mesh->coarse->n_cells; coarse++)
    choose(&choice, &mesh->tree->nodes[mesh->tree->roots[coarse]]);
  return choice.roots;
}
