// Files as people save them give the same problem as clean ones.
#include "problem-checks.h"

#include <glib/gstdio.h>
#include <math.h>

static const char clean[] = "# A channel.\n"
                            "[problem]\n"
                            "title = Düse #3 – 5 €\n"
                            "diffusion = 1e-4\n"
                            "convection-x = speed*(1 - y^2)\n"
                            "source = eps*pi\n"
                            "end-time = 2.5  # seconds\n"
                            "bounds = -0.5; 1\n"
                            "\n"
                            "[parameters]\n"
                            "speed = 2\n"
                            "\n"
                            "[mesh]\n"
                            "vertices = 0 0; 1.5 0; 1.5 1; 0 1\n"
                            "quads = 0 1 2 3\n"
                            "\n"
                            "[boundary inlet]\n"
                            "where = x < 0.01\n"
                            "dirichlet = 1\n"
                            "\n"
                            "[method fine]\n"
                            "marking = cells\n"
                            "theta-h = 0.25\n"
                            "# The end.\n";

static void assert_same_as_clean(const char *bytes, size_t size) {
  g_autoptr(Problem) expected = parse_problem(clean, NULL);
  g_autoptr(GBytes) file = g_bytes_new(bytes, size);
  g_autoptr(GError) error = NULL;
  g_autoptr(Problem) problem = problem_parse("case.ini", file, NULL, &error);
  g_assert_no_error(error);
  assert_same_problem(expected, problem);
  assert_reads_back(problem);
}

static void test_text_is_kept(void) {
  g_autoptr(Problem) problem = parse_problem(clean, NULL);
  g_autofree char *text = problem_to_text(problem);
  g_assert_cmpstr(text, ==, clean);
  g_assert_cmpstr(problem->title, ==, "Düse #3 – 5 €");
  g_assert_cmpfloat(
      formula_evaluate(problem->equation->materials->data[DATUM_CONVECTION_X], 0, 0.5, 0), ==, 1.5);
}

static void test_encodings(void) {
  const char *const encodings[] = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "WINDOWS-1252"};
  for (size_t i = 0; i < G_N_ELEMENTS(encodings); i++)
    for (int marked = 0; marked <= (*encodings[i] == 'U'); marked++) {
      g_autofree char *text = g_strconcat(marked ? "\ufeff" : "", clean, NULL);
      size_t size;
      g_autofree char *bytes = g_convert(text, -1, encodings[i], "UTF-8", NULL, &size, NULL);
      g_test_message("%s, mark %d", encodings[i], marked);
      if (marked || !g_str_has_prefix(encodings[i], "UTF-32"))
        assert_same_as_clean(bytes, size);
    }
}

static void test_spellings(void) {
  const char *const pairs[][2] = {
      {"\n", "\r\n"},
      {"\n", "\r"},
      {"\n", " \t\n\n\u00a0 "},
      {" = ", "\t=\t"},
      {" = ", "="},
      {"[problem]", "[ PROBLEM ] ; the equation"},
      {"[boundary inlet]", "[Boundary\t inlet]"},
      {"[method fine]", "[METHOD Fine]"},
      {"convection-x", "Convection_X"},
      {"end-time", "End time"},
      {"speed = 2", "SPEED = 2 ; m/s"},
      {"speed = 2", "speed = 2// m/s"},
      {"speed = 2", "speed = '2'"},
      {"speed = 2", "speed = half + half\nhalf = eps/ε\nT = 3"},
      {"Düse #3 – 5 €", "\"Düse #3 – 5 €\"  # quoted"},
      {"Düse #3 – 5 €", "„Düse #3 – 5 €“"},
      {"Düse #3 – 5 €", "Düse #3 – 5 € #remark"},
      {"2.5  # seconds", "\"2.5  # seconds\""},
      {"cells", "ｃｅｌｌｓ"},
      {"1e-4", "1E−4"},
      {"1e-4", "0,0001"},
      {"1e-4\n", "1e-4\nreaction =\n"},
      {"y^2", "y**2"},
      {"eps*pi", "ε·π"},
      {"-0.5; 1", "−0,5 ;1;"},
      {"1.5 0; 1.5 1", "1,5   0;\n  # the right side\n\t(1 + 1/2) 1"},
      {"-0.5; 1", "\"-0.5\" ; '1' ; the range"},
      {"0 1 2 3", "\n0 1 2 3;"},
      {"cells", "\"Cells\""},
      {"# The end.\n", "\x1a"},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(pairs); i++) {
    g_test_message("pair %zu", i);
    g_autoptr(GString) text = g_string_new(clean);
    g_assert_cmpuint(g_string_replace(text, pairs[i][0], pairs[i][1], 0), >, 0);
    assert_same_as_clean(text->str, text->len);
  }
}

