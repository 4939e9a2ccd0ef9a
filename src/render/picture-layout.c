#include "picture-layout.h"

#include "annotations.h"
#include "language.h"
#include "outlines.h"
#include "overlay.h"
#include "phrases.h"
#include "typeset.h"

#include <glib/gi18n-lib.h>
#include <math.h>

// In type sizes.
#define MARGIN 0.8
#define CAPTION_HEIGHT 3.5
#define TITLE_SIZE 1.25

// A vector surface slows down on very long paths.
#define PATCHES_PER_PATH 256

double picture_time(const Loop *loop, const PictureOptions *options) {
  double end = loop->plan->problem->equation->end_time;
  return isnan(options->time) ? end : CLAMP(options->time, 0, end);
}

// Larger pictures get larger type; in small ones it leaves room for the field.
static double type_size_for(const PictureOptions *options) {
  if (options->look.type_size > 0)
    return options->look.type_size;
  double suitable = fmax(sqrt((double)options->width * options->height) / 68, 11);
  return fmin(suitable, MIN(options->width, options->height) / 18.0);
}

Figure picture_lay_out(const Scene *scene, const PictureOptions *options, const Marks *marks) {
  Figure figure = figure_still(scene, &options->look, marks);
  double size = figure.look.type_size = type_size_for(options);
  Rect frame = {0, 0, options->width, options->height};
  if (!options->bare) {
    double margin = round(MARGIN * size), top = margin + round(CAPTION_HEIGHT * size);
    Rect room = {margin, top, frame.width - 2 * margin, frame.height - top - margin};
    frame = annotations_frame(room, size, scene->paint != PAINT_BLANK);
  }
  figure.viewport = camera_apply_tightly(&options->camera, figure_domain(&figure), frame);
  return figure;
}

static void append_fact(GString *text, char *owned_fact) {
  g_autofree char *fact = owned_fact;
  g_string_append_printf(text, "  ·  %s", fact);
}

static bool differs_at_other_times(const Scene *scene) {
  return view_info(scene->view)->changes_in_time || scene->relief ||
         scene->loop->plan->n_epochs > 1;
}

static char *describe(const Scene *scene) {
  const LoopMeasures *measures = &scene->loop->measures;
  const Plan *plan = scene->loop->plan;
  bool stationary = equation_is_stationary(scene_problem(scene)->equation);
  GString *text = g_string_new(_(view_info(scene->view)->label));
  if (scene_shows_mean(scene)) {
    append_fact(text, g_strdup(_("mean over time")));
  } else if (!stationary && differs_at_other_times(scene)) {
    g_autofree char *time = typeset_brief(scene->time, 6);
    append_fact(text, g_strdup_printf("<i>t</i> = %s", time));
  }
  g_autofree char *cells = typeset_count(scene_mesh(scene)->n_cells);
  bool of_error = scene_problem(scene)->goal.kind == GOAL_L2_ERROR;
  g_autofree char *goal =
      of_error ? typeset_number(measures->error, 3) : typeset_number(measures->goal, 6);
  g_autofree char *estimate = typeset_number(measures->eta, 2);
  if (plan->n_epochs > 1)
    append_fact(text, phrase_mesh(plan, scene->time));
  append_fact(text, g_strdup_printf(_("%s cells"), cells));
  append_fact(text, phrase_unknowns(plan));
  append_fact(text, g_strdup_printf("%s = %s", of_error ? "‖<i>e</i>‖" : "<i>J</i>", goal));
  append_fact(text, g_strdup_printf("η = %s", estimate));
  return g_string_free(text, FALSE);
}

// It starts at `at` unless it is too long for that, and is cut off if it is too long for the
// picture. Returns where it ends.
static double draw_title(cairo_t *cr, const char *markup, double size, Point at, double left,
                         double right) {
  g_autoptr(PangoLayout) layout = typeset_layout(cr, markup, size);
  pango_layout_set_single_paragraph_mode(layout, TRUE);
  pango_layout_set_width(layout, pango_units_from_double(right - left));
  pango_layout_set_ellipsize(layout, PANGO_ELLIPSIZE_END);
  int width;
  pango_layout_get_pixel_size(layout, &width, NULL);
  double x = round(fmax(fmin(at.x, right - width), left));
  cairo_move_to(cr, x, round(at.y));
  pango_cairo_show_layout(cr, layout);
  cairo_new_path(cr);
  return x + width;
}

// Returns the room that is left beside the title.
static Rect draw_caption(cairo_t *cr, const Figure *figure, double picture_width) {
  const Problem *problem = scene_problem(figure->scene);
  const Palette *palette = palette_get(figure->look.dark);
  double size = figure->look.type_size, left = MARGIN * size, right = picture_width - left;
  Point at = {figure_area(figure).x, figure_area(figure).y - (CAPTION_HEIGHT + 0.6) * size};
  g_autofree char *title = g_markup_printf_escaped(
      "<b>%s</b>", *problem->title ? language_translate(problem->title) : problem->name);
  g_autofree char *facts = describe(figure->scene);
  palette_set_source(cr, palette->ink, 1);
  double end = draw_title(cr, title, TITLE_SIZE * size, at, left, right) + size;
  Rect shelf = {end, at.y - 0.5 * size, right - end, 2.1 * size};
  at.y += 1.4 * TITLE_SIZE * size;
  palette_set_source(cr, palette->muted, 1);
  // The facts shrink to fit: no figure is to be cut short.
  double width;
  typeset_measure(cr, facts, size, &width, NULL);
  double fit = fmin((right - left) / width, 1);
  typeset_draw(cr, facts, fit * size, fmin(at.x, right - fit * width), at.y, 0, 0);
  return shelf;
}

void picture_finish(cairo_t *cr, const Figure *figure, const PictureOptions *options) {
  overlay_draw(cr, figure);
  if (options->bare)
    return;
  Figure shelved = *figure;
  shelved.shelf = draw_caption(cr, figure, options->width);
  annotations_draw(cr, &shelved);
}

void picture_draw_mesh(cairo_t *cr, const Loop *loop, const PictureOptions *options) {
  g_autoptr(Scene) scene = scene_new(loop, VIEW_MESH, picture_time(loop, options), NULL, NULL);
  const Mesh *mesh = scene_mesh(scene);
  Figure figure = picture_lay_out(scene, options, NULL);
  const Palette *palette = palette_get(figure.look.dark);
  const Rect *frame = &figure.viewport.frame;
  cairo_save(cr);
  cairo_rectangle(cr, 0, 0, options->width, options->height);
  palette_set_source(cr, palette->background, 1);
  cairo_fill(cr);

  cairo_save(cr);
  cairo_rectangle(cr, frame->x, frame->y, frame->width, frame->height);
  cairo_clip(cr);
  palette_set_source(cr, palette->ink, 1);
  cairo_set_line_width(cr, 0.3 * figure_line_width(&figure));
  for (int patch = 0; patch < mesh->n_patches; patch++) {
    outline_patch(cr, &figure.viewport, mesh, patch);
    if ((patch + 1) % PATCHES_PER_PATH == 0 || patch + 1 == mesh->n_patches)
      cairo_stroke(cr);
  }
  cairo_restore(cr);
  picture_finish(cr, &figure, options);
  cairo_restore(cr);
}
