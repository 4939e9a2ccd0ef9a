#include "stroke.h"

#include "typeset.h"

#include <math.h>

#define LEAST_STEP 7 // pixels between the round numbers to which the pointer snaps

static double pixels(SketchMap map, int d, double length) {
  return fabs(length * point_along(map.scale, d));
}

static bool is_near_box(SketchMap map, Box box, Point at) {
  bool is_near = true;
  for (int d = 0; d < 2; d++) {
    double own = point_along(at, d);
    double beyond = fmax(point_along(box.low, d) - own, own - point_along(box.high, d));
    is_near &= beyond <= 0 || pixels(map, d, beyond) <= STROKE_REACH;
  }
  return is_near;
}

// The nearest within reach, or −1.
static int find_line(SketchMap map, int d, const double *lines, int n_lines, double at) {
  int found = -1;
  double nearest = STROKE_REACH;
  for (int line = 0; line < n_lines; line++)
    if (pixels(map, d, lines[line] - at) <= nearest) {
      nearest = pixels(map, d, lines[line] - at);
      found = line;
    }
  return found;
}

static int find_grid_line(const Shapes *shapes, SketchMap map, int d, double at) {
  return find_line(map, d, (double *)(void *)shapes->lines[d]->data, (int)shapes->lines[d]->len,
                   at);
}

static Grip grip_hole(const HoleShape *hole, int number, SketchMap map, Point at) {
  Grip grip = {GRIP_NOTHING, number, {-1, -1}};
  if (!is_near_box(map, hole->box, at))
    return grip;
  if (hole->radius == 0) {
    for (int d = 0; d < 2; d++)
      grip.lines[d] = find_line(
          map, d, (double[]){point_along(hole->box.low, d), point_along(hole->box.high, d)}, 2,
          point_along(at, d));
    grip.kind = grip.lines[0] >= 0 || grip.lines[1] >= 0 ? GRIP_RIM : GRIP_HOLE;
    return grip;
  }
  double distance = hypot(at.x - hole->centre.x, at.y - hole->centre.y);
  if (distance > hole->radius / 2 && pixels(map, 0, distance - hole->radius) <= STROKE_REACH)
    grip.kind = GRIP_RIM;
  else if (distance < hole->radius)
    grip.kind = GRIP_HOLE;
  return grip;
}

Grip grip_find(AniEdits *edits, SketchMap map, Point pixel) {
  const Shapes *shapes = ani_edits_get_shapes(edits);
  const Goal *goal = &ani_edits_get_problem(edits)->goal;
  Point at = sketch_map_to_plane(map, pixel);
  Grip grip = {GRIP_GOAL, -1, {-1, -1}};
  if (goal->kind == GOAL_POINT && is_near_box(map, (Box){goal->centre, goal->centre}, at))
    return grip;
  for (guint i = 0; i < shapes->holes->len; i++) {
    Grip on_hole = grip_hole(&g_array_index(shapes->holes, HoleShape, i), (int)i, map, at);
    if (on_hole.kind != GRIP_NOTHING)
      return on_hole;
  }
  for (int d = 0; d < 2 && is_near_box(map, shapes->box, at); d++)
    grip.lines[d] = find_grid_line(shapes, map, d, point_along(at, d));
  grip.kind = grip.lines[0] >= 0 || grip.lines[1] >= 0 ? GRIP_LINES : GRIP_NOTHING;
  // Where a line meets a side, it is the line that is meant.
  for (int d = 0; d < 2; d++)
    if (grip_is_inner_line(edits, grip, d))
      grip.lines[!d] = -1;
  return grip;
}

bool grip_is_inner_line(AniEdits *edits, Grip grip, int d) {
  return grip.kind == GRIP_LINES && grip.lines[d] > 0 &&
         grip.lines[d] + 1 < (int)ani_edits_get_shapes(edits)->lines[d]->len;
}

