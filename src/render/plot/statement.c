#include "statement.h"

#include "edge-roles.h"
#include "formula-markup.h"
#include "typeset.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define LONGEST_BRIEF 16 // characters of a formula
#define LONGEST_PLACE 8  // characters under an integral sign
#define DIGITS 4

#define U "<i>u</i>"
#define EXACT U "<sub>exact</sub>"
#define NORMAL_DERIVATIVE "∂<sub><i>n</i></sub>" U
#define FLUX "<i>ε</i>" NORMAL_DERIVATIVE

static bool has_flow(const Equation *equation) {
  return !equation_lacks(equation, DATUM_CONVECTION_X) ||
         !equation_lacks(equation, DATUM_CONVECTION_Y);
}

char *statement_equation(const Problem *problem) {
  const Equation *equation = problem->equation;
  GString *text =
      g_string_new(equation_is_stationary(equation) ? "−" : "∂<sub><i>t</i></sub>" U " − ");
  const Formula *diffusion = equation_shared_datum(equation, DATUM_DIFFUSION);
  bool varies = !diffusion || formula_depends_on(diffusion, FORMULA_X) ||
                formula_depends_on(diffusion, FORMULA_Y);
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

static bool has_parameter_eps(const Problem *problem) {
  return problem_get_value(problem, "parameters", "eps") ||
         problem_get_value(problem, "parameters", "ε");
}

// Where materials differ in ε, `eps` is just that of [problem].
static char *set_text(const Problem *problem, const char *text) {
  return formula_markup(text, has_parameter_eps(problem) ||
                                  !equation_shared_datum(problem->equation, DATUM_DIFFUSION));
}

// A part or a material without a name goes by that of its group.
static char *name_group(const char *kind, const char *name) {
  return g_ascii_strcasecmp(name, kind) == 0 ? g_strdup(kind) : g_strjoin(" ", kind, name, NULL);
}

// “f(x, t)”, with the variables that it depends on; or the value if there are none.
static char *name_formula(const char *symbol, const Formula *formula) {
  if (!formula)
    return g_strdup(symbol);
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

// The formula of a key, as the file has it. `symbol` names it if it is too long. `formula`
// may be NULL if the key is there.
static char *set_value(const DataList *list, const char *group, const char *key, const char *symbol,
                       const Formula *formula) {
  const char *text = problem_get_value(list->problem, group, key);
  if (!text || !*text)
    return formula_is_constant(formula) ? name_formula(symbol, formula) : g_strdup(EXACT);
  g_autofree char *markup = set_text(list->problem, text), *plain = typeset_plain(markup);
  // Parameters are listed only in full, so a constant that has any is given by its value.
  double number;
  bool hides_value = formula && formula_is_constant(formula) &&
                     !formula_parse_number(text, NULL, 0, &number, NULL, NULL);
  if (list->detail == STATEMENT_BRIEF && (hides_value || g_utf8_strlen(plain, -1) > LONGEST_BRIEF))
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

static char *set_material_value(const DataList *list, const Material *material, Datum datum) {
  static const char *const symbols[N_DATA] = {
      "<i>ε</i>", "<i>b<sub>x</sub></i>", "<i>b<sub>y</sub></i>", "<i>α</i>",
      "<i>f</i>", (U "<sub>0</sub>")};
  g_autofree char *own = material->name ? name_group("material", material->name) : NULL;
  const char *key = datum_key(datum);
  const char *group = own && problem_get_value(list->problem, own, key) ? own : "problem";
  bool is_derived = datum == DATUM_SOURCE && !problem_get_value(list->problem, group, key) &&
                    !formula_is_constant(material->data[datum]);
  return is_derived ? NULL : set_value(list, group, key, symbols[datum], material->data[datum]);
}

static char *at_time(const char *statement, const char *time) {
  // Translators: an equation, and the time at which it holds.
  return g_strdup_printf(_("%s at <i>t</i>\u00a0=\u00a0%s"), statement, time);
}

// DATUM_CONVECTION_X stands for all of b.
static char *state_datum(const DataList *list, const Material *material, Datum datum) {
  g_autofree char *value = set_material_value(list, material, datum);
  switch (datum) {
  case DATUM_CONVECTION_X: {
    g_autofree char *y = set_material_value(list, material, DATUM_CONVECTION_Y);
    return g_strdup_printf("<i>b</i> = (%s%s%s)", value, formula_markup_separator(), y);
  }
  case DATUM_SOURCE:
    // Translators: the source f is derived from the exact solution.
    return value ? g_strconcat("<i>f</i> = ", value, NULL)
                 : g_strdup_printf(_("%s from %s"), "<i>f</i>", EXACT);
  case DATUM_INITIAL: {
    g_autofree char *condition = g_strconcat(U " = ", value, NULL);
    return at_time(condition, "0");
  }
  default:
    return g_strconcat(datum == DATUM_DIFFUSION ? "<i>ε</i> = " : "<i>α</i> = ", value, NULL);
  }
}

static bool has_cells_of_no_material(const Equation *equation) {
  for (int cell = 0; cell < equation->coarse->n_cells; cell++)
    if (equation->cell_materials[cell] == 0)
      return true;
  return false;
}

// Once for each material that differs, and last for all the rest.
static void add_by_material(const DataList *list, Datum datum) {
  const Equation *equation = list->problem->equation;
  int usual = has_cells_of_no_material(equation) ? 0 : equation->n_materials - 1;
  g_autofree char *rest = state_datum(list, &equation->materials[usual], datum);
  guint n_before = list->items->len;
  for (int m = 1; m < equation->n_materials; m++) {
    g_autofree char *own = state_datum(list, &equation->materials[m], datum);
    g_autofree char *name = g_markup_escape_text(equation->materials[m].name, -1);
    if (!g_str_equal(own, rest))
      // Translators: an equation, and the name of the material in which it holds.
      add_item(list, _("%s in %s"), own, name);
  }
  // Translators: an equation that holds in the rest of the domain, or on the rest of the boundary.
  add_item(list, list->items->len > n_before ? _("%s elsewhere") : "%s", rest);
}

static void add_coefficients(const DataList *list) {
  const Equation *equation = list->problem->equation;
  add_by_material(list, DATUM_DIFFUSION);
  if (has_flow(equation))
    add_by_material(list, DATUM_CONVECTION_X);
  for (Datum datum = DATUM_REACTION; datum <= DATUM_SOURCE; datum++)
    if (!equation_lacks(equation, datum))
      add_by_material(list, datum);
}

// In parentheses unless it is a plain number or product. NULL if the key is absent.
static char *set_operand(const DataList *list, const char *group, const char *key,
                         const char *symbol, const Formula *formula) {
  if (!problem_get_value(list->problem, group, key))
    return NULL;
  g_autofree char *value = set_value(list, group, key, symbol, formula);
  bool is_plain = !strchr(value, ' ') && !g_str_has_prefix(value, "−");
  return g_strdup_printf(is_plain ? "%s" : "(%s)", value);
}

static char *set_robin_flux(const DataList *list, const char *group, const BoundaryPart *part) {
  g_autofree char *robin = set_operand(list, group, "robin", "<i>h</i>", part->robin);
  g_autofree char *ambient = set_operand(list, group, "ambient", U "<sub>∞</sub>", NULL);
  g_autofree char *extra = set_operand(list, group, "neumann", "<i>g</i>", NULL);
  GString *text = g_string_new(NULL);
  if (ambient)
    g_string_printf(text, "%s·(%s − " U ")", robin, ambient);
  else
    g_string_printf(text, "−%s·" U, robin);
  if (extra)
    g_string_append_printf(text, " + %s", extra);
  return g_string_free(text, FALSE);
}

static char *set_condition(const DataList *list, const BoundaryPart *part) {
  g_autofree char *group = name_group("boundary", part->name);
  bool is_fixed = part->kind == BOUNDARY_DIRICHLET;
  g_autofree char *value =
      part->kind == BOUNDARY_ROBIN
          ? set_robin_flux(list, group, part)
          : set_value(list, group, is_fixed ? "dirichlet" : "neumann", "<i>g</i>", part->value);
  return g_strconcat(is_fixed ? U : FLUX, " = ", value, NULL);
}

static const char *describe_periods(const CoarseMesh *mesh) {
  bool along[2] = {false, false}, is_skew = false;
  for (const CoarseEdge *edge = mesh->edges; edge < mesh->edges + mesh->n_edges; edge++) {
    for (int end = 0; edge->twin >= 0 && end < 2; end++) {
      Point from = mesh->vertices[edge->vertices[end]];
      Point to = mesh->vertices[mesh->edges[edge->twin].vertices[end != edge->twin_reversed]];
      double dx = fabs(to.x - from.x), dy = fabs(to.y - from.y);
      along[dy > dx] = true;
      is_skew |= !(fmin(dx, dy) < 1e-6 * fmax(dx, dy));
    }
  }
  if (is_skew)
    return _("<i>u</i> periodic");
  return along[0] && along[1] ? _("<i>u</i> periodic in <i>x</i> and <i>y</i>")
         : along[0]           ? _("<i>u</i> periodic in <i>x</i>")
                              : _("<i>u</i> periodic in <i>y</i>");
}

static void add_boundary(const DataList *list) {
  const Equation *equation = list->problem->equation;
  bool has_rest = edge_role_occurs(equation, EDGE_ROLE_ZERO_FLUX);
  bool is_periodic = edge_role_occurs(equation, EDGE_ROLE_PERIODIC);
  if (is_periodic)
    add_item(list, "%s", describe_periods(equation->coarse));
  for (const BoundaryPart *part = equation->parts; part < equation->parts + equation->n_parts;
       part++) {
    g_autofree char *condition = set_condition(list, part);
    g_autofree char *name = g_markup_escape_text(part->name, -1);
    bool is_all =
        g_ascii_strcasecmp(part->name, "boundary") == 0 && equation->n_parts == 1 && !has_rest;
    if (is_all && is_periodic)
      add_item(list, _("%s elsewhere"), condition);
    else
      // Translators: a condition, and the name of the part of the boundary where it holds.
      add_item(list, _("%s on %s"), condition, is_all ? "∂Ω" : name);
  }
  if (has_rest && equation->n_parts == 0 && !is_periodic)
    add_item(list, _("%s on %s"), NORMAL_DERIVATIVE " = 0", "∂Ω");
  else if (has_rest)
    add_item(list, _("%s elsewhere"), NORMAL_DERIVATIVE " = 0");
}

static void add_definitions(const DataList *list) {
  const Problem *problem = list->problem;
  if (problem->equation->exact)
    add_datum(list, "problem", "exact", EXACT, problem->equation->exact);
  if (!equation_shared_datum(problem->equation, DATUM_DIFFUSION) && !has_parameter_eps(problem) &&
      problem_get_value(problem, "problem", "diffusion"))
    add_datum(list, "problem", "diffusion", "eps", NULL);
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
  if (problem->equation->axisymmetric)
    add_item(&list, "%s", _("axisymmetric about <i>y</i>\u00a0=\u00a00"));
  add_coefficients(&list);
  if (!equation_is_stationary(problem->equation))
    add_by_material(&list, DATUM_INITIAL);
  add_boundary(&list);
  if (detail == STATEMENT_FULL)
    add_definitions(&list);
  return finish_list(&list);
}

static bool has_weight(const Goal *goal) {
  return goal->weight &&
         !(formula_is_constant(goal->weight) && formula_evaluate(goal->weight, 0, 0, 0) == 1);
}

// The names of the parts that the goal is taken on.
static char *list_goal_parts(const Problem *problem) {
  g_autoptr(GString) names = g_string_new(NULL);
  for (int part = 0; part < problem->equation->n_parts; part++)
    if (problem->goal.parts[part])
      g_string_append_printf(names, "%s%s", names->len ? ", " : "",
                             problem->equation->parts[part].name);
  return g_markup_escape_text(names->str, -1);
}

// Ω, a part's name if that is short, or else Γ.
static char *name_goal_place(const Problem *problem) {
  if (!problem->goal.is_on_boundary)
    return g_strdup("Ω");
  g_autofree char *names = list_goal_parts(problem);
  return g_strdup(g_utf8_strlen(names, -1) <= LONGEST_PLACE ? names : "Γ");
}

// At one time.
static char *set_functional(const Problem *problem) {
  const Goal *goal = &problem->goal;
  g_autofree char *place = name_goal_place(problem);
  const char *weight = has_weight(goal) ? "<i>w</i>" : "";
  switch (goal->kind) {
  case GOAL_POINT:
    return g_strdup_printf("<i>ū</i>(<i>x</i>%s<i>y</i>)", formula_markup_separator());
  case GOAL_L2_ERROR:
    return g_strdup("‖" EXACT " − " U "‖");
  case GOAL_FLUX:
    return g_strdup_printf("∫<sub>%s</sub> %s" FLUX, place, weight);
  case GOAL_MEAN:
    return g_strdup_printf("(∫<sub>%s</sub> %s" U ")/(∫<sub>%s</sub> %s)", place, weight, place,
                           *weight ? weight : "1");
  case GOAL_INTEGRAL:
    break;
  }
  return g_strdup_printf("∫<sub>%s</sub> %s" U, place, weight);
}

char *statement_goal(const Problem *problem) {
  const Goal *goal = &problem->goal;
  g_autofree char *functional = set_functional(problem);
  g_autofree char *plain = g_strconcat("<i>J</i> = ", functional, NULL);
  if (equation_is_stationary(problem->equation))
    return g_steal_pointer(&plain);
  DataList list = {.problem = problem, .detail = STATEMENT_BRIEF};
  g_autoptr(Formula) end_time = formula_new_constant(problem->equation->end_time);
  g_autofree char *end = set_value(&list, "problem", "end-time", "", end_time);
  if (!goal->integrated)
    return at_time(plain, end);
  // A limit of an integral has no room for a power.
  g_autofree char *limit = strstr(end, "<su") ? name_formula("", end_time) : g_strdup(end);
  bool is_norm = goal->kind == GOAL_L2_ERROR;
  return g_strdup_printf("<i>J</i>%s = ∫<sub>0</sub><sup>%s</sup> %s%s d<i>t</i>",
                         is_norm ? "²" : "", limit, functional, is_norm ? "²" : "");
}

const char *statement_describe_goal(const Problem *problem) {
  bool stationary = equation_is_stationary(problem->equation);
  const Goal *goal = &problem->goal;
  if (goal->kind == GOAL_L2_ERROR)
    return _("The error in the L² norm");
  if (goal->kind == GOAL_FLUX)
    return goal->integrated ? _("What diffuses into the domain, over time")
                            : _("What diffuses into the domain");
  if (goal->kind == GOAL_MEAN)
    return goal->integrated       ? _("A mean of <i>u</i>, integrated over time")
           : goal->is_on_boundary ? _("The mean of <i>u</i> on part of the boundary")
                                  : _("The mean of <i>u</i> over the domain");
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
  g_autofree char *place = name_goal_place(problem), *parts = list_goal_parts(problem);
  if (goal->is_on_boundary && !g_str_equal(place, parts))
    add_item(&list, "%s: %s", place, parts);
  if (problem->equation->axisymmetric)
    add_item(&list, "%s", _("Every integral carries the factor 2π<i>y</i>"));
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
