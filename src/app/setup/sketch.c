#include "sketch.h"

#include "aside.h"
#include "edge-roles.h"
#include "geometry.h"
#include "stretch.h"
#include "typeset.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define LEAST_EXTENT 0.15 // of the room, in either direction
#define MOST_CELLS_DRAWN 20000
#define MOST_LABELS 16
#define ARROW_SPACING 30 // pixels

static const Rgb WRONG = {0.88, 0.11, 0.14};

SketchMap sketch_map_fit(Box box, double width, double height, double margin) {
  Point room = {fmax(width - 2 * margin, 10) / (box.high.x - box.low.x),
                fmax(height - 2 * margin, 10) / (box.high.y - box.low.y)};
  double scale = fmin(room.x, room.y);
  Point scales = {fmax(scale, LEAST_EXTENT * room.x), -fmax(scale, LEAST_EXTENT * room.y)};
  return (SketchMap){{(width - scales.x * (box.low.x + box.high.x)) / 2,
                      (height - scales.y * (box.low.y + box.high.y)) / 2},
                     scales};
}

Point sketch_map_to_pixel(SketchMap map, Point point) {
  return (Point){map.origin.x + map.scale.x * point.x, map.origin.y + map.scale.y * point.y};
}

Point sketch_map_to_plane(SketchMap map, Point pixel) {
  return (Point){(pixel.x - map.origin.x) / map.scale.x, (pixel.y - map.origin.y) / map.scale.y};
}

static void line_to(const Sketch *sketch, Point point) {
  Point pixel = sketch_map_to_pixel(sketch->map, point);
  cairo_line_to(sketch->cr, pixel.x, pixel.y);
}

static void trace_line(const Sketch *sketch, Point from, Point to) {
  cairo_new_sub_path(sketch->cr);
  line_to(sketch, from);
  line_to(sketch, to);
}

static void follow_edge(const Sketch *sketch, int edge, bool backwards) {
  const CoarseMesh *mesh = sketch->problem->equation->coarse;
  int n = mesh->edges[edge].shape == EDGE_STRAIGHT ? 1 : 16;
  for (int k = 0; k <= n; k++)
    line_to(sketch, geometry_edge_point(mesh, edge, (backwards ? n - k : k) / (double)n));
}

static void trace_edge(const Sketch *sketch, int edge) {
  cairo_new_sub_path(sketch->cr);
  follow_edge(sketch, edge, false);
}

static void stroke(const Sketch *sketch, Rgb colour, double alpha, double width, double dash) {
  palette_set_source(sketch->cr, colour, alpha);
  cairo_set_line_width(sketch->cr, width);
  cairo_set_line_cap(sketch->cr, dash > 0 ? CAIRO_LINE_CAP_BUTT : CAIRO_LINE_CAP_ROUND);
  cairo_set_line_join(sketch->cr, CAIRO_LINE_JOIN_ROUND);
  cairo_set_dash(sketch->cr, &dash, dash > 0, 0);
  cairo_stroke(sketch->cr);
}

static Rgb material_colour(const Sketch *sketch, int material) {
  const Palette *palette = palette_get(sketch->dark);
  return material == 0 ? palette->muted : palette->series[material % PALETTE_N_SERIES];
}

static void fill_material(const Sketch *sketch, int material) {
  static const int sides[] = {2, 1, 3, 0};
  const Equation *equation = sketch->problem->equation;
  for (int cell = 0; cell < equation->coarse->n_cells; cell++) {
    const CoarseCell *own = &equation->coarse->cells[cell];
    cairo_new_sub_path(sketch->cr);
    for (int k = 0; k < 4 && equation->cell_materials[cell] == material; k++)
      follow_edge(sketch, own->edges[sides[k]], own->reversed[sides[k]] != (k >= 2));
  }
  palette_set_source(sketch->cr, material_colour(sketch, material), material == 0 ? 0.1 : 0.25);
  cairo_fill(sketch->cr);
}

typedef struct {
  Point at, flow; // in pixels
} Arrow;

static int compare_speeds(const void *a, const void *b) {
  Point p = ((const Arrow *)a)->flow, q = ((const Arrow *)b)->flow;
  double gap = hypot(p.x, p.y) - hypot(q.x, q.y);
  return (gap > 0) - (gap < 0);
}

// A few fast arrows, as at a singularity, must not shrink all others to dots.
static double find_full_speed(GArray *arrows) {
  if (arrows->len == 0)
    return 1;
  g_array_sort(arrows, compare_speeds);
  Point flow = g_array_index(arrows, Arrow, arrows->len * 97 / 100).flow;
  return hypot(flow.x, flow.y);
}