static double find_step(const Stroke *stroke, int d) {
  double least = LEAST_STEP / fabs(point_along(stroke->map.scale, d));
  double step = pow(10, ceil(log10(least)));
  return (step / 2 >= least ? step / 2 : step) / (stroke->is_fine ? 10 : 1);
}

static double round_off(const Stroke *stroke, int d, double value) {
  double step = find_step(stroke, d);
  return changes_tidy(step * round(value / step));
}

// To a line of the grid, or else to a round number.
static Point snap(const Stroke *stroke, Point at) {
  const Shapes *shapes = ani_edits_get_shapes(stroke->edits);
  for (int d = 0; d < 2; d++) {
    double *own = point_axis(&at, d);
    int line = stroke->is_fine ? -1 : find_grid_line(shapes, stroke->map, d, *own);
    *own = line >= 0 ? g_array_index(shapes->lines[d], double, line) : round_off(stroke, d, *own);
  }
  return at;
}

static Point snap_pixel(const Stroke *stroke, Point pixel) {
  return snap(stroke, sketch_map_to_plane(stroke->map, pixel));
}

static Point carry(const Stroke *stroke, Point point) {
  return snap(stroke, (Point){point.x + (stroke->to.x - stroke->from.x) / stroke->map.scale.x,
                              point.y + (stroke->to.y - stroke->from.y) / stroke->map.scale.y});
}

static Box span(Point a, Point b) {
  return (Box){{fmin(a.x, b.x), fmin(a.y, b.y)}, {fmax(a.x, b.x), fmax(a.y, b.y)}};
}

static bool has_area(Box box) {
  return box.low.x < box.high.x && box.low.y < box.high.y;
}

static char *describe_range(const char *name, double low, double high) {
  g_autofree char *from = typeset_brief(low, 8), *to = typeset_brief(high, 8);
  return low == high ? g_strdup_printf("<i>%s</i> = %s", name, from)
                     : g_strdup_printf("<i>%s</i> = %s … %s", name, from, to);
}

static Trace trace_box(Box box) {
  g_autofree char *x = describe_range("x", box.low.x, box.high.x);
  g_autofree char *y = describe_range("y", box.low.y, box.high.y);
  return (Trace){box, false, g_strjoin("    ", x, y, NULL)};
}

static Trace trace_line(const Stroke *stroke, int d, double at) {
  Box line = ani_edits_get_shapes(stroke->edits)->box;
  *point_axis(&line.low, d) = *point_axis(&line.high, d) = at;
  return (Trace){line, false, describe_range(d ? "y" : "x", at, at)};
}

static Trace place_circle(const Stroke *stroke, Changes *changes, char *group, Point centre,
                          double radius) {
  if (!(radius > 0))
    return (Trace){0};
  changes_place_hole(changes, stroke->edits,
                     &(HoleShape){.group = group, .centre = centre, .radius = radius});
  g_autofree char *place = trace_box((Box){centre, centre}).figures;
  g_autofree char *size = describe_range("r", radius, radius);
  return (Trace){{{centre.x - radius, centre.y - radius}, {centre.x + radius, centre.y + radius}},
                 true,
                 g_strjoin("    ", place, size, NULL)};
}

static double find_radius(const Stroke *stroke, Point centre) {
  Point to = sketch_map_to_plane(stroke->map, stroke->to);
  return round_off(stroke, 0, hypot(to.x - centre.x, to.y - centre.y));
}

static Trace place_square(const Stroke *stroke, Changes *changes, char *group, Box box) {
  if (!has_area(box))
    return (Trace){0};
  changes_place_hole(changes, stroke->edits, &(HoleShape){.group = group, .box = box});
  return trace_box(box);
}

// With the ends that the grip holds at the pointer.
static Box pull_ends(const Stroke *stroke, Box box) {
  Point to = snap_pixel(stroke, stroke->to);
  for (int d = 0; d < 2; d++)
    if (stroke->grip.lines[d] >= 0)
      *point_axis(stroke->grip.lines[d] ? &box.high : &box.low, d) = point_along(to, d);
  return box;
}

