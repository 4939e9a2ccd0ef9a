#include "round-flow.h"

#include "numbers.h"
#include "shapes.h"
#include "spelling.h"

#include <math.h>

#define OPEN_FLOW "open_flow"
#define BEGINNING OPEN_FLOW "*(1 - hole"
#define MOST_REACH 3 // in half widths of the hole

typedef struct {
  Document *document;
  const Shapes *shapes;
  const char *profile;
  bool axisymmetric;
} Flow;

// Takes over `value`.
static void set(Document *document, GroupKind kind, const char *key, char *value) {
  const char *header = kind == GROUP_PROBLEM ? "problem" : "parameters";
  DocumentGroup *group = document_find_group(document, header);
  if (!group)
    group = document_add_group(document, kind, header, 1, NULL);
  KeyInfo info;
  if (group && schema_check_key(kind, key, &info, NULL))
    document_group_set(group, &info, value, NULL);
  g_free(value);
}

static char *replace(const char *pattern, const char *text, const char *replacement) {
  g_autoptr(GRegex) regex = g_regex_new(pattern, G_REGEX_CASELESS, 0, NULL);
  return g_regex_replace_literal(regex, text, -1, 0, replacement, 0, NULL);
}

// What the stream function gains with y, at that height.
static char *write_rate(const Flow *flow, const char *height) {
  g_autofree char *speed = replace("\\by\\b", flow->profile, height);
  return flow->axisymmetric ? g_strdup_printf("%s*(%s)", height, speed)
                            : g_strdup_printf("(%s)", speed);
}

// ψ(y) − ψ(level), by Simpson's rule.
static char *write_stream(const Flow *flow, double level) {
  g_autofree char *from = g_strdup_printf("(%s)", number_text(level).text);
  g_autofree char *middle = g_strdup_printf("((y + %s)/2)", from);
  g_autofree char *first = write_rate(flow, from), *second = write_rate(flow, middle);
  g_autofree char *third = write_rate(flow, "y");
  return g_strdup_printf("(y - %s)/6*(%s + 4*%s + %s)", from, first, second, third);
}

static bool has_stream_function(const Flow *flow) {
  Box box = flow->shapes->box;
  g_autofree char *text = write_stream(flow, box.low.y);
  g_autoptr(Formula) speed = shapes_parse(flow->shapes, flow->profile);
  g_autoptr(Formula) stream = shapes_parse(flow->shapes, text);
  if (!speed || !stream || formula_is_zero(speed) || formula_depends_on(speed, FORMULA_X))
    return false;
  g_autoptr(Formula) slope = formula_derivative(stream, FORMULA_Y);
  double misfit = 0, size = 0;
  for (int k = 0; k < 32; k++) {
    double y = box.low.y + (k + 0.5) / 32 * (box.high.y - box.low.y), t = 0.37 * (k % 4);
    double rate = formula_evaluate(speed, 0, y, t) * (flow->axisymmetric ? y : 1);
    misfit += fabs(formula_evaluate(slope, 0, y, t) - rate);
    size += fabs(rate);
  }
  return misfit <= 1e-10 * size;
}

static double gap_between(Box a, Box b) {
  return hypot(fmax(0, fmax(a.low.x - b.high.x, b.low.x - a.high.x)),
               fmax(0, fmax(a.low.y - b.high.y, b.low.y - a.high.y)));
}

// How far from the hole the flow may be bent; 0 if there is no way round. A hole that stands on a
// wall shares its streamline, which is at `level`.
static double find_reach(const Shapes *shapes, const HoleShape *hole, double *level) {
  Box own = hole->box, box = shapes->box;
  const double rooms[] = {own.low.x - box.low.x, box.high.x - own.high.x, own.low.y - box.low.y,
                          box.high.y - own.high.y};
  *level = rooms[2] <= 0 ? box.low.y : rooms[3] <= 0 ? box.high.y : hole->centre.y;
  double reach = MOST_REACH * (own.high.y - own.low.y) / 2;
  for (int side = 0; side < 4; side++)
    reach = rooms[side] > 0 ? fmin(reach, rooms[side]) : reach;
  for (guint i = 0; i < shapes->holes->len; i++) {
    const HoleShape *other = &g_array_index(shapes->holes, HoleShape, i);
    if (other != hole)
      reach = fmin(reach, gap_between(own, other->box) / 2);
  }
  return rooms[2] <= 0 && rooms[3] <= 0 ? 0 : reach;
}

// "@" stands for the hole in the key and in `value`, which it takes over.
static void set_of_hole(const Flow *flow, const char *name, const char *key, char *value) {
  g_autofree char *own_key = replace("@", key, name);
  set(flow->document, GROUP_PARAMETERS, own_key, replace("@", value, name));
  g_free(value);
}

