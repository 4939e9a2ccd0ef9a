#include "coarse-mesh.h"

#include "cell-finder.h"
#include "coarse-check.h"
#include "errors.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define ORIENTATION_TIE 1e-9

static void coarse_mesh_clear(void *data) {
  CoarseMesh *mesh = data;
  g_free(mesh->vertices);
  g_free(mesh->edges);
  g_free(mesh->cells);
  g_hash_table_unref(mesh->edge_of_ends);
  g_free(mesh->edge_keys);
  cell_finder_free(mesh->finder);
}

CoarseMesh *coarse_mesh_ref(const CoarseMesh *mesh) {
  return g_atomic_rc_box_acquire((CoarseMesh *)mesh);
}

void coarse_mesh_unref(CoarseMesh *mesh) {
  if (mesh)
    g_atomic_rc_box_release_full(mesh, coarse_mesh_clear);
}

static gint64 edge_key(int a, int b) {
  return (gint64)MIN(a, b) << 32 | (guint32)MAX(a, b);
}

// GLib's hash of 64-bit keys keeps too little of a pair of near numbers.
static guint edge_hash(const void *key) {
  return (guint)(*(const guint64 *)key * G_GUINT64_CONSTANT(0x9E3779B97F4A7C15) >> 32);
}

int coarse_mesh_find_edge(const CoarseMesh *mesh, int vertex_a, int vertex_b) {
  gint64 key = edge_key(vertex_a, vertex_b);
  const gint64 *found = g_hash_table_lookup(mesh->edge_of_ends, &key);
  return found ? (int)(found - mesh->edge_keys) : -1;
}

// The line from the middle of side 3–0 to the middle of side 1–2, doubled, for corners in a ring.
static Point ring_axis(const Point *vertices, const int ring[4], int first) {
  Point p[4];
  for (int k = 0; k < 4; k++)
    p[k] = vertices[ring[(first + k) % 4]];
  return (Point){p[1].x - p[0].x + p[2].x - p[3].x, p[1].y - p[0].y + p[2].y - p[3].y};
}

// Ties are settled by shape alone, so that the numbering in a mesh file never matters.
static bool is_nearer_x(Point a, Point b) {
  double length_a = hypot(a.x, a.y), length_b = hypot(b.x, b.y);
  double lead = fabs(a.x) / length_a - fabs(b.x) / length_b;
  if (fabs(lead) > ORIENTATION_TIE)
    return lead > 0;
  if (fabs(length_a - length_b) > ORIENTATION_TIE * length_a)
    return length_a > length_b;
  return a.x * a.y > 0;
}

static void orient_cell(const Point *vertices, const int *quad, CoarseCell *cell) {
  int ring[4] = {quad[0], quad[1], quad[2], quad[3]};
  Point a = ring_axis(vertices, ring, 0), b = ring_axis(vertices, ring, 1);
  if (a.x * b.y - a.y * b.x < 0) {
    ring[1] = quad[3];
    ring[3] = quad[1];
  }
  int first = is_nearer_x(ring_axis(vertices, ring, 0), ring_axis(vertices, ring, 1)) ? 0 : 1;
  if (ring_axis(vertices, ring, first).x < 0)
    first += 2;
  static const int ring_place[4] = {0, 1, 3, 2};
  for (int corner = 0; corner < 4; corner++)
    cell->vertices[corner] = ring[(first + ring_place[corner]) % 4];
}

static bool check_quad(const CoarseMesh *mesh, int cell, const int *quad, GError **error) {
  for (int k = 0; k < 4; k++) {
    if (quad[k] < 0 || quad[k] >= mesh->n_vertices) {
      g_set_error(error, ANI_ERROR, ANI_ERROR_INPUT,
                  _("cell %d names vertex %d, but the vertices run from 0 to %d"), cell + 1,
                  quad[k], mesh->n_vertices - 1);
      return false;
    }
    Point at = mesh->vertices[quad[k]];
    if (!(fabs(at.x) < 1e50 && fabs(at.y) < 1e50)) {
      g_set_error(error, ANI_ERROR, ANI_ERROR_INPUT,
                  _("a vertex of cell %d is not finite, or lies beyond 1e50"), cell + 1);
      return false;
    }
    for (int earlier = 0; earlier < k; earlier++)
      if (quad[earlier] == quad[k])
        return coarse_check_refuse(_("a cell has the same vertex twice"), at, error);
  }
  return true;
}

// Whether a walk around the cell, counter-clockwise, follows the edge's own sense.
static bool walks_forward(const CoarseCell *cell, int side) {
  return (side == 1 || side == 2) != cell->reversed[side];
}

