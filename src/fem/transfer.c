// For a pair of overlapping cells the projection is the Kronecker product of a matrix per
// direction.
#include "transfer.h"

#include "dense.h"
#include "overlap.h"
#include "polynomials.h"

#include <math.h>

// From the line modes of a source to those of a target.
typedef struct {
  gint64 key; // their degrees, and how the two intervals lie to each other
  int n_from, n_to;
  LineMatrix at; // [mode of the target][of the source]
} LineTransfer;

typedef struct {
  int from, to;
  const LineTransfer *lines[2];
} CellPair;

struct Transfer {
  const Space *from, *to;
  GArray *pairs;
  GHashTable *lines; // the set of LineTransfer
};

// Where two cells overlap, in the coordinate of one of them.
typedef struct {
  const LineBasis *line;
  double start, size;
} Overlap;

// The Legendre series of the source's modes, at the target's nodes.
static void project_modes(Overlap from, Overlap to, LineMatrix values) {
  const LineBasis *rule = from.line->n_points > to.line->n_points ? from.line : to.line;
  int n_from = from.line->n_modes[MODES_ALL], n_to = to.line->n_modes[MODES_ALL];
  LineMatrix moments = {0};
  for (int q = 0; q < rule->n_points; q++) {
    double modes[MAX_LINE_MODES];
    line_values(from.line, from.start + from.size * rule->points[q], modes);
    for (int m = 0; m < n_to; m++)
      row_add(n_from,
              to.size * rule->weights[q] * legendre_value(m, to.start + to.size * rule->points[q]),
              modes, moments[m]);
  }
  for (int m = 0; m < n_to; m++)
    for (int node = 0; node < n_to; node++)
      row_add(n_from, (2 * m + 1) * legendre_value(m, to.line->nodes[MODES_ALL][node]), moments[m],
              values[node]);
}

static const LineTransfer *find_line(Transfer *self, DyadicInterval from, DyadicInterval to,
                                     const LineBasis *source, const LineBasis *target) {
  bool finer = to.level >= from.level;
  int depth = ABS(to.level - from.level);
  guint32 offset = (finer ? to : from).index & ((1u << depth) - 1);
  gint64 key =
      (gint64)((1u << depth) + offset) << 9 | finer << 8 | source->degree << 4 | target->degree;
  LineTransfer *line = g_hash_table_lookup(self->lines, &key);
  if (line)
    return line;
  line = g_new(LineTransfer, 1);
  *line = (LineTransfer){
      .key = key, .n_from = source->n_modes[MODES_ALL], .n_to = target->n_modes[MODES_ALL]};
  double start = ldexp(offset, -depth), size = ldexp(1, -depth);
  if (finer && line->n_from <= line->n_to) // they are their own projections
    for (int node = 0; node < line->n_to; node++)
      line_values(source, start + size * target->nodes[MODES_ALL][node], line->at[node]);
  else if (finer)
    project_modes((Overlap){source, start, size}, (Overlap){target, 0, 1}, line->at);
  else
    project_modes((Overlap){source, 0, 1}, (Overlap){target, start, size}, line->at);
  for (int mode = 0; mode < line->n_from; mode++)
    line_interpolate(target, MODES_ALL, &line->at[0][mode], MAX_LINE_MODES);
  g_hash_table_add(self->lines, line);
  return line;
}

static void add_pair(Transfer *self, int from, int to) {
  DyadicInterval sources[2], targets[2];
  for (int d = 0; d < 2; d++) {
    sources[d] = mesh_cell_interval(self->from->mesh, from, d);
    targets[d] = mesh_cell_interval(self->to->mesh, to, d);
    if (!dyadic_intervals_overlap(sources[d], targets[d]))
      return;
  }
  CellPair pair = {.from = from, .to = to};
  for (int d = 0; d < 2; d++)
    pair.lines[d] =
        find_line(self, sources[d], targets[d], space_cell_basis(self->from, from)->lines[d],
                  space_cell_basis(self->to, to)->lines[d]);
  g_array_append_val(self->pairs, pair);
}

Transfer *transfer_new(const Space *from, const Space *to) {
  Transfer *self = g_new(Transfer, 1);
  *self = (Transfer){.from = from,
                     .to = to,
                     .pairs = g_array_sized_new(false, false, sizeof(CellPair), to->mesh->n_cells),
                     .lines = g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, NULL)};
  g_autoptr(GArray) found = g_array_new(false, false, sizeof(int));
  for (int patch = 0; patch < to->mesh->n_patches; patch++) {
    mesh_find_overlaps(from->mesh, &to->mesh->patches[patch], found);
    for (guint k = 0; k < found->len; k++)
      for (int cells = 0; cells < 16; cells++)
        add_pair(self, 4 * g_array_index(found, int, k) + cells % 4, 4 * patch + cells / 4);
  }
  return self;
}

void transfer_free(Transfer *self) {
  if (!self)
    return;
  g_array_unref(self->pairs);
  g_hash_table_unref(self->lines);
  g_free(self);
}

// Adds the pair's matrix, or its transpose, times the tensor of one cell to that of the other.
static void add_product(const CellPair *pair, bool transposed, const double *tensor,
                        double *result) {
  KroneckerFactor factors[2];
  for (int d = 0; d < 2; d++) {
    const LineTransfer *line = pair->lines[d];
    factors[d] =
        transposed ? (KroneckerFactor){line->n_from, line->n_to, {line->at[0], 1, MAX_LINE_MODES}}
                   : (KroneckerFactor){line->n_to, line->n_from, {line->at[0], MAX_LINE_MODES, 1}};
  }
  dense_add_kronecker(factors[0], factors[1], tensor, factors[0].n, result, factors[0].m);
}

void transfer_project(const Transfer *self, Modes modes, const double *vector, double *broken) {
  double local[MAX_MODES], tensor[MAX_MODES];
  for (guint k = 0; k < self->pairs->len; k++) {
    const CellPair *pair = &g_array_index(self->pairs, CellPair, k);
    space_gather(self->from, modes, vector, pair->from, local);
    basis_to_tensor(space_cell_basis(self->from, pair->from), modes, local, tensor);
    add_product(pair, false, tensor, broken_cell(self->to, broken, pair->to));
  }
}

void transfer_transpose(const Transfer *self, const double *broken, double *cellwise) {
  const Space *from = self->from;
  g_autofree double *tensors = broken_new(from);
  for (guint k = 0; k < self->pairs->len; k++) {
    const CellPair *pair = &g_array_index(self->pairs, CellPair, k);
    add_product(pair, true, broken_cell(self->to, broken, pair->to),
                broken_cell(from, tensors, pair->from));
  }
  memset(cellwise, 0, from->n_slots * sizeof *cellwise);
  for (int cell = 0; cell < from->mesh->n_cells; cell++) {
    double *local = cellwise + space_first_slot(from, cell);
    basis_add_tensor(space_cell_basis(from, cell), broken_cell(from, tensors, cell), local);
    space_fold(from, MODES_ALL, cell, local);
  }
}

void transfer_interpolate(const Transfer *self, Modes modes, const double *vector, double *result) {
  const Space *to = self->to;
  g_autofree double *broken = broken_new(to);
  transfer_project(self, modes, vector, broken);
  for (int cell = 0; cell < to->mesh->n_cells; cell++)
    space_store(to, cell, 0, space_cell_basis(to, cell)->n_modes[modes],
                broken_cell(to, broken, cell), result);
}
