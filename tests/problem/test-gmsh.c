#include "problem-checks.h"
#include "sample-meshes.h"

#define HEAD "[problem]\ndiffusion = 1\nreaction = 1\n[mesh]\nfile = a.msh\n"
#define TAGGED                                                                                     \
  HEAD "[boundary in]\ntag = Inner\ndirichlet = 0\n[boundary out]\ntag = round\ndirichlet = 1\n"   \
       "[boundary cuts]\ntag = 13\nneumann = 1\n"

#define FORMATS                                                                                    \
  "Mesh.Binary = 1;", "Mesh.MshFileVersion = 2.2;", "Mesh.Binary = 0;",                            \
      "Mesh.MshFileVersion = 4.1; Mesh.SaveParametric = 1;"

static GPtrArray *make_rings(const char *options) {
  g_autofree char *first = g_strconcat("Mesh.MeshSizeMax = 0.3;", options, NULL);
  return make_meshes(ring_geometry, (const char *[]){first, FORMATS, NULL});
}

static void assert_is_ring(const Problem *problem, double tolerance) {
  g_assert_cmpfloat_with_epsilon(domain_area(problem), 3 * G_PI / 4, tolerance);
  g_assert_cmpfloat_with_epsilon(part_length(problem, "in"), G_PI / 2, tolerance);
  g_assert_cmpfloat_with_epsilon(part_length(problem, "out"), G_PI, tolerance);
  g_assert_cmpfloat_with_epsilon(part_length(problem, "cuts"), 2, 1e-9);
  g_assert_cmpfloat(part_length(problem, NULL), ==, 0);
}

// Each format gives the same mesh. Only curved edges meet the finer tolerance.
static void test_elements_and_formats(void) {
  const struct {
    const char *options;
    bool has_triangles;
    double tolerance;
  } cases[] = {
      {"", true, 1e-2},
      {"Mesh.ElementOrder = 2;", true, 5e-5},
      {"Mesh.RecombineAll = 1; Mesh.RecombinationAlgorithm = 0; Mesh.ElementOrder = 2;", true,
       5e-5},
      {"Mesh.RecombineAll = 1; Mesh.RecombinationAlgorithm = 3;", false, 1e-2},
      {"Mesh.RecombineAll = 1; Mesh.RecombinationAlgorithm = 3; Mesh.ElementOrder = 2;", false,
       5e-5},
      {"Transfinite Curve{:} = 7; Transfinite Surface{1}; Recombine Surface{1};"
       "ReverseMesh Surface{1}; Mesh.ElementOrder = 2; Mesh.SecondOrderIncomplete = 1;",
       false, 5e-5},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(GPtrArray) meshes = make_rings(cases[i].options);
    g_autoptr(Problem) first = parse_problem(TAGGED, meshes->pdata[0]);
    for (guint k = 0; k < meshes->len; k++) {
      g_test_message("case %zu, format %u", i, k);
      g_autoptr(Problem) problem = parse_problem(TAGGED, meshes->pdata[k]);
      assert_is_ring(problem, cases[i].tolerance);
      g_assert_cmpint(problem->equation->coarse->n_cells, ==, first->equation->coarse->n_cells);
      g_assert_cmpint(problem->notice != NULL, ==, cases[i].has_triangles);
    }
  }
}

static void test_circles_on_split_triangles(void) {
  g_autoptr(GPtrArray) meshes = make_rings("");
  g_autoptr(Problem) problem =
      parse_problem(HEAD "[boundary in]\ntag = 11\ncircle = 0 0 1\n[boundary out]\ncircle = 0 0 2\n"
                         "tag = outer_rim\n[boundary cuts]\ntag = cuts; round\nneumann = 0",
                    meshes->pdata[0]);
  assert_is_ring(problem, 1e-7);
}

static void test_lists_of_tags(void) {
  g_autoptr(GPtrArray) meshes = make_rings("");
  g_autoptr(Problem) expected =
      parse_problem(HEAD "[boundary a]\nneumann = 1\ntag = inner; cuts", meshes->pdata[0]);
  const char *const lists[] = {"\"inner\"; \"cuts\"", "'inner' ; cuts # both", "inner; “cuts”",
                               "\"inner; cuts\"", "11;13; // by number"};
  for (size_t i = 0; i < G_N_ELEMENTS(lists); i++) {
    g_autofree char *text = g_strconcat(HEAD "[boundary a]\nneumann = 1\ntag = ", lists[i], NULL);
    g_autoptr(Problem) problem = parse_problem(text, meshes->pdata[0]);
    assert_same_problem(expected, problem);
    assert_reads_back(problem);
  }
}

static void assert_refused(const char *text, GBytes *mesh, const char *pattern) {
  g_autoptr(GError) error = NULL;
  g_assert_null(try_problem(text, mesh, &error));
  assert_input_error(error, pattern);
}

