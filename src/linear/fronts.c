// Three steps: find the unknowns of every front, choose the clusters, and list their unknowns.
#include "fronts.h"

// What the clusters leave goes to a second elimination, or to UMFPACK; the model assumes the worse.
// Measured costs, in units of one entry given to UMFPACK.
#define COST_OF_FRONT_ENTRY 0.02
#define COST_OF_PRODUCT 0.0002
// What UMFPACK is spared, in factoring and solving, per square of the unknowns that a front
// removes.
#define SAVING_OF_SEPARATOR 5

// An unknown that is not yet eliminated, and in how many elements of a subtree it is.
typedef struct {
  int unknown, n_elements;
} Pending;

typedef struct {
  int n_elements, first_node;
  int first_eliminated, end_eliminated;
  size_t workspace;
  double own_cost;  // of eliminating it all in fronts
  double best_cost; // of the best clusters within it, UMFPACK's share included
  bool is_cluster;  // whether that best is one cluster
} Subtree;

typedef struct {
  const Elements *elements;
  int max_cluster;
  Fronts *result;
  Subtree *subtrees;
  int *eliminated, n_eliminated; // the unknowns in the order of their elimination
  Pending *pending;              // a stack: the outer unknowns of fronts that wait for their parent
  int n_pending;
  int *n_uses;              // per unknown: in how many elements it is
  int *n_met, *places;      // per unknown, for the front at hand
  GArray *numbers, *listed; // become those of the result
  GArray *clusters;
} Builder;

// Pushes the unknowns that meet in a front, unless they are on the stack already, and counts them.
static int push_parts(Builder *builder, const ElementNode *node) {
  int n_parts = 0;
  for (int k = 0; k < node->n_children; k++)
    n_parts += builder->result->fronts[node->children[k]].n_outer;
  if (node->n_children > 0)
    return n_parts;
  const int *starts = builder->elements->starts + node->element;
  for (int k = starts[0]; k < starts[1]; k++)
    builder->pending[builder->n_pending++] = (Pending){builder->elements->unknowns[k], 1};
  return starts[1] - starts[0];
}

// Replaces the front's parts on the stack by its outer unknowns.
static void add_front(Builder *builder, int number) {
  const ElementNode *node = &builder->elements->nodes[number];
  int n_parts = push_parts(builder, node), *n_met = builder->n_met, *places = builder->places;
  Pending *parts = builder->pending + builder->n_pending - n_parts;
  Front front = {.node = *node,
                 .first_inner = builder->n_eliminated,
                 .places = (int)builder->numbers->len,
                 .outer = (int)builder->numbers->len + n_parts};
  g_array_set_size(builder->numbers, front.outer + n_parts);
  int *part_places = &g_array_index(builder->numbers, int, front.places);
  int *outer = part_places + n_parts;

  for (int k = 0; k < n_parts; k++) {
    n_met[parts[k].unknown] += parts[k].n_elements;
    places[parts[k].unknown] = -1;
  }
  for (int k = 0; builder->max_cluster > 0 && k < n_parts; k++) {
    int unknown = parts[k].unknown;
    if (unknown >= 0 && places[unknown] < 0 && n_met[unknown] == builder->n_uses[unknown]) {
      places[unknown] = front.n_inner++;
      builder->eliminated[builder->n_eliminated++] = unknown;
    }
  }
  for (int k = 0; k < n_parts; k++) {
    int unknown = parts[k].unknown;
    if (unknown >= 0 && places[unknown] < 0) {
      places[unknown] = front.n_inner + front.n_outer;
      outer[front.n_outer++] = unknown;
    }
    part_places[k] = places[unknown];
  }
  for (int k = 0; k < front.n_outer; k++) {
    parts[k] = (Pending){outer[k], n_met[outer[k]]};
    n_met[outer[k]] = 0;
  }
  builder->n_pending += front.n_outer - n_parts;
  g_array_set_size(builder->numbers, front.outer + front.n_outer);
  builder->result->fronts[number] = front;
}

// UMFPACK's time goes mostly with the entries that it is given, the square of each cluster's outer
// unknowns. A block of elements has no more of them than its parts, but a strip has: so the tree is
// cut where a model of the cost is least.
static void weigh_subtree(Builder *builder, int number) {
  const Front *front = &builder->result->fronts[number];
  Subtree tree = {.n_elements = front->node.n_children == 0,
                  .first_node = number,
                  .first_eliminated = front->first_inner,
                  .end_eliminated = builder->n_eliminated};
  for (int k = 0; k < front->node.n_children; k++) {
    const Subtree *child = &builder->subtrees[front->node.children[k]];
    tree.n_elements += child->n_elements;
    tree.first_node = MIN(tree.first_node, child->first_node);
    tree.first_eliminated = MIN(tree.first_eliminated, child->first_eliminated);
    tree.workspace = MAX(tree.workspace, child->workspace);
    tree.own_cost += child->own_cost;
    tree.best_cost += child->best_cost;
  }
  double inner = front->n_inner, outer = front->n_outer, order = inner + outer;
  tree.workspace += (size_t)(order * order);
  tree.own_cost += order * order * (COST_OF_FRONT_ENTRY + COST_OF_PRODUCT * inner) -
                   SAVING_OF_SEPARATOR * inner * inner;
  double as_cluster = tree.own_cost + outer * outer;
  tree.is_cluster = front->node.n_children == 0 ||
                    (tree.n_elements <= builder->max_cluster && as_cluster <= tree.best_cost);
  if (tree.is_cluster)
    tree.best_cost = as_cluster;
  builder->subtrees[number] = tree;
}

