#include "regions.h"

#include <math.h>

// From the goal to the sides of its region, in radii.
#define GOAL_REACH_X 3
#define GOAL_REACH_Y 2

bool region_is_of_goal(const Problem *problem, const char *name) {
  return problem->goal.kind == GOAL_POINT && g_ascii_strcasecmp(name, REGION_OF_GOAL) == 0;
}

GPtrArray *region_list_names(const Problem *problem) {
  GPtrArray *names = g_ptr_array_new();
  if (problem->goal.kind == GOAL_POINT)
    g_ptr_array_add(names, (char *)REGION_OF_GOAL);
  for (guint i = 0; i < problem->regions->len; i++) {
    const char *name = g_array_index(problem->regions, NamedSpan, i).name;
    if (!region_is_of_goal(problem, name))
      g_ptr_array_add(names, (char *)name);
  }
  return names;
}

bool region_find(const Problem *problem, const char *name, Box *box) {
  if (region_is_of_goal(problem, name)) {
    Point at = problem->goal.centre;
    Point reach = {GOAL_REACH_X * problem->goal.radius, GOAL_REACH_Y * problem->goal.radius};
    *box = (Box){{at.x - reach.x, at.y - reach.y}, {at.x + reach.x, at.y + reach.y}};
    return true;
  }
  const NamedSpan *found = NULL;
  for (guint i = 0; i < problem->regions->len; i++) {
    const NamedSpan *span = &g_array_index(problem->regions, NamedSpan, i);
    if (g_str_equal(span->name, name) || (!found && g_ascii_strcasecmp(span->name, name) == 0))
      found = span;
  }
  if (found)
    *box = (Box){{fmin(found->from.x, found->to.x), fmin(found->from.y, found->to.y)},
                 {fmax(found->from.x, found->to.x), fmax(found->from.y, found->to.y)}};
  return found;
}
