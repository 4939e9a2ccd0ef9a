#include "edge-conditions.h"

#include <math.h>

const char *const condition_words[] = {"value", "flux", "robin", "insulated", "periodic", NULL};

static void add_change(GArray *changes, const char *group, const char *key, const char *value) {
  g_array_append_vals(changes, &(ProblemChange){group, key, value}, 1);
}

static void apply(AniEdits *edits, const GArray *changes) {
  ani_edits_change_or_tell(edits, (ProblemChange *)(void *)changes->data, (int)changes->len);
}

static void add_condition(AniEdits *edits, GArray *changes, const char *group,
                          Condition condition) {
  const char *value = ani_edits_get_problem(edits)->equation->exact ? "exact" : "1";
  const char *flux = condition == CONDITION_FLUX ? "1" : "0";
  bool is_robin = condition == CONDITION_ROBIN;
  add_change(changes, group, "dirichlet", condition == CONDITION_VALUE ? value : NULL);
  add_change(changes, group, "neumann", condition == CONDITION_VALUE || is_robin ? NULL : flux);
  add_change(changes, group, "robin", is_robin ? "1" : NULL);
  add_change(changes, group, "ambient", is_robin ? "0" : NULL);
}

Condition condition_of_group(AniEdits *edits, const char *group) {
  const char *flux = ani_edits_get_value(edits, group, "neumann");
  if (ani_edits_get_value(edits, group, "dirichlet"))
    return CONDITION_VALUE;
  if (ani_edits_get_value(edits, group, "robin"))
    return CONDITION_ROBIN;
  return flux && !g_str_equal(flux, "0") ? CONDITION_FLUX : CONDITION_INSULATED;
}

void condition_give_to_group(AniEdits *edits, const char *group, Condition condition) {
  g_autofree char *own = g_strdup(group);
  g_autoptr(GArray) changes = g_array_new(FALSE, FALSE, sizeof(ProblemChange));
  add_condition(edits, changes, own, condition);
  if (condition != condition_of_group(edits, own))
    apply(edits, changes);
}

// NULL for edges in no part, and for the part that an exact solution implies.
static char *find_group(AniEdits *edits, int part) {
  g_auto(GStrv) groups = problem_list_groups(ani_edits_get_problem(edits));
  for (char **group = groups; *group; group++)
    if (g_str_has_prefix(*group, "boundary") && part-- == 0)
      return g_strdup(*group);
  return NULL;
}

char *condition_find_selected_group(AniEdits *edits) {
  const Stretch *selection = ani_edits_get_selection(edits);
  return selection && selection->is_all_of_it ? find_group(edits, selection->part) : NULL;
}

Condition condition_of_selection(AniEdits *edits) {
  const Stretch *selection = ani_edits_get_selection(edits);
  const CoarseMesh *mesh = ani_edits_get_problem(edits)->equation->coarse;
  if (mesh->edges[g_array_index(selection->edges, int, 0)].twin >= 0)
    return CONDITION_PERIODIC;
  g_autofree char *group = find_group(edits, selection->part);
  if (group)
    return condition_of_group(edits, group);
  return selection->part < 0 ? CONDITION_INSULATED : CONDITION_VALUE;
}

bool condition_may_be_periodic(AniEdits *edits) {
  int side = ani_edits_get_selection(edits)->side;
  return side >= 0 && (side < 2 || !ani_edits_get_problem(edits)->equation->axisymmetric);
}

// [mesh] periodic, with that direction joined or parted.
static const char *turn_periodic(AniEdits *edits, int d, bool joined) {
  const Problem *problem = ani_edits_get_problem(edits);
  const CoarseMesh *mesh = problem->equation->coarse;
  int directions = 0;
  for (const CoarseEdge *edge = mesh->edges; edge < mesh->edges + mesh->n_edges; edge++) {
    Point a = mesh->vertices[edge->vertices[0]], b = mesh->vertices[edge->vertices[1]];
    if (edge->twin >= 0)
      directions |= ABS(a.x - b.x) < ABS(a.y - b.y) ? 1 : 2;
  }
  const char *const words[] = {problem_get_mesh_file(problem) ? "none" : NULL, "x", "y", "both"};
  return words[joined ? directions | 1 << d : directions & ~(1 << d)];
}

// A curved or slanted stretch gets a box of round numbers around it.
static char *describe_place(const Stretch *stretch, Box domain) {
  Box box = stretch->box;
  if (box.low.x == box.high.x || box.low.y == box.high.y)
    return stretch_describe_box(box, domain);
  double scale = pow(10, 3 - floor(log10(MAX(box.high.x - box.low.x, box.high.y - box.low.y))));
  for (int d = 0; d < 2; d++) {
    *point_axis(&box.low, d) = (round(point_along(box.low, d) * scale) - 1) / scale;
    *point_axis(&box.high, d) = (round(point_along(box.high, d) * scale) + 1) / scale;
  }
  return stretch_describe_box(box, domain);
}

static char *find_hole_name(AniEdits *edits, int hole) {
  g_auto(GStrv) groups = problem_list_groups(ani_edits_get_problem(edits));
  for (char **group = groups; *group; group++)
    if (g_str_has_prefix(*group, "hole") && hole-- == 0)
      return g_strdup(edits_group_name(*group));
  return NULL;
}

static void make_part(AniEdits *edits, Condition condition, GArray *changes) {
  static const char *const sides[] = {"wall", "left", "right", "bottom", "top"};
  const Stretch *selection = ani_edits_get_selection(edits);
  const Equation *equation = ani_edits_get_problem(edits)->equation;
  g_autofree char *hole = find_hole_name(edits, selection->hole);
  g_autofree char *group =
      ani_edits_name_group(edits, "boundary", hole ? hole : sides[selection->side + 1]);
  g_autofree char *where = describe_place(selection, equation->coarse->box);
  g_autofree char *first = find_group(edits, 0);
  if (!first && equation->n_parts > 0)
    add_change(changes, "boundary rest", "dirichlet", "exact");
  add_change(changes, group, hole ? "tag" : "where", hole ? hole : where);
  add_condition(edits, changes, group, condition);
  apply(edits, changes);
}

void condition_give_to_selection(AniEdits *edits, Condition condition) {
  const Stretch *selection = ani_edits_get_selection(edits);
  if (!selection || condition == condition_of_selection(edits))
    return;
  g_autofree char *group = condition_find_selected_group(edits);
  g_autoptr(GArray) changes = g_array_new(FALSE, FALSE, sizeof(ProblemChange));
  bool joins = condition == CONDITION_PERIODIC;
  if (joins || condition_of_selection(edits) == CONDITION_PERIODIC) {
    if (!condition_may_be_periodic(edits))
      return;
    add_change(changes, "mesh", "periodic", turn_periodic(edits, selection->side / 2, joins));
    apply(edits, changes);
    // Parts that waited for these edges are back by now.
    if (!joins && ani_edits_get_selection(edits) &&
        condition_of_selection(edits) != CONDITION_PERIODIC)
      condition_give_to_selection(edits, condition);
  } else if (group) {
    condition_give_to_group(edits, group, condition);
  } else {
    make_part(edits, condition, changes);
  }
}