static void add_cluster(Builder *builder, int root) {
  Fronts *result = builder->result;
  const Subtree *tree = &builder->subtrees[root];
  Cluster cluster = {.first_front = tree->first_node,
                     .n_fronts = root + 1 - tree->first_node,
                     .first_unknown = (int)builder->listed->len,
                     .n_inner = tree->end_eliminated - tree->first_eliminated,
                     .n_outer = result->fronts[root].n_outer,
                     .workspace = tree->workspace,
                     .first_entry = result->n_entries};
  int *numbers = (int *)builder->numbers->data;
  g_array_append_vals(builder->listed, builder->eliminated + tree->first_eliminated,
                      cluster.n_inner);
  g_array_append_vals(builder->listed, numbers + result->fronts[root].outer, cluster.n_outer);
  for (int k = 0; k < cluster.n_inner + cluster.n_outer; k++)
    builder->places[g_array_index(builder->listed, int, cluster.first_unknown + k)] = k;

  for (Front *front = result->fronts + tree->first_node; front <= result->fronts + root; front++) {
    for (int k = 0; k < front->n_outer; k++)
      numbers[front->outer + k] = builder->places[numbers[front->outer + k]];
    front->first_inner -= tree->first_eliminated;
    front->storage = result->storage;
    result->storage += (size_t)front->n_inner * (front->n_inner + 2 * front->n_outer);
    cluster.largest_front = MAX(cluster.largest_front, front->n_inner + front->n_outer);
  }
  result->n_entries += (size_t)cluster.n_outer * cluster.n_outer;
  g_array_append_val(builder->clusters, cluster);
}

static void add_clusters(Builder *builder, int number) {
  const ElementNode *node = &builder->elements->nodes[number];
  if (builder->subtrees[number].is_cluster)
    add_cluster(builder, number);
  else
    for (int k = 0; k < node->n_children; k++)
      add_clusters(builder, node->children[k]);
}

Fronts *fronts_new(const Elements *elements, int max_cluster) {
  int n = elements->n_unknowns, n_elements = 0;
  for (int number = 0; number < elements->n_nodes; number++)
    n_elements += elements->nodes[number].n_children == 0;
  int n_entries = elements->starts[n_elements];
  Fronts *self = g_new(Fronts, 1);
  *self = (Fronts){.n_unknowns = n, .fronts = g_new0(Front, elements->n_nodes)};

  // These three have a place for the unknown −1, too.
  g_autofree int *n_uses = g_new0(int, n + 1);
  g_autofree int *n_met = g_new0(int, n + 1);
  g_autofree int *places = g_new0(int, n + 1);
  g_autofree int *eliminated = g_new(int, n + 1);
  g_autofree Pending *pending = g_new0(Pending, n_entries);
  g_autofree Subtree *subtrees = g_new0(Subtree, elements->n_nodes);
  Builder builder = {.elements = elements,
                     .max_cluster = max_cluster,
                     .result = self,
                     .subtrees = subtrees,
                     .eliminated = eliminated,
                     .pending = pending,
                     .n_uses = n_uses + 1,
                     .n_met = n_met + 1,
                     .places = places + 1,
                     .numbers = g_array_sized_new(false, false, sizeof(int), 4 * n_entries),
                     .listed = g_array_sized_new(false, false, sizeof(int), n),
                     .clusters = g_array_new(false, false, sizeof(Cluster))};
  for (int k = 0; k < n_entries; k++)
    builder.n_uses[elements->unknowns[k]]++;
  for (int number = 0; number < elements->n_nodes; number++) {
    add_front(&builder, number);
    weigh_subtree(&builder, number);
  }
  add_clusters(&builder, elements->n_nodes - 1);

  self->n_clusters = (int)builder.clusters->len;
  self->n_listed = (int)builder.listed->len;
  self->clusters = (Cluster *)g_array_free(builder.clusters, false);
  self->numbers = (int *)g_array_free(builder.numbers, false);
  self->unknowns = (int *)g_array_free(builder.listed, false);
  return self;
}

void fronts_free(Fronts *self) {
  if (!self)
    return;
  g_free(self->clusters);
  g_free(self->fronts);
  g_free(self->numbers);
  g_free(self->unknowns);
  g_free(self);
}
