// Tries the data at sample points, so that a NaN is refused with its key, its line and its place.
#include "reading.h"

#include "geometry.h"
#include "numbers.h"
#include "samples.h"

#include <glib/gi18n-lib.h>
#include <math.h>

typedef enum {
  NEED_FINITE,
  NEED_FINITE_AT_START,
  NEED_POSITIVE,
  NEED_NOT_NEGATIVE,
  NEED_FINITE_SOURCE, // that was derived from the entry
} Need;

static char *describe_place(const Formula *formula, Point point, double t) {
  GString *place = g_string_new(NULL);
  if (formula_depends_on(formula, FORMULA_X) || formula_depends_on(formula, FORMULA_Y))
    g_string_append_printf(place, "(x, y) = %s", point_text(point).text);
  if (formula_depends_on(formula, FORMULA_T))
    g_string_append_printf(place, "%st = %s", place->len > 0 ? ", " : "",
                           number_text_short(t).text);
  return g_string_free(place, false);
}

static bool fail_at_overflow(Reading *reading, const DocumentEntry *entry, Need need,
                             const char *place) {
  const char *advice = _("a step of it passes the greatest number, 1.8e308. Rewrite it so that no "
                         "exponent is large and positive, as exp((x - 1)/eps) for "
                         "exp(x/eps)/exp(1/eps)");
  if (!*place)
    return reading_fail(reading, entry, _("The formula overflows: %s"), advice);
  return reading_fail(reading, entry,
                      need == NEED_FINITE_SOURCE
                          ? _("The source derived from it overflows at %s: %s")
                          : _("The formula overflows at %s: %s"),
                      place, advice);
}

static bool fail_at_sample(Reading *reading, const DocumentEntry *entry, Need need, double value,
                           const char *place) {
  NumberText number = number_text_short(value);
  const char *shown = isnan(value) ? "NaN" : number.text;
  if (need == NEED_FINITE_SOURCE && *place)
    return reading_fail(reading, entry, _("The source derived from it is %s at %s"), shown, place);
  if (need == NEED_FINITE_AT_START && g_str_equal(entry->key, "exact"))
    return reading_fail(reading, entry,
                        _("It is %s at %s, and no finite limit was found as t falls to 0. Give "
                          "“initial”, or start later, with t + 0.01 for t"),
                        shown, place);
  if (need == NEED_NOT_NEGATIVE && value < 0)
    return reading_fail(reading, entry,
                        _("It must not be negative, but reaches %s. The condition is "
                          "ε∂ₙu = robin·(ambient − u) + neumann"),
                        shown);
  if (need == NEED_POSITIVE && *place)
    return reading_fail(reading, entry, _("ε must be greater than 0, but is %s at %s"), shown,
                        place);
  if (need == NEED_POSITIVE)
    return reading_fail(reading, entry,
                        _("ε must be greater than 0, but is %s. For almost no diffusion try 1e-8"),
                        shown);
  if (*place)
    return reading_fail(reading, entry, _("The value is %s at %s"), shown, place);
  return reading_fail(reading, entry, _("The value is %s, not a finite number"), shown);
}

static void warn_of_lost_product(Reading *reading, const DocumentEntry *entry,
                                 const Formula *formula, const Samples *samples, double t) {
  for (int i = 0; i < samples_count(samples); i++) {
    Point at = samples_point(samples, i);
    if (!formula_loses_product(formula, at.x, at.y, t))
      continue;
    reading_warn(reading,
                 _("In “%s” one factor underflows and another overflows at %s, so their product is "
                   "taken for 0. Join them, as exp((x - 1)/eps) for exp(x/eps)*exp(-1/eps)."),
                 entry->key, point_text(at).text);
    return;
  }
}

