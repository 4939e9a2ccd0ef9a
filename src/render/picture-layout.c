#include "picture-layout.h"

#include "captions.h"
#include "error-chart.h"
#include "legend.h"
#include "outlines.h"
#include "overlay.h"
#include "typeset.h"

#include <math.h>

// In type sizes.
#define MARGIN 0.8
#define TITLE_SIZE 1.25
#define TITLE_HEIGHT 1.85
#define LINE_HEIGHT 1.4
#define NAME_HEIGHT 2.1 // holds a legend of one line
#define PANE_SIZE 0.88  // of the type within a picture of several panes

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

// The loop and its settings, and then its measures; those of several runs stand in the panes'
// heads.
static double caption_height(const PicturePane *panes, double size) {
  return round((TITLE_HEIGHT + (panes->run ? 1 : 2) * LINE_HEIGHT) * size);
}

Sheet picture_lay_out(const Figure *figures, const PicturePane *panes, int n_panes,
                      const PictureOptions *options) {
  g_assert(n_panes >= 1);
  double size = type_size_for(options);
  Sheet sheet = {.n_panes = n_panes,
                 .room = {0, 0, options->width, options->height},
                 .relief = figures->scene->relief,
                 .tight = true};
  double pane_size = n_panes > 1 ? PANE_SIZE * size : size;
  for (int i = 0; i < n_panes; i++) {
    sheet.views[i] = figures[i].scene->view;
    sheet.figures[i] = figures[i];
    sheet.figures[i].look.type_size = pane_size;
  }
  if (!options->bare) {
    sheet.type_size = pane_size;
    sheet.room = rect_inset(sheet.room, round(MARGIN * size));
    sheet.room.y += caption_height(panes, size);
    sheet.room.height -= caption_height(panes, size);
    if (n_panes > 1 || panes->run)
      sheet.head_height = round((NAME_HEIGHT + (panes->run ? LINE_HEIGHT : 0)) * pane_size);
  }
  sheet_share_scales(&sheet);
  sheet_choose_columns(&sheet, &options->camera, figure_domain(figures));
  sheet_lay_out(&sheet, &options->camera, figure_domain(figures));
  return sheet;
}

// It starts at `x` unless it is too long for that, and shrinks if it is too long for `line`:
// nothing is cut short. Returns what is left of the line.
static Rect draw_line(cairo_t *cr, const char *markup, double size, double x, Rect line) {
  double width, right = line.x + line.width;
  typeset_measure(cr, markup, size, &width, NULL);
  double fit = fmin(line.width / width, 1);
  x = fmin(x, right - fit * width);
  typeset_draw(cr, markup, fit * size, x, line.y + line.height / 2, 0, 0.5);
  double end = x + fit * width + size;
  return (Rect){end, line.y, right - end, line.height};
}

// Returns the room that is left beside the title.
static Rect draw_caption(cairo_t *cr, const Sheet *sheet, const PicturePane *panes,
                         const PictureOptions *options) {
  const Palette *palette = palette_get(options->look.dark);
  double size = type_size_for(options), x = figure_area(sheet->figures).x;
  Rect line = {sheet->room.x, sheet->places->cell.y - caption_height(panes, size),
               sheet->room.width, TITLE_HEIGHT * size};
  g_autofree char *title = caption_title(sheet);
  palette_set_source(cr, palette->ink, 1);
  Rect shelf = draw_line(cr, title, TITLE_SIZE * size, x, line);

  line = (Rect){line.x, line.y + line.height, line.width, LINE_HEIGHT * size};
  g_autofree char *setting = caption_setting(sheet, panes);
  palette_set_source(cr, palette->muted, 1);
  Rect beside = draw_line(cr, setting, size, x, line);
  if (!panes->run) {
    g_autofree char *measures = caption_measures(sheet->figures->scene);
    line.y += line.height;
    draw_line(cr, measures, size, x, line);
  }
  double left = fmax(shelf.x, beside.x);
  Rect tall = {left, shelf.y, line.x + line.width - left, shelf.height + beside.height};
  // Two lines high, unless the settings leave too little of the second.
  return tall.width > shelf.width / 2 ? tall : rect_inset(shelf, -0.15 * size);
}

// Returns the room that is left beside the name.
static Rect draw_head(cairo_t *cr, const Sheet *sheet, const PicturePane *panes, int pane) {
  const Figure *figure = &sheet->figures[pane];
  const Palette *palette = palette_get(figure->look.dark);
  double size = sheet->type_size, x = figure_area(figure).x;
  Rect line = sheet->places[pane].head;
  line.width -= 0.5 * size;
  line.height = NAME_HEIGHT * size;
  g_autofree char *name = caption_name_pane(sheet, panes, pane);
  palette_set_source(cr, palette->ink, 1);
  Rect shelf = draw_line(cr, name, size, x, line);
  if (panes[pane].run) {
    g_autofree char *facts = caption_pane_facts(sheet, panes, pane);
    line = (Rect){line.x, line.y + line.height, line.width, (LINE_HEIGHT - 0.3) * size};
    palette_set_source(cr, palette->muted, 1);
    draw_line(cr, facts, 0.92 * size, x, line);
  }
  return shelf;
}

void picture_finish(cairo_t *cr, const Sheet *sheet, const PicturePane *panes,
                    const PictureOptions *options) {
  for (int i = 0; i < sheet->n_panes; i++)
    overlay_draw(cr, &sheet->figures[i]);
  if (options->bare)
    return;
  cairo_save(cr);
  Rect shelf = draw_caption(cr, sheet, panes, options);
  sheet_draw_scales(cr, sheet);
  const char *runs[SHEET_MAX_PANES] = {0};
  for (int i = 0; i < sheet->n_panes; i++)
    runs[i] = panes[i].run;
  error_chart_draw(cr, sheet, runs);
  for (int i = 0; i < sheet->n_panes; i++) {
    Figure figure = sheet->figures[i];
    figure.shelf = sheet->head_height > 0 ? draw_head(cr, sheet, panes, i) : shelf;
    legend_draw(cr, &figure);
  }
  cairo_restore(cr);
}

void picture_draw_mesh(cairo_t *cr, const Loop *loop, const PictureOptions *options) {
  g_autoptr(Scene) scene = scene_new(loop, VIEW_MESH, picture_time(loop, options), NULL, NULL);
  const Mesh *mesh = scene_mesh(scene);
  Figure figure = figure_still(scene, &options->look, NULL);
  PicturePane panes[SHEET_MAX_PANES] = {{loop, VIEW_MESH, .number = options->number}};
  Sheet sheet = picture_lay_out(&figure, panes, 1, options);
  figure = sheet.figures[0];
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
  picture_finish(cr, &sheet, panes, options);
  cairo_restore(cr);
}
