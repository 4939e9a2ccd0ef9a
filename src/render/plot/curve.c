#include "curve.h"

#include "language.h"
#include "phrases.h"
#include "run-plots.h"
#include "typeset.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define MOST_SETTINGS_NAMED 2 // if more differ, the name of a preset says it better

Curve *curve_new(const Problem *problem, const Settings *settings) {
  Curve *curve = g_new(Curve, 1);
  *curve = (Curve){.problem = problem_ref(problem),
                   .settings = *settings,
                   .measures = g_array_new(FALSE, FALSE, sizeof(LoopMeasures))};
  return curve;
}

Curve *curve_new_from_plans(Plan *const *plans, Loop *const *loops, int n_loops) {
  const Plan *last = plans[n_loops - 1];
  Curve *curve = curve_new(last->problem, &last->settings);
  for (int i = 0; i < n_loops; i++) {
    LoopMeasures measures = loops[i] ? loops[i]->measures : (LoopMeasures){0};
    g_array_append_val(curve->measures, measures);
    if (plans[i]->problem != last->problem)
      curve->first = i + 1;
  }

  // The marks of the last loop have not shaped the curve.
  int n_settings;
  const SettingInfo *table = settings_table(&n_settings);
  const Settings *marking = &plans[MAX(n_loops - 2, 0)]->settings;
  for (int i = 0; i < n_settings; i++)
    if (table[i].effect == SETTING_AFFECTS_MARKS)
      settings_set(&curve->settings, &table[i], settings_get(marking, &table[i]));
  return curve;
}

Curve *curve_new_from_run(Loop *const *loops, int n_loops) {
  g_autofree Plan **plans = g_new(Plan *, n_loops);
  for (int i = 0; i < n_loops; i++)
    plans[i] = loops[i]->plan;
  return curve_new_from_plans(plans, loops, n_loops);
}

void curve_free(Curve *curve) {
  if (!curve)
    return;
  problem_unref(curve->problem);
  g_array_unref(curve->measures);
  g_free(curve);
}

// Runs are not told apart by what they do not heed.
static double setting_in_effect(const Settings *settings, const SettingInfo *info) {
  bool is_hp = settings_adapt_degrees(settings);
  if (g_str_equal(info->key, "degrees"))
    return is_hp;
  return g_str_equal(info->key, "max-degree") && !is_hp ? info->fallback
                                                        : settings_get(settings, info);
}

static bool setting_varies(const Curve *curve, const GPtrArray *others, const SettingInfo *info) {
  for (guint i = 0; i < others->len; i++) {
    const Curve *other = others->pdata[i];
    if (setting_in_effect(&other->settings, info) != setting_in_effect(&curve->settings, info))
      return true;
  }
  return false;
}

static char *describe_setting(const Settings *settings, const SettingInfo *info) {
  double value = settings_get(settings, info);
  const char *word = settings_word(info, value);
  // These choices speak for themselves.
  if (g_str_equal(info->key, "refinement"))
    return g_markup_escape_text(settings_name_choice(word), -1);
  if (g_str_equal(info->key, "degrees"))
    return settings_adapt_degrees(settings) ? g_strdup(_("Adaptive degrees"))
                                            : g_strdup(_("Fixed degree"));
  if (word)
    return g_strdup_printf("%s: %s", _(info->label), settings_name_choice(word));
  g_autofree char *number =
      info->type == SETTING_REAL ? typeset_brief(value, 4) : typeset_count(llround(value));
  return g_strdup_printf("%s = %s", phrase_setting(settings, info), number);
}

static char *find_preset(const Curve *curve) {
  g_auto(GStrv) presets = problem_list_presets(curve->problem);
  for (char **name = presets; *name; name++) {
    Settings preset;
    if (problem_get_settings(curve->problem, *name, &preset, NULL) &&
        !settings_differ(&preset, &curve->settings, SETTING_AFFECTS_START) &&
        !settings_differ(&preset, &curve->settings, SETTING_AFFECTS_SOLUTION) &&
        !settings_differ(&preset, &curve->settings, SETTING_AFFECTS_MARKS))
      return g_markup_printf_escaped(_("preset “%s”"), *name);
  }
  return NULL;
}

static void describe_settings(const Curve *curve, const GPtrArray *others, GPtrArray *parts) {
  int n_settings;
  const SettingInfo *table = settings_table(&n_settings);
  if (curve->swept)
    g_ptr_array_add(parts, describe_setting(&curve->settings, curve->swept));
  for (const SettingInfo *info = table; info < table + n_settings; info++)
    if (info != curve->swept && info->effect != SETTING_AFFECTS_STOP &&
        setting_varies(curve, others, info) &&
        (settings_adapt_degrees(&curve->settings) || !g_str_equal(info->key, "max-degree")))
      g_ptr_array_add(parts, describe_setting(&curve->settings, info));
  char *preset = parts->len > MOST_SETTINGS_NAMED && !curve->swept ? find_preset(curve) : NULL;
  if (preset) {
    g_ptr_array_set_size(parts, 0);
    g_ptr_array_add(parts, preset);
  }
}

