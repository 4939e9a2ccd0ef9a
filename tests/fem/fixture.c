#include "fixture.h"

Formula *parse_formula(const char *text) {
  g_autoptr(GError) error = NULL;
  Formula *formula = formula_parse(text, NULL, 0, NULL, &error);
  g_assert_no_error(error);
  return formula;
}

Discretization *discretize(const Equation *equation, const TimeGrid *times, Mesh *mesh,
                           Sample sample) {
  static Context context;
  return discretization_new(&context, equation, times, (Epoch){mesh, 0, times->n_slabs},
                            (SpaceMethod){sample.degree, STABILIZATION_STREAMLINE, sample.delta0});
}

Discretization *sample_discretization(GRand *random, Sample sample) {
  g_autoptr(Equation) equation = equation_new();
  CoarseMesh *coarse = random_ring(random, sample.curved);
  *equation = (Equation){
      .coarse = coarse,
      .diffusion = parse_formula(sample.diffusion ? sample.diffusion : "0.01"),
      .convection = {parse_formula(sample.convection_x ? sample.convection_x : "1"),
                     parse_formula("0.3")},
      .reaction = parse_formula("0"),
      .source = parse_formula("0"),
      .initial = parse_formula("0"),
      .end_time = sample.end_time,
      .n_parts = 1,
      .parts = g_new(BoundaryPart, 1),
      .edge_parts = g_new(int, coarse->n_edges),
  };
  equation->parts[0] = (BoundaryPart){g_strdup("wall"), BOUNDARY_DIRICHLET, parse_formula("0")};
  for (int edge = 0, n_boundary = 0; edge < coarse->n_edges; edge++)
    equation->edge_parts[edge] = coarse->edges[edge].cells[1] < 0 && n_boundary++ % 2 ? 0 : -1;
  g_autoptr(Mesh) mesh = random_mesh(random, coarse, 4);
  g_autoptr(TimeGrid) times = time_grid_new_uniform(sample.end_time > 0 ? 3 : 1);
  return discretize(equation, times, mesh, sample);
}