static void draw_flow(const Sketch *sketch) {
  const Equation *equation = sketch->problem->equation;
  double spacing = sketch->type_size > 0 ? ARROW_SPACING : ARROW_SPACING / 2.0;
  Point middle = sketch_map_to_pixel(sketch->map, equation->coarse->box.low);
  Point first = {fmod(middle.x + spacing / 2, spacing),
                 fmod(middle.y - spacing / 3, spacing / 1.5)};
  g_autoptr(GArray) arrows = g_array_new(false, false, sizeof(Arrow));
  for (int j = 0; j * spacing / 1.5 < sketch->height; j++)
    for (int i = 0; i * spacing < sketch->width; i++) {
      Point pixel = {first.x + i * spacing, first.y + j * spacing / 1.5};
      Point at = sketch_map_to_plane(sketch->map, pixel);
      Arrow arrow = {
          pixel,
          {sketch->map.scale.x * equation_evaluate(equation, DATUM_CONVECTION_X, at, 0),
           sketch->map.scale.y * equation_evaluate(equation, DATUM_CONVECTION_Y, at, 0)}};
      double speed = hypot(arrow.flow.x, arrow.flow.y);
      if (isfinite(speed) && speed > 0)
        g_array_append_val(arrows, arrow);
    }
  double full = find_full_speed(arrows);
  for (guint i = 0; i < arrows->len; i++) {
    const Arrow *arrow = &g_array_index(arrows, Arrow, i);
    double half = 0.42 * spacing * fmin(hypot(arrow->flow.x, arrow->flow.y) / full, 1);
    double head = fmin(0.8 * half, spacing / 7);
    cairo_save(sketch->cr);
    cairo_translate(sketch->cr, arrow->at.x, arrow->at.y);
    cairo_rotate(sketch->cr, atan2(arrow->flow.y, arrow->flow.x));
    cairo_move_to(sketch->cr, -half, 0);
    cairo_line_to(sketch->cr, half, 0);
    cairo_move_to(sketch->cr, half - head, -head / 2);
    cairo_line_to(sketch->cr, half, 0);
    cairo_line_to(sketch->cr, half - head, head / 2);
    cairo_restore(sketch->cr);
  }
  stroke(sketch, palette_get(sketch->dark)->ink, 0.5, 1, 0);
}

void sketch_draw_domain(const Sketch *sketch) {
  const Equation *equation = sketch->problem->equation;
  const CoarseMesh *mesh = equation->coarse;
  if (mesh->n_cells <= MOST_CELLS_DRAWN) {
    for (int material = 0; material < equation->n_materials; material++)
      fill_material(sketch, material);
    for (int edge = 0; edge < mesh->n_edges; edge++)
      trace_edge(sketch, edge);
    stroke(sketch, palette_get(sketch->dark)->muted, 0.3, 1, 0);
  }
  draw_flow(sketch);
}

void sketch_draw_glow(const Sketch *sketch, const GArray *edges, double alpha) {
  for (guint i = 0; i < edges->len; i++)
    trace_edge(sketch, g_array_index(edges, int, i));
  stroke(sketch, palette_get(sketch->dark)->ink, alpha, 16, 0);
}

// A value is a solid line, and a flux a hollow one.
static void draw_edges(const Sketch *sketch, EdgeRole role, int part) {
  const Equation *equation = sketch->problem->equation;
  const Palette *palette = palette_get(sketch->dark);
  double width = sketch->type_size > 0 ? 5 : 3.5;
  bool is_hollow = part >= 0 && equation->parts[part].kind != BOUNDARY_DIRICHLET;
  for (int pass = 0; pass < 1 + is_hollow; pass++) {
    for (int edge = 0; edge < equation->coarse->n_edges; edge++)
      if (edge_role(equation, edge) == role && (part < 0 || equation->edge_parts[edge] == part))
        trace_edge(sketch, edge);
    if (part < 0)
      stroke(sketch, palette->muted, 1, 2, role == EDGE_ROLE_ZERO_FLUX ? 0 : 6);
    else
      stroke(sketch, pass ? palette->background : part_colour(equation, part, sketch->dark), 1,
             pass ? width - 3.2 : width, 0);
  }
}

void sketch_draw_label(const Sketch *sketch, const char *markup, Point at) {
  const Palette *palette = palette_get(sketch->dark);
  double width, height;
  typeset_measure(sketch->cr, markup, sketch->type_size, &width, &height);
  at.x = fmax(fmin(at.x, sketch->width - width / 2 - 4), width / 2 + 4);
  at.y = fmax(fmin(at.y, sketch->height - height / 2 - 2), height / 2 + 2);
  cairo_rectangle(sketch->cr, at.x - width / 2 - 3, at.y - height / 2 - 1, width + 6, height + 2);
  palette_set_source(sketch->cr, palette->background, 0.88);
  cairo_fill(sketch->cr);
  palette_set_source(sketch->cr, palette->ink, 1);
  typeset_draw(sketch->cr, markup, sketch->type_size, at.x, at.y, 0.5, 0.5);
  cairo_new_path(sketch->cr);
}

