#include "cell-finder.h"

#include "geometry.h"

#include <float.h>
#include <math.h>

enum {
  CURVE_SAMPLES = 32,
  NEWTON_STEPS = 40,
};

// In pre-order: a node's first child follows it, and `next` is the node after its subtree.
typedef struct {
  Box box;
  int cell, next;
} Node;

struct CellFinder {
  int n_nodes;
  Node nodes[];
};

static const Box EMPTY = {{INFINITY, INFINITY}, {-INFINITY, -INFINITY}};

static void include(Box *box, Point point) {
  box->low = (Point){fmin(box->low.x, point.x), fmin(box->low.y, point.y)};
  box->high = (Point){fmax(box->high.x, point.x), fmax(box->high.y, point.y)};
}

static Box outline_box(const CoarseMesh *mesh, const CoarseCell *cell) {
  Box box = EMPTY;
  int n = cell->curved ? CURVE_SAMPLES : 1;
  for (int side = 0; side < 4; side++)
    for (int k = 0; k <= n; k++)
      include(&box, geometry_edge_point(mesh, cell->edges[side], (double)k / n));
  return box;
}

static int compare_centres(const void *a, const void *b, void *by_y) {
  const Box *p = &((const Node *)a)->box, *q = &((const Node *)b)->box;
  double lead = *(bool *)by_y ? p->low.y + p->high.y - (q->low.y + q->high.y)
                              : p->low.x + p->high.x - (q->low.x + q->high.x);
  return (lead > 0) - (lead < 0);
}

static void build(CellFinder *finder, Node *leaves, int n) {
  Node *node = &finder->nodes[finder->n_nodes++];
  *node = (Node){.box = EMPTY, .cell = n == 1 ? leaves[0].cell : -1};
  for (int k = 0; k < n; k++) {
    include(&node->box, leaves[k].box.low);
    include(&node->box, leaves[k].box.high);
  }
  if (n > 1) {
    bool by_y = node->box.high.y - node->box.low.y > node->box.high.x - node->box.low.x;
    g_qsort_with_data(leaves, n, sizeof *leaves, compare_centres, &by_y);
    build(finder, leaves, n / 2);
    build(finder, leaves + n / 2, n - n / 2);
  }
  node->next = finder->n_nodes;
}

CellFinder *cell_finder_new(const CoarseMesh *mesh, Box *whole) {
  g_autofree Node *leaves = g_new(Node, mesh->n_cells);
  *whole = EMPTY;
  for (int cell = 0; cell < mesh->n_cells; cell++) {
    Box box = outline_box(mesh, &mesh->cells[cell]);
    include(whole, box.low);
    include(whole, box.high);
    // A curve may pass its samples' box a little.
    double margin = (mesh->cells[cell].curved ? 1e-2 : 1e-8) *
                    (box.high.x - box.low.x + box.high.y - box.low.y);
    leaves[cell] = (Node){.box = {{box.low.x - margin, box.low.y - margin},
                                  {box.high.x + margin, box.high.y + margin}},
                          .cell = cell};
  }
  CellFinder *finder = g_malloc(sizeof *finder + 2 * sizeof(Node) * mesh->n_cells);
  finder->n_nodes = 0;
  build(finder, leaves, mesh->n_cells);
  return finder;
}

int *cell_finder_list_cells(const CoarseMesh *mesh) {
  int *cells = g_new0(int, mesh->n_cells), n = 0;
  for (int k = 0; k < mesh->finder->n_nodes; k++)
    if (mesh->finder->nodes[k].cell >= 0)
      cells[n++] = mesh->finder->nodes[k].cell;
  return cells;
}

void cell_finder_free(CellFinder *finder) {
  g_free(finder);
}

// Newton's method, kept within the cell. It ends once the point is met to round-off.
static bool invert_map(const CoarseMesh *mesh, int cell, Point point, double xi[2]) {
  xi[0] = xi[1] = 0.5;
  for (int step = 0; step < NEWTON_STEPS; step++) {
    MapJet jet = geometry_map(mesh, cell, xi[0], xi[1]);
    Point miss = {point.x - jet.at.x, point.y - jet.at.y};
    double determinant = map_jet_determinant(&jet);
    if (!(determinant > 0)) {
      xi[0] = 0.5 + (1 - 1e-9) * (xi[0] - 0.5);
      xi[1] = 0.5 + (1 - 1e-9) * (xi[1] - 0.5);
      continue;
    }
    double extent = fabs(jet.d[0].x) + fabs(jet.d[0].y) + fabs(jet.d[1].x) + fabs(jet.d[1].y);
    double noise = 4 * DBL_EPSILON * (fabs(point.x) + fabs(point.y) + extent);
    double wanted[2] = {xi[0] + (jet.d[1].y * miss.x - jet.d[1].x * miss.y) / determinant,
                        xi[1] + (jet.d[0].x * miss.y - jet.d[0].y * miss.x) / determinant};
    double moved = 0;
    for (int d = 0; d < 2; d++) {
      moved += fabs(CLAMP(wanted[d], 0, 1) - xi[d]);
      xi[d] = CLAMP(wanted[d], 0, 1);
    }
    if (fabs(miss.x) + fabs(miss.y) <= noise)
      return true;
    if (moved < 1e-14)
      return fabs(wanted[0] - xi[0]) + fabs(wanted[1] - xi[1]) < 1e-11;
  }
  return false;
}

int cell_finder_locate(const CoarseMesh *mesh, Point point, int ignored, double xi[2]) {
  const CellFinder *finder = mesh->finder;
  for (int k = 0; k < finder->n_nodes;) {
    const Node *node = &finder->nodes[k];
    bool inside = point.x >= node->box.low.x && point.x <= node->box.high.x &&
                  point.y >= node->box.low.y && point.y <= node->box.high.y;
    if (inside && node->cell >= 0 && node->cell != ignored &&
        invert_map(mesh, node->cell, point, xi))
      return node->cell;
    k = inside ? k + 1 : node->next;
  }
  return -1;
}
