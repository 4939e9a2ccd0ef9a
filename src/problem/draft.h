// A mesh as a file gives it, before it is checked and becomes a coarse mesh.
#pragma once

#include "coarse-mesh.h"

// A triangle or a quadrilateral. Edge i runs from corner i to the next.
typedef struct {
  int n_corners;
  int corners[4];
  int middles[4]; // the vertex in the middle of each edge, or −1
  int surfaces;   // its entry of Draft.surfaces
} DraftCell;

// An edge that belongs to one of Gmsh's physical groups, or to a hole.
typedef struct {
  int ends[2];
  int number;
} DraftTag;

// An edge that is the shorter arc about a centre.
typedef struct {
  int ends[2];
  Point centre;
} DraftArc;

// Two edges that are one, periodically: ends[0][k] is ends[1][k].
typedef struct {
  int ends[2][2];
} DraftTwins;

typedef struct {
  GArray *vertices;          // of Point
  GArray *cells;             // of DraftCell
  GArray *tags;              // of DraftTag
  GHashTable *tag_names;     // by number
  GArray *arcs, *twins;      // of DraftArc and DraftTwins
  GPtrArray *surfaces;       // sets of physical numbers, each a GArray of int; the first is empty
  GHashTable *surface_names; // by number
  int n_given_vertices;      // those that follow were put on straight edges by splitting; 0 if none
} Draft;

Draft *draft_new(void);
void draft_free(Draft *draft);

int draft_add_vertex(Draft *draft, Point point);
void draft_add_quad(Draft *draft, const int corners[4]);
Point draft_cell_centre(const Draft *draft, const DraftCell *cell);

// Of Point.
GArray *draft_list_centres(const Draft *draft);

static inline const GArray *draft_cell_surfaces(const Draft *draft, int cell) {
  return draft->surfaces->pdata[g_array_index(draft->cells, DraftCell, cell).surfaces];
}

static inline Point *draft_vertex(const Draft *draft, int vertex) {
  return &g_array_index(draft->vertices, Point, vertex);
}

// Around the corners of its cells.
Box draft_box(const Draft *draft);
int draft_count_triangles(const Draft *draft);
// Splits each cell at its centre, into a quadrilateral per corner. Curves, tags and twins are kept.
void draft_split_cells(Draft *draft);
// Of a draft with no triangles. Its edges are bent, but it is not finished.
CoarseMesh *draft_to_mesh(const Draft *draft, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Draft, draft_free)
