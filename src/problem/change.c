// Changes are made to a copy of the document, from which the problem is then read again.
#include "reading.h"

#include "geometry.h"
#include "numbers.h"
#include "spelling.h"

#include <math.h>

typedef struct {
  Document *document;
  Remake remake;
  GPtrArray *set; // the entries that the changes have set
} Edit;

// Of each pair, setting the first removes the second.
static const struct {
  GroupKind group;
  const char *key, *rival;
} rivals[] = {
    {GROUP_BOUNDARY, "dirichlet", "neumann"},
    {GROUP_BOUNDARY, "neumann", "dirichlet"},
    {GROUP_BOUNDARY, "dirichlet", "robin"},
    {GROUP_BOUNDARY, "dirichlet", "ambient"},
    {GROUP_BOUNDARY, "robin", "dirichlet"},
    {GROUP_HOLE, "circle", "box"},
    {GROUP_HOLE, "box", "circle"},
    {GROUP_MESH, "file", "x"},
    {GROUP_MESH, "file", "y"},
    {GROUP_MESH, "file", "remove"},
    {GROUP_MESH, "file", "vertices"},
    {GROUP_MESH, "file", "quads"},
    {GROUP_MESH, "x", "file"},
    {GROUP_MESH, "x", "vertices"},
    {GROUP_MESH, "x", "quads"},
    {GROUP_MESH, "quads", "file"},
    {GROUP_MESH, "quads", "x"},
    {GROUP_MESH, "quads", "y"},
    {GROUP_MESH, "quads", "remove"},
};

static char *clean_text(const char *text) {
  g_autofree char *valid = g_utf8_make_valid(text ? text : "", -1);
  return spelling_trim(valid, -1);
}

// After the last group that comes no later in a usual file.
static int place_for_group(const Document *document, GroupKind kind) {
  int position = document->groups->len;
  while (position > 0 && ((DocumentGroup *)document->groups->pdata[position - 1])->kind > kind)
    position--;
  return position;
}

static bool is_set(const Edit *edit, const DocumentEntry *entry) {
  return entry && g_ptr_array_find(edit->set, entry, NULL);
}

static void remove_key(Edit *edit, DocumentGroup *group, const char *key) {
  while (g_ptr_array_remove(edit->set, document_group_find(group, key)))
    ;
  document_group_remove(group, key);
}

static void remove_group(Edit *edit, DocumentGroup *group) {
  while (group->entries->len > 0)
    remove_key(edit, group, ((DocumentEntry *)group->entries->pdata[0])->key);
  if (group->kind <= GROUP_BOUNDARY)
    edit->remake = REMAKE_GEOMETRY;
  g_ptr_array_remove(edit->document->groups, group);
}

static bool set_key(Edit *edit, DocumentGroup *group, const KeyInfo *info, const char *value,
                    GError **error) {
  DocumentEntry *entry = document_group_set(group, info, value, error);
  if (!entry)
    return false;
  g_ptr_array_add(edit->set, entry);
  for (size_t i = 0; i < G_N_ELEMENTS(rivals); i++)
    if (rivals[i].group == group->kind && g_str_equal(rivals[i].key, entry->key) &&
        !is_set(edit, document_group_find(group, rivals[i].rival)))
      remove_key(edit, group, rivals[i].rival);
  return true;
}

static bool apply_change(Edit *edit, const ProblemChange *change, GError **error) {
  g_autofree char *typed = clean_text(change->group), *key = clean_text(change->key);
  g_autofree char *value = clean_text(change->value);
  GroupKind kind;
  KeyInfo info;
  g_autofree char *header = schema_check_group(typed, &kind, error);
  if (!header || (change->key && !schema_check_key(kind, key, &info, error)))
    return false;
  DocumentGroup *group = document_find_group(edit->document, header);
  if (!change->key) {
    if (group)
      remove_group(edit, group);
    return true;
  }
  edit->remake = MAX(edit->remake, info.remake);
  if (!*value) {
    remove_key(edit, group, info.key);
    return true;
  }
  if (!group && kind >= GROUP_HOLE && kind <= GROUP_BOUNDARY)
    edit->remake = REMAKE_GEOMETRY;
  if (!group)
    group = document_add_group(edit->document, kind, header, place_for_group(edit->document, kind),
                               error);
  return group && set_key(edit, group, &info, value, error);
}

