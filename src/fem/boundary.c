#include "boundary.h"

static void collect_sides(Boundary *self) {
  const Mesh *mesh = self->discretization->space->mesh;
  for (int patch = 0; patch < mesh->n_patches; patch++) {
    for (int side = 0; side < 4; side++) {
      int edge = mesh_boundary_edge(mesh, patch, side);
      int part = edge < 0 ? -1 : self->discretization->equation->edge_parts[edge];
      for (int half = 0; part >= 0 && half < 2; half++) {
        int key = 4 * mesh_side_cell(patch, side, half) + side;
        g_array_append_val(self->pieces[part].sides, key);
      }
    }
  }
}

static void place_nodes(BoundaryPiece *piece, const Mesh *mesh, int n, const double *points) {
  piece->x = g_new(double, (size_t)n * piece->sides->len);
  piece->y = g_new(double, (size_t)n * piece->sides->len);
  for (guint k = 0; k < piece->sides->len; k++) {
    int cell, side = boundary_side(piece->sides, k, &cell);
    double line = side % 2;
    MapJet jets[MAX_LINE_POINTS];
    if (side < 2)
      mesh_cell_map_grid(mesh, cell, 1, &line, n, points, jets);
    else
      mesh_cell_map_grid(mesh, cell, n, points, 1, &line, jets);
    for (int q = 0; q < n; q++) {
      piece->x[k * n + q] = jets[q].at.x;
      piece->y[k * n + q] = jets[q].at.y;
    }
  }
}

static void fix_piece(Boundary *self, const BoundaryPiece *piece) {
  const Space *space = self->discretization->space;
  for (guint k = 0; k < piece->sides->len; k++) {
    int cell, side = boundary_side(piece->sides, k, &cell);
    for (int i = 0; i < space->basis.n_line; i++)
      self->is_fixed[space_cell_dofs(space, cell)[space->basis.side_modes[side][i]]] = true;
  }
}

static void list_fixed(Boundary *self) {
  const Space *space = self->discretization->space;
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

Boundary *boundary_new(Discretization *discretization) {
  const Equation *equation = discretization->equation;
  const Space *space = discretization->space;
  const Basis *basis = &space->basis;
  Boundary *self = g_new0(Boundary, 1);
  self->discretization = discretization;
  self->is_fixed = g_new0(guint8, space->n_dofs[MODES_ALL]);
  self->pieces = g_new0(BoundaryPiece, equation->n_parts + 1);
  for (int part = 0; part < equation->n_parts; part++) {
    self->pieces[part].sides = g_array_new(false, false, sizeof(int));
    self->pieces[part].name = g_strconcat("boundary ", equation->parts[part].name, NULL);
  }
  collect_sides(self);
  for (int part = 0; part < equation->n_parts; part++) {
    if (equation->parts[part].kind == BOUNDARY_DIRICHLET) {
      place_nodes(&self->pieces[part], space->mesh, basis->n_line, basis->nodes);
      fix_piece(self, &self->pieces[part]);
    }
  }
  list_fixed(self);
  return self;
}

void boundary_free(Boundary *self) {
  if (!self)
    return;
  for (int part = 0; part < self->discretization->equation->n_parts; part++) {
    BoundaryPiece *piece = &self->pieces[part];
    g_array_unref(piece->sides);
    g_free(piece->name);
    g_free(piece->x);
    g_free(piece->y);
  }
  g_free(self->pieces);
  g_free(self->is_fixed);
  g_free(self->fixed);
  g_free(self);
}

static double *evaluate_part(const Boundary *self, int part, double t) {
  const BoundaryPiece *piece = &self->pieces[part];
  int n = self->discretization->space->basis.n_line * (int)piece->sides->len;
  double *values = g_new(double, n + 1);
  formula_evaluate_array(self->discretization->equation->parts[part].value, n, piece->x, piece->y,
                         t, values);
  discretization_check_finite(self->discretization, piece->name, n, piece->x, piece->y, t, values);
  return values;
}

// Turns the nodal values of a part's high modes into coefficients.
static void subtract_low_interpolant(const Space *space, const BoundaryPiece *piece,
                                     double *vector) {
  const Basis *basis = &space->basis;
  for (guint k = 0; k < piece->sides->len; k++) {
    int cell, side = boundary_side(piece->sides, k, &cell);
    const int *dofs = space_cell_dofs(space, cell), *modes = basis->side_modes[side];
    double line[MAX_LINE_MODES];
    for (int i = 0; i < basis->n_line; i++)
      line[i] = vector[dofs[modes[i]]];
    basis_line_coefficients(basis, line, 1);
    for (int i = 1; i < basis->n_line; i += 2)
      vector[dofs[modes[i]]] = line[i];
  }
}

void boundary_set_values(const Boundary *self, Modes modes, double t, double *vector) {
  const Equation *equation = self->discretization->equation;
  const Space *space = self->discretization->space;
  // Backward, so that at a shared vertex the first part has the last word.
  for (int part = equation->n_parts - 1; part >= 0; part--) {
    if (equation->parts[part].kind != BOUNDARY_DIRICHLET)
      continue;
    const BoundaryPiece *piece = &self->pieces[part];
    g_autofree double *values = evaluate_part(self, part, t);
    for (guint k = 0; k < piece->sides->len; k++) {
      int cell, side = boundary_side(piece->sides, k, &cell);
      for (int i = 0; i < space->basis.n_line; i += modes_step(modes))
        vector[space_cell_dofs(space, cell)[space->basis.side_modes[side][i]]] =
            values[k * space->basis.n_line + i];
    }
  }
  for (int part = 0; modes == MODES_ALL && part < equation->n_parts; part++)
    if (equation->parts[part].kind == BOUNDARY_DIRICHLET)
      subtract_low_interpolant(space, &self->pieces[part], vector);
}