static Trace drag_hole(const Stroke *stroke, Changes *changes) {
  const HoleShape *hole =
      &g_array_index(ani_edits_get_shapes(stroke->edits)->holes, HoleShape, stroke->grip.hole);
  bool moves = stroke->grip.kind == GRIP_HOLE;
  if (hole->radius > 0)
    return place_circle(stroke, changes, hole->group,
                        moves ? carry(stroke, hole->centre) : hole->centre,
                        moves ? hole->radius : find_radius(stroke, hole->centre));
  Box box = hole->box;
  Point low = carry(stroke, box.low);
  Box moved = {low, {low.x + box.high.x - box.low.x, low.y + box.high.y - box.low.y}};
  return place_square(stroke, changes, hole->group, moves ? moved : pull_ends(stroke, box));
}

static Trace resize_grid(const Stroke *stroke, Changes *changes, Box box) {
  if (!has_area(box))
    return (Trace){0};
  for (int d = 0; d < 2; d++)
    changes_resize_grid(changes, stroke->edits, d, point_along(box.low, d),
                        point_along(box.high, d));
  return trace_box(box);
}

// A line stays between its neighbours.
static Trace drag_lines(const Stroke *stroke, Changes *changes) {
  const Shapes *shapes = ani_edits_get_shapes(stroke->edits);
  for (int d = 0; d < 2; d++) {
    if (!grip_is_inner_line(stroke->edits, stroke->grip, d))
      continue;
    const double *line = &g_array_index(shapes->lines[d], double, stroke->grip.lines[d]);
    double at = point_along(snap_pixel(stroke, stroke->to), d);
    double gap = fmin(find_step(stroke, d), (line[1] - line[-1]) / 2);
    at = changes_tidy(CLAMP(at, line[-1] + gap, line[1] - gap));
    changes_move_line(changes, stroke->edits, d, stroke->grip.lines[d], at);
    return trace_line(stroke, d, at);
  }
  return resize_grid(stroke, changes, pull_ends(stroke, shapes->box));
}

static Trace drag_grip(const Stroke *stroke, Changes *changes) {
  if (stroke->grip.kind == GRIP_NOTHING)
    return (Trace){0};
  if (stroke->grip.kind != GRIP_GOAL)
    return (stroke->grip.kind == GRIP_LINES ? drag_lines : drag_hole)(stroke, changes);
  Point centre = snap_pixel(stroke, stroke->to);
  changes_place_goal(changes, centre);
  return trace_box((Box){centre, centre});
}

Trace stroke_list_changes(const Stroke *stroke, Changes *changes) {
  Point from = snap_pixel(stroke, stroke->from), to = snap_pixel(stroke, stroke->to);
  Box box = span(from, to);
  int d = stroke->tool == TOOL_Y_LINE;
  if (stroke->tool == TOOL_SELECT)
    return drag_grip(stroke, changes);
  if (stroke->tool == TOOL_MATERIAL && has_area(box)) {
    changes_add_material(changes, stroke->edits, box);
    return trace_box(box);
  }
  switch (ani_edits_get_shapes(stroke->edits)->is_grid ? stroke->tool : TOOL_SELECT) {
  case TOOL_BOX:
    return resize_grid(stroke, changes, box);
  case TOOL_X_LINE:
  case TOOL_Y_LINE:
    changes_add_lines(changes, stroke->edits, d, point_axis(&to, d), 1);
    return trace_line(stroke, d, point_along(to, d));
  case TOOL_ROUND_HOLE:
    return place_circle(stroke, changes, NULL, from, find_radius(stroke, from));
  case TOOL_SQUARE_HOLE:
    return place_square(stroke, changes, NULL, box);
  default:
    return (Trace){0};
  }
}
