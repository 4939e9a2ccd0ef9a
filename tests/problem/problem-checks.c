#include "problem-checks.h"

#include "errors.h"
#include "geometry.h"

#include <math.h>

Problem *try_problem(const char *text, GBytes *mesh_file, GError **error) {
  g_autoptr(GBytes) bytes = g_bytes_new(text, strlen(text));
  return problem_parse("case.ini", bytes, mesh_file, error);
}

Problem *parse_problem(const char *text, GBytes *mesh_file) {
  g_autoptr(GError) error = NULL;
  Problem *problem = try_problem(text, mesh_file, &error);
  g_assert_no_error(error);
  return problem;
}

Problem *open_problem(const char *name_or_path) {
  g_autoptr(GError) error = NULL;
  Problem *problem = problem_open(name_or_path, &error);
  g_assert_no_error(error);
  return problem;
}

void assert_input_error(const GError *error, const char *pattern) {
  g_assert_error(error, ANI_ERROR, ANI_ERROR_INPUT);
  g_assert_true(g_utf8_validate(error->message, -1, NULL));
  g_assert_null(strpbrk(error->message, "\r\n"));
  if (!g_pattern_match_simple(pattern, error->message))
    g_assert_cmpstr(error->message, ==, pattern);
}

static void assert_same_equation(const Equation *a, const Equation *b) {
  g_assert_true(coarse_mesh_equal(a->coarse, b->coarse));
  g_assert_cmpint(a->axisymmetric, ==, b->axisymmetric);
  g_assert_cmpint(a->n_materials, ==, b->n_materials);
  for (int k = 0; k < a->n_materials * N_DATA; k++)
    g_assert_true(formula_equal(a->materials[k / N_DATA].data[k % N_DATA],
                                b->materials[k / N_DATA].data[k % N_DATA]));
  for (int cell = 0; cell < a->coarse->n_cells; cell++)
    g_assert_cmpint(a->cell_materials[cell], ==, b->cell_materials[cell]);
  g_assert_true(formula_equal(a->exact, b->exact));
  g_assert_cmpfloat(a->end_time, ==, b->end_time);
  g_assert_cmpint(a->n_parts, ==, b->n_parts);
  for (int i = 0; i < a->n_parts; i++) {
    g_assert_cmpint(a->parts[i].kind, ==, b->parts[i].kind);
    g_assert_true(formula_equal(a->parts[i].value, b->parts[i].value));
    g_assert_true(formula_equal(a->parts[i].robin, b->parts[i].robin));
  }
  for (int edge = 0; edge < a->coarse->n_edges; edge++)
    g_assert_cmpint(a->edge_parts[edge], ==, b->edge_parts[edge]);
}

static void assert_same_number(double a, double b) {
  g_assert_true(a == b || (isnan(a) && isnan(b)));
}

static void assert_same_settings(const Problem *a, const Problem *b, const char *preset) {
  Settings of_a, of_b;
  g_assert_true(problem_get_settings(a, preset, &of_a, NULL));
  g_assert_true(problem_get_settings(b, preset, &of_b, NULL));
  for (SettingEffect effect = 0; effect <= SETTING_AFFECTS_STOP; effect++)
    g_assert_false(settings_differ(&of_a, &of_b, effect));
}

void assert_same_problem(const Problem *a, const Problem *b) {
  assert_same_equation(a->equation, b->equation);
  g_assert_cmpstr(problem_get_value(a, "problem", "title"), ==,
                  problem_get_value(b, "problem", "title"));
  g_assert_cmpstr(a->description, ==, b->description);
  g_assert_cmpint(a->refine, ==, b->refine);
  g_assert_cmpint(a->goal.kind, ==, b->goal.kind);
  g_assert_cmpint(a->goal.integrated, ==, b->goal.integrated);
  g_assert_true(formula_equal(a->goal.weight, b->goal.weight));
  g_assert_cmpmem(a->goal.parts, sizeof a->goal.parts, b->goal.parts, sizeof b->goal.parts);
  assert_same_number(a->goal.centre.x, b->goal.centre.x);
  assert_same_number(a->goal.centre.y, b->goal.centre.y);
  assert_same_number(a->goal.radius, b->goal.radius);
  assert_same_number(a->goal.reference, b->goal.reference);
  assert_same_number(a->bounds[0], b->bounds[0]);
  assert_same_number(a->bounds[1], b->bounds[1]);
  g_assert_cmpuint(a->regions->len, ==, b->regions->len);
  g_assert_cmpuint(a->cuts->len, ==, b->cuts->len);
  g_assert_cmpuint(a->curves->len, ==, b->curves->len);
  g_auto(GStrv) presets = problem_list_presets(a);
  for (guint i = 0; i <= g_strv_length(presets); i++)
    assert_same_settings(a, b, presets[i]);
}

void assert_reads_back(const Problem *problem) {
  g_autofree char *text = problem_to_text(problem);
  g_autoptr(Problem) twin = parse_problem(text, problem_get_mesh_file(problem));
  assert_same_problem(problem, twin);
  g_autofree char *twin_text = problem_to_text(twin);
  g_assert_cmpstr(twin_text, ==, text);
}

double domain_area(const Problem *problem) {
  const CoarseMesh *mesh = problem->equation->coarse;
  const double gauss[] = {0.5 - sqrt(0.15), 0.5, 0.5 + sqrt(0.15)}, weights[] = {5, 8, 5};
  double area = 0;
  for (int cell = 0; cell < mesh->n_cells; cell++)
    for (int k = 0; k < 9; k++) {
      MapJet jet = geometry_map(mesh, cell, gauss[k % 3], gauss[k / 3]);
      area += weights[k % 3] * weights[k / 3] / (18 * 18) * map_jet_determinant(&jet);
    }
  return area;
}

double part_length(const Problem *problem, const char *name) {
  const Equation *equation = problem->equation;
  const int n_pieces = 500;
  double length = 0;
  for (int edge = 0; edge < equation->coarse->n_edges; edge++) {
    int part = equation->edge_parts[edge];
    if ((part < 0 && equation->coarse->edges[edge].cells[1] >= 0) ||
        g_strcmp0(part < 0 ? NULL : equation->parts[part].name, name) != 0)
      continue;
    for (int i = 0; i < n_pieces; i++) {
      Point a = geometry_edge_point(equation->coarse, edge, (double)i / n_pieces);
      Point b = geometry_edge_point(equation->coarse, edge, (i + 1.0) / n_pieces);
      length += hypot(b.x - a.x, b.y - a.y);
    }
  }
  return length;
}
