#include "fit.h"

#include "input-file.h"
#include "reading.h"
#include "round-flow.h"
#include "spelling.h"
#include "stretch.h"

#include <glib/gi18n-lib.h>

#define STAND_IN "boundary stand-in"

typedef struct {
  const Problem *former;
  const ProblemChange *changes;
  int n_changes;
  Document *document;
  GArray *waited; // of Misfit
  bool is_geometric, may_stand_in, leads_flow;
} Fitting;

Document *fit_unfold(const Problem *problem, bool *goes_round) {
  Document *document = aside_restore(problem->source->document);
  bool was_led = round_flow_erase(document);
  if (goes_round)
    *goes_round = was_led;
  return document;
}

GArray *fit_list_misfits(const Problem *problem) {
  return aside_list(problem->source->document);
}

static GroupKind kind_of(const char *group) {
  GroupKind kind;
  g_autofree char *header = group ? schema_check_group(group, &kind, NULL) : NULL;
  return header ? kind : N_GROUP_KINDS;
}

bool fit_is_geometric(const ProblemChange *change) {
  GroupKind kind = kind_of(change->group);
  KeyInfo info;
  if (!change->key)
    return kind >= GROUP_HOLE && kind <= GROUP_BOUNDARY;
  return kind < N_GROUP_KINDS && schema_check_key(kind, change->key, &info, NULL) &&
         info.remake == REMAKE_GEOMETRY && !g_str_equal(info.key, "exact");
}

// Whether a change sets something in the group; or that key of it, unless NULL.
static bool touches(const Fitting *self, const char *group, const char *key) {
  for (const ProblemChange *change = self->changes; change < self->changes + self->n_changes;
       change++)
    if (spelling_same(change->group, group) && change->key &&
        (!key || spelling_same(change->key, key)))
      return true;
  return false;
}

static void rename_in_list(DocumentEntry *entry, const char *old, const char *name) {
  g_auto(GStrv) words = reading_words(entry);
  int found = spelling_find(old, (const char *const *)words);
  if (found < 0)
    return;
  g_free(words[found]);
  words[found] = g_strdup(name);
  g_autofree char *list = g_strjoinv("; ", words);
  document_set_string(&entry->value, list);
}

// Tags follow the name of a hole, and the goal that of a part.
static bool rename_group(Document *document, const ProblemChange *change, GError **error) {
  DocumentGroup *group = document_find_group(document, change->group);
  if (!group)
    return true;
  g_autofree char *typed = g_strdup_printf("%.*s %s", (int)strcspn(group->header, " "),
                                           group->header, change->value ? change->value : "");
  GroupKind kind;
  g_autofree char *header = schema_check_group(typed, &kind, error);
  if (!header)
    return false;
  const DocumentGroup *rival = document_find_group(document, header);
  if (!strchr(header, ' ') || strpbrk(header, ";#") || (rival && rival != group))
    return input_fail(error, _("Give it a name of its own, without “;” or “#”"));
  g_autofree char *old = g_strdup(document_group_name(group));
  document_set_string(&group->header, header);
  group->label = strchr(group->header, ' ') + 1;
  for (guint i = 0; (kind == GROUP_HOLE || kind == GROUP_BOUNDARY) && i < document->groups->len;
       i++) {
    DocumentGroup *user = document->groups->pdata[i];
    DocumentEntry *entry = document_group_find(user, kind == GROUP_HOLE ? "tag" : "boundary");
    if (entry && user->kind != GROUP_MATERIAL)
      rename_in_list(entry, old, group->label);
  }
  return true;
}

static bool apply_changes(Fitting *self, Remake *remake, ProblemFault *fault, GError **error) {
  g_autoptr(GArray) plain = g_array_new(false, false, sizeof(ProblemChange));
  for (int i = 0; i < self->n_changes; i++)
    if (g_strcmp0(self->changes[i].key, FIT_NAME) != 0)
      g_array_append_val(plain, self->changes[i]);
  if (!change_document(self->document, self->former->equation->coarse, (ProblemChange *)plain->data,
                       (int)plain->len, remake, fault, error))
    return false;
  for (const ProblemChange *change = self->changes; change < self->changes + self->n_changes;
       change++) {
    if (g_strcmp0(change->key, FIT_NAME) != 0)
      continue;
    *remake = REMAKE_GEOMETRY;
    if (!rename_group(self->document, change, error))
      return false;
  }
  return true;
}

// One that was edited is the user's own.
static bool remove_stand_in(Document *document) {
  DocumentGroup *group = document_find_group(document, STAND_IN);
  const DocumentEntry *value = document_group_get(group, "dirichlet");
  return value && group->entries->len == 1 && g_str_equal(value->value, "0") &&
         g_ptr_array_remove(document->groups, group);
}

static bool add_stand_in(Fitting *self) {
  if (!self->may_stand_in || document_find_group(self->document, STAND_IN))
    return false;
  return change_document(self->document, NULL, &(ProblemChange){STAND_IN, "dirichlet", "0"}, 1,
                         &(Remake){REMAKE_GEOMETRY}, NULL, NULL);
}

// What the change itself asks for is refused rather than put aside.
static bool may_wait(const Fitting *self, const char *group, const char *key) {
  return aside_find(self->waited, group, key) || (self->is_geometric && !touches(self, group, key));
}

