// The facts of the cell under the pointer. Its outline shows in every pane.
#include "canvas-private.h"

#include "legend.h"
#include "outlines.h"
#include "overlay.h"
#include "phrases.h"
#include "typeset.h"

#include <glib/gi18n-lib.h>
#include <math.h>

// In type sizes, with some room to spare.
#define PLATE_WIDTH 19
#define PLATE_HEIGHT 13

// u and z are fetched off the main loop, and only while something is pointed at.
typedef struct {
  Scene *scene;
  Field *solution, *dual;
} FieldsJob;

struct Readout {
  AniCanvas *canvas;
  LatestTask *loader;
  FieldsJob wanted, fields; // the former has no fields
  Mesh *mesh;               // of `cell`; NULL if none is pointed at
  int cell;
  GString *text;
};

static void clear_fields(FieldsJob *job) {
  scene_unref(job->scene);
  field_free(job->solution);
  field_free(job->dual);
  *job = (FieldsJob){0};
}

static void fetch_fields(void *data) {
  FieldsJob *job = data;
  job->solution = loop_solution(job->scene->loop, job->scene->time);
  job->dual = scene_dual(job->scene);
}

static void keep_fields(void *data, void *owner) {
  Readout *self = owner;
  FieldsJob *job = data;
  clear_fields(&self->fields);
  self->fields = *job;
  *job = (FieldsJob){0};
  readout_update(self);
}

static void free_fields_job(void *job) {
  clear_fields(job);
  g_free(job);
}

Readout *readout_new(AniCanvas *canvas) {
  static const JobKind fields_jobs = {fetch_fields, keep_fields, free_fields_job};
  Readout *self = g_new0(Readout, 1);
  self->canvas = canvas;
  self->loader = latest_task_new(&fields_jobs, self);
  self->text = g_string_new(NULL);
  return self;
}

void readout_free(Readout *readout) {
  if (!readout)
    return;
  latest_task_free(readout->loader);
  clear_fields(&readout->wanted);
  clear_fields(&readout->fields);
  mesh_unref(readout->mesh);
  g_string_free(readout->text, TRUE);
  g_free(readout);
}

static void request_fields(Readout *self, const Scene *scene) {
  if (self->wanted.scene == scene)
    return;
  clear_fields(&self->wanted);
  self->wanted.scene = scene_ref(scene);
  FieldsJob *job = g_new(FieldsJob, 1);
  *job = (FieldsJob){.scene = scene_ref(scene)};
  latest_task_submit(self->loader, job);
}

// Takes `value`.
static void add_fact(GString *text, const char *separator, const char *name, char *value) {
  g_string_append_printf(text, "%s<span alpha='65%%'>%s</span> %s", separator, name, value);
  g_free(value);
}

// The fields may be a frame behind the picture, and so on another mesh: they get the point, not
// the cell.
static char *value_of(const Field *field, Point point, int digits) {
  return typeset_number(field ? field_value_at(field, point) : NAN, digits);
}

static void describe_point(Readout *self, const Figure *figure, Point point) {
  const FieldsJob none = {.scene = (Scene *)figure->scene};
  bool at_hand = self->fields.scene && self->fields.scene->loop == figure->scene->loop;
  const FieldsJob *fields = at_hand ? &self->fields : &none;
  add_fact(self->text, "", "<i>x</i>", typeset_resolved(point.x, 1 / figure->viewport.scale.x));
  add_fact(self->text, "\u2003", "<i>y</i>",
           typeset_resolved(point.y, 1 / figure->viewport.scale.y));
  add_fact(self->text, "\n", "<i>u</i>", value_of(fields->solution, point, 5));
  add_fact(self->text, "\u2003",
           scene_takes_mean_dual(fields->scene) ? _("mean <i>z</i>") : "<i>z</i>",
           value_of(fields->dual, point, 3));
}

