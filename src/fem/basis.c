#include "basis.h"

#include "dense.h"
#include "map-samples.h"

G_STATIC_ASSERT(MAX_LINE_MODES <= DENSE_MAX_KRONECKER);

static ModeGroup line_group(const LineBasis *line, int mode) {
  return mode < line->n_unity              ? GROUP_UNITY
         : mode < line->n_modes[MODES_LOW] ? GROUP_LOW
         : mode < line->n_modes[MODES_ALL] ? GROUP_HIGH
                                           : NO_GROUP;
}

static int find_side(int i, int j) {
  return (i < 2) == (j < 2) ? NO_SIDE : i < 2 ? i : 2 + j;
}

static ModeGroup find_group(const Basis *basis, int i, int j) {
  int side = find_side(i, j);
  if (side != NO_SIDE)
    return line_group(basis->side_lines[side], MAX(i, j));
  ModeGroup in_xi = line_group(basis->lines[0], i), in_eta = line_group(basis->lines[1], j);
  return MAX(in_xi, in_eta);
}

static HighKind find_kind(const Basis *basis, int i, int j) {
  int side = find_side(i, j);
  if (side != NO_SIDE)
    return (HighKind)side_direction(side);
  int in_xi = MIN(i - basis->lines[0]->degree, 1), in_eta = MIN(j - basis->lines[1]->degree, 1);
  return in_xi > in_eta ? HIGH_IN_X : in_eta > in_xi ? HIGH_IN_Y : HIGH_IN_BOTH;
}

// Appends the modes of a group to the first n, and returns how many there are then.
static int append_group(Basis *basis, ModeGroup group, int n) {
  for (int place = 0; place < basis->tensor_size; place++) {
    int i = place % basis->tensor_row, j = place / basis->tensor_row;
    if (find_group(basis, i, j) != group)
      continue;
    basis->line_modes[n][0] = i;
    basis->line_modes[n][1] = j;
    basis->places[n] = place;
    basis->kinds[n] = find_kind(basis, i, j);
    basis->sides[n] = find_side(i, j);
    if (i < 2)
      basis->side_modes[i][j] = n;
    if (j < 2)
      basis->side_modes[2 + j][i] = n;
    n++;
  }
  return n;
}

void basis_init(Basis *basis, Family family, const guint8 degrees[2],
                const guint8 side_degrees[4]) {
  *basis = (Basis){.lines = {line_basis(family, degrees[0]), line_basis(family, degrees[1])}};
  for (int side = 0; side < 4; side++)
    basis->side_lines[side] = line_basis(family, side_degrees[side]);
  basis->tensor_row = basis->lines[0]->n_modes[MODES_ALL];
  basis->tensor_size = basis->tensor_row * basis->lines[1]->n_modes[MODES_ALL];
  basis->n_unity = append_group(basis, GROUP_UNITY, 0);
  basis->n_modes[MODES_LOW] = append_group(basis, GROUP_LOW, basis->n_unity);
  basis->n_modes[MODES_ALL] = append_group(basis, GROUP_HIGH, basis->n_modes[MODES_LOW]);
}

void basis_to_tensor(const Basis *basis, Modes modes, const double *local, double *tensor) {
  if (basis->n_modes[modes] < basis->tensor_size)
    memset(tensor, 0, basis->tensor_size * sizeof *tensor);
  for (int mode = 0; mode < basis->n_modes[modes]; mode++)
    tensor[basis->places[mode]] = local[mode];
}

void basis_add_tensor(const Basis *basis, const double *tensor, double *local) {
  for (int mode = 0; mode < basis->n_modes[MODES_ALL]; mode++)
    local[mode] += tensor[basis->places[mode]];
}

static KroneckerFactor at_points(const Basis *basis, int d, Derivative derivative,
                                 bool transposed) {
  const LineBasis *line = basis->lines[d];
  const double *table = line->at_points[(int)derivative == DERIVATIVE_XI + d][0];
  int n_modes = line->n_modes[MODES_ALL];
  return transposed ? (KroneckerFactor){n_modes, line->n_points, {table, 1, MAX_LINE_MODES}}
                    : (KroneckerFactor){line->n_points, n_modes, {table, MAX_LINE_MODES, 1}};
}

void basis_sample(const Basis *basis, Derivative derivative, const double *tensor, double *values) {
  dense_add_kronecker(at_points(basis, 0, derivative, false),
                      at_points(basis, 1, derivative, false), tensor, basis->tensor_row, values,
                      padded_row_length(basis->lines[0]->n_points));
}

void basis_test(const Basis *basis, Derivative derivative, const double *values, double *tensor) {
  dense_add_kronecker(at_points(basis, 0, derivative, true), at_points(basis, 1, derivative, true),
                      values, padded_row_length(basis->lines[0]->n_points), tensor,
                      basis->tensor_row);
}

void basis_interpolate(const Basis *basis, Modes modes, double *tensor) {
  if (basis->n_unity == basis->n_modes[modes])
    return;
  for (int j = 0; j < basis->lines[1]->n_modes[modes]; j++)
    line_interpolate(basis->lines[0], modes, tensor + j * basis->tensor_row, 1);
  for (int i = 0; i < basis->lines[0]->n_modes[modes]; i++)
    line_interpolate(basis->lines[1], modes, tensor + i, basis->tensor_row);
}

void basis_values_at_nodes(const Basis *basis, const double *local, double *values) {
  KroneckerFactor factors[2];
  for (int d = 0; d < 2; d++) {
    int n = basis->lines[d]->n_modes[MODES_LOW];
    factors[d] = (KroneckerFactor){n, n, {basis->lines[d]->low_at_nodes[0], MAX_LINE_MODES, 1}};
  }
  double tensor[MAX_MODES];
  basis_to_tensor(basis, MODES_LOW, local, tensor);
  memset(values, 0, basis->tensor_size * sizeof *values);
  dense_add_kronecker(factors[0], factors[1], tensor, basis->tensor_row, values, basis->tensor_row);
}

double basis_value_at(const Basis *basis, const double *local, const double xi[2]) {
  double values[2][MAX_LINE_MODES], sum = 0;
  for (int d = 0; d < 2; d++)
    line_values(basis->lines[d], xi[d], values[d]);
  for (int mode = 0; mode < basis->n_modes[MODES_LOW]; mode++)
    sum +=
        local[mode] * values[0][basis->line_modes[mode][0]] * values[1][basis->line_modes[mode][1]];
  return sum;
}
