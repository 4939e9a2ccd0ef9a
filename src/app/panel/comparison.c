#include "comparison.h"

#include "errors.h"
#include "observe.h"
#include "palette.h"
#include "trials.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define SECONDS_PER_TRIAL 3.0 // or as long as the run on show took
#define MAX_VALUES 4

typedef struct {
  const char *key;
  int n_values;
  double values[MAX_VALUES];
} Sweep;

static const Sweep sweeps[] = {
    {"refinement", 3, {REFINEMENT_ANISOTROPIC, REFINEMENT_ISOTROPIC, REFINEMENT_UNIFORM}},
    {"theta-h", 4, {0.1, 0.3, 0.6, 0.9}},
    {"theta-tau", 4, {0.1, 0.3, 0.6, 0.9}},
    {"meshes", 4, {MESHES_AUTO, 1, 4, MESHES_SLAB}},
    {"delta0", 4, {0, 0.01, 0.1, 1}},
};

struct _AniComparison {
  GObject parent;
  AniSession *session;
  GPtrArray *curves;
  Trials *trials;
  int n_pins;
  bool published;
};

G_DEFINE_FINAL_TYPE(AniComparison, ani_comparison, G_TYPE_OBJECT)

static void announce(AniComparison *self) {
  if (self->trials && trials_are_done(self->trials))
    g_clear_pointer(&self->trials, trials_free);
  g_signal_emit_by_name(self, "changed");
}

static Curve *get_curve(AniComparison *self, int index) {
  return self->curves->pdata[index];
}

static void remove_curve(AniComparison *self, int index) {
  if (self->trials)
    trials_drop(self->trials, get_curve(self, index));
  g_ptr_array_remove_index(self->curves, index);
}

// Takes the least used colour, so that a curve keeps its own while others come and go.
static void add_curve(AniComparison *self, Curve *curve) {
  int uses[PALETTE_N_SERIES] = {0};
  for (int i = 0; i < (int)self->curves->len; i++)
    uses[get_curve(self, i)->colour]++;
  for (int colour = 0; colour < PALETTE_N_SERIES; colour++)
    if (uses[colour] < uses[curve->colour])
      curve->colour = colour;
  g_ptr_array_add(self->curves, curve);
}

// Computed curves of which nothing was solved go in any case.
static void end_family(AniComparison *self, bool keep_solved) {
  g_clear_pointer(&self->trials, trials_free);
  for (int i = (int)self->curves->len - 1; i >= 0; i--)
    if (!get_curve(self, i)->pin && !(keep_solved && get_curve(self, i)->measures->len > 0))
      remove_curve(self, i);
  announce(self);
}

void ani_comparison_stop(AniComparison *self) {
  end_family(self, true);
}

static void remove_pins(AniComparison *self) {
  for (int i = (int)self->curves->len - 1; i >= 0; i--)
    if (get_curve(self, i)->pin)
      remove_curve(self, i);
  self->n_pins = 0;
  announce(self);
}

void ani_comparison_clear(AniComparison *self) {
  remove_pins(self);
  end_family(self, false);
}

void ani_comparison_remove(AniComparison *self, int index) {
  if (index >= 0 && index < (int)self->curves->len) {
    remove_curve(self, index);
    announce(self);
  }
}

void ani_comparison_pin(AniComparison *self) {
  int n_loops;
  Loop *const *loops = ani_session_get_loops(self->session, &n_loops);
  Curve *curve = curve_new_from_run(loops, n_loops);
  curve->pin = ++self->n_pins;
  add_curve(self, curve);
  announce(self);
}

static void on_report(const GError *error, void *data) {
  AniComparison *self = data;
  if (error)
    ani_session_report_error(self->session, error);
  if (self->trials && trials_are_done(self->trials))
    end_family(self, true);
  else
    announce(self);
}

