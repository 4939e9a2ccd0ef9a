#include "manufactured.h"

#include "exact-jumps.h"
#include "samples.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define SAMPLE_TIME 0.691 // as a share of the end time
// Loose enough for constants typed with a few digits, and for the normals of a polygon.
#define VALUE_TOLERANCE 1e-3
#define FLUX_TOLERANCE 0.1

#define SOURCE "(ut + ((bx - epsx)*ux + (by - epsy)*uy - eps*(uxx + uyy)) + alpha*u)"
#define SIZE_OF_TERMS                                                                              \
  "(abs(ut) + abs(bx*ux) + abs(by*uy) + eps*(abs(uxx) + abs(uyy)) + abs(alpha*u))"
// Near underflow no digit is left, whatever the size.
#define SOURCE_WITHOUT_ROUND_OFF                                                                   \
  "if(abs(" SOURCE ") < 1e-11*" SIZE_OF_TERMS " + 1e-280, 0, " SOURCE ")"

enum {
  FEW_TERMS = 8, // a sum of so many g(t)·h(x,y) is integrated once for all slabs
};

// A formula in the equation's coefficients, u = `exact`, and their derivatives.
static Formula *compose(const Equation *equation, const char *text, GError **error) {
  const Formula *u = equation->exact;
  g_autoptr(Formula) ut = formula_derivative(u, FORMULA_T);
  g_autoptr(Formula) ux = formula_derivative(u, FORMULA_X);
  g_autoptr(Formula) uy = formula_derivative(u, FORMULA_Y);
  g_autoptr(Formula) uxx = formula_derivative(ux, FORMULA_X);
  g_autoptr(Formula) uyy = formula_derivative(uy, FORMULA_Y);
  g_autoptr(Formula) epsx = formula_derivative(equation->diffusion, FORMULA_X);
  g_autoptr(Formula) epsy = formula_derivative(equation->diffusion, FORMULA_Y);
  const FormulaName names[] = {
      {"u", u},
      {"ut", ut},
      {"ux", ux},
      {"uy", uy},
      {"uxx", uxx},
      {"uyy", uyy},
      {"eps", equation->diffusion},
      {"epsx", epsx},
      {"epsy", epsy},
      {"bx", equation->convection[0]},
      {"by", equation->convection[1]},
      {"alpha", equation->reaction},
  };
  return formula_parse(text, names, G_N_ELEMENTS(names), NULL, error);
}

Formula *manufactured_source(const Equation *equation, GError **error) {
  return compose(equation, SOURCE, error);
}

// The samples only tell whether it pays. They may miss a narrow source, so the formula stays.
void manufactured_drop_round_off(Equation *equation) {
  g_autoptr(GArray) terms = formula_separate(equation->source, FEW_TERMS);
  g_autoptr(Formula) clean = terms ? NULL : compose(equation, SOURCE_WITHOUT_ROUND_OFF, NULL);
  if (!clean)
    return;
  g_auto(Samples) domain = samples_in_domain(equation->coarse);
  double t = SAMPLE_TIME * equation->end_time;
  if (samples_greatest(&domain, clean, t) > 1e-3 * samples_greatest(&domain, equation->source, t))
    return;
  formula_unref(equation->source);
  equation->source = g_steal_pointer(&clean);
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

static bool source_differs(const Equation *equation, const Samples *domain, double t) {
  g_autoptr(Formula) source = manufactured_source(equation, NULL);
  if (!source || formula_equal(source, equation->source))
    return false;
  g_autoptr(Formula) size = compose(equation, SIZE_OF_TERMS, NULL);
  return size && differs(domain, equation->source, source, t, samples_greatest(domain, size, t));
}

static bool flux_differs(const Equation *equation, const Samples *domain, const Samples *edges,
                         const Formula *given, double t) {
  g_autoptr(Formula) along_x = compose(equation, "eps*ux", NULL);
  g_autoptr(Formula) along_y = compose(equation, "eps*uy", NULL);
  if (!along_x || !along_y)
    return false;
  double scale =
      fmax(samples_greatest(domain, along_x, t), samples_greatest(domain, along_y, t)) + 1e-30;
  g_autofree double *x = samples_evaluate(edges, along_x, t);
  g_autofree double *y = samples_evaluate(edges, along_y, t);
  g_autofree double *flux = samples_evaluate(edges, given, t);
  for (int i = 0; i < samples_count(edges); i++) {
    Point normal = g_array_index(edges->normals, Point, i);
    if (fabs(flux[i] - x[i] * normal.x - y[i] * normal.y) >
        FLUX_TOLERANCE * fmax(scale, hypot(x[i], y[i])))
      return true;
  }
  return false;
}

static bool part_differs(const Equation *equation, const Samples *domain, int part, double t) {
  g_auto(Samples) edges = samples_on_part(equation, part);
  if (samples_count(&edges) == 0)
    return false;
  g_autoptr(Formula) zero = formula_new_constant(0);
  const Formula *given = part >= 0 ? equation->parts[part].value : zero;
  if (part < 0 || equation->parts[part].kind == BOUNDARY_NEUMANN)
    return flux_differs(equation, domain, &edges, given, t);
  return differs(&edges, given, equation->exact, t, samples_greatest(domain, equation->exact, t));
}

static char *name_jump(const Equation *equation) {
  g_autoptr(Formula) along_x = compose(equation, "eps*ux", NULL);
  g_autoptr(Formula) along_y = compose(equation, "eps*uy", NULL);
  return along_x && along_y ? exact_find_jump(equation, (const Formula *[]){along_x, along_y})
                            : NULL;
}

static char *name_misfit(const Equation *equation) {
  g_auto(Samples) domain = samples_in_domain(equation->coarse);
  double t = SAMPLE_TIME * equation->end_time;
  if (source_differs(equation, &domain, t))
    return g_strdup(_("The source does not fit “exact”."));
  if (!equation_is_stationary(equation) && differs(&domain, equation->initial, equation->exact, 0,
                                                   samples_greatest(&domain, equation->exact, t)))
    return g_strdup(_("The initial value does not fit “exact”."));
  for (int part = 0; part < equation->n_parts; part++)
    if (part_differs(equation, &domain, part, t))
      return g_strdup_printf(_("The boundary part “%s” does not fit “exact”."),
                             equation->parts[part].name);
  if (part_differs(equation, &domain, -1, t))
    return g_strdup(_("Edges in no boundary part have zero flux, which does not fit “exact”."));
  return name_jump(equation);
}

char *manufactured_find_misfit(const Equation *equation) {
  g_autofree char *misfit = equation->exact ? name_misfit(equation) : NULL;
  return misfit ? g_strjoin(" ", misfit, _("The errors shown will not be the true ones."), NULL)
                : NULL;
}
