#include "errors.h"
#include "random-mesh.h"

#include <math.h>

static Point patch_side_point(const Mesh *mesh, int patch, int side, double s) {
  double xi[2];
  int half = s > 0.5;
  side_place(side, 2 * s - half, xi);
  return mesh_cell_map(mesh, mesh_side_cell(patch, side, half), xi[0], xi[1]).at;
}

// The link leads to the same point. Counts the links by [turned][reversed][finer + 1].
static void check_link(const Mesh *mesh, int patch, int side, double s, int seen[2][2][3]) {
  const PatchLink *link = &mesh->links[patch][side];
  int half = s > 0.5;
  if (link->patches[half] < 0)
    return;
  double theirs = link->finer > 0 ? 2 * s - half : s;
  theirs = link->reversed ? 1 - theirs : theirs;
  theirs = link->finer < 0 ? (link->half + theirs) / 2 : theirs;
  Point a = patch_side_point(mesh, patch, side, s);
  Point b = patch_side_point(mesh, link->patches[half], link->side, theirs);
  g_assert_cmpfloat(hypot(a.x - b.x, a.y - b.y), <, 1e-13);
  seen[side / 2 != link->side / 2][link->reversed][link->finer + 1]++;
}

static void check_order_is_canonical(GRand *random, const Mesh *mesh) {
  g_autofree Patch *shuffled = g_new0(Patch, mesh->n_patches);
  for (int k = 0; k < mesh->n_patches; k++) {
    int place = g_rand_int_range(random, 0, k + 1);
    shuffled[k] = shuffled[place];
    shuffled[place] = mesh->patches[k];
  }
  g_autoptr(Mesh) again = mesh_new_from_patches(mesh->coarse, mesh->n_patches, shuffled, NULL);
  g_assert_true(again && mesh_equal(mesh, again));
}

static void test_random_refinement(void) {
  int seen[2][2][3] = {0};
  for (guint32 seed = 0; seed < 12; seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autoptr(CoarseMesh) coarse = random_ring(random, seed % 2);
    g_autoptr(Mesh) mesh = random_mesh(random, coarse, 12);
    check_order_is_canonical(random, mesh);
    for (int patch = 0; patch < mesh->n_patches; patch++)
      for (int side = 0; side < 4; side++)
        check_link(mesh, patch, side, g_rand_double(random), seen);
  }
  for (int finer = 0; finer < 3; finer++) {
    g_assert_cmpint(seen[1][0][finer], >, 0);
    g_assert_cmpint(seen[1][1][finer], >, 0);
  }
}

static void test_locate(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(3);
  g_autoptr(CoarseMesh) coarse = random_ring(random, true);
  g_autoptr(Mesh) mesh = random_mesh(random, coarse, 10);
  double found[2];
  for (int cell = 0; cell < mesh->n_cells; cell++) {
    double xi = g_rand_double_range(random, 0.01, 0.99),
           eta = g_rand_double_range(random, 0.01, 0.99);
    g_assert_cmpint(mesh_locate(mesh, mesh_cell_map(mesh, cell, xi, eta).at, found), ==, cell);
    g_assert_cmpfloat(hypot(found[0] - xi, found[1] - eta), <, 1e-10);
  }
  for (int k = 0; k < 200; k++) {
    g_assert_cmpint(mesh_locate(mesh, (Point){cos(k), sin(k)}, found), >=, 0);
    g_assert_cmpint(mesh_locate(mesh, (Point){0.999999 * cos(k), 0.999999 * sin(k)}, found), ==,
                    -1);
  }
  g_assert_cmpint(mesh_locate(mesh, (Point){NAN, 0}, found), ==, -1);
}

static void test_trace(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(4);
  g_autoptr(CoarseMesh) coarse = random_ring(random, true);
  g_autoptr(Mesh) mesh = random_mesh(random, coarse, 10);
  g_autoptr(GArray) pieces = mesh_trace_segment(mesh, (Point){-2, 0.6}, (Point){2, 0.6});
  double length = 0, xi[2];
  for (guint k = 0; k < pieces->len; k++) {
    const SegmentPiece *piece = &g_array_index(pieces, SegmentPiece, k);
    length += 4 * (piece->end - piece->begin);
    Point middle = {-2 + 2 * (piece->begin + piece->end), 0.6};
    g_assert_cmpint(mesh_locate(mesh, middle, xi), ==, piece->cell);
  }
  g_assert_cmpfloat_with_epsilon(length, 4 - 2 * 0.8, 1e-9);

  // Along an edge there is one piece per cell, whatever the round-off.
  g_autoptr(Mesh) uniform = mesh_new_uniform(coarse, 2, 1);
  g_autoptr(GArray) along = mesh_trace_segment(uniform, coarse->vertices[1], coarse->vertices[8]);
  g_assert_cmpuint(along->len, >=, 8);
  g_assert_cmpuint(along->len, <=, 10);
}