// Outside the domain's box if the edges lie on it, and else over them.
static void name_stretch(const Sketch *sketch, int edge, const char *markup) {
  g_auto(Stretch) stretch = stretch_find(sketch->problem, NULL, edge);
  Point low = sketch_map_to_pixel(sketch->map, stretch.box.low);
  Point high = sketch_map_to_pixel(sketch->map, stretch.box.high);
  double gap = 1.4 * sketch->type_size;
  if (stretch.side < 0 || stretch.side >= 2) {
    sketch_draw_label(
        sketch, markup,
        (Point){(low.x + high.x) / 2, stretch.side == 2 ? low.y + gap : high.y - gap});
    return;
  }
  cairo_save(sketch->cr);
  cairo_translate(sketch->cr, low.x + (stretch.side ? gap : -gap), (low.y + high.y) / 2);
  cairo_rotate(sketch->cr, -G_PI / 2);
  palette_set_source(sketch->cr, palette_get(sketch->dark)->ink, 1);
  typeset_draw(sketch->cr, markup, sketch->type_size, 0, 0, 0.5, 0.5);
  cairo_restore(sketch->cr);
  cairo_new_path(sketch->cr);
}

// The longest of them, or −1.
static int find_edge(const Equation *equation, EdgeRole role, int part) {
  const CoarseMesh *mesh = equation->coarse;
  int found = -1;
  double longest = 0;
  for (int edge = 0; edge < mesh->n_edges; edge++) {
    Point a = mesh->vertices[mesh->edges[edge].vertices[0]];
    Point b = mesh->vertices[mesh->edges[edge].vertices[1]];
    double length = hypot(b.x - a.x, b.y - a.y);
    if (length >= longest && edge_role(equation, edge) == role &&
        (part < 0 || equation->edge_parts[edge] == part)) {
      found = edge;
      longest = length;
    }
  }
  return found;
}

static char *describe_condition(const BoundaryPart *part) {
  if (part->kind == BOUNDARY_ROBIN)
    return g_strdup(_("Robin"));
  if (part->kind == BOUNDARY_NEUMANN && formula_is_zero(part->value))
    return g_strdup("∂<sub><i>n</i></sub><i>u</i> = 0");
  g_autofree char *value = formula_is_constant(part->value)
                               ? typeset_brief(formula_evaluate(part->value, 0, 0, 0), 4)
                               : g_strdup("…");
  return g_strdup_printf("%s = %s", part->kind == BOUNDARY_DIRICHLET ? "<i>u</i>" : _("flux"),
                         value);
}

static void name_part(const Sketch *sketch, int part) {
  const Equation *equation = sketch->problem->equation;
  int edge = find_edge(equation, EDGE_ROLE_PART, part);
  if (edge < 0)
    return;
  g_autofree char *bold = g_markup_printf_escaped("<b>%s</b>", equation->parts[part].name);
  g_autofree char *name = palette_tint(bold, part_colour(equation, part, sketch->dark));
  g_autofree char *condition = describe_condition(&equation->parts[part]);
  bool is_goal = sketch->problem->goal.parts[part];
  g_autofree char *markup = g_strdup_printf("%s  %s%s<b>%s</b>", name, condition,
                                            is_goal ? "  ◎ " : "", is_goal ? _("Goal") : "");
  name_stretch(sketch, edge, markup);
}

static void name_materials(const Sketch *sketch) {
  const Equation *equation = sketch->problem->equation;
  for (int material = 1; material < MIN(equation->n_materials, MOST_LABELS); material++) {
    int cell = 0;
    while (equation->cell_materials[cell] != material)
      cell++;
    g_autofree char *name =
        g_markup_printf_escaped("<b>%s</b>", equation->materials[material].name);
    g_autofree char *markup = palette_tint(name, material_colour(sketch, material));
    sketch_draw_label(
        sketch, markup,
        sketch_map_to_pixel(sketch->map, geometry_map(equation->coarse, cell, 0.5, 0.5).at));
  }
}

