#include "overlay.h"

#include "degree-labels.h"
#include "edge-roles.h"
#include "outlines.h"
#include "relief.h"

#include <math.h>

// In type sizes.
#define ARROW_SPACING 3.4
#define MARKER_RADIUS 0.55

// In line widths.
#define PART_WIDTH 5.0
#define ROBIN_WIDTH 7.4

#define MAX_ARROWS 4096

void overlay_stroke_with_rim(cairo_t *cr, double width, double rim) {
  cairo_set_source_rgba(cr, 0.05, 0.05, 0.08, 0.75);
  cairo_set_line_width(cr, width + 1.8 * rim);
  cairo_stroke_preserve(cr);
  cairo_set_source_rgb(cr, 1, 1, 1);
  cairo_set_line_width(cr, width);
  cairo_stroke(cr);
}

static void outline_role(cairo_t *cr, const Figure *figure, EdgeRole role) {
  const Equation *equation = scene_problem(figure->scene)->equation;
  for (int edge = 0; edge < equation->coarse->n_edges; edge++)
    if (edge_role(equation, edge) == role)
      outline_coarse_edge(cr, &figure->viewport, equation->coarse, edge);
}

// −1 stands for the edges with zero flux.
static void outline_part(cairo_t *cr, const Figure *figure, int part) {
  const Equation *equation = scene_problem(figure->scene)->equation;
  EdgeRole role = part < 0 ? EDGE_ROLE_ZERO_FLUX : EDGE_ROLE_PART;
  for (int edge = 0; edge < equation->coarse->n_edges; edge++)
    if (equation->edge_parts[edge] == part && edge_role(equation, edge) == role)
      outline_coarse_edge(cr, &figure->viewport, equation->coarse, edge);
}

// Keeps the path. `width` is in line widths.
static void stroke_layer(cairo_t *cr, const Figure *figure, Rgb colour, double width) {
  palette_set_source(cr, colour, 1);
  cairo_set_line_width(cr, width * figure_line_width(figure));
  cairo_stroke_preserve(cr);
}

// Lines that are no walls: in ink, on a strip of the ground. `pattern` is in line widths.
static void draw_seam(cairo_t *cr, const Figure *figure, EdgeRole role, const double pattern[4]) {
  const Palette *palette = palette_get(figure->look.dark);
  double dashes[4];
  for (int i = 0; pattern && i < 4; i++)
    dashes[i] = pattern[i] * figure_line_width(figure);
  cairo_save(cr);
  cairo_set_line_cap(cr, CAIRO_LINE_CAP_BUTT);
  outline_role(cr, figure, role);
  stroke_layer(cr, figure, palette->background, 2.6);
  cairo_set_dash(cr, dashes, pattern ? 4 : 0, 0);
  stroke_layer(cr, figure, palette->ink, 1.3);
  cairo_new_path(cr);
  cairo_restore(cr);
}

static void draw_outline(cairo_t *cr, const Figure *figure) {
  const CoarseMesh *mesh = scene_mesh(figure->scene)->coarse;
  for (int edge = 0; edge < mesh->n_edges; edge++)
    if (coarse_edge_is_boundary(&mesh->edges[edge]))
      outline_coarse_edge(cr, &figure->viewport, mesh, edge);
  stroke_layer(cr, figure, palette_get(figure->look.dark)->muted, 1.1);
  cairo_new_path(cr);
  draw_seam(cr, figure, EDGE_ROLE_INTERFACE, NULL);
  draw_seam(cr, figure, EDGE_ROLE_PERIODIC, (double[]){2.5, 2.5, 2.5, 2.5});
  draw_seam(cr, figure, EDGE_ROLE_AXIS, (double[]){12, 3, 2, 3});
}

// Dirichlet parts are solid, Neumann parts hollow and Robin parts three lines, which short edges
// show as well as long ones.
static void draw_part(cairo_t *cr, const Figure *figure, int part) {
  const Equation *equation = scene_problem(figure->scene)->equation;
  BoundaryKind kind = part < 0 ? BOUNDARY_NEUMANN : equation->parts[part].kind;
  Rgb colour = part_colour(equation, part, figure->look.dark);
  outline_part(cr, figure, part);
  stroke_layer(cr, figure, colour, kind == BOUNDARY_ROBIN ? ROBIN_WIDTH : PART_WIDTH);
  if (kind != BOUNDARY_DIRICHLET)
    stroke_layer(cr, figure, palette_get(figure->look.dark)->background,
                 kind == BOUNDARY_ROBIN ? 4.4 : 2);
  if (kind == BOUNDARY_ROBIN)
    stroke_layer(cr, figure, colour, 1.4);
  cairo_new_path(cr);
}

const Goal *overlay_boundary_goal(const Figure *figure) {
  const Goal *goal = &scene_problem(figure->scene)->goal;
  // A point goal that was just placed runs ahead of the scene.
  bool is_replaced = figure->goal && figure->goal->kind == GOAL_POINT;
  bool is_shown = figure->look.goal && !figure->scene->relief && !is_replaced;
  return is_shown && goal->is_on_boundary ? goal : NULL;
}

// In line widths. It is thin, so as not to hide the layer on the wall; or it rims the parts' lines.
static double goal_width(const Figure *figure) {
  return figure->look.boundaries ? ROBIN_WIDTH + 5 : 3;
}

static void draw_goal_parts(cairo_t *cr, const Figure *figure, const Goal *goal) {
  for (int part = 0; part < scene_problem(figure->scene)->equation->n_parts; part++)
    if (goal->parts[part])
      outline_part(cr, figure, part);
  stroke_layer(cr, figure, colour_map_birth(), goal_width(figure));
  if (figure->look.boundaries)
    stroke_layer(cr, figure, palette_get(figure->look.dark)->background, ROBIN_WIDTH + 1);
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
  const Goal *on_parts = overlay_boundary_goal(figure);
  if (on_parts)
    draw_goal_parts(cr, figure, on_parts);
  int n_parts = scene_problem(figure->scene)->equation->n_parts;
  for (int part = -1; figure->look.boundaries && part < n_parts; part++)
    draw_part(cr, figure, part);
  if (figure->cut)
    draw_cut(cr, figure);
  if (with_goal)
    draw_goal(cr, figure);
}

void overlay_draw(cairo_t *cr, const Figure *figure) {
  double overhang = ceil(goal_width(figure) / 2 * figure_line_width(figure));
  bool with_goal = figure->look.goal && figure->goal && figure->goal->kind == GOAL_POINT;
  cairo_save(cr);
  Rect area = rect_inset(figure_area(figure), -overhang);
  cairo_rectangle(cr, area.x, area.y, area.width, area.height);
  cairo_clip(cr);
  cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
  cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
  if (figure->scene->paint == PAINT_DEGREES && !figure->scene->relief && figure->cut_opacity < 0.5)
    degree_labels_draw_digits(cr, figure);
  if (!figure->scene->relief)
    draw_flat(cr, figure, with_goal);
  else if (with_goal)
    draw_goal_pin(cr, figure);
  cairo_restore(cr);
}
