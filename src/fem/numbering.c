#include "numbering.h"

enum {
  UNNUMBERED = -1,
};

// Until the groups' sizes are known, an unknown is N_GROUPS·(its number in its group) + the group.
typedef struct {
  Space *space;
  int *vertices, *vertex_dofs;
  int (*edge_starts)[N_GROUPS]; // at 4·cell + side of the owner
  int counts[N_GROUPS];
} Numbering;

// The cells of a patch are numbered like the corners of a cell (mesh.h).
static const int CELL_PLACE[4][2] = {{0, 0}, {1, 0}, {0, 1}, {1, 1}};
static const int OPPOSITE_SIDE[4] = {1, 0, 3, 2};
// [cell][side]: the cell of the same patch across that side, or −1.
static const int SIBLING_ACROSS[4][4] = {
    {-1, 1, -1, 2}, {0, -1, -1, 3}, {-1, 3, 0, -1}, {2, -1, 1, -1}};

static const Basis *find_basis(Space *space, int cell) {
  const guint8 *degrees = space->mesh->patches[cell / 4].degree;
  guint8 side_degrees[4];
  guint key = degrees[0] << 4 | degrees[1];
  for (int side = 0; side < 4; side++) {
    side_degrees[side] =
        SIBLING_ACROSS[cell % 4][side] >= 0
            ? degrees[side_direction(side)]
            : mesh_side_degree(space->mesh, cell / 4, side, half_along(cell, side));
    key = key << 4 | side_degrees[side];
  }
  Basis *basis = g_hash_table_lookup(space->bases, GUINT_TO_POINTER(key));
  if (!basis) {
    basis = g_new(Basis, 1);
    basis_init(basis, space->family, degrees, side_degrees);
    g_hash_table_insert(space->bases, GUINT_TO_POINTER(key), basis);
  }
  return basis;
}

static void lay_out_slots(Space *space) {
  int n_cells = space->mesh->n_cells;
  space->bases = g_hash_table_new_full(NULL, NULL, NULL, g_free);
  space->cells = g_new0(SpaceCell, n_cells + 1);
  for (int cell = 0; cell < n_cells; cell++) {
    const Basis *basis = space->cells[cell].basis = find_basis(space, cell);
    space->cells[cell + 1].first_slot = space->cells[cell].first_slot + basis->n_modes[MODES_ALL];
    space->tensor_size = MAX(space->tensor_size, basis->tensor_size);
  }
  space->n_slots = space_first_slot(space, n_cells);
  space->dofs = g_new0(int, space->n_slots);
  space->slot_cells = g_new0(int, space->n_slots);
  for (int cell = 0, slot = 0; cell < n_cells; cell++)
    while (slot < space->cells[cell + 1].first_slot)
      space->slot_cells[slot++] = cell;
}

// Settles how a cell's side lies to its edge, and returns 4·cell + side of the edge's owner: the
// coarser of the two, or else the one of lower degree, or else the first.
static int relate_side(Space *space, int cell, int side) {
  const Mesh *mesh = space->mesh;
  SpaceCell *own = &space->cells[cell];
  int patch = cell / 4, key = 4 * cell + side, sibling = SIBLING_ACROSS[cell % 4][side];
  const PatchLink *link = &mesh->links[patch][side];
  int owner = key;
  own->halves[side] = 2;
  if (sibling >= 0) {
    owner = MIN(key, 4 * (4 * patch + sibling) + OPPOSITE_SIDE[side]);
    own->halves[side] = 1;
  } else if (link->patches[0] >= 0) {
    int other = link->patches[half_along(cell, side)];
    int half = link->finer < 0 ? link->half : half_along(cell, side) != link->reversed;
    int theirs = 4 * mesh_side_cell(other, link->side, half) + link->side;
    int excess = mesh->patches[patch].degree[side_direction(side)] -
                 mesh->patches[other].degree[side_direction(link->side)];
    if (link->finer < 0 || (link->finer == 0 && (excess ? excess > 0 : theirs < key))) {
      owner = theirs;
      own->hanging |= (link->finer < 0) << side;
      own->reversed |= link->reversed << side;
    }
    if (link->finer < 0)
      own->halves[side] = excess < 0;
    else
      own->halves[side] = excess > 0 ? 0 : excess == 0 && link->finer == 0 ? 1 : 2;
  }
  own->owned |= (owner == key) << side;
  return owner;
}

static int take_unknown(int counts[N_GROUPS], int n_unity, int n_low, int mode) {
  int group = mode < n_unity ? GROUP_UNITY : mode < n_low ? GROUP_LOW : GROUP_HIGH;
  return N_GROUPS * counts[group]++ + group;
}