static bool check_samples(Reading *reading, const DocumentEntry *entry, const Formula *formula,
                          const Samples *samples, double end_time, Need need) {
  bool varies = formula_depends_on(formula, FORMULA_T) && need != NEED_FINITE_AT_START;
  for (int k = 0; entry && k < (varies ? samples_count_times(formula) : 1); k++) {
    double t = varies ? samples_time(k, end_time) : 0;
    g_autofree double *values = samples_evaluate(samples, formula, t);
    for (int i = 0; i < samples_count(samples); i++)
      if (!isfinite(values[i]) || (need == NEED_POSITIVE && values[i] <= 0) ||
          (need == NEED_NOT_NEGATIVE && values[i] < 0)) {
        Point at = samples_point(samples, i);
        g_autofree char *place = describe_place(formula, at, t);
        if (formula_overflows(formula, at.x, at.y, t))
          return fail_at_overflow(reading, entry, need, place);
        return fail_at_sample(reading, entry, need, values[i], place);
      }
  }
  bool is_derived = need == NEED_FINITE_SOURCE ||
                    (entry && need != NEED_FINITE && g_str_equal(entry->key, "exact"));
  if (entry && !is_derived)
    warn_of_lost_product(reading, entry, formula, samples, varies ? end_time : 0);
  return true;
}

bool check_weight(Reading *reading, const DocumentEntry *entry, const Problem *problem) {
  const Equation *equation = problem->equation;
  const Goal *goal = &problem->goal;
  for (int part = 0; entry && part < (goal->is_on_boundary ? equation->n_parts : 1); part++) {
    if (goal->is_on_boundary && !goal->parts[part])
      continue;
    g_auto(Samples) samples = goal->is_on_boundary ? samples_on_part(equation, part)
                                                   : samples_in_domain(equation->coarse);
    if (!check_samples(reading, entry, goal->weight, &samples, equation->end_time, NEED_FINITE))
      return false;
  }
  return true;
}

static bool check_material(Reading *reading, const Equation *equation, int material) {
  const DocumentEntry *exact = document_get(reading->document, "problem", "exact");
  g_auto(Samples) samples = samples_in_material(equation, material);
  if (samples_count(&samples) == 0)
    return true;
  if (!material_entry(reading, material, DATUM_DIFFUSION))
    return reading_require(reading, document_find_group(reading->document, "problem"), "diffusion");
  Datum end = equation_is_stationary(equation) ? DATUM_INITIAL : N_DATA;
  for (Datum datum = 0; datum < end; datum++) {
    if (datum == DATUM_SOURCE && exact &&
        !check_samples(reading, exact, equation->exact, &samples, equation->end_time, NEED_FINITE))
      return false;
    const DocumentEntry *entry = material_entry(reading, material, datum);
    Need need = datum == DATUM_DIFFUSION          ? NEED_POSITIVE
                : datum == DATUM_INITIAL          ? NEED_FINITE_AT_START
                : datum == DATUM_SOURCE && !entry ? NEED_FINITE_SOURCE
                                                  : NEED_FINITE;
    if (!check_samples(reading, entry || datum < DATUM_SOURCE ? entry : exact,
                       equation->materials[material].data[datum], &samples, equation->end_time,
                       need))
      return false;
  }
  return true;
}

// A Robin part's value is made of three keys; a fault is laid to the first that has it.
static bool check_robin(Reading *reading, const DocumentGroup *group, const Samples *samples,
                        double end_time) {
  static const char *const keys[] = {"robin", "ambient", "neumann"};
  for (size_t k = 0; k < G_N_ELEMENTS(keys); k++) {
    const DocumentEntry *entry = document_group_get(group, keys[k]);
    g_autoptr(Formula) formula = reading_formula(reading, entry, 0);
    if (!check_samples(reading, entry, formula, samples, end_time,
                       k == 0 ? NEED_NOT_NEGATIVE : NEED_FINITE))
      return false;
  }
  return true;
}

