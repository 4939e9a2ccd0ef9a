#include "errors.h"
#include "random-mesh.h"

#include <math.h>

static void assert_near(Point a, Point b, double tolerance) {
  g_assert_cmpfloat(hypot(a.x - b.x, a.y - b.y), <=, tolerance);
}

static Point quotient(Point above, Point below, double step) {
  return (Point){(above.x - below.x) / (2 * step), (above.y - below.y) / (2 * step)};
}

static void test_derivatives(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  g_autoptr(CoarseMesh) mesh = random_ring(random, true);
  Point middle = geometry_edge_point(mesh, mesh->cells[9].edges[0], 0.5);
  coarse_mesh_bend_edge(mesh, mesh->cells[9].edges[0], EDGE_PARABOLA,
                        (Point){middle.x + 0.05, middle.y - 0.03});
  for (int cell = 0; cell < mesh->n_cells; cell++) {
    double xi = g_rand_double(random), eta = g_rand_double(random), h = 1e-5;
    MapJet jet = geometry_map(mesh, cell, xi, eta);
    for (int d = 0; d < 2; d++) {
      MapJet above = geometry_map(mesh, cell, xi + h * !d, eta + h * d);
      MapJet below = geometry_map(mesh, cell, xi - h * !d, eta - h * d);
      assert_near(jet.d[d], quotient(above.at, below.at, h), 1e-8);
      for (int e = 0; e < 2; e++)
        assert_near(jet.dd[d + e], quotient(above.d[e], below.d[e], h), 1e-8);
    }
  }
}

static void test_circle_is_exact(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(2);
  g_autoptr(CoarseMesh) mesh = random_ring(random, true);
  int n_arcs = 0;
  for (const CoarseEdge *edge = mesh->edges; edge < mesh->edges + mesh->n_edges; edge++) {
    if (edge->shape != EDGE_ARC)
      continue;
    double xi[2];
    side_place(edge->sides[0], g_rand_double(random), xi);
    Point at = geometry_map(mesh, edge->cells[0], xi[0], xi[1]).at;
    g_assert_cmpfloat_with_epsilon(hypot(at.x, at.y), 1, 1e-14);
    n_arcs++;
  }
  g_assert_cmpint(n_arcs, ==, 7);
}

static void test_orientation(void) {
  // A square on its tip, where both directions are as near the x axis, and a slanted cell.
  static const Point shapes[2][4] = {{{1, 0}, {0, 1}, {-1, 0}, {0, -1}},
                                     {{0, 0}, {1, 3}, {0, 3.5}, {-1, 0.2}}};
  for (int shape = 0; shape < 2; shape++) {
    g_autoptr(CoarseMesh) first = coarse_mesh_new(4, shapes[shape], 1, (int[]){0, 1, 2, 3}, NULL);
    MapJet jet = geometry_map(first, 0, 0.5, 0.5);
    g_assert_cmpfloat(map_jet_determinant(&jet), >, 0);
    g_assert_cmpfloat(jet.d[0].x / hypot(jet.d[0].x, jet.d[0].y) + 1e-12, >=,
                      fabs(jet.d[1].x) / hypot(jet.d[1].x, jet.d[1].y));
    for (int variant = 1; variant < 8; variant++) {
      int quad[4];
      for (int k = 0; k < 4; k++)
        quad[k] = (variant + (variant < 4 ? k : 3 * k)) % 4;
      g_autoptr(CoarseMesh) other = coarse_mesh_new(4, shapes[shape], 1, quad, NULL);
      g_assert_true(coarse_mesh_equal(first, other));
    }
  }
}

static void test_aspect_ratio(void) {
  // A rotation times diag(10⁴, 1), whose eigenvalues say nothing of its shape.
  MapJet jet = {.d = {{0.6e4, 0.8e4}, {-0.8, 0.6}}};
  g_assert_cmpfloat_with_epsilon(map_jet_aspect_ratio(&jet), 1e4, 1e-7);
}

static void assert_refused(int n_cells, const int *quads, const char *pattern) {
  static const Point vertices[] = {{0, 0},   {1, 0},     {1, 1},   {0, 1},   {2, 0},  {2, 0.5},
                                   {1, 0.5}, {0.2, 0.2}, {0.5, 0}, {0.5, 1}, {NAN, 0}};
  g_autoptr(GError) error = NULL;
  g_autoptr(CoarseMesh) mesh =
      coarse_mesh_new(G_N_ELEMENTS(vertices), vertices, n_cells, quads, &error);
  g_assert_false(mesh && coarse_mesh_finish(mesh, &error));
  g_assert_error(error, ANI_ERROR, ANI_ERROR_INPUT);
  g_assert_true(g_pattern_match_simple(pattern, error->message));
}

static void test_refusals(void) {
  assert_refused(0, NULL, "*no cells*");
  assert_refused(1, (int[]){0, 1, 2, 11}, "*vertex 11*");
  assert_refused(1, (int[]){0, 1, 2, 10}, "*not finite*");
  assert_refused(1, (int[]){0, 1, 2, 1}, "*twice*");
  assert_refused(1, (int[]){0, 2, 1, 3}, "*tangled*");
  assert_refused(1, (int[]){0, 1, 7, 3}, "*tangled*");
  assert_refused(2, (int[]){0, 1, 2, 3, 0, 8, 9, 3}, "*overlap*");
  assert_refused(2, (int[]){0, 1, 2, 3, 1, 4, 5, 6}, "*non-conforming*(1, *");
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/coarse/derivatives", test_derivatives);
  g_test_add_func("/coarse/circle-is-exact", test_circle_is_exact);
  g_test_add_func("/coarse/orientation", test_orientation);
  g_test_add_func("/coarse/aspect-ratio", test_aspect_ratio);
  g_test_add_func("/coarse/refusals", test_refusals);
  return g_test_run();
}
