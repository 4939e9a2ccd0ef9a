#include "random-mesh.h"

#include <math.h>

enum {
  AROUND = 7,
  N_CELLS = 2 * AROUND,
  N_VERTICES = 3 * AROUND,
};

CoarseMesh *random_ring(GRand *random, bool curved) {
  Point vertices[N_VERTICES];
  for (int k = 0; k < N_VERTICES; k++) {
    int row = k / AROUND;
    double angle = 2 * M_PI * (k % AROUND + g_rand_double_range(random, -0.1, 0.1)) / AROUND;
    double radius = row ? 1 + row + g_rand_double_range(random, -0.1, 0.1) : 1;
    vertices[k] = (Point){radius * cos(angle), radius * sin(angle)};
  }
  int quads[4 * N_CELLS];
  for (int cell = 0; cell < N_CELLS; cell++) {
    int next = cell - cell % AROUND + (cell + 1) % AROUND;
    const int ring[4] = {cell, cell + AROUND, next + AROUND, next};
    int first = g_rand_int_range(random, 0, 4), sense = g_rand_boolean(random) ? 1 : 3;
    for (int k = 0; k < 4; k++)
      quads[4 * cell + k] = ring[(first + sense * k) % 4];
  }
  CoarseMesh *mesh = coarse_mesh_new(N_VERTICES, vertices, N_CELLS, quads, NULL);
  for (int k = 0; curved && k < AROUND; k++)
    coarse_mesh_bend_edge(mesh, coarse_mesh_find_edge(mesh, k, (k + 1) % AROUND), EDGE_ARC,
                          (Point){0, 0});
  g_assert_true(coarse_mesh_finish(mesh, NULL));
  return mesh;
}

Mesh *random_refinement(GRand *random, const Mesh *mesh) {
  g_autofree guint8 *marks = g_new(guint8, mesh->n_patches);
  for (int patch = 0; patch < mesh->n_patches; patch++)
    marks[patch] = g_rand_double(random) < 0.2 ? g_rand_int_range(random, 1, 4)
                                               : MARK_MERGE_X * g_rand_int_range(random, 0, 4);
  mesh_settle_marks(mesh, marks);
  return mesh_refine(mesh, marks);
}

Mesh *random_mesh(GRand *random, const CoarseMesh *coarse, int rounds) {
  if (rounds == 0)
    return mesh_new_uniform(coarse, 0, 1);
  g_autoptr(Mesh) before = random_mesh(random, coarse, rounds - 1);
  return random_refinement(random, before);
}

Mesh *random_degrees(GRand *random, Mesh *mesh, int least, int greatest) {
  g_autoptr(Mesh) before = mesh;
  g_autofree Patch *patches = g_memdup2(mesh->patches, mesh->n_patches * sizeof *patches);
  for (int k = 0; k < 2 * mesh->n_patches; k++)
    patches[k / 2].degree[k % 2] =
        least == greatest ? least : g_rand_int_range(random, least, greatest + 1);
  return mesh_new_from_patches(before->coarse, before->n_patches, patches, NULL);
}

void side_place(int side, double s, double xi[2]) {
  xi[side / 2] = side % 2;
  xi[side_direction(side)] = s;
}
