// [mesh] periodic, and a Gmsh file's $Periodic: joins edges of the outline in pairs.
#include "reading.h"

#include "geometry.h"
#include "numbers.h"
#include "spelling.h"

#include <glib/gi18n-lib.h>
#include <math.h>

// Places that are closer than this share of the domain's extent are the same.
#define SAME_PLACE 1e-7

// An edge on one of two opposite sides of the domain's box.
typedef struct {
  int edge, low_vertex;
  double low, high; // along that side
} SideEdge;

static double coordinate(Point point, int d) {
  return d ? point.y : point.x;
}

static int compare_side_edges(const void *a, const void *b) {
  double gap = ((const SideEdge *)a)->low - ((const SideEdge *)b)->low;
  return (gap > 0) - (gap < 0);
}

static GArray *list_side(const CoarseMesh *mesh, int d, double at, double tolerance) {
  GArray *list = g_array_new(false, false, sizeof(SideEdge));
  for (int e = 0; e < mesh->n_edges; e++) {
    const int *ends = mesh->edges[e].vertices;
    bool is_on_side = mesh->edges[e].cells[1] < 0;
    for (int k = 0; k <= 2; k++)
      is_on_side &= fabs(coordinate(geometry_edge_point(mesh, e, k / 2.0), d) - at) <= tolerance;
    double a = coordinate(mesh->vertices[ends[0]], !d), b = coordinate(mesh->vertices[ends[1]], !d);
    SideEdge entry = {e, ends[a > b], fmin(a, b), fmax(a, b)};
    if (is_on_side)
      g_array_append_val(list, entry);
  }
  g_array_sort(list, compare_side_edges);
  return list;
}

static bool fail_to_match(Reading *reading, const DocumentEntry *entry, int d, const double at[2],
                          const SideEdge *lone) {
  const char *across = d ? "y" : "x", *along = d ? "x" : "y";
  if (!lone)
    return reading_fail(reading, entry,
                        _("The periodic sides do not match: the domain has no straight sides at "
                          "%s = %s and %s"),
                        across, number_text_short(at[0]).text, number_text_short(at[1]).text);
  return reading_fail(reading, entry,
                      _("The periodic sides %s = %s and %s do not match: only one of them has an "
                        "edge from %s = %s to %s"),
                      across, number_text_short(at[0]).text, number_text_short(at[1]).text, along,
                      number_text_short(lone->low).text, number_text_short(lone->high).text);
}

static bool join_sides(Reading *reading, const DocumentEntry *entry, Box box, int d,
                       CoarseMesh *mesh) {
  double at[2] = {coordinate(box.low, d), coordinate(box.high, d)};
  double tolerance = SAME_PLACE * (coordinate(box.high, !d) - coordinate(box.low, !d));
  g_autoptr(GArray) low = list_side(mesh, d, at[0], SAME_PLACE * (at[1] - at[0]));
  g_autoptr(GArray) high = list_side(mesh, d, at[1], SAME_PLACE * (at[1] - at[0]));
  if (low->len == 0 || high->len == 0)
    return fail_to_match(reading, entry, d, at, NULL);
  for (guint k = 0; k < MAX(low->len, high->len); k++) {
    const SideEdge *a = k < low->len ? &g_array_index(low, SideEdge, k) : NULL;
    const SideEdge *b = k < high->len ? &g_array_index(high, SideEdge, k) : NULL;
    if (!a || !b || fabs(a->low - b->low) > tolerance || fabs(a->high - b->high) > tolerance)
      return fail_to_match(reading, entry, d, at, !b || (a && a->low <= b->low) ? a : b);
    const int *ends = mesh->edges[b->edge].vertices;
    bool starts_low = mesh->edges[a->edge].vertices[0] == a->low_vertex;
    coarse_mesh_join_edges(mesh, a->edge, b->edge, ends[(ends[0] == b->low_vertex) != starts_low]);
  }
  return true;
}

// Curves inside the domain may be periodic too, for the sake of their meshes.
static bool join_twins(Reading *reading, const Draft *draft, CoarseMesh *mesh) {
  const DocumentEntry *file = document_get(reading->document, "mesh", "file");
  for (guint k = 0; k < draft->twins->len; k++) {
    const DraftTwins *twins = &g_array_index(draft->twins, DraftTwins, k);
    int edge = coarse_mesh_find_edge(mesh, twins->ends[0][0], twins->ends[0][1]);
    int twin = coarse_mesh_find_edge(mesh, twins->ends[1][0], twins->ends[1][1]);
    if (edge < 0 || edge == twin || !coarse_edge_is_boundary(&mesh->edges[edge]) ||
        (twin >= 0 && !coarse_edge_is_boundary(&mesh->edges[twin])))
      continue;
    if (twin < 0 && document_get(reading->document, "mesh", "remove"))
      continue;
    if (twin < 0)
      return reading_fail(reading, file,
                          _("The periodic sides do not match: the edge at %s has no twin. Mend the "
                            "mesh, or write periodic = none"),
                          point_text(geometry_edge_point(mesh, edge, 0.5)).text);
    coarse_mesh_join_edges(mesh, edge, twin,
                           twins->ends[1][mesh->edges[edge].vertices[0] != twins->ends[0][0]]);
  }
  return true;
}

// A bit for each direction.
static bool read_directions(Reading *reading, const DocumentEntry *entry, int *directions) {
  static const char *const words[] = {"none", "x", "y", "both", NULL};
  g_auto(GStrv) items = g_strsplit_set(entry->value, " ,;", -1);
  for (char **item = items; *item; item++) {
    GError *error = NULL;
    int chosen = 0;
    if (**item && !spelling_choose(*item, words, &chosen, &error))
      return reading_blame(reading, entry, error);
    *directions |= chosen;
  }
  return true;
}

bool join_periodic_edges(Reading *reading, const Draft *draft, Equation *equation) {
  const DocumentEntry *entry = document_get(reading->document, "mesh", "periodic");
  if (!entry)
    return join_twins(reading, draft, equation->coarse);
  int directions = 0;
  if (!read_directions(reading, entry, &directions))
    return false;
  if (directions & 2 && equation->axisymmetric)
    return reading_fail(reading, entry, _("In axisymmetry y is the radius, which is not periodic"));
  for (int d = 0; d < 2; d++)
    if (directions & 1 << d && !join_sides(reading, entry, draft_box(draft), d, equation->coarse))
      return false;
  return true;
}
