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
      .n_materials = 1,
      .materials = g_new0(Material, 1),
      .cell_materials = g_new0(int, coarse->n_cells),
      .end_time = sample.end_time,
      .n_parts = 1,
      .parts = g_new(BoundaryPart, 1),
      .edge_parts = g_new(int, coarse->n_edges),
  };
  const char *const data[N_DATA] = {
      [DATUM_DIFFUSION] = sample.diffusion ? sample.diffusion : "0.01",
      [DATUM_CONVECTION_X] = sample.convection_x ? sample.convection_x : "1",
      [DATUM_CONVECTION_Y] = "0.3"};
  for (Datum datum = 0; datum < N_DATA; datum++)
    equation->materials->data[datum] = parse_formula(data[datum] ? data[datum] : "0");
  equation->parts[0] = (BoundaryPart){
      .name = g_strdup("wall"), .kind = BOUNDARY_DIRICHLET, .value = parse_formula("0")};
  for (int edge = 0, n_boundary = 0; edge < coarse->n_edges; edge++)
    equation->edge_parts[edge] = coarse->edges[edge].cells[1] < 0 && n_boundary++ % 2 ? 0 : -1;
  g_autoptr(Mesh) mesh = random_mesh(random, coarse, 4);
  g_autoptr(TimeGrid) times = time_grid_new_uniform(sample.end_time > 0 ? 3 : 1);
  return discretize(equation, times, mesh, sample);
}
