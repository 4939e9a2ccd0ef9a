#include "captions.h"

#include "doubts.h"
#include "language.h"
#include "phrases.h"
#include "typeset.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static void append_fact(GString *text, char *owned_fact) {
  g_autofree char *fact = owned_fact;
  g_string_append_printf(text, "%s%s", text->len ? " · " : "", fact);
}

static void append_value(GString *text, const char *symbol, char *owned_value) {
  g_autofree char *value = owned_value;
  append_fact(text, g_strdup_printf("%s\u00a0=\u00a0%s", symbol, value));
}

static void append_loop_number(GString *text, int number) {
  if (number > 0)
    append_fact(text, g_strdup_printf(_("Loop %d"), number));
}

char *caption_title(const Sheet *sheet) {
  const Problem *problem = scene_problem(sheet->figures->scene);
  return g_markup_printf_escaped("<b>%s</b>", *problem->title ? language_translate(problem->title)
                                                              : problem->name);
}

static const Settings *settings_of(const Sheet *sheet, int pane) {
  return &sheet->figures[pane].scene->loop->plan->settings;
}

static bool is_common(const Sheet *sheet, const SettingInfo *info) {
  for (int i = 1; i < sheet->n_panes; i++)
    if (settings_get(settings_of(sheet, i), info) != settings_get(settings_of(sheet, 0), info))
      return false;
  return true;
}

// Those of a pane's θ and δ₀ that all panes have in common, or those that they do not.
static void append_settings(GString *text, const Sheet *sheet, int pane, bool common) {
  static const char *const keys[] = {"theta-h", "theta-tau", "delta0"};
  bool stationary = equation_is_stationary(scene_problem(sheet->figures[pane].scene)->equation);
  for (gsize i = 0; i < G_N_ELEMENTS(keys); i++) {
    const SettingInfo *info = settings_find(keys[i]);
    if (is_common(sheet, info) == common && !(stationary && g_str_equal(keys[i], "theta-tau")))
      append_value(text, _(info->label),
                   typeset_brief(settings_get(settings_of(sheet, pane), info), 3));
  }
}

static bool differs_at_other_times(const Scene *scene) {
  return !equation_is_stationary(scene_problem(scene)->equation) && !scene_shows_mean(scene) &&
         (view_info(scene->view)->changes_in_time || scene->relief ||
          scene->scope == INDICATORS_OF_SLAB || scene->loop->plan->n_epochs > 1);
}

// In a film it has the same decimals throughout, so that the line stands still.
static char *typeset_time(const Scene *scene) {
  int decimals = 3 - (int)floor(log10(scene_problem(scene)->equation->end_time));
  if (!scene->film)
    return typeset_brief(scene->time, 6);
  return decimals >= 0 && decimals <= 7 ? g_strdup_printf("%.*f", decimals, scene->time)
                                        : typeset_scientific(scene->time, 4);
}

static void append_view(GString *text, const Scene *scene) {
  append_fact(text, g_strdup(_(view_info(scene->view)->label)));
  if (scene_shows_mean(scene))
    append_fact(text, g_strdup(_("mean over time")));
}

char *caption_setting(const Sheet *sheet, const PicturePane *panes) {
  GString *text = g_string_new(NULL);
  if (!panes->run && sheet->n_panes == 1)
    append_view(text, sheet->figures->scene);
  if (!panes->run)
    append_loop_number(text, panes->number);
  for (int i = 0; i < sheet->n_panes; i++)
    if (differs_at_other_times(sheet->figures[i].scene)) {
      append_value(text, "<i>t</i>", typeset_time(sheet->figures[i].scene));
      break;
    }
  append_settings(text, sheet, 0, true);
  return g_string_free(text, FALSE);
}

char *caption_measures(const Scene *scene) {
  const LoopMeasures *measures = &scene->loop->measures;
  const Plan *plan = scene->loop->plan;
  GString *text = g_string_new(NULL);
  if (plan->n_epochs > 1)
    append_fact(text, phrase_mesh(plan, scene->time));
  g_autofree char *cells = typeset_count(scene_mesh(scene)->n_cells);
  append_fact(text, g_strdup_printf(_("%s cells"), cells));
  append_fact(text, phrase_unknowns(plan));
  if (plan->problem->goal.kind == GOAL_L2_ERROR)
    append_value(text, "‖<i>e</i>‖", typeset_number(measures->error, 3));
  else
    append_value(text, "<i>J</i>",
                 loop_is_ruined(scene->loop) ? g_strdup(_("round-off"))
                                             : typeset_number(measures->goal, 6));
  append_value(text, "η", typeset_number(measures->eta, 2));
  return g_string_free(text, FALSE);
}

char *caption_name_pane(const Sheet *sheet, const PicturePane *panes, int pane) {
  g_autoptr(GString) name = g_string_new(panes[pane].run);
  append_view(name, sheet->figures[pane].scene);
  return g_strdup_printf("<b>(%c) %s</b>", 'a' + pane, name->str);
}

char *caption_loop(const Loop *loop, int number) {
  GString *text = g_string_new(NULL);
  append_loop_number(text, number);
  // In all, since that is the cost by which runs are compared.
  g_autofree char *unknowns = typeset_count(loop->measures.n_total);
  append_fact(text, g_strdup_printf(_("%s unknowns"), unknowns));
  bool known = !isnan(loop->measures.error);
  g_autofree char *value =
      typeset_number(fabs(known ? loop->measures.error : loop->measures.eta), 2);
  // Translators: of the goal; %s is a number.
  append_fact(text, g_strdup_printf(known ? _("error %s") : _("estimated error %s"), value));
  return g_string_free(text, FALSE);
}

char *caption_pane_facts(const Sheet *sheet, const PicturePane *panes, int pane) {
  g_autoptr(GString) text = g_string_new(NULL);
  append_fact(text, caption_loop(panes[pane].loop, panes[pane].number));
  append_settings(text, sheet, pane, false);
  return g_strdup(text->str);
}
