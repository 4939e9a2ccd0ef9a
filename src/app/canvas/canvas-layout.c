#include "canvas-layout.h"

#include <math.h>

#define LEAST_WIDTH 340
#define LEAST_HEIGHT 220
#define MARGIN 2

// For a projector the type is a share of the canvas's height, within these sizes.
#define LEAST_LARGE_TYPE 16.0
#define GREATEST_LARGE_TYPE 19.0
#define LINES_OF_LARGE_TYPE 42.0
// Panes narrower than so many type sizes get smaller type.
#define ROOMY 32.0
#define SMALLEST_SHARE 0.85
// In type sizes: what a legend needs between a head and its picture.
#define LEGEND_ROOM 3.6

int canvas_layout_least_size(GtkOrientation orientation) {
  return orientation == GTK_ORIENTATION_HORIZONTAL ? LEAST_WIDTH : LEAST_HEIGHT;
}

static double type_size_for(const CanvasParts *parts, double pane_width, int height) {
  double size = parts->viewing->presentation
                    ? CLAMP(height / LINES_OF_LARGE_TYPE, LEAST_LARGE_TYPE, GREATEST_LARGE_TYPE)
                    : LOOK_TYPE_SIZE + 1;
  return round(CLAMP(pane_width / ROOMY, SMALLEST_SHARE * size, size));
}

static int measure_head(const CanvasParts *parts, int pane, int width) {
  int height;
  gtk_widget_measure(GTK_WIDGET(parts->heads[pane]), GTK_ORIENTATION_VERTICAL, width, NULL, &height,
                     NULL, NULL);
  return height;
}

// That of the first pane that has a scene.
static Box find_domain(const Sheet *sheet) {
  for (int i = 0; i < sheet->n_panes; i++)
    if (sheet->figures[i].scene)
      return figure_domain(&sheet->figures[i]);
  return (Box){{0, 0}, {1, 1}};
}

// It borrows the panes' scenes.
static Sheet make_sheet(const CanvasParts *parts, int width, int height) {
  Sheet sheet = {.n_panes = parts->n_panes,
                 .room = rect_inset((Rect){0, 0, width, height}, MARGIN),
                 .type_size = type_size_for(parts, width, height),
                 .head_height = measure_head(parts, 0, -1),
                 .relief = parts->viewing->look.relief};
  for (int i = 0; i < sheet.n_panes; i++) {
    sheet.figures[i].look = parts->viewing->look;
    bool has_scene = pane_get_own_figure(parts->panes[i], &sheet.figures[i]);
    sheet.views[i] = has_scene ? sheet.figures[i].scene->view : pane_get_view(parts->panes[i]);
  }
  Box domain = find_domain(&sheet);
  sheet_share_scales(&sheet);
  // By the whole domain: zooming must not move the panes about.
  sheet_choose_columns(&sheet, &(Camera){0}, domain);
  sheet.type_size = type_size_for(parts, (double)width / sheet.columns, height);

  // Widths do not depend on the height of the heads, but that depends on them.
  sheet_lay_out(&sheet, &parts->viewing->camera, domain);
  for (int i = 0; i < sheet.n_panes; i++) {
    sheet.figures[i].look.type_size = sheet.type_size;
    sheet.head_height =
        fmax(sheet.head_height, measure_head(parts, i, (int)sheet.places[i].head.width));
  }
  sheet_lay_out(&sheet, &parts->viewing->camera, domain);
  return sheet;
}

static void allocate(void *widget, Rect place) {
  gtk_widget_measure(widget, GTK_ORIENTATION_HORIZONTAL, -1, NULL, NULL, NULL, NULL);
  gtk_widget_size_allocate(widget, &(GtkAllocation){place.x, place.y, place.width, place.height},
                           -1);
}

// Heads stand over the whole domain where that is narrower than the frames, as far as they can.
static double find_indent(const CanvasParts *parts, const Sheet *sheet) {
  Rect frame = sheet->places->frame;
  Viewport whole = camera_apply(&(Camera){0}, find_domain(sheet), frame);
  double indent = sheet->relief ? 0 : viewport_clip(&whole, find_domain(sheet)).x - frame.x;
  for (int i = 0; i < sheet->n_panes; i++) {
    int width;
    gtk_widget_measure(GTK_WIDGET(parts->heads[i]), GTK_ORIENTATION_HORIZONTAL, -1, NULL, &width,
                       NULL, NULL);
    indent = fmin(indent, sheet->places[i].head.width - width);
  }
  return floor(fmax(indent, 0));
}

// The heads of a row of panes come down to pictures that are much lower than their frames.
static double find_drop(const CanvasParts *parts, const Sheet *sheet) {
  if (sheet->relief || sheet->n_panes == 1 || sheet->columns < sheet->n_panes)
    return 0;
  Rect frame = sheet->places->frame;
  Box domain = find_domain(sheet);
  Viewport whole = camera_apply(&(Camera){0}, domain, frame);
  Viewport present = camera_apply(&parts->viewing->camera, domain, frame);
  double top = fmin(viewport_clip(&whole, domain).y, viewport_clip(&present, domain).y);
  return floor(fmax(top - frame.y - LEGEND_ROOM * sheet->type_size, 0));
}

void canvas_layout_place(const CanvasParts *parts, int width, int height) {
  if (parts->n_panes == 0)
    return;
  Sheet sheet = make_sheet(parts, width, height);
  const char *runs[SHEET_MAX_PANES];
  double indent = find_indent(parts, &sheet), drop = find_drop(parts, &sheet);
  for (int i = 0; i < sheet.n_panes; i++) {
    const SheetPlace *place = &sheet.places[i];
    Rect head = {place->head.x + indent, place->head.y + drop, place->head.width - indent,
                 place->head.height};
    allocate(parts->heads[i], head);
    allocate(parts->panes[i], place->cell);
    PaneSetting setting = {
        .frame = {place->frame.x - place->cell.x, place->frame.y - place->cell.y,
                  place->frame.width, place->frame.height},
        .shelf = pane_head_get_shelf(parts->heads[i], (int)head.width,
                                     (int)(place->frame.y - place->head.y) - MARGIN),
        .domain = find_domain(&sheet),
        .type_size = sheet.type_size,
    };
    setting.shelf.x += indent;
    if (sheet.figures[i].scene)
      setting.scale = held_scale_of(&sheet.figures[i]);
    pane_settle(parts->panes[i], &setting);
    runs[i] = pane_head_get_run(parts->heads[i]);
  }
  allocate(parts->scales, (Rect){0, 0, width, height});
  scales_show(parts->scales, &sheet, runs);
}
