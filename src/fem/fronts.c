#include "fronts.h"

#include "clusters.h"
#include "skeleton.h"

// An outer unknown, and in how many cells of the front it is.
typedef struct {
  int dof, n_cells;
} Pending;

typedef struct {
  Fronts *result;
  const Clusters *tree;
  bool condense;
  GArray *clusters, *fronts, *numbers, *dofs;
  GArray *pending;       // a stack: the outer unknowns of the fronts that wait for their parent
  int *n_cells, *places; // per unknown, for the front at hand
  Cluster cluster;
  size_t stack_size;
} Builder;

static bool is_inner(const Builder *builder, int dof) {
  const int *first_use = builder->result->space->first_use;
  return builder->condense && builder->n_cells[dof] == first_use[dof + 1] - first_use[dof];
}

// Gives each of the unknowns a place in the front, the inner ones first.
static void place_unknowns(Builder *builder, const Pending *parts, int n_parts, Front *front) {
  for (int k = 0; k < n_parts; k++) {
    builder->n_cells[parts[k].dof] += parts[k].n_cells;
    builder->places[parts[k].dof] = -1;
  }
  for (int k = 0; k < n_parts; k++) {
    int dof = parts[k].dof;
    if (builder->places[dof] < 0 && is_inner(builder, dof)) {
      builder->places[dof] = front->n_inner++;
      g_array_append_val(builder->dofs, dof);
    }
  }
  g_array_set_size(builder->numbers, builder->numbers->len + 2 * n_parts);
  int *places = &g_array_index(builder->numbers, int, front->places), *outer = places + n_parts;
  for (int k = 0; k < n_parts; k++) {
    int dof = parts[k].dof;
    if (builder->places[dof] < 0) {
      builder->places[dof] = front->n_inner + front->n_outer;
      outer[front->n_outer++] = dof;
    }
    places[k] = builder->places[dof];
  }
  g_array_set_size(builder->numbers, front->outer + front->n_outer);
}

// Makes a front of the last `n_parts` pending unknowns, and leaves its outer ones in their stead.
static int add_front(Builder *builder, int cell, int n_children, int n_parts) {
  int base = (int)builder->pending->len - n_parts;
  Pending *parts = &g_array_index(builder->pending, Pending, base);
  Front front = {.cell = cell,
                 .n_children = n_children,
                 .first_inner = (int)builder->dofs->len - builder->cluster.first_dof,
                 .places = (int)builder->numbers->len,
                 .outer = (int)builder->numbers->len + n_parts,
                 .storage = builder->result->storage};
  place_unknowns(builder, parts, n_parts, &front);
  for (int k = 0; k < front.n_outer; k++) {
    int dof = g_array_index(builder->numbers, int, front.outer + k);
    parts[k] = (Pending){dof, builder->n_cells[dof]};
    builder->n_cells[dof] = 0;
  }
  g_array_set_size(builder->pending, base + front.n_outer);
  g_array_append_val(builder->fronts, front);
  builder->result->storage += (size_t)front.n_inner * (front.n_inner + 2 * front.n_outer);
  builder->cluster.largest_front =
      MAX(builder->cluster.largest_front, front.n_inner + front.n_outer);
  return front.n_outer;
}

static int add_cell(Builder *builder, int cell) {
  const Space *space = builder->result->space;
  int n_free = 0;
  for (int mode = 0; mode < space->basis.n_modes[builder->result->modes]; mode++) {
    Pending part = {space_cell_dofs(space, cell)[mode], 1};
    if (!builder->result->fixed[part.dof]) {
      g_array_append_val(builder->pending, part);
      n_free++;
    }
  }
  return add_front(builder, cell, 0, n_free);
}

