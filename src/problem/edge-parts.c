// Gives the coarse edges to the [boundary] groups, by their `where` and `tag`.
#include "reading.h"

#include "numbers.h"

#include <glib/gi18n-lib.h>

typedef struct {
  Reading *reading;
  const GPtrArray *groups;
  const Draft *draft;
  Equation *equation;
  Box box;
  int (*neighbours)[2]; // per vertex on the boundary, the next ones along it
  bool *is_cut;         // per edge: a condition changes along it
} Claims;

// Where the mesh has the edges of a part's physical curves.
typedef struct {
  int *numbers; // per edge, one of those curves that it is in, or 0
  int loose;    // a curve with an edge that no cell has, or 0
} Tagged;

static bool fail_with_no_tags(Claims *claims, const DocumentEntry *entry) {
  if (document_get(claims->reading->document, "mesh", "x"))
    return reading_fail(claims->reading, entry,
                        _("In a grid only holes have tags. Choose the edges with “where”"));
  if (g_hash_table_size(claims->draft->tag_names) > 0)
    return reading_fail(claims->reading, entry,
                        _("The mesh names its physical curves, but no edge is in one. Mesh.SaveAll "
                          "does that to format 2.2: turn it off, or save with -format msh41"));
  return reading_fail(claims->reading, entry,
                      _("The mesh has no physical curves. Choose the edges with “where”"));
}

static bool find_tagged_edges(Claims *claims, const DocumentEntry *entry, Tagged *tagged) {
  const GArray *tags = claims->draft->tags;
  if (tags->len == 0)
    return fail_with_no_tags(claims, entry);
  g_autoptr(GHashTable) numbers = g_hash_table_new(NULL, NULL);
  for (guint i = 0; i < tags->len; i++)
    g_hash_table_add(numbers, GINT_TO_POINTER(g_array_index(tags, DraftTag, i).number));
  g_autoptr(GHashTable) chosen = reading_tags(
      claims->reading, entry, numbers, claims->draft->tag_names,
      document_get(claims->reading->document, "mesh", "x") ? _("The grid has no hole")
                                                           : _("The mesh has no physical curve"));
  if (!chosen)
    return false;
  for (guint i = 0; i < tags->len; i++) {
    const DraftTag *tag = &g_array_index(tags, DraftTag, i);
    if (!g_hash_table_contains(chosen, GINT_TO_POINTER(tag->number)))
      continue;
    int edge = coarse_mesh_find_edge(claims->equation->coarse, tag->ends[0], tag->ends[1]);
    if (edge >= 0)
      tagged->numbers[edge] = tag->number;
    else if (!document_get(claims->reading->document, "mesh", "remove"))
      tagged->loose = tag->number;
  }
  return true;
}

static Point edge_end(const CoarseMesh *mesh, int edge, int k) {
  return mesh->vertices[mesh->edges[edge].vertices[k]];
}

static Point edge_middle(const CoarseMesh *mesh, int edge) {
  Point a = edge_end(mesh, edge, 0), b = edge_end(mesh, edge, 1);
  return (Point){(a.x + b.x) / 2, (a.y + b.y) / 2};
}

static char *describe_edge(const CoarseMesh *mesh, int edge) {
  Point a = edge_end(mesh, edge, 0), b = edge_end(mesh, edge, 1);
  if (a.x != b.x && a.y != b.y)
    return g_strdup_printf(_("the edge from %s to %s"), point_text(a).text, point_text(b).text);
  bool is_level = a.y == b.y;
  // Translators: "x = 3.4 to 10 at y = 0".
  return g_strdup_printf(_("%s = %s to %s at %s = %s"), is_level ? "x" : "y",
                         number_text_short(is_level ? MIN(a.x, b.x) : MIN(a.y, b.y)).text,
                         number_text_short(is_level ? MAX(a.x, b.x) : MAX(a.y, b.y)).text,
                         is_level ? "y" : "x", number_text_short(is_level ? a.y : a.x).text);
}

static bool cuts_edge(const Claims *claims, const Formula *condition, int edge, Cuts *cuts) {
  const CoarseMesh *mesh = claims->equation->coarse;
  const int *vertices = mesh->edges[edge].vertices;
  Point ends[2], beyond[2];
  for (int k = 0; k < 2; k++) {
    const int *next = claims->neighbours[vertices[k]];
    int other = next[next[0] == vertices[1 - k]];
    ends[k] = mesh->vertices[vertices[k]];
    beyond[k] = mesh->vertices[other >= 0 ? other : vertices[1 - k]];
  }
  return condition_cuts_edge(condition, ends, beyond, claims->box, cuts);
}

