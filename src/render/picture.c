#include "picture.h"

#include "errors.h"
#include "language.h"
#include "offscreen.h"
#include "picture-layout.h"
#include "renderer.h"

#include <epoxy/gl.h>
#include <glib/gi18n-lib.h>
#include <math.h>

// With its apron, a tile has at most the 2048 pixels a side that every driver allows.
#define TILE_SIDE 2040
// Cracks are mended, and contours found, from neighbouring pixels.
#define APRON 2
// Smaller pictures are drawn with 2×2 samples a pixel.
#define MAX_SMOOTHED_PIXELS 4200000

struct PictureRenderer {
  Offscreen *offscreen;
  Renderer *renderer;
  Scene *scenes[SHEET_MAX_PANES]; // the last that each pane showed
};

typedef struct {
  PictureRenderer *pictures;
  const Figure *figure;
  cairo_surface_t *surface;
  bool smooth;
} Shot;

PictureOptions picture_options_default(void) {
  return (PictureOptions){
      .view = VIEW_SOLUTION,
      .time = NAN,
      .width = 1600,
      .height = 1000,
      .look = {.mesh = true, .goal = true},
  };
}

// Narrower ones are lost in the round-off of their ends.
static bool is_drawable_span(double low, double high) {
  double reach = fmax(fabs(low), fabs(high));
  return reach < 1e100 && high - low > 1e-13 * reach + 1e-100;
}

bool picture_options_check(const PictureOptions *options, GError **error) {
  int width = options->width, height = options->height;
  if (MIN(width, height) < PICTURE_MIN_SIDE || MAX(width, height) > PICTURE_MAX_SIDE ||
      (double)width * height > PICTURE_MAX_PIXELS) {
    g_set_error(error, ANI_ERROR, ANI_ERROR_INPUT,
                _("A picture cannot be %d×%d: it takes %d to %d pixels a side, and at most %d "
                  "million in all"),
                width, height, PICTURE_MIN_SIDE, PICTURE_MAX_SIDE, PICTURE_MAX_PIXELS / 1000000);
    return false;
  }
  const Box *box = &options->camera.region;
  bool whole = box->low.x == 0 && box->low.y == 0 && box->high.x == 0 && box->high.y == 0;
  if (!whole &&
      !(is_drawable_span(box->low.x, box->high.x) && is_drawable_span(box->low.y, box->high.y))) {
    g_set_error(error, ANI_ERROR, ANI_ERROR_INPUT,
                _("The region of a picture must have a finite width and height above round-off"));
    return false;
  }
  return true;
}

bool picture_view_applies(View view, const Problem *problem, GError **error) {
  const char *obstacle = scene_obstacle(view, problem);
  if (obstacle)
    g_set_error_literal(error, ANI_ERROR, ANI_ERROR_INPUT, obstacle);
  return !obstacle;
}

static bool create_renderer(void *data, GError **error) {
  PictureRenderer *self = data;
  self->renderer = renderer_new(NULL, error);
  return self->renderer;
}

static bool destroy_renderer(void *data, G_GNUC_UNUSED GError **error) {
  renderer_free(data);
  return true;
}

PictureRenderer *picture_renderer_new(GError **error) {
  g_autoptr(PictureRenderer) self = g_new0(PictureRenderer, 1);
  self->offscreen = offscreen_new(error);
  if (!self->offscreen || !offscreen_run(self->offscreen, create_renderer, self, error))
    return NULL;
  return g_steal_pointer(&self);
}

void picture_renderer_free(PictureRenderer *self) {
  if (!self)
    return;
  if (self->renderer)
    offscreen_run(self->offscreen, destroy_renderer, self->renderer, NULL);
  offscreen_free(self->offscreen);
  for (int i = 0; i < SHEET_MAX_PANES; i++)
    scene_unref(self->scenes[i]);
  g_free(self);
}

// `bytes` are RGBA, bottom row first.
static void copy_pixels(cairo_surface_t *surface, const guint8 *bytes, Rect tile) {
  guint8 *data = cairo_image_surface_get_data(surface);
  gsize stride = cairo_image_surface_get_stride(surface);
  for (int y = (int)(tile.y + tile.height) - 1; y >= tile.y; y--) {
    guint32 *row = (guint32 *)(data + y * stride) + (int)tile.x;
    for (int x = 0; x < tile.width; x++, bytes += 4)
      row[x] = 0xff000000U | bytes[0] << 16 | bytes[1] << 8 | bytes[2];
  }
}

