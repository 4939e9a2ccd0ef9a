#include "space.h"

#include "dense.h"

enum {
  UNNUMBERED = -1,
  SLOTS_PER_TASK = 2048,
};

// The first low and high unknown of an edge or an interior.
typedef struct {
  int first[2];
} DofRange;

// High unknowns are written as ~number until the count of low ones is known.
typedef struct {
  Space *space;
  int *vertices, *vertex_dofs;
  DofRange *edge_ranges; // at 4·cell + side
  int counts[2];
} Numbering;

// The cell's side that stands for an edge, and whether it runs against the one asked for.
typedef struct {
  int key;
  bool reversed, hanging;
} EdgeUse;

// The cells of a patch are numbered like the corners of a cell (mesh.h).
static const int CELL_PLACE[4][2] = {{0, 0}, {1, 0}, {0, 1}, {1, 1}};
static const int OPPOSITE_SIDE[4] = {1, 0, 3, 2};
// [cell][side]: the cell of the same patch across that side, or −1.
static const int SIBLING_ACROSS[4][4] = {
    {-1, 1, -1, 2}, {0, -1, -1, 3}, {-1, 3, 0, -1}, {2, -1, 1, -1}};

// Which half of its patch a cell is, along a side.
static int half_along(int cell, int side) {
  return CELL_PLACE[cell % 4][side_direction(side)];
}

static EdgeUse find_edge(const Mesh *mesh, int cell, int side) {
  int patch = cell / 4, own = 4 * cell + side, sibling = SIBLING_ACROSS[cell % 4][side];
  if (sibling >= 0)
    return (EdgeUse){.key = MIN(own, 4 * (4 * patch + sibling) + OPPOSITE_SIDE[side])};
  const PatchLink *link = &mesh->links[patch][side];
  if (link->patches[0] < 0 || link->finer > 0)
    return (EdgeUse){.key = own};
  int half = link->finer < 0 ? link->half : half_along(cell, side) != link->reversed;
  int theirs = 4 * mesh_side_cell(link->patches[0], link->side, half) + link->side;
  if (link->finer == 0 && own < theirs)
    return (EdgeUse){.key = own};
  return (EdgeUse){.key = theirs, .reversed = link->reversed, .hanging = link->finer < 0};
}

static DofRange take_range(Numbering *numbering, int n_low, int n_high) {
  DofRange range = {{numbering->counts[0], numbering->counts[1]}};
  numbering->counts[0] += n_low;
  numbering->counts[1] += n_high;
  return range;
}

static int vertex_dof(Numbering *numbering, int cell, int corner) {
  int place[2] = {CELL_PLACE[cell % 4][0] + CELL_PLACE[corner][0],
                  CELL_PLACE[cell % 4][1] + CELL_PLACE[corner][1]};
  const int *vertices = numbering->vertices + 9 * (cell / 4);
  if (vertices[3 * place[1] + place[0]] < 0) {
    // The middle of a hanging side stands for the master edge's far end.
    int along = place[1] == 1;
    place[along] = 2 * CELL_PLACE[corner][along];
  }
  int *dof = &numbering->vertex_dofs[vertices[3 * place[1] + place[0]]];
  if (*dof == UNNUMBERED)
    *dof = numbering->counts[0]++;
  return *dof;
}

static void number_side(Numbering *numbering, int cell, int side, int *dofs) {
  Space *space = numbering->space;
  int p = space->basis.degree;
  EdgeUse use = find_edge(space->mesh, cell, side);
  space->hanging[cell] |= use.hanging << side;
  DofRange *range = &numbering->edge_ranges[use.key];
  if (range->first[0] == UNNUMBERED)
    *range = take_range(numbering, p - 1, p);
  const int *modes = space->basis.side_modes[side];
  for (int k = 1; k < 2 * p; k++)
    dofs[modes[use.reversed ? 2 * p - k : k]] =
        k % 2 ? ~(range->first[1] + k / 2) : range->first[0] + k / 2 - 1;
  for (int end = 0; end < 2; end++)
    dofs[modes[2 * p * end]] = vertex_dof(numbering, cell, side_corner(side, end));
}