static bool check_boundary_values(Reading *reading, const Equation *equation) {
  g_autoptr(GPtrArray) groups = document_list_groups(reading->document, GROUP_BOUNDARY);
  for (int i = 0; i < equation->n_parts; i++) {
    const BoundaryPart *part = &equation->parts[i];
    const char *key = part->kind == BOUNDARY_DIRICHLET ? "dirichlet" : "neumann";
    const DocumentEntry *entry = groups->len > 0
                                     ? document_group_get(groups->pdata[i], key)
                                     : document_get(reading->document, "problem", "exact");
    g_auto(Samples) samples = samples_on_part(equation, i);
    if (part->kind == BOUNDARY_ROBIN
            ? !check_robin(reading, groups->pdata[i], &samples, equation->end_time)
            : !check_samples(reading, entry, part->value, &samples, equation->end_time,
                             NEED_FINITE))
      return false;
  }
  return true;
}

static void reach_cell(int cell, bool *reached, GArray *pending) {
  if (cell >= 0 && !reached[cell]) {
    reached[cell] = true;
    g_array_append_val(pending, cell);
  }
}

static bool holds_level(const Equation *equation, int edge) {
  int number = equation->edge_parts[edge];
  const BoundaryPart *part = number >= 0 ? &equation->parts[number] : NULL;
  return part && !equation_edge_is_axis(equation, edge) &&
         (part->kind == BOUNDARY_DIRICHLET || (part->robin && !formula_is_zero(part->robin)));
}

// Per coarse cell, whether a path across edges leads from it to a reaction, or to a Dirichlet or a
// Robin part.
static bool *find_anchored_cells(const Equation *equation) {
  const CoarseMesh *mesh = equation->coarse;
  bool *reached = g_new0(bool, mesh->n_cells);
  g_autoptr(GArray) pending = g_array_new(false, false, sizeof(int));
  for (int cell = 0; cell < mesh->n_cells; cell++)
    if (!formula_is_zero(equation->materials[equation->cell_materials[cell]].data[DATUM_REACTION]))
      reach_cell(cell, reached, pending);
  for (int e = 0; e < mesh->n_edges; e++)
    if (holds_level(equation, e))
      reach_cell(mesh->edges[e].cells[0], reached, pending);
  for (guint i = 0; i < pending->len; i++) {
    const CoarseCell *cell = &mesh->cells[g_array_index(pending, int, i)];
    for (int side = 0; side < 4; side++) {
      const CoarseEdge *edge = &mesh->edges[cell->edges[side]];
      reach_cell(edge->cells[0], reached, pending);
      reach_cell(edge->twin >= 0 ? mesh->edges[edge->twin].cells[0] : edge->cells[1], reached,
                 pending);
    }
  }
  return reached;
}

static bool check_uniqueness(Reading *reading, const Equation *equation) {
  if (!equation_is_stationary(equation))
    return true;
  const CoarseMesh *mesh = equation->coarse;
  g_autofree bool *anchored = find_anchored_cells(equation);
  int loose = -1, n_loose = 0;
  for (int cell = 0; cell < mesh->n_cells; cell++)
    if (!anchored[cell] && n_loose++ == 0)
      loose = cell;
  if (n_loose == 0)
    return true;
  if (n_loose < mesh->n_cells)
    return reading_fail_group(
        reading, document_find_group(reading->document, "mesh"),
        _("The domain falls into pieces, and the one around %s has no Dirichlet part, so the "
          "solution is not unique. Join the pieces along an edge, or give each a Dirichlet part"),
        point_text(geometry_map(mesh, loose, 0.5, 0.5).at).text);
  return reading_fail_group(
      reading, document_find_group(reading->document, "problem"),
      _("A stationary problem with no Dirichlet part and no reaction has no "
        "unique solution. Add a [boundary] with “dirichlet” or “robin”, a “reaction”, "
        "or an “end-time”"));
}

bool check_equation(Reading *reading, const Equation *equation) {
  for (int m = 0; m < equation->n_materials; m++)
    if (!check_material(reading, equation, m))
      return false;
  return check_boundary_values(reading, equation) && check_uniqueness(reading, equation);
}
