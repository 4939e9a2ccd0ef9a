// Holes, periodic sides, materials and axisymmetry, as they are read.
#include "problem-checks.h"
#include "sample-meshes.h"

#include <math.h>

#define HEAD "[problem]\ndiffusion = 1\nreaction = 1\n"
#define BOX "[mesh]\nx = 0; 4\ny = 0; 2\n"
#define WALL "[boundary wall]\ntag = a\ndirichlet = 1\n"

static void test_holes(void) {
  const struct {
    const char *holes;
    double area, rim; // of the holes, and of the first
  } cases[] = {
      {"[hole a]\ncircle = 1 1 0.5\n", G_PI / 4, G_PI},
      {"[hole a]\ncircle = 1 1 0.998\n", G_PI * 0.998 * 0.998, 2 * G_PI * 0.998},
      {"[hole a]\ncircle = 2 0 1\n", G_PI / 2, G_PI},
      {"[hole a]\ncircle = 4 2 1\n", G_PI / 4, G_PI / 2},
      {"[hole a]\nbox = 2 1.5; 1 0.5\n", 1, 4},
      {"[hole a]\nbox = 1 -5; 2 1\n", 1, 3},
      {"[hole a]\nbox = 1 0.5; 2 1.5\n[hole b]\nbox = 1.5 1; 3 1.25\n", 1.25, 3.75},
      {"[hole a]\ncircle = 1 1 0.5\n[hole b]\nbox = 1.51 0.2; 3 1.2\n", G_PI / 4 + 1.49, G_PI},
  };
  for (size_t k = 0; k < G_N_ELEMENTS(cases); k++) {
    g_autofree char *text = g_strconcat(HEAD BOX, cases[k].holes, WALL, NULL);
    g_autoptr(Problem) problem = parse_problem(text, NULL);
    g_assert_null(problem->notice);
    g_assert_cmpfloat_with_epsilon(domain_area(problem), 8 - cases[k].area, 1e-4);
    g_assert_cmpfloat_with_epsilon(part_length(problem, "wall"), cases[k].rim, 1e-4);
    assert_reads_back(problem);
  }
}

static void test_random_holes_fit_or_are_refused(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(12);
  int n_fitted = 0;
  for (int round = 0; round < 300; round++) {
    g_autoptr(GString) text = g_string_new(HEAD);
    g_string_append_printf(text, "[mesh]\nx = 0; %d/100; 4\ny = 0; %d/100; 2\n",
                           g_rand_int_range(random, 1, 400), g_rand_int_range(random, 1, 200));
    double area = 8;
    for (int hole = 0; hole <= round % 4; hole++) {
      int radius = g_rand_int_range(random, 1, 60);
      g_string_append_printf(text, "[hole %d]\ncircle = %d/100 %d/100 %d/100\n", hole,
                             g_rand_int_range(random, 1, 400), g_rand_int_range(random, 1, 200),
                             radius);
      area -= G_PI * radius * radius / 1e4;
    }
    g_autoptr(GError) error = NULL;
    g_autoptr(Problem) problem = try_problem(text->str, NULL, &error);
    if (problem)
      g_assert_cmpfloat_with_epsilon(domain_area(problem), area, 1e-4);
    else
      assert_input_error(error, "case.ini:*: circle: The hole* “?” *");
    n_fitted += problem != NULL;
  }
  g_assert_cmpint(n_fitted, >, 60);
}

#define AXIAL HEAD "geometry = axisymmetric\n"
#define PART "[boundary wall]\nwhere = y > 1.99\n"