static bool join_side(CoarseMesh *mesh, int cell_number, int side, GError **error) {
  CoarseCell *cell = &mesh->cells[cell_number];
  int from = cell->vertices[side_corner(side, 0)], to = cell->vertices[side_corner(side, 1)];
  int found = coarse_mesh_find_edge(mesh, from, to);
  cell->reversed[side] = from > to;
  cell->edges[side] = found >= 0 ? found : mesh->n_edges++;
  CoarseEdge *edge = &mesh->edges[cell->edges[side]];
  if (found < 0) {
    *edge = (CoarseEdge){.vertices = {MIN(from, to), MAX(from, to)},
                         .cells = {cell_number, -1},
                         .sides = {side, -1},
                         .twin = -1};
    mesh->edge_keys[cell->edges[side]] = edge_key(from, to);
    g_hash_table_add(mesh->edge_of_ends, &mesh->edge_keys[cell->edges[side]]);
    return true;
  }
  Point a = mesh->vertices[from], b = mesh->vertices[to];
  Point middle = {(a.x + b.x) / 2, (a.y + b.y) / 2};
  if (edge->cells[1] >= 0)
    return coarse_check_refuse(_("the mesh is non-conforming: more than two cells share an edge"),
                               middle, error);
  if (walks_forward(cell, side) == walks_forward(&mesh->cells[edge->cells[0]], edge->sides[0]))
    return coarse_check_refuse(_("the mesh is tangled: two cells overlap"), middle, error);
  edge->cells[1] = cell_number;
  edge->sides[1] = side;
  return true;
}

CoarseMesh *coarse_mesh_new(int n_vertices, const Point *vertices, int n_cells, const int *quads,
                            GError **error) {
  if (n_cells < 1) {
    g_set_error_literal(error, ANI_ERROR, ANI_ERROR_INPUT, _("the mesh has no cells"));
    return NULL;
  }
  g_autoptr(CoarseMesh) mesh = g_atomic_rc_box_new0(CoarseMesh);
  mesh->n_vertices = n_vertices;
  mesh->n_cells = n_cells;
  mesh->vertices = g_memdup2(vertices, n_vertices * sizeof *vertices);
  mesh->cells = g_new0(CoarseCell, n_cells);
  mesh->edges = g_new(CoarseEdge, 4 * n_cells);
  mesh->edge_keys = g_new(gint64, 4 * n_cells);
  mesh->edge_of_ends = g_hash_table_new(edge_hash, g_int64_equal);
  for (int cell = 0; cell < n_cells; cell++) {
    if (!check_quad(mesh, cell, quads + 4 * cell, error))
      return NULL;
    orient_cell(vertices, quads + 4 * cell, &mesh->cells[cell]);
    for (int side = 0; side < 4; side++)
      if (!join_side(mesh, cell, side, error))
        return NULL;
  }
  return g_steal_pointer(&mesh);
}

void coarse_mesh_bend_edge(CoarseMesh *mesh, int edge, EdgeShape shape, Point control) {
  CoarseEdge *bent = &mesh->edges[edge];
  bent->shape = shape;
  bent->control = control;
  for (int k = 0; k < 2; k++)
    if (bent->cells[k] >= 0)
      mesh->cells[bent->cells[k]].curved = true;
}

void coarse_mesh_join_edges(CoarseMesh *mesh, int edge, int twin, int vertex) {
  mesh->edges[edge].twin = twin;
  mesh->edges[twin].twin = edge;
  mesh->edges[edge].twin_reversed = mesh->edges[twin].twin_reversed =
      mesh->edges[twin].vertices[0] != vertex;
}

void coarse_mesh_part_edges(CoarseMesh *mesh, int edge) {
  int pair[2] = {edge, mesh->edges[edge].twin};
  for (int k = 0; k < 2 && pair[1] >= 0; k++) {
    mesh->edges[pair[k]].twin = -1;
    mesh->edges[pair[k]].twin_reversed = false;
  }
}

bool coarse_mesh_finish(CoarseMesh *mesh, GError **error) {
  if (!coarse_check_shapes(mesh, error))
    return false;
  mesh->finder = cell_finder_new(mesh, &mesh->box);
  return coarse_check_conformity(mesh, error);
}

int coarse_mesh_locate(const CoarseMesh *mesh, Point point, double xi[2]) {
  return cell_finder_locate(mesh, point, -1, xi);
}

static bool same_point(Point a, Point b) {
  return a.x == b.x && a.y == b.y;
}

bool coarse_mesh_equal(const CoarseMesh *a, const CoarseMesh *b) {
  if (a == b)
    return true;
  if (a->n_vertices != b->n_vertices || a->n_cells != b->n_cells || a->n_edges != b->n_edges)
    return false;
  for (int cell = 0; cell < a->n_cells; cell++) {
    for (int k = 0; k < 4; k++) {
      int vertex = a->cells[cell].vertices[k];
      const CoarseEdge *edge_a = &a->edges[a->cells[cell].edges[k]];
      const CoarseEdge *edge_b = &b->edges[b->cells[cell].edges[k]];
      if (vertex != b->cells[cell].vertices[k] || edge_a->shape != edge_b->shape ||
          edge_a->twin != edge_b->twin || edge_a->twin_reversed != edge_b->twin_reversed ||
          !same_point(a->vertices[vertex], b->vertices[vertex]) ||
          !same_point(edge_a->control, edge_b->control))
        return false;
    }
  }
  return true;
}
