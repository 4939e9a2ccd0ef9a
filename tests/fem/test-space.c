#include "fixture.h"
#include "interpolation.h"
#include "narrow-feature.h"
#include "quadrature.h"
#include "reconstruction.h"

#include <math.h>

// Compares each side's values with those just across it.
static void assert_continuous(GRand *random, const Field *field) {
  const Mesh *mesh = field->mesh;
  for (int k = 0; k < 4 * mesh->n_cells; k++) {
    double xi[2], beyond[2];
    side_place(k % 4, g_rand_double_range(random, 0.01, 0.99), xi);
    memcpy(beyond, xi, sizeof xi);
    beyond[k % 4 / 2] += k % 2 ? 1e-9 : -1e-9;
    double across = field_value_at(field, mesh_cell_map(mesh, k / 4, beyond[0], beyond[1]).at);
    if (!isnan(across))
      g_assert_cmpfloat_with_epsilon(across, field_value_in_cell(field, k / 4, xi[0], xi[1]), 1e-3);
  }
}

static void test_continuity(void) {
  for (int seed = 0; seed < 2 * N_DEGREE_SAMPLES; seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autoptr(Discretization) sample =
        sample_discretization(random, degree_sample(seed / 2, seed % 2));
    const Space *space = sample->space;
    // Each hanging side has its own nodes, and half of the vertex in the middle.
    int n_hanging = 0;
    for (int k = 0; k < 4 * space->mesh->n_cells; k++)
      if (space->cells[k / 4].hanging & 1 << k % 4)
        n_hanging += 2 * space_cell_basis(space, k / 4)->side_lines[k % 4]->degree - 1;
    g_assert_cmpint(n_hanging, >, 0);
    g_assert_cmpint(space->mesh->n_nodes, ==, space->n_dofs[MODES_LOW] + n_hanging / 2);
    g_autofree double *vector = random_vector(random, space->n_dofs[MODES_ALL]);
    for (Modes modes = MODES_LOW; modes <= MODES_ALL; modes++) {
      g_autoptr(Field) field = interpolate_field(space, modes, vector);
      assert_continuous(random, field);
    }
  }
}

// The greatest difference at a random point of each cell.
static double compare(GRand *random, const Space *space, Modes modes, const double *vector,
                      const Formula *formula) {
  g_autoptr(Field) field = interpolate_field(space, modes, vector);
  double worst = 0;
  for (int cell = 0; cell < space->mesh->n_cells; cell++) {
    double xi = g_rand_double(random), eta = g_rand_double(random);
    Point at = mesh_cell_map(space->mesh, cell, xi, eta).at;
    worst = fmax(worst, fabs(field_value_in_cell(field, cell, xi, eta) -
                             formula_evaluate(formula, at.x, at.y, 0)));
  }
  return worst;
}

static void test_polynomials(void) {
  for (int number = 0; number < N_DEGREE_SAMPLES; number++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(number);
    Sample description = degree_sample(number, false);
    g_autoptr(Discretization) sample = sample_discretization(random, description);
    const Space *space = sample->space;
    g_autofree double *vector = g_new0(double, space->n_dofs[MODES_ALL]);
    g_autoptr(Formula) low = new_polynomial(description.degree);
    g_autoptr(Formula) high = new_polynomial(enriched_degree(space->family, description.degree));

    // A low vector, padded with zeros, is the same function, and has no surplus.
    interpolate_formula(sample, "low", low, 0, MODES_LOW, vector);
    g_assert_cmpfloat(compare(random, space, MODES_LOW, vector, low), <, 1e-13);
    g_assert_cmpfloat(compare(random, space, MODES_ALL, vector, low), <, 1e-13);
    reconstruct_surplus(space, NULL, vector, vector);
    g_assert_cmpfloat(compare(random, space, MODES_ALL, vector, low), <, 1e-12);

    interpolate_formula(sample, "high", high, 0, MODES_ALL, vector);
    g_assert_cmpfloat(compare(random, space, MODES_ALL, vector, high), <, 1e-12);
    g_assert_cmpfloat(compare(random, space, MODES_LOW, vector, high), >, 1e-11);
  }
}

