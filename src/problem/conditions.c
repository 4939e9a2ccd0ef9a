#include "conditions.h"

#include "breaks.h"
#include "numbers.h"
#include "reading.h"

#include <glib/gi18n-lib.h>
#include <math.h>

// A condition may overshoot a grid line by these shares of a cell and of the domain.
#define SLACK_OF_CELL 0.011
#define SLACK_OF_DOMAIN 0.0021
// A strip along a whole side of the domain, such as x < 0.02, may be wider.
#define SLACK_OF_SIDE 0.021

enum {
  MOST_LISTED = 12,
  MOST_BOXES = 256, // in a cell, that are split further
  CELL_HALVINGS = 30,
  MOST_ROUNDS = 5,
  MOST_NEW_LINES = 200,
};

Cuts cuts_new(void) {
  return (Cuts){.lines = {g_array_new(false, false, sizeof(double)),
                          g_array_new(false, false, sizeof(double))},
                .points = g_array_new(false, false, sizeof(Point))};
}

void cuts_clear(Cuts *cuts) {
  g_array_unref(cuts->lines[0]);
  g_array_unref(cuts->lines[1]);
  g_array_unref(cuts->points);
}

static void add_line(GArray *lines, double value) {
  const double *at = (double *)lines->data;
  guint i = 0;
  while (i < lines->len && at[i] < value - 1e-11 * fabs(value))
    i++;
  if (i == lines->len || at[i] > value + 1e-11 * fabs(value))
    g_array_insert_val(lines, i, value);
}

void cuts_add_all(Cuts *cuts, const Cuts *more) {
  for (int d = 0; d < 2; d++)
    for (guint i = 0; i < more->lines[d]->len; i++)
      add_line(cuts->lines[d], g_array_index(more->lines[d], double, i));
  g_array_append_vals(cuts->points, more->points->data, more->points->len);
}

static char *list_items(const GArray *items, bool are_points) {
  GString *text = g_string_new(NULL);
  for (guint i = 0; i < MIN(items->len, MOST_LISTED); i++)
    g_string_append_printf(text, "%s%s", i > 0 ? "; " : "",
                           are_points ? point_text(g_array_index(items, Point, i)).text
                                      : number_text(g_array_index(items, double, i)).text);
  return g_string_free(g_string_append(text, items->len > MOST_LISTED ? "; …" : ""), false);
}

char *cuts_describe(const Cuts *cuts, bool as_lines) {
  if (!as_lines)
    return list_items(cuts->points, true);
  g_autofree char *x = list_items(cuts->lines[0], false), *y = list_items(cuts->lines[1], false);
  if (*x && *y)
    return g_strdup_printf(_("x = %s and y = %s"), x, y);
  return g_strdup_printf("%s = %s", *x ? "x" : "y", *x ? x : y);
}

// The items keep their text, since they may be formulas.
char *cuts_insert_lines(const GArray *lines, const char *list, const GArray *values) {
  g_auto(GStrv) items = g_strsplit(list, ";", -1);
  GString *text = g_string_new(NULL);
  for (guint i = 0, k = 0; i < values->len && items[i]; i++) {
    for (; k < lines->len && g_array_index(lines, double, k) < g_array_index(values, double, i);
         k++)
      g_string_append_printf(text, "%s; ", number_text(g_array_index(lines, double, k)).text);
    g_string_append_printf(text, "%s%s", g_strstrip(items[i]), i + 1 < values->len ? "; " : "");
  }
  return g_string_free(text, false);
}

// The number with the fewest digits that round-off between a and b may have turned into `value`.
static double tidy(double value, double a, double b) {
  double tolerance = 4e-15 * fmax(fabs(a), fabs(b));
  for (int digits = 1; digits < 17 && fabs(value) > tolerance; digits++) {
    char format[16], text[G_ASCII_DTOSTR_BUF_SIZE];
    g_snprintf(format, sizeof format, "%%.%dg", digits);
    double rounded = g_ascii_strtod(g_ascii_formatd(text, sizeof text, format, value), NULL);
    if (fabs(rounded - value) <= tolerance)
      return rounded;
  }
  return fabs(value) > tolerance ? value : 0;
}

