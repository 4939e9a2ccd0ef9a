#include "sheet.h"

#include "axes.h"
#include "colour-bar.h"

#include <math.h>

// In type sizes: half a label may hang over the end of an axis.
#define ROOM_ABOVE 0.5
#define ROOM_RIGHT 2.0
#define BETWEEN 0.7    // beside or under a frame that has no labels there
#define NARROWEST 17.0 // of a tight frame, for the sake of its head
#define LOWEST 10.0    // and of its colour bar

#define RELIEF_ASPECT 1.2 // width to height
// A grid with a spare place must show the domain so much larger, by area, than one without.
#define WORTH_A_GAP 1.3

static bool is_coloured(const Figure *figure) {
  return figure->scene && figure->scene->paint != PAINT_BLANK;
}

static bool shows_direction(View view) {
  return view == VIEW_ETA_X || view == VIEW_ETA_Y;
}

static bool show_same_quantity(const Sheet *sheet, int i, int k) {
  const Scene *a = sheet->figures[i].scene, *b = sheet->figures[k].scene;
  if (sheet->views[i] != sheet->views[k])
    return shows_direction(sheet->views[i]) && shows_direction(sheet->views[k]);
  return !a || !b || scene_shows_mean(a) == scene_shows_mean(b);
}

// With one range they may still differ: the problem's bounds have a say in the colour map.
static bool have_same_scale(const Figure *a, const Figure *b) {
  if (!is_coloured(a) || !is_coloured(b))
    return true;
  return scene_scale(a->scene, &a->look).map == scene_scale(b->scene, &b->look).map;
}

void sheet_share_scales(Sheet *sheet) {
  HeldScale own[SHEET_MAX_PANES] = {0};
  for (int i = 0; i < sheet->n_panes; i++)
    if (sheet->figures[i].scene)
      own[i] = held_scale_of(&sheet->figures[i]);
  for (int i = 0; i < sheet->n_panes; i++) {
    HeldScale joint = {0};
    for (int k = 0; k < sheet->n_panes; k++)
      if (show_same_quantity(sheet, i, k))
        held_scale_join(&joint, &own[k]);
    if (sheet->figures[i].scene && !held_scale_equal(&joint, &own[i]))
      held_scale_apply(&joint, &sheet->figures[i]);
    int first = 0;
    while (!show_same_quantity(sheet, i, first) ||
           !have_same_scale(&sheet->figures[i], &sheet->figures[first]))
      first++;
    sheet->groups[i] = first;
  }
}

// A group's bar stands beside the last column in which it has a pane.
static bool is_beside_its_bar(const Sheet *sheet, int pane) {
  for (int other = 0; other < sheet->n_panes; other++)
    if (sheet->groups[other] == sheet->groups[pane] &&
        other % sheet->columns > pane % sheet->columns)
      return false;
  return true;
}

static bool continues_bar(const Sheet *sheet, int pane) {
  int above = pane - sheet->columns;
  return above >= 0 && pane < sheet->n_panes && sheet->groups[above] == sheet->groups[pane] &&
         is_beside_its_bar(sheet, pane);
}

static double margin_left(const Sheet *sheet, int column) {
  return round((column == 0 || sheet->relief ? AXES_LEFT : BETWEEN) * sheet->type_size);
}

static double margin_right(const Sheet *sheet, int column) {
  double margin = column == sheet->columns - 1 || sheet->relief ? ROOM_RIGHT : BETWEEN;
  for (int pane = column; pane < sheet->n_panes; pane += sheet->columns)
    if (is_beside_its_bar(sheet, pane) && (!sheet->tight || view_info(sheet->views[pane])->symbol))
      margin = COLOUR_BAR_ROOM;
  return round(margin * sheet->type_size);
}

static double margin_above(const Sheet *sheet) {
  return sheet->head_height + round(ROOM_ABOVE * sheet->type_size);
}

static double margin_below(const Sheet *sheet, int row) {
  bool labelled = row == sheet_count_rows(sheet) - 1 || sheet->relief;
  return round((labelled ? AXES_BELOW : BETWEEN) * sheet->type_size);
}