static Mesh *refine_all(const Mesh *mesh, guint8 mark) {
  g_autofree guint8 *marks = g_malloc(mesh->n_patches);
  memset(marks, mark, mesh->n_patches);
  mesh_settle_marks(mesh, marks);
  return mesh_refine(mesh, marks);
}

static void test_merging_undoes_splitting(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(5);
  g_autoptr(CoarseMesh) coarse = random_ring(random, false);
  g_autoptr(Mesh) start = mesh_new_uniform(coarse, 1, 3);
  g_autoptr(Mesh) fine = refine_all(start, MARK_SPLIT);
  g_autoptr(Mesh) back = refine_all(fine, MARK_MERGE_X | MARK_MERGE_Y);
  g_assert_cmpint(fine->n_patches, ==, 4 * start->n_patches);
  g_assert_true(mesh_equal(start, back));
  // Q3 on 28 × 8 cells, closed into a ring.
  g_assert_cmpint(start->n_nodes, ==, (3 * 28) * (3 * 8 + 1));
}

static void test_degrees_follow_marks(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(8);
  g_autoptr(CoarseMesh) coarse = random_ring(random, false);
  g_autoptr(Mesh) mesh = random_degrees(random, mesh_new_uniform(coarse, 3, 1), 1, MAX_DEGREE);
  g_autofree guint8 *marks = g_new0(guint8, mesh->n_patches);
  for (int patch = 0; patch < mesh->n_patches; patch++)
    marks[patch] = g_rand_int_range(random, 0, 256) & (patch % 16 ? MARK_MERGE | MARK_LOWER : 255);
  mesh_settle_marks(mesh, marks);
  g_autoptr(Mesh) next = mesh_refine(mesh, marks);
  int seen = 0;
  for (int k = 0; k < 2 * mesh->n_patches; k++) {
    int patch = k / 2, d = k % 2, mark = marks[patch] >> d;
    double xi[2];
    int cell = mesh_locate(next, mesh_cell_map(mesh, 4 * patch, 0.3, 0.3).at, xi);
    int change = next->patches[cell / 4].degree[d] - mesh->patches[patch].degree[d];
    if (marks[patch] & MARK_MERGE)
      g_assert_cmpint(change, >=, 0);
    else
      g_assert_cmpint(change, ==, mark & MARK_RAISE_X ? 1 : mark & MARK_LOWER_X ? -1 : 0);
    seen |= marks[patch];
  }
  g_assert_cmpint(seen, ==, MARK_SPLIT | MARK_MERGE | MARK_RAISE | MARK_LOWER);
}

static void test_deepest_level(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(6);
  g_autoptr(CoarseMesh) coarse = random_ring(random, false);
  g_autoptr(Mesh) mesh = mesh_new_uniform(coarse, 0, 1);
  for (int round = 0; round < MESH_MAX_LEVEL + 3; round++) {
    g_autofree guint8 *marks = g_new0(guint8, mesh->n_patches);
    marks[0] = MARK_SPLIT;
    mesh_settle_marks(mesh, marks);
    g_assert_cmpint(marks[0], ==, round < MESH_MAX_LEVEL ? MARK_SPLIT : 0);
    g_autoptr(Mesh) before = mesh;
    mesh = mesh_refine(before, marks);
  }
  g_assert_cmpint(mesh->patches[0].level[1], ==, MESH_MAX_LEVEL);
}

static void test_bad_patches(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(7);
  g_autoptr(CoarseMesh) coarse = random_ring(random, false);
  g_autoptr(Mesh) mesh = random_mesh(random, coarse, 6);
  for (int trial = 0; trial < 200; trial++) {
    g_autofree Patch *patches = g_memdup2(mesh->patches, mesh->n_patches * sizeof(Patch));
    Patch *spoilt = &patches[g_rand_int_range(random, 0, mesh->n_patches)];
    int change = g_rand_int_range(random, 1, 40), n = mesh->n_patches - (trial % 4 == 3);
    spoilt->coarse += trial % 4 == 0 ? change : 0;
    spoilt->index[change % 2] += trial % 4 == 1 ? change : 0;
    spoilt->level[change % 2] += trial % 8 == 2 ? change : 0;
    spoilt->degree[change % 2] += trial % 8 == 6 ? (change % 3 ? MAX_DEGREE : -1) : 0;
    g_autoptr(GError) error = NULL;
    g_assert_null(mesh_new_from_patches(coarse, n, patches, &error));
    g_assert_error(error, ANI_ERROR, ANI_ERROR_INPUT);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/refine/random", test_random_refinement);
  g_test_add_func("/refine/degrees", test_degrees_follow_marks);
  g_test_add_func("/refine/locate", test_locate);
  g_test_add_func("/refine/trace", test_trace);
  g_test_add_func("/refine/merging-undoes-splitting", test_merging_undoes_splitting);
  g_test_add_func("/refine/deepest-level", test_deepest_level);
  g_test_add_func("/refine/bad-patches", test_bad_patches);
  return g_test_run();
}
