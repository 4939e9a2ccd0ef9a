#include "shapes.h"

#include "reading.h"

static GArray *read_numbers(Reading *reading, const char *header, const char *key, int width,
                            int n_items) {
  const DocumentEntry *entry = document_get(reading->document, header, key);
  return entry ? reading_list(reading, entry, width, n_items) : NULL;
}

static void read_grid(Reading *reading, Shapes *shapes) {
  g_autoptr(GArray) x = read_numbers(reading, "mesh", "x", 1, 0);
  g_autoptr(GArray) y = read_numbers(reading, "mesh", "y", 1, 0);
  shapes->is_grid = x && y && x->len > 1 && y->len > 1;
  for (int d = 0; shapes->is_grid && d < 2; d++) {
    const GArray *lines = d ? y : x;
    g_array_append_vals(shapes->lines[d], lines->data, lines->len);
    *point_axis(&shapes->box.low, d) = g_array_index(lines, double, 0);
    *point_axis(&shapes->box.high, d) = g_array_index(lines, double, lines->len - 1);
  }
}

static void add_hole(Reading *reading, const DocumentGroup *group, GArray *holes) {
  g_autoptr(GArray) circle = read_numbers(reading, group->header, "circle", 3, 1);
  g_autoptr(GArray) box = read_numbers(reading, group->header, "box", 2, 2);
  if (!circle && !box)
    return;
  const double *n = (double *)(circle ? circle : box)->data;
  HoleShape hole = {.group = g_strdup(group->header)};
  if (circle) {
    hole.centre = (Point){n[0], n[1]};
    hole.radius = n[2];
    hole.box = (Box){{n[0] - n[2], n[1] - n[2]}, {n[0] + n[2], n[1] + n[2]}};
  } else {
    hole.centre = (Point){(n[0] + n[2]) / 2, (n[1] + n[3]) / 2};
    hole.box = (Box){{MIN(n[0], n[2]), MIN(n[1], n[3])}, {MAX(n[0], n[2]), MAX(n[1], n[3])}};
  }
  g_array_append_val(holes, hole);
}

static void hole_clear(void *data) {
  g_free(((HoleShape *)data)->group);
}

Shapes *shapes_read(const Document *document) {
  Shapes *shapes = g_new0(Shapes, 1);
  for (int d = 0; d < 2; d++)
    shapes->lines[d] = g_array_new(false, false, sizeof(double));
  shapes->holes = g_array_new(false, false, sizeof(HoleShape));
  g_array_set_clear_func(shapes->holes, hole_clear);
  shapes->names = g_array_new(false, false, sizeof(FormulaName));
  Reading reading = {
      .source = &(ProblemSource){.origin = ""}, .document = document, .names = shapes->names};
  if (!read_names(&reading))
    return shapes;
  read_grid(&reading, shapes);
  g_autoptr(GPtrArray) groups = document_list_groups(document, GROUP_HOLE);
  for (guint i = 0; i < groups->len; i++)
    add_hole(&reading, groups->pdata[i], shapes->holes);
  return shapes;
}

void shapes_free(Shapes *shapes) {
  if (!shapes)
    return;
  g_array_unref(shapes->lines[0]);
  g_array_unref(shapes->lines[1]);
  g_array_unref(shapes->holes);
  g_array_unref(shapes->names);
  g_free(shapes);
}

Formula *shapes_parse(const Shapes *shapes, const char *text) {
  return formula_parse(text, (FormulaName *)shapes->names->data, (int)shapes->names->len, NULL,
                       NULL);
}
