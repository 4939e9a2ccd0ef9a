#include "breaks.h"

#include <math.h>

enum {
  MOST_PIECES = 128, // that are halved further
  SEGMENT_HALVINGS = 40,
  BOX_HALVINGS = 16,   // of both sides, to spread the places
  PLACE_HALVINGS = 24, // from there on, to meet a break
  PLACE_BUDGET = 300,  // of boxes that are asked for one place
};

Point segment_point(const Segment *segment, double s) {
  Point a = segment->from, b = segment->to;
  return (Point){a.x + s * (b.x - a.x), a.y + s * (b.y - a.y)};
}

static double segment_time(const Segment *segment, double s) {
  return segment->t_from + s * (segment->t_to - segment->t_from);
}

double segment_evaluate(const Segment *segment, const Formula *formula, double s) {
  Point at = segment_point(segment, s);
  return formula_evaluate(formula, at.x, at.y, segment_time(segment, s));
}

static Interval between(double a, double b) {
  return (Interval){MIN(a, b), MAX(a, b)};
}

static bool may_break(const Formula *formula, Point a, Point b, Interval t) {
  FormulaBound bound = formula_bound(formula, between(a.x, b.x), between(a.y, b.y), t);
  return bound.jumps || bound.kinks;
}

static void keep_piece(GArray *pieces, const Formula *formula, const Segment *segment, Interval s) {
  if (may_break(formula, segment_point(segment, s.low), segment_point(segment, s.high),
                between(segment_time(segment, s.low), segment_time(segment, s.high))))
    g_array_append_val(pieces, s);
}

// Pieces that are shorter than round-off would all be the same point.
static int count_halvings(const Segment *segment) {
  const double from[] = {segment->from.x, segment->from.y, segment->t_from};
  const double to[] = {segment->to.x, segment->to.y, segment->t_to};
  double length = 0;
  for (int v = 0; v < 3; v++)
    length = fmax(length, fabs(to[v] - from[v]) / (fabs(to[v]) + fabs(from[v])));
  return (int)fmax(0, fmin(SEGMENT_HALVINGS, log2(length / 1e-15)));
}

GArray *breaks_on_segment(const Formula *formula, const Segment *segment) {
  GArray *pieces = g_array_new(false, false, sizeof(Interval));
  keep_piece(pieces, formula, segment, (Interval){0, 1});
  for (int k = count_halvings(segment); k > 0 && pieces->len > 0 && pieces->len <= MOST_PIECES;
       k--) {
    guint n = pieces->len;
    for (guint i = 0; i < n; i++) {
      Interval s = g_array_index(pieces, Interval, i);
      keep_piece(pieces, formula, segment, (Interval){s.low, (s.low + s.high) / 2});
      keep_piece(pieces, formula, segment, (Interval){(s.low + s.high) / 2, s.high});
    }
    g_array_remove_range(pieces, 0, n);
  }
  return pieces;
}

GArray *breaks_of_condition(const Formula *condition, const Segment *segment) {
  g_autoptr(GArray) pieces = breaks_on_segment(condition, segment);
  GArray *changes = g_array_new(false, false, sizeof(double));
  for (guint i = 0; i < pieces->len; i++) {
    Interval s = g_array_index(pieces, Interval, i);
    double before = segment_evaluate(segment, condition, s.low);
    if (before == segment_evaluate(segment, condition, s.high))
      continue;
    while (s.high - s.low > 1e-15) {
      double middle = (s.low + s.high) / 2;
      *(segment_evaluate(segment, condition, middle) == before ? &s.low : &s.high) = middle;
    }
    // There and back at once, as x == 1 goes, is no change.
    if (changes->len > 0 && s.low - g_array_index(changes, double, changes->len - 1) < 1e-12)
      g_array_set_size(changes, changes->len - 1);
    else
      g_array_append_val(changes, s.low);
  }
  return changes;
}

Box box_quarter(Box box, int k) {
  Point middle = {(box.low.x + box.high.x) / 2, (box.low.y + box.high.y) / 2};
  (k % 2 ? &box.low : &box.high)->x = middle.x;
  (k / 2 ? &box.low : &box.high)->y = middle.y;
  return box;
}

// The order of the quarters varies, so that the way does not end in a corner, where breaks meet.
static bool descend(const Formula *formula, Box box, Interval t, int depth, int *budget,
                    Point *at) {
  *at = box.low;
  for (int k = 0; depth > 0 && k < 4 && (*budget)-- > 0; k++) {
    Box part = box_quarter(box, (k + 3 * depth) % 4);
    if (may_break(formula, part.low, part.high, t) &&
        descend(formula, part, t, depth - 1, budget, at))
      return true;
  }
  return depth == 0;
}

GArray *breaks_in_box(const Formula *formula, Box box, double t) {
  const Interval time = {t, t};
  g_autoptr(GArray) boxes = g_array_new(false, false, sizeof(Box));
  g_array_append_val(boxes, box);
  for (int k = 0; k < BOX_HALVINGS && boxes->len <= MOST_PIECES; k++) {
    guint n = boxes->len;
    for (guint i = 0; i < 4 * n; i++) {
      Box part = box_quarter(g_array_index(boxes, Box, i / 4), i % 4);
      if (may_break(formula, part.low, part.high, time))
        g_array_append_val(boxes, part);
    }
    g_array_remove_range(boxes, 0, n);
  }
  GArray *places = g_array_new(false, false, sizeof(BreakPlace));
  for (guint i = 0; i < boxes->len; i++) {
    Box part = g_array_index(boxes, Box, i);
    BreakPlace place = {.reach = {part.high.x - part.low.x, part.high.y - part.low.y}};
    if (descend(formula, part, time, PLACE_HALVINGS, &(int){PLACE_BUDGET}, &place.at))
      g_array_append_val(places, place);
  }
  return places;
}
