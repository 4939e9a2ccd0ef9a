#include "statement.h"

#include "formula-markup.h"
#include "typeset.h"

#include <glib/gi18n-lib.h>

#define LONGEST_BRIEF 16 // characters of a formula
#define DIGITS 4

#define U "<i>u</i>"
#define EXACT U "<sub>exact</sub>"
#define NORMAL_DERIVATIVE "∂<sub><i>n</i></sub>" U

static bool has_flow(const Equation *equation) {
  return !equation_lacks(equation, DATUM_CONVECTION_X) ||
         !equation_lacks(equation, DATUM_CONVECTION_Y);
}

char *statement_equation(const Problem *problem) {
  const Equation *equation = problem->equation;
  GString *text =
      g_string_new(equation_is_stationary(equation) ? "−" : "∂<sub><i>t</i></sub>" U " − ");
  bool varies = formula_depends_on(equation->materials->data[DATUM_DIFFUSION], FORMULA_X) ||
                formula_depends_on(equation->materials->data[DATUM_DIFFUSION], FORMULA_Y);
  g_string_append(text, varies ? "∇·(<i>ε</i>∇" U ")" : "<i>ε</i>Δ" U);
  if (has_flow(equation))
    g_string_append(text, " + <i>b</i>·∇" U);
  if (!equation_lacks(equation, DATUM_REACTION))
    g_string_append(text, " + <i>α</i>" U);
  g_string_append(text, equation_lacks(equation, DATUM_SOURCE) ? " =\u00a00" : " =\u00a0<i>f</i>");
  return g_string_free(text, FALSE);
}

typedef struct {
  const Problem *problem;
  StatementDetail detail;
  GPtrArray *items;
} DataList;

static char *set_text(const Problem *problem, const char *text) {
  return formula_markup(text, problem_get_value(problem, "parameters", "eps") ||
                                  problem_get_value(problem, "parameters", "ε"));
}

// “f(x, t)”, with the variables that it depends on; or the value if there are none.
static char *name_formula(const char *symbol, const Formula *formula) {
  if (formula_is_constant(formula))
    return typeset_brief(formula_evaluate(formula, 0, 0, 0), DIGITS);
  GString *text = g_string_new(symbol);
  const char *separator = "(";
  for (FormulaVariable variable = FORMULA_X; variable <= FORMULA_T; variable++)
    if (formula_depends_on(formula, variable)) {
      g_string_append_printf(text, "%s<i>%c</i>", separator, "xyt"[variable]);
      separator = formula_markup_separator();
    }
  return g_string_free(g_string_append_c(text, ')'), FALSE);
}

// The formula of a key, as the file has it. `symbol` names it if it is too long.
static char *set_value(const DataList *list, const char *group, const char *key, const char *symbol,
                       const Formula *formula) {
  const char *text = problem_get_value(list->problem, group, key);
  if (!text || !*text)
    return formula_is_constant(formula) ? name_formula(symbol, formula) : g_strdup(EXACT);
  g_autofree char *markup = set_text(list->problem, text), *plain = typeset_plain(markup);
  if (list->detail == STATEMENT_BRIEF && g_utf8_strlen(plain, -1) > LONGEST_BRIEF)
    return name_formula(symbol, formula);
  return g_steal_pointer(&markup);
}

G_GNUC_PRINTF(2, 3) static void add_item(const DataList *list, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_ptr_array_add(list->items, g_strdup_vprintf(format, arguments));
  va_end(arguments);
}

static void add_datum(const DataList *list, const char *group, const char *key, const char *symbol,
                      const Formula *formula) {
  g_autofree char *value = set_value(list, group, key, symbol, formula);
  add_item(list, "%s = %s", symbol, value);
}

