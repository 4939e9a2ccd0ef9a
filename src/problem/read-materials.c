// [material NAME]: its data, and its cells.
#include "reading.h"

#include "manufactured.h"

#include <glib/gi18n-lib.h>

const DocumentEntry *material_entry(const Reading *reading, int material, Datum datum) {
  g_autoptr(GPtrArray) groups = document_list_groups(reading->document, GROUP_MATERIAL);
  const DocumentEntry *own =
      material > 0 ? document_group_get(groups->pdata[material - 1], datum_key(datum)) : NULL;
  return own ? own : document_get(reading->document, "problem", datum_key(datum));
}

static Formula *derive_source(Reading *reading, const Equation *equation, int material) {
  GError *error = NULL;
  Formula *source = manufactured_source(equation, &equation->materials[material], &error);
  g_prefix_error(&error, _("No source can be derived: "));
  if (!source)
    reading_blame(reading, document_get(reading->document, "problem", "exact"), error);
  return source;
}

static Formula *read_datum(Reading *reading, const Equation *equation, int material, Datum datum) {
  const DocumentEntry *entry = material_entry(reading, material, datum);
  if (!entry && equation->exact && datum == DATUM_SOURCE)
    return derive_source(reading, equation, material);
  if (material > 0 && entry == material_entry(reading, 0, datum))
    return formula_ref(equation->materials[0].data[datum]);
  if (!entry && equation->exact && datum == DATUM_INITIAL)
    return formula_ref(equation->exact);
  return reading_formula(reading, entry, 0);
}

bool read_materials(Reading *reading, Equation *equation) {
  g_autoptr(GPtrArray) groups = document_list_groups(reading->document, GROUP_MATERIAL);
  equation->n_materials = 1 + (int)groups->len;
  equation->materials = g_new0(Material, equation->n_materials);
  for (int m = 0; m < equation->n_materials; m++) {
    const DocumentGroup *group = m > 0 ? groups->pdata[m - 1] : NULL;
    if (group)
      equation->materials[m].name = g_strdup(document_group_name(group));
    for (Datum datum = 0; datum < N_DATA; datum++) {
      equation->materials[m].data[datum] = read_datum(reading, equation, m, datum);
      if (!equation->materials[m].data[datum])
        return false;
    }
  }
  return true;
}

// Per cell, whether it is in one of the physical surfaces that the entry names.
static bool find_tagged_cells(Reading *reading, const DocumentEntry *entry, const Draft *draft,
                              bool *tagged) {
  g_autoptr(GHashTable) numbers = g_hash_table_new(NULL, NULL);
  for (guint cell = 0; cell < draft->cells->len; cell++) {
    const GArray *own = draft_cell_surfaces(draft, (int)cell);
    for (guint k = 0; k < own->len; k++)
      g_hash_table_add(numbers, GINT_TO_POINTER(g_array_index(own, int, k)));
  }
  if (g_hash_table_size(numbers) == 0)
    return reading_fail(reading, entry,
                        _("The mesh has no physical surfaces. Choose the cells with “where”"));
  g_autoptr(GHashTable) chosen = reading_tags(reading, entry, numbers, draft->surface_names,
                                              _("The mesh has no physical surface"));
  for (guint cell = 0; chosen && cell < draft->cells->len; cell++) {
    const GArray *own = draft_cell_surfaces(draft, (int)cell);
    for (guint k = 0; k < own->len; k++)
      tagged[cell] |= g_hash_table_contains(chosen, GINT_TO_POINTER(g_array_index(own, int, k)));
  }
  return chosen != NULL;
}

static bool fail_with_no_cell(Reading *reading, const DocumentGroup *group, const Material *rival,
                              const char *advice) {
  const DocumentEntry *where = document_group_get(group, "where");
  const char *name = document_group_name(group);
  if (rival)
    return reading_fail_group(reading, group,
                              _("The material “%s” matches only cells that earlier ones such as "
                                "“%s” have taken. The first match wins: move it up"),
                              name, rival->name);
  if (advice)
    return reading_fail(reading, where, _("The material “%s” holds at no cell’s centre. %s"), name,
                        advice);
  return reading_fail(reading, where ? where : document_group_get(group, "tag"),
                      _("The material “%s” matches no cell"), name);
}

static bool claim_cells(Reading *reading, const DocumentGroup *group, const Draft *draft,
                        const GArray *centres, int material, Equation *equation) {
  const DocumentEntry *tag = document_group_get(group, "tag");
  const DocumentEntry *where = document_group_get(group, "where");
  g_autofree bool *tagged = g_new0(bool, centres->len);
  g_autoptr(Formula) condition = reading_condition(reading, where, centres);
  if (!condition || (tag && !find_tagged_cells(reading, tag, draft, tagged)))
    return false;
  int n_claimed = 0, rival = 0;
  for (guint cell = 0; cell < centres->len; cell++) {
    Point centre = g_array_index(centres, Point, cell);
    if ((tag && !tagged[cell]) || formula_evaluate(condition, centre.x, centre.y, 0) == 0)
      continue;
    int *owner = &equation->cell_materials[cell];
    rival = MAX(rival, *owner);
    n_claimed += *owner == 0;
    *owner = *owner ? *owner : material;
  }
  Point cut_cell;
  g_autofree char *advice = where ? advise_on_cells(reading, condition, draft, &cut_cell) : NULL;
  if (n_claimed == 0)
    return fail_with_no_cell(reading, group, rival ? &equation->materials[rival] : NULL, advice);
  if (advice)
    reading_warn(reading,
                 _("The “where” of the material “%s” changes inside the coarse cell around %s, but "
                   "a cell has one material. %s."),
                 document_group_name(group), point_text(cut_cell).text, advice);
  return true;
}

bool assign_cell_materials(Reading *reading, const Draft *draft, Equation *equation) {
  g_autoptr(GPtrArray) groups = document_list_groups(reading->document, GROUP_MATERIAL);
  g_autoptr(GArray) centres = groups->len > 0 ? draft_list_centres(draft) : NULL;
  equation->cell_materials = g_new0(int, draft->cells->len);
  for (guint k = 0; k < groups->len; k++)
    if (!claim_cells(reading, groups->pdata[k], draft, centres, (int)k + 1, equation))
      return false;
  return true;
}
