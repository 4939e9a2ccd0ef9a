#include "reading.h"

#include "errors.h"
#include "numbers.h"
#include "spelling.h"

#include <glib/gi18n-lib.h>
#include <math.h>

PointText point_text(Point point) {
  PointText result;
  g_snprintf(result.text, sizeof result.text, "(%.20s, %.20s)", number_text_short(point.x).text,
             number_text_short(point.y).text);
  return result;
}

// What a change has set has no line, and is known by its group.
static bool fail_at(Reading *reading, const DocumentEntry *entry, FormulaSpan span, GError *error) {
  if (reading->fault)
    *reading->fault = (ProblemFault){g_strdup(entry->group->header), g_strdup(entry->key), span,
                                     g_strdup(error->message)};
  if (entry->place.line > 0)
    g_prefix_error(&error, "%s:%d: %s: ", reading->source->origin, entry->place.line, entry->key);
  else
    g_prefix_error(&error, "[%s] %s: ", entry->group->header, entry->key);
  g_propagate_error(reading->error, error);
  return false;
}

bool reading_blame(Reading *reading, const DocumentEntry *entry, GError *error) {
  return fail_at(reading, entry, (FormulaSpan){0, strlen(entry->value)}, error);
}

bool reading_fail(Reading *reading, const DocumentEntry *entry, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  GError *error = g_error_new_valist(ANI_ERROR, ANI_ERROR_INPUT, format, arguments);
  va_end(arguments);
  return reading_blame(reading, entry, error);
}

bool reading_fail_group(Reading *reading, const DocumentGroup *group, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  GError *error = g_error_new_valist(ANI_ERROR, ANI_ERROR_INPUT, format, arguments);
  va_end(arguments);
  if (reading->fault)
    *reading->fault = (ProblemFault){.group = g_strdup(group ? group->header : NULL),
                                     .message = g_strdup(error->message)};
  if (group)
    g_prefix_error(&error, "[%s]: ", group->header);
  if (group && group->place.line > 0)
    g_prefix_error(&error, "%s:%d: ", reading->source->origin, group->place.line);
  else if (!group)
    g_prefix_error(&error, "%s: ", reading->source->origin);
  g_propagate_error(reading->error, error);
  return false;
}

void reading_warn(Reading *reading, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_string_append_vprintf(reading->warnings, format, arguments);
  va_end(arguments);
  g_string_append_c(reading->warnings, '\n');
}

const DocumentEntry *reading_require(Reading *reading, const DocumentGroup *group,
                                     const char *key) {
  const DocumentEntry *entry = document_group_get(group, key);
  if (entry)
    return entry;
  reading_fail_group(reading, group, _("The key “%s” is missing"), key);
  if (reading->fault)
    reading->fault->key = g_strdup(key);
  return NULL;
}

static const FormulaName *note_names(Reading *reading, const char *text) {
  const FormulaName *names = (FormulaName *)reading->names->data;
  g_autofree bool *used = g_new0(bool, reading->names->len);
  formula_mark_used_names(text, names, reading->names->len, used);
  for (guint i = 0; i < reading->names->len; i++) {
    reading->n_uses_of_names += used[i];
    reading->time_is_frozen |= used[i] && g_str_equal(names[i].name, "t");
  }
  return names;
}

Formula *reading_formula(Reading *reading, const DocumentEntry *entry, double fallback) {
  if (!entry)
    return formula_new_constant(fallback);
  FormulaSpan span;
  GError *error = NULL;
  Formula *formula = formula_parse(entry->value, note_names(reading, entry->value),
                                   reading->names->len, &span, &error);
  if (!formula)
    fail_at(reading, entry, span, error);
  return formula;
}

// The number in a part of the entry's value.
static bool read_part(Reading *reading, const DocumentEntry *entry, const char *from,
                      const char *to, double *value) {
  g_autofree char *text = g_strndup(from, to - from);
  // Plain numbers, of which a mesh may have a million, need no parser.
  char *end;
  *value = g_ascii_strtod(text, &end);
  if (end != text && !*end && !strpbrk(text, "xX") && isfinite(*value))
    return true;
  FormulaSpan span;
  GError *error = NULL;
  if (formula_parse_number(text, note_names(reading, text), reading->names->len, value, &span,
                           &error))
    return true;
  span.start += from - entry->value;
  if (entry->kind == VALUE_LIST) {
    g_autofree char *excerpt = spelling_excerpt(text, -1);
    g_prefix_error(&error, _("In “%s”, read as one number of a list with “;” between items: "),
                   excerpt);
  }
  return fail_at(reading, entry, span, error);
}