// The first match wins, so at the end a new part might get no edge, and a new material no cell.
static void promote_new_groups(Edit *edit, const Document *former, GroupKind kind) {
  GPtrArray *groups = edit->document->groups;
  int front = -1;
  for (guint i = 0; i < groups->len; i++) {
    const DocumentGroup *group = groups->pdata[i];
    if (group->kind != kind)
      continue;
    front = front < 0 ? (int)i : front;
    if (!document_find_group(former, group->header) &&
        (document_group_get(group, "where") || document_group_get(group, "tag")))
      g_ptr_array_insert(groups, front++, g_ptr_array_steal_index(groups, i));
  }
}

static Point point_inside(const CoarseMesh *mesh) {
  Point centre = {(mesh->box.low.x + mesh->box.high.x) / 2,
                  (mesh->box.low.y + mesh->box.high.y) / 2};
  double xi[2];
  return coarse_mesh_locate(mesh, centre, xi) >= 0 ? centre : geometry_map(mesh, 0, 0.5, 0.5).at;
}

// A new kind of goal sheds the keys of the old one. A point goal with no place gets one, if there
// is a `mesh`.
static void follow_goal_kind(Edit *edit, const CoarseMesh *mesh) {
  DocumentGroup *group = document_find_group(edit->document, "goal");
  const DocumentEntry *kind = document_group_get(group, "kind");
  if (!is_set(edit, kind))
    return;
  for (int i = (int)group->entries->len - 1; i >= 0; i--) {
    const DocumentEntry *entry = group->entries->pdata[i];
    if (!goal_takes_key(kind->value, entry->key))
      remove_key(edit, group, entry->key);
  }
  if (!mesh || !goal_takes_key(kind->value, "x") || document_group_get(group, "x") ||
      document_group_get(group, "y"))
    return;
  Point centre = point_inside(mesh);
  apply_change(edit, &(ProblemChange){"goal", "x", number_text(centre.x).text}, NULL);
  apply_change(edit, &(ProblemChange){"goal", "y", number_text(centre.y).text}, NULL);
}

static bool same_goal(const Goal *a, const Goal *b) {
  return a->kind == b->kind && a->integrated == b->integrated && a->centre.x == b->centre.x &&
         a->centre.y == b->centre.y && a->radius == b->radius &&
         memcmp(a->parts, b->parts, sizeof a->parts) == 0 && formula_equal(a->weight, b->weight);
}

// That key of it, or with NULL any.
static bool changes_goal(const ProblemChange *changes, int n_changes, const char *key) {
  bool found = false;
  for (int i = 0; i < n_changes; i++) {
    g_autofree char *group = clean_text(changes[i].group), *own = clean_text(changes[i].key);
    found |= spelling_same(group, "goal") && (!key || spelling_same(own, key));
  }
  return found;
}

// The reference and the published curves belong to the problem as it was.
static void drop_known_results(Problem *problem, const ProblemChange *changes, int n_changes) {
  Document *document = problem->source->document;
  if (!changes_goal(changes, n_changes, "reference")) {
    document_group_remove(document_find_group(document, "goal"), "reference");
    problem->goal.reference = NAN;
  }
  g_autoptr(GPtrArray) curves = document_list_groups(document, GROUP_CURVE);
  for (guint i = 0; i < curves->len; i++)
    g_ptr_array_remove(document->groups, curves->pdata[i]);
  g_array_set_size(problem->curves, 0);
}

// The span counts from the start of the value as it was given, blanks included.
static void shift_fault(ProblemFault *fault, const ProblemChange *changes, int n_changes) {
  for (int i = n_changes - 1; fault && fault->key && i >= 0; i--) {
    g_autofree char *group = clean_text(changes[i].group), *key = clean_text(changes[i].key);
    const char *value = changes[i].value;
    if (value && g_utf8_validate(value, -1, NULL) && spelling_same(group, fault->group) &&
        spelling_same(key, fault->key)) {
      fault->span.start += spelling_skip_blanks(value) - value;
      return;
    }
  }
}