// All margins together.
static Point measure_margins(const Sheet *sheet) {
  Point margins = {0};
  for (int column = 0; column < sheet->columns; column++)
    margins.x += margin_left(sheet, column) + margin_right(sheet, column);
  for (int row = 0; row < sheet_count_rows(sheet); row++)
    margins.y += margin_above(sheet) + margin_below(sheet, row);
  return margins;
}

static Rect largest_frame(const Sheet *sheet) {
  Point margins = measure_margins(sheet);
  return (Rect){.width = fmax(floor((sheet->room.width - margins.x) / sheet->columns), 1),
                .height =
                    fmax(floor((sheet->room.height - margins.y) / sheet_count_rows(sheet)), 1)};
}

// As if each pane had a bar of its own, so that the grid does not change with the views.
static double rate_columns(Sheet trial, int columns, const Camera *camera, Box domain) {
  trial.columns = columns;
  trial.tight = false;
  for (int i = 0; i < trial.n_panes; i++)
    trial.groups[i] = i;
  Point scale = trial.relief
                    ? camera_apply(&(Camera){.stretch = 1}, (Box){{0, 0}, {RELIEF_ASPECT, 1}},
                                   largest_frame(&trial))
                          .scale
                    : camera_apply(camera, domain, largest_frame(&trial)).scale;
  return scale.x * scale.y / (trial.n_panes % columns ? WORTH_A_GAP : 1);
}

void sheet_choose_columns(Sheet *sheet, const Camera *camera, Box domain) {
  if (sheet->n_panes == SHEET_MAX_PANES) {
    sheet->columns = 2;
    return;
  }
  // With the shape that one pane would show: in a thin strip the camera would stretch anything.
  Point scale = camera_apply(camera, domain, sheet->room).scale;
  Camera steady = *camera;
  steady.stretch = scale.y / scale.x;
  double best = 0;
  sheet->columns = 1;
  for (int columns = 1; columns <= sheet->n_panes; columns++) {
    double rating = rate_columns(*sheet, columns, &steady, domain);
    if (rating > best) {
      best = rating;
      sheet->columns = columns;
    }
  }
}

static void aim(const Sheet *sheet, Figure *figure, const Camera *camera, Box domain, Rect frame) {
  Viewport viewport = (sheet->tight ? camera_apply_tightly : camera_apply)(camera, domain, frame);
  viewport.heights[0] = figure->viewport.heights[0];
  viewport.heights[1] = figure->viewport.heights[1];
  figure->viewport = viewport;
}

void sheet_lay_out(Sheet *sheet, const Camera *camera, Box domain) {
  int columns = sheet->columns, rows = sheet_count_rows(sheet);
  Rect frame = largest_frame(sheet);
  if (sheet->tight && !sheet->relief) {
    Rect needed = camera_apply_tightly(camera, domain, frame).frame;
    frame.width = fmin(fmax(needed.width, round(NARROWEST * sheet->type_size)), frame.width);
    frame.height = fmin(fmax(needed.height, round(LOWEST * sheet->type_size)), frame.height);
  }
  if (sheet->tight && sheet->relief && sheet->n_panes > 1)
    frame.height = fmin(frame.height, frame.width);
  Point margins = measure_margins(sheet);
  Point start = {
      sheet->room.x + floor(fmax(sheet->room.width - margins.x - columns * frame.width, 0) / 2),
      sheet->room.y + floor(fmax(sheet->room.height - margins.y - rows * frame.height, 0) / 2)};
  Point corner = start;
  for (int i = 0; i < rows * columns; i++) {
    int column = i % columns;
    double left = margin_left(sheet, column), right = margin_right(sheet, column);
    SheetPlace *place = &sheet->places[i];
    place->cell = (Rect){corner.x, corner.y, left + frame.width + right,
                         margin_above(sheet) + frame.height + margin_below(sheet, i / columns)};
    place->head =
        (Rect){corner.x, corner.y, place->cell.width - (continues_bar(sheet, i) ? right : 0),
               sheet->head_height};
    place->frame =
        (Rect){corner.x + left, corner.y + margin_above(sheet), frame.width, frame.height};
    aim(sheet, &sheet->figures[i], camera, domain, place->frame);
    corner = column + 1 < columns ? (Point){corner.x + place->cell.width, corner.y}
                                  : (Point){start.x, corner.y + place->cell.height};
  }
}

