#include "overlay.h"

#include "legend.h"
#include "outlines.h"
#include "relief.h"

#include <math.h>

// In type sizes.
#define ARROW_SPACING 3.4
#define MARKER_RADIUS 0.55

#define MAX_ARROWS 4096

void overlay_stroke_with_rim(cairo_t *cr, double width, double rim) {
  cairo_set_source_rgba(cr, 0.05, 0.05, 0.08, 0.75);
  cairo_set_line_width(cr, width + 1.8 * rim);
  cairo_stroke_preserve(cr);
  cairo_set_source_rgb(cr, 1, 1, 1);
  cairo_set_line_width(cr, width);
  cairo_stroke(cr);
}

static bool on_boundary(const CoarseMesh *mesh, int edge) {
  return mesh->edges[edge].cells[1] < 0;
}

static void draw_outline(cairo_t *cr, const Figure *figure) {
  const CoarseMesh *mesh = scene_mesh(figure->scene)->coarse;
  for (int edge = 0; edge < mesh->n_edges; edge++)
    if (on_boundary(mesh, edge))
      outline_coarse_edge(cr, &figure->viewport, mesh, edge);
  palette_set_source(cr, palette_get(figure->look.dark)->muted, 1);
  cairo_set_line_width(cr, 1.1 * figure_line_width(figure));
  cairo_stroke(cr);
}

// Dirichlet parts are solid and Neumann parts hollow, which short edges show as well as long ones.
static void draw_part(cairo_t *cr, const Figure *figure, int part) {
  const Equation *equation = scene_problem(figure->scene)->equation;
  for (int edge = 0; edge < equation->coarse->n_edges; edge++)
    if (on_boundary(equation->coarse, edge) && equation->edge_parts[edge] == part)
      outline_coarse_edge(cr, &figure->viewport, equation->coarse, edge);
  double line_width = figure_line_width(figure);
  palette_set_source(cr, legend_part_colour(part, figure->look.dark), 1);
  cairo_set_line_width(cr, 5 * line_width);
  cairo_stroke_preserve(cr);
  if (part < 0 || equation->parts[part].kind == BOUNDARY_NEUMANN) {
    palette_set_source(cr, palette_get(figure->look.dark)->background, 1);
    cairo_set_line_width(cr, 2 * line_width);
    cairo_stroke_preserve(cr);
  }
  cairo_new_path(cr);
}

typedef struct {
  Point at, flow; // pixels; the flow's length is its speed
} Arrow;

static void add_arrow(GArray *arrows, const Figure *figure, Point point) {
  const Equation *equation = scene_problem(figure->scene)->equation;
  double b_x = equation_evaluate(equation, DATUM_CONVECTION_X, point, figure->scene->time);
  double b_y = equation_evaluate(equation, DATUM_CONVECTION_Y, point, figure->scene->time);
  Point drawn = {b_x * figure->viewport.scale.x, -b_y * figure->viewport.scale.y};
  double gain = hypot(b_x, b_y) / hypot(drawn.x, drawn.y);
  Arrow arrow = {viewport_to_pixel(&figure->viewport, point), {drawn.x * gain, drawn.y * gain}};
  if (isfinite(gain) && gain > 0)
    g_array_append_val(arrows, arrow);
}

// The grid is fixed to the domain, so that it moves with the picture.
static GArray *sample_flow(const Figure *figure, double spacing) {
  Box box = viewport_box(&figure->viewport, figure->viewport.frame);
  Point origin = figure_domain(figure).low;
  Point step = {spacing / figure->viewport.scale.x, spacing / figure->viewport.scale.y};
  Point first = {origin.x + (floor((box.low.x - origin.x) / step.x) + 0.5) * step.x,
                 origin.y + (floor((box.low.y - origin.y) / step.y) + 0.5) * step.y};
  GArray *arrows = g_array_new(FALSE, FALSE, sizeof(Arrow));
  for (int j = 0; j <= figure->viewport.frame.height / spacing + 1; j++)
    for (int i = 0; i <= figure->viewport.frame.width / spacing + 1; i++)
      add_arrow(arrows, figure, (Point){first.x + i * step.x, first.y + j * step.y});
  return arrows;
}

static void draw_arrows(cairo_t *cr, const Figure *figure) {
  const Rect *frame = &figure->viewport.frame;
  double spacing =
      fmax(ARROW_SPACING * figure->look.type_size, sqrt(frame->width * frame->height / MAX_ARROWS));
  g_autoptr(GArray) arrows = sample_flow(figure, spacing);
  double fastest = 0;
  for (guint i = 0; i < arrows->len; i++) {
    Point flow = g_array_index(arrows, Arrow, i).flow;
    fastest = fmax(fastest, hypot(flow.x, flow.y));
  }
  for (guint i = 0; i < arrows->len; i++) {
    const Arrow *arrow = &g_array_index(arrows, Arrow, i);
    double gain = 0.27 * spacing / fastest;
    Point half = {arrow->flow.x * gain, arrow->flow.y * gain};
    Point tip = {arrow->at.x + half.x, arrow->at.y + half.y};
    cairo_move_to(cr, arrow->at.x - half.x, arrow->at.y - half.y);
    cairo_line_to(cr, tip.x, tip.y);
    cairo_move_to(cr, tip.x - 0.5 * half.x - 0.3 * half.y, tip.y - 0.5 * half.y + 0.3 * half.x);
    cairo_line_to(cr, tip.x, tip.y);
    cairo_line_to(cr, tip.x - 0.5 * half.x + 0.3 * half.y, tip.y - 0.5 * half.y - 0.3 * half.x);
  }
  double line_width = figure_line_width(figure);
  overlay_stroke_with_rim(cr, 1.1 * line_width, 0.7 * line_width);
}

