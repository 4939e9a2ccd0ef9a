// The groups whose cards are only fields: holes, materials, cuts, regions, presets and curves.
#include "sections.h"

#include "group-card.h"

#include <glib/gi18n-lib.h>

enum {
  MOST_FIELDS = 32,
};

typedef struct {
  GroupCard card;
  int n_optional; // fields that are shown only while they have a value
  const char *keys[MOST_FIELDS];
  GtkWidget *optional[MOST_FIELDS];
} FieldCard;

static void refresh_card(void *section, G_GNUC_UNUSED const Problem *problem) {
  FieldCard *self = section;
  const Section *own = section;
  group_card_refresh(&self->card);
  for (int i = 0; i < self->n_optional; i++)
    gtk_widget_set_visible(self->optional[i],
                           ani_edits_get_value(own->edits, own->name, self->keys[i]) != NULL);
}

// Fields that say nothing for an empty value are optional.
static GtkWidget *card_new(AniEdits *edits, const char *group, const FieldInfo *fields,
                           int n_fields) {
  FieldCard *self = group_card_new(sizeof *self, edits, group);
  for (const FieldInfo *field = fields; field < fields + n_fields; field++) {
    GtkWidget *row = section_add_field(&self->card.section, group, field);
    if (field->absent)
      continue;
    self->keys[self->n_optional] = field->key;
    self->optional[self->n_optional++] = row;
  }
  return section_follow(&self->card.section, refresh_card);
}

static GtkWidget *hole_card_new(AniEdits *edits, const char *group) {
  static const FieldInfo fields[] = {
      {"circle", "<i>x y r</i>", N_("The centre and the radius of the hole"), NULL},
      {"box", N_("corners"), N_("Two opposite corners: x y; x y"), NULL},
  };
  return card_new(edits, group, fields, G_N_ELEMENTS(fields));
}

GtkWidget *hole_section_new(AniEdits *edits) {
  static const GroupList list = {.kind = GROUP_HOLE,
                                 .word = "hole",
                                 .heading = N_("Holes"),
                                 .note = N_("Draw one with a tool above the picture."),
                                 .adding = N_("Add a round hole"),
                                 .key = "circle",
                                 .label = N_("Centre and radius: x y r"),
                                 .example = "0.5 0.5 0.2",
                                 .make_card = hole_card_new};
  return group_list_new(edits, &list);
}

static GtkWidget *material_card_new(AniEdits *edits, const char *group) {
  static const FieldInfo fields[] = {
      {"where", N_("where"), N_("A condition on the centres of the coarse cells"), N_("anywhere")},
      {"tag", N_("tag"), N_("A physical surface of the Gmsh file"), N_("any")},
      {"diffusion", "<i>ε</i>", N_("The material’s diffusion"), N_("as elsewhere")},
      {"convection-x", "<i>b<sub>x</sub></i>", N_("The material’s flow in x"), N_("as elsewhere")},
      {"convection-y", "<i>b<sub>y</sub></i>", N_("The material’s flow in y"), N_("as elsewhere")},
      {"reaction", "<i>α</i>", N_("The material’s reaction"), N_("as elsewhere")},
      {"source", "<i>f</i>", N_("The material’s source"), N_("as elsewhere")},
      {"initial", "<i>u</i><sub>0</sub>", N_("The material’s initial value"), N_("as elsewhere")},
  };
  return card_new(edits, group, fields, G_N_ELEMENTS(fields));
}

GtkWidget *material_section_new(AniEdits *edits) {
  static const GroupList list = {.kind = GROUP_MATERIAL,
                                 .word = "material",
                                 .heading = N_("Materials"),
                                 .note = N_("A material has coefficients of its own."),
                                 .adding = N_("Add a material"),
                                 .key = "where",
                                 .label = N_("Where"),
                                 .example = "x > 0.5",
                                 .make_card = material_card_new};
  return group_list_new(edits, &list);
}

static GtkWidget *cut_card_new(AniEdits *edits, const char *group) {
  return card_new(edits, group, &(FieldInfo){"line", N_("ends"), N_("Two ends: x y; x y"), NULL},
                  1);
}

