// The conforming mesh of quadrilaterals that all refinement starts from.
//
//     2 ---- 3 ---- 3      Corners are numbered lexicographically, sides as left, right, bottom,
//     |             |      top. Direction 0 (ξ, "x") runs from corner 0 to corner 1, and is the
//     0             1      one nearer the x axis. Every cell has a positive Jacobian.
//     |             |      Side s lies at ξ_{s/2} = s%2, and runs along direction 1 − s/2.
//     0 ---- 2 ---- 1
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef struct {
  double x, y;
} Point;

typedef struct {
  Point low, high;
} Box;

typedef enum {
  EDGE_STRAIGHT,
  EDGE_ARC,      // the shorter arc about `control`
  EDGE_PARABOLA, // through `control` at its middle
} EdgeShape;

typedef struct {
  int vertices[2]; // the lower number first; the edge's own parameter runs from it
  int cells[2];    // cells[1] is −1 on the outline
  int sides[2];    // which side of each cell it is
  EdgeShape shape;
  Point control;
  int twin;           // the edge of the outline to which it is joined periodically, or −1
  bool twin_reversed; // that runs the other way
} CoarseEdge;

static inline bool coarse_edge_is_boundary(const CoarseEdge *edge) {
  return edge->cells[1] < 0 && edge->twin < 0;
}

typedef struct {
  int vertices[4];
  int edges[4];
  bool reversed[4]; // the side runs against its edge
  bool curved;
} CoarseCell;

// The direction that a side runs along, and the corner at its start (end = 0) or end (1).
static inline int side_direction(int side) {
  return 1 - side / 2;
}

static inline int side_corner(int side, int end) {
  return side < 2 ? side + 2 * end : 2 * (side - 2) + end;
}

typedef struct CellFinder CellFinder;

typedef struct {
  int n_vertices, n_edges, n_cells;
  Point *vertices;
  CoarseEdge *edges;
  CoarseCell *cells;
  Box box;
  int n_slit_edges; // boundary edges that lie on another, as the two faces of a slit do
  Point slit;       // the middle of one of them
  CellFinder *finder;
  GHashTable *edge_of_ends;
  gint64 *edge_keys;
} CoarseMesh;

// A mesh is made in three steps: coarse_mesh_new, any bends, coarse_mesh_finish. Edges may be
// joined at any step. Once it is shared it is immutable. `quads` lists four vertices around each
// cell, either way; unused vertices may occur. Errors (ANI_ERROR_INPUT) name the place by its
// coordinates.
CoarseMesh *coarse_mesh_new(int n_vertices, const Point *vertices, int n_cells, const int *quads,
                            GError **error);
void coarse_mesh_bend_edge(CoarseMesh *mesh, int edge, EdgeShape shape, Point control);
// Joins two edges of the outline, such that the first vertex of `edge` is `vertex` of `twin`.
void coarse_mesh_join_edges(CoarseMesh *mesh, int edge, int twin, int vertex);
// Undoes that, if the edge has a twin.
void coarse_mesh_part_edges(CoarseMesh *mesh, int edge);
// Refuses tangled, overlapping and non-conforming meshes. A slit is none of these.
bool coarse_mesh_finish(CoarseMesh *mesh, GError **error);

CoarseMesh *coarse_mesh_ref(const CoarseMesh *mesh);
void coarse_mesh_unref(CoarseMesh *mesh);

// The edge between two vertices in either order, or −1.
int coarse_mesh_find_edge(const CoarseMesh *mesh, int vertex_a, int vertex_b);
// Whether both have the same vertices, cells, curves and twins, so that patches of one fit the
// other.
bool coarse_mesh_equal(const CoarseMesh *a, const CoarseMesh *b);
// The cell that holds `point`, with its coordinates in the cell's unit square; −1 if outside.
// Points on the boundary, to round-off, are inside.
int coarse_mesh_locate(const CoarseMesh *mesh, Point point, double xi[2]);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(CoarseMesh, coarse_mesh_unref)
