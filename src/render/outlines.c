#include "outlines.h"

#include <math.h>

#define TOLERANCE 0.05 // pixels
#define LONGEST 8192.0
#define OVERHANG 8.0 // a thick line may reach into the frame from so far outside
#define MAX_DEPTH 48

typedef struct Curve Curve;

// From parameter 0 to 1.
struct Curve {
  Point (*at)(const Curve *curve, double s);
  const CoarseMesh *mesh;
  int index; // of its edge or coarse cell
  Point from, to;
};

typedef struct {
  cairo_t *cr;
  const Viewport *viewport;
  const Curve *curve;
  bool pen_down;
} Tracer;

static Point pixel_at(const Tracer *tracer, double s) {
  return viewport_to_pixel(tracer->viewport, tracer->curve->at(tracer->curve, s));
}

static bool misses_frame(const Rect *frame, Point a, Point b, double margin) {
  return fmax(a.x, b.x) + margin < frame->x || fmin(a.x, b.x) - margin > frame->x + frame->width ||
         fmax(a.y, b.y) + margin < frame->y || fmin(a.y, b.y) - margin > frame->y + frame->height;
}

static void trace_part(Tracer *tracer, double begin, double size, Point a, Point b, int depth) {
  Point middle = pixel_at(tracer, begin + size / 2);
  double bend = hypot(middle.x - (a.x + b.x) / 2, middle.y - (a.y + b.y) / 2);
  if (misses_frame(&tracer->viewport->frame, a, b, 2 * bend + OVERHANG)) {
    tracer->pen_down = false;
  } else if (depth < MAX_DEPTH && (bend > TOLERANCE || hypot(b.x - a.x, b.y - a.y) > LONGEST)) {
    trace_part(tracer, begin, size / 2, a, middle, depth + 1);
    trace_part(tracer, begin + size / 2, size / 2, middle, b, depth + 1);
  } else {
    if (!tracer->pen_down)
      cairo_move_to(tracer->cr, a.x, a.y);
    cairo_line_to(tracer->cr, b.x, b.y);
    tracer->pen_down = true;
  }
}

static void trace(cairo_t *cr, const Viewport *viewport, Curve curve) {
  Tracer tracer = {cr, viewport, &curve, false};
  trace_part(&tracer, 0, 1, pixel_at(&tracer, 0), pixel_at(&tracer, 1), 0);
}

static Point on_segment(const Curve *curve, double s) {
  return (Point){curve->from.x + s * (curve->to.x - curve->from.x),
                 curve->from.y + s * (curve->to.y - curve->from.y)};
}

// About `from`, with the radius to.x.
static Point on_circle(const Curve *curve, double s) {
  return (Point){curve->from.x + curve->to.x * cos(2 * G_PI * s),
                 curve->from.y + curve->to.x * sin(2 * G_PI * s)};
}

static Point on_edge(const Curve *curve, double s) {
  return geometry_edge_point(curve->mesh, curve->index, s);
}

static Point in_coarse_cell(const Curve *curve, double s) {
  Point xi = on_segment(curve, s);
  return geometry_map(curve->mesh, curve->index, xi.x, xi.y).at;
}

void outline_segment(cairo_t *cr, const Viewport *viewport, Point from, Point to) {
  trace(cr, viewport, (Curve){on_segment, .from = from, .to = to});
}

void outline_circle(cairo_t *cr, const Viewport *viewport, Point centre, double radius) {
  trace(cr, viewport, (Curve){on_circle, .from = centre, .to = {radius, 0}});
}

void outline_coarse_edge(cairo_t *cr, const Viewport *viewport, const CoarseMesh *mesh, int edge) {
  trace(cr, viewport, (Curve){on_edge, .mesh = mesh, .index = edge});
}

// `from` and `to` are in the patch's own unit square.
static void trace_in_patch(cairo_t *cr, const Viewport *viewport, const Mesh *mesh, int patch,
                           Point from, Point to) {
  const Patch *p = &mesh->patches[patch];
  Point size = {ldexp(1, -p->level[0]), ldexp(1, -p->level[1])};
  trace(cr, viewport,
        (Curve){in_coarse_cell,
                mesh->coarse,
                p->coarse,
                {(p->index[0] + from.x) * size.x, (p->index[1] + from.y) * size.y},
                {(p->index[0] + to.x) * size.x, (p->index[1] + to.y) * size.y}});
}

void outline_cell(cairo_t *cr, const Viewport *viewport, const Mesh *mesh, int cell) {
  double x = cell & 1 ? 0.5 : 0, y = cell & 2 ? 0.5 : 0;
  Point corners[] = {{x, y}, {x + 0.5, y}, {x + 0.5, y + 0.5}, {x, y + 0.5}};
  for (int i = 0; i < 4; i++)
    trace_in_patch(cr, viewport, mesh, cell / 4, corners[i], corners[(i + 1) % 4]);
}

// Within a coarse cell a line belongs to the patch after it; a coarse edge to its first cell.
static bool owns_side(const Mesh *mesh, const Patch *patch, int side) {
  int d = side / 2;
  guint32 outermost = side % 2 ? (1U << patch->level[d]) - 1 : 0;
  if (patch->index[d] != outermost)
    return side % 2 == 0;
  const CoarseMesh *coarse = mesh->coarse;
  return coarse->edges[coarse->cells[patch->coarse].edges[side]].cells[0] == patch->coarse;
}

void outline_patch(cairo_t *cr, const Viewport *viewport, const Mesh *mesh, int patch) {
  const Patch *p = &mesh->patches[patch];
  for (int line = 0; line < 3; line++) {
    double at = line / 2.0;
    if (line == 1 || owns_side(mesh, p, line / 2))
      trace_in_patch(cr, viewport, mesh, patch, (Point){at, 0}, (Point){at, 1});
    if (line == 1 || owns_side(mesh, p, 2 + line / 2))
      trace_in_patch(cr, viewport, mesh, patch, (Point){0, at}, (Point){1, at});
  }
}
