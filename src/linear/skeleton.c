#include "skeleton.h"

enum {
  ENTRIES_PER_TASK = 1 << 18,
};

static void number_nodes(Skeleton *self, const Fronts *fronts) {
  for (const Cluster *c = fronts->clusters; c < fronts->clusters + fronts->n_clusters; c++) {
    for (int local = 0; local < c->n_outer; local++) {
      int unknown = cluster_outer_unknowns(fronts, c)[local];
      if (self->places[unknown] < 0) {
        self->places[unknown] = self->n;
        self->unknowns[self->n++] = unknown;
      }
    }
  }
}

static void list_uses(Skeleton *self, const Fronts *fronts) {
  int *starts = self->first_use = g_new0(int, self->n + 2);
  for (const Cluster *c = fronts->clusters; c < fronts->clusters + fronts->n_clusters; c++)
    for (int local = 0; local < c->n_outer; local++)
      starts[self->places[cluster_outer_unknowns(fronts, c)[local]] + 2]++;
  for (int node = 0; node < self->n; node++)
    starts[node + 2] += starts[node + 1];
  self->uses = g_new(SkeletonUse, starts[self->n + 1] + 1);
  for (int k = 0; k < fronts->n_clusters; k++)
    for (int local = 0; local < fronts->clusters[k].n_outer; local++)
      self->uses[starts[self->places[cluster_outer_unknowns(fronts, &fronts->clusters[k])[local]] +
                        1]++] = (SkeletonUse){k, local};
}

static bool has_same_clusters(const Skeleton *self, int a, int b) {
  int n = self->first_use[a + 1] - self->first_use[a];
  if (n != self->first_use[b + 1] - self->first_use[b])
    return false;
  for (int k = 0; k < n; k++)
    if (self->uses[self->first_use[a] + k].cluster != self->uses[self->first_use[b] + k].cluster)
      return false;
  return true;
}

// Walks the rows in rising order and appends each to the lists of its clusters' nodes, so the lists
// come out sorted. Without `self->rows` it only counts.
static void spread_rows(Skeleton *self, GArray *const *leaders) {
  g_autofree int *last_row = g_new(int, self->n + 1);
  memset(last_row, -1, self->n * sizeof(int));
  for (int row = 0; row < self->n; row++) {
    for (int use = self->first_use[row]; use < self->first_use[row + 1]; use++) {
      const GArray *nodes = leaders[self->uses[use].cluster];
      for (guint k = 0; k < nodes->len; k++) {
        int node = g_array_index(nodes, int, k);
        RowList *list = &self->lists[node];
        if (last_row[node] == row)
          continue;
        last_row[node] = row;
        if (self->rows)
          self->rows[list->start + list->n] = row;
        list->n++;
      }
    }
  }
}

// A *leader* is a node whose clusters differ from those of the node before. Only it gets a list.
static void list_rows(Skeleton *self, const Fronts *fronts) {
  g_autoptr(GPtrArray) leaders = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
  for (int k = 0; k < fronts->n_clusters; k++)
    g_ptr_array_add(leaders, g_array_new(false, false, sizeof(int)));
  for (int node = 0; node < self->n; node++)
    if (node == 0 || !has_same_clusters(self, node, node - 1))
      for (int use = self->first_use[node]; use < self->first_use[node + 1]; use++)
        g_array_append_val(leaders->pdata[self->uses[use].cluster], node);

  self->lists = g_new0(RowList, self->n + 1);
  spread_rows(self, (GArray **)leaders->pdata);
  int n_rows = 0;
  for (int node = 0; node < self->n; node++) {
    int length = self->lists[node].n;
    self->lists[node] = (RowList){.start = n_rows};
    n_rows += length;
  }
  self->rows = g_new(int, n_rows + 1);
  spread_rows(self, (GArray **)leaders->pdata);
  for (int node = 1; node < self->n; node++)
    if (self->lists[node].n == 0)
      self->lists[node] = self->lists[node - 1];
}

Skeleton *skeleton_new(const Fronts *fronts) {
  int n_unknowns = fronts->n_unknowns;
  Skeleton *self = g_new0(Skeleton, 1);
  self->fronts = fronts;
  self->unknowns = g_new(int, n_unknowns);
  self->places = g_new(int, n_unknowns);
  memset(self->places, -1, n_unknowns * sizeof(int));
  number_nodes(self, fronts);
  list_uses(self, fronts);
  list_rows(self, fronts);
  return self;
}

void skeleton_free(Skeleton *self) {
  if (!self)
    return;
  g_free(self->unknowns);
  g_free(self->places);
  g_free(self->first_use);
  g_free(self->uses);
  g_free(self->lists);
  g_free(self->rows);
  g_free(self);
}

typedef struct {
  const Skeleton *skeleton;
  const double *complements;
  SparseMatrix matrix;
} Assembly;

// `places` gives each node's place in the column's list.
static void add_use(const Assembly *job, SkeletonUse use, const int *places, double *column) {
  const Skeleton *self = job->skeleton;
  const Cluster *cluster = &self->fronts->clusters[use.cluster];
  const int *outer = cluster_outer_unknowns(self->fronts, cluster);
  size_t scalar = job->matrix.scalar;
  const double *row =
      job->complements + scalar * (cluster->first_entry + (size_t)use.local * cluster->n_outer);
  for (int local = 0; local < cluster->n_outer; local++)
    for (size_t part = 0; part < scalar; part++)
      column[scalar * places[self->places[outer[local]]] + part] += row[scalar * local + part];
}

static void assemble_range(int begin, int end, void *data) {
  const Assembly *job = data;
  const Skeleton *self = job->skeleton;
  g_autofree int *places = g_new(int, self->n);
  for (int node = begin; node < end; node++) {
    const RowList *list = &self->lists[node];
    for (int k = 0; (node == begin || list->start != list[-1].start) && k < list->n; k++)
      places[self->rows[list->start + k]] = k;
    SparseIndex start = job->matrix.starts[node];
    double *column = job->matrix.values + job->matrix.scalar * start;
    for (int k = 0; k < list->n; k++)
      job->matrix.rows[start + k] = self->rows[list->start + k];
    memset(column, 0, sizeof *column * job->matrix.scalar * list->n);
    for (int use = self->first_use[node]; use < self->first_use[node + 1]; use++)
      add_use(job, self->uses[use], places, column);
  }
}

SparseMatrix skeleton_assemble(const Skeleton *self, Context *context, Scalar scalar,
                               const double *complements) {
  int n = self->n;
  SparseIndex *starts = g_new0(SparseIndex, n + 1);
  for (int node = 0; node < n; node++)
    starts[node + 1] = starts[node] + self->lists[node].n;
  Assembly job = {self, complements, {.scalar = scalar, .n = n, .starts = starts}};
  job.matrix.rows = context_allocate(context, starts[n], sizeof(SparseIndex));
  if (job.matrix.rows)
    job.matrix.values = context_allocate(context, starts[n], scalar * sizeof(double));
  if (job.matrix.values)
    team_run_ranges(context->team, n, (int)MIN(1 + ENTRIES_PER_TASK * (gint64)n / starts[n], n),
                    assemble_range, &job);
  return job.matrix;
}