static const Sweep *find_sweep(AniComparison *self, const char *key, GError **error) {
  const Sweep *sweep = NULL;
  for (gsize i = 0; i < G_N_ELEMENTS(sweeps); i++)
    if (g_str_equal(sweeps[i].key, key))
      sweep = &sweeps[i];
  if (!sweep)
    g_set_error(error, ANI_ERROR, ANI_ERROR_INPUT,
                _("There is no sweep over “%s”; take theta-h, theta-tau, delta0 or meshes"), key);
  else if (g_str_equal(key, "theta-tau") &&
           equation_is_stationary(ani_session_get_problem(self->session)->equation))
    g_set_error(error, ANI_ERROR, ANI_ERROR_INPUT,
                _("A stationary problem has no time steps to mark"));
  else if (g_str_equal(key, "meshes") &&
           equation_is_stationary(ani_session_get_problem(self->session)->equation))
    g_set_error(error, ANI_ERROR, ANI_ERROR_INPUT, _("A stationary problem has only one mesh"));
  else if (g_str_has_prefix(key, "theta") &&
           ani_session_get_settings(self->session)->refinement == REFINEMENT_UNIFORM)
    g_set_error(error, ANI_ERROR, ANI_ERROR_INPUT,
                _("Uniform refinement splits everything, whatever θ is"));
  else
    return sweep;
  return NULL;
}

static void start_trials(AniComparison *self, const GPtrArray *family) {
  int n_loops;
  Loop *const *loops = ani_session_get_loops(self->session, &n_loops);
  double seconds = 0;
  gsize bytes = 0;
  for (int i = 0; i < n_loops; i++) {
    seconds += loops[i]->measures.seconds;
    bytes += loop_field_bytes(loops[i]);
  }
  self->trials = trials_new(family, fmax(seconds, SECONDS_PER_TRIAL), bytes, on_report, self);
}

bool ani_comparison_sweep(AniComparison *self, const char *key, GError **error) {
  const Sweep *sweep = find_sweep(self, key, error);
  if (!sweep)
    return false;
  end_family(self, false);
  g_autoptr(GPtrArray) family = g_ptr_array_new();
  for (int i = 0; i < sweep->n_values; i++) {
    Curve *curve =
        curve_new(ani_session_get_problem(self->session), ani_session_get_settings(self->session));
    settings_set(&curve->settings, settings_find(key), sweep->values[i]);
    add_curve(self, curve);
    g_ptr_array_add(family, curve);
  }
  start_trials(self, family);
  announce(self);
  return true;
}

const GPtrArray *ani_comparison_get_curves(AniComparison *self) {
  return self->curves;
}

bool ani_comparison_is_busy(AniComparison *self) {
  return self->trials;
}

double ani_comparison_get_progress(AniComparison *self) {
  return self->trials ? trials_get_progress(self->trials) : 1;
}

bool ani_comparison_get_published(AniComparison *self) {
  return self->published;
}

static void on_problem_changed(AniComparison *self) {
  for (int i = 0; i < (int)self->curves->len; i++) {
    const Curve *curve = get_curve(self, i);
    if (!curve->pin && curve->problem != ani_session_get_problem(self->session)) {
      end_family(self, false);
      return;
    }
  }
}

static void get_property(GObject *object, G_GNUC_UNUSED guint id, GValue *value,
                         G_GNUC_UNUSED GParamSpec *spec) {
  g_value_set_boolean(value, ANI_COMPARISON(object)->published);
}

static void set_property(GObject *object, G_GNUC_UNUSED guint id, const GValue *value,
                         G_GNUC_UNUSED GParamSpec *spec) {
  ANI_COMPARISON(object)->published = g_value_get_boolean(value);
  announce(ANI_COMPARISON(object));
}

static void finalize(GObject *object) {
  AniComparison *self = ANI_COMPARISON(object);
  trials_free(self->trials);
  g_ptr_array_unref(self->curves);
  g_object_unref(self->session);
  G_OBJECT_CLASS(ani_comparison_parent_class)->finalize(object);
}

static void ani_comparison_class_init(AniComparisonClass *class) {
  GObjectClass *object_class = G_OBJECT_CLASS(class);
  object_class->get_property = get_property;
  object_class->set_property = set_property;
  object_class->finalize = finalize;
  g_object_class_install_property(
      object_class, 1, g_param_spec_boolean("published", NULL, NULL, FALSE, G_PARAM_READWRITE));
  g_signal_new("changed", ANI_TYPE_COMPARISON, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
               0);
}

static void ani_comparison_init(AniComparison *self) {
  self->curves = g_ptr_array_new_with_free_func((GDestroyNotify)curve_free);
}

AniComparison *ani_comparison_new(AniSession *session) {
  AniComparison *self = g_object_new(ANI_TYPE_COMPARISON, NULL);
  self->session = g_object_ref(session);
  observe(session, "opened", remove_pins, self);
  observe(session, "problem-changed", on_problem_changed, self);
  observe(session, "stopped", ani_comparison_stop, self);
  return self;
}
