// [boundary NAME]: which edges each part has, its arcs and its condition. The coarse mesh is made
// here, since the arcs shape it.
#include "reading.h"

#include "numbers.h"
#include "spelling.h"

#include <glib/gi18n-lib.h>
#include <math.h>

// Vertices within this share of the radius are moved onto their circle.
#define SNAP_DISTANCE 1e-3

typedef struct {
  Reading *reading;
  GPtrArray *groups;
  Draft *draft;
  Equation *equation;
} Boundary;

static bool fail_in_mesh(Reading *reading, GError *error) {
  const DocumentGroup *group = document_find_group(reading->document, "mesh");
  const struct {
    const char *key, *advice;
  } sources[] = {
      {"file", _("In Gmsh, mesh finer there, and join touching surfaces with Coherence")},
      {"quads",
       _("List the vertices in order around each cell, and let cells meet in whole edges")},
      {"x", _("Move the grid lines further apart, or further from an arc")},
  };
  size_t i = 0;
  while (i + 1 < G_N_ELEMENTS(sources) && !document_group_get(group, sources[i].key))
    i++;
  reading_fail(reading, document_group_get(group, sources[i].key), "%s. %s", error->message,
               sources[i].advice);
  g_error_free(error);
  return false;
}

static char *tag_word(const Draft *draft, int number) {
  const char *name = g_hash_table_lookup(draft->tag_names, GINT_TO_POINTER(number));
  return name ? g_strdup(name) : g_strdup_printf("%d", number);
}

// Adds to `chosen` the physical numbers that go by this name or number.
static bool choose_tag(Boundary *boundary, const DocumentEntry *entry, GHashTable *numbers,
                       const char *word, GHashTable *chosen) {
  g_autoptr(GPtrArray) known = g_ptr_array_new_null_terminated(0, g_free, true);
  GHashTableIter iterator;
  g_hash_table_iter_init(&iterator, numbers);
  bool found = false;
  for (void *number; g_hash_table_iter_next(&iterator, &number, NULL);) {
    char *name = tag_word(boundary->draft, GPOINTER_TO_INT(number));
    g_ptr_array_add(known, name);
    if (spelling_same(word, name) ||
        spelling_same(word, number_text(GPOINTER_TO_INT(number)).text)) {
      g_hash_table_add(chosen, number);
      found = true;
    }
  }
  if (found)
    return true;
  if (known->len == 0)
    return reading_fail(boundary->reading, entry,
                        _("The mesh has no physical curves. Choose the edges with “where”"));
  g_autofree char *advice = spelling_advise(word, (const char *const *)known->pdata);
  g_autofree char *excerpt = spelling_excerpt(word, -1);
  return reading_fail(boundary->reading, entry, _("The mesh has no physical curve “%s”. %s"),
                      excerpt, advice);
}

// Per edge, whether it has one of the tags that the entry lists.
static bool *find_tagged_edges(Boundary *boundary, const DocumentEntry *entry) {
  const GArray *tags = boundary->draft->tags;
  g_autoptr(GHashTable) numbers = g_hash_table_new(NULL, NULL);
  g_autoptr(GHashTable) chosen = g_hash_table_new(NULL, NULL);
  for (guint i = 0; i < tags->len; i++)
    g_hash_table_add(numbers, GINT_TO_POINTER(g_array_index(tags, DraftTag, i).number));
  g_auto(GStrv) words = g_strsplit(entry->value, ";", -1);
  for (int i = 0; words[i]; i++) {
    g_autofree char *comment = NULL, *name = document_split_value(words[i], VALUE_TEXT, &comment);
    if (*name && !choose_tag(boundary, entry, numbers, name, chosen))
      return NULL;
  }

  const CoarseMesh *mesh = boundary->equation->coarse;
  bool *tagged = g_new0(bool, mesh->n_edges);
  for (guint i = 0; i < tags->len; i++) {
    const DraftTag *tag = &g_array_index(tags, DraftTag, i);
    int edge = coarse_mesh_find_edge(mesh, tag->ends[0], tag->ends[1]);
    if (edge >= 0 && g_hash_table_contains(chosen, GINT_TO_POINTER(tag->number)))
      tagged[edge] = true;
  }
  return tagged;
}