bool reading_number(Reading *reading, const DocumentEntry *entry, double *value) {
  return !entry || read_part(reading, entry, entry->value, strchr(entry->value, '\0'), value);
}

bool reading_choice(Reading *reading, const DocumentEntry *entry, const char *const *words,
                    int *value) {
  GError *error = NULL;
  return !entry || spelling_choose(entry->value, words, value, &error) ||
         reading_blame(reading, entry, error);
}

static const char *skip_blanks(const char *p, const char *end) {
  p = spelling_skip_blanks(p);
  return MIN(p, end);
}

// Within an item, numbers end at a blank outside brackets.
static const char *end_of_number(const char *p, const char *end) {
  for (int depth = 0; p < end && (depth > 0 || !spelling_is_blank(g_utf8_get_char(p)));
       p = g_utf8_next_char(p))
    depth += (*p == '(') - (*p == ')');
  return p;
}

static bool read_item(Reading *reading, const DocumentEntry *entry, const char *item,
                      const char *end, int width, GArray *numbers) {
  int count = 0;
  for (const char *p = item; p < end;
       p = skip_blanks(width == 1 ? end : end_of_number(p, end), end))
    count++;
  if (count != width) {
    g_autofree char *excerpt = spelling_excerpt(item, end - item);
    GError *error = g_error_new(
        ANI_ERROR, ANI_ERROR_INPUT,
        ngettext(
            "Item %u, “%s”, must be %d number. Put “;” between items",
            "Item %u, “%s”, must be %d numbers. Put blanks between them, and “;” between items",
            width),
        numbers->len / width + 1, excerpt, width);
    return fail_at(reading, entry, (FormulaSpan){item - entry->value, end - item}, error);
  }
  for (const char *stop; item < end; item = skip_blanks(stop, end)) {
    stop = width == 1 ? end : end_of_number(item, end);
    double value;
    if (!read_part(reading, entry, item, stop, &value))
      return false;
    g_array_append_val(numbers, value);
  }
  return true;
}

GArray *reading_list(Reading *reading, const DocumentEntry *entry, int width, int n_items) {
  g_autoptr(GArray) numbers = g_array_new(false, false, sizeof(double));
  for (const char *item = entry->value; *item;) {
    const char *end = strchrnul(item, ';');
    if (!read_item(reading, entry, item, end, width, numbers))
      return NULL;
    item = spelling_skip_blanks(*end ? end + 1 : end);
  }
  if (n_items == 0 || (int)numbers->len == n_items * width)
    return g_steal_pointer(&numbers);
  reading_fail(reading, entry,
               ngettext("There must be %d item, not %u",
                        "There must be %d items with “;” between them, not %u", n_items),
               n_items, numbers->len / width);
  return NULL;
}

Formula *reading_condition(Reading *reading, const DocumentEntry *entry, const GArray *points) {
  g_autoptr(Formula) condition = reading_formula(reading, entry, 1);
  if (!condition)
    return NULL;
  if (formula_depends_on(condition, FORMULA_T)) {
    reading_fail(reading, entry, _("The domain and its boundary parts cannot depend on t"));
    return NULL;
  }
  for (guint i = 0; i < points->len; i++) {
    Point point = g_array_index(points, Point, i);
    if (isnan(formula_evaluate(condition, point.x, point.y, 0))) {
      reading_fail(reading, entry, _("The value is NaN at %s"), point_text(point).text);
      return NULL;
    }
  }
  return formula_as_condition(condition);
}

char *reading_advise_cuts(const Reading *reading, const Cuts *cuts) {
  bool is_grid = document_get(reading->document, "mesh", "x") != NULL;
  g_autofree char *places = cuts_describe(cuts, is_grid);
  return g_strdup_printf(is_grid ? _("Grid lines at %s would mend that")
                                 : _("Vertices at %s would mend that"),
                         places);
}