static void add_coefficients(const DataList *list) {
  const Equation *equation = list->problem->equation;
  add_datum(list, "problem", "diffusion", "<i>ε</i>", equation->materials->data[DATUM_DIFFUSION]);
  if (has_flow(equation)) {
    g_autofree char *x = set_value(list, "problem", "convection-x", "<i>b<sub>x</sub></i>",
                                   equation->materials->data[DATUM_CONVECTION_X]);
    g_autofree char *y = set_value(list, "problem", "convection-y", "<i>b<sub>y</sub></i>",
                                   equation->materials->data[DATUM_CONVECTION_Y]);
    add_item(list, "<i>b</i> = (%s%s%s)", x, formula_markup_separator(), y);
  }
  if (!equation_lacks(equation, DATUM_REACTION))
    add_datum(list, "problem", "reaction", "<i>α</i>", equation->materials->data[DATUM_REACTION]);
  if (equation_lacks(equation, DATUM_SOURCE))
    return;
  if (problem_get_value(list->problem, "problem", "source"))
    add_datum(list, "problem", "source", "<i>f</i>", equation->materials->data[DATUM_SOURCE]);
  else
    // Translators: the source f is derived from the exact solution.
    add_item(list, _("%s from %s"), "<i>f</i>", EXACT);
}

static bool has_free_edge(const Equation *equation) {
  for (int edge = 0; edge < equation->coarse->n_edges; edge++)
    if (equation->coarse->edges[edge].cells[1] < 0 && equation->edge_parts[edge] < 0)
      return true;
  return false;
}

static char *set_condition(const DataList *list, const char *group, const BoundaryPart *part) {
  static const struct {
    const char *key, *left_side;
  } kinds[] = {
      [BOUNDARY_DIRICHLET] = {"dirichlet", U},
      [BOUNDARY_NEUMANN] = {"neumann", "<i>ε</i>" NORMAL_DERIVATIVE},
      [BOUNDARY_ROBIN] = {"neumann", "<i>ε</i>" NORMAL_DERIVATIVE " + <i>h</i>" U},
  };
  g_autofree char *value = set_value(list, group, kinds[part->kind].key, "<i>g</i>", part->value);
  return g_strdup_printf("%s = %s", kinds[part->kind].left_side, value);
}

static void add_boundary(const DataList *list) {
  const Equation *equation = list->problem->equation;
  bool has_rest = has_free_edge(equation);
  for (const BoundaryPart *part = equation->parts; part < equation->parts + equation->n_parts;
       part++) {
    // A part without a name goes by that of its group.
    g_autofree char *group = g_strconcat("boundary ", part->name, NULL);
    bool is_named = g_ascii_strcasecmp(part->name, "boundary") != 0;
    g_autofree char *condition = set_condition(list, is_named ? group : part->name, part);
    g_autofree char *name = g_markup_escape_text(part->name, -1);
    // Translators: a condition, and the name of the part of the boundary where it holds.
    add_item(list, _("%s on %s"), condition,
             is_named || has_rest || equation->n_parts > 1 ? name : "∂Ω");
  }
  if (has_rest && equation->n_parts == 0)
    add_item(list, _("%s on %s"), NORMAL_DERIVATIVE " = 0", "∂Ω");
  else if (has_rest)
    // Translators: a condition on the rest of the boundary.
    add_item(list, _("%s elsewhere"), NORMAL_DERIVATIVE " = 0");
}

static char *at_time(const char *statement, const char *time) {
  // Translators: an equation, and the time at which it holds.
  return g_strdup_printf(_("%s at <i>t</i>\u00a0=\u00a0%s"), statement, time);
}

static void add_initial_value(const DataList *list) {
  g_autofree char *value = set_value(list, "problem", "initial", U "<sub>0</sub>",
                                     list->problem->equation->materials->data[DATUM_INITIAL]);
  g_autofree char *condition = g_strconcat(U " = ", value, NULL);
  g_ptr_array_add(list->items, at_time(condition, "0"));
}

static void add_definitions(const DataList *list) {
  const Problem *problem = list->problem;
  if (problem->equation->exact)
    add_datum(list, "problem", "exact", EXACT, problem->equation->exact);
  g_auto(GStrv) names = problem_list_keys(problem, "parameters");
  for (char **name = names; *name; name++) {
    const char *text = problem_get_value(problem, "parameters", *name);
    if (!text)
      continue;
    g_autofree char *symbol = set_text(problem, *name), *value = set_text(problem, text);
    add_item(list, "%s = %s", symbol, value);
  }
}