// `edges` and `middles` list the edges on the boundary.
static bool claim_edges(Boundary *boundary, int part, const GArray *edges, const GArray *middles) {
  Reading *reading = boundary->reading;
  const DocumentGroup *group = boundary->groups->pdata[part];
  const DocumentEntry *where = document_group_get(group, "where");
  const DocumentEntry *tag = document_group_get(group, "tag");
  g_autofree bool *holds = reading_condition(reading, where, middles);
  g_autofree bool *tagged = holds && tag ? find_tagged_edges(boundary, tag) : NULL;
  if (!holds || (tag && !tagged))
    return false;
  int *owners = boundary->equation->edge_parts, n_claimed = 0, rival = -1;
  for (guint i = 0; i < edges->len; i++) {
    int edge = g_array_index(edges, int, i);
    if (!holds[i] || (tagged && !tagged[edge]))
      continue;
    rival = MAX(rival, owners[edge]);
    if (owners[edge] < 0) {
      owners[edge] = part;
      n_claimed++;
    }
  }
  if (n_claimed > 0)
    return true;
  if (rival >= 0)
    return reading_fail_group(reading, group,
                              _("It matches only edges that earlier groups such as [%s] have "
                                "taken. The first match wins: move it up"),
                              ((DocumentGroup *)boundary->groups->pdata[rival])->header);
  if (!where)
    return reading_fail(reading, tag, _("It matches no edge on the boundary"));
  return reading_fail(reading, where,
                      _("It matches no edge on the boundary. It is asked midway between the ends "
                        "of each coarse edge, as at %s"),
                      point_text(g_array_index(middles, Point, 0)).text);
}

static bool assign_parts(Boundary *boundary) {
  Equation *equation = boundary->equation;
  const CoarseMesh *mesh = equation->coarse;
  g_autoptr(GArray) edges = g_array_new(false, false, sizeof(int));
  g_autoptr(GArray) middles = g_array_new(false, false, sizeof(Point));
  bool has_implied_part = boundary->groups->len == 0 && equation->exact;
  equation->edge_parts = g_renew(int, equation->edge_parts, mesh->n_edges);
  for (int e = 0; e < mesh->n_edges; e++) {
    const CoarseEdge *edge = &mesh->edges[e];
    equation->edge_parts[e] = edge->cells[1] < 0 && has_implied_part ? 0 : -1;
    if (edge->cells[1] >= 0)
      continue;
    Point a = mesh->vertices[edge->vertices[0]], b = mesh->vertices[edge->vertices[1]];
    Point middle = {(a.x + b.x) / 2, (a.y + b.y) / 2};
    g_array_append_val(edges, e);
    g_array_append_val(middles, middle);
  }
  if (edges->len == 0)
    return reading_fail_group(boundary->reading, NULL, _("The cells of the mesh overlap"));
  for (guint part = 0; part < boundary->groups->len; part++)
    if (!claim_edges(boundary, part, edges, middles))
      return false;
  return true;
}

static bool make_mesh(Boundary *boundary) {
  GError *error = NULL;
  coarse_mesh_unref(boundary->equation->coarse);
  boundary->equation->coarse = draft_to_mesh(boundary->draft, &error);
  return boundary->equation->coarse || fail_in_mesh(boundary->reading, error);
}

typedef struct {
  const DocumentEntry *entry;
  Point centre;
  double radius;
} Circle;

// Moves the vertex in the draft. One that splitting put on a chord is moved however far it is.
static bool snap_vertex(Boundary *boundary, const Circle *circle, int vertex, bool *moved) {
  Point *point = draft_vertex(boundary->draft, vertex);
  Point arm = {point->x - circle->centre.x, point->y - circle->centre.y};
  double distance = hypot(arm.x, arm.y), misfit = fabs(distance / circle->radius - 1);
  int n_given = boundary->draft->n_given_vertices;
  if (!(misfit < (n_given > 0 && vertex >= n_given ? 1 : SNAP_DISTANCE)))
    return reading_fail(boundary->reading, circle->entry,
                        _("The vertex %s of this part is not on the circle: it is %s from the "
                          "centre. Mend the circle, or narrow the part"),
                        point_text(*point).text, number_text_short(distance).text);
  if (misfit > 1e-14) {
    double scale = circle->radius / distance;
    *point = (Point){circle->centre.x + scale * arm.x, circle->centre.y + scale * arm.y};
    *moved = true;
  }
  return true;
}

static bool fit_arc(Boundary *boundary, const Circle *circle, int edge, bool *moved) {
  CoarseMesh *mesh = boundary->equation->coarse;
  const int *ends = mesh->edges[edge].vertices;
  if (!snap_vertex(boundary, circle, ends[0], moved) ||
      !snap_vertex(boundary, circle, ends[1], moved))
    return false;
  Point a = *draft_vertex(boundary->draft, ends[0]), b = *draft_vertex(boundary->draft, ends[1]);
  if (hypot(b.x - a.x, b.y - a.y) > 2 * circle->radius * (1 - 1e-6))
    return reading_fail(boundary->reading, circle->entry,
                        _("The edge from %s to %s could be either half of the circle. Split it"),
                        point_text(a).text, point_text(b).text);
  coarse_mesh_bend_edge(mesh, edge, EDGE_ARC, circle->centre);
  return true;
}

