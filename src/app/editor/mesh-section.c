// The keys of [mesh], and the move to another kind of mesh.
#include "sections.h"

#include "file-dialog.h"
#include "numbers.h"

#include <glib/gi18n-lib.h>

typedef enum {
  MESH_GRID,
  MESH_FILE,
  MESH_LIST, // written out in the problem file; it has no button
} MeshKind;

static const FieldInfo grid_fields[] = {
    {"x", "<i>x</i>", N_("The grid lines in x, separated by semicolons"), NULL},
    {"y", "<i>y</i>", N_("The grid lines in y, separated by semicolons"), NULL},
    {"remove", N_("hole"), N_("Cells whose centres meet this condition are left out"), N_("none")},
};
static const FieldInfo refine = {"refine", N_("refine"),
                                 N_("How often every cell is split before the first loop"), "0"};
static const char *const kind_labels[] = {N_("Grid"), N_("Gmsh File…"), NULL};

typedef struct {
  Section section;
  GtkWidget *kind, *rows[G_N_ELEMENTS(grid_fields)];
  GtkLabel *origin;
} MeshSection;

static MeshKind kind_of(const Problem *problem) {
  if (problem_get_mesh_file(problem))
    return MESH_FILE;
  return problem_get_value(problem, "mesh", "quads") ? MESH_LIST : MESH_GRID;
}

static void add_change(GArray *changes, const char *group, const char *key, const char *value) {
  g_array_append_vals(changes, &(ProblemChange){group, key, value}, 1);
}

// What names places of the old domain is given up only if the new one does not take it.
static void change_mesh(AniEdits *edits, const ProblemChange *mesh, int n_changes) {
  if (ani_edits_change(edits, mesh, n_changes, NULL))
    return;
  g_autoptr(GArray) changes = g_array_new(FALSE, FALSE, sizeof(ProblemChange));
  g_array_append_vals(changes, mesh, n_changes);
  const Problem *problem = ani_edits_get_problem(edits);
  g_auto(GStrv) groups = problem_list_groups(problem);
  g_autoptr(GRegex) is_placed = g_regex_new("^(boundary|goal|report|region|cut)", 0, 0, NULL);
  for (char **group = groups; *group; group++)
    if (g_regex_match(is_placed, *group, 0, NULL))
      add_change(changes, *group, NULL, NULL);
  add_change(changes, "boundary walls", "dirichlet", problem->equation->exact ? "exact" : "0");
  if (ani_edits_change_or_tell(edits, (ProblemChange *)(void *)changes->data, changes->len))
    ani_edits_tell(edits, _("The boundary parts or the goal did not fit the new mesh, so both were "
                            "reset. Undo brings them back."));
}

void mesh_section_use_file(AniEdits *edits, const char *path) {
  g_autofree char *absolute = g_canonicalize_filename(path, NULL);
  const ProblemChange changes[] = {{"mesh", "file", absolute}, {"mesh", "refine", NULL}};
  change_mesh(edits, changes, G_N_ELEMENTS(changes));
}

static char *grid_lines(double low, double high) {
  return g_strdup_printf("%s; %s; %s", number_text(low).text, number_text((low + high) / 2).text,
                         number_text(high).text);
}

static void use_grid(AniEdits *edits) {
  Box box = ani_edits_get_problem(edits)->equation->coarse->box;
  g_autofree char *x = grid_lines(box.low.x, box.high.x), *y = grid_lines(box.low.y, box.high.y);
  const ProblemChange changes[] = {{"mesh", "x", x}, {"mesh", "y", y}, {"mesh", "refine", "1"}};
  change_mesh(edits, changes, G_N_ELEMENTS(changes));
}

static void refresh(void *section, const Problem *problem) {
  MeshSection *self = section;
  MeshKind kind = kind_of(problem);
  section_show_choice(self->kind, kind);
  for (gsize i = 0; i < G_N_ELEMENTS(grid_fields); i++)
    gtk_widget_set_visible(self->rows[i], kind == MESH_GRID);
  gtk_widget_set_visible(GTK_WIDGET(self->origin), kind != MESH_GRID);
  if (kind == MESH_FILE) {
    g_autofree char *name = g_path_get_basename(problem_get_value(problem, "mesh", "file"));
    gtk_label_set_text(self->origin, name);
  } else {
    gtk_label_set_text(self->origin, _("The problem file lists its cells."));
  }
}

static void choose_kind(void *data, int kind) {
  Section *section = data;
  if (kind == MESH_FILE)
    ani_choose_file_to_open(GTK_WIDGET(section->box), "win.use-mesh");
  else if (kind_of(ani_edits_get_problem(section->edits)) != MESH_GRID)
    use_grid(section->edits);
  refresh(section, ani_edits_get_problem(section->edits));
}

GtkWidget *mesh_section_new(AniEdits *edits) {
  MeshSection *self = section_new(sizeof *self, edits, _("Start Mesh"));
  Section *section = &self->section;
  self->kind = section_add_choice(section, kind_labels, choose_kind);
  self->origin = section_add_note(section, "");
  for (gsize i = 0; i < G_N_ELEMENTS(grid_fields); i++)
    self->rows[i] = section_add_field(section, "mesh", &grid_fields[i]);
  section_add_field(section, "mesh", &refine);
  return section_follow(section, refresh);
}