static void number_cell(Numbering *numbering, int cell) {
  const Basis *basis = &numbering->space->basis;
  int *dofs = numbering->space->dofs + space_first_slot(numbering->space, cell);
  for (int side = 0; side < 4; side++)
    number_side(numbering, cell, side, dofs);
  for (int j = 1; j < basis->n_line - 1; j++)
    for (int i = 1; i < basis->n_line - 1; i++)
      dofs[basis->mode_of[j][i]] =
          i % 2 || j % 2 ? ~numbering->counts[1]++ : numbering->counts[0]++;
}

static void number_dofs(Space *space) {
  const Mesh *mesh = space->mesh;
  g_autofree int *vertices = g_new(int, 9 * (gsize)mesh->n_patches);
  int n_vertices = mesh_number_vertices(mesh, vertices);
  g_autofree int *vertex_dofs = g_new(int, n_vertices);
  g_autofree DofRange *edge_ranges = g_new(DofRange, 4 * (gsize)mesh->n_cells);
  memset(vertex_dofs, UNNUMBERED, n_vertices * sizeof(int));
  memset(edge_ranges, UNNUMBERED, 4 * sizeof(DofRange) * mesh->n_cells);
  Numbering numbering = {space, vertices, vertex_dofs, edge_ranges, {0, 0}};
  for (int cell = 0; cell < mesh->n_cells; cell++)
    number_cell(&numbering, cell);
  space->n_dofs[MODES_LOW] = numbering.counts[0];
  space->n_dofs[MODES_ALL] = numbering.counts[0] + numbering.counts[1];
  for (size_t slot = 0; slot < space->n_slots; slot++)
    if (space->dofs[slot] < 0)
      space->dofs[slot] = numbering.counts[0] + ~space->dofs[slot];
}

static bool side_hangs(const Space *space, int cell, int side) {
  return space->hanging[cell] & 1 << side;
}

// Whether the unknown in a slot is the cell's own mode, and not a master's. Of a hanging side only
// the end at the patch's corner is.
static bool slot_is_own(const Space *space, int slot) {
  int mode, cell = space_slot_cell(space, slot, &mode);
  const Basis *basis = space_cell_basis(space, cell);
  const int *line_modes = basis->line_modes[mode], last = basis->n_line - 1;
  for (int side = 0; side < 4; side++)
    if (side_hangs(space, cell, side) && line_modes[side / 2] == side % 2 * last &&
        line_modes[side_direction(side)] != half_along(cell, side) * last)
      return false;
  return true;
}

static void list_uses(Space *space) {
  int n_dofs = space->n_dofs[MODES_ALL];
  int *starts = space->first_use = g_new0(int, n_dofs + 2);
  space->uses = g_new0(int, space->n_slots);
  for (size_t slot = 0; slot < space->n_slots; slot++)
    starts[space->dofs[slot] + 2]++;
  for (int dof = 0; dof < n_dofs; dof++)
    starts[dof + 2] += starts[dof + 1];
  for (size_t slot = 0; slot < space->n_slots; slot++)
    space->uses[starts[space->dofs[slot] + 1]++] = (int)slot;
  for (int dof = 0; dof < n_dofs; dof++) {
    int *first = space->uses + starts[dof], *own = first;
    while (starts[dof + 1] - starts[dof] > 1 && !slot_is_own(space, *own))
      own++;
    int kept = *first;
    *first = *own;
    *own = kept;
  }
}

Space *space_new(const Mesh *mesh, int degree) {
  Space *space = g_atomic_rc_box_new0(Space);
  space->mesh = mesh_ref(mesh);
  basis_init(&space->basis, degree);
  space->n_slots = (size_t)mesh->n_cells * space->basis.n_modes[MODES_ALL];
  space->dofs = g_new0(int, space->n_slots);
  space->hanging = g_new0(guint8, mesh->n_cells);
  number_dofs(space);
  list_uses(space);
  return space;
}

static void space_clear(void *data) {
  Space *space = data;
  mesh_unref(space->mesh);
  g_free(space->dofs);
  g_free(space->hanging);
  g_free(space->first_use);
  g_free(space->uses);
}