// What became of the edges that a part asked for.
typedef struct {
  int n_claimed;
  int rival;        // an earlier part that had taken one, or −1
  int cut_edge;     // one along which the condition changes, or −1
  int inner_edge;   // one inside the domain that the part cannot have, or −1
  int joined_edge;  // one that is periodic, or −1
  int axis_edge;    // one on the axis, which takes no Dirichlet value, or −1
  bool parts_twins; // it takes periodic edges all the same, which are then not joined
  Cuts cuts;
} Outcome;

static void claim_edge(Claims *claims, int part, const Formula *condition, int edge,
                       Outcome *outcome) {
  CoarseMesh *mesh = claims->equation->coarse;
  int *owner = &claims->equation->edge_parts[edge];
  Point middle = edge_middle(mesh, edge);
  bool holds = formula_evaluate(condition, middle.x, middle.y, 0) != 0;
  if (mesh->edges[edge].cells[1] >= 0 && claims->equation->parts[part].kind != BOUNDARY_DIRICHLET) {
    if (holds && *owner < 0)
      outcome->inner_edge = edge;
    return;
  }
  if (mesh->edges[edge].twin >= 0) {
    if (holds)
      outcome->joined_edge = edge;
    if (!holds || !outcome->parts_twins)
      return;
    coarse_mesh_part_edges(mesh, edge);
  }
  if (claims->equation->parts[part].kind == BOUNDARY_DIRICHLET &&
      equation_edge_is_axis(claims->equation, edge)) {
    if (holds)
      outcome->axis_edge = edge;
    return;
  }
  if ((*owner < 0 || claims->is_cut[edge]) && cuts_edge(claims, condition, edge, &outcome->cuts)) {
    claims->is_cut[edge] = true;
    if (outcome->cut_edge < 0)
      outcome->cut_edge = edge;
  }
  if (holds && *owner >= 0)
    outcome->rival = MAX(outcome->rival, *owner);
  if (holds && *owner < 0) {
    *owner = part;
    outcome->n_claimed++;
  }
}

// Why some edges of the part's physical curves cannot be in it, or NULL.
static char *name_lost_curve(const Claims *claims, const Tagged *tagged, const Outcome *outcome) {
  if (outcome->inner_edge >= 0) {
    g_autofree char *name =
        tag_word(claims->draft->tag_names, tagged->numbers[outcome->inner_edge]);
    return g_strdup_printf(
        _("The physical curve “%s” lies inside the domain, where only “dirichlet” can be given"),
        name);
  }
  if (tagged->loose == 0)
    return NULL;
  g_autofree char *name = tag_word(claims->draft->tag_names, tagged->loose);
  return g_strdup_printf(
      _("The physical curve “%s” does not follow the edges of the cells. Embed it "
        "in Gmsh with Curve{…} In Surface{…}"),
      name);
}

static bool fail_with_no_edge(Claims *claims, const DocumentGroup *group, const Outcome *outcome,
                              const char *lost, const GArray *middles) {
  Reading *reading = claims->reading;
  const DocumentEntry *where = document_group_get(group, "where");
  const DocumentEntry *tag = document_group_get(group, "tag");
  if (lost)
    return reading_fail(reading, tag, "%s", lost);
  if (outcome->cut_edge >= 0) {
    g_autofree char *edge = describe_edge(claims->equation->coarse, outcome->cut_edge);
    g_autofree char *advice = reading_advise_cuts(reading, &outcome->cuts);
    return reading_fail(reading, where,
                        _("It matches no edge on the boundary, but only a part of %s. %s"), edge,
                        advice);
  }
  if (outcome->joined_edge >= 0)
    return reading_fail_group(reading, group,
                              _("It matches only periodic edges, which are no boundary"));
  if (outcome->axis_edge >= 0)
    return reading_fail_group(reading, group,
                              _("It matches only edges on the axis, where no value can be given"));
  if (outcome->rival >= 0)
    return reading_fail_group(reading, group,
                              _("It matches only edges that earlier groups such as [%s] have "
                                "taken. The first match wins: move it up"),
                              ((DocumentGroup *)claims->groups->pdata[outcome->rival])->header);
  if (!where)
    return reading_fail(reading, tag, _("It matches no edge on the boundary"));
  return reading_fail(reading, where,
                      _("It matches no edge on the boundary. It is asked midway between the ends "
                        "of each coarse edge, as at %s"),
                      point_text(g_array_index(middles, Point, 0)).text);
}

