#include "degree-labels.h"

#include "typeset.h"

#include <math.h>

// In type sizes.
#define DIGIT_SIZE 0.92
#define LEAST_PATCH 2.5 // that gets digits
#define KEY_HEAD 1.5    // over the columns

#define DIGIT_PLACE 0.36 // in the cell, from the rim of the patch

Rgb degree_colour(int direction, int degree, bool dark) {
  return colour_map_at(COLOUR_MAP_DEGREES, dark, 0.5 + (direction - 0.5) * degree / MAX_DEGREE);
}

static void set_ink_on(cairo_t *cr, Rgb ground) {
  bool is_dark = 0.3 * ground.red + 0.59 * ground.green + 0.11 * ground.blue < 0.53;
  palette_set_source(cr, palette_get(is_dark)->ink, 1);
}

// A patch with the triangles of one direction filled.
static void draw_sample(cairo_t *cr, Rect box, int direction, bool dark) {
  double right = box.x + box.width, bottom = box.y + box.height;
  cairo_move_to(cr, box.x, box.y);
  cairo_line_to(cr, right, bottom);
  cairo_line_to(cr, direction ? box.x : right, direction ? bottom : box.y);
  cairo_line_to(cr, direction ? right : box.x, direction ? box.y : bottom);
  palette_set_source(cr, colour_map_cut(direction, dark), 1);
  cairo_fill(cr);
  cairo_rectangle(cr, box.x + 0.5, box.y + 0.5, box.width - 1, box.height - 1);
  palette_set_source(cr, palette_get(dark)->muted, 0.6);
  cairo_stroke(cr);
}

void degree_labels_draw_key(cairo_t *cr, const Look *look, Rect place) {
  double size = look->type_size, width = floor(place.width / 2) - 1;
  double side = round(fmin(0.75 * width, place.height / 8)), head = side + KEY_HEAD * size;
  double step = floor(fmin((place.height - head) / MAX_DEGREE, width));
  for (int d = 0; d < 2 && step >= 2; d++) {
    double left = place.x + d * (width + 2), middle = left + width / 2;
    draw_sample(cr, (Rect){round(middle - side / 2), place.y, side, side}, d, look->dark);
    palette_set_source(cr, palette_get(look->dark)->ink, 1);
    typeset_draw(cr, d ? "<i>y</i>" : "<i>x</i>", size, middle, place.y + side + 0.6 * size, 0.5,
                 0.5);
    for (int degree = 1; degree <= MAX_DEGREE; degree++) {
      double top = round(place.y + head) + (MAX_DEGREE - degree) * step;
      Rgb colour = degree_colour(d, degree, look->dark);
      palette_set_source(cr, colour, 1);
      cairo_rectangle(cr, left, top, width, step);
      cairo_fill(cr);
      set_ink_on(cr, colour);
      typeset_draw(cr, (char[]){'0' + degree, 0}, fmin(DIGIT_SIZE * size, step), middle,
                   top + step / 2, 0.5, 0.5);
    }
  }
}

// Its least width in pixels, through its centre.
static double patch_width(const Viewport *viewport, const Mesh *mesh, int patch) {
  MapJet centre = mesh_cell_map(mesh, 4 * patch, 1, 1);
  Point a = {centre.d[0].x * viewport->scale.x, centre.d[0].y * viewport->scale.y};
  Point b = {centre.d[1].x * viewport->scale.x, centre.d[1].y * viewport->scale.y};
  return 2 * fabs(a.x * b.y - a.y * b.x) / fmax(hypot(a.x, a.y), hypot(b.x, b.y));
}

void degree_labels_draw_digits(cairo_t *cr, const Figure *figure) {
  const Mesh *mesh = scene_mesh(figure->scene);
  if (!settings_adapt_degrees(&figure->scene->loop->plan->settings))
    return;
  double size = figure->look.type_size;
  Rect room = rect_inset(figure->viewport.frame, size / 2);
  PangoLayout *digits[MAX_DEGREE + 1] = {0};
  for (int patch = 0; patch < mesh->n_patches; patch++) {
    if (patch_width(&figure->viewport, mesh, patch) < LEAST_PATCH * size)
      continue;
    for (int d = 0; d < 2; d++) {
      MapJet jet = mesh_cell_map(mesh, 4 * patch, d ? 1 : DIGIT_PLACE, d ? DIGIT_PLACE : 1);
      Point at = viewport_to_pixel(&figure->viewport, jet.at);
      if (!rect_contains(room, at))
        continue;
      int degree = mesh->patches[patch].degree[d], width, height;
      if (!digits[degree])
        digits[degree] = typeset_layout(cr, (char[]){'0' + degree, 0}, DIGIT_SIZE * size);
      pango_layout_get_pixel_size(digits[degree], &width, &height);
      cairo_move_to(cr, round(at.x - width / 2.0), round(at.y - height / 2.0));
      set_ink_on(cr, degree_colour(d, degree, figure->look.dark));
      typeset_show(cr, digits[degree]);
    }
  }
  cairo_new_path(cr);
  for (int degree = 1; degree <= MAX_DEGREE; degree++)
    g_clear_object(&digits[degree]);
}