static bool key_varies(const Curve *curve, const GPtrArray *others, const char *group,
                       const char *key) {
  for (guint i = 0; i < others->len; i++) {
    const Curve *other = others->pdata[i];
    if (g_strcmp0(problem_get_value(other->problem, group, key),
                  problem_get_value(curve->problem, group, key)) != 0)
      return true;
  }
  return false;
}

static char *describe_key(const Problem *problem, const char *group, const char *key) {
  const char *text = problem_get_value(problem, group, key);
  char *end;
  double number = g_ascii_strtod(text, &end);
  g_autofree char *value = *end ? g_strdup(text) : typeset_brief(number, 4);
  if (g_str_equal(group, "problem") || g_str_equal(group, "parameters"))
    return g_markup_printf_escaped("%s = %s", g_str_equal(key, "diffusion") ? "ε" : key, value);
  return g_markup_printf_escaped("%s %s = %s", group, key, value);
}

// Methods are described by their settings; what was published goes with any change of a problem.
// The goal's place is named as a whole.
static bool is_worth_naming(const char *group, const char *key) {
  static const char *const of_goal[] = {"reference", "x", "y", NULL};
  return !g_str_has_prefix(group, "method") && !g_str_has_prefix(group, "curve") &&
         !(g_str_equal(group, "goal") && g_strv_contains(of_goal, key));
}

static void describe_problem(const Curve *curve, const GPtrArray *others, GPtrArray *parts) {
  const Goal *goal = &curve->problem->goal;
  if (goal->kind == GOAL_POINT &&
      (key_varies(curve, others, "goal", "x") || key_varies(curve, others, "goal", "y"))) {
    g_autofree char *x = typeset_brief(goal->centre.x, 4), *y = typeset_brief(goal->centre.y, 4);
    // Translators: a point; take another separator if numbers have a decimal comma.
    g_ptr_array_add(parts, g_strdup_printf(_("goal (%s, %s)"), x, y));
  }
  g_auto(GStrv) groups = problem_list_groups(curve->problem);
  for (char **group = groups; *group; group++) {
    g_auto(GStrv) keys = problem_list_keys(curve->problem, *group);
    for (char **key = keys; *key; key++)
      if (is_worth_naming(*group, *key) && key_varies(curve, others, *group, *key))
        g_ptr_array_add(parts, describe_key(curve->problem, *group, *key));
  }
}

// Names the settings and problem keys in which the curve differs from any of `others`.
static char *describe_curve(const Curve *curve, const GPtrArray *others, bool briefly) {
  if (briefly && curve->swept)
    return describe_setting(&curve->settings, curve->swept);
  g_autoptr(GPtrArray) parts = g_ptr_array_new_with_free_func(g_free);
  describe_settings(curve, others, parts);
  if (!briefly)
    describe_problem(curve, others, parts);
  else if (parts->len > MOST_SETTINGS_NAMED)
    return g_markup_escape_text(_("other settings"), -1);
  g_ptr_array_add(parts, NULL);
  return g_strjoinv("; ", (char **)parts->pdata);
}

// Lends the curves, and after them `run` unless that is NULL.
static GPtrArray *join_curves(const GPtrArray *curves, Curve *run) {
  GPtrArray *all = g_ptr_array_new();
  g_ptr_array_extend(all, (GPtrArray *)curves, NULL, NULL);
  if (run)
    g_ptr_array_add(all, run);
  return all;
}

// Pins are told from each other and from the run on show; so are the curves of a family.
static char *label_curve(const GPtrArray *all, guint index, guint run_index, bool briefly) {
  const Curve *curve = all->pdata[index];
  bool is_on_show = index == run_index;
  g_autoptr(GPtrArray) others = g_ptr_array_new();
  for (guint i = 0; i < all->len; i++) {
    Curve *other = all->pdata[i];
    if (is_on_show || i == run_index || (other->pin > 0) == (curve->pin > 0))
      g_ptr_array_add(others, other);
  }
  g_autofree char *description = describe_curve(curve, others, briefly);
  if (!is_on_show && !curve->pin)
    return *description ? g_steal_pointer(&description)
                        : g_markup_escape_text(_("Same settings"), -1);
  g_autofree char *name = is_on_show ? g_markup_escape_text(_("This run"), -1)
                                     : g_markup_printf_escaped(_("Pin %d"), curve->pin);
  return g_strconcat(name, *description ? " – " : "", description, NULL);
}

GStrv curves_label(const GPtrArray *curves, Loop *const *loops, int n_loops) {
  g_autoptr(Curve) run = n_loops > 0 ? curve_new_from_run(loops, n_loops) : NULL;
  g_autoptr(GPtrArray) all = join_curves(curves, run);
  GStrv labels = g_new0(char *, all->len + 1);
  for (guint i = 0; i < all->len; i++)
    labels[i] = label_curve(all, i, curves->len, false);
  return labels;
}

