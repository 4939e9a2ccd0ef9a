// What is shown beside the solution: the bounds, [report], [region], [cut] and [curve].
#include "reading.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static bool read_bounds(Reading *reading, double bounds[2]) {
  const DocumentEntry *entry = document_get(reading->document, "problem", "bounds");
  bounds[0] = bounds[1] = NAN;
  if (!entry)
    return true;
  g_autoptr(GArray) numbers = reading_list(reading, entry, 1, 2);
  if (!numbers)
    return false;
  memcpy(bounds, numbers->data, 2 * sizeof(double));
  return bounds[0] <= bounds[1] ||
         reading_fail(reading, entry, _("The lower bound must come first"));
}

static bool read_ends(Reading *reading, const DocumentEntry *entry, Point ends[2]) {
  g_autoptr(GArray) numbers = entry ? reading_list(reading, entry, 2, 2) : NULL;
  if (!numbers)
    return false;
  memcpy(ends, numbers->data, 2 * sizeof(Point));
  bool same_x = ends[0].x == ends[1].x, same_y = ends[0].y == ends[1].y;
  if (entry->group->kind == GROUP_REGION && (same_x || same_y))
    return reading_fail(reading, entry, _("The two corners must differ in x and in y"));
  return !same_x || !same_y || reading_fail(reading, entry, _("The two ends must differ"));
}

static void span_clear(void *data) {
  g_free(((NamedSpan *)data)->name);
}

static bool read_spans(Reading *reading, GroupKind kind, const char *key, GArray **spans) {
  *spans = g_array_new(false, false, sizeof(NamedSpan));
  g_array_set_clear_func(*spans, span_clear);
  g_autoptr(GPtrArray) groups = document_list_groups(reading->document, kind);
  for (guint i = 0; i < groups->len; i++) {
    const DocumentGroup *group = groups->pdata[i];
    Point p[2];
    if (!read_ends(reading, reading_require(reading, group, key), p))
      return false;
    NamedSpan span = {g_strdup(group->label), p[0], p[1]};
    if (kind == GROUP_REGION) {
      span.from = (Point){MIN(p[0].x, p[1].x), MIN(p[0].y, p[1].y)};
      span.to = (Point){MAX(p[0].x, p[1].x), MAX(p[0].y, p[1].y)};
    }
    g_array_append_val(*spans, span);
  }
  return true;
}

static void curve_clear(void *data) {
  PublishedCurve *curve = data;
  g_free(curve->name);
  g_free(curve->note);
  g_free(curve->unknowns);
  g_free(curve->values);
}

// The sizes of the numbers, for logarithmic axes. `n` is 0 if any count will do.
static double *read_sizes(Reading *reading, const DocumentEntry *entry, int *n) {
  g_autoptr(GArray) numbers = entry ? reading_list(reading, entry, 1, *n) : NULL;
  if (!numbers)
    return NULL;
  *n = numbers->len;
  double *sizes = (double *)numbers->data;
  for (int i = 0; i < *n; i++) {
    sizes[i] = fabs(sizes[i]);
    if (sizes[i] == 0) {
      reading_fail(reading, entry, _("Item %d is 0, which a logarithmic axis cannot show"), i + 1);
      return NULL;
    }
  }
  return g_array_steal(numbers, NULL);
}

static bool read_curve(Reading *reading, const DocumentGroup *group, PublishedCurve *curve) {
  const DocumentEntry *note = document_group_get(group, "note");
  const DocumentEntry *estimate = document_group_get(group, "estimate");
  if (estimate && document_group_get(group, "error"))
    return reading_fail(reading, estimate, _("The curve has “error” too. Give each its own curve"));
  curve->name = g_strdup(group->label);
  curve->note = g_strdup(note ? note->value : "");
  curve->is_estimate = estimate != NULL;
  curve->unknowns =
      read_sizes(reading, reading_require(reading, group, "unknowns"), &curve->n_points);
  if (curve->unknowns)
    curve->values = read_sizes(
        reading, estimate ? estimate : reading_require(reading, group, "error"), &curve->n_points);
  return curve->values != NULL;
}

static bool read_curves(Reading *reading, GArray **curves) {
  g_autoptr(GPtrArray) groups = document_list_groups(reading->document, GROUP_CURVE);
  *curves = g_array_set_size(g_array_new(false, true, sizeof(PublishedCurve)), groups->len);
  g_array_set_clear_func(*curves, curve_clear);
  for (guint i = 0; i < groups->len; i++)
    if (!read_curve(reading, groups->pdata[i], &g_array_index(*curves, PublishedCurve, i)))
      return false;
  return true;
}

bool read_report(Reading *reading, Problem *problem) {
  const DocumentEntry *layer = document_get(reading->document, "report", "layer-width");
  problem->has_layer_cut = layer != NULL;
  return read_bounds(reading, problem->bounds) &&
         (!layer || read_ends(reading, layer, problem->layer_cut)) &&
         read_spans(reading, GROUP_REGION, "box", &problem->regions) &&
         read_spans(reading, GROUP_CUT, "line", &problem->cuts) &&
         read_curves(reading, &problem->curves);
}
