// For a pair of overlapping cells the projection is the Kronecker product of a matrix per
// direction.
#include "transfer.h"

#include "dense.h"
#include "overlap.h"
#include "polynomials.h"

#include <math.h>

typedef struct {
  double at[MAX_LINE_MODES][MAX_LINE_MODES]; // [line mode of the target][of the source]
} LineMatrix;

typedef struct {
  int from, to;
  const LineMatrix *lines[2];
} CellPair;

struct Transfer {
  const Space *from, *to;
  GArray *pairs;
  GHashTable *matrices; // by how the two intervals lie to each other
};

// The source's modes on its part [start, start + size], at the nodes of that part.
static void restrict_to_part(const Basis *basis, double start, double size, LineMatrix *values) {
  for (int node = 0; node < basis->n_line; node++)
    basis_values(basis, start + size * basis->nodes[node], values->at[node]);
}

// The Legendre series of the source's modes, which live on the target's part [start, start + size],
// at the target's nodes.
static void project_from_part(const Basis *basis, double start, double size, LineMatrix *values) {
  for (int m = 0; m < basis->n_line; m++) {
    double moments[MAX_LINE_MODES] = {0};
    for (int q = 0; q < basis->n_points; q++)
      row_add(basis->n_line,
              size * basis->weights[q] * legendre_value(m, start + size * basis->points[q]),
              basis->at_points[0][q], moments);
    for (int node = 0; node < basis->n_line; node++)
      row_add(basis->n_line, (2 * m + 1) * legendre_value(m, basis->nodes[node]), moments,
              values->at[node]);
  }
}

static const LineMatrix *find_matrix(Transfer *self, DyadicInterval from, DyadicInterval to) {
  bool finer = to.level >= from.level;
  int depth = ABS(to.level - from.level);
  guint32 offset = (finer ? to : from).index & ((1u << depth) - 1);
  void *key = GUINT_TO_POINTER(2 * ((1u << depth) + offset) + finer);
  LineMatrix *matrix = g_hash_table_lookup(self->matrices, key);
  if (matrix)
    return matrix;
  const Basis *basis = &self->to->basis;
  matrix = g_new0(LineMatrix, 1);
  (finer ? restrict_to_part : project_from_part)(basis, ldexp(offset, -depth), ldexp(1, -depth),
                                                 matrix);
  for (int mode = 0; mode < basis->n_line; mode++)
    basis_line_coefficients(basis, &matrix->at[0][mode], MAX_LINE_MODES);
  g_hash_table_insert(self->matrices, key, matrix);
  return matrix;
}

static void add_pair(Transfer *self, int from, int to) {
  DyadicInterval sources[2], targets[2];
  for (int d = 0; d < 2; d++) {
    sources[d] = mesh_cell_interval(self->from->mesh, from, d);
    targets[d] = mesh_cell_interval(self->to->mesh, to, d);
    if (!dyadic_intervals_overlap(sources[d], targets[d]))
      return;
  }
  CellPair pair = {
      from,
      to,
      {find_matrix(self, sources[0], targets[0]), find_matrix(self, sources[1], targets[1])}};
  g_array_append_val(self->pairs, pair);
}

Transfer *transfer_new(const Space *from, const Space *to) {
  Transfer *self = g_new(Transfer, 1);
  *self = (Transfer){.from = from,
                     .to = to,
                     .pairs = g_array_sized_new(false, false, sizeof(CellPair), to->mesh->n_cells),
                     .matrices = g_hash_table_new_full(NULL, NULL, NULL, g_free)};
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
  g_hash_table_unref(self->matrices);
  g_free(self);
}

// Adds the pair's matrix, or its transpose, times a cell's own modes to those of the other.
static void add_product(const Basis *basis, const CellPair *pair, bool transposed,
                        const double *local, double *result) {
  int n = basis->n_line, row = transposed ? 1 : MAX_LINE_MODES;
  int column = transposed ? MAX_LINE_MODES : 1;
  double tensor[MAX_MODES], product[MAX_MODES];
  basis_to_tensor(basis, local, tensor);
  dense_kronecker(n, n, (Strided){pair->lines[0]->at[0], row, column},
                  (Strided){pair->lines[1]->at[0], row, column}, tensor, n, product);
  basis_add_tensor(basis, product, result);
}

void transfer_project(const Transfer *self, Modes modes, const double *vector, double *broken) {
  memset(broken, 0, self->to->n_slots * sizeof *broken);
  double local[MAX_MODES] = {0};
  for (guint k = 0; k < self->pairs->len; k++) {
    const CellPair *pair = &g_array_index(self->pairs, CellPair, k);
    space_gather(self->from, modes, vector, pair->from, local);
    add_product(space_cell_basis(self->to, pair->to), pair, false, local,
                broken + space_first_slot(self->to, pair->to));
  }
}

void transfer_transpose(const Transfer *self, const double *broken, double *cellwise) {
  memset(cellwise, 0, self->from->n_slots * sizeof *cellwise);
  for (guint k = 0; k < self->pairs->len; k++) {
    const CellPair *pair = &g_array_index(self->pairs, CellPair, k);
    add_product(space_cell_basis(self->to, pair->to), pair, true,
                broken + space_first_slot(self->to, pair->to),
                cellwise + space_first_slot(self->from, pair->from));
  }
  for (int cell = 0; cell < self->from->mesh->n_cells; cell++)
    space_fold(self->from, MODES_ALL, cell, cellwise + space_first_slot(self->from, cell));
}

void transfer_interpolate(const Transfer *self, Modes modes, const double *vector, double *result) {
  const Space *to = self->to;
  g_autofree double *broken = g_new(double, to->n_slots);
  transfer_project(self, modes, vector, broken);
  for (int dof = 0; dof < to->n_dofs[modes]; dof++)
    result[dof] = broken[to->uses[to->first_use[dof]]];
}
