#include "manufactured.h"

#include "exact-jumps.h"
#include "reading.h"
#include "samples.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define SAMPLE_TIME 0.691 // as a share of the end time
// Loose enough for constants typed with a few digits, and for the normals of a polygon.
#define VALUE_TOLERANCE 1e-3
#define FLUX_TOLERANCE 0.1

#define SOURCE "(ut + ((bx - epsx)*ux + (by - epsy - eps*bend)*uy - eps*(uxx + uyy)) + alpha*u)"
#define SIZE_OF_TERMS                                                                              \
  "(abs(ut) + abs(bx*ux) + abs(by*uy) + eps*(abs(uxx) + abs(uyy) + abs(bend*uy)) + abs(alpha*u))"
// Near underflow no digit is left, whatever the size.
#define SOURCE_WITHOUT_ROUND_OFF                                                                   \
  "if(abs(" SOURCE ") < 1e-11*" SIZE_OF_TERMS " + 1e-280, 0, " SOURCE ")"

enum {
  FEW_TERMS = 8, // a sum of so many g(t)·h(x,y) is integrated once for all slabs
};

// A formula in a material's coefficients, u = `exact`, and their derivatives. Axisymmetry adds
// bend·∂u/∂y to Δu.
static Formula *compose(const Equation *equation, const Material *material, const char *text,
                        GError **error) {
  const Formula *u = equation->exact;
  g_autoptr(Formula) ut = formula_derivative(u, FORMULA_T);
  g_autoptr(Formula) ux = formula_derivative(u, FORMULA_X);
  g_autoptr(Formula) uy = formula_derivative(u, FORMULA_Y);
  g_autoptr(Formula) uxx = formula_derivative(ux, FORMULA_X);
  g_autoptr(Formula) uyy = formula_derivative(uy, FORMULA_Y);
  g_autoptr(Formula) epsx = formula_derivative(material->data[DATUM_DIFFUSION], FORMULA_X);
  g_autoptr(Formula) epsy = formula_derivative(material->data[DATUM_DIFFUSION], FORMULA_Y);
  g_autoptr(Formula) bend =
      formula_parse(equation->axisymmetric ? "1/y" : "0", NULL, 0, NULL, NULL);
  const FormulaName names[] = {
      {"bend", bend},
      {"u", u},
      {"ut", ut},
      {"ux", ux},
      {"uy", uy},
      {"uxx", uxx},
      {"uyy", uyy},
      {"eps", material->data[DATUM_DIFFUSION]},
      {"epsx", epsx},
      {"epsy", epsy},
      {"bx", material->data[DATUM_CONVECTION_X]},
      {"by", material->data[DATUM_CONVECTION_Y]},
      {"alpha", material->data[DATUM_REACTION]},
  };
  return formula_parse(text, names, G_N_ELEMENTS(names), NULL, error);
}

Formula *manufactured_source(const Equation *equation, const Material *material, GError **error) {
  return compose(equation, material, SOURCE, error);
}

// The samples only tell whether it pays. They may miss a narrow source, so the formula stays.
void manufactured_drop_round_off(Equation *equation, int material) {
  Material *own = &equation->materials[material];
  Formula **source = &own->data[DATUM_SOURCE];
  g_autoptr(GArray) terms = formula_separate(*source, FEW_TERMS);
  g_autoptr(Formula) clean = terms ? NULL : compose(equation, own, SOURCE_WITHOUT_ROUND_OFF, NULL);
  if (!clean)
    return;
  g_auto(Samples) cells = samples_in_material(equation, material);
  double t = SAMPLE_TIME * equation->end_time;
  if (samples_greatest(&cells, clean, t) > 1e-3 * samples_greatest(&cells, *source, t))
    return;
  formula_unref(*source);
  *source = g_steal_pointer(&clean);
}

// `scale` is the size against which round-off in `expected` is to be judged.
static bool differs(const Samples *samples, const Formula *given, const Formula *expected, double t,
                    double scale) {
  g_autofree double *a = samples_evaluate(samples, given, t);
  g_autofree double *b = samples_evaluate(samples, expected, t);
  double tolerance = VALUE_TOLERANCE * fmax(scale, samples_greatest(samples, given, t)) + 1e-30;
  for (int i = 0; i < samples_count(samples); i++)
    if (fabs(a[i] - b[i]) > tolerance)
      return true;
  return false;
}

// What the checks share.
typedef struct {
  const Equation *equation;
  double t;
  GPtrArray *fluxes[2]; // ε·∂u/∂x and ε·∂u/∂y, by material
  double greatest_flux, greatest_u;
} Fit;

static bool source_differs(const Fit *fit, const Material *material, const Samples *cells) {
  const Formula *given = material->data[DATUM_SOURCE];
  g_autoptr(Formula) source = manufactured_source(fit->equation, material, NULL);
  if (!source || formula_equal(source, given))
    return false;
  g_autoptr(Formula) size = compose(fit->equation, material, SIZE_OF_TERMS, NULL);
  return size && differs(cells, given, source, fit->t, samples_greatest(cells, size, fit->t));
}

// ε∂ₙu at each sample, and the tolerance there.
static double *evaluate_flux(const Fit *fit, const Samples *edges, double share,
                             double *tolerances) {
  double *flux =
      samples_evaluate_by_material(edges, fit->equation, (Formula **)fit->fluxes[0]->pdata, fit->t);
  g_autofree double *y =
      samples_evaluate_by_material(edges, fit->equation, (Formula **)fit->fluxes[1]->pdata, fit->t);
  for (int i = 0; i < samples_count(edges); i++) {
    Point normal = g_array_index(edges->normals, Point, i);
    tolerances[i] = share * fmax(fit->greatest_flux, hypot(flux[i], y[i])) + 1e-30;
    flux[i] = flux[i] * normal.x + y[i] * normal.y;
  }
  return flux;
}