static ProblemSource *changed_source(const Problem *problem, Document *document) {
  const ProblemSource *former = problem->source;
  const DocumentEntry *file = document_get(document, "mesh", "file");
  bool same_file = file && g_strcmp0(file->value, problem_get_value(problem, "mesh", "file")) == 0;
  ProblemSource *source = problem_source_new(former->origin, former->folder, document,
                                             same_file ? former->mesh_file : NULL);
  source->geometry_uses_names = former->geometry_uses_names;
  return source;
}

bool change_document(Document *document, const CoarseMesh *mesh, const ProblemChange *changes,
                     int n_changes, Remake *remake, ProblemFault *fault, GError **error) {
  g_autoptr(Document) former = document_copy(document);
  g_autoptr(GPtrArray) set = g_ptr_array_new();
  Edit edit = {document, *remake, set};
  GError *refusal = NULL;
  for (int i = 0; i < n_changes; i++)
    if (!apply_change(&edit, &changes[i], &refusal)) {
      if (fault)
        *fault = (ProblemFault){
            g_strdup(changes[i].group), g_strdup(changes[i].key), {0}, g_strdup(refusal->message)};
      g_propagate_error(error, refusal);
      return false;
    }
  promote_new_groups(&edit, former, GROUP_MATERIAL);
  promote_new_groups(&edit, former, GROUP_BOUNDARY);
  follow_goal_kind(&edit, mesh);
  *remake = edit.remake;
  return true;
}

Problem *change_build(const Problem *former, Document *document, Remake remake,
                      const ProblemChange *changes, int n_changes, ProblemFault *fault,
                      GError **error) {
  Problem *changed =
      problem_build(changed_source(former, document), true, former, remake, fault, error);
  if (!changed)
    shift_fault(fault, changes, n_changes);
  else if (changed->equation != former->equation || !same_goal(&changed->goal, &former->goal))
    drop_known_results(changed, changes, n_changes);
  return changed;
}

Problem *problem_change(const Problem *problem, const ProblemChange *changes, int n_changes,
                        ProblemFault *fault, GError **error) {
  if (fault)
    *fault = (ProblemFault){0};
  g_autoptr(Document) document = document_copy(problem->source->document);
  Remake remake = REMAKE_NOTHING;
  if (!change_document(document, problem->equation->coarse, changes, n_changes, &remake, fault,
                       error))
    return NULL;
  return change_build(problem, g_steal_pointer(&document), remake, changes, n_changes, fault,
                      error);
}

// Takes over `source`. With no former problem to compare with, any change to the equation or the
// goal counts.
static Problem *build_changed(ProblemSource *source, const ProblemChange *changes, int n_changes,
                              GError **error) {
  Remake remake = REMAKE_NOTHING;
  if (!change_document(source->document, NULL, changes, n_changes, &remake, NULL, error)) {
    problem_source_free(source);
    return NULL;
  }
  Problem *problem = problem_build(source, true, NULL, REMAKE_GEOMETRY, NULL, error);
  if (problem && (remake > REMAKE_NOTHING || changes_goal(changes, n_changes, NULL)))
    drop_known_results(problem, changes, n_changes);
  return problem;
}

// A file that passes as it is keeps its reference through changes that change nothing.
Problem *problem_open_changed(const char *name_or_path, const ProblemChange *changes, int n_changes,
                              const char *const *overridden, GError **error) {
  ProblemSource *source = problem_source_open(name_or_path, error);
  if (!source)
    return NULL;
  ProblemSource *twin =
      problem_source_new(source->origin, source->folder, document_copy(source->document), NULL);
  g_autoptr(Problem) original = problem_build(twin, true, NULL, REMAKE_GEOMETRY, NULL, NULL);
  if (original) {
    problem_source_free(source);
    return n_changes > 0 ? problem_change(original, changes, n_changes, NULL, error)
                         : g_steal_pointer(&original);
  }
  for (int i = 0; overridden[i]; i++)
    document_group_remove(document_find_group(source->document, "method"), overridden[i]);
  return build_changed(source, changes, n_changes, error);
}

Problem *problem_with_point_goal(const Problem *problem, Point centre, double radius,
                                 GError **error) {
  NumberText x = number_text(centre.x), y = number_text(centre.y), r = number_text(radius);
  const ProblemChange changes[] = {
      {"goal", "kind", "point"},
      {"goal", "x", x.text},
      {"goal", "y", y.text},
      {"goal", "radius", r.text},
  };
  return problem_change(problem, changes, radius == 0 ? 3 : 4, NULL, error);
}
