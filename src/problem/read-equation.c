// [problem]: the coefficients and data, and what is derived from `exact`.
#include "reading.h"

#include "manufactured.h"

#include <glib/gi18n-lib.h>

static bool read_source(Reading *reading, const DocumentGroup *group, Equation *equation) {
  const DocumentEntry *entry = document_group_get(group, "source");
  if (entry || !equation->exact)
    return (equation->source = reading_formula(reading, entry, 0)) != NULL;
  GError *error = NULL;
  equation->source = manufactured_source(equation, &error);
  g_prefix_error(&error, _("No source can be derived: "));
  return equation->source || reading_blame(reading, document_group_get(group, "exact"), error);
}

static bool read_time(Reading *reading, const DocumentGroup *group, Equation *equation) {
  const DocumentEntry *end = document_group_get(group, "end-time");
  const DocumentEntry *initial = document_group_get(group, "initial");
  if (!reading_number(reading, end, &equation->end_time))
    return false;
  if (end && !(equation->end_time >= 1e-100 && equation->end_time <= 1e100))
    return reading_fail(
        reading, end, _("It must be from 1e-100 to 1e100. Leave it out for a stationary problem"));
  equation->initial = !initial && equation->exact ? formula_ref(equation->exact)
                                                  : reading_formula(reading, initial, 0);
  return equation->initial != NULL;
}

static bool read_data(Reading *reading, Equation *equation) {
  const DocumentGroup *group = document_find_group(reading->document, "problem");
  const char *const keys[] = {"diffusion", "convection-x", "convection-y", "reaction"};
  Formula **formulas[] = {&equation->diffusion, &equation->convection[0], &equation->convection[1],
                          &equation->reaction};
  for (size_t i = 0; i < G_N_ELEMENTS(keys); i++) {
    *formulas[i] = reading_formula(reading, document_group_get(group, keys[i]), 0);
    if (!*formulas[i])
      return false;
  }
  equation->exact = reading_find_name(reading, "exact");
  return read_time(reading, group, equation) && read_source(reading, group, equation);
}

static bool same_boundary(const Equation *a, const Equation *b) {
  if (a->coarse != b->coarse || a->n_parts != b->n_parts ||
      memcmp(a->edge_parts, b->edge_parts, a->coarse->n_edges * sizeof(int)) != 0)
    return false;
  for (int i = 0; i < a->n_parts; i++)
    if (a->parts[i].kind != b->parts[i].kind || !g_str_equal(a->parts[i].name, b->parts[i].name) ||
        !formula_equal(a->parts[i].value, b->parts[i].value))
      return false;
  return true;
}

static bool same_equation(const Equation *a, const Equation *b) {
  return a->end_time == b->end_time && formula_equal(a->diffusion, b->diffusion) &&
         formula_equal(a->convection[0], b->convection[0]) &&
         formula_equal(a->convection[1], b->convection[1]) &&
         formula_equal(a->reaction, b->reaction) && formula_equal(a->source, b->source) &&
         formula_equal(a->initial, b->initial) && formula_equal(a->exact, b->exact) &&
         same_boundary(a, b);
}

static Doubts warn_of_equation(Reading *reading, const Equation *equation) {
  bool has_initial =
      document_get(reading->document, "problem", "initial") && !formula_is_zero(equation->initial);
  if (reading->time_is_frozen || (equation_is_stationary(equation) && has_initial))
    reading_warn(
        reading, "%s",
        _("With no end-time the problem is stationary: t is 0, and no initial value is used."));
  Doubts doubts = {0};
  g_autofree char *misfit = manufactured_find_misfit(equation);
  doubts.exact_misfits = misfit != NULL;
  if (misfit)
    reading_warn(reading, "%s", misfit);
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
  if (equation->exact && !document_get(reading->document, "problem", "source"))
    manufactured_drop_round_off(equation);
  problem->doubts = warn_of_equation(reading, equation);
  reading->source->equation_notice = g_strdup(reading->warnings->str);
  bool is_same = previous && same_equation(equation, previous->equation);
  problem->equation = equation_ref(is_same ? previous->equation : equation);
  return true;
}
