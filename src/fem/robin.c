#include "robin.h"

#include "polynomials.h"
#include "projection.h"
#include "side-load.h"

G_STATIC_ASSERT(2 * MAX_LINE_MODES - 1 <= MAX_PROJECTION_POINTS);

// The coefficient gives way to its projection of twice the enriched degree, against which products
// of two modes have their true integrals. So the term stays positive, and matches the load, even at
// a jump.
static void integrate_products(SideFunction robin, const LineBasis *line, LineMatrix products) {
  int n_modes = line->n_modes[MODES_ALL], n = 2 * n_modes - 1;
  double points[MAX_PROJECTION_POINTS], weights[MAX_PROJECTION_POINTS];
  double values[MAX_PROJECTION_POINTS];
  gauss_rule(n, points, weights);
  side_function_project(robin, n, points, weights, values);
  for (int q = 0; q < n; q++) {
    double modes[MAX_LINE_MODES];
    line_values(line, points[q], modes);
    for (int j = 0; j < n_modes; j++)
      for (int i = 0; i < n_modes; i++)
        products[j][i] += weights[q] * values[q] * modes[j] * modes[i];
  }
}

static void add_side(const Operator *target, SideFunction robin) {
  const Space *space = target->discretization->space;
  const Basis *basis = space_cell_basis(space, robin.cell);
  const LineBasis *line = basis->side_lines[robin.side];
  const guint8 *modes = basis->side_modes[robin.side];
  const Form *form = &target->form;
  LineMatrix products = {0};
  integrate_products(robin, line, products);
  for (int j = 0; j < line->n_modes[form->trial]; j++) {
    double *row = cell_matrices_row(&target->stiffness, robin.cell, modes[j]);
    for (int i = 0; i < line->n_modes[form->test]; i++)
      row[modes[i]] += form->galerkin * products[j][i];
  }
  for (int transposed = 0; transposed <= form->transposed; transposed++) {
    double *of_constant = target->of_constant[transposed] + space_first_slot(space, robin.cell);
    for (int j = 0; j < line->n_unity; j++)
      for (int i = 0; i < line->n_modes[MODES_ALL]; i++)
        of_constant[modes[i]] += form->galerkin * products[j][i];
  }
}

void robin_add_to_cell(const Operator *target, int cell, double t) {
  const Discretization *discretization = target->discretization;
  const Equation *equation = discretization->equation;
  for (int d = 0; d < 2 && target->form.galerkin != 0; d++) {
    int side = 2 * d + (cell >> d & 1); // the one that it shares with its patch
    int edge = mesh_coarse_edge(discretization->space->mesh, cell / 4, side);
    int part = edge < 0 ? -1 : equation->edge_parts[edge];
    if (part >= 0 && equation->parts[part].kind == BOUNDARY_ROBIN)
      add_side(target, (SideFunction){.discretization = discretization,
                                      .name = "robin",
                                      .formula = equation->parts[part].robin,
                                      .time = t,
                                      .measure = SIDE_LENGTH,
                                      .part = part,
                                      .cell = cell,
                                      .side = side});
  }
}