static void add_cut(Cuts *cuts, const Segment *segment, double s) {
  Point a = segment->from, b = segment->to, at = segment_point(segment, s);
  at = (Point){tidy(at.x, a.x, b.x), tidy(at.y, a.y, b.y)};
  g_array_append_val(cuts->points, at);
  int d = a.y == b.y ? 0 : 1;
  if ((a.x == b.x || a.y == b.y) && cuts->lines[d]->len < MOST_NEW_LINES)
    add_line(cuts->lines[d], d == 0 ? at.x : at.y);
}

static double distance(Point a, Point b) {
  return hypot(b.x - a.x, b.y - a.y);
}

static double share_of_domain(Point step, Box domain) {
  return fmax(fabs(step.x) / (domain.high.x - domain.low.x),
              fabs(step.y) / (domain.high.y - domain.low.y));
}

// Whether a change at `cut` is only the slack of a condition that means the vertex `end`.
static bool is_slack(const Formula *condition, Point cut, Point end, Point other_end, Point beyond,
                     Box domain) {
  Point step = {cut.x - end.x, cut.y - end.y};
  double share = share_of_domain(step, domain), length = distance(cut, end);
  if (share <= SLACK_OF_DOMAIN &&
      length <= SLACK_OF_CELL * fmin(distance(end, other_end), distance(end, beyond)))
    return true;
  // At a corner, the same change may run along the next edge: then it selects that side.
  Point next = {beyond.x - end.x, beyond.y - end.y};
  double sine = fabs(step.x * next.y - step.y * next.x) / (length * distance(end, beyond));
  if (share > SLACK_OF_SIDE || sine < 0.3)
    return false;
  Point middle = {end.x + next.x / 2, end.y + next.y / 2};
  const Segment across = {.from = middle, .to = {middle.x + step.x, middle.y + step.y}};
  return segment_evaluate(&across, condition, 0.5) != segment_evaluate(&across, condition, 2);
}

bool condition_cuts_edge(const Formula *condition, const Point ends[2], const Point beyond[2],
                         Box domain, Cuts *cuts) {
  const Segment edge = {.from = ends[0], .to = ends[1]};
  g_autoptr(GArray) changes = breaks_of_condition(condition, &edge);
  guint n_before = cuts->points->len;
  for (guint i = 0; i < changes->len; i++) {
    double s = g_array_index(changes, double, i);
    int k = s > 0.5;
    // Two changes beside one end enclose a narrow stretch, and that is meant.
    guint n_beside = 0;
    for (guint j = 0; j < changes->len; j++)
      n_beside += fabs(g_array_index(changes, double, j) - k) < 2 * fabs(s - k);
    if (fabs(s - k) > 1e-12 && (n_beside > 1 || !is_slack(condition, segment_point(&edge, s),
                                                          ends[k], ends[1 - k], beyond[k], domain)))
      add_cut(cuts, &edge, s);
  }
  return cuts->points->len > n_before;
}

// The bilinear map of a cell whose corners go around it.
static Point map_point(const Point corners[4], double xi, double eta) {
  Segment low = {.from = corners[0], .to = corners[1]},
          high = {.from = corners[3], .to = corners[2]};
  return segment_point(&(Segment){.from = segment_point(&low, xi), .to = segment_point(&high, xi)},
                       eta);
}

static bool may_change(const Formula *condition, const Point corners[4], Box part) {
  Interval x = {INFINITY, -INFINITY}, y = x;
  for (int k = 0; k < 4; k++) {
    Point p =
        map_point(corners, k % 2 ? part.high.x : part.low.x, k / 2 ? part.high.y : part.low.y);
    x = interval_hull(x, (Interval){p.x, p.x});
    y = interval_hull(y, (Interval){p.y, p.y});
  }
  return formula_bound(condition, x, y, (Interval){0, 0}).jumps;
}

// The cell's unit square without the slack along its sides.
static Box cell_core(const Point corners[4], Box domain) {
  double slack[2];
  for (int d = 0; d < 2; d++) {
    Point side = {corners[1 + 2 * d].x - corners[0].x, corners[1 + 2 * d].y - corners[0].y};
    slack[d] = fmin(SLACK_OF_CELL, SLACK_OF_DOMAIN / share_of_domain(side, domain));
  }
  return (Box){{slack[0], slack[1]}, {1 - slack[0], 1 - slack[1]}};
}

// Points are taken off centre, so that x == 1.5 may pick the cells that have their centres there.
static Point probe(const Point corners[4], Box part) {
  return map_point(corners, part.low.x + 0.382 * (part.high.x - part.low.x),
                   part.low.y + 0.577 * (part.high.y - part.low.y));
}

