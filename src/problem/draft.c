#include "draft.h"

#include <math.h>

Draft *draft_new(void) {
  Draft *draft = g_new0(Draft, 1);
  draft->vertices = g_array_new(false, false, sizeof(Point));
  draft->cells = g_array_new(false, false, sizeof(DraftCell));
  draft->tags = g_array_new(false, false, sizeof(DraftTag));
  draft->tag_names = g_hash_table_new_full(NULL, NULL, NULL, g_free);
  draft->arcs = g_array_new(false, false, sizeof(DraftArc));
  draft->twins = g_array_new(false, false, sizeof(DraftTwins));
  draft->surfaces = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
  g_ptr_array_add(draft->surfaces, g_array_new(false, false, sizeof(int)));
  draft->surface_names = g_hash_table_new_full(NULL, NULL, NULL, g_free);
  return draft;
}

void draft_free(Draft *draft) {
  if (!draft)
    return;
  g_array_unref(draft->vertices);
  g_array_unref(draft->cells);
  g_array_unref(draft->tags);
  g_hash_table_unref(draft->tag_names);
  g_array_unref(draft->arcs);
  g_array_unref(draft->twins);
  g_ptr_array_unref(draft->surfaces);
  g_hash_table_unref(draft->surface_names);
  g_free(draft);
}

int draft_add_vertex(Draft *draft, Point point) {
  return g_array_append_val(draft->vertices, point)->len - 1;
}

void draft_add_quad(Draft *draft, const int corners[4]) {
  DraftCell cell = {.n_corners = 4, .middles = {-1, -1, -1, -1}};
  memcpy(cell.corners, corners, sizeof cell.corners);
  g_array_append_val(draft->cells, cell);
}

static Point add_scaled(Point sum, double weight, Point point) {
  return (Point){sum.x + weight * point.x, sum.y + weight * point.y};
}

static Point chord_middle(const Draft *draft, int a, int b) {
  return add_scaled(add_scaled((Point){0}, 0.5, *draft_vertex(draft, a)), 0.5,
                    *draft_vertex(draft, b));
}

static int next_corner(const DraftCell *cell, int edge) {
  return cell->corners[(edge + 1) % cell->n_corners];
}

static Point edge_middle(const Draft *draft, const DraftCell *cell, int edge) {
  return cell->middles[edge] >= 0
             ? *draft_vertex(draft, cell->middles[edge])
             : chord_middle(draft, cell->corners[edge], next_corner(cell, edge));
}

// Gmsh gives straight edges a middle too, off by round-off.
static bool is_curved(const Draft *draft, const DraftCell *cell, int edge) {
  int a = cell->corners[edge], b = next_corner(cell, edge);
  Point bulge = add_scaled(edge_middle(draft, cell, edge), -1, chord_middle(draft, a, b));
  Point chord = add_scaled(*draft_vertex(draft, b), -1, *draft_vertex(draft, a));
  return hypot(bulge.x, bulge.y) > 1e-8 * hypot(chord.x, chord.y);
}

// The weights are those of the quadratic shape functions at the centre.
Point draft_cell_centre(const Draft *draft, const DraftCell *cell) {
  bool is_triangle = cell->n_corners == 3;
  Point centre = {0};
  for (int i = 0; i < cell->n_corners; i++) {
    centre = add_scaled(centre, is_triangle ? 4.0 / 9 : 0.5, edge_middle(draft, cell, i));
    centre =
        add_scaled(centre, is_triangle ? -1.0 / 9 : -0.25, *draft_vertex(draft, cell->corners[i]));
  }
  return centre;
}

GArray *draft_list_centres(const Draft *draft) {
  GArray *centres = g_array_sized_new(false, false, sizeof(Point), draft->cells->len);
  for (guint c = 0; c < draft->cells->len; c++) {
    Point centre = draft_cell_centre(draft, &g_array_index(draft->cells, DraftCell, c));
    g_array_append_val(centres, centre);
  }
  return centres;
}

Box draft_box(const Draft *draft) {
  Box box = {{INFINITY, INFINITY}, {-INFINITY, -INFINITY}};
  for (guint c = 0; c < draft->cells->len; c++) {
    const DraftCell *cell = &g_array_index(draft->cells, DraftCell, c);
    for (int k = 0; k < cell->n_corners; k++) {
      Point p = *draft_vertex(draft, cell->corners[k]);
      box = (Box){{MIN(box.low.x, p.x), MIN(box.low.y, p.y)},
                  {MAX(box.high.x, p.x), MAX(box.high.y, p.y)}};
    }
  }
  return box;
}

int draft_count_triangles(const Draft *draft) {
  int n = 0;
  for (guint i = 0; i < draft->cells->len; i++)
    n += g_array_index(draft->cells, DraftCell, i).n_corners == 3;
  return n;
}

static guint edge_hash(const void *key) {
  return *(const guint64 *)key * 0x9E3779B97F4A7C15U >> 32;
}

static guint64 edge_key(int a, int b) {
  return (guint64)MIN(a, b) << 32 | (guint)MAX(a, b);
}