// u = x²y·eᵗ with ε = 1 + x: uₜ − div(ε∇u) + b·∇u + αu, worked out by hand.
static void test_derived_data(void) {
  g_autoptr(Problem) problem = parse_problem("[problem]\ndiffusion = 1 + x\nconvection-x = t\n"
                                             "convection-y = x\nreaction = y\nend-time = 1\n"
                                             "exact = x^2*y*exp(t)\n[mesh]\nx = 0; 1\ny = 0; 2",
                                             NULL);
  const Equation *equation = problem->equation;
  double x = 0.3, y = 0.7, t = 0.9;
  double source = x * x * y - (2 + 4 * x) * y + t * 2 * x * y + x * x * x + y * x * x * y;
  g_assert_cmpfloat_with_epsilon(formula_evaluate(equation->materials->data[DATUM_SOURCE], x, y, t),
                                 source * exp(t), 1e-14);
  g_assert_cmpfloat_with_epsilon(
      formula_evaluate(equation->materials->data[DATUM_INITIAL], x, y, 0), x * x * y, 1e-15);
  g_assert_cmpint(equation->parts[0].kind, ==, BOUNDARY_DIRICHLET);
  g_assert_true(formula_equal(equation->parts[0].value, equation->exact));
  g_assert_cmpfloat_with_epsilon(part_length(problem, "boundary"), 6, 1e-9);
  g_assert_true(problem->goal.kind == GOAL_L2_ERROR && problem->goal.integrated);
}

// The front solves the equation without a source. The bump, which no sample meets, needs one.
static void test_derived_source_has_no_round_off(void) {
  g_autoptr(Problem) problem =
      parse_problem("[problem]\ndiffusion = 1e-3\nconvection-x = 1\nend-time = 1\n"
                    "exact = erfc((x - t)/sqrt(4*eps*(t + 0.1))) + exp(-1e8*hypot(x, y)^2)\n"
                    "[mesh]\nx = 0; 1\ny = 0; 1",
                    NULL);
  const Formula *source = problem->equation->materials->data[DATUM_SOURCE];
  for (int i = 1; i <= 100; i++)
    g_assert_cmpfloat(formula_evaluate(source, i / 100.0, 0.5, 0.4), ==, 0);
  g_assert_cmpfloat_with_epsilon(formula_evaluate(source, 0, 1e-12, 0.4), 4e5, 1e-3);
  g_assert_null(problem->notice);
}

static void test_data_that_do_not_fit_exact(void) {
  const char *const cases[][2] = {
      {"source = exp(t)*(x^2 + y - 2)\ninitial = x^2 + y", NULL},
      {"[boundary a]\nwhere = x > 0.99\nneumann = 2*exp(t)\n[boundary b]\nwhere = y < 0.01\n"
       "neumann = -exp(t)\n[boundary c]\nwhere = y > 0.99\nneumann = exp(t)",
       NULL},
      {"source = 0", "The source *"},
      {"initial = 0", "The initial value *"},
      {"[boundary a]\ndirichlet = x^2 + y", "The boundary part “a” *"},
      {"[boundary a]\nwhere = x > 0.99\nneumann = -2*exp(t)", "The boundary part “a” *"},
      {"[boundary a]\nwhere = y > 0.01\ndirichlet = exact", "Edges in no boundary part *"},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *text = g_strconcat("[mesh]\nx = 0; 1\ny = 0; 1\n[problem]\ndiffusion = 1\n"
                                        "end-time = 1\nexact = exp(t)*(x^2 + y)\n",
                                        cases[i][0], NULL);
    g_autoptr(Problem) problem = parse_problem(text, NULL);
    if (cases[i][1])
      g_assert_true(problem->notice && g_pattern_match_simple(cases[i][1], problem->notice));
    else
      g_assert_cmpstr(problem->notice, ==, NULL);
  }
}