static void test_cut_off_files(void) {
  g_autoptr(GPtrArray) meshes = make_rings("Mesh.MeshSizeMax = 1;");
  for (guint k = 0; k < meshes->len; k++)
    for (size_t size = strlen("$MeshFormat"); size + 1 < g_bytes_get_size(meshes->pdata[k]);
         size++) {
      g_autoptr(GBytes) part = g_bytes_new_from_bytes(meshes->pdata[k], 0, size);
      assert_refused(HEAD, part, "case.ini:5: file: a.msh:*cut off*");
    }
  assert_refused(HEAD "[boundary]\ntag = iner\nneumann = 0", meshes->pdata[0],
                 "*:7: tag: *“iner”. Did you mean “inner”?");
}

static void test_unusable_meshes(void) {
  const char *const variants[] = {
      "Mesh.ElementOrder = 3;",
      "Mesh.ElementOrder = 1; Mesh.MshFileVersion = 4.0;",
      "Mesh.MshFileVersion = 4.1; Delete Physicals; Physical Curve(1) = {1};",
      "Delete Physicals; Rotate {{1, 0, 0}, {0, 0, 0}, 0.5} {Surface{1};}",
      "Extrude {0, 0, 1} {Surface{1};}",
      NULL,
  };
  const char *const patterns[] = {"*-order 2", "*Format 4 is not supported*", "*Physical Surface",
                                  "*3D mesh: z varies*", "*3D mesh. *"};
  g_autoptr(GPtrArray) meshes = make_meshes(ring_geometry, variants);
  for (guint k = 0; k < meshes->len; k++)
    assert_refused(HEAD, meshes->pdata[k], patterns[k]);
  g_autoptr(GBytes) script = g_bytes_new(ring_geometry, strlen(ring_geometry));
  assert_refused(HEAD, script, "*no Gmsh mesh*");
}

// Gaps in the numbers, an unused node, no tags, and cells that run either way round.
static const char two_cells[] = "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Comments\nnone\n"
                                "$EndComments\n$Nodes\n7\n70 0 0 0\n3 1 0 0\n9000000000 2.5 0 0\n"
                                "8 9 9 9\n41 0 1 0\n5 1 1 0\n6 2.5 1 0\n$EndNodes\n"
                                "$Elements\n2\n12 3 0 70 3 5 41\n4 3 0 5 6 9000000000 3\n"
                                "$EndElements";

static GBytes *edit_two_cells(const char *from, const char *to) {
  GString *text = g_string_new(two_cells);
  g_assert_cmpuint(g_string_replace(text, from, to, 0), >, 0);
  return g_string_free_to_bytes(text);
}

static void assert_is_two_cells(GBytes *mesh) {
  g_autoptr(Problem) problem = parse_problem(HEAD, mesh);
  g_assert_cmpfloat_with_epsilon(domain_area(problem), 2.5, 1e-12);
  g_assert_cmpfloat(problem->equation->coarse->box.high.x, ==, 2.5);
  g_bytes_unref(mesh);
}

static void test_files_from_other_programs(void) {
  assert_is_two_cells(edit_two_cells("\n", "\r\n"));
  assert_is_two_cells(edit_two_cells(" ", "\t "));
  assert_is_two_cells(edit_two_cells("2.5", "2,5"));
  assert_is_two_cells(edit_two_cells("$MeshFormat", "\ufeff$MeshFormat"));
  size_t size;
  char *wide = g_convert(two_cells, -1, "UTF-16", "UTF-8", NULL, &size, NULL);
  assert_is_two_cells(g_bytes_new_take(wide, size));

  const char *const mistakes[][3] = {
      {"5 41", "5 42", "*a.msh:19: *node 42*"},
      {"8 9 9 9", "3 9 9 9", "*a.msh:12: *two nodes with the number 3"},
      {"8 9 9 9", "8 9 nan 9", "*a.msh:12: *finite*"},
      {"8 9 9 9", "8 9 x 9", "*a.msh:12: *not “x”"},
      {"$Nodes\n7", "$Nodes\n6", "*a.msh:15: *more entries*"},
      {"5 1 1 0", "5 -1 1 0", "case.ini:5: file: *tangled*"},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(mistakes); i++) {
    g_autoptr(GBytes) mesh = edit_two_cells(mistakes[i][0], mistakes[i][1]);
    assert_refused(HEAD, mesh, mistakes[i][2]);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/gmsh/elements-and-formats", test_elements_and_formats);
  g_test_add_func("/gmsh/circles-on-split-triangles", test_circles_on_split_triangles);
  g_test_add_func("/gmsh/lists-of-tags", test_lists_of_tags);
  g_test_add_func("/gmsh/cut-off-files", test_cut_off_files);
  g_test_add_func("/gmsh/unusable-meshes", test_unusable_meshes);
  g_test_add_func("/gmsh/files-from-other-programs", test_files_from_other_programs);
  return g_test_run();
}
