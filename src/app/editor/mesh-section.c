// The keys of [mesh], the move to another kind of mesh, and axisymmetry.
#include "sections.h"

#include "file-dialog.h"
#include "numbers.h"

#include <glib/gi18n-lib.h>

typedef enum {
  MESH_GRID,
  MESH_FILE,
  MESH_LIST, // written out in the problem file; it has no button
} MeshKind;

// Each is shown for one kind of mesh, and whenever it has a value.
static const struct {
  FieldInfo info;
  int kind;
} fields[] = {
    {{"x", "<i>x</i>", N_("The grid lines in x, separated by semicolons"), NULL}, MESH_GRID},
    {{"y", "<i>y</i>", N_("The grid lines in y, separated by semicolons"), NULL}, MESH_GRID},
    {{"file", N_("file"), N_("The path of the Gmsh file"), NULL}, MESH_FILE},
    {{"remove", N_("remove"), N_("Cells whose centres meet this condition are left out"), NULL},
     -1},
    {{"periodic", N_("periodic"), N_("The sides that are joined: x, y, both or none"), NULL}, -1},
};
static const FieldInfo refine = {"refine", N_("refine"),
                                 N_("How often every cell is split before the first loop"), "0"};
static const char *const kind_labels[] = {N_("Grid"), N_("Gmsh File…"), NULL};
static const char *const geometry_labels[] = {N_("Plane"), N_("Axisymmetric"), NULL};

typedef struct {
  Section section;
  GtkWidget *kind, *geometry, *rows[G_N_ELEMENTS(fields)];
  GtkLabel *listed, *misfits[G_N_ELEMENTS(fields)];
  GtkBox *named_lines;
} MeshSection;

static MeshKind kind_of(const Problem *problem) {
  if (problem_get_mesh_file(problem))
    return MESH_FILE;
  return problem_get_value(problem, "mesh", "quads") ? MESH_LIST : MESH_GRID;
}

void mesh_section_use_file(AniEdits *edits, const char *path) {
  g_autofree char *absolute = g_canonicalize_filename(path, NULL);
  const ProblemChange changes[] = {{"mesh", "file", absolute}, {"mesh", "refine", NULL}};
  ani_edits_change_or_tell(edits, changes, G_N_ELEMENTS(changes));
}

static char *grid_lines(double low, double high) {
  return g_strdup_printf("%s; %s", number_text(low).text, number_text(high).text);
}

static void use_grid(AniEdits *edits) {
  Box box = ani_edits_get_problem(edits)->equation->coarse->box;
  g_autofree char *x = grid_lines(box.low.x, box.high.x), *y = grid_lines(box.low.y, box.high.y);
  const ProblemChange changes[] = {{"mesh", "x", x}, {"mesh", "y", y}, {"mesh", "refine", "1"}};
  ani_edits_change_or_tell(edits, changes, G_N_ELEMENTS(changes));
}

static GtkWidget *named_line_new(AniEdits *edits, const char *name) {
  g_autofree char *label = g_markup_printf_escaped("<tt>%s</tt> =", name);
  Section *row = section_new(sizeof *row, edits, NULL);
  section_add_field(row, "parameters",
                    &(FieldInfo){name, label, N_("Where this grid line is"), NULL});
  return GTK_WIDGET(row->box);
}

// The parameters that stand for grid lines.
static GStrv list_named_lines(AniEdits *edits) {
  g_autoptr(GStrvBuilder) names = g_strv_builder_new();
  for (int d = 0; d < 2; d++) {
    const char *list = ani_edits_get_value(edits, "mesh", d ? "y" : "x");
    g_auto(GStrv) items = g_strsplit(list ? list : "", ";", -1);
    for (char **item = items; *item; item++)
      if (ani_edits_get_value(edits, "parameters", g_strstrip(*item)))
        g_strv_builder_add(names, *item);
  }
  return g_strv_builder_end(names);
}

static void refresh(void *section, const Problem *problem) {
  MeshSection *self = section;
  MeshKind kind = kind_of(problem);
  section_show_choice(self->kind, kind);
  g_auto(GStrv) names = list_named_lines(self->section.edits);
  section_fill(section, self->named_lines, names, named_line_new);
  gtk_widget_set_visible(GTK_WIDGET(self->named_lines), names[0] != NULL);
  section_show_choice(self->geometry, problem->equation->axisymmetric);
  gtk_widget_set_visible(GTK_WIDGET(self->listed), kind == MESH_LIST);
  for (gsize i = 0; i < G_N_ELEMENTS(fields); i++) {
    const char *key = fields[i].info.key;
    gtk_widget_set_visible(self->rows[i],
                           fields[i].kind == (int)kind ||
                               ani_edits_get_value(self->section.edits, "mesh", key));
    section_show_misfit(section, self->misfits[i], "mesh", key);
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

static void choose_geometry(void *data, int is_axisymmetric) {
  Section *section = data;
  ProblemChange change = {"problem", "geometry", is_axisymmetric ? "axisymmetric" : NULL};
  if (is_axisymmetric != ani_edits_get_problem(section->edits)->equation->axisymmetric)
    ani_edits_change_or_tell(section->edits, &change, 1);
}

GtkWidget *mesh_section_new(AniEdits *edits) {
  MeshSection *self = section_new(sizeof *self, edits, _("Domain"));
  Section *section = &self->section;
  self->kind = section_add_choice(section, kind_labels, choose_kind);
  self->listed = section_add_note(section, _("Its cells are listed on the page Text."));
  for (gsize i = 0; i < G_N_ELEMENTS(fields); i++) {
    self->rows[i] = section_add_field(section, "mesh", &fields[i].info);
    self->misfits[i] = section_add_misfit_note(section);
  }
  self->named_lines = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 4));
  gtk_box_append(section->box, GTK_WIDGET(self->named_lines));
  section_add_field(section, "mesh", &refine);
  self->geometry = section_add_choice(section, geometry_labels, choose_geometry);
  gtk_widget_set_tooltip_text(
      self->geometry, _("In axisymmetry the domain turns about the x axis, and y is the radius"));
  return section_follow(section, refresh);
}
