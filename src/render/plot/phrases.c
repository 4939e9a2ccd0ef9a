#include "phrases.h"

#include "typeset.h"

#include <glib/gi18n-lib.h>

const char *phrase_setting(const Settings *settings, const SettingInfo *info) {
  bool is_start = g_str_equal(info->key, "degree") && settings_adapt_degrees(settings);
  return is_start ? _("Start degree <i>p</i>") : _(info->label);
}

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
  return g_strdup_printf(_("%s unknowns in space × %s in time"), space, time);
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

// Lines break between such counts only.
static void append_count(GString *text, const char *sample, int direction, int n, bool dark) {
  g_autofree char *line = palette_tint(sample, palette_get(dark)->directions[direction]);
  g_autofree char *number = typeset_count(n);
  // Translators: a number of patches, and the direction x or y.
  g_autofree char *count =
      g_strdup_printf(_("%s in %s"), number, direction ? "<i>y</i>" : "<i>x</i>");
  g_string_append_printf(text, " %s\u00a0%s ", line, direction == PALETTE_TIME ? number : count);
}

char *phrase_chosen_cuts(const char *heading, const MarkCounts *counts, bool dark) {
  GString *text = g_string_new(heading);
  for (int d = 0; d < 2; d++)
    append_count(text, d ? "━" : "┃", d, counts->n_split[d] - counts->n_forced[d], dark);
  return g_strchomp(g_string_free(text, FALSE));
}

char *phrase_forced_cuts(const char *heading, const MarkCounts *counts, bool dark) {
  const int *n_forced = counts->n_forced;
  if (n_forced[0] + n_forced[1] == 0)
    return NULL;
  GString *text = g_string_new(heading);
  for (int d = 0; d < 2; d++)
    if (n_forced[d] > 0)
      append_count(text, d ? "╌" : "╎", d, n_forced[d], dark);
  return g_strchomp(g_string_free(text, FALSE));
}

char *phrase_raises(const char *heading, const MarkCounts *counts, bool dark) {
  static const char turned[] =
      "<span gravity='east' gravity_hint='strong' rise='2pt'>" PHRASE_TRIANGLES "</span>";
  GString *text = g_string_new(heading);
  for (int d = 0; d < 2; d++)
    append_count(text, d ? turned : PHRASE_TRIANGLES, d, counts->n_raised[d], dark);
  // It follows the cuts, and at the end of their line would seem to head nothing.
  g_string_erase(text, (gssize)strlen(heading), 1);
  g_string_insert(text, (gssize)strlen(heading), "\u00a0");
  return g_strchomp(g_string_free(text, FALSE));
}

char *phrase_slab_cuts(const char *heading, int n_slabs, bool dark) {
  GString *text = g_string_new(heading);
  append_count(text, "┳", PALETTE_TIME, n_slabs, dark);
  return g_strchomp(g_string_free(text, FALSE));
}
