#include "boundary.h"

// Of the two sides of a curve inside the domain, the coarser one has the unknowns.
static bool stands_for_edge(const Mesh *mesh, int patch, int side) {
  const PatchLink *link = &mesh->links[patch][side];
  return link->patches[0] < 0 || link->finer > 0 || (link->finer == 0 && link->patches[0] > patch);
}

static void collect_sides(Boundary *self, const Equation *equation) {
  const Mesh *mesh = self->space->mesh;
  for (int patch = 0; patch < mesh->n_patches; patch++) {
    for (int side = 0; side < 4; side++) {
      int edge = stands_for_edge(mesh, patch, side) ? mesh_coarse_edge(mesh, patch, side) : -1;
      int part = edge < 0 ? -1 : equation->edge_parts[edge];
      for (int half = 0; part >= 0 && half < 2; half++) {
        int key = 4 * mesh_side_cell(patch, side, half) + side;
        g_array_append_val(self->pieces[part].sides, key);
      }
    }
  }
}

static void fix_piece(Boundary *self, BoundaryPiece *piece) {
  const Space *space = self->space;
  size_t room = (size_t)MAX_LINE_MODES * piece->sides->len;
  piece->x = g_new(double, room);
  piece->y = g_new(double, room);
  piece->dofs = g_new(int, room);
  for (guint k = 0; k < piece->sides->len; k++) {
    int cell, side = boundary_side(piece->sides, k, &cell);
    const Basis *basis = space_cell_basis(space, cell);
    double line = side % 2;
    MapJet jets[MAX_LINE_MODES];
    if (side < 2)
      mesh_cell_map_grid(space->mesh, cell, 1, &line, basis->n_line, basis->nodes, jets);
    else
      mesh_cell_map_grid(space->mesh, cell, basis->n_line, basis->nodes, 1, &line, jets);
    for (int i = 0; i < basis->n_line; i++, piece->n_nodes++) {
      int dof = space_cell_dofs(space, cell)[basis->side_modes[side][i]];
      piece->x[piece->n_nodes] = jets[i].at.x;
      piece->y[piece->n_nodes] = jets[i].at.y;
      piece->dofs[piece->n_nodes] = dof;
      self->is_fixed[dof] = true;
    }
  }
}

static void list_fixed(Boundary *self) {
  const Space *space = self->space;
  GArray *fixed = g_array_new(false, false, sizeof(int));
  for (int dof = 0; dof < space->n_dofs[MODES_ALL]; dof++) {
    if (self->is_fixed[dof]) {
      g_array_append_val(fixed, dof);
      self->n_fixed[MODES_LOW] += dof < space->n_dofs[MODES_LOW];
    }
  }
  self->n_fixed[MODES_ALL] = (int)fixed->len;
  self->fixed = (int *)g_array_free(fixed, false);
}

Boundary *boundary_new(const Equation *equation, const Space *space) {
  Boundary *self = g_new0(Boundary, 1);
  self->space = space;
  self->n_pieces = equation->n_parts;
  self->is_fixed = g_new0(guint8, space->n_dofs[MODES_ALL]);
  self->pieces = g_new0(BoundaryPiece, equation->n_parts + 1);
  for (int part = 0; part < equation->n_parts; part++) {
    self->pieces[part].sides = g_array_new(false, false, sizeof(int));
    self->pieces[part].name = g_strconcat("boundary ", equation->parts[part].name, NULL);
  }
  collect_sides(self, equation);
  for (int part = 0; part < equation->n_parts; part++)
    if (equation->parts[part].kind == BOUNDARY_DIRICHLET)
      fix_piece(self, &self->pieces[part]);
  list_fixed(self);
  return self;
}

void boundary_free(Boundary *self) {
  if (!self)
    return;
  for (int part = 0; part < self->n_pieces; part++) {
    BoundaryPiece *piece = &self->pieces[part];
    g_array_unref(piece->sides);
    g_free(piece->name);
    g_free(piece->x);
    g_free(piece->y);
    g_free(piece->dofs);
  }
  g_free(self->pieces);
  g_free(self->is_fixed);
  g_free(self->fixed);
  g_free(self);
}

void boundary_make_coefficients(const Boundary *self, double *vector) {
  for (const BoundaryPiece *piece = self->pieces; piece < self->pieces + self->n_pieces; piece++) {
    const int *dofs = piece->dofs;
    for (guint k = 0; dofs && k < piece->sides->len; k++) {
      int cell;
      boundary_side(piece->sides, k, &cell);
      const Basis *basis = space_cell_basis(self->space, cell);
      double line[MAX_LINE_MODES];
      for (int i = 0; i < basis->n_line; i++)
        line[i] = vector[dofs[i]];
      basis_line_coefficients(basis, line, 1);
      for (int i = 1; i < basis->n_line; i += 2)
        vector[dofs[i]] = line[i];
      dofs += basis->n_line;
    }
  }
}