static bool fit_circles(Boundary *boundary, bool *moved) {
  const Equation *equation = boundary->equation;
  for (guint part = 0; part < boundary->groups->len; part++) {
    const DocumentEntry *entry = document_group_get(boundary->groups->pdata[part], "circle");
    if (!entry)
      continue;
    g_autoptr(GArray) numbers = reading_list(boundary->reading, entry, 3, 1);
    if (!numbers)
      return false;
    const double *given = (double *)numbers->data;
    Circle circle = {entry, {given[0], given[1]}, given[2]};
    if (circle.radius <= 0)
      return reading_fail(boundary->reading, entry, _("The radius must be greater than 0"));
    for (int edge = 0; edge < equation->coarse->n_edges; edge++)
      if (equation->edge_parts[edge] == (int)part && !fit_arc(boundary, &circle, edge, moved))
        return false;
  }
  return true;
}

static bool finish_mesh(Boundary *boundary) {
  Reading *reading = boundary->reading;
  Equation *equation = boundary->equation;
  const CoarseMesh *former = reading->previous ? reading->previous->equation->coarse : NULL;
  if (former && coarse_mesh_equal(equation->coarse, former)) {
    coarse_mesh_unref(equation->coarse);
    equation->coarse = coarse_mesh_ref(former);
    return true;
  }
  GError *error = NULL;
  return coarse_mesh_finish(equation->coarse, &error) || fail_in_mesh(reading, error);
}

// A tangled mesh is named before the parts that it confuses, unless their arcs may yet untangle it.
static bool make_geometry(Boundary *boundary) {
  bool has_arcs = false, moved = false;
  for (guint part = 0; part < boundary->groups->len; part++)
    has_arcs |= document_group_get(boundary->groups->pdata[part], "circle") != NULL;
  if (!has_arcs)
    return make_mesh(boundary) && finish_mesh(boundary) && assign_parts(boundary);
  // The second round starts from the vertices that the first has moved.
  for (int round = 0; round < 1 + moved; round++)
    if (!make_mesh(boundary) || !assign_parts(boundary) || !fit_circles(boundary, &moved))
      return false;
  return finish_mesh(boundary);
}

static bool read_geometry(Reading *reading, GPtrArray *groups, Equation *equation) {
  if (reading->remake < REMAKE_GEOMETRY && !reading->source->geometry_uses_names) {
    const Equation *former = reading->previous->equation;
    equation->coarse = coarse_mesh_ref(former->coarse);
    equation->edge_parts = g_memdup2(former->edge_parts, former->coarse->n_edges * sizeof(int));
    return true;
  }
  int n_uses_before = reading->n_uses_of_names;
  reading->source->n_triangles = 0;
  g_autoptr(Draft) draft = read_mesh(reading);
  if (!draft || !make_geometry(&(Boundary){reading, groups, draft, equation}))
    return false;
  reading->source->geometry_uses_names = reading->n_uses_of_names > n_uses_before;
  return true;
}

static bool read_condition(Reading *reading, const DocumentGroup *group, BoundaryPart *part) {
  const DocumentEntry *dirichlet = document_group_get(group, "dirichlet");
  const DocumentEntry *neumann = document_group_get(group, "neumann");
  if (dirichlet && neumann)
    return reading_fail(reading, neumann, _("The part has “dirichlet” too. Remove one of the two"));
  if (!dirichlet && !neumann && !document_group_get(group, "circle"))
    return reading_fail_group(reading, group,
                              _("Add “dirichlet” or “neumann”; neumann = 0 is zero flux"));
  part->name = g_strdup(*group->label ? group->label : group->header);
  part->kind = dirichlet ? BOUNDARY_DIRICHLET : BOUNDARY_NEUMANN;
  part->value = reading_formula(reading, dirichlet ? dirichlet : neumann, 0);
  return part->value != NULL;
}

bool read_boundary(Reading *reading, Equation *equation) {
  g_autoptr(GPtrArray) groups = document_list_groups(reading->document, GROUP_BOUNDARY);
  equation->parts = g_new0(BoundaryPart, groups->len + 1);
  for (guint i = 0; i < groups->len; i++)
    if (!read_condition(reading, groups->pdata[i], &equation->parts[equation->n_parts++]))
      return false;
  if (groups->len == 0 && equation->exact)
    equation->parts[equation->n_parts++] =
        (BoundaryPart){g_strdup("boundary"), BOUNDARY_DIRICHLET, formula_ref(equation->exact)};
  return read_geometry(reading, groups, equation);
}
