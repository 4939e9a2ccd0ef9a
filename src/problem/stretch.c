#include "stretch.h"

#include "geometry.h"
#include "numbers.h"
#include "reading.h"

#include <math.h>

#define SMOOTH 0.8 // the cosine of the sharpest bend that is no corner
#define PIECES 8   // of a curved edge

static int hole_of(const Problem *problem, int edge) {
  const GArray *holes = problem->source->edge_holes;
  return holes ? g_array_index(holes, int, edge) : -1;
}

static const DocumentGroup *group_of(const Problem *problem, int part) {
  g_autoptr(GPtrArray) groups = document_list_groups(problem->source->document, GROUP_BOUNDARY);
  return part >= 0 && part < (int)groups->len ? groups->pdata[part] : NULL;
}

// The unit vector along which the edge leaves its vertex.
static Point leave(const CoarseMesh *mesh, int edge, int vertex) {
  Point from = mesh->vertices[vertex];
  Point to = geometry_edge_point(mesh, edge, mesh->edges[edge].vertices[0] == vertex ? 0.01 : 0.99);
  double length = hypot(to.x - from.x, to.y - from.y);
  return (Point){(to.x - from.x) / length, (to.y - from.y) / length};
}

static int find_line(const GArray *lines, double at) {
  for (guint i = 0; i < lines->len; i++)
    if (g_array_index(lines, double, i) == at)
      return (int)i;
  return -1;
}

static bool goes_on(const Problem *problem, const Shapes *shapes, int edge, int next, int vertex) {
  const CoarseMesh *mesh = problem->equation->coarse;
  Point a = leave(mesh, edge, vertex), b = leave(mesh, next, vertex);
  int d = fabs(a.y) > fabs(a.x);
  return problem->equation->edge_parts[edge] == problem->equation->edge_parts[next] &&
         hole_of(problem, next) < 0 && -(a.x * b.x + a.y * b.y) > SMOOTH &&
         !(shapes && find_line(shapes->lines[d], point_along(mesh->vertices[vertex], d)) >= 0);
}

static void walk(const Problem *problem, const Shapes *shapes, int first, GArray *edges) {
  const CoarseMesh *mesh = problem->equation->coarse;
  g_autofree int *meeting = g_new0(int, 2 * mesh->n_vertices); // 1 + two edges at each vertex
  for (int k = 0; k < 2 * mesh->n_edges; k++) {
    int *at = &meeting[2 * mesh->edges[k / 2].vertices[k % 2]];
    if (mesh->edges[k / 2].cells[1] < 0)
      at[at[0] > 0] = k / 2 + 1;
  }
  g_autofree bool *taken = g_new0(bool, mesh->n_edges);
  taken[first] = true;
  g_array_append_val(edges, first);
  for (guint i = 0; i < edges->len; i++)
    for (int k = 0, edge = g_array_index(edges, int, i); k < 4; k++) {
      int vertex = mesh->edges[edge].vertices[k / 2], next = meeting[2 * vertex + k % 2] - 1;
      if (next < 0 || taken[next] || !goes_on(problem, shapes, edge, next, vertex))
        continue;
      taken[next] = true;
      g_array_append_val(edges, next);
    }
}

static Point edge_point(const CoarseMesh *mesh, int edge, int piece) {
  return piece % PIECES == 0 ? mesh->vertices[mesh->edges[edge].vertices[piece / PIECES]]
                             : geometry_edge_point(mesh, edge, piece / (double)PIECES);
}

static int count_step(const CoarseMesh *mesh, int edge) {
  return mesh->edges[edge].shape == EDGE_STRAIGHT ? PIECES : 1;
}

static Box find_box(const CoarseMesh *mesh, const GArray *edges) {
  Box box = {{INFINITY, INFINITY}, {-INFINITY, -INFINITY}};
  for (guint i = 0; i < edges->len; i++)
    for (int k = 0, edge = g_array_index(edges, int, i); k <= PIECES; k += count_step(mesh, edge)) {
      Point p = edge_point(mesh, edge, k);
      box = (Box){{fmin(box.low.x, p.x), fmin(box.low.y, p.y)},
                  {fmax(box.high.x, p.x), fmax(box.high.y, p.y)}};
    }
  return box;
}