// A `part` of −1 stands for the edges with zero flux.
static bool part_differs(const Fit *fit, int number) {
  const Equation *equation = fit->equation;
  const BoundaryPart *part = number >= 0 ? &equation->parts[number] : NULL;
  g_auto(Samples) edges = samples_on_part(equation, number);
  if (part && part->kind == BOUNDARY_DIRICHLET)
    return differs(&edges, part->value, equation->exact, fit->t, fit->greatest_u);
  g_autofree double *tolerances = g_new0(double, samples_count(&edges) + 1);
  g_autofree double *flux = evaluate_flux(fit, &edges, FLUX_TOLERANCE, tolerances);
  for (int i = 0; i < samples_count(&edges); i++) {
    Point at = samples_point(&edges, i);
    double given = part ? formula_evaluate(part->value, at.x, at.y, fit->t) : 0;
    if (part && part->robin)
      given -= formula_evaluate(part->robin, at.x, at.y, fit->t) *
               formula_evaluate(equation->exact, at.x, at.y, fit->t);
    if (fabs(given - flux[i]) > tolerances[i])
      return true;
  }
  return false;
}

// Whether u or its flux differs between the two sides of an edge: of two materials, or periodic.
static bool breaks_across(const Fit *fit, int edge) {
  const CoarseMesh *mesh = fit->equation->coarse;
  const CoarseEdge *own = &mesh->edges[edge];
  g_auto(Samples) sides = samples_new();
  samples_add_edge(&sides, mesh, edge, 0);
  samples_add_edge(&sides, mesh, own->twin >= 0 ? own->twin : edge, own->twin < 0);
  double tolerances[2 * SAMPLES_ON_EDGE] = {0};
  g_autofree double *u = samples_evaluate(&sides, fit->equation->exact, fit->t);
  g_autofree double *flux = evaluate_flux(fit, &sides, VALUE_TOLERANCE, tolerances);
  for (int i = 0; i < SAMPLES_ON_EDGE; i++) {
    int other = own->twin_reversed ? 2 * SAMPLES_ON_EDGE - 1 - i : SAMPLES_ON_EDGE + i;
    if (fabs(u[i] - u[other]) > VALUE_TOLERANCE * fit->greatest_u + 1e-30 ||
        fabs(flux[i] + flux[other]) > tolerances[i])
      return true;
  }
  return false;
}

static char *name_break(const Fit *fit) {
  const Equation *equation = fit->equation;
  for (int edge = 0; edge < equation->coarse->n_edges; edge++) {
    const CoarseEdge *own = &equation->coarse->edges[edge];
    bool is_interface =
        equation_edge_is_interface(equation, edge) && equation->edge_parts[edge] < 0;
    if ((is_interface || own->twin > edge) && breaks_across(fit, edge))
      return g_strdup_printf(is_interface
                                 ? _("“exact” or its flux ε∂ₙu jumps between the materials at %s.")
                                 : _("“exact” or its flux ε∂ₙu is not periodic at %s."),
                             point_text(geometry_edge_point(equation->coarse, edge, 0.5)).text);
  }
  return exact_find_jump(equation, fit->fluxes);
}

// Also finds the greatest sizes.
static char *name_misfit_in_cells(Fit *fit) {
  const Equation *equation = fit->equation;
  g_auto(Samples) domain = samples_in_domain(equation->coarse);
  fit->greatest_u = samples_greatest(&domain, equation->exact, fit->t);
  for (int m = 0; m < equation->n_materials; m++) {
    const Material *material = &equation->materials[m];
    g_auto(Samples) cells = samples_in_material(equation, m);
    if (source_differs(fit, material, &cells))
      return g_strdup(_("The source does not fit “exact”."));
    if (!equation_is_stationary(equation) &&
        differs(&cells, material->data[DATUM_INITIAL], equation->exact, 0, fit->greatest_u))
      return g_strdup(_("The initial value does not fit “exact”."));
    for (FormulaVariable d = FORMULA_X; d <= FORMULA_Y; d++) {
      Formula *flux = equation_exact_flux(equation, material, d);
      g_ptr_array_add(fit->fluxes[d], flux);
      fit->greatest_flux = fmax(fit->greatest_flux, samples_greatest(&cells, flux, fit->t));
    }
  }
  return NULL;
}

static char *name_misfit(const Equation *equation) {
  g_autoptr(GPtrArray) along_x = g_ptr_array_new_with_free_func((GDestroyNotify)formula_unref);
  g_autoptr(GPtrArray) along_y = g_ptr_array_new_with_free_func((GDestroyNotify)formula_unref);
  Fit fit = {
      .equation = equation, .t = SAMPLE_TIME * equation->end_time, .fluxes = {along_x, along_y}};
  char *misfit = name_misfit_in_cells(&fit);
  if (misfit)
    return misfit;
  for (int part = 0; part < equation->n_parts; part++)
    if (part_differs(&fit, part))
      return g_strdup_printf(_("The boundary part “%s” does not fit “exact”."),
                             equation->parts[part].name);
  if (part_differs(&fit, -1))
    return g_strdup(_("Edges in no boundary part have zero flux, which does not fit “exact”."));
  return name_break(&fit);
}

char *manufactured_find_misfit(const Equation *equation) {
  g_autofree char *misfit = equation->exact ? name_misfit(equation) : NULL;
  return misfit ? g_strjoin(" ", misfit, _("The errors shown will not be the true ones."), NULL)
                : NULL;
}