static void describe_cell(GString *text, const Scene *scene, int cell) {
  CellFacts facts = loop_cell_facts(scene->loop, cell, scene->time);
  g_autofree char *length = typeset_brief(facts.size[0], 3);
  g_autofree char *width = typeset_brief(facts.size[1], 3);
  // Translators: the lengths of a cell along its two directions.
  add_fact(text, "\n", _("Size"), g_strdup_printf(_("%s by %s"), length, width));
  add_fact(text, "\n", _("Levels"), g_strdup_printf("%d, %d", facts.level[0], facts.level[1]));
  add_fact(text, "\u2003", _("Aspect ratio"), typeset_brief(facts.aspect_ratio, 3));
  add_fact(text, "\n", "Pe", typeset_brief(facts.peclet, 3));
  add_fact(text, "\u2003", "δ<sub>K</sub>", typeset_brief(facts.delta, 3));
  const double *eta = scene->indicators->cells[cell].eta;
  add_fact(text, "\n", "η<sub>x</sub>", typeset_number(eta[HIGH_IN_X], 2));
  add_fact(text, "\u2003", "η<sub>y</sub>", typeset_number(eta[HIGH_IN_Y], 2));
  add_fact(text, "\n", _("η<sub>mixed</sub>"), typeset_number(eta[HIGH_IN_BOTH], 2));
  if (!equation_is_stationary(scene_problem(scene)->equation))
    add_fact(text, "\n", "η", phrase_summed(scene->loop->plan, &scene->indicators->slabs));
}

static void look_under_pointer(Readout *self) {
  AniCanvas *canvas = self->canvas;
  Figure figure;
  if (!canvas->pointed || !pane_get_figure(canvas->pointed, &figure) || figure.scene->relief ||
      !rect_contains(figure.viewport.frame, canvas->pointer)) {
    clear_fields(&self->wanted);
    clear_fields(&self->fields);
    return;
  }
  Point point = viewport_to_point(&figure.viewport, canvas->pointer);
  double xi[2];
  self->cell = mesh_locate(scene_mesh(figure.scene), point, xi);
  if (self->cell < 0)
    return;
  self->mesh = mesh_ref(scene_mesh(figure.scene));
  request_fields(self, figure.scene);
  describe_point(self, &figure, point);
  describe_cell(self->text, figure.scene, self->cell);
}

void readout_update(Readout *readout) {
  AniCanvas *canvas = readout->canvas;
  int old_cell = readout->mesh ? readout->cell : -1;
  g_clear_pointer(&readout->mesh, mesh_unref);
  g_string_truncate(readout->text, 0);
  look_under_pointer(readout);
  bool other_cell = old_cell != (readout->mesh ? readout->cell : -1);
  for (int i = 0; i < canvas->n_panes; i++)
    if (other_cell || canvas->panes[i] == canvas->pointed)
      gtk_widget_queue_draw(GTK_WIDGET(canvas->panes[i]));
  canvas_publish(canvas);
}

const char *readout_get_text(const Readout *readout) {
  return readout->text->str;
}

bool readout_is_ready(const Readout *readout) {
  return latest_task_is_idle(readout->loader);
}

void readout_draw_cell(const Readout *readout, cairo_t *cr, const Figure *figure) {
  if (readout->mesh != scene_mesh(figure->scene) || figure->scene->relief)
    return;
  const Rect *frame = &figure->viewport.frame;
  cairo_save(cr);
  cairo_rectangle(cr, frame->x, frame->y, frame->width, frame->height);
  cairo_clip(cr);
  outline_cell(cr, &figure->viewport, readout->mesh, readout->cell);
  cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
  overlay_stroke_with_rim(cr, figure_line_width(figure), 0.6 * figure_line_width(figure));
  cairo_restore(cr);
}

// The plate keeps to a lower corner of the domain, away from the pointer.
void readout_draw_facts(const Readout *readout, cairo_t *cr, const Figure *figure) {
  if (!readout->mesh)
    return;
  Point pointer = readout->canvas->pointer;
  double size = figure->look.type_size;
  Rect stage = rect_inset(figure_stage(figure), size / 2);
  double right = pointer.x < stage.x + fmin(PLATE_WIDTH * size, stage.width / 2) &&
                 pointer.y > stage.y + stage.height - PLATE_HEIGHT * size;
  legend_draw_plate(
      cr, &figure->look, readout->text->str, rect_inset(figure_area(figure), size / 2),
      (Point){stage.x + right * stage.width, stage.y + stage.height}, (Point){right, 1});
}