GtkWidget *cut_section_new(AniEdits *edits) {
  static const GroupList list = {.kind = GROUP_CUT,
                                 .word = "cut",
                                 .heading = N_("Cut Lines"),
                                 .note = N_("Lines along which u can be plotted."),
                                 .adding = N_("Add a cut line"),
                                 .key = "line",
                                 .label = N_("Two ends: x y; x y"),
                                 .example = "0 0.5; 1 0.5",
                                 .make_card = cut_card_new};
  return group_list_new(edits, &list);
}

static GtkWidget *region_card_new(AniEdits *edits, const char *group) {
  return card_new(edits, group,
                  &(FieldInfo){"box", N_("corners"), N_("Two opposite corners: x y; x y"), NULL},
                  1);
}

GtkWidget *region_section_new(AniEdits *edits) {
  static const GroupList list = {.kind = GROUP_REGION,
                                 .word = "region",
                                 .heading = N_("Regions"),
                                 .note = N_("Places to which the picture can jump."),
                                 .adding = N_("Add a region"),
                                 .key = "box",
                                 .label = N_("Two opposite corners: x y; x y"),
                                 .example = "0 0; 0.5 0.5",
                                 .make_card = region_card_new};
  return group_list_new(edits, &list);
}

static GtkWidget *preset_card_new(AniEdits *edits, const char *group) {
  FieldInfo fields[MOST_FIELDS];
  int n_settings;
  const SettingInfo *table = settings_table(&n_settings);
  g_assert(n_settings <= MOST_FIELDS);
  for (int i = 0; i < n_settings; i++)
    fields[i] = (FieldInfo){table[i].key, table[i].key, table[i].help, NULL};
  return card_new(edits, group, fields, n_settings);
}

// [method] itself is the sidebar's page Settings.
static bool is_unnamed(G_GNUC_UNUSED AniEdits *edits, const char *group) {
  return !strchr(group, ' ');
}

GtkWidget *preset_section_new(AniEdits *edits) {
  static const GroupList list = {.kind = GROUP_METHOD,
                                 .word = "method",
                                 .heading = N_("Presets"),
                                 .note = N_("Named sets of settings."),
                                 .adding = N_("Add a preset"),
                                 .key = "degree",
                                 .label = N_("Degree"),
                                 .example = "3",
                                 .make_card = preset_card_new,
                                 .is_elsewhere = is_unnamed};
  return group_list_new(edits, &list);
}

static GtkWidget *curve_card_new(AniEdits *edits, const char *group) {
  static const FieldInfo fields[] = {
      {"note", N_("note"), N_("A remark that goes with the figures"), N_("none")},
      {"unknowns", N_("unknowns"), N_("The numbers of unknowns, separated by semicolons"), NULL},
      {"error", N_("errors"), N_("The errors, separated by semicolons"), NULL},
      {"estimate", N_("estimates"), N_("The estimates, separated by semicolons"), NULL},
  };
  return card_new(edits, group, fields, G_N_ELEMENTS(fields));
}

GtkWidget *curve_section_new(AniEdits *edits) {
  static const GroupList list = {
      .kind = GROUP_CURVE,
      .word = "curve",
      .heading = N_("Published Curves"),
      .note = N_("Figures for the convergence plot. Add them on the page Text."),
      .make_card = curve_card_new};
  return group_list_new(edits, &list);
}

GtkWidget *about_section_new(AniEdits *edits) {
  static const FieldInfo texts[] = {
      {"title", N_("Title"), N_("The problem’s title"), NULL},
      {"description", N_("Description"), N_("What the problem is about"), NULL},
  };
  static const FieldInfo layer = {
      "layer-width", N_("Layer width"),
      N_("Reports the length over which u falls from 0.9 to 0.1 along this line"), "x y; x y"};
  Section *section = section_new(sizeof *section, edits, NULL);
  for (gsize i = 0; i < G_N_ELEMENTS(texts); i++)
    gtk_widget_add_css_class(section_add_field(section, "problem", &texts[i]), "prose");
  section_add_field(section, "report", &layer);
  return GTK_WIDGET(section->box);
}