static int find_side(Box box, Box domain) {
  for (int side = 0; side < 4; side++) {
    int d = side / 2;
    double at = point_along(side % 2 ? domain.high : domain.low, d);
    double slack = 1e-7 * (point_along(domain.high, d) - point_along(domain.low, d));
    if (fabs(point_along(box.low, d) - at) <= slack && fabs(point_along(box.high, d) - at) <= slack)
      return side;
  }
  return -1;
}

Stretch stretch_find(const Problem *problem, const Shapes *shapes, int edge) {
  const CoarseMesh *mesh = problem->equation->coarse;
  const int *parts = problem->equation->edge_parts;
  Stretch stretch = {.edges = g_array_new(false, false, sizeof(int)),
                     .part = parts[edge],
                     .hole = hole_of(problem, edge)};
  const DocumentGroup *group = group_of(problem, stretch.part);
  bool has_tag = document_group_get(group, "tag") != NULL;
  guint n_in_part = 0;
  for (int e = 0; e < mesh->n_edges; e++) {
    n_in_part += parts[e] == stretch.part;
    if (stretch.hole >= 0 ? hole_of(problem, e) == stretch.hole
                          : has_tag && parts[e] == stretch.part)
      g_array_append_val(stretch.edges, e);
  }
  if (stretch.edges->len == 0)
    walk(problem, shapes, edge, stretch.edges);
  stretch.is_all_of_it = group && n_in_part <= stretch.edges->len;
  stretch.box = find_box(mesh, stretch.edges);
  stretch.side = find_side(stretch.box, mesh->box);
  return stretch;
}

void stretch_clear(Stretch *stretch) {
  g_clear_pointer(&stretch->edges, g_array_unref);
}

static double distance_to_chord(Point p, Point a, Point b) {
  Point along = {b.x - a.x, b.y - a.y};
  double s =
      ((p.x - a.x) * along.x + (p.y - a.y) * along.y) / (along.x * along.x + along.y * along.y);
  s = CLAMP(s, 0, 1);
  return hypot(a.x + s * along.x - p.x, a.y + s * along.y - p.y);
}

int stretch_nearest_edge(const CoarseMesh *mesh, Point point, double *distance) {
  int nearest = -1;
  *distance = INFINITY;
  for (int e = 0; e < mesh->n_edges; e++)
    for (int k = 0, step = count_step(mesh, e); mesh->edges[e].cells[1] < 0 && k < PIECES;
         k += step) {
      double own = distance_to_chord(point, edge_point(mesh, e, k), edge_point(mesh, e, k + step));
      if (own < *distance) {
        *distance = own;
        nearest = e;
      }
    }
  return nearest;
}

char *stretch_describe_box(Box box, Box domain) {
  GString *text = g_string_new(NULL);
  int first = box.low.y == box.high.y;
  for (int k = 0; k < 2; k++) {
    int d = first ^ k;
    const char *name = d ? "y" : "x", *and = text->len > 0 ? " && " : "";
    double low = point_along(box.low, d), high = point_along(box.high, d);
    bool has_low = low > point_along(domain.low, d), has_high = high < point_along(domain.high, d);
    if (low == high)
      g_string_append_printf(text, "%s%s == %s", and, name, number_text(low).text);
    else if (has_low && has_high)
      g_string_append_printf(text, "%s%s <= %s <= %s", and, number_text(low).text, name,
                             number_text(high).text);
    else if (has_low || has_high)
      g_string_append_printf(text, "%s%s %s %s", and, name,
                             has_low ? ">=" : "<=", number_text(has_low ? low : high).text);
  }
  return g_string_free(text->len > 0 ? text : g_string_append(text, "1"), false);
}

// Where a coordinate of the former grid has gone.
static double follow_line(const GArray *before, const GArray *after, double at) {
  int line = find_line(before, at);
  if (line + 1 == (int)before->len)
    return g_array_index(after, double, after->len - 1);
  bool has_moved = line == 0 || (line > 0 && before->len == after->len && find_line(after, at) < 0);
  return has_moved ? g_array_index(after, double, line) : at;
}

typedef struct {
  int part;
  Box box;
} Place;

