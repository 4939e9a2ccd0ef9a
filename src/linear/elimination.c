#include "elimination.h"

// The tree with each cluster shrunk to a leaf. Returns the number of its nodes.
static int prune_tree(const Elements *elements, const Fronts *fronts, ElementNode *nodes) {
  g_autofree int *places = g_new0(int, elements->n_nodes);
  int n = 0;
  for (int number = 0, k = 0; number < elements->n_nodes; places[number++] = n++) {
    if (k < fronts->n_clusters && number == fronts->clusters[k].first_front) {
      number += fronts->clusters[k].n_fronts - 1;
      nodes[n] = (ElementNode){.element = k++};
      continue;
    }
    nodes[n] = elements->nodes[number];
    for (int child = 0; child < nodes[n].n_children; child++)
      nodes[n].children[child] = places[nodes[n].children[child]];
  }
  return n;
}

static Elimination *eliminate_complements(const Elements *elements, const Fronts *fronts) {
  g_autofree ElementNode *nodes = g_new(ElementNode, 2 * (gsize)fronts->n_clusters);
  g_autofree int *starts = g_new0(int, fronts->n_clusters + 1);
  g_autoptr(GArray) unknowns = g_array_new(false, false, sizeof(int));
  for (int k = 0; k < fronts->n_clusters; k++) {
    const Cluster *cluster = &fronts->clusters[k];
    g_array_append_vals(unknowns, cluster_outer_unknowns(fronts, cluster), cluster->n_outer);
    starts[k + 1] = (int)unknowns->len;
  }
  if (unknowns->len == 0)
    return NULL;
  Elements complements = {.n_unknowns = elements->n_unknowns,
                          .starts = starts,
                          .unknowns = (const int *)unknowns->data,
                          .n_nodes = prune_tree(elements, fronts, nodes),
                          .nodes = nodes};
  g_autoptr(Elimination) upper = g_new0(Elimination, 1);
  upper->fronts = fronts_new(&complements, fronts->n_clusters - 1);
  return upper->fronts->n_clusters < fronts->n_clusters ? g_steal_pointer(&upper) : NULL;
}

Elimination *elimination_new(const Elements *elements, int max_cluster) {
  Elimination *self = g_new0(Elimination, 1);
  self->fronts = fronts_new(elements, max_cluster);
  if (max_cluster > 0 && self->fronts->n_clusters > 2)
    self->upper = eliminate_complements(elements, self->fronts);
  return self;
}

void elimination_free(Elimination *self) {
  if (!self)
    return;
  elimination_free(self->upper);
  fronts_free(self->fronts);
  g_free(self);
}
