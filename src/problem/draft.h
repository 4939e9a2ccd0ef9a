// A mesh as a file gives it, before it is checked and becomes a coarse mesh.
#pragma once

#include "coarse-mesh.h"

// A triangle or a quadrilateral. Edge i runs from corner i to the next.
typedef struct {
  int n_corners;
  int corners[4];
  int middles[4]; // the vertex in the middle of each edge, or −1
} DraftCell;

// An edge that belongs to one of Gmsh's physical groups.
typedef struct {
  int ends[2];
  int number;
} DraftTag;

typedef struct {
  GArray *vertices;      // of Point
  GArray *cells;         // of DraftCell
  GArray *tags;          // of DraftTag
  GHashTable *tag_names; // by number
  int n_given_vertices;  // those that follow were put on straight edges by splitting; 0 if none
} Draft;

Draft *draft_new(void);
void draft_free(Draft *draft);

int draft_add_vertex(Draft *draft, Point point);
void draft_add_quad(Draft *draft, const int corners[4]);
Point draft_cell_centre(const Draft *draft, const DraftCell *cell);

static inline Point *draft_vertex(const Draft *draft, int vertex) {
  return &g_array_index(draft->vertices, Point, vertex);
}

// Around the corners of its cells.
Box draft_box(const Draft *draft);
int draft_count_triangles(const Draft *draft);
// Splits each cell at its centre, into a quadrilateral per corner. Curves and tags are kept.
void draft_split_cells(Draft *draft);
// Of a draft with no triangles. Its edges are bent, but it is not finished.
CoarseMesh *draft_to_mesh(const Draft *draft, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Draft, draft_free)