Space *space_ref(const Space *space) {
  return g_atomic_rc_box_acquire((Space *)space);
}

void space_unref(Space *space) {
  if (space)
    g_atomic_rc_box_release_full(space, space_clear);
}

int space_grain(const Space *space) {
  return SLOTS_PER_TASK / space->basis.n_modes[MODES_ALL];
}

// Applies the restriction from master edge to hanging side, or its transpose, in place. Each mode
// has `width` numbers in a row, and there are `n_vectors` such vectors, `vector_stride` apart.
INLINE void restrict_modes(const Basis *basis, int n, int step, int half, int side, bool transposed,
                           int width, int n_vectors, int vector_stride, double *local) {
  const double(*matrix)[MAX_LINE_MODES] = basis->restriction[half];
  const int *modes = basis->side_modes[side];
  for (int vector = 0; vector < n_vectors; vector++, local += vector_stride) {
    for (int entry = 0; entry < width; entry++) {
      double before[MAX_LINE_MODES];
#pragma GCC unroll 5
      for (int k = 0; k < n; k += step)
        before[k] = local[modes[k] * width + entry];
#pragma GCC unroll 5
      for (int i = 0; i < n; i += step) {
        double sum = 0;
#pragma GCC unroll 5
        for (int k = 0; k < n; k += step)
          sum += (transposed ? matrix[k][i] : matrix[i][k]) * before[k];
        local[modes[i] * width + entry] = sum;
      }
    }
  }
}

INLINE void restrict_sides(const Space *space, Modes modes, int cell, bool transposed, int width,
                           int n_vectors, int vector_stride, double *local) {
  const Basis *basis = space_cell_basis(space, cell);
  for (int side = 0; space->hanging[cell] && side < 4; side++) {
    int half = half_along(cell, side);
    if (!side_hangs(space, cell, side))
      continue;
    // The default degree is worth loops of its own length.
    if (basis->degree == 2 && modes == MODES_ALL)
      restrict_modes(basis, 5, 1, half, side, transposed, width, n_vectors, vector_stride, local);
    else if (basis->degree == 2)
      restrict_modes(basis, 5, 2, half, side, transposed, width, n_vectors, vector_stride, local);
    else
      restrict_modes(basis, basis->n_line, modes_step(modes), half, side, transposed, width,
                     n_vectors, vector_stride, local);
  }
}

void space_gather(const Space *space, Modes modes, const double *vector, int cell, double *local) {
  const int *dofs = space_cell_dofs(space, cell);
  for (int mode = 0; mode < space_cell_basis(space, cell)->n_modes[modes]; mode++)
    local[mode] = vector[dofs[mode]];
  restrict_sides(space, modes, cell, false, 1, 1, 0, local);
}

void space_fold(const Space *space, Modes modes, int cell, double *local) {
  restrict_sides(space, modes, cell, true, 1, 1, 0, local);
}

VECTORIZED void space_fold_matrix(const Space *space, Modes trial, Modes test, int cell,
                                  double *matrix) {
  const int *n_modes = space_cell_basis(space, cell)->n_modes;
  restrict_sides(space, test, cell, true, 1, n_modes[trial], n_modes[test], matrix);
  restrict_sides(space, trial, cell, true, n_modes[test], 1, 0, matrix);
}

typedef struct {
  const Space *space;
  const double *cellwise;
  double *vector;
} Summation;

static void sum_uses(int begin, int end, void *data) {
  const Summation *job = data;
  const int *first_use = job->space->first_use, *uses = job->space->uses;
  for (int dof = begin; dof < end; dof++) {
    double sum = 0;
    for (int use = first_use[dof]; use < first_use[dof + 1]; use++)
      sum += job->cellwise[uses[use]];
    job->vector[dof] = sum;
  }
}

void space_assemble(const Space *space, Team *team, Modes modes, const double *cellwise,
                    double *vector) {
  Summation job = {space, cellwise, vector};
  team_run_ranges(team, space->n_dofs[modes], SLOTS_PER_TASK, sum_uses, &job);
}
