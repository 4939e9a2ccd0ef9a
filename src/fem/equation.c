#include "equation.h"

#include <math.h>

Equation *equation_new(void) {
  return g_atomic_rc_box_new0(Equation);
}

Equation *equation_ref(const Equation *equation) {
  return g_atomic_rc_box_acquire((Equation *)equation);
}

static void equation_clear(void *data) {
  Equation *equation = data;
  coarse_mesh_unref(equation->coarse);
  for (int m = 0; m < equation->n_materials; m++) {
    g_free(equation->materials[m].name);
    for (Datum datum = 0; datum < N_DATA; datum++)
      formula_unref(equation->materials[m].data[datum]);
  }
  g_free(equation->materials);
  g_free(equation->cell_materials);
  formula_unref(equation->exact);
  for (int i = 0; i < equation->n_parts; i++) {
    g_free(equation->parts[i].name);
    formula_unref(equation->parts[i].value);
    formula_unref(equation->parts[i].robin);
  }
  g_free(equation->parts);
  g_free(equation->edge_parts);
}

void equation_unref(Equation *equation) {
  if (equation)
    g_atomic_rc_box_release_full(equation, equation_clear);
}

const char *datum_key(Datum datum) {
  static const char *const keys[N_DATA] = {"diffusion", "convection-x", "convection-y",
                                           "reaction",  "source",       "initial"};
  return keys[datum];
}

bool equation_is_autonomous(const Equation *equation) {
  bool varies = false;
  for (int m = 0; m < equation->n_materials; m++)
    for (Datum datum = 0; datum < N_COEFFICIENTS; datum++)
      varies |= formula_depends_on(equation->materials[m].data[datum], FORMULA_T);
  for (const BoundaryPart *part = equation->parts; part < equation->parts + equation->n_parts;
       part++)
    varies |= part->robin && formula_depends_on(part->robin, FORMULA_T);
  return !varies || equation_is_stationary(equation);
}

const Formula *equation_shared_datum(const Equation *equation, Datum datum) {
  const Formula *first = equation->materials[0].data[datum];
  for (int m = 1; m < equation->n_materials; m++)
    if (!formula_equal(first, equation->materials[m].data[datum]))
      return NULL;
  return first;
}

bool equation_lacks(const Equation *equation, Datum datum) {
  const Formula *shared = equation_shared_datum(equation, datum);
  return shared && formula_is_zero(shared);
}

double equation_evaluate(const Equation *equation, Datum datum, Point point, double t) {
  double xi[2];
  int cell = coarse_mesh_locate(equation->coarse, point, xi);
  if (cell < 0)
    return NAN;
  const Material *material = &equation->materials[equation->cell_materials[cell]];
  return formula_evaluate(material->data[datum], point.x, point.y, t);
}

bool equation_edge_is_axis(const Equation *equation, int edge) {
  const CoarseEdge *own = &equation->coarse->edges[edge];
  const Point *vertices = equation->coarse->vertices;
  return equation->axisymmetric && own->shape == EDGE_STRAIGHT &&
         vertices[own->vertices[0]].y == 0 && vertices[own->vertices[1]].y == 0;
}

Formula *equation_exact_flux(const Equation *equation, const Material *material,
                             FormulaVariable d) {
  g_autoptr(Formula) slope = formula_derivative(equation->exact, d);
  return formula_new_product(material->data[DATUM_DIFFUSION], slope);
}