static GStrv finish_list(const DataList *list) {
  g_ptr_array_add(list->items, NULL);
  return (GStrv)g_ptr_array_free(list->items, FALSE);
}

GStrv statement_list_data(const Problem *problem, StatementDetail detail) {
  DataList list = {problem, detail, g_ptr_array_new()};
  add_coefficients(&list);
  if (!equation_is_stationary(problem->equation))
    add_initial_value(&list);
  add_boundary(&list);
  if (detail == STATEMENT_FULL)
    add_definitions(&list);
  return finish_list(&list);
}

static bool has_weight(const Goal *goal) {
  return goal->kind == GOAL_INTEGRAL &&
         !(formula_is_constant(goal->weight) && formula_evaluate(goal->weight, 0, 0, 0) == 1);
}

// At one time.
static char *set_functional(const Goal *goal) {
  switch (goal->kind) {
  case GOAL_POINT:
    return g_strdup_printf("<i>ū</i>(<i>x</i>%s<i>y</i>)", formula_markup_separator());
  case GOAL_L2_ERROR:
    return g_strdup("‖" EXACT " − " U "‖");
  case GOAL_FLUX:
  case GOAL_MEAN:
  case GOAL_INTEGRAL:
    break;
  }
  return g_strdup_printf("∫<sub>Ω</sub> %s" U, has_weight(goal) ? "<i>w</i>" : "");
}

char *statement_goal(const Problem *problem) {
  const Goal *goal = &problem->goal;
  g_autofree char *functional = set_functional(goal);
  g_autofree char *plain = g_strconcat("<i>J</i> = ", functional, NULL);
  if (equation_is_stationary(problem->equation))
    return g_steal_pointer(&plain);
  DataList list = {.problem = problem, .detail = STATEMENT_BRIEF};
  g_autoptr(Formula) end_time = formula_new_constant(problem->equation->end_time);
  g_autofree char *end = set_value(&list, "problem", "end-time", "", end_time);
  if (!goal->integrated)
    return at_time(plain, end);
  bool is_norm = goal->kind == GOAL_L2_ERROR;
  return g_strdup_printf("<i>J</i>%s = ∫<sub>0</sub><sup>%s</sup> %s%s d<i>t</i>",
                         is_norm ? "²" : "", end, functional, is_norm ? "²" : "");
}

const char *statement_describe_goal(const Problem *problem) {
  bool stationary = equation_is_stationary(problem->equation);
  const Goal *goal = &problem->goal;
  if (goal->kind == GOAL_L2_ERROR)
    return _("The error in the L² norm");
  if (goal->kind == GOAL_POINT)
    return stationary         ? _("The value of <i>u</i> at a point")
           : goal->integrated ? _("<i>u</i> at a point, integrated over time")
                              : _("<i>u</i> at a point, at the final time");
  return stationary         ? _("An integral of <i>u</i> over the domain")
         : goal->integrated ? _("An integral of <i>u</i> over space and time")
                            : _("An integral of <i>u</i> at the final time");
}

GStrv statement_list_goal_data(const Problem *problem) {
  const Goal *goal = &problem->goal;
  DataList list = {problem, STATEMENT_FULL, g_ptr_array_new()};
  if (has_weight(goal))
    add_datum(&list, "goal", "weight", "<i>w</i>", goal->weight);
  if (goal->kind == GOAL_POINT) {
    g_autofree char *x = typeset_brief(goal->centre.x, DIGITS);
    g_autofree char *y = typeset_brief(goal->centre.y, DIGITS);
    g_autofree char *radius = typeset_brief(goal->radius, DIGITS);
    g_autofree char *centre = g_strconcat(x, formula_markup_separator(), y, NULL);
    add_item(&list,
             _("<i>ū</i> is the mean of <i>u</i> under a smooth bump of radius %s about (%s)"),
             radius, centre);
  }
  return finish_list(&list);
}
