// [boundary NAME]: each part's arcs and condition. The coarse mesh is made here, since the arcs
// shape it.
#include "reading.h"

#include "geometry.h"
#include "numbers.h"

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

static bool assign_parts(Boundary *boundary) {
  return join_periodic_edges(boundary->reading, boundary->draft, boundary->equation) &&
         assign_edge_parts(boundary->reading, boundary->groups, boundary->draft,
                           boundary->equation);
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

// A vertex that splitting put on a chord may be farther from the arc than a given one.
static bool is_near_circle(const Boundary *boundary, int vertex, double misfit) {
  int n_given = boundary->draft->n_given_vertices;
  return misfit < (n_given > 0 && vertex >= n_given ? 1 : SNAP_DISTANCE);
}

// Moves the vertex in the draft.
static bool snap_vertex(Boundary *boundary, const Circle *circle, int vertex, bool *moved) {
  Point *point = draft_vertex(boundary->draft, vertex);
  Point arm = {point->x - circle->centre.x, point->y - circle->centre.y};
  double distance = hypot(arm.x, arm.y), misfit = fabs(distance / circle->radius - 1);
  if (!is_near_circle(boundary, vertex, misfit))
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

// A part may list a straight inner curve beside the arcs of the boundary.
static bool is_inner_and_apart(const Boundary *boundary, const Circle *circle, int edge) {
  const CoarseEdge *at = &boundary->equation->coarse->edges[edge];
  bool is_apart = false;
  for (int k = 0; at->cells[1] >= 0 && k < 2; k++) {
    Point p = *draft_vertex(boundary->draft, at->vertices[k]);
    double distance = hypot(p.x - circle->centre.x, p.y - circle->centre.y);
    is_apart |= !is_near_circle(boundary, at->vertices[k], fabs(distance / circle->radius - 1));
  }
  return is_apart;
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
    bool has_outer_edge = false;
    for (int edge = 0; edge < equation->coarse->n_edges; edge++)
      has_outer_edge |=
          equation->edge_parts[edge] == (int)part && equation->coarse->edges[edge].cells[1] < 0;
    for (int edge = 0; edge < equation->coarse->n_edges; edge++)
      if (equation->edge_parts[edge] == (int)part &&
          !(has_outer_edge && is_inner_and_apart(boundary, &circle, edge)) &&
          !fit_arc(boundary, &circle, edge, moved))
        return false;
  }
  return true;
}

static bool finish_mesh(Boundary *boundary) {
  GError *error = NULL;
  return coarse_mesh_finish(boundary->equation->coarse, &error) ||
         fail_in_mesh(boundary->reading, error);
}

static void share_former_mesh(const Reading *reading, Equation *equation) {
  const CoarseMesh *former = reading->previous ? reading->previous->equation->coarse : NULL;
  if (former && coarse_mesh_equal(equation->coarse, former)) {
    coarse_mesh_unref(equation->coarse);
    equation->coarse = coarse_mesh_ref(former);
  }
}

// Mesh programs leave round-off in the radius of what lies on the axis.
static void snap_to_axis(Draft *draft) {
  Box box = draft_box(draft);
  for (guint vertex = 0; vertex < draft->vertices->len; vertex++)
    if (fabs(draft_vertex(draft, (int)vertex)->y) <= 1e-12 * (box.high.y - box.low.y))
      draft_vertex(draft, (int)vertex)->y = 0;
}

static bool check_radii(Reading *reading, const CoarseMesh *mesh) {
  enum {
    STEPS = 16,
  };
  for (int k = 0; k < mesh->n_edges * (STEPS + 1); k++) {
    Point point = geometry_edge_point(mesh, k / (STEPS + 1), k % (STEPS + 1) / (double)STEPS);
    if (point.y < -1e-12 * (mesh->box.high.y - mesh->box.low.y))
      return reading_fail(reading, document_get(reading->document, "problem", "geometry"),
                          _("In axisymmetry y is the radius, but the domain reaches the negative "
                            "radius at %s. Keep to y ≥ 0"),
                          point_text(point).text);
  }
  return true;
}

static GArray *find_edge_holes(const Draft *draft, const CoarseMesh *mesh) {
  GArray *holes = g_array_new(false, false, sizeof(int));
  g_array_set_size(holes, mesh->n_edges);
  memset(holes->data, -1, mesh->n_edges * sizeof(int));
  for (guint k = 0; k < draft->tags->len; k++) {
    const DraftTag *tag = &g_array_index(draft->tags, DraftTag, k);
    int edge = coarse_mesh_find_edge(mesh, tag->ends[0], tag->ends[1]);
    if (edge >= 0)
      g_array_index(holes, int, edge) = tag->number - 1;
  }
  return holes;
}

// A tangled mesh is named before the parts that it confuses, unless their arcs may yet untangle it.
static bool make_geometry(Boundary *boundary) {
  bool has_arcs = false, moved = false;
  for (guint part = 0; part < boundary->groups->len; part++)
    has_arcs |= document_group_get(boundary->groups->pdata[part], "circle") != NULL;
  if (!has_arcs)
    return make_mesh(boundary) && finish_mesh(boundary) && assign_parts(boundary);
  // The second round starts from the vertices that the first has moved.
  size_t n_warned = boundary->reading->warnings->len;
  for (int round = 0; round < 1 + moved; round++) {
    g_string_truncate(boundary->reading->warnings, n_warned);
    if (!make_mesh(boundary) || !assign_parts(boundary) || !fit_circles(boundary, &moved))
      return false;
  }
  return finish_mesh(boundary);
}

void keep_geometry_warnings(Reading *reading) {
  const ProblemSource *former = reading->previous->source;
  reading->source->geometry_notice = g_strdup(former->geometry_notice);
  g_string_append(reading->warnings, former->geometry_notice);
  for (int d = 0; d < 2; d++)
    reading->source->mended_grid[d] = g_strdup(former->mended_grid[d]);
  if (former->edge_holes)
    reading->source->edge_holes = g_array_ref(former->edge_holes);
}

// The kind of a part decides whether it may have inner edges, and those on the axis.
static bool same_kinds(const Equation *a, const Equation *b) {
  for (int i = 0; i < MIN(a->n_parts, b->n_parts); i++)
    if ((a->parts[i].kind == BOUNDARY_DIRICHLET) != (b->parts[i].kind == BOUNDARY_DIRICHLET))
      return false;
  return true;
}

static bool read_geometry(Reading *reading, GPtrArray *groups, Equation *equation) {
  if (reading->remake < REMAKE_GEOMETRY && !reading->source->geometry_uses_names &&
      same_kinds(equation, reading->previous->equation)) {
    keep_geometry_warnings(reading);
    const Equation *former = reading->previous->equation;
    equation->coarse = coarse_mesh_ref(former->coarse);
    equation->edge_parts = g_memdup2(former->edge_parts, former->coarse->n_edges * sizeof(int));
    equation->cell_materials =
        g_memdup2(former->cell_materials, former->coarse->n_cells * sizeof(int));
    return true;
  }
  int n_uses_before = reading->n_uses_of_names;
  g_autoptr(Draft) draft = read_mesh(reading);
  if (draft && equation->axisymmetric)
    snap_to_axis(draft);
  if (!draft || !make_geometry(&(Boundary){reading, groups, draft, equation}) ||
      (equation->axisymmetric && !check_radii(reading, equation->coarse)) ||
      !assign_cell_materials(reading, draft, equation))
    return false;
  share_former_mesh(reading, equation);
  if (document_get(reading->document, "mesh", "x") && draft->tags->len > 0)
    reading->source->edge_holes = find_edge_holes(draft, equation->coarse);
  reading->source->geometry_uses_names = reading->n_uses_of_names > n_uses_before;
  if (equation->coarse->n_slit_edges > 0)
    reading_warn(
        reading,
        _("The mesh has a slit at %s: cells touch there, but are not joined. If that is not "
          "meant, let them share their vertices (in Gmsh, with Coherence)."),
        point_text(equation->coarse->slit).text);
  reading->source->geometry_notice = g_strdup(reading->warnings->str);
  mend_grid(reading);
  return true;
}

// ε∂ₙu = robin·(ambient − u) + neumann
static bool read_robin(Reading *reading, const DocumentGroup *group, BoundaryPart *part) {
  part->kind = BOUNDARY_ROBIN;
  part->robin = reading_formula(reading, document_group_get(group, "robin"), 0);
  g_autoptr(Formula) ambient =
      part->robin ? reading_formula(reading, document_group_get(group, "ambient"), 0) : NULL;
  if (!ambient)
    return false;
  g_autoptr(Formula) neumann = part->value;
  g_autoptr(Formula) supply = formula_new_product(part->robin, ambient);
  part->value = formula_new_sum(supply, neumann);
  return true;
}

static bool read_condition(Reading *reading, const DocumentGroup *group, BoundaryPart *part) {
  const DocumentEntry *dirichlet = document_group_get(group, "dirichlet");
  const DocumentEntry *neumann = document_group_get(group, "neumann");
  const DocumentEntry *robin = document_group_get(group, "robin");
  const DocumentEntry *ambient = document_group_get(group, "ambient");
  if (dirichlet && (neumann || robin))
    return reading_fail(reading, neumann ? neumann : robin,
                        _("The part has “dirichlet” too. Remove one of the two"));
  if (ambient && !robin)
    return reading_fail(reading, ambient,
                        _("It needs “robin”, as in ε∂ₙu = robin·(ambient − u) + neumann"));
  if (!dirichlet && !neumann && !robin && !document_group_get(group, "circle"))
    return reading_fail_group(reading, group,
                              _("Add “dirichlet”, “neumann” or “robin”; neumann = 0 is zero flux"));
  part->name = g_strdup(document_group_name(group));
  part->kind = dirichlet ? BOUNDARY_DIRICHLET : BOUNDARY_NEUMANN;
  part->value = reading_formula(reading, dirichlet ? dirichlet : neumann, 0);
  return part->value && (!robin || read_robin(reading, group, part));
}

bool read_boundary(Reading *reading, Equation *equation) {
  g_autoptr(GPtrArray) groups = document_list_groups(reading->document, GROUP_BOUNDARY);
  equation->parts = g_new0(BoundaryPart, groups->len + 1);
  for (guint i = 0; i < groups->len; i++)
    if (!read_condition(reading, groups->pdata[i], &equation->parts[equation->n_parts++]))
      return false;
  if (groups->len == 0 && equation->exact)
    equation->parts[equation->n_parts++] = (BoundaryPart){.name = g_strdup("boundary"),
                                                          .kind = BOUNDARY_DIRICHLET,
                                                          .value = formula_ref(equation->exact)};
  return read_geometry(reading, groups, equation);
}