// `middles` holds 1 + the vertex for each edge that has been split.
static int find_middle(GHashTable *middles, int a, int b) {
  guint64 key = edge_key(a, b);
  return GPOINTER_TO_INT(g_hash_table_lookup(middles, &key)) - 1;
}

static int split_edge(Draft *draft, GHashTable *middles, const DraftCell *cell, int edge) {
  int a = cell->corners[edge], b = next_corner(cell, edge), middle = find_middle(middles, a, b);
  if (middle >= 0)
    return middle;
  middle = cell->middles[edge] >= 0 ? cell->middles[edge]
                                    : draft_add_vertex(draft, chord_middle(draft, a, b));
  guint64 key = edge_key(a, b);
  g_hash_table_insert(middles, g_memdup2(&key, sizeof key), GINT_TO_POINTER(middle + 1));
  return middle;
}

// The middle of the half of a curved edge that ends in `near`: the parabola at a quarter.
static int add_quarter(Draft *draft, const DraftCell *cell, int edge, int near) {
  if (!is_curved(draft, cell, edge))
    return -1;
  int far = cell->corners[edge] == near ? next_corner(cell, edge) : cell->corners[edge];
  Point point = add_scaled((Point){0}, 0.75, edge_middle(draft, cell, edge));
  point = add_scaled(point, 0.375, *draft_vertex(draft, near));
  return draft_add_vertex(draft, add_scaled(point, -0.125, *draft_vertex(draft, far)));
}

static void split_cell(Draft *draft, GHashTable *middles, const DraftCell *cell) {
  int centre = draft_add_vertex(draft, draft_cell_centre(draft, cell));
  for (int i = 0; i < cell->n_corners; i++) {
    int before = (i + cell->n_corners - 1) % cell->n_corners, corner = cell->corners[i];
    DraftCell quad = {.n_corners = 4,
                      .corners = {corner, 0, centre, 0},
                      .middles = {0, -1, -1, 0},
                      .surfaces = cell->surfaces};
    quad.corners[1] = split_edge(draft, middles, cell, i);
    quad.corners[3] = split_edge(draft, middles, cell, before);
    quad.middles[0] = add_quarter(draft, cell, i, corner);
    quad.middles[3] = add_quarter(draft, cell, before, corner);
    g_array_append_val(draft->cells, quad);
  }
}

void draft_split_cells(Draft *draft) {
  g_autoptr(GHashTable) middles = g_hash_table_new_full(edge_hash, g_int64_equal, g_free, NULL);
  g_autoptr(GArray) cells = draft->cells;
  draft->cells = g_array_new(false, false, sizeof(DraftCell));
  draft->n_given_vertices = draft->vertices->len;
  for (guint i = 0; i < cells->len; i++)
    split_cell(draft, middles, &g_array_index(cells, DraftCell, i));

  for (guint i = 0, n_tags = draft->tags->len; i < n_tags; i++) {
    DraftTag *tag = &g_array_index(draft->tags, DraftTag, i), half = *tag;
    int middle = find_middle(middles, tag->ends[0], tag->ends[1]);
    if (middle < 0)
      continue;
    tag->ends[1] = half.ends[0] = middle;
    g_array_append_val(draft->tags, half);
  }
  for (guint i = 0, n_twins = draft->twins->len; i < n_twins; i++) {
    DraftTwins *twins = &g_array_index(draft->twins, DraftTwins, i), half = *twins;
    for (int k = 0; k < 2; k++) {
      // In a damaged file the master may be no edge, and then stays none.
      int middle = find_middle(middles, half.ends[k][0], half.ends[k][1]);
      if (middle >= 0)
        twins->ends[k][1] = half.ends[k][0] = middle;
    }
    g_array_append_val(draft->twins, half);
  }
}

CoarseMesh *draft_to_mesh(const Draft *draft, GError **error) {
  const DraftCell *cells = (DraftCell *)draft->cells->data;
  int n_cells = draft->cells->len;
  g_autofree int *quads = g_new(int, 4 * n_cells);
  for (int c = 0; c < n_cells; c++)
    memcpy(quads + 4 * c, cells[c].corners, sizeof cells[c].corners);
  CoarseMesh *mesh =
      coarse_mesh_new(draft->vertices->len, draft_vertex(draft, 0), n_cells, quads, error);
  for (int c = 0; mesh && c < n_cells; c++)
    for (int i = 0; i < 4; i++)
      if (cells[c].middles[i] >= 0 && is_curved(draft, &cells[c], i))
        coarse_mesh_bend_edge(
            mesh, coarse_mesh_find_edge(mesh, cells[c].corners[i], next_corner(&cells[c], i)),
            EDGE_PARABOLA, edge_middle(draft, &cells[c], i));
  for (guint i = 0; mesh && i < draft->arcs->len; i++) {
    const DraftArc *arc = &g_array_index(draft->arcs, DraftArc, i);
    int edge = coarse_mesh_find_edge(mesh, arc->ends[0], arc->ends[1]);
    if (edge >= 0)
      coarse_mesh_bend_edge(mesh, edge, EDGE_ARC, arc->centre);
  }
  return mesh;
}
