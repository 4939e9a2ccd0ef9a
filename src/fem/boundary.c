#include "boundary.h"

// Of the two sides of a curve inside the domain, the owner has the unknowns.
static void collect_sides(Boundary *self, const Equation *equation) {
  const Mesh *mesh = self->space->mesh;
  for (int patch = 0; patch < mesh->n_patches; patch++) {
    for (int side = 0; side < 4; side++) {
      int edge = mesh_coarse_edge(mesh, patch, side);
      int part = edge < 0 ? -1 : equation->edge_parts[edge];
      for (int half = 0; part >= 0 && half < 2; half++) {
        int cell = mesh_side_cell(patch, side, half), key = 4 * cell + side;
        if (self->space->cells[cell].owned & 1 << side)
          g_array_append_val(self->pieces[part].sides, key);
      }
    }
  }
}

static void fix_piece(Boundary *self, Modes modes, BoundaryPiece *piece) {
  const Space *space = self->space;
  size_t room = (size_t)MAX_LINE_MODES * piece->sides->len;
  BoundaryNodes *nodes = &piece->nodes[modes];
  *nodes =
      (BoundaryNodes){.x = g_new(double, room), .y = g_new(double, room), .dofs = g_new(int, room)};
  for (guint k = 0; k < piece->sides->len; k++) {
    int cell, side = boundary_side(piece->sides, k, &cell);
    const Basis *basis = space_cell_basis(space, cell);
    const LineBasis *line = basis->side_lines[side];
    double across = side % 2;
    MapJet jets[MAX_LINE_MODES];
    if (side < 2)
      mesh_cell_map_grid(space->mesh, cell, 1, &across, line->n_modes[modes], line->nodes[modes],
                         jets);
    else
      mesh_cell_map_grid(space->mesh, cell, line->n_modes[modes], line->nodes[modes], 1, &across,
                         jets);
    for (int i = 0; i < line->n_modes[modes]; i++, nodes->n++) {
      int dof = space_cell_dofs(space, cell)[basis->side_modes[side][i]];
      nodes->x[nodes->n] = jets[i].at.x;
      nodes->y[nodes->n] = jets[i].at.y;
      nodes->dofs[nodes->n] = dof;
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
    for (Modes modes = MODES_LOW; modes <= MODES_ALL; modes++)
      if (equation->parts[part].kind == BOUNDARY_DIRICHLET)
        fix_piece(self, modes, &self->pieces[part]);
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
    for (Modes modes = MODES_LOW; modes <= MODES_ALL; modes++) {
      g_free(piece->nodes[modes].x);
      g_free(piece->nodes[modes].y);
      g_free(piece->nodes[modes].dofs);
    }
  }
  g_free(self->pieces);
  g_free(self->is_fixed);
  g_free(self->fixed);
  g_free(self);
}

void boundary_interpolate(const Boundary *self, Modes modes, double *vector) {
  if (self->space->n_unity == self->space->n_dofs[modes])
    return;
  for (const BoundaryPiece *piece = self->pieces; piece < self->pieces + self->n_pieces; piece++) {
    const int *dofs = piece->nodes[modes].dofs;
    for (guint k = 0; dofs && k < piece->sides->len; k++) {
      int cell, side = boundary_side(piece->sides, k, &cell);
      const LineBasis *line = space_cell_basis(self->space, cell)->side_lines[side];
      double values[MAX_LINE_MODES];
      for (int i = 0; i < line->n_modes[modes]; i++)
        values[i] = vector[dofs[i]];
      line_interpolate(line, modes, values, 1);
      for (int i = line->n_unity; i < line->n_modes[modes]; i++)
        vector[dofs[i]] = values[i];
      dofs += line->n_modes[modes];
    }
  }
}