static void test_mistakes(void) {
  static const char *const cases[][2] = {
      {HEAD BOX "[hole a]\ncircle = 1 1 1\n", "*“a” touches or crosses the rim*"},
      {HEAD BOX "[hole a]\ncircle = 9 1 1\n", "*“a” lies outside the grid"},
      {HEAD BOX "[hole a]\nbox = 5 0; 6 1\n", "*“a” lies outside the grid"},
      {HEAD BOX "[hole a]\nbox = 0 0; 4 2\n", "*leave nothing of the grid"},
      {HEAD BOX "[hole a]\ncircle = 1 1 0.5\n[hole b]\ncircle = 1.7 1 0.5\n",
       "*holes “a” and “b” overlap*"},
      {HEAD BOX "[hole a]\ncircle = 1 1 0\n", "*radius must be greater than 0"},
      {HEAD BOX "[hole a]\n", "*either a “circle” or a “box”"},
      {HEAD BOX "[hole b]\ncircle = 1 1 0.5\n" WALL, "*The grid has no hole “a”*"},
      {HEAD "[mesh]\nvertices = 0 0; 1 0; 1 1; 0 1\nquads = 0 1 2 3\n[hole]\nbox = 0 0; 1 1\n",
       "*only into a grid*"},
      {AXIAL "[mesh]\nx = 0; 1\ny = -1; 1\n", "*geometry: *negative radius at (0, -1)*"},
      {AXIAL BOX "periodic = y\n", "*radius, which is not periodic"},
      {AXIAL BOX "[boundary a]\nwhere = y < 0.01\ndirichlet = 1\n", "*only edges on the axis*"},
      {HEAD BOX "periodic = x\n[hole]\nbox = 0 0; 1 1\n",
       "*periodic sides x = 0 and 4 do not match*from y = 0 to 1"},
      {HEAD BOX "periodic = z\n", "*periodic: *"},
      {HEAD BOX "periodic = y\n" PART "dirichlet = 1\n", "*only periodic edges*"},
      {HEAD BOX "[material steel]\nwhere = x > 9\n", "*material “steel” matches no cell"},
      {HEAD BOX "[material steel]\nwhere = x > 3\n", "*“steel” holds at no*lines at x = 3 would*"},
      {HEAD BOX "[material a]\n[material b]\n", "*“b” matches only cells*such as “a”*"},
      {HEAD BOX "[material a]\ntag = 1\n", "*no physical surfaces*"},
      {HEAD BOX "[material a]\ndiffusion = -1\n", "*:8: diffusion: ε must be greater than 0*"},
      {"[problem]\nreaction = 1\n" BOX "[material a]\nsource = 1\n", "*“diffusion” is missing"},
      {HEAD BOX PART "robin = -1\n", "*robin: It must not be negative*"},
      {HEAD BOX PART "ambient = 1\n", "*ambient: It needs “robin”*"},
      {HEAD BOX PART "robin = 1\nambient = log(-x)\n", "*ambient: The value is NaN*"},
      {HEAD BOX PART "robin = 1\ndirichlet = 1\n", "*robin: The part has “dirichlet” too*"},
      {HEAD BOX PART "robin = 1\n[goal]\nkind = flux\nboundary = wal\n",
       "*no boundary part “wal”. Did you mean “wall”?"},
      {HEAD BOX PART "robin = 1\n[goal]\nkind = flux\n", "*“boundary” is missing"},
      {AXIAL BOX "[boundary a]\nwhere = y < 0.01\nneumann = 0\n[goal]\nkind = mean\nboundary = a\n",
       "*no boundary part that has any area"},
  };
  for (size_t k = 0; k < G_N_ELEMENTS(cases); k++) {
    g_autoptr(GError) error = NULL;
    g_assert_null(try_problem(cases[k][0], NULL, &error));
    assert_input_error(error, cases[k][1]);
  }
}

#define LEFT "[boundary left]\nwhere = x < 0.01\ndirichlet = 0\n"
#define FLUX "dirichlet = 1\n" LEFT "[goal]\nkind = flux\nboundary = wall"
#define TWO "[mesh]\nx = 0; 2; 4\ny = 0; 2\n[material a]\nwhere = x > 2\ndiffusion = 2\n"

static void test_warnings(void) {
  static const char *const cases[][2] = {
      {HEAD BOX PART FLUX "\n", "*jump at (0, 2), so the goal’s flux is infinite*"},
      {HEAD BOX PART FLUX "\nweight = x\n", NULL},
      {HEAD BOX PART FLUX "; left\n", NULL},
      {HEAD "convection-x = 1\n" BOX "[hole a]\ncircle = 2 1 0.5\n" WALL LEFT,
       "The flow runs through the wall of the hole “a”*"},
      {HEAD BOX "[material a]\nwhere = x > 1\n", "*“a” changes inside*lines at x = 1 would*"},
      {HEAD "exact = x\n" TWO, "*jumps between the materials at (2, 1)*"},
      {HEAD "exact = min(2*x, 2 + x)\n" TWO, NULL},
      {HEAD "exact = x\n" BOX "periodic = x\n", "*not periodic at*"},
      {HEAD "exact = y\n" BOX PART "robin = 3\nambient = 2\n[boundary]\ndirichlet = y\n",
       "*“wall” does not fit “exact”*"},
      {"[problem]\ndiffusion = 1\n" BOX PART "robin = 1\n", NULL},
  };
  for (size_t k = 0; k < G_N_ELEMENTS(cases); k++) {
    g_autoptr(Problem) problem = parse_problem(cases[k][0], NULL);
    if (!cases[k][1] || !problem->notice || !g_pattern_match_simple(cases[k][1], problem->notice))
      g_assert_cmpstr(problem->notice, ==, cases[k][1]);
  }
}

