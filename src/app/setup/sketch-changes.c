#include "sketch-changes.h"

#include "numbers.h"

#include <math.h>

Changes changes_new(void) {
  return (Changes){g_array_new(FALSE, FALSE, sizeof(ProblemChange)), g_string_chunk_new(256)};
}

void changes_clear(Changes *changes) {
  g_clear_pointer(&changes->list, g_array_unref);
  g_clear_pointer(&changes->texts, g_string_chunk_free);
}

double changes_tidy(double value) {
  char text[G_ASCII_DTOSTR_BUF_SIZE];
  return g_ascii_strtod(g_ascii_formatd(text, sizeof text, "%.12g", value), NULL) + 0.0;
}

static NumberText tidy_text(double value) {
  return number_text(changes_tidy(value));
}

static void add(Changes *changes, const char *group, const char *key, const char *value) {
  ProblemChange change = {g_string_chunk_insert(changes->texts, group),
                          g_string_chunk_insert(changes->texts, key),
                          g_string_chunk_insert(changes->texts, value)};
  g_array_append_val(changes->list, change);
}

// The lines keep their texts, since they may be formulas.
static GPtrArray *list_items(AniEdits *edits, int d) {
  g_auto(GStrv) items = g_strsplit(ani_edits_get_value(edits, "mesh", d ? "y" : "x"), ";", -1);
  GPtrArray *list = g_ptr_array_new_null_terminated(0, g_free, TRUE);
  for (guint i = 0; i < ani_edits_get_shapes(edits)->lines[d]->len; i++)
    g_ptr_array_add(list, g_strdup(g_strstrip(items[i])));
  return list;
}

static void add_items(Changes *changes, int d, const GPtrArray *items) {
  g_autofree char *text = g_strjoinv("; ", (char **)items->pdata);
  add(changes, "mesh", d ? "y" : "x", text);
}

static double line_at(AniEdits *edits, int d, guint line) {
  return g_array_index(ani_edits_get_shapes(edits)->lines[d], double, line);
}

static void move_item(Changes *changes, AniEdits *edits, int d, GPtrArray *items, guint line,
                      double at) {
  if (at == line_at(edits, d, line))
    return;
  const char *parameter = ani_edits_get_value(edits, "parameters", items->pdata[line]);
  double value;
  if (parameter && formula_parse_number(parameter, NULL, 0, &value, NULL, NULL)) {
    add(changes, "parameters", items->pdata[line], tidy_text(at).text);
    return;
  }
  g_free(items->pdata[line]);
  items->pdata[line] = g_strdup(tidy_text(at).text);
}

void changes_resize_grid(Changes *changes, AniEdits *edits, int d, double low, double high) {
  g_autoptr(GPtrArray) items = list_items(edits, d);
  move_item(changes, edits, d, items, 0, low);
  move_item(changes, edits, d, items, items->len - 1, high);
  for (guint line = items->len - 2; line > 0; line--)
    if (line_at(edits, d, line) <= low || line_at(edits, d, line) >= high)
      g_ptr_array_remove_index(items, line);
  add_items(changes, d, items);
}

void changes_move_line(Changes *changes, AniEdits *edits, int d, int line, double at) {
  g_autoptr(GPtrArray) items = list_items(edits, d);
  move_item(changes, edits, d, items, line, at);
  add_items(changes, d, items);
}

void changes_add_lines(Changes *changes, AniEdits *edits, int d, const double *at, int n_lines) {
  g_autoptr(GPtrArray) items = list_items(edits, d);
  for (int line = (int)items->len - 1; line > 0; line--)
    for (int k = n_lines - 1; k >= 0; k--)
      if (at[k] > line_at(edits, d, line - 1) && at[k] < line_at(edits, d, line))
        g_ptr_array_insert(items, line, g_strdup(tidy_text(at[k]).text));
  add_items(changes, d, items);
}

void changes_remove_line(Changes *changes, AniEdits *edits, int d, int line) {
  g_autoptr(GPtrArray) items = list_items(edits, d);
  g_ptr_array_remove_index(items, line);
  add_items(changes, d, items);
}

void changes_place_hole(Changes *changes, AniEdits *edits, const HoleShape *hole) {
  g_autofree char *group =
      hole->group ? g_strdup(hole->group) : ani_edits_name_group(edits, "hole", "obstacle");
  Box box = hole->box;
  g_autofree char *value =
      hole->radius > 0
          ? g_strdup_printf("%s %s %s", tidy_text(hole->centre.x).text,
                            tidy_text(hole->centre.y).text, tidy_text(hole->radius).text)
          : g_strdup_printf("%s %s; %s %s", tidy_text(box.low.x).text, tidy_text(box.low.y).text,
                            tidy_text(box.high.x).text, tidy_text(box.high.y).text);
  add(changes, group, hole->radius > 0 ? "circle" : "box", value);
}

void changes_add_material(Changes *changes, AniEdits *edits, Box box) {
  for (int d = 0; d < 2 && ani_edits_get_shapes(edits)->is_grid; d++)
    changes_add_lines(changes, edits, d,
                      (double[]){point_along(box.low, d), point_along(box.high, d)}, 2);
  g_autofree char *group = ani_edits_name_group(edits, "material", "insert");
  g_autofree char *where =
      stretch_describe_box(box, ani_edits_get_problem(edits)->equation->coarse->box);
  add(changes, group, "where", where);
}

void changes_place_goal(Changes *changes, Point centre) {
  add(changes, "goal", "x", tidy_text(centre.x).text);
  add(changes, "goal", "y", tidy_text(centre.y).text);
}