// Adds the fronts of a subtree, children first, and counts its outer unknowns.
static int add_subtree(Builder *builder, const PatchNode *node) {
  const PatchNode *nodes = builder->tree->nodes;
  int n_children = node->count == 1 ? 4 : 2, n_parts = 0;
  size_t stack_before = builder->stack_size;
  for (int k = 0; k < n_children; k++) {
    int n_outer = node->count == 1 ? add_cell(builder, 4 * builder->tree->patches[node->first] + k)
                                   : add_subtree(builder, &nodes[node->children[k]]);
    n_parts += n_outer;
    builder->stack_size += (size_t)n_outer * n_outer;
    builder->cluster.stack_size = MAX(builder->cluster.stack_size, builder->stack_size);
  }
  builder->stack_size = stack_before;
  return add_front(builder, -1, n_children, n_parts);
}

// Turns the fronts' outer unknowns into places in the cluster's list.
static void localize(Builder *builder, const Cluster *cluster) {
  for (int k = 0; k < cluster->n_inner + cluster->n_outer; k++)
    builder->places[g_array_index(builder->dofs, int, cluster->first_dof + k)] = k;
  for (int k = 0; k < cluster->n_fronts; k++) {
    const Front *front = &g_array_index(builder->fronts, Front, cluster->first_front + k);
    int *outer = &g_array_index(builder->numbers, int, front->outer);
    for (int i = 0; i < front->n_outer; i++)
      outer[i] = builder->places[outer[i]];
  }
}

static void add_cluster(Builder *builder, const PatchNode *node) {
  Fronts *result = builder->result;
  Cluster *cluster = &builder->cluster;
  *cluster = (Cluster){.first_front = (int)builder->fronts->len,
                       .first_dof = (int)builder->dofs->len,
                       .first_entry = result->n_entries};
  cluster->n_outer = add_subtree(builder, node);
  cluster->n_fronts = (int)builder->fronts->len - cluster->first_front;
  cluster->n_inner = (int)builder->dofs->len - cluster->first_dof;
  for (int k = 0; k < cluster->n_outer; k++) {
    int dof = g_array_index(builder->pending, Pending, k).dof;
    g_array_append_val(builder->dofs, dof);
  }
  g_array_set_size(builder->pending, 0);
  result->n_entries += (size_t)cluster->n_outer * cluster->n_outer;
  localize(builder, cluster);
  g_array_append_val(builder->clusters, *cluster);
}

Fronts *fronts_new(const Space *space, Modes modes, const guint8 *fixed, bool condense) {
  int n_dofs = space->n_dofs[modes];
  Fronts *self = g_new(Fronts, 1);
  *self = (Fronts){.space = space, .modes = modes, .fixed = fixed};
  g_autofree int *n_cells = g_new0(int, n_dofs);
  g_autofree int *places = g_new(int, n_dofs);
  g_autoptr(GArray) pending = g_array_new(false, false, sizeof(Pending));
  int degree = space->basis.degree * (modes == MODES_ALL ? 2 : 1);
  g_auto(Clusters) tree = clusters_choose(space->mesh, degree, condense);
  Builder builder = {.result = self,
                     .tree = &tree,
                     .condense = condense,
                     .clusters = g_array_new(false, false, sizeof(Cluster)),
                     .fronts = g_array_new(false, false, sizeof(Front)),
                     .numbers = g_array_new(false, false, sizeof(int)),
                     .dofs = g_array_new(false, false, sizeof(int)),
                     .pending = pending,
                     .n_cells = n_cells,
                     .places = places};
  for (guint k = 0; k < tree.roots->len; k++)
    add_cluster(&builder, tree.roots->pdata[k]);
  self->n_clusters = (int)builder.clusters->len;
  self->n_dofs = (int)builder.dofs->len;
  self->clusters = (Cluster *)g_array_free(builder.clusters, false);
  self->fronts = (Front *)g_array_free(builder.fronts, false);
  self->numbers = (int *)g_array_free(builder.numbers, false);
  self->dofs = (int *)g_array_free(builder.dofs, false);
  self->skeleton = skeleton_new(self);
  return self;
}

void fronts_free(Fronts *self) {
  if (!self)
    return;
  g_free(self->clusters);
  g_free(self->fronts);
  g_free(self->numbers);
  g_free(self->dofs);
  skeleton_free(self->skeleton);
  g_free(self);
}