static bool shoot_tile(const Shot *shot, Rect tile, GError **error) {
  Rect wider = rect_inset(tile, -APRON);
  offscreen_bind_target(shot->pictures->offscreen, (int)wider.width, (int)wider.height);
  if (!renderer_draw(shot->pictures->renderer, shot->figure, wider, 1, shot->smooth, error))
    return false;
  g_autofree guint8 *bytes = g_malloc_n((gsize)tile.width, 4 * (gsize)tile.height);
  glReadPixels(APRON, APRON, (int)tile.width, (int)tile.height, GL_RGBA, GL_UNSIGNED_BYTE, bytes);
  copy_pixels(shot->surface, bytes, tile);
  return true;
}

static bool shoot(void *data, GError **error) {
  const Shot *shot = data;
  Rect area = figure_area(shot->figure);
  int side = shot->smooth ? TILE_SIDE / 2 : TILE_SIDE;
  int right = MIN((int)(area.x + area.width), cairo_image_surface_get_width(shot->surface));
  int bottom = MIN((int)(area.y + area.height), cairo_image_surface_get_height(shot->surface));
  for (int y = (int)area.y; y < bottom; y += side)
    for (int x = (int)area.x; x < right; x += side)
      if (!shoot_tile(shot, (Rect){x, y, MIN(side, right - x), MIN(side, bottom - y)}, error))
        return false;
  return true;
}

static bool shoot_sheet(PictureRenderer *self, const Sheet *sheet, cairo_surface_t *surface,
                        GError **error) {
  double pixels =
      (double)cairo_image_surface_get_width(surface) * cairo_image_surface_get_height(surface);
  cairo_surface_flush(surface);
  for (int i = 0; i < sheet->n_panes; i++) {
    Shot shot = {self, &sheet->figures[i], surface, pixels <= MAX_SMOOTHED_PIXELS};
    if (!offscreen_run(self->offscreen, shoot, &shot, error))
      return false;
  }
  cairo_surface_mark_dirty(surface);
  return true;
}

static bool fill_surface(PictureRenderer *self, const PicturePane *panes, int n_panes,
                         const PictureOptions *options, cairo_t *cr, GError **error) {
  g_autoptr(GPtrArray) all_marks = g_ptr_array_new_with_free_func((GDestroyNotify)marks_unref);
  Figure figures[SHEET_MAX_PANES];
  for (int i = 0; i < n_panes; i++) {
    const Loop *loop = panes[i].loop;
    g_autoptr(Scene) previous = self->scenes[i];
    self->scenes[i] =
        scene_new(loop, panes[i].view, picture_time(loop, options), &options->look, previous);
    Marks *marks = options->cuts || panes[i].view == VIEW_MARKS ? marks_new(loop) : NULL;
    g_ptr_array_add(all_marks, marks);
    figures[i] = figure_still(self->scenes[i], &options->look, marks);
    held_scale_apply(&panes[i].held, &figures[i]);
  }
  Sheet sheet = picture_lay_out(figures, panes, n_panes, options);
  palette_set_source(cr, palette_get(options->look.dark)->background, 1);
  cairo_paint(cr);
  if (!shoot_sheet(self, &sheet, cairo_get_target(cr), error))
    return false;
  picture_finish(cr, &sheet, panes, options);
  cairo_surface_flush(cairo_get_target(cr));
  return true;
}

cairo_surface_t *picture_renderer_draw_panes(PictureRenderer *self, const PicturePane *panes,
                                             int n_panes, const PictureOptions *options,
                                             GError **error) {
  g_assert(n_panes >= 1 && n_panes <= SHEET_MAX_PANES);
  if (!picture_options_check(options, error))
    return NULL;
  G_GNUC_UNUSED g_auto(FileNumbers) numbers = language_begin_file_numbers();
  cairo_surface_t *surface =
      cairo_image_surface_create(CAIRO_FORMAT_RGB24, options->width, options->height);
  cairo_t *cr = cairo_create(surface);
  bool drawn = cairo_status(cr) == CAIRO_STATUS_SUCCESS;
  if (drawn)
    drawn = fill_surface(self, panes, n_panes, options, cr, error);
  else
    g_set_error(error, ANI_ERROR, ANI_ERROR_OUTPUT,
                _("There is too little memory for a picture of %d×%d pixels"), options->width,
                options->height);
  cairo_destroy(cr);
  if (!drawn)
    g_clear_pointer(&surface, cairo_surface_destroy);
  return surface;
}

cairo_surface_t *picture_renderer_draw(PictureRenderer *self, const Loop *loop,
                                       const PictureOptions *options, GError **error) {
  PicturePane pane = {.loop = loop, .view = options->view, .number = options->number};
  const Look *look = &options->look;
  if (look->locked)
    pane.held.colours =
        (ColourScale){.low = look->range[0], .high = look->range[1], .threshold = look->threshold};
  return picture_renderer_draw_panes(self, &pane, 1, options, error);
}