static void test_idle_parameter_is_named(void) {
  g_autoptr(Problem) problem = parse_problem(clean, NULL);
  g_assert_null(problem->notice);
  g_autoptr(Problem) misspelt =
      problem_change(problem, &(ProblemChange){"parameters", "sped", "1"}, 1, NULL, NULL);
  g_assert_cmpstr(misspelt->notice, ==, "No formula uses the parameter “sped”.");
  g_autoptr(Problem) used = problem_change(
      misspelt, &(ProblemChange){"report", "layer-width", "0 0; sped 1"}, 1, NULL, NULL);
  g_assert_null(used->notice);
}

static void test_rounded_vertices_reach_their_circle(void) {
  g_autoptr(Problem) problem =
      parse_problem("[problem]\ndiffusion = 1\n[mesh]\nquads = 0 1 2 3\n"
                    "vertices = 0.707 0.707; -0.707 0.707; -2 2; 2 2\n"
                    "[boundary arc]\nwhere = y < 1\ncircle = 0 0 1\ndirichlet = 0",
                    NULL);
  g_assert_cmpfloat_with_epsilon(part_length(problem, "arc"), G_PI / 2, 1e-6);
  g_assert_true(problem->goal.kind == GOAL_INTEGRAL && !problem->goal.integrated);
}

static void test_many_cells(void) {
  g_autoptr(GString) lines = g_string_new("0");
  for (int i = 1; i <= 317; i++)
    g_string_append_printf(lines, "; %d", i);
  g_autofree char *text = g_strdup_printf(
      "[problem]\ndiffusion = 1\nexact = x\n[mesh]\nx = %s\ny = %s", lines->str, lines->str);
  g_autoptr(Problem) problem = parse_problem(text, NULL);
  g_assert_cmpint(problem->equation->coarse->n_cells, >, 100000);
}

static char *write_file(const char *folder, const char *name, const char *text) {
  char *path = g_build_filename(folder, name, NULL);
  g_assert_true(g_file_set_contents(path, text, -1, NULL));
  return path;
}

static void test_paths(void) {
  g_autofree char *folder = g_dir_make_tmp("anisoscope é XXXXXX", NULL);
  g_autofree char *mesh = write_file(folder, "mon maillage à.msh",
                                     "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n3\n1 0 0 0\n"
                                     "2 1 0 0\n3 0 1 0\n$EndNodes\n$Elements\n1\n1 2 0 1 2 3\n"
                                     "$EndElements\n");
  g_autofree char *path = write_file(
      folder, "Größe 1.ini",
      "[problem]\ndiffusion = 1\nexact = x\n[mesh]\nfile = .\\mon maillage à.msh ; coarse");
  g_autoptr(Problem) problem = open_problem(path);
  g_assert_cmpstr(problem->title, ==, "Größe 1");

  g_autoptr(Problem) grid = open_problem("boundary-layer");
  g_autoptr(Problem) imported =
      problem_change(grid, &(ProblemChange){"mesh", "file", mesh}, 1, NULL, NULL);
  g_assert_cmpfloat_with_epsilon(domain_area(imported), 0.5, 1e-12);

  // The problem carries its mesh.
  g_remove(mesh);
  assert_reads_back(problem);
  g_autoptr(Problem) changed =
      problem_change(problem, &(ProblemChange){"boundary", "dirichlet", "1"}, 1, NULL, NULL);
  g_assert_true(changed->equation->coarse == problem->equation->coarse);
  g_autoptr(GError) error = NULL;
  g_assert_null(problem_open(path, &error));
  assert_input_error(error, "*Größe 1.ini:5: file: *mon maillage à.msh: No such file*");
  g_remove(path);
  g_rmdir(folder);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/files/text-is-kept", test_text_is_kept);
  g_test_add_func("/files/encodings", test_encodings);
  g_test_add_func("/files/spellings", test_spellings);
  g_test_add_func("/files/derived-data", test_derived_data);
  g_test_add_func("/files/derived-source-has-no-round-off", test_derived_source_has_no_round_off);
  g_test_add_func("/files/data-that-do-not-fit-exact", test_data_that_do_not_fit_exact);
  g_test_add_func("/files/idle-parameter", test_idle_parameter_is_named);
  g_test_add_func("/files/rounded-vertices", test_rounded_vertices_reach_their_circle);
  g_test_add_func("/files/many-cells", test_many_cells);
  g_test_add_func("/files/paths", test_paths);
  return g_test_run();
}
