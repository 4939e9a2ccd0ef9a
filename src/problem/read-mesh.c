// [mesh]: a grid, a list of cells, or a Gmsh file.
#include "reading.h"

#include "gmsh.h"
#include "holes.h"
#include "numbers.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static bool check_cell_count(Reading *reading, const DocumentEntry *entry, double n_cells) {
  return n_cells <= PROBLEM_MAX_COARSE_CELLS ||
         reading_fail(reading, entry, _("This gives %.0f cells; the limit is %d"), n_cells,
                      PROBLEM_MAX_COARSE_CELLS);
}

static GArray *read_required_list(Reading *reading, const DocumentGroup *group, const char *key,
                                  int width) {
  const DocumentEntry *entry = reading_require(reading, group, key);
  return entry ? reading_list(reading, entry, width, 0) : NULL;
}

static GArray *read_grid_lines(Reading *reading, const DocumentGroup *group, const char *key) {
  g_autoptr(GArray) lines = read_required_list(reading, group, key, 1);
  if (!lines)
    return NULL;
  const double *at = (double *)lines->data;
  bool rises = lines->len >= 2;
  for (guint i = 1; i < lines->len; i++)
    rises &= at[i] > at[i - 1];
  if (rises)
    return g_steal_pointer(&lines);
  reading_fail(reading, document_group_get(group, key),
               _("There must be two or more rising numbers, as in 0; 0.5; 1"));
  return NULL;
}

static bool read_hole(Reading *reading, const DocumentGroup *group, Hole *hole) {
  const DocumentEntry *circle = document_group_get(group, "circle");
  const DocumentEntry *box = document_group_get(group, "box");
  if (!circle == !box)
    return reading_fail_group(reading, group, _("A hole has either a “circle” or a “box”"));
  g_autoptr(GArray) numbers =
      circle ? reading_list(reading, circle, 3, 1) : reading_list(reading, box, 2, 2);
  if (!numbers)
    return false;
  const double *n = (double *)numbers->data;
  *hole = (Hole){.name = document_group_name(group)};
  if (box) {
    hole->box = (Box){{MIN(n[0], n[2]), MIN(n[1], n[3])}, {MAX(n[0], n[2]), MAX(n[1], n[3])}};
    return (n[0] != n[2] && n[1] != n[3]) ||
           reading_fail(reading, box, _("The corners must differ in x and in y"));
  }
  hole->centre = (Point){n[0], n[1]};
  hole->radius = n[2];
  hole->box = (Box){{n[0] - n[2], n[1] - n[2]}, {n[0] + n[2], n[1] + n[2]}};
  return n[2] > 0 || reading_fail(reading, circle, _("The radius must be greater than 0"));
}

static bool read_grid(Reading *reading, const DocumentGroup *group, Draft *draft) {
  g_autoptr(GArray) x = read_grid_lines(reading, group, "x");
  g_autoptr(GArray) y = x ? read_grid_lines(reading, group, "y") : NULL;
  if (!y ||
      !check_cell_count(reading, document_group_get(group, "y"), (x->len - 1.0) * (y->len - 1.0)))
    return false;
  g_autoptr(GPtrArray) groups = document_list_groups(reading->document, GROUP_HOLE);
  g_autofree Hole *holes = g_new0(Hole, groups->len + 1);
  for (guint k = 0; k < groups->len; k++)
    if (!read_hole(reading, groups->pdata[k], &holes[k]))
      return false;
  GError *error = NULL;
  int culprit;
  if (holes_make_grid((GArray *[]){x, y}, (int)groups->len, holes, draft, &culprit, &error))
    return true;
  const char *key = holes[culprit].radius > 0 ? "circle" : "box";
  return reading_blame(reading, document_group_get(groups->pdata[culprit], key), error);
}

static bool read_cells(Reading *reading, const DocumentGroup *group, Draft *draft) {
  g_autoptr(GArray) points = read_required_list(reading, group, "vertices", 2);
  g_autoptr(GArray) quads = points ? read_required_list(reading, group, "quads", 4) : NULL;
  const DocumentEntry *entry = document_group_get(group, "quads");
  if (!quads || !check_cell_count(reading, entry, quads->len / 4.0))
    return false;
  g_array_append_vals(draft->vertices, points->data, points->len / 2);
  int corners[4], n_vertices = draft->vertices->len;
  for (guint i = 0; i < quads->len; i++) {
    double vertex = g_array_index(quads, double, i);
    if (vertex < 0 || vertex >= n_vertices || vertex != floor(vertex))
      return reading_fail(reading, entry,
                          _("Item %u names vertex %s, but the vertices count from 0 to %d"),
                          i / 4 + 1, number_text(vertex).text, n_vertices - 1);
    corners[i % 4] = vertex;
    if (i % 4 == 3)
      draft_add_quad(draft, corners);
  }
  return true;
}

