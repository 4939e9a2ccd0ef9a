#include "pending-edits.h"

#include "errors.h"

#include <glib/gi18n-lib.h>
#include <math.h>

struct _AniEdits {
  GObject parent_instance;
  AniSession *session;
  GPtrArray *entries; // of PendingEdit
  Document *unfolded;
  Shapes *shapes;
  GArray *misfits;
  bool goes_round;
  Point selected_place;
  Stretch selection; // it has no edges if there is none
};

G_DEFINE_FINAL_TYPE(AniEdits, ani_edits, G_TYPE_OBJECT)

static void entry_free(void *data) {
  PendingEdit *entry = data;
  g_free(entry->group);
  g_free(entry->key);
  g_free(entry->text);
  g_free(entry->before);
  g_free(entry->message);
  g_free(entry);
}

static ProblemChange change_of(const PendingEdit *entry) {
  return (ProblemChange){entry->group, entry->key, entry->text};
}

const char *edits_group_name(const char *group) {
  const char *blank = strchr(group, ' ');
  return blank ? blank + 1 : group;
}

char *edits_name_field(const char *group, const char *key) {
  static const char *const kinds[N_GROUP_KINDS] = {
      N_("Equation"), N_("Parameters"),    N_("Mesh"),   N_("Hole"),
      N_("Material"), N_("Boundary part"), N_("Goal"),   N_("Report"),
      N_("Region"),   N_("Cut line"),      N_("Preset"), N_("Curve")};
  GroupKind kind;
  g_autofree char *header = schema_check_group(group, &kind, NULL);
  GString *text = g_string_new(header ? _(kinds[kind]) : group);
  if (header && strchr(header, ' '))
    // Translators: the name of a hole, a part or the like, which follows the word for it.
    g_string_append_printf(text, _(" “%s”"), edits_group_name(header));
  if (key)
    g_string_append_printf(text, ", %s", key);
  return g_string_free(text, false);
}

static Problem *try_changes(AniEdits *self, const ProblemChange *changes, int n_changes,
                            ProblemFault *fault, GError **error) {
  g_autoptr(GError) refusal = NULL;
  Problem *changed = fit_change(ani_edits_get_problem(self), changes, n_changes, fault, &refusal);
  if (changed)
    return changed;
  g_autofree char *field = fault->group ? edits_name_field(fault->group, fault->key) : NULL;
  g_set_error(error, refusal->domain, refusal->code, "%s%s%s", field ? field : "",
              field ? ": " : "", fault->message ? fault->message : refusal->message);
  return NULL;
}

Problem *ani_edits_try(AniEdits *self, const ProblemChange *changes, int n_changes,
                       GError **error) {
  g_auto(ProblemFault) fault = {0};
  return try_changes(self, changes, n_changes, &fault, error);
}

// NULL if the entries do not pass together.
static Problem *with_all_entries(AniEdits *self) {
  g_autofree ProblemChange *changes = g_new(ProblemChange, self->entries->len);
  for (guint i = 0; i < self->entries->len; i++)
    changes[i] = change_of(self->entries->pdata[i]);
  return ani_edits_try(self, changes, self->entries->len, NULL);
}

static void judge_alone(AniEdits *self, PendingEdit *entry) {
  g_auto(ProblemFault) fault = {0};
  g_autoptr(GError) error = NULL;
  ProblemChange change = change_of(entry);
  g_autoptr(Problem) changed = try_changes(self, &change, 1, &fault, &error);
  if (changed)
    return;
  bool is_here = g_strcmp0(fault.group, entry->group) == 0 && g_strcmp0(fault.key, entry->key) == 0;
  entry->message = g_strdup(is_here ? fault.message : error->message);
  entry->span = is_here ? fault.span : (FormulaSpan){-1, 0};
}

static void judge(AniEdits *self) {
  g_autoptr(Problem) together = self->entries->len > 1 ? with_all_entries(self) : NULL;
  for (guint i = 0; i < self->entries->len; i++) {
    PendingEdit *entry = self->entries->pdata[i];
    g_clear_pointer(&entry->message, g_free);
    if (!together)
      judge_alone(self, entry);
  }
  g_signal_emit_by_name(self, "changed");
}

// The key was set in another way, or its group was removed.
static bool is_overtaken(AniEdits *self, const PendingEdit *entry) {
  return g_strcmp0(entry->before, ani_edits_get_value(self, entry->group, entry->key)) != 0 ||
         (strchr(entry->group, ' ') && !document_find_group(self->unfolded, entry->group));
}