static int vertex_dof(Numbering *numbering, int cell, int corner) {
  int place[2] = {CELL_PLACE[cell % 4][0] + CELL_PLACE[corner][0],
                  CELL_PLACE[cell % 4][1] + CELL_PLACE[corner][1]};
  const int *vertices = numbering->vertices + 9 * (cell / 4);
  if (vertices[3 * place[1] + place[0]] < 0) {
    // The middle of a hanging side stands for the edge's far end.
    int along = place[1] == 1;
    place[along] = 2 * CELL_PLACE[corner][along];
  }
  int *dof = &numbering->vertex_dofs[vertices[3 * place[1] + place[0]]];
  if (*dof == UNNUMBERED)
    *dof = N_GROUPS * numbering->counts[GROUP_UNITY]++;
  return *dof;
}

static void number_side(Numbering *numbering, int cell, int side, int *dofs) {
  const Basis *basis = space_cell_basis(numbering->space, cell);
  const LineBasis *line = basis->side_lines[side];
  int *starts = numbering->edge_starts[relate_side(numbering->space, cell, side)];
  bool is_new = starts[0] == UNNUMBERED;
  if (is_new)
    memcpy(starts, numbering->counts, sizeof numbering->counts);
  int again[N_GROUPS] = {starts[0], starts[1], starts[2]};
  for (int k = 2; k < line->n_modes[MODES_ALL]; k++)
    dofs[basis->side_modes[side][k]] = take_unknown(is_new ? numbering->counts : again,
                                                    line->n_unity, line->n_modes[MODES_LOW], k);
  for (int end = 0; end < 2; end++)
    dofs[basis->side_modes[side][end]] = vertex_dof(numbering, cell, side_corner(side, end));
}

static void number_cell(Numbering *numbering, int cell) {
  Space *space = numbering->space;
  const Basis *basis = space_cell_basis(space, cell);
  int *dofs = space->dofs + space_first_slot(space, cell);
  for (int side = 0; side < 4; side++)
    number_side(numbering, cell, side, dofs);
  space->cells[cell].halves[NO_SIDE] = 2;
  for (int mode = 0; mode < basis->n_modes[MODES_ALL]; mode++)
    if (basis->line_modes[mode][0] >= 2 && basis->line_modes[mode][1] >= 2)
      dofs[mode] = take_unknown(numbering->counts, basis->n_unity, basis->n_modes[MODES_LOW], mode);
}

static void number_dofs(Space *space) {
  const Mesh *mesh = space->mesh;
  g_autofree int *vertices = g_new(int, 9 * (gsize)mesh->n_patches);
  int n_vertices = mesh_number_vertices(mesh, vertices);
  g_autofree int *vertex_dofs = g_new(int, n_vertices);
  g_autofree int(*edge_starts)[N_GROUPS] = g_malloc_n(mesh->n_cells, 4 * sizeof *edge_starts);
  memset(vertex_dofs, UNNUMBERED, n_vertices * sizeof(int));
  memset(edge_starts, UNNUMBERED, 4 * sizeof *edge_starts * mesh->n_cells);
  Numbering numbering = {space, vertices, vertex_dofs, edge_starts, {0}};
  for (int cell = 0; cell < mesh->n_cells; cell++)
    number_cell(&numbering, cell);
  space->n_unity = numbering.counts[GROUP_UNITY];
  space->n_dofs[MODES_LOW] = space->n_unity + numbering.counts[GROUP_LOW];
  space->n_dofs[MODES_ALL] = space->n_dofs[MODES_LOW] + numbering.counts[GROUP_HIGH];
  const int group_starts[N_GROUPS] = {0, space->n_unity, space->n_dofs[MODES_LOW]};
  for (int *dof = space->dofs; dof < space->dofs + space->n_slots; dof++)
    *dof = group_starts[*dof % N_GROUPS] + *dof / N_GROUPS;
}

// Whether the unknown in a slot is the coefficient of the cell's own mode. Of a hanging side only
// that of the end at the patch's corner is.
static bool slot_is_own(const Space *space, int slot) {
  int mode, cell = space_slot_cell(space, slot, &mode);
  const SpaceCell *own = &space->cells[cell];
  if (own->basis->sides[mode] != NO_SIDE)
    return own->owned & 1 << own->basis->sides[mode];
  for (int side = 0; side < 4; side++)
    if (own->hanging & 1 << side && own->basis->side_modes[side][!half_along(cell, side)] == mode)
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

void number_space(Space *space) {
  lay_out_slots(space);
  number_dofs(space);
  list_uses(space);
}
