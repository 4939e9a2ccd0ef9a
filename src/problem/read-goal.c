// [goal].
#include "reading.h"

#include "numbers.h"
#include "spelling.h"

#include <glib/gi18n-lib.h>
#include <math.h>

// In the order of GoalKind.
static const char *const kinds[] = {"integral", "point", "l2-error", "flux", "mean", NULL};

bool goal_takes_key(const char *kind, const char *key) {
  int found = spelling_find(kind, kinds);
  if (g_strv_contains((const char *const[]){"x", "y", "radius", NULL}, key))
    return found == GOAL_POINT;
  if (g_str_equal(key, "weight"))
    return found == GOAL_INTEGRAL || found == GOAL_FLUX || found == GOAL_MEAN;
  if (g_str_equal(key, "boundary"))
    return found == GOAL_FLUX || found == GOAL_MEAN;
  return !g_str_equal(key, "reference") || found != GOAL_L2_ERROR;
}

// A fiftieth of the domain's smaller extent, to one digit.
static double suitable_radius(Box box) {
  char digits[G_ASCII_DTOSTR_BUF_SIZE];
  double radius = MIN(box.high.x - box.low.x, box.high.y - box.low.y) / 50;
  return g_ascii_strtod(g_ascii_formatd(digits, sizeof digits, "%.0e", radius), NULL);
}

static bool read_point(Reading *reading, const DocumentGroup *group, const CoarseMesh *mesh,
                       Goal *goal) {
  const DocumentEntry *x = reading_require(reading, group, "x");
  const DocumentEntry *y = x ? reading_require(reading, group, "y") : NULL;
  const DocumentEntry *radius = document_group_get(group, "radius");
  Box box = mesh->box;
  goal->radius = suitable_radius(box);
  double least = 1e-6 * goal->radius, greatest = 1e6 * goal->radius;
  if (!y || !reading_number(reading, x, &goal->centre.x) ||
      !reading_number(reading, y, &goal->centre.y) ||
      !reading_number(reading, radius, &goal->radius))
    return false;
  if (radius && (goal->radius < least || goal->radius > greatest))
    return reading_fail(reading, radius, _("In this domain it must be from %s to %s"),
                        number_text_short(least).text, number_text_short(greatest).text);
  double xi[2];
  if (coarse_mesh_locate(mesh, goal->centre, xi) >= 0)
    return true;
  bool y_is_off = goal->centre.y < box.low.y || goal->centre.y > box.high.y;
  if (!y_is_off && goal->centre.x >= box.low.x && goal->centre.x <= box.high.x)
    return reading_fail(reading, x, _("The goal %s lies outside the domain"),
                        point_text(goal->centre).text);
  return reading_fail(reading, y_is_off ? y : x,
                      _("The goal %s lies outside the domain, which reaches from %s to %s"),
                      point_text(goal->centre).text, point_text(box.low).text,
                      point_text(box.high).text);
}

static bool read_kind(Reading *reading, const DocumentGroup *group, Problem *problem) {
  const DocumentEntry *entry = document_group_get(group, "kind");
  int kind = problem->equation->exact ? GOAL_L2_ERROR : GOAL_INTEGRAL;
  if (document_group_get(group, "x") || document_group_get(group, "y"))
    kind = GOAL_POINT;
  else if (document_group_get(group, "weight"))
    kind = GOAL_INTEGRAL;
  if (!reading_choice(reading, entry, kinds, &kind))
    return false;
  if (kind == GOAL_L2_ERROR && !problem->equation->exact)
    return reading_fail(reading, entry, _("The goal l2-error needs “exact” in [problem]"));
  for (guint i = 0; group && i < group->entries->len; i++) {
    const DocumentEntry *given = group->entries->pdata[i];
    if (*given->value && !goal_takes_key(kinds[kind], given->key))
      return reading_fail(reading, given,
                          _("A goal of the kind %s has no such key. Remove it, or set “kind”"),
                          kinds[kind]);
  }
  problem->goal.kind = kind;
  return true;
}

static bool read_parts(Reading *reading, const DocumentEntry *entry, const Equation *equation,
                       Goal *goal) {
  g_autofree const char **names = g_new0(const char *, equation->n_parts + 1);
  for (int part = 0; part < equation->n_parts; part++)
    names[part] = equation->parts[part].name;
  g_auto(GStrv) words = reading_words(entry);
  for (char **word = words; *word; word++) {
    int part = spelling_find(*word, names);
    if (part >= 0) {
      goal->parts[part] = true;
      continue;
    }
    g_autofree char *excerpt = spelling_excerpt(*word, -1);
    g_autofree char *advice = *names ? spelling_advise(*word, names)
                                     : g_strdup(_("Parts are groups such as [boundary wall]"));
    return reading_fail(reading, entry, _("There is no boundary part “%s”. %s"), excerpt, advice);
  }
  goal->is_on_boundary = true;
  for (int edge = 0; edge < equation->coarse->n_edges; edge++)
    if (equation->edge_parts[edge] >= 0 && goal->parts[equation->edge_parts[edge]] &&
        !equation_edge_is_axis(equation, edge))
      return true;
  return reading_fail(reading, entry, _("It names no boundary part that has any area"));
}

bool read_goal(Reading *reading, Problem *problem) {
  static const char *const whens[] = {"final", "integrated", NULL};
  const DocumentGroup *group = document_find_group(reading->document, "goal");
  const DocumentEntry *weight = document_group_get(group, "weight");
  Goal *goal = &problem->goal;
  if (!read_kind(reading, group, problem))
    return false;
  int integrated = goal->kind == GOAL_L2_ERROR;
  goal->reference = NAN;
  problem->doubts.has_infinite_flux = false;
  if (!reading_choice(reading, document_group_get(group, "when"), whens, &integrated) ||
      !reading_number(reading, document_group_get(group, "reference"), &goal->reference))
    return false;
  goal->integrated = integrated && !equation_is_stationary(problem->equation);
  if (goal->kind == GOAL_POINT)
    return read_point(reading, group, problem->equation->coarse, goal);
  if (goal->kind == GOAL_L2_ERROR)
    return true;
  const DocumentEntry *parts = document_group_get(group, "boundary");
  if ((goal->kind == GOAL_FLUX && !reading_require(reading, group, "boundary")) ||
      (parts && !read_parts(reading, parts, problem->equation, goal)))
    return false;
  goal->weight = reading_formula(reading, weight, 1);
  if (!goal->weight || !check_weight(reading, weight, problem))
    return false;
  problem->doubts.has_infinite_flux =
      goal->kind == GOAL_FLUX && warn_of_infinite_flux(reading, problem);
  return true;
}
