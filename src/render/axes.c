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
  int most = CLAMP((int)(length / (3.2 * size)) + 1, 3, 13);
  Ticks ticks = ticks_linear(axis->low, axis->high, most);
  // One label alone gives no scale.
  if (ticks.n < 2 && length > 4 * size)
    ticks = ticks_linear(axis->low, axis->high, most += 2);
  while (lengthwise && most > 2 &&
         ticks.step / (axis->high - axis->low) * length < widest_label(&ticks, size) + size)
    ticks = ticks_linear(axis->low, axis->high, --most);
  return ticks;
}

typedef struct {
  const char *markup;
  double size;
  Point at, alignment; // as for typeset_draw
  bool turned;         // it reads upwards
} Label;

// False if its place is taken.
static bool draw_label(cairo_t *cr, Label label, GArray *taken) {
  g_autoptr(PangoLayout) layout = typeset_layout(cr, label.markup, label.size);
  int width, height;
  pango_layout_get_pixel_size(layout, &width, &height);
  Rect box = {.width = label.turned ? height : width, .height = label.turned ? width : height};
  box.x = round(label.at.x - label.alignment.x * box.width);
  box.y = round(label.at.y - label.alignment.y * box.height);
  Rect spaced = {box.x - GAP * label.size, box.y, box.width + 2 * GAP * label.size, box.height};
  for (guint i = 0; i < taken->len; i++)
    if (rect_overlaps(spaced, g_array_index(taken, Rect, i)))
      return false;
  g_array_append_val(taken, box);
  cairo_save(cr);
  cairo_move_to(cr, box.x, label.turned ? box.y + box.height : box.y);
  if (label.turned)
    cairo_rotate(cr, -G_PI_2);
  typeset_show(cr, layout);
  cairo_restore(cr);
  cairo_new_path(cr);
  return true;
}

static Label label_on(const Axis *axis, const char *markup, double size, double value) {
  Point out = axis->outward;
  double lean = fmax(fabs(out.x), fabs(out.y));
  return (Label){
      .markup = markup,
      .size = LABEL_SIZE * size,
      .at = along(axis, (value - axis->low) / (axis->high - axis->low), (TICK_LENGTH + GAP) * size),
      .alignment = {(1 - out.x / lean) / 2, (1 - out.y / lean) / 2}};
}

// In the height view the name stands beyond the labels. On a flat picture there is no room for it
// there, so it takes the last gap between two of them that is wide enough.
static void draw_name(cairo_t *cr, const Figure *figure, const Axis *axis, const Ticks *ticks,
                      GArray *taken) {
  double size = figure->look.type_size;
  if (figure->scene->relief) {
    double out = 1.7 * size + fabs(axis->outward.x) * widest_label(ticks, size) +
                 fabs(axis->outward.y) * size;
    draw_label(cr, (Label){axis->name, size, along(axis, 0.5, out), {0.5, 0.5}, false}, taken);
    return;
  }
  for (int i = ticks->n - 1; i > 0; i--)
    if (draw_label(cr, label_on(axis, axis->name, size, ticks->values[i] - ticks->step / 2), taken))
      return;
}

// `taken` is NULL for an axis without labels.
static void draw_axis(cairo_t *cr, const Figure *figure, const Axis *axis, bool may_turn,
                      GArray *taken) {
  double size = figure->look.type_size;
  if (length_of(axis) < size || !(axis->high > axis->low))
    return;
  Ticks ticks = choose_ticks(axis, size, fabs(axis->to.y - axis->from.y) < 0.6 * length_of(axis));
  bool turned =
      may_turn && widest_label(&ticks, size) > (AXES_LEFT - STAND_OFF - TICK_LENGTH - GAP) * size;
  if (turned)
    ticks = choose_ticks(axis, size, true);

  const Palette *palette = palette_get(figure->look.dark);
  palette_set_source(cr, palette->muted, 1);
  cairo_set_line_width(cr, figure_line_width(figure));
  cairo_move_to(cr, axis->from.x, axis->from.y);
  cairo_line_to(cr, axis->to.x, axis->to.y);
  for (int i = 0; i < ticks.n; i++) {
    double share = (ticks.values[i] - axis->low) / (axis->high - axis->low);
    Point foot = along(axis, share, 0), tip = along(axis, share, TICK_LENGTH * size);
    cairo_move_to(cr, foot.x, foot.y);
    cairo_line_to(cr, tip.x, tip.y);
  }
  cairo_stroke(cr);
  for (int i = 0; taken && i < ticks.n; i++) {
    g_autofree char *text = typeset_tick(&ticks, i);
    Label label = label_on(axis, text, size, ticks.values[i]);
    label.turned = turned;
    draw_label(cr, label, taken);
  }
  palette_set_source(cr, palette->ink, 1);
  if (taken && axis->name)
    draw_name(cr, figure, axis, &ticks, taken);
}

// They keep close to the domain where that does not fill the frame.
static void draw_flat(cairo_t *cr, const Figure *figure, AxesLabels labels) {
  Rect stage = figure_stage(figure);
  Box box = viewport_box(&figure->viewport, stage);
  double gap = STAND_OFF * figure->look.type_size, bottom = stage.y + stage.height;
  double x = round(stage.x - gap) - 0.5, y = round(bottom + gap) + 0.5;
  Axis below = {{stage.x, y}, {stage.x + stage.width, y}, box.low.x, box.high.x, {0, 1},
                "<i>x</i>"};
  Axis left = {{x, bottom}, {x, stage.y}, box.low.y, box.high.y, {-1, 0}, "<i>y</i>"};
  draw_axis(cr, figure, &below, false, labels.x ? labels.taken : NULL);
  draw_axis(cr, figure, &left, true, labels.y ? labels.taken : NULL);
}

static Point unit_from(Point from, Point to) {
  double length = fmax(hypot(to.x - from.x, to.y - from.y), 1e-9);
  return (Point){(to.x - from.x) / length, (to.y - from.y) / length};
}

static void draw_upright(cairo_t *cr, const Figure *figure, Point foot, Point top, GArray *taken) {
  double range[2], size = figure->look.type_size;
  relief_range(figure->scene, &figure->viewport, range);
  draw_axis(cr, figure, &(Axis){foot, top, range[0], range[1], {-1, 0}, NULL}, true, taken);
  View shown = figure->scene->view;
  const char *symbol = scene_symbol(
      figure->scene, shown == VIEW_DUAL || shown == VIEW_ERROR ? shown : VIEW_SOLUTION);
  palette_set_source(cr, palette_get(figure->look.dark)->ink, 1);
  draw_label(cr, (Label){symbol, size, {top.x, top.y - 0.7 * size}, {0.5, 1}, false}, taken);
}

// The two front edges of the floor and its leftmost upright: the surface never hides those.
static void draw_lifted(cairo_t *cr, const Figure *figure, GArray *taken) {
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
  if (figure->scene->n_terms > 0)
    draw_upright(cr, figure, floor[leftmost], relief_project(&view, flat[leftmost], 1), taken);
  draw_axis(cr, figure, &x, false, taken);
  draw_axis(cr, figure, &y, false, taken);
}

void axes_draw(cairo_t *cr, const Figure *figure, AxesLabels labels) {
  if (figure->scene->relief)
    draw_lifted(cr, figure, labels.taken);
  else
    draw_flat(cr, figure, labels);
}
