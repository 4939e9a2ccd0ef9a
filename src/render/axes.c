#include "axes.h"

#include "relief.h"
#include "typeset.h"

#include <math.h>

// In type sizes.
#define LABEL_SIZE 0.9
#define TICK_LENGTH 0.33
#define GAP 0.3
#define STAND_OFF 0.35 // from the field

// A line on the page, and the values at its ends.
typedef struct {
  Point from, to;
  double low, high;
  Point outward; // a unit vector
  const char *name;
} Axis;

static Point along(const Axis *axis, double share, double out) {
  return (Point){axis->from.x + share * (axis->to.x - axis->from.x) + out * axis->outward.x,
                 axis->from.y + share * (axis->to.y - axis->from.y) + out * axis->outward.y};
}

static double length_of(const Axis *axis) {
  return hypot(axis->to.x - axis->from.x, axis->to.y - axis->from.y);
}

// Digits are all about this wide, so the labels need not be laid out to be measured.
static double widest_label(const Ticks *ticks, double size) {
  glong longest = 0;
  for (int i = 0; i < ticks->n; i++) {
    g_autofree char *label = typeset_tick(ticks, i);
    longest = MAX(longest, g_utf8_strlen(label, -1));
  }
  return 0.62 * LABEL_SIZE * size * longest;
}

// `lengthwise` says whether the labels run along the axis, where long ones need more room.
static Ticks choose_ticks(const Axis *axis, double size, bool lengthwise) {
  double length = length_of(axis);
  int most = CLAMP((int)(length / (3.2 * size)) + 1, 2, 13);
  Ticks ticks = ticks_linear(axis->low, axis->high, most);
  while (lengthwise && most > 2 &&
         ticks.step / (axis->high - axis->low) * length < widest_label(&ticks, size) + size)
    ticks = ticks_linear(axis->low, axis->high, --most);
  return ticks;
}

static void draw_label(cairo_t *cr, const Axis *axis, const char *text, double size, double share,
                       bool turned) {
  Point at = along(axis, share, (TICK_LENGTH + GAP) * size), out = axis->outward;
  double lean = fmax(fabs(out.x), fabs(out.y));
  cairo_save(cr);
  if (turned) {
    cairo_translate(cr, round(at.x), at.y);
    cairo_rotate(cr, -G_PI_2);
    typeset_draw(cr, text, LABEL_SIZE * size, 0, 0, 0.5, 1);
  } else {
    typeset_draw(cr, text, LABEL_SIZE * size, at.x, at.y, (1 - out.x / lean) / 2,
                 (1 - out.y / lean) / 2);
  }
  cairo_restore(cr);
}

// On a flat picture the name stands between the last two labels, as there is no room beyond them.
static void draw_name(cairo_t *cr, const Figure *figure, const Axis *axis, const Ticks *ticks,
                      bool lengthwise) {
  double size = figure->look.type_size, label = widest_label(ticks, size);
  if (figure->scene->relief) {
    Point at =
        along(axis, 0.5, 1.7 * size + fabs(axis->outward.x) * label + fabs(axis->outward.y) * size);
    typeset_draw(cr, axis->name, size, at.x, at.y, 0.5, 0.5);
    return;
  }
  double span = axis->high - axis->low;
  if (ticks->n < 2 ||
      ticks->step / span * length_of(axis) < (lengthwise ? label : size) + 1.6 * size)
    return;
  double value = ticks->values[ticks->n - 1] - ticks->step / 2;
  draw_label(cr, axis, axis->name, size, (value - axis->low) / span, false);
}