static void find_selection(AniEdits *self) {
  const Problem *problem = ani_edits_get_problem(self);
  stretch_clear(&self->selection);
  if (!problem || isnan(self->selected_place.x))
    return;
  const CoarseMesh *mesh = problem->equation->coarse;
  double distance;
  int edge = stretch_nearest_edge(mesh, self->selected_place, &distance);
  if (distance <
      0.02 * fmin(mesh->box.high.x - mesh->box.low.x, mesh->box.high.y - mesh->box.low.y))
    self->selection = stretch_find(problem, self->shapes, edge);
}

static void forget_problem(AniEdits *self) {
  g_clear_pointer(&self->unfolded, document_free);
  g_clear_pointer(&self->shapes, shapes_free);
  g_clear_pointer(&self->misfits, g_array_unref);
  stretch_clear(&self->selection);
}

static void on_problem_changed(AniEdits *self) {
  const Problem *problem = ani_edits_get_problem(self);
  forget_problem(self);
  if (problem) {
    self->unfolded = fit_unfold(problem, &self->goes_round);
    self->shapes = shapes_read(self->unfolded);
    self->misfits = fit_list_misfits(problem);
  }
  find_selection(self);
  for (guint i = self->entries->len; i-- > 0;)
    if (!problem || is_overtaken(self, self->entries->pdata[i]))
      g_ptr_array_remove_index(self->entries, i);
  judge(self);
}

static void on_opened(AniEdits *self) {
  g_ptr_array_set_size(self->entries, 0);
  judge(self);
}

static void finalize(GObject *object) {
  AniEdits *self = ANI_EDITS(object);
  g_object_unref(self->session);
  g_ptr_array_unref(self->entries);
  forget_problem(self);
  G_OBJECT_CLASS(ani_edits_parent_class)->finalize(object);
}