char *curves_name(const GPtrArray *curves, Loop *const *loops, int n_loops, int index) {
  g_autoptr(Curve) run = n_loops > 0 ? curve_new_from_run(loops, n_loops) : NULL;
  g_autoptr(GPtrArray) all = join_curves(curves, run);
  return label_curve(all, index, curves->len, true);
}

static bool errors_are_known(const GPtrArray *curves) {
  for (guint c = 0; c < curves->len; c++) {
    const Curve *curve = curves->pdata[c];
    for (guint i = curve->first; i < curve->measures->len; i++)
      if (isnan(g_array_index(curve->measures, LoopMeasures, i).error))
        return false;
  }
  return true;
}

// Whether the run is the beginning of a curve of a sweep, and would only hide its colour.
static bool repeats_a_swept_curve(const Curve *run, const GPtrArray *curves) {
  for (guint c = 0; c < curves->len; c++) {
    const Curve *curve = curves->pdata[c];
    bool same =
        curve->swept && !curve->unlike && curve->measures->len >= run->measures->len &&
        settings_get(&curve->settings, curve->swept) == settings_get(&run->settings, curve->swept);
    for (guint i = 0; same && i < run->measures->len; i++) {
      const LoopMeasures *own = &g_array_index(run->measures, LoopMeasures, i);
      const LoopMeasures *other = &g_array_index(curve->measures, LoopMeasures, i);
      same = own->n_total == other->n_total && own->eta == other->eta;
    }
    if (same)
      return true;
  }
  return false;
}

static PlotMarker choose_marker(int number) {
  return PLOT_SQUARE + number % (PLOT_WEDGE - PLOT_CIRCLE);
}

Plot *curves_plot(const GPtrArray *curves, Loop *const *loops, int n_loops, int shown) {
  g_autoptr(Curve) run = n_loops > 0 ? curve_new_from_run(loops, n_loops) : NULL;
  g_autoptr(GPtrArray) all = join_curves(curves, run);
  g_auto(GStrv) labels = curves_label(curves, loops, n_loops);
  bool known = errors_are_known(all);
  Plot *plot = run_plot_new(_("Comparison"), loops, n_loops, shown);
  plot->axes[PLOT_Y].label = g_strdup(known ? _("Error of the goal") : _("Estimated error η"));
  for (guint k = 0; k < all->len; k++) {
    guint c = run ? (k + all->len - 1) % all->len : k; // the run on show comes first
    const Curve *curve = all->pdata[c];
    bool is_on_show = c == curves->len;
    if (is_on_show ? repeats_a_swept_curve(curve, curves)
                   : curve->unlike && curve->measures->len == 0)
      continue;
    PlotSeries *series = is_on_show
                             ? plot_add_series(plot, labels[c], PLOT_INK, PLOT_THIN, PLOT_CIRCLE)
                             : plot_add_series(plot, labels[c], curve->colour,
                                               curve->unlike ? PLOT_DOTTED : PLOT_SOLID,
                                               choose_marker(curve->colour));
    series->selectable = is_on_show;
    series->compared = is_on_show ? 0 : (int)c + 1;
    series->selected = curve->selected;
    if (curve->unlike && !plot->note)
      plot->note =
          g_markup_escape_text(_("Dotted: another goal or equation, so not comparable."), -1);
    for (int i = curve->first; i < (int)curve->measures->len; i++) {
      const LoopMeasures *row = &g_array_index(curve->measures, LoopMeasures, i);
      plot_series_add(series, (double)row->n_total, known ? row->error : row->eta, i + 1);
    }
  }
  return plot;
}

void curves_add_published(Plot *plot, const Problem *problem) {
  g_autoptr(GString) notes = g_string_new(plot->note);
  for (int c = 0; c < (int)problem->curves->len; c++) {
    const PublishedCurve *curve = &g_array_index(problem->curves, PublishedCurve, c);
    g_autofree char *label =
        g_markup_printf_escaped(curve->is_estimate ? _("%s (published η)") : _("%s (published)"),
                                language_translate(curve->name));
    PlotSeries *series = plot_add_series(plot, label, PLOT_MUTED, PLOT_DASHED, choose_marker(c));
    for (int i = 0; i < curve->n_points; i++)
      plot_series_add(series, curve->unknowns[i], curve->values[i], 0);
    g_autofree char *note =
        g_markup_escape_text(curve->note ? language_translate(curve->note) : "", -1);
    if (!strstr(notes->str, note))
      g_string_append_printf(notes, "%s%s", notes->len > 0 ? " " : "", note);
  }
  g_free(plot->note);
  plot->note = notes->len > 0 ? g_strdup(notes->str) : NULL;
}