static void draw_point_goal(const Sketch *sketch) {
  const Goal *goal = &sketch->problem->goal;
  Point at = sketch_map_to_pixel(sketch->map, goal->centre);
  double radius = fmax(goal->radius * sketch->map.scale.x, 7);
  for (int k = 0; k < 2; k++) {
    cairo_new_sub_path(sketch->cr);
    cairo_arc(sketch->cr, at.x, at.y, k ? 1.5 : radius, 0, 2 * G_PI);
  }
  stroke(sketch, palette_get(sketch->dark)->ink, 1, 2, 0);
  g_autofree char *markup = g_strdup_printf("<b>%s</b>", _("Goal"));
  sketch_draw_label(sketch, markup, (Point){at.x, at.y - radius - sketch->type_size});
}

void sketch_draw_conditions(const Sketch *sketch) {
  const Equation *equation = sketch->problem->equation;
  const struct {
    EdgeRole role;
    const char *name;
  } plain[] = {{EDGE_ROLE_ZERO_FLUX, _("insulated")},
               {EDGE_ROLE_PERIODIC, _("periodic")},
               {EDGE_ROLE_AXIS, _("axis")}};
  for (gsize i = 0; i < G_N_ELEMENTS(plain); i++)
    draw_edges(sketch, plain[i].role, -1);
  for (int part = equation->n_parts - 1; part >= 0; part--)
    draw_edges(sketch, EDGE_ROLE_PART, part);
  if (sketch->type_size == 0)
    return;
  for (gsize i = 0; i < G_N_ELEMENTS(plain); i++) {
    int edge = find_edge(equation, plain[i].role, -1);
    g_autofree char *markup = palette_tint(plain[i].name, palette_get(sketch->dark)->muted);
    if (edge >= 0)
      name_stretch(sketch, edge, markup);
  }
  name_materials(sketch);
  for (int part = 0; part < MIN(equation->n_parts, MOST_LABELS); part++)
    name_part(sketch, part);
  if (sketch->problem->goal.kind == GOAL_POINT)
    draw_point_goal(sketch);
}

void sketch_draw_outline(const Sketch *sketch, Box box, bool is_round, bool is_wrong) {
  const Point corners[] = {box.low, {box.high.x, box.low.y}, box.high, {box.low.x, box.high.y}};
  int n = is_round ? 64 : 4;
  cairo_new_path(sketch->cr);
  for (int k = 0; k <= n; k++) {
    double c = (1 + cos(2 * G_PI * k / n)) / 2, s = (1 + sin(2 * G_PI * k / n)) / 2;
    line_to(sketch, is_round ? (Point){box.low.x + c * (box.high.x - box.low.x),
                                       box.low.y + s * (box.high.y - box.low.y)}
                             : corners[k % 4]);
  }
  stroke(sketch, is_wrong ? WRONG : palette_get(sketch->dark)->ink, 1, 2, 5);
}

static void draw_ruler(const Sketch *sketch, int d) {
  const Palette *palette = palette_get(sketch->dark);
  Point low = sketch_map_to_plane(sketch->map, (Point){36, sketch->height - 30});
  Point high = sketch_map_to_plane(sketch->map, (Point){sketch->width - 20, 12});
  Ticks ticks = ticks_linear(point_along(low, d), point_along(high, d),
                             MAX(2, (int)((d ? sketch->height : sketch->width) / 60)));
  for (int i = 0; i < ticks.n; i++) {
    Point at = sketch_map_to_pixel(sketch->map, (Point){ticks.values[i], ticks.values[i]});
    at = d ? (Point){0, at.y} : (Point){at.x, sketch->height};
    cairo_move_to(sketch->cr, at.x, at.y);
    cairo_rel_line_to(sketch->cr, d ? 5 : 0, d ? 0 : -5);
    stroke(sketch, palette->muted, 1, 1, 0);
    g_autofree char *text = typeset_tick(&ticks, i);
    typeset_draw(sketch->cr, text, 0.85 * sketch->type_size, at.x + 8 * d, at.y - 7 * !d,
                 d ? 0 : 0.5, d ? 0.5 : 1);
    cairo_new_path(sketch->cr);
  }
}

void sketch_draw_guides(const Sketch *sketch, const Shapes *shapes, const GArray *misfits) {
  for (int d = 0; d < 2; d++) {
    draw_ruler(sketch, d);
    for (guint i = 1; i + 1 < shapes->lines[d]->len; i++) {
      Box line = shapes->box;
      *point_axis(&line.low, d) = *point_axis(&line.high, d) =
          g_array_index(shapes->lines[d], double, i);
      trace_line(sketch, line.low, line.high);
    }
    stroke(sketch, palette_get(sketch->dark)->muted, 0.9, 1.5, 0);
  }
  for (guint i = 0; i < shapes->holes->len; i++) {
    const HoleShape *hole = &g_array_index(shapes->holes, HoleShape, i);
    if (aside_find(misfits, hole->group, NULL))
      sketch_draw_outline(sketch, hole->box, hole->radius > 0, true);
  }
}
