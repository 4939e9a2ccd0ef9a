#include "doubts.h"

#include "numbers.h"

#include <float.h>
#include <glib/gi18n-lib.h>

// Of the most that the goal could be.
#define RUINOUS_ROUND_OFF 1e-3
// A ratio that costs half of all digits, or more.
#define EXTREME 1e8
// Plain Galerkin oscillates from a cell Péclet number of 1. From here on it may be off by any
// factor.
#define HOPELESS_PECLET 1e5

// Over the cells of the last mesh.
typedef struct {
  double least_diffusion, most_diffusion;
  double peclet; // with SUPG's diffusion along the flow counted in
  double aspect_ratio;
} Extremes;

static Extremes find_extremes(const Loop *loop) {
  const Equation *equation = loop->plan->problem->equation;
  const Mesh *mesh = plan_final_mesh(loop->plan);
  const Settings *settings = &loop->plan->settings;
  Extremes found = {.least_diffusion = INFINITY, .aspect_ratio = loop->measures.aspect_max};
  for (int cell = 0; cell < mesh->n_cells; cell++) {
    CellFlow flow = cell_flow(equation, mesh, cell, equation->end_time);
    double delta = stabilization_delta(settings->stabilization, settings->delta0, &flow);
    found.least_diffusion = fmin(found.least_diffusion, flow.diffusion);
    found.most_diffusion = fmax(found.most_diffusion, flow.diffusion);
    found.peclet = fmax(found.peclet, flow.speed * cell_flow_length(&flow) /
                                          (2 * (flow.diffusion + delta * flow.speed * flow.speed)));
  }
  return found;
}

bool loop_is_ruined(const Loop *loop) {
  return !(loop->measures.eta_round <= RUINOUS_ROUND_OFF * loop->measures.reach);
}

static bool has_boundary_values(const Equation *equation) {
  for (int part = 0; part < equation->n_parts; part++)
    if (equation->parts[part].kind != BOUNDARY_NEUMANN)
      return true;
  return false;
}

static char *find_cause(const Loop *loop) {
  const Problem *problem = loop->plan->problem;
  if (loop->measures.eta_round < 1e4 * DBL_EPSILON * loop->measures.reach)
    return g_strdup(_("the tolerance asks for more digits than the computer has"));
  if (problem->doubts.has_open_inflow)
    return g_strdup_printf(_("flow enters at x = %s, y = %s, where no value is given"),
                           number_text_short(problem->doubts.open_inflow.x).text,
                           number_text_short(problem->doubts.open_inflow.y).text);
  Extremes extremes = find_extremes(loop);
  if (extremes.peclet > HOPELESS_PECLET)
    return g_strdup(_("δ₀ is too small for so little diffusion"));
  if (extremes.most_diffusion > sqrt(EXTREME) * extremes.least_diffusion)
    return g_strdup(_("the diffusion has too high a contrast"));
  if (pow(extremes.aspect_ratio, 2) > EXTREME)
    return g_strdup(_("some cells are too thin for their length"));
  if (has_boundary_values(problem->equation))
    return g_strdup(_("the boundary values hardly reach some part of the domain"));
  return g_strdup(equation_is_stationary(problem->equation)
                      ? _("only a tiny reaction holds the level of the solution")
                      : _("diffusion is too many times faster than a time step"));
}

char *loop_describe_round_off(const Loop *loop) {
  g_autofree char *cause = find_cause(loop);
  char size[G_ASCII_DTOSTR_BUF_SIZE];
  g_ascii_formatd(size, sizeof size, "%.0e", loop->measures.eta_round);
  return g_strdup_printf(
      loop_is_ruined(loop) ? _("The result is ruined by round-off, of about %s. Likely cause: %s.")
                           : _("The tolerance cannot be reached for round-off, of about %s. "
                               "Likely cause: %s."),
      size, cause);
}

char *loop_warning(const Loop *loop) {
  const LoopMeasures *measures = &loop->measures;
  if (loop->plan->settings.delta0 < 1 / HOPELESS_PECLET &&
      find_extremes(loop).peclet > HOPELESS_PECLET)
    return g_strdup(_("δ₀ is too small for so little diffusion: the solution may oscillate wildly, "
                      "and neither the goal value nor its estimate can be trusted."));
  const Problem *problem = loop->plan->problem;
  if (loop->plan->settings.estimator == ESTIMATOR_PAPER && problem->goal.kind == GOAL_FLUX &&
      !problem->goal.integrated && !equation_is_stationary(problem->equation))
    return g_strdup(_("For a flux at the final time, the estimator “paper” can be off tenfold: it "
                      "needs a dual solution that is smooth in time. Take “enriched”."));
  double unresolved = measures->unresolved_h + measures->unresolved_tau;
  if (unresolved > 10 * measures->eta_absolute && unresolved > 1e-3 * fabs(measures->goal))
    return g_strdup(
        _("The data have a jump, a pulse or a spot that the mesh or the slabs do not "
          "resolve yet. The estimate η does not hold its error; more loops will resolve it."));
  return NULL;
}