void overlay_draw_dot(cairo_t *cr, Point at, double radius, Rgb colour) {
  cairo_arc(cr, at.x, at.y, radius, 0, 2 * G_PI);
  palette_set_source(cr, colour, 1);
  cairo_fill_preserve(cr);
  overlay_stroke_with_rim(cr, radius / 2.5, radius / 4);
}

static void draw_cut(cairo_t *cr, const Figure *figure) {
  double line_width = figure_line_width(figure);
  outline_segment(cr, &figure->viewport, figure->cut->from, figure->cut->to);
  cairo_save(cr);
  cairo_set_line_cap(cr, CAIRO_LINE_CAP_BUTT);
  cairo_set_line_width(cr, 1.2 * line_width);
  cairo_set_source_rgba(cr, 0.05, 0.05, 0.08, 0.8);
  cairo_stroke_preserve(cr);
  cairo_set_dash(cr, (double[]){5 * line_width}, 1, 0);
  cairo_set_source_rgb(cr, 1, 1, 1);
  cairo_stroke(cr);
  cairo_restore(cr);
  for (int end = 0; end < 2; end++) {
    Point at = viewport_to_pixel(&figure->viewport, end ? figure->cut->to : figure->cut->from);
    if (rect_contains(figure->viewport.frame, at))
      overlay_draw_dot(cr, at, (end ? 2.5 : 3.5) * line_width, palette_get(false)->accent);
  }
}

static void draw_goal(cairo_t *cr, const Figure *figure) {
  const Viewport *viewport = &figure->viewport;
  double line_width = figure_line_width(figure), size = MARKER_RADIUS * figure->look.type_size;
  outline_circle(cr, viewport, figure->goal->centre, figure->goal->radius);
  overlay_stroke_with_rim(cr, 1.2 * line_width, line_width);
  Point at = viewport_to_pixel(viewport, figure->goal->centre);
  if (!rect_contains(viewport->frame, at))
    return;
  for (int arm = 0; arm < 4; arm++) {
    Point out = {cos(arm * G_PI_2) * size, sin(arm * G_PI_2) * size};
    cairo_move_to(cr, at.x + out.x, at.y + out.y);
    cairo_rel_line_to(cr, 0.9 * out.x, 0.9 * out.y);
  }
  overlay_stroke_with_rim(cr, 1.5 * line_width, line_width);
  overlay_draw_dot(cr, at, 0.55 * size, colour_map_birth());
}

static void draw_goal_pin(cairo_t *cr, const Figure *figure) {
  ReliefView view = relief_view(&figure->viewport, figure_domain(figure));
  Point flat = viewport_to_pixel(&figure->viewport, figure->goal->centre);
  double xi[2], size = figure->look.type_size;
  int cell = mesh_locate(scene_mesh(figure->scene), figure->goal->centre, xi);
  if (cell < 0 || !rect_contains(view.stage, flat))
    return;
  Point foot =
      relief_project(&view, flat, relief_height(figure->scene, &figure->viewport, cell, xi));
  cairo_move_to(cr, foot.x, foot.y);
  cairo_rel_line_to(cr, 0, -1.8 * size);
  overlay_stroke_with_rim(cr, 1.2 * figure_line_width(figure), figure_line_width(figure));
  overlay_draw_dot(cr, (Point){foot.x, foot.y - 1.8 * size}, 0.35 * size, colour_map_birth());
}

static void draw_flat(cairo_t *cr, const Figure *figure, bool with_goal) {
  if (figure->look.arrows)
    draw_arrows(cr, figure);
  draw_outline(cr, figure);
  int n_parts = scene_problem(figure->scene)->equation->n_parts;
  for (int part = -1; figure->look.boundaries && part < n_parts; part++)
    draw_part(cr, figure, part);
  if (figure->cut)
    draw_cut(cr, figure);
  if (with_goal)
    draw_goal(cr, figure);
}

void overlay_draw(cairo_t *cr, const Figure *figure) {
  double overhang = ceil((figure->look.boundaries ? 2.5 : 1) * figure_line_width(figure));
  bool with_goal = figure->look.goal && figure->goal && figure->goal->kind == GOAL_POINT;
  cairo_save(cr);
  Rect area = rect_inset(figure_area(figure), -overhang);
  cairo_rectangle(cr, area.x, area.y, area.width, area.height);
  cairo_clip(cr);
  cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
  cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
  if (!figure->scene->relief)
    draw_flat(cr, figure, with_goal);
  else if (with_goal)
    draw_goal_pin(cr, figure);
  cairo_restore(cr);
}
