// [problem]: the coefficients and data, and what is derived from `exact`.
#include "reading.h"

#include "manufactured.h"

#include <glib/gi18n-lib.h>

static bool read_data(Reading *reading, Equation *equation) {
  static const char *const geometries[] = {"plane", "axisymmetric", NULL};
  const DocumentGroup *group = document_find_group(reading->document, "problem");
  const DocumentEntry *end = document_group_get(group, "end-time");
  int geometry = 0;
  if (!reading_choice(reading, document_group_get(group, "geometry"), geometries, &geometry) ||
      !reading_number(reading, end, &equation->end_time))
    return false;
  if (end && !(equation->end_time >= 1e-100 && equation->end_time <= 1e100))
    return reading_fail(
        reading, end, _("It must be from 1e-100 to 1e100. Leave it out for a stationary problem"));
  equation->axisymmetric = geometry == 1;
  equation->exact = reading_find_name(reading, "exact");
  return read_materials(reading, equation);
}

static bool same_materials(const Equation *a, const Equation *b) {
  if (a->n_materials != b->n_materials ||
      memcmp(a->cell_materials, b->cell_materials, a->coarse->n_cells * sizeof(int)) != 0)
    return false;
  for (int m = 0; m < a->n_materials; m++)
    for (Datum datum = 0; datum < N_DATA; datum++)
      if (!formula_equal(a->materials[m].data[datum], b->materials[m].data[datum]) ||
          g_strcmp0(a->materials[m].name, b->materials[m].name) != 0)
        return false;
  return true;
}

static bool same_boundary(const Equation *a, const Equation *b) {
  if (a->coarse != b->coarse || a->n_parts != b->n_parts ||
      memcmp(a->edge_parts, b->edge_parts, a->coarse->n_edges * sizeof(int)) != 0)
    return false;
  for (int i = 0; i < a->n_parts; i++)
    if (a->parts[i].kind != b->parts[i].kind || !g_str_equal(a->parts[i].name, b->parts[i].name) ||
        !formula_equal(a->parts[i].value, b->parts[i].value) ||
        !formula_equal(a->parts[i].robin, b->parts[i].robin))
      return false;
  return true;
}

static bool same_equation(const Equation *a, const Equation *b) {
  return a->end_time == b->end_time && a->axisymmetric == b->axisymmetric &&
         formula_equal(a->exact, b->exact) && same_boundary(a, b) && same_materials(a, b);
}

static Doubts warn_of_equation(Reading *reading, const Equation *equation) {
  bool has_initial = false;
  for (int m = 0; m < equation->n_materials; m++)
    has_initial |= material_entry(reading, m, DATUM_INITIAL) &&
                   !formula_is_zero(equation->materials[m].data[DATUM_INITIAL]);
  if (reading->time_is_frozen || (equation_is_stationary(equation) && has_initial))
    reading_warn(
        reading, "%s",
        _("With no end-time the problem is stationary: t is 0, and no initial value is used."));
  Doubts doubts = {0};
  g_autofree char *misfit = manufactured_find_misfit(equation);
  doubts.exact_misfits = misfit != NULL;
  if (misfit)
    reading_warn(reading, "%s", misfit);
  doubts.crosses_hole = warn_of_flow_through_holes(reading, equation);
  doubts.has_open_inflow = find_open_inflow(equation, &doubts.open_inflow);
  if (doubts.has_open_inflow)
    reading_warn(reading,
                 _("Flow enters at %s, where no value is given. If that is an inlet, give it a "
                   "[boundary] with “dirichlet”."),
                 point_text(doubts.open_inflow).text);
  return doubts;
}

bool read_equation(Reading *reading, Problem *problem) {
  const Problem *previous = reading->previous;
  if (reading->remake == REMAKE_NOTHING) {
    problem->equation = equation_ref(previous->equation);
    problem->doubts = previous->doubts;
    keep_geometry_warnings(reading);
    reading->source->equation_notice = g_strdup(previous->source->equation_notice);
    g_string_assign(reading->warnings, reading->source->equation_notice);
    return true;
  }
  g_autoptr(Equation) equation = equation_new();
  if (!read_data(reading, equation) || !read_boundary(reading, equation))
    return false;
  take_initial_limit(equation);
  if (!check_equation(reading, equation))
    return false;
  for (int m = 0; equation->exact && m < equation->n_materials; m++)
    if (!material_entry(reading, m, DATUM_SOURCE))
      manufactured_drop_round_off(equation, m);
  problem->doubts = warn_of_equation(reading, equation);
  reading->source->equation_notice = g_strdup(reading->warnings->str);
  bool is_same = previous && same_equation(equation, previous->equation);
  problem->equation = equation_ref(is_same ? previous->equation : equation);
  return true;
}
