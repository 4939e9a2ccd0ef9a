#include "pending-edits.h"

struct _AniEdits {
  GObject parent_instance;
  AniSession *session;
  GPtrArray *entries; // of PendingEdit
  char *news;         // to be told once the solve is done, or NULL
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

// NULL if the entries do not pass together.
static Problem *with_all_entries(AniEdits *self) {
  g_autofree ProblemChange *changes = g_new(ProblemChange, self->entries->len);
  for (guint i = 0; i < self->entries->len; i++)
    changes[i] = change_of(self->entries->pdata[i]);
  return problem_change(ani_edits_get_problem(self), changes, self->entries->len, NULL, NULL);
}

static void judge_alone(const Problem *problem, PendingEdit *entry) {
  g_auto(ProblemFault) fault = {0};
  g_autoptr(GError) error = NULL;
  ProblemChange change = change_of(entry);
  g_autoptr(Problem) changed = problem_change(problem, &change, 1, &fault, &error);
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
      judge_alone(ani_edits_get_problem(self), entry);
  }
  g_signal_emit_by_name(self, "changed");
}

// The key was set in another way, or its boundary part was removed.
static bool is_overtaken(const PendingEdit *entry, const Problem *problem) {
  g_auto(GStrv) groups = problem_list_groups(problem);
  return g_strcmp0(entry->before, problem_get_value(problem, entry->group, entry->key)) != 0 ||
         (g_str_has_prefix(entry->group, "boundary") &&
          !g_strv_contains((const char *const *)groups, entry->group));
}

static void on_problem_changed(AniEdits *self) {
  const Problem *problem = ani_edits_get_problem(self);
  for (guint i = self->entries->len; i-- > 0;)
    if (!problem || is_overtaken(self->entries->pdata[i], problem))
      g_ptr_array_remove_index(self->entries, i);
  judge(self);
}

static void on_opened(AniEdits *self) {
  g_ptr_array_set_size(self->entries, 0);
  judge(self);
}

// Told any earlier, it would give way to the new problem's own notice.
static void tell_when_solved(AniEdits *self) {
  if (!self->news || ani_session_is_busy(self->session))
    return;
  g_autofree char *news = g_steal_pointer(&self->news);
  g_autofree char *text = g_strjoin("\n", news, ani_edits_get_problem(self)->notice, NULL);
  g_signal_emit_by_name(self->session, "notice", text);
}

static void drop_news(AniEdits *self) {
  g_clear_pointer(&self->news, g_free);
}

static void finalize(GObject *object) {
  AniEdits *self = ANI_EDITS(object);
  g_object_unref(self->session);
  g_ptr_array_unref(self->entries);
  drop_news(self);
  G_OBJECT_CLASS(ani_edits_parent_class)->finalize(object);
}

static void ani_edits_class_init(AniEditsClass *class) {
  G_OBJECT_CLASS(class)->finalize = finalize;
  g_signal_new("changed", ANI_TYPE_EDITS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void ani_edits_init(AniEdits *self) {
  self->entries = g_ptr_array_new_with_free_func(entry_free);
}

AniEdits *ani_edits_new(AniSession *session) {
  AniEdits *self = g_object_new(ANI_TYPE_EDITS, NULL);
  self->session = g_object_ref(session);
  g_signal_connect_object(session, "problem-changed", G_CALLBACK(on_problem_changed), self,
                          G_CONNECT_SWAPPED);
  g_signal_connect_object(session, "activity-changed", G_CALLBACK(tell_when_solved), self,
                          G_CONNECT_SWAPPED);
  g_signal_connect_object(session, "commanded", G_CALLBACK(drop_news), self, G_CONNECT_SWAPPED);
  g_signal_connect_object(session, "opened", G_CALLBACK(on_opened), self, G_CONNECT_SWAPPED);
  return self;
}

const Problem *ani_edits_get_problem(AniEdits *self) {
  return ani_session_get_problem(self->session);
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
  const char *before = problem_get_value(problem, group, key);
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

// Takes out the entries that pass, one after the other. NULL if none does.
static Problem *take_passing_entries(AniEdits *self) {
  Problem *result = NULL;
  for (guint i = self->entries->len; i-- > 0;) {
    ProblemChange change = change_of(self->entries->pdata[i]);
    Problem *next =
        problem_change(result ? result : ani_edits_get_problem(self), &change, 1, NULL, NULL);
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
  g_autoptr(Problem) changed = problem_change(problem, changes, n_changes, NULL, error);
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

void ani_edits_tell(AniEdits *self, const char *text) {
  g_free(self->news);
  self->news = g_strdup(text);
  tell_when_solved(self);
}