static bool give_way(Fitting *self, const ProblemFault *fault) {
  GroupKind kind = kind_of(fault->group);
  const char *key = NULL;
  if ((kind == GROUP_PROBLEM || kind == GROUP_MESH) && !fault->key)
    return add_stand_in(self);
  if (kind == GROUP_MESH &&
      (g_str_equal(fault->key, "remove") || g_str_equal(fault->key, "periodic")))
    key = fault->key;
  else if (kind < GROUP_HOLE || kind > GROUP_GOAL)
    return false;
  // A hole that is moved does not push another out.
  if (kind == GROUP_HOLE && !touches(self, "mesh", NULL) && !touches(self, "parameters", NULL) &&
      !aside_find(self->waited, fault->group, NULL))
    return false;
  return may_wait(self, fault->group, key) &&
         aside_put(self->document, fault->group, key, fault->message);
}

static bool meets_domain(const CoarseMesh *mesh, const NamedSpan *span, bool is_region) {
  enum {
    STEPS = 256,
  };
  Point a = span->from, b = span->to;
  if (is_region)
    return a.x < mesh->box.high.x && b.x > mesh->box.low.x && a.y < mesh->box.high.y &&
           b.y > mesh->box.low.y;
  double xi[2];
  for (int k = 0; k <= STEPS; k++)
    if (coarse_mesh_locate(
            mesh, (Point){a.x + (b.x - a.x) * k / STEPS, a.y + (b.y - a.y) * k / STEPS}, xi) >= 0)
      return true;
  return false;
}

// The reader takes cuts and regions wherever they are.
static bool put_strays_aside(Fitting *self, const Problem *problem) {
  bool found = false;
  for (int is_region = 0; is_region < 2; is_region++) {
    const GArray *spans = is_region ? problem->regions : problem->cuts;
    for (guint i = 0; i < spans->len; i++) {
      const NamedSpan *span = &g_array_index(spans, NamedSpan, i);
      g_autofree char *group = g_strconcat(is_region ? "region " : "cut ", span->name, NULL);
      if (may_wait(self, group, NULL) && !meets_domain(problem->equation->coarse, span, is_region))
        found |= aside_put(self->document, group, NULL, _("It lies outside the domain"));
    }
  }
  return found;
}

static Problem *build_fitted(Fitting *self, Remake remake, ProblemFault *fault, GError **error) {
  for (;;) {
    Document *trial = document_copy(self->document);
    if (self->leads_flow)
      round_flow_write(trial);
    g_autoptr(GError) refusal = NULL;
    g_autoptr(Problem) problem =
        change_build(self->former, trial, remake, self->changes, self->n_changes, fault, &refusal);
    if (problem && !put_strays_aside(self, problem))
      return g_steal_pointer(&problem);
    if (!problem && !give_way(self, fault)) {
      g_propagate_error(error, g_steal_pointer(&refusal));
      return NULL;
    }
    problem_fault_clear(fault);
  }
}

Problem *fit_change(const Problem *problem, const ProblemChange *changes, int n_changes,
                    ProblemFault *fault, GError **error) {
  g_auto(ProblemFault) unasked = {0};
  fault = fault ? fault : &unasked;
  *fault = (ProblemFault){0};
  Fitting self = {.former = problem, .changes = changes, .n_changes = n_changes};
  g_autoptr(Document) document = self.document = fit_unfold(problem, &self.leads_flow);
  g_autoptr(GArray) waited = self.waited = fit_list_misfits(problem);
  Remake remake = waited->len > 0 ? REMAKE_GEOMETRY : REMAKE_NOTHING;
  if (!apply_changes(&self, &remake, fault, error))
    return NULL;
  for (int i = 0; i < n_changes; i++) {
    GroupKind kind = kind_of(changes[i].group);
    self.is_geometric |= fit_is_geometric(&changes[i]);
    self.may_stand_in |= kind == GROUP_MESH || kind == GROUP_HOLE;
    self.leads_flow |= kind == GROUP_HOLE;
  }
  self.leads_flow |=
      touches(&self, "problem", "convection-x") || touches(&self, "problem", "convection-y");
  if (remove_stand_in(document)) {
    self.may_stand_in = true;
    remake = REMAKE_GEOMETRY;
  }
  if (remake > REMAKE_NOTHING && stretch_follow_grid(problem, document)) {
    self.is_geometric = self.may_stand_in = true;
    remake = REMAKE_GEOMETRY;
  }
  return build_fitted(&self, remake, fault, error);
}

Problem *fit_replace_text(const Problem *problem, const char *text, GError **error) {
  Document *document = document_read(problem->source->origin, text, error);
  if (!document)
    return NULL;
  const DocumentEntry *entry = document_get(document, "goal", "reference");
  bool is_new =
      entry && g_strcmp0(entry->value, problem_get_value(problem, "goal", "reference")) != 0;
  return change_build(problem, document, REMAKE_GEOMETRY, &(ProblemChange){"goal", "reference", ""},
                      is_new, NULL, error);
}

char *fit_describe_misfits(const GArray *misfits) {
  g_autoptr(GString) names = g_string_new(NULL);
  for (guint i = 0; i < misfits->len; i++) {
    const Misfit *misfit = &g_array_index(misfits, Misfit, i);
    if (kind_of(misfit->group) <= GROUP_GOAL)
      g_string_append_printf(names, "%s%s", names->len > 0 ? ", " : "",
                             misfit->key ? misfit->key : misfit->group);
  }
  return names->len > 0
             ? g_strdup_printf(_("Solved without what does not fit the geometry: %s."), names->str)
             : NULL;
}

void warn_of_misfits(Reading *reading) {
  g_autoptr(GArray) misfits = aside_list(reading->document);
  g_autofree char *warning = fit_describe_misfits(misfits);
  if (warning)
    reading_warn(reading, "%s", warning);
  if (document_find_group(reading->document, STAND_IN))
    reading_warn(reading, "%s",
                 _("No condition that fits gives u a value, so the part “stand-in” does, on all "
                   "free edges."));
}
