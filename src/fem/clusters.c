// UMFPACK's time goes mostly with the entries that it is given, the square of each cluster's
// outline. A block of patches has no more of them than its parts, but a strip has: so the tree is
// cut where a model of the cost is least.
#include "clusters.h"

#include "cell-finder.h"

// Measured costs, in units of one entry given to UMFPACK.
#define COST_OF_FRONT_ENTRY 0.02
#define COST_OF_PRODUCT 0.0002
// What UMFPACK is spared, in factoring and solving, per square of the unknowns that a front
// removes.
#define SAVING_OF_SEPARATOR 5

// Enough clusters for the threads.
enum {
  MIN_CLUSTERS = 4,
};

typedef struct {
  const Mesh *mesh;
  int degree, max_patches;
  Clusters result;
  int n_nodes, n_placed;
  int *ranks; // of each patch among the leaves
} Choice;

typedef struct {
  double outline; // in unknowns
  double own;     // of condensing the whole subtree
  double best;    // of the best clusters within it, UMFPACK's share included
} Costs;

// Copies a subtree of the patch tree, whose patches come next, and returns its node.
static int place_patches(Choice *choice, int number) {
  PatchNode node = choice->mesh->tree->nodes[number];
  int first = choice->n_placed;
  if (node.count == 1) {
    choice->ranks[node.first] = choice->n_placed;
    choice->result.patches[choice->n_placed++] = node.first;
  }
  for (int k = 0; node.count > 1 && k < 2; k++)
    node.children[k] = place_patches(choice, node.children[k]);
  node.first = first;
  choice->result.nodes[choice->n_nodes] = node;
  return choice->n_nodes++;
}

static int place_cells(Choice *choice, const int *cells, int n) {
  if (n == 1)
    return place_patches(choice, choice->mesh->tree->roots[cells[0]]);
  PatchNode node = {.first = choice->n_placed};
  node.children[0] = place_cells(choice, cells, n / 2);
  node.children[1] = place_cells(choice, cells + n / 2, n - n / 2);
  node.count = choice->n_placed - node.first;
  choice->result.nodes[choice->n_nodes] = node;
  return choice->n_nodes++;
}

static bool lies_outside(const Choice *choice, const PatchNode *node, int patch) {
  return patch >= 0 &&
         (choice->ranks[patch] < node->first || choice->ranks[patch] >= node->first + node->count);
}

static double measure_outline(const Choice *choice, const PatchNode *node) {
  int n_edges = 0;
  for (int rank = node->first; rank < node->first + node->count; rank++) {
    for (int side = 0; side < 4; side++) {
      const PatchLink *link = &choice->mesh->links[choice->result.patches[rank]][side];
      for (int half = link->finer < 0; half < 2; half++)
        n_edges += lies_outside(choice, node, link->patches[half]);
    }
  }
  return (double)n_edges * choice->degree;
}

static Costs choose(Choice *choice, const PatchNode *node) {
  guint n_before = choice->result.roots->len;
  Costs parts = {0};
  for (int k = 0; node->count > 1 && k < 2; k++) {
    Costs child = choose(choice, &choice->result.nodes[node->children[k]]);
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
  g_ptr_array_set_size(choice->result.roots, (int)n_before);
  g_ptr_array_add(choice->result.roots, (void *)node);
  return (Costs){outer, own, own + outer * outer};
}

Clusters clusters_choose(const Mesh *mesh, int degree, bool condense) {
  g_autofree int *ranks = g_new0(int, mesh->n_patches);
  g_autofree int *cells = cell_finder_list_cells(mesh->coarse);
  Choice choice = {
      .mesh = mesh,
      .degree = degree,
      .max_patches = condense ? MAX(mesh->n_patches / MIN_CLUSTERS, 1) : 1,
      .result = {g_new0(PatchNode, 2 * (size_t)mesh->n_patches), g_new0(int, mesh->n_patches),
                 g_ptr_array_new()},
      .ranks = ranks,
  };
  choose(&choice, &choice.result.nodes[place_cells(&choice, cells, mesh->coarse->n_cells)]);
  return choice.result;
}

void clusters_clear(Clusters *self) {
  g_free(self->nodes);
  g_free(self->patches);
  g_ptr_array_unref(self->roots);
}
