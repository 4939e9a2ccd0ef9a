#include "phrases.h"

#include "typeset.h"

#include <glib/gi18n-lib.h>

char *phrase_unknowns(const Plan *plan) {
  g_autofree char *total = typeset_count(plan_count_total(plan));
  if (equation_is_stationary(plan->problem->equation))
    return g_strdup_printf(_("%s unknowns"), total);
  if (plan->n_epochs > 1)
    return g_strdup_printf(
        ngettext("%s unknowns on %d mesh", "%s unknowns on %d meshes", plan->n_epochs), total,
        plan->n_epochs);
  g_autofree char *space = typeset_count(plan_count_space(plan));
  g_autofree char *time = typeset_count(plan_count_time(plan));
  return g_strdup_printf(_("%s × %s unknowns"), space, time);
}

char *phrase_mesh(const Plan *plan, double t) {
  return g_strdup_printf(_("mesh %d of %d"), plan_find_epoch(plan, t) + 1, plan->n_epochs);
}

char *phrase_slabs(const Plan *plan, const Epoch *slabs) {
  if (slabs->n_slabs == 1)
    return g_strdup_printf(_("slab %d"), slabs->first_slab + 1);
  if (slabs->n_slabs == plan->times->n_slabs)
    return g_strdup(_("all slabs"));
  return g_strdup_printf(_("slabs %d–%d"), slabs->first_slab + 1, epoch_last_slab(slabs) + 1);
}

char *phrase_summed(const Plan *plan, const Epoch *slabs) {
  g_autofree char *which = phrase_slabs(plan, slabs);
  // Translators: of indicators; %s is such as “slab 5”, or “slabs 5–8” or “all slabs”.
  return g_strdup_printf(slabs->n_slabs == 1 ? _("%s alone") : _("summed over %s"), which);
}
