#include "fixture.h"

Formula *parse_formula(const char *text) {
  g_autoptr(GError) error = NULL;
  Formula *formula = formula_parse(text, NULL, 0, NULL, &error);
  g_assert_no_error(error);
  return formula;
}

Formula *new_polynomial(int degree) {
  g_autofree char *text = g_strdup_printf("(0.2*x - 0.3*y + 0.1)^%d + (y/3)^%d", degree, degree);
  return parse_formula(text);
}

Sample degree_sample(int number, bool curved) {
  bool is_nodal = number < MAX_NODAL_DEGREE;
  return (Sample){.degree = 1 + (is_nodal ? number : number - MAX_NODAL_DEGREE),
                  .greatest_degree = is_nodal ? 0 : MAX_DEGREE,
                  .curved = curved};
}

Discretization *discretize(GRand *random, const Equation *equation, const TimeGrid *times,
                           Mesh *mesh, Sample sample) {
  static Context context;
  g_autoptr(Mesh) own =
      random_degrees(random, mesh, sample.degree, MAX(sample.degree, sample.greatest_degree));
  Family family = sample.greatest_degree ? FAMILY_HIERARCHICAL : FAMILY_NODAL;
  return discretization_new(&context, equation, times, (Epoch){own, 0, times->n_slabs},
                            (SpaceMethod){family, STABILIZATION_STREAMLINE, sample.delta0});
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
  g_autoptr(TimeGrid) times = time_grid_new_uniform(sample.end_time > 0 ? 3 : 1);
  return discretize(random, equation, times, random_mesh(random, coarse, 4), sample);
}