static void warn_of_cuts(Claims *claims, int part, const Outcome *outcome) {
  const Equation *equation = claims->equation;
  g_autofree char *edge = describe_edge(equation->coarse, outcome->cut_edge);
  g_autofree char *advice = reading_advise_cuts(claims->reading, &outcome->cuts);
  reading_warn(claims->reading,
               equation->edge_parts[outcome->cut_edge] == part
                   ? _("The boundary part “%s” covers all of %s, though its “where” changes along "
                       "that coarse edge. %s.")
                   : _("The boundary part “%s” covers none of %s, though its “where” changes along "
                       "that coarse edge. %s."),
               equation->parts[part].name, edge, advice);
  cuts_add_all(&claims->reading->cuts, &outcome->cuts);
}

// Inner edges are reached by `tag` alone.
static bool claim_edges(Claims *claims, int part, const GArray *middles) {
  const CoarseMesh *mesh = claims->equation->coarse;
  const DocumentGroup *group = claims->groups->pdata[part];
  const DocumentEntry *tag = document_group_get(group, "tag");
  g_autoptr(Formula) condition =
      reading_condition(claims->reading, document_group_get(group, "where"), middles);
  g_autofree int *numbers = g_new0(int, mesh->n_edges);
  Tagged tagged = {.numbers = numbers};
  if (!condition || (tag && !find_tagged_edges(claims, tag, &tagged)))
    return false;
  g_auto(Cuts) cuts = cuts_new();
  // A mesh file's curves may be periodic only for the sake of their meshes.
  bool parts_twins = !document_get(claims->reading->document, "mesh", "periodic") &&
                     (tag || document_group_get(group, "where"));
  Outcome outcome = {.rival = -1,
                     .cut_edge = -1,
                     .inner_edge = -1,
                     .joined_edge = -1,
                     .axis_edge = -1,
                     .parts_twins = parts_twins,
                     .cuts = cuts};
  for (int edge = 0; edge < mesh->n_edges; edge++)
    if (tag ? numbers[edge] != 0 : mesh->edges[edge].cells[1] < 0)
      claim_edge(claims, part, condition, edge, &outcome);
  g_autofree char *lost = name_lost_curve(claims, &tagged, &outcome);
  if (outcome.n_claimed == 0)
    return fail_with_no_edge(claims, group, &outcome, lost, middles);
  if (lost)
    reading_warn(claims->reading, _("%s. The boundary part “%s” goes without it."), lost,
                 claims->equation->parts[part].name);
  if (outcome.joined_edge >= 0 && parts_twins)
    reading_warn(claims->reading,
                 _("The mesh is periodic at %s, but the boundary part “%s” takes that edge, so it "
                   "is not joined. Write periodic = none in [mesh] if that is meant."),
                 point_text(edge_middle(mesh, outcome.joined_edge)).text,
                 claims->equation->parts[part].name);
  if (outcome.cut_edge >= 0)
    warn_of_cuts(claims, part, &outcome);
  return true;
}

bool assign_edge_parts(Reading *reading, const GPtrArray *groups, const Draft *draft,
                       Equation *equation) {
  const CoarseMesh *mesh = equation->coarse;
  g_autofree int *neighbours = g_new(int, 2 * mesh->n_vertices);
  memset(neighbours, -1, 2 * sizeof(int) * mesh->n_vertices);
  g_autofree bool *is_cut = g_new0(bool, mesh->n_edges);
  Claims claims = {.reading = reading,
                   .groups = groups,
                   .draft = draft,
                   .equation = equation,
                   .box = draft_box(draft),
                   .neighbours = (int(*)[2])neighbours,
                   .is_cut = is_cut};
  g_autoptr(GArray) middles = g_array_new(false, false, sizeof(Point));
  bool has_implied_part = groups->len == 0 && equation->exact;
  equation->edge_parts = g_renew(int, equation->edge_parts, mesh->n_edges);
  for (int e = 0; e < mesh->n_edges; e++) {
    const CoarseEdge *edge = &mesh->edges[e];
    bool takes_value = coarse_edge_is_boundary(edge) && !equation_edge_is_axis(equation, e);
    equation->edge_parts[e] = takes_value && has_implied_part ? 0 : -1;
    if (edge->cells[1] >= 0)
      continue;
    Point middle = edge_middle(mesh, e);
    g_array_append_val(middles, middle);
    for (int k = 0; k < 2; k++) {
      int *next = claims.neighbours[edge->vertices[k]];
      next[next[0] >= 0] = edge->vertices[1 - k];
    }
  }
  if (middles->len == 0)
    return reading_fail_group(reading, NULL, _("The cells of the mesh overlap"));
  for (guint part = 0; part < groups->len; part++)
    if (!claim_edges(&claims, part, middles))
      return false;
  return true;
}