static char *write_offset(const HoleShape *hole, int d) {
  const char *name = d ? "y" : "x";
  double centre = point_along(hole->centre, d);
  if (hole->radius > 0)
    return g_strdup_printf("%s %c %s", name, centre < 0 ? '+' : '-',
                           number_text(fabs(centre)).text);
  return g_strdup_printf("%s - clip(%s, %s, %s)", name, name,
                         number_text(point_along(hole->box.low, d)).text,
                         number_text(point_along(hole->box.high, d)).text);
}

// m = (1 − s)⁴(1 + 4s), where s runs from 0 on the rim to 1 at the reach.
static void write_hole(const Flow *flow, const HoleShape *hole, const char *name, double reach,
                       double level) {
  NumberText width = number_text_short(reach * (1 - 1e-9));
  set_of_hole(flow, name, "@_dx", write_offset(hole, 0));
  set_of_hole(flow, name, "@_dy", write_offset(hole, 1));
  set_of_hole(flow, name, "@_s",
              g_strdup_printf("min((hypot(@_dx, @_dy) - %s)/%s, 1)", number_text(hole->radius).text,
                              width.text));
  set_of_hole(flow, name, "@_calm", g_strdup("(1 - @_s)^4*(1 + 4*@_s)"));
  set_of_hole(flow, name, "@_stream", write_stream(flow, level));
  set_of_hole(flow, name, "@_turn",
              g_strdup_printf("20*@_stream*(1 - @_s)^3%s/%s%s%s",
                              hole->radius > 0 ? "*@_s/hypot(@_dx, @_dy)" : "", width.text,
                              hole->radius > 0 ? "" : "^2",
                              flow->axisymmetric ? "/max(y, 1e-100)" : ""));
}

static bool is_along_x(const Document *document, const Shapes *shapes) {
  const DocumentEntry *entry = document_get(document, "problem", "convection-y");
  g_autoptr(Formula) across = shapes_parse(shapes, entry ? entry->value : "0");
  return across && formula_is_zero(across);
}

bool round_flow_write(Document *document) {
  const DocumentEntry *along = document_get(document, "problem", "convection-x");
  const DocumentEntry *geometry = document_get(document, "problem", "geometry");
  if (!along || document_get(document, "parameters", OPEN_FLOW))
    return false;
  g_autoptr(Shapes) shapes = shapes_read(document);
  g_autofree char *profile = g_strdup(along->value);
  Flow flow = {document, shapes, profile, geometry && !spelling_same(geometry->value, "plane")};
  if (!shapes->is_grid || shapes->holes->len == 0 || !is_along_x(document, shapes) ||
      !has_stream_function(&flow))
    return false;
  g_autoptr(GString) calm = g_string_new(NULL), x = g_string_new(NULL), y = g_string_new(NULL);
  for (guint i = 0; i < shapes->holes->len; i++) {
    const HoleShape *hole = &g_array_index(shapes->holes, HoleShape, i);
    double level, reach = find_reach(shapes, hole, &level);
    if (!(reach > 0))
      continue;
    if (calm->len == 0)
      set(document, GROUP_PARAMETERS, OPEN_FLOW, g_strdup(profile));
    g_autofree char *name = g_strdup_printf("hole%u", i + 1);
    write_hole(&flow, hole, name, reach, level);
    g_string_append_printf(calm, " - %s_calm", name);
    g_string_append_printf(x, " + %s_turn*%s_dy", name, name);
    g_string_append_printf(y, " - %s_turn*%s_dx", name, name);
  }
  if (calm->len == 0)
    return false;
  set(document, GROUP_PROBLEM, "convection-x",
      g_strdup_printf(OPEN_FLOW "*(1%s)%s", calm->str, x->str));
  set(document, GROUP_PROBLEM, "convection-y", g_strdup(y->str + 1));
  return true;
}

bool round_flow_erase(Document *document) {
  const DocumentEntry *open = document_get(document, "parameters", OPEN_FLOW);
  const DocumentEntry *along = document_get(document, "problem", "convection-x");
  if (!open || !along || !g_str_has_prefix(along->value, BEGINNING))
    return false;
  set(document, GROUP_PROBLEM, "convection-x", g_strdup(open->value));
  document_group_remove(document_find_group(document, "problem"), "convection-y");
  GPtrArray *entries = document_find_group(document, "parameters")->entries;
  g_autoptr(GRegex) is_written =
      g_regex_new("^(" OPEN_FLOW "|hole\\d+_(dx|dy|s|calm|stream|turn))$", 0, 0, NULL);
  for (guint i = entries->len; i-- > 0;)
    if (g_regex_match(is_written, ((DocumentEntry *)entries->pdata[i])->key, 0, NULL))
      g_ptr_array_remove_index(entries, i);
  return true;
}