static void test_format_is_the_least(void) {
  g_autoptr(Problem) old = parse_problem(HEAD BOX, NULL);
  g_autoptr(Problem) new =
      problem_change(old, &(ProblemChange){"mesh", "periodic", "x"}, 1, NULL, NULL);
  g_autofree char *old_text = problem_to_text(old), *new_text = problem_to_text(new);
  g_assert_null(strstr(old_text, "format"));
  g_assert_nonnull(strstr(new_text, "format = 2"));
}

static void check_strip(const Problem *problem) {
  const Equation *equation = problem->equation;
  const CoarseMesh *mesh = equation->coarse;
  g_assert_cmpfloat_with_epsilon(part_length(problem, "rest"), 4, 1e-9);
  for (int e = 0; e < mesh->n_edges; e++) {
    const CoarseEdge *edge = &mesh->edges[e];
    if (edge->twin >= 0)
      g_assert_cmpfloat_with_epsilon(
          geometry_edge_point(mesh, e, 0.25).y,
          geometry_edge_point(mesh, edge->twin, edge->twin_reversed ? 0.75 : 0.25).y, 1e-9);
  }
  for (int cell = 0; cell < mesh->n_cells; cell++)
    g_assert_cmpint(equation->cell_materials[cell], ==,
                    geometry_map(mesh, cell, 0.5, 0.5).at.x > 1);
}

#define STRIP HEAD "[mesh]\nfile = strip.msh\n"
#define STEEL "[material]\ntag = steel\ndiffusion = 2\n[boundary rest]\ndirichlet = 0\n"

static void test_gmsh(void) {
  g_autoptr(GPtrArray) files = make_meshes(
      strip_geometry, (const char *const[]){"", "Mesh.Binary = 1; Mesh.ElementOrder = 2;",
                                            "Mesh.MshFileVersion = 2.2;",
                                            "Mesh.Binary = 0; Mesh.RecombineAll = 1;", NULL});
  for (guint k = 0; k < files->len; k++) {
    g_autoptr(Problem) by_file = parse_problem(STRIP STEEL, files->pdata[k]);
    g_autoptr(Problem) by_key = parse_problem(STRIP "periodic = x\n" STEEL, files->pdata[k]);
    check_strip(by_file);
    g_assert_true(coarse_mesh_equal(by_file->equation->coarse, by_key->equation->coarse));
    g_autoptr(Problem) open = parse_problem(STRIP "periodic = none\n" STEEL, files->pdata[k]);
    g_assert_cmpfloat_with_epsilon(part_length(open, "rest"), 6, 1e-9);
    g_autoptr(Problem) taken =
        parse_problem(STRIP "[boundary ends]\ntag = ends\ndirichlet = 0\n", files->pdata[k]);
    g_assert_cmpfloat_with_epsilon(part_length(taken, "ends"), 2, 1e-9);
    g_assert_nonnull(strstr(taken->notice, "so it is not joined"));
  }
  g_autoptr(GError) error = NULL;
  g_assert_null(try_problem(STRIP "[material]\ntag = stel\n", files->pdata[0], &error));
  assert_input_error(error, "*no physical surface “stel”. Did you mean “steel”?");
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/domains/holes", test_holes);
  g_test_add_func("/domains/random-holes-fit-or-are-refused", test_random_holes_fit_or_are_refused);
  g_test_add_func("/domains/mistakes", test_mistakes);
  g_test_add_func("/domains/warnings", test_warnings);
  g_test_add_func("/domains/format-is-the-least", test_format_is_the_least);
  g_test_add_func("/domains/gmsh", test_gmsh);
  return g_test_run();
}
