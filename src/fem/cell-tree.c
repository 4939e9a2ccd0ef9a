#include "cell-tree.h"

#include "cell-finder.h"
#include "patch-tree.h"

static int add_node(GArray *nodes, ElementNode node) {
  g_array_append_val(nodes, node);
  return (int)nodes->len - 1;
}

static int add_patches(GArray *nodes, const PatchTree *tree, int number) {
  const PatchNode *patches = &tree->nodes[number];
  ElementNode node = {.n_children = patches->count == 1 ? 4 : 2};
  for (int k = 0; k < node.n_children; k++)
    node.children[k] = patches->count == 1
                           ? add_node(nodes, (ElementNode){.element = 4 * patches->first + k})
                           : add_patches(nodes, tree, patches->children[k]);
  return add_node(nodes, node);
}

static int add_coarse_cells(GArray *nodes, const PatchTree *tree, const int *cells, int n) {
  if (n == 1)
    return add_patches(nodes, tree, tree->roots[cells[0]]);
  ElementNode node = {.n_children = 2};
  node.children[0] = add_coarse_cells(nodes, tree, cells, n / 2);
  node.children[1] = add_coarse_cells(nodes, tree, cells + n / 2, n - n / 2);
  return add_node(nodes, node);
}

Elimination *cell_tree_eliminate(const Space *space, Modes modes, const guint8 *fixed,
                                 int n_vectors, int max_cluster) {
  const Mesh *mesh = space->mesh;
  g_autoptr(GArray) nodes = g_array_sized_new(false, false, sizeof(ElementNode), 2 * mesh->n_cells);
  g_autofree int *coarse_cells = cell_finder_list_cells(mesh->coarse);
  add_coarse_cells(nodes, mesh->tree, coarse_cells, mesh->coarse->n_cells);

  g_autofree int *starts = g_new0(int, mesh->n_cells + 1);
  g_autofree int *unknowns = g_new(int, space->n_slots *n_vectors);
  for (int cell = 0, n = 0; cell < mesh->n_cells; starts[++cell] = n) {
    const int *dofs = space_cell_dofs(space, cell);
    for (int k = 0; k < n_vectors; k++)
      for (int mode = 0; mode < space_cell_basis(space, cell)->n_modes[modes]; mode++)
        unknowns[n++] = fixed[dofs[mode]] ? -1 : k * space->n_dofs[modes] + dofs[mode];
  }
  Elements elements = {.n_unknowns = n_vectors * space->n_dofs[modes],
                       .starts = starts,
                       .unknowns = unknowns,
                       .n_nodes = (int)nodes->len,
                       .nodes = (const ElementNode *)nodes->data};
  return elimination_new(&elements, max_cluster);
}