// The former stretches, in their new places.
static GArray *list_places(const Problem *former, const Shapes *before, const Shapes *after) {
  const CoarseMesh *mesh = former->equation->coarse;
  GArray *places = g_array_new(false, false, sizeof(Place));
  g_autofree bool *seen = g_new0(bool, mesh->n_edges);
  for (int edge = 0; edge < mesh->n_edges; edge++) {
    if (seen[edge] || !coarse_edge_is_boundary(&mesh->edges[edge]))
      continue;
    g_auto(Stretch) stretch = stretch_find(former, NULL, edge);
    for (guint i = 0; i < stretch.edges->len; i++)
      seen[g_array_index(stretch.edges, int, i)] = true;
    Place place = {stretch.part, stretch.box};
    bool is_left = true;
    for (int d = 0; stretch.hole < 0 && d < 2; d++) {
      double *low = point_axis(&place.box.low, d), *high = point_axis(&place.box.high, d);
      bool is_flat = *low == *high;
      *low = fmax(follow_line(before->lines[d], after->lines[d], *low),
                  point_along(after->box.low, d));
      *high = fmin(follow_line(before->lines[d], after->lines[d], *high),
                   point_along(after->box.high, d));
      is_left &= is_flat ? *low == *high : *low < *high;
    }
    if (is_left)
      g_array_append_val(places, place);
  }
  return places;
}

static bool holds_at(const Formula *where, Box box, double share) {
  return formula_evaluate(where, box.low.x + share * (box.high.x - box.low.x),
                          box.low.y + share * (box.high.y - box.low.y), 0) != 0;
}

// Earlier parts keep their edges whatever this one says.
static bool keeps_its_edges(const Formula *where, int part, const GArray *places) {
  for (guint i = 0; i < places->len; i++) {
    const Place *place = &g_array_index(places, Place, i);
    Box box = place->box;
    bool is_flat = box.low.x == box.high.x || box.low.y == box.high.y, is_own = place->part == part;
    if (!is_flat || (place->part >= 0 && place->part < part))
      continue;
    double margin = is_own ? 0.002 : 0.03;
    if (holds_at(where, box, 0.5) != is_own || holds_at(where, box, margin) != is_own ||
        holds_at(where, box, 1 - margin) != is_own)
      return false;
  }
  return true;
}

static void rewrite_where(DocumentEntry *entry, int part, const GArray *places, Box domain) {
  g_autoptr(GString) text = g_string_new(NULL);
  for (guint i = 0; i < places->len; i++) {
    const Place *place = &g_array_index(places, Place, i);
    g_autofree char *term = place->part == part ? stretch_describe_box(place->box, domain) : NULL;
    if (term)
      g_string_append_printf(text, "%s%s", text->len > 0 ? " || " : "", term);
  }
  if (text->len > 0)
    document_set_string(&entry->value, text->str);
}

static bool same_lines(const GArray *a, const GArray *b) {
  return a->len == b->len && memcmp(a->data, b->data, a->len * sizeof(double)) == 0;
}

bool stretch_follow_grid(const Problem *former, Document *document) {
  g_autoptr(Shapes) before = shapes_read(former->source->document), after = shapes_read(document);
  if (!before->is_grid || !after->is_grid ||
      (same_lines(before->lines[0], after->lines[0]) &&
       same_lines(before->lines[1], after->lines[1])))
    return false;
  g_autoptr(GArray) places = list_places(former, before, after);
  // A condition that changes along an edge means other edges than it has.
  bool lacks_lines = former->source->mended_grid[0] || former->source->mended_grid[1];
  g_autoptr(GArray) old_places = list_places(former, before, before);
  for (int part = 0; group_of(former, part); part++) {
    const DocumentGroup *was = group_of(former, part);
    const DocumentEntry *said = document_group_get(was, "where");
    DocumentEntry *entry = document_group_find(document_find_group(document, was->header), "where");
    if (!said || !entry || !g_str_equal(said->value, entry->value) ||
        document_group_get(was, "tag"))
      continue;
    g_autoptr(Formula) where = shapes_parse(after, entry->value);
    g_autoptr(Formula) old_where = shapes_parse(before, said->value);
    if (where && !keeps_its_edges(where, part, places) &&
        (!lacks_lines || keeps_its_edges(old_where, part, old_places)))
      rewrite_where(entry, part, places, after->box);
  }
  return true;
}