// The symbols of a group's panes, each once.
static char *name_group(const Sheet *sheet, int group) {
  g_autoptr(GPtrArray) symbols = g_ptr_array_new();
  for (int i = 0; i < sheet->n_panes; i++) {
    const Figure *figure = &sheet->figures[i];
    if (sheet->groups[i] != group || !is_coloured(figure))
      continue;
    const char *symbol = scene_symbol(figure->scene, figure->scene->view);
    if (!g_ptr_array_find_with_equal_func(symbols, symbol, g_str_equal, NULL))
      g_ptr_array_add(symbols, (char *)symbol);
  }
  g_ptr_array_add(symbols, NULL);
  return g_strjoinv(", ", (char **)symbols->pdata);
}

static Rect stage_of(const Sheet *sheet, int pane) {
  const Figure *figure = &sheet->figures[pane];
  return figure->scene ? figure_stage(figure) : sheet->places[pane].frame;
}

static Rect rect_down_to(Rect top, Rect bottom) {
  return (Rect){top.x, top.y, top.width, bottom.y + bottom.height - top.y};
}

// The bar that starts beside this pane, if there is one.
static void draw_bar(cairo_t *cr, const Sheet *sheet, int pane, GArray *taken) {
  if (!is_beside_its_bar(sheet, pane) || continues_bar(sheet, pane))
    return;
  int last = pane;
  while (continues_bar(sheet, last + sheet->columns))
    last += sheet->columns;
  for (int i = 0; i < sheet->n_panes; i++) {
    if (sheet->groups[i] != sheet->groups[pane] || !is_coloured(&sheet->figures[i]))
      continue;
    g_autofree char *heading = name_group(sheet, sheet->groups[pane]);
    Rect room = rect_down_to(sheet->places[pane].frame, sheet->places[last].frame);
    Rect stage = rect_down_to(stage_of(sheet, pane), stage_of(sheet, last));
    // A bar that passes a head must keep to the margin: the head and its legend may fill the frame.
    if (last > pane)
      stage.width = room.x + room.width - stage.x;
    Rect bar = colour_bar_draw(cr, &sheet->figures[i], heading, stage, room);
    g_array_append_val(taken, bar);
    return;
  }
}

static bool has_figure(const Sheet *sheet, int pane) {
  return pane < sheet->n_panes && sheet->figures[pane].scene;
}

void sheet_draw_scales(cairo_t *cr, const Sheet *sheet) {
  g_autoptr(GArray) taken = g_array_new(FALSE, FALSE, sizeof(Rect));
  cairo_save(cr);
  for (int i = 0; i < sheet->n_panes; i++)
    draw_bar(cr, sheet, i, taken);
  for (int i = 0; i < sheet->n_panes; i++)
    if (has_figure(sheet, i))
      axes_draw(cr, &sheet->figures[i],
                (AxesLabels){.x = !has_figure(sheet, i + sheet->columns),
                             .y = i % sheet->columns == 0,
                             .taken = taken});
  cairo_restore(cr);
}

static bool figures_have_same_scales(const Figure *a, const Figure *b) {
  if (!a->scene || !b->scene)
    return a->scene == b->scene;
  HeldScale of_a = held_scale_of(a), of_b = held_scale_of(b);
  return held_scale_equal(&of_a, &of_b) && viewport_equal(&a->viewport, &b->viewport) &&
         box_equal(figure_domain(a), figure_domain(b)) && a->scene->view == b->scene->view &&
         a->scene->relief == b->scene->relief &&
         scene_shows_mean(a->scene) == scene_shows_mean(b->scene) && a->look.dark == b->look.dark &&
         a->look.contours == b->look.contours && a->look.type_size == b->look.type_size;
}

bool sheet_has_same_scales(const Sheet *a, const Sheet *b) {
  bool same = a->n_panes == b->n_panes;
  for (int i = 0; same && i < a->n_panes; i++)
    same = a->groups[i] == b->groups[i] && figures_have_same_scales(&a->figures[i], &b->figures[i]);
  return same;
}