// From the low coefficients of a polynomial, the patches give back its high ones.
static void test_reconstruction(void) {
  for (int number = 0; number < N_DEGREE_SAMPLES; number++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(number);
    Sample description = degree_sample(number, false);
    int p = description.degree;
    description.greatest_degree = MIN(description.greatest_degree, p);
    g_autoptr(Discretization) irregular = sample_discretization(random, description);
    g_autoptr(Discretization) sample =
        discretize(random, irregular->equation, irregular->times,
                   mesh_new_uniform(irregular->equation->coarse, 0, p), description);
    const Space *space = sample->space;
    g_autofree double *vector = g_new0(double, space->n_dofs[MODES_ALL]);
    g_autoptr(Formula) high = new_polynomial(MIN(2 * p, enriched_degree(space->family, p)));
    interpolate_formula(sample, "high", high, 0, MODES_ALL, vector);
    for (int dof = space->n_dofs[MODES_LOW]; dof < space->n_dofs[MODES_ALL]; dof++)
      vector[dof] = 1;
    reconstruct_surplus(space, NULL, vector, vector);
    g_assert_cmpfloat(compare(random, space, MODES_ALL, vector, high), <, 1e-12);
  }
}

typedef struct {
  double integral;
  int n_tiles;
} Tally;

static void add_tile(Tile *tile, void *data) {
  Tally *tally = data;
  tally->n_tiles++;
  for (int q = 0; q < tile->n_points; q++)
    tally->integral += tile->weights[q] * tile->values[q];
}

static Tally integrate(Discretization *sample, const char *text) {
  g_autoptr(Formula) formula = parse_formula(text);
  Terms terms;
  terms_init(&terms, sample, "test", formula, (Disc){0}, true);
  terms_set_slab(&terms, 0, &(TimeRule){.n = 1}, false);
  terms_measure_scales(&terms);
  Tally tally = {0};
  quadrature_visit(&terms, 0, sample->space->mesh->n_cells, add_tile, &tally);
  terms_clear(&terms);
  return tally;
}

static void test_quadrature(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(5);
  g_autoptr(Discretization) sample =
      sample_discretization(random, (Sample){.degree = 2, .curved = true});
  // A layer at the circle, thinner than the gap to the first Gauss point.
  double width = 1e-3, layer = integrate(sample, "exp((1 - hypot(x, y))/1e-3)").integral;
  g_assert_cmpfloat_with_epsilon(layer / (2 * M_PI * width * (1 + width)), 1, 1e-4);
  g_assert_cmpfloat_with_epsilon(integrate(sample, "hypot(x, y) < 1.5").integral, 1.25 * M_PI,
                                 1e-3);
  // A jump through the cells' middle points is no noise.
  Point middle = mesh_cell_map(sample->space->mesh, 0, 0.5, 0.5).at;
  char digits[G_ASCII_DTOSTR_BUF_SIZE];
  g_autofree char *jump = g_strdup_printf("x > %s && hypot(x, y) < 1.5",
                                          g_ascii_dtostr(digits, sizeof digits, middle.x));
  double half_angle = acos(middle.x / 1.5), segment = 2.25 * (half_angle - sin(2 * half_angle) / 2);
  double in_hole = fabs(middle.x) < 1 ? acos(middle.x) - middle.x * sqrt(1 - middle.x * middle.x)
                                      : M_PI * (middle.x < 0);
  g_assert_cmpfloat_with_epsilon(integrate(sample, jump).integral, segment - in_hole, 5e-4);
  Tally noise = integrate(sample, "sin(x)^2 + cos(x)^2 - cos(y)^2 - sin(y)^2");
  g_assert_cmpint(noise.n_tiles, <, 2 * sample->space->mesh->n_cells);
}

// Wherever it lies, and so also where it just fits between two places of the bisection.
static void test_pulses_are_found(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(6);
  g_autoptr(Discretization) sample = sample_discretization(random, (Sample){.degree = 1});
  Region region = {sample->space->mesh, 0, {{0, 1}, {0, 1}, {0, 1}}};
  static const char *const shapes[] = {"max(0, 1 - abs(s))", "max(0, 1 - s^2)", "abs(s) < 1",
                                       "exp(-s^2)", "min(1, max(0, 2 - 2*abs(s)))"};
  for (int trial = 0; trial < 2000; trial++) {
    g_autoptr(Formula) centre = formula_new_constant(g_rand_double_range(random, 0.05, 0.95));
    g_autoptr(Formula) width = formula_new_constant(pow(10, g_rand_double_range(random, -6, -2)));
    g_autoptr(Formula) s =
        formula_parse("(t - c)/w", (FormulaName[]){{"c", centre}, {"w", width}}, 2, NULL, NULL);
    g_autoptr(Formula) pulse =
        formula_parse(shapes[trial % G_N_ELEMENTS(shapes)], &(FormulaName){"s", s}, 1, NULL, NULL);
    g_assert_cmpfloat(narrow_feature_find(pulse, &region, 0).height, >, 0);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/space/continuity", test_continuity);
  g_test_add_func("/space/polynomials", test_polynomials);
  g_test_add_func("/space/reconstruction", test_reconstruction);
  g_test_add_func("/space/quadrature", test_quadrature);
  g_test_add_func("/space/pulses-are-found", test_pulses_are_found);
  return g_test_run();
}
