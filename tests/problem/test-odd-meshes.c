// Slits, inner curves, and what Gmsh's older formats do to physical groups.
#include "problem-checks.h"
#include "sample-meshes.h"

#define HEAD "[problem]\ndiffusion = 1\nreaction = 1\n[mesh]\nfile = a.msh\n"
#define SQUARE                                                                                     \
  "Point(1) = {0, 0, 0}; Point(2) = {1, 0, 0}; Point(3) = {1, 1, 0}; Point(4) = {0, 1, 0};\n"      \
  "Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 1};\n"                      \
  "Curve Loop(1) = {1:4}; Plane Surface(1) = {1}; Mesh.MeshSizeMax = 0.2;\n"                       \
  "Physical Curve(\"left\", 1) = {4}; Physical Surface(1) = {1};\n"
#define WIRE                                                                                       \
  SQUARE "Point(5) = {0.2, 0.3, 0}; Point(6) = {0.5, 0.7, 0}; Line(5) = {5, 6};\n"                 \
         "Physical Curve(\"wire\", 2) = {5};\n"
#define EMBEDDED WIRE "Curve{5} In Surface{1};\n"

static GBytes *make_mesh(const char *geometry, const char *options) {
  g_autoptr(GPtrArray) meshes = make_meshes(geometry, (const char *[]){options, NULL});
  return g_bytes_ref(meshes->pdata[0]);
}

static void assert_refused(const char *text, GBytes *mesh, const char *pattern) {
  g_autoptr(GError) error = NULL;
  g_assert_null(try_problem(text, mesh, &error));
  assert_input_error(error, pattern);
}

static void test_inner_curves(void) {
  g_autoptr(GBytes) mesh = make_mesh(EMBEDDED, "");
  g_autoptr(Problem) both =
      parse_problem(HEAD "[boundary a]\ntag = left; wire\ndirichlet = 1", mesh);
  g_assert_cmpfloat_with_epsilon(part_length(both, "a"), 1.5, 1e-9);
  g_assert_null(strstr(both->notice, "wire"));
  g_autoptr(Problem) flux =
      problem_change(both, &(ProblemChange){"boundary a", "neumann", "1"}, 1, NULL, NULL);
  g_assert_cmpfloat_with_epsilon(part_length(flux, "a"), 1, 1e-9);
  g_assert_nonnull(strstr(flux->notice, "“wire” lies inside"));
  assert_refused(HEAD "[boundary a]\ntag = wire\nneumann = 1", mesh, "*tag: *“wire” lies inside*");
  assert_refused(HEAD "[boundary a]\ntag = wire\ndirichlet = 1/(x < 0.1)", mesh,
                 "*dirichlet: *inf*");
  g_autoptr(Problem) all = parse_problem(HEAD "[boundary a]\ndirichlet = 1", mesh);
  g_assert_cmpfloat_with_epsilon(part_length(all, "a"), 4, 1e-9);

  g_autoptr(GBytes) loose = make_mesh(WIRE, "");
  g_autoptr(Problem) some =
      parse_problem(HEAD "[boundary a]\ntag = left; wire\ndirichlet = 1", loose);
  g_assert_nonnull(strstr(some->notice, "“wire” does not follow"));
  assert_refused(HEAD "[boundary a]\ntag = wire\ndirichlet = 1", loose, "*In Surface*");
}

static void test_listed_slit(void) {
  // The solution jumps across the slit, and may.
  g_autoptr(Problem) problem =
      parse_problem("[problem]\ndiffusion = 1\nexact = atan2(-y, -x)*hypot(x, y)\n[mesh]\n"
                    "vertices = -1 -1; 0 -1; 1 -1; -1 0; 0 0; 1 0; -1 1; 0 1; 1 1; 1 0\n"
                    "quads = 0 1 4 3; 1 2 5 4; 3 4 7 6; 4 9 8 7\n",
                    NULL);
  g_assert_cmpfloat_with_epsilon(part_length(problem, "boundary"), 10, 1e-9);
  g_assert_true(g_str_has_prefix(problem->notice, "The mesh has a slit at (0.5, 0)"));
  g_assert_false(problem->doubts.exact_misfits);
  assert_refused("[problem]\ndiffusion = 1\nreaction = 1\n[mesh]\n"
                 "vertices = 0 0; 1 0; 1 1; 0 1; 0 0; 1 0; 1 1; 0 1\nquads = 0 1 2 3; 4 5 6 7\n",
                 NULL, "*overlap*");
}

static void test_gmsh_crack(void) {
  const char *const orders[] = {"1", "2"};
  for (size_t i = 0; i < G_N_ELEMENTS(orders); i++) {
    g_autofree char *options =
        g_strdup_printf("Mesh.ElementOrder = %s; Mesh 2; Plugin(Crack).Dimension = 1;\n"
                        "Plugin(Crack).PhysicalGroup = 2; Plugin(Crack).Run; Save \"0.msh\"; Exit;",
                        orders[i]);
    g_autoptr(GBytes) mesh = make_mesh(EMBEDDED, options);
    g_autoptr(Problem) problem = parse_problem(HEAD "[boundary a]\ntag = wire\nneumann = 1", mesh);
    g_assert_cmpfloat_with_epsilon(part_length(problem, "a"), 1, 1e-9);
    g_assert_cmpfloat_with_epsilon(part_length(problem, NULL), 4, 1e-9);
    g_assert_nonnull(strstr(problem->notice, "slit"));
  }
}

static void test_older_formats(void) {
  g_autoptr(GBytes) twice =
      make_mesh(SQUARE "Physical Surface(2) = {-1};\n", "Mesh.MshFileVersion = 2.2;");
  g_autoptr(Problem) problem = parse_problem(HEAD, twice);
  g_assert_cmpfloat_with_epsilon(domain_area(problem), 1, 1e-9);
  g_autoptr(GBytes) all = make_mesh(SQUARE, "Mesh.MshFileVersion = 2.2; Mesh.SaveAll = 1;");
  assert_refused(HEAD "[boundary a]\ntag = left\ndirichlet = 1", all, "*Mesh.SaveAll*");
  g_autoptr(GBytes) first = make_mesh(SQUARE, "Mesh.MshFileVersion = 1;");
  assert_refused(HEAD, first, "*Gmsh’s format 1*");
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/odd-meshes/inner-curves", test_inner_curves);
  g_test_add_func("/odd-meshes/listed-slit", test_listed_slit);
  g_test_add_func("/odd-meshes/gmsh-crack", test_gmsh_crack);
  g_test_add_func("/odd-meshes/older-formats", test_older_formats);
  return g_test_run();
}