// Finds two points of a cell at which the condition differs.
static bool cuts_cell(const Formula *condition, const Point corners[4], Box domain,
                      Point found[2]) {
  Box core = cell_core(corners, domain);
  if (!may_change(condition, corners, core))
    return false;
  found[0] = probe(corners, core);
  double usual = formula_evaluate(condition, found[0].x, found[0].y, 0);
  g_autoptr(GArray) parts = g_array_new(false, false, sizeof(Box));
  g_array_append_val(parts, core);
  for (int k = 0; k < CELL_HALVINGS && parts->len <= MOST_BOXES; k++) {
    guint n = parts->len;
    for (guint i = 0; i < 4 * n; i++) {
      Box part = box_quarter(g_array_index(parts, Box, i / 4), i % 4);
      found[1] = probe(corners, part);
      if (formula_evaluate(condition, found[1].x, found[1].y, 0) != usual)
        return true;
      if (may_change(condition, corners, part))
        g_array_append_val(parts, part);
    }
    g_array_remove_range(parts, 0, n);
  }
  return false;
}

bool condition_cuts_cells(const Formula *condition, const Draft *draft, Point *place) {
  Box domain = draft_box(draft);
  for (guint c = 0; c < draft->cells->len; c++) {
    const DraftCell *cell = &g_array_index(draft->cells, DraftCell, c);
    Point corners[4], found[2];
    for (int k = 0; k < 4; k++)
      corners[k] = *draft_vertex(draft, cell->corners[k]);
    if (cuts_cell(condition, corners, domain, found)) {
      *place = draft_cell_centre(draft, cell);
      return true;
    }
  }
  return false;
}

// The condition changes on the way from one point to the other, first along x and then along y.
static void cut_grid_cell(const Formula *condition, Box cell, Box core, const Point found[2],
                          Cuts *cuts) {
  for (int k = 0; k < 4; k++) {
    Point p = found[k / 2];
    const Segment line = k % 2 ? (Segment){.from = {p.x, cell.low.y}, .to = {p.x, cell.high.y}}
                               : (Segment){.from = {cell.low.x, p.y}, .to = {cell.high.x, p.y}};
    g_autoptr(GArray) changes = breaks_of_condition(condition, &line);
    for (guint i = 0; i < changes->len; i++) {
      double s = g_array_index(changes, double, i), slack = k % 2 ? core.low.y : core.low.x;
      if (s > slack && s < 1 - slack)
        add_cut(cuts, &line, s);
    }
  }
}

// Adds lines for each cell that the condition cuts, and tells whether there was none.
static bool fits_grid(const Formula *condition, GArray *const grid[2], Cuts *cuts) {
  const double *x = (double *)grid[0]->data, *y = (double *)grid[1]->data;
  Box domain = {{x[0], y[0]}, {x[grid[0]->len - 1], y[grid[1]->len - 1]}};
  bool fits = true;
  for (guint j = 1; j < grid[1]->len; j++)
    for (guint i = 1; i < grid[0]->len; i++) {
      const Point corners[4] = {
          {x[i - 1], y[j - 1]}, {x[i], y[j - 1]}, {x[i], y[j]}, {x[i - 1], y[j]}};
      Point found[2];
      if (!cuts_cell(condition, corners, domain, found))
        continue;
      fits = false;
      cut_grid_cell(condition, (Box){corners[0], corners[2]}, cell_core(corners, domain), found,
                    cuts);
    }
  return fits;
}

// An outline along the axes is used up after a few rounds. Any other asks for ever more lines.
bool condition_fit_grid(const Formula *condition, GArray *const grid[2], Cuts *cuts) {
  g_auto(Cuts) added = cuts_new();
  for (int round = 0; round < MOST_ROUNDS; round++) {
    g_auto(Cuts) all = cuts_new();
    for (int d = 0; d < 2; d++)
      g_array_append_vals(all.lines[d], grid[d]->data, grid[d]->len);
    cuts_add_all(&all, &added);
    if (fits_grid(condition, all.lines, &added)) {
      cuts_add_all(cuts, &added);
      return true;
    }
    if (MAX(added.lines[0]->len, added.lines[1]->len) >= MOST_NEW_LINES)
      break;
  }
  return false;
}