static bool read_file(Reading *reading, const DocumentGroup *group, Draft *draft) {
  const DocumentEntry *entry = document_group_get(group, "file");
  if (!reading->source->mesh_file)
    return reading_fail(reading, entry, _("The mesh “%s” did not come with the problem"),
                        entry->value);
  GError *error = NULL;
  if (!gmsh_read(entry->value, reading->source->mesh_file, draft, &error))
    return reading_blame(reading, entry, error);
  int n_triangles = draft_count_triangles(draft);
  if (n_triangles == 0)
    return true;
  if (!check_cell_count(reading, entry, 4.0 * draft->cells->len - n_triangles))
    return false;
  draft_split_cells(draft);
  reading_warn(
      reading,
      ngettext("The mesh has %d triangle, so all its cells were split into %d quadrilaterals.",
               "The mesh has %d triangles, so all its cells were split into %d quadrilaterals.",
               n_triangles),
      n_triangles, (int)draft->cells->len);
  return true;
}

char *advise_on_cells(Reading *reading, const Formula *condition, const Draft *draft, Point *cell) {
  if (!condition_cuts_cells(condition, draft, cell))
    return NULL;
  const DocumentGroup *group = document_find_group(reading->document, "mesh");
  if (document_group_get(group, "x")) {
    g_autoptr(GArray) x = read_grid_lines(reading, group, "x");
    g_autoptr(GArray) y = read_grid_lines(reading, group, "y");
    if (condition_fit_grid(condition, (GArray *[]){x, y}, &reading->cuts))
      return reading_advise_cuts(reading, &reading->cuts);
  }
  return g_strdup(_("A round or slanted outline needs a mesh that follows it: a [hole], a mesh "
                    "from Gmsh, or “vertices” and “quads” with a “circle”"));
}

static bool remove_cells(Reading *reading, const DocumentEntry *entry, Draft *draft) {
  DraftCell *cells = (DraftCell *)draft->cells->data;
  g_autoptr(GArray) centres = draft_list_centres(draft);
  g_autoptr(Formula) condition = reading_condition(reading, entry, centres);
  if (!condition)
    return false;
  Point cut_cell;
  g_autofree char *advice = advise_on_cells(reading, condition, draft, &cut_cell);
  guint n_kept = 0;
  for (guint i = 0; i < centres->len; i++) {
    Point centre = g_array_index(centres, Point, i);
    if (formula_evaluate(condition, centre.x, centre.y, 0) == 0)
      cells[n_kept++] = cells[i];
  }
  g_array_set_size(draft->cells, n_kept);
  if (n_kept == centres->len)
    return reading_fail(reading, entry, _("It holds at no cell’s centre. %s"),
                        advice ? advice : _("A hole needs grid lines along its sides"));
  if (n_kept == 0 && advice)
    return reading_fail(reading, entry, _("It holds at every cell’s centre. %s"), advice);
  if (advice)
    reading_warn(
        reading,
        _("“remove” changes inside the coarse cell around %s, but cells are kept or removed "
          "whole. %s."),
        point_text(cut_cell).text, advice);
  return n_kept > 0 || reading_fail(reading, entry, _("It removes every cell"));
}

void mend_grid(Reading *reading) {
  for (int d = 0; d < 2; d++) {
    const DocumentEntry *entry = document_get(reading->document, "mesh", d == 0 ? "x" : "y");
    if (!entry || reading->cuts.lines[d]->len == 0)
      continue;
    g_autoptr(GArray) values = reading_list(reading, entry, 1, 0);
    reading->source->mended_grid[d] =
        cuts_insert_lines(reading->cuts.lines[d], entry->value, values);
  }
}

Draft *read_mesh(Reading *reading) {
  const DocumentGroup *group = document_find_group(reading->document, "mesh");
  bool has_grid = document_group_get(group, "x") || document_group_get(group, "y");
  bool has_cells = document_group_get(group, "vertices") || document_group_get(group, "quads");
  bool has_file = document_group_get(group, "file") != NULL;
  if (has_grid + has_cells + has_file != 1) {
    reading_fail_group(reading, group,
                       _("There must be a [mesh] with just one of these: “x” and “y”, “vertices” "
                         "and “quads”, or “file”"));
    return NULL;
  }
  g_autoptr(GPtrArray) holes = document_list_groups(reading->document, GROUP_HOLE);
  if (holes->len > 0 && !has_grid) {
    reading_fail_group(reading, holes->pdata[0],
                       _("Holes can be cut only into a grid, with “x” and “y” in [mesh]"));
    return NULL;
  }
  g_autoptr(Draft) draft = draft_new();
  const DocumentEntry *remove = document_group_get(group, "remove");
  if (!(has_grid ? read_grid : (has_cells ? read_cells : read_file))(reading, group, draft) ||
      (remove && !remove_cells(reading, remove, draft)))
    return NULL;
  return g_steal_pointer(&draft);
}

bool read_refine(Reading *reading, Problem *problem) {
  const DocumentEntry *entry = document_get(reading->document, "mesh", "refine");
  double refine = 0;
  if (!reading_number(reading, entry, &refine))
    return false;
  int most = 0;
  while (ldexp(problem->equation->coarse->n_cells, 2 * (most + 1)) <= PROBLEM_MAX_START_PATCHES)
    most++;
  if (refine < 0 || refine > most || refine != floor(refine))
    return reading_fail(
        reading, entry,
        _("It must be a whole number from 0 to %d, so that the mesh has at most %d patches"), most,
        PROBLEM_MAX_START_PATCHES);
  problem->refine = refine;
  return true;
}