static void ani_edits_class_init(AniEditsClass *class) {
  G_OBJECT_CLASS(class)->finalize = finalize;
  g_signal_new("selected", ANI_TYPE_EDITS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  g_signal_new("changed", ANI_TYPE_EDITS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void ani_edits_init(AniEdits *self) {
  self->entries = g_ptr_array_new_with_free_func(entry_free);
  self->selected_place.x = NAN;
}

AniEdits *ani_edits_new(AniSession *session) {
  AniEdits *self = g_object_new(ANI_TYPE_EDITS, NULL);
  self->session = g_object_ref(session);
  g_signal_connect_object(session, "problem-changed", G_CALLBACK(on_problem_changed), self,
                          G_CONNECT_SWAPPED);
  g_signal_connect_object(session, "opened", G_CALLBACK(on_opened), self, G_CONNECT_SWAPPED);
  on_problem_changed(self);
  return self;
}

const Problem *ani_edits_get_problem(AniEdits *self) {
  return ani_session_get_problem(self->session);
}

const char *ani_edits_get_value(AniEdits *self, const char *group, const char *key) {
  if (!self->unfolded)
    return NULL;
  if (g_str_equal(key, FIT_NAME))
    return edits_group_name(group);
  const DocumentEntry *entry = document_get(self->unfolded, group, key);
  return entry ? entry->value : NULL;
}

GStrv ani_edits_list_groups(AniEdits *self, GroupKind kind) {
  g_autoptr(GPtrArray) groups = document_list_groups(self->unfolded, kind);
  g_autoptr(GStrvBuilder) headers = g_strv_builder_new();
  for (guint i = 0; i < groups->len; i++)
    g_strv_builder_add(headers, ((DocumentGroup *)groups->pdata[i])->header);
  return g_strv_builder_end(headers);
}

GStrv ani_edits_list_keys(AniEdits *self, const char *group) {
  return document_list_keys(self->unfolded, group);
}

const Shapes *ani_edits_get_shapes(AniEdits *self) {
  return self->shapes;
}

const GArray *ani_edits_get_misfits(AniEdits *self) {
  return self->misfits;
}

bool ani_edits_flow_goes_round(AniEdits *self) {
  return self->goes_round;
}

char *ani_edits_name_group(AniEdits *self, const char *word, const char *name) {
  char *header = g_strdup_printf("%s %s", word, name);
  for (int number = 2; document_find_group(self->unfolded, header); number++) {
    g_free(header);
    header = g_strdup_printf("%s %s%d", word, name, number);
  }
  return header;
}

void ani_edits_select(AniEdits *self, const Point *place) {
  self->selected_place = place ? *place : (Point){NAN, NAN};
  find_selection(self);
  g_signal_emit_by_name(self, "changed");
  if (self->selection.edges)
    g_signal_emit_by_name(self, "selected");
}

const Stretch *ani_edits_get_selection(AniEdits *self) {
  return self->selection.edges ? &self->selection : NULL;
}

const PendingEdit *ani_edits_find(AniEdits *self, const char *group, const char *key) {
  for (guint i = 0; i < self->entries->len; i++) {
    const PendingEdit *entry = self->entries->pdata[i];
    if (g_str_equal(entry->group, group) && g_str_equal(entry->key, key))
      return entry;
  }
  return NULL;
}

static void forget(AniEdits *self, const char *group, const char *key) {
  g_ptr_array_remove(self->entries, (void *)ani_edits_find(self, group, key));
}

void ani_edits_type(AniEdits *self, const char *group, const char *key, const char *text) {
  const Problem *problem = ani_edits_get_problem(self);
  if (!problem)
    return;
  forget(self, group, key);
  const char *before = ani_edits_get_value(self, group, key);
  if (!g_str_equal(text, before ? before : "")) {
    PendingEdit *entry = g_new0(PendingEdit, 1);
    *entry = (PendingEdit){.group = g_strdup(group),
                           .key = g_strdup(key),
                           .text = g_strdup(text),
                           .before = g_strdup(before)};
    g_ptr_array_add(self->entries, entry);
  }
  judge(self);
}

void ani_edits_revert(AniEdits *self, const char *group, const char *key) {
  forget(self, group, key);
  judge(self);
}

static bool geometry_is_refused(AniEdits *self) {
  bool refused = false;
  for (guint i = 0; i < self->entries->len; i++) {
    const PendingEdit *entry = self->entries->pdata[i];
    ProblemChange change = change_of(entry);
    refused |= entry->message && fit_is_geometric(&change);
  }
  return refused;
}

// Takes out the entries that pass, one after the other. NULL if none does.
static Problem *take_passing_entries(AniEdits *self) {
  Problem *result = NULL;
  bool holds_geometry = geometry_is_refused(self);
  for (guint i = self->entries->len; i-- > 0;) {
    ProblemChange change = change_of(self->entries->pdata[i]);
    if (holds_geometry && fit_is_geometric(&change))
      continue;
    Problem *next =
        fit_change(result ? result : ani_edits_get_problem(self), &change, 1, NULL, NULL);
    if (!next)
      continue;
    problem_unref(result);
    result = next;
    g_ptr_array_remove_index(self->entries, i);
  }
  return result;
}

void ani_edits_apply(AniEdits *self) {
  g_autoptr(Problem) changed = with_all_entries(self);
  if (changed)
    g_ptr_array_set_size(self->entries, 0);
  else
    changed = take_passing_entries(self);
  if (changed)
    ani_session_edit_problem(self->session, changed);
  judge(self);
}

bool ani_edits_change(AniEdits *self, const ProblemChange *changes, int n_changes, GError **error) {
  const Problem *problem = ani_edits_get_problem(self);
  if (!problem)
    return true;
  g_autoptr(Problem) changed = ani_edits_try(self, changes, n_changes, error);
  if (changed)
    ani_session_edit_problem(self->session, changed);
  return changed != NULL;
}

bool ani_edits_change_or_tell(AniEdits *self, const ProblemChange *changes, int n_changes) {
  g_autoptr(GError) error = NULL;
  if (ani_edits_change(self, changes, n_changes, &error))
    return true;
  ani_session_report_error(self->session, error);
  g_signal_emit_by_name(self, "changed"); // so that the control which asked springs back
  return false;
}

bool ani_edits_replace_text(AniEdits *self, const char *text, GError **error) {
  const Problem *problem = ani_edits_get_problem(self);
  g_autoptr(Problem) changed = fit_replace_text(problem, text, error);
  Settings before, after;
  if (!changed || !problem_get_settings(problem, NULL, &before, error) ||
      !problem_get_settings(changed, NULL, &after, error))
    return false;
  ani_session_edit_problem(self->session, changed);
  Settings settings = *ani_session_get_settings(self->session);
  int n_settings;
  const SettingInfo *table = settings_table(&n_settings);
  for (const SettingInfo *info = table; info < table + n_settings; info++)
    if (settings_get(&before, info) != settings_get(&after, info))
      settings_set(&settings, info, settings_get(&after, info));
  ani_session_set_settings(self->session, &settings);
  return true;
}