static void draw_axis(cairo_t *cr, const Figure *figure, const Axis *axis, bool may_turn) {
  double size = figure->look.type_size;
  if (length_of(axis) < size || !(axis->high > axis->low))
    return;
  bool lengthwise = fabs(axis->outward.y) > 0.5;
  Ticks ticks = choose_ticks(axis, size, lengthwise);
  bool turned =
      may_turn && widest_label(&ticks, size) > (AXES_LEFT - STAND_OFF - TICK_LENGTH - GAP) * size;
  if (turned)
    ticks = choose_ticks(axis, size, true);

  const Palette *palette = palette_get(figure->look.dark);
  palette_set_source(cr, palette->muted, 1);
  cairo_set_line_width(cr, figure_line_width(figure));
  cairo_move_to(cr, axis->from.x, axis->from.y);
  cairo_line_to(cr, axis->to.x, axis->to.y);
  cairo_stroke(cr);
  for (int i = 0; i < ticks.n; i++) {
    double share = (ticks.values[i] - axis->low) / (axis->high - axis->low);
    Point foot = along(axis, share, 0), tip = along(axis, share, TICK_LENGTH * size);
    cairo_move_to(cr, foot.x, foot.y);
    cairo_line_to(cr, tip.x, tip.y);
    cairo_stroke(cr);
    g_autofree char *label = typeset_tick(&ticks, i);
    draw_label(cr, axis, label, size, share, turned);
  }
  palette_set_source(cr, palette->ink, 1);
  if (axis->name)
    draw_name(cr, figure, axis, &ticks, lengthwise || turned);
}

// They keep close to the domain where that does not fill the frame.
static void draw_flat(cairo_t *cr, const Figure *figure) {
  Rect stage = figure_stage(figure);
  Box box = viewport_box(&figure->viewport, stage);
  double gap = STAND_OFF * figure->look.type_size, bottom = stage.y + stage.height;
  double x = round(stage.x - gap) - 0.5, y = round(bottom + gap) + 0.5;
  Axis below = {{stage.x, y}, {stage.x + stage.width, y}, box.low.x, box.high.x, {0, 1},
                "<i>x</i>"};
  Axis left = {{x, bottom}, {x, stage.y}, box.low.y, box.high.y, {-1, 0}, "<i>y</i>"};
  draw_axis(cr, figure, &below, false);
  draw_axis(cr, figure, &left, true);
}

static Point unit_from(Point from, Point to) {
  double length = fmax(hypot(to.x - from.x, to.y - from.y), 1e-9);
  return (Point){(to.x - from.x) / length, (to.y - from.y) / length};
}

// The two front edges of the floor and its leftmost upright: the surface never hides those.
static void draw_lifted(cairo_t *cr, const Figure *figure) {
  ReliefView view = relief_view(&figure->viewport, figure_domain(figure));
  Box box = viewport_box(&figure->viewport, view.stage);
  Point flat[4], floor[4];
  int front = 0, leftmost = 0;
  for (int i = 0; i < 4; i++) {
    flat[i] = (Point){view.stage.x + (i & 1 ? view.stage.width : 0),
                      view.stage.y + (i & 2 ? 0 : view.stage.height)};
    floor[i] = relief_project(&view, flat[i], 0);
    front = floor[i].y > floor[front].y ? i : front;
    leftmost = floor[i].x < floor[leftmost].x ? i : leftmost;
  }
  Axis x = {floor[front & 2],
            floor[front | 1],
            box.low.x,
            box.high.x,
            unit_from(floor[front ^ 2], floor[front]),
            "<i>x</i>"};
  Axis y = {floor[front & 1],
            floor[front | 2],
            box.low.y,
            box.high.y,
            unit_from(floor[front ^ 1], floor[front]),
            "<i>y</i>"};
  draw_axis(cr, figure, &x, false);
  draw_axis(cr, figure, &y, false);
  if (figure->scene->n_nodes == 0)
    return;
  double range[2];
  relief_range(figure->scene, range);
  Axis up = {
      floor[leftmost], relief_project(&view, flat[leftmost], 1), range[0], range[1], {-1, 0}, NULL};
  draw_axis(cr, figure, &up, true);
  View shown = figure->scene->view;
  typeset_draw(cr,
               scene_symbol(figure->scene,
                            shown == VIEW_DUAL || shown == VIEW_ERROR ? shown : VIEW_SOLUTION),
               figure->look.type_size, up.to.x, up.to.y - 0.5 * figure->look.type_size, 0.5, 1);
}

void axes_draw(cairo_t *cr, const Figure *figure) {
  if (figure->scene->relief)
    draw_lifted(cr, figure);
  else
    draw_flat(cr, figure);
}
