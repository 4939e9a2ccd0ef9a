#include "error-chart.h"

#include "typeset.h"

#include <glib/gi18n-lib.h>
#include <math.h>

// In type sizes.
#define HEADING 1.8
#define NAME 1.35
#define BAR 0.8
#define ROW 2.8
#define VALUE_WIDTH 6.0

// Shrinks what is too wide. `at` is the middle of its left end.
static void draw_text(cairo_t *cr, const char *markup, double size, Point at, double room) {
  double width;
  typeset_measure(cr, markup, size, &width, NULL);
  typeset_draw(cr, markup, size * fmin(room / width, 1), at.x, at.y, 0, 0.5);
}

// Errors are not set against estimates. Returns whether they are the former.
static bool list_errors(const Sheet *sheet, double *errors) {
  bool known = true;
  for (int i = 0; i < sheet->n_panes; i++)
    known &= !isnan(sheet->figures[i].scene->loop->measures.error);
  for (int i = 0; i < sheet->n_panes; i++) {
    const LoopMeasures *measures = &sheet->figures[i].scene->loop->measures;
    errors[i] = fabs(known ? measures->error : measures->eta);
  }
  return known;
}

void error_chart_draw(cairo_t *cr, const Sheet *sheet, const char *const *runs) {
  int n = sheet->n_panes;
  if (n % sheet->columns == 0)
    return;
  for (int i = 0; i < n; i++)
    if (!runs[i] || !sheet->figures[i].scene)
      return;
  double errors[SHEET_MAX_PANES], greatest = 0;
  bool known = list_errors(sheet, errors);
  for (int i = 0; i < n; i++)
    greatest = fmax(greatest, errors[i]);
  Rect room = rect_inset(sheet->places[n].frame, sheet->type_size / 2);
  double size = fmin(sheet->type_size, room.height / (HEADING + n * ROW));
  if (size < sheet->type_size / 2 || room.width < 2 * VALUE_WIDTH * size || !isfinite(greatest))
    return;

  const Palette *palette = palette_get(sheet->figures->look.dark);
  Point at = {room.x, room.y + (room.height - (HEADING + n * ROW) * size) / 2};
  g_autofree char *heading = g_strdup_printf("<b>%s</b>", known ? _("Size of the error")
                                                                : _("Size of the estimated error"));
  cairo_save(cr);
  palette_set_source(cr, palette->ink, 1);
  draw_text(cr, heading, size, (Point){at.x, at.y + NAME * size / 2}, room.width);
  at.y += HEADING * size;
  for (int i = 0; i < n; i++) {
    double length = greatest > 0 ? errors[i] / greatest * (room.width - VALUE_WIDTH * size) : 0;
    palette_set_source(cr, palette->muted, 1);
    cairo_rectangle(cr, round(at.x), round(at.y + NAME * size), fmax(length, 1), round(BAR * size));
    cairo_fill(cr);
    g_autofree char *value = typeset_number(errors[i], 2);
    palette_set_source(cr, palette->ink, 1);
    draw_text(cr, runs[i], size, (Point){at.x, at.y + NAME * size / 2}, room.width);
    draw_text(cr, value, size, (Point){at.x + length + size / 2, at.y + (NAME + BAR / 2) * size},
              (VALUE_WIDTH - 0.5) * size);
    at.y += ROW * size;
  }
  cairo_restore(cr);
}
