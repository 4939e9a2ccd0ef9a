#include "readout.h"

#include "decay.h"
#include "latest-task.h"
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
#define DECAYS_WIDTH 8
#define DECAYS_HEIGHT 3

// u and z are fetched off the main loop, and only while something is pointed at.
typedef struct {
  Scene *scene;
  Field *solution, *dual;
} FieldsJob;

struct _AniReadout {
  GObject parent;
  const void *pane; // that the pointer is in, or NULL
  Point pointer;    // in its pixels

  Scene *scene; // NULL if no cell is pointed at
  Marks *marks; // of its meshes, or NULL
  int cell;
  Point point, pixel_size;

  LatestTask *loader;
  FieldsJob fields;
  GString *text;
};

G_DEFINE_FINAL_TYPE(AniReadout, ani_readout, G_TYPE_OBJECT)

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

static void free_fields_job(void *job) {
  clear_fields(job);
  g_free(job);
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

static void describe_point(AniReadout *self) {
  Point point = self->point;
  const FieldsJob none = {.scene = self->scene};
  bool at_hand = self->fields.scene && self->fields.scene->loop == self->scene->loop;
  const FieldsJob *fields = at_hand ? &self->fields : &none;
  add_fact(self->text, "", "<i>x</i>", typeset_resolved(point.x, self->pixel_size.x));
  add_fact(self->text, "\u2003", "<i>y</i>", typeset_resolved(point.y, self->pixel_size.y));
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
  if (settings_adapt_degrees(&scene->loop->plan->settings))
    add_fact(text, "\u2003", _("Degrees"),
             g_strdup_printf("%d, %d", facts.degree[0], facts.degree[1]));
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

// What the next step does to the patch in a direction.
static char *describe_verdict(const MeshMarks *marks, const Settings *settings, int patch, int d) {
  int mark = marks->patches[patch] >> d, degree = marks->slabs.mesh->patches[patch].degree[d];
  if (marks->forced[patch] >> d & MARK_SPLIT_X)
    return g_strdup(_("cut for the one-level rule"));
  if (mark & MARK_SPLIT_X)
    return g_strdup(marks->decays[patch][d] < SMOOTH_DECAY && degree >= settings->max_degree
                        ? _("cut, at the highest degree")
                        : C_("verdict", "cut"));
  if (mark & (MARK_RAISE_X | MARK_LOWER_X))
    return g_strdup_printf(mark & MARK_RAISE_X ? _("raise to %d") : _("lower to %d"),
                           mark & MARK_RAISE_X ? degree + 1 : degree - 1);
  return g_strdup(mark & MARK_MERGE_X ? C_("verdict", "merge") : C_("verdict", "not marked"));
}

static void describe_decays(GString *text, const Scene *scene, const Marks *all, int patch) {
  const Plan *plan = scene->loop->plan;
  const MeshMarks *marks = marks_at(all, plan, scene->time);
  for (int d = 0; marks->decays && d < 2; d++) {
    double decay = marks->decays[patch][d];
    // Rounded down, so that it is seen to be on its side of the limit.
    g_autofree char *value = g_strdup_printf("%.2f", floor(100 * decay) / 100);
    g_autofree char *verdict = describe_verdict(marks, &plan->settings, patch, d);
    g_autofree char *name = g_strdup_printf(_("Decay in %s"), d ? "<i>y</i>" : "<i>x</i>");
    // Translators: a number, and what is done to the patch, such as “cut” or “raise to 4”.
    add_fact(text, "\n", name,
             g_strdup_printf(decay < SMOOTH_DECAY ? _("%s, smooth: %s") : _("%s, rough: %s"), value,
                             verdict));
  }
}

static void describe(AniReadout *self, bool other_cell) {
  g_string_truncate(self->text, 0);
  if (self->scene) {
    describe_point(self);
    describe_cell(self->text, self->scene, self->cell);
    if (self->marks)
      describe_decays(self->text, self->scene, self->marks, self->cell / 4);
  }
  g_signal_emit_by_name(self, "changed", (gboolean)other_cell);
}

static void keep_fields(void *data, void *owner) {
  AniReadout *self = owner;
  FieldsJob *job = data;
  if (self->scene) {
    clear_fields(&self->fields);
    self->fields = *job;
    *job = (FieldsJob){0};
  }
  describe(self, false);
}

// `scene` is NULL for no cell.
static void choose_cell(AniReadout *self, const Scene *scene, int cell) {
  g_autoptr(Scene) before = self->scene;
  bool other_cell = scene != before || cell != self->cell;
  self->scene = scene ? scene_ref(scene) : NULL;
  self->cell = cell;
  if (!scene) {
    clear_fields(&self->fields);
    g_clear_pointer(&self->marks, marks_unref);
  } else if (scene != before) {
    FieldsJob *job = g_new(FieldsJob, 1);
    *job = (FieldsJob){.scene = scene_ref(scene)};
    latest_task_submit(self->loader, job);
  }
  describe(self, other_cell);
}

void readout_point_at(AniReadout *self, const void *pane, const Figure *figure, const Marks *marks,
                      Point pixel) {
  marks_unref(self->marks);
  self->marks = figure && marks ? marks_ref(marks) : NULL;
  self->pane = pane;
  self->pointer = pixel;
  int cell = -1;
  if (figure && !figure->scene->relief && rect_contains(figure->viewport.frame, pixel)) {
    double xi[2];
    self->point = viewport_to_point(&figure->viewport, pixel);
    self->pixel_size = (Point){1 / figure->viewport.scale.x, 1 / figure->viewport.scale.y};
    cell = mesh_locate(scene_mesh(figure->scene), self->point, xi);
  }
  choose_cell(self, cell >= 0 ? figure->scene : NULL, cell);
}

void readout_leave(AniReadout *self, const void *pane) {
  if (self->pane != pane)
    return;
  // While the pane is still the one pointed at, so that it redraws.
  choose_cell(self, NULL, -1);
  self->pane = NULL;
}

const Point *readout_get_pointer(const AniReadout *self, const void *pane) {
  return self->pane == pane ? &self->pointer : NULL;
}

const char *readout_get_text(const AniReadout *self) {
  return self->text->str;
}

bool readout_is_ready(const AniReadout *self) {
  return latest_task_is_idle(self->loader);
}

void readout_draw_cell(const AniReadout *self, cairo_t *cr, const Figure *figure) {
  if (!self->scene || scene_mesh(self->scene) != scene_mesh(figure->scene) || figure->scene->relief)
    return;
  const Rect *frame = &figure->viewport.frame;
  cairo_save(cr);
  cairo_rectangle(cr, frame->x, frame->y, frame->width, frame->height);
  cairo_clip(cr);
  outline_cell(cr, &figure->viewport, scene_mesh(self->scene), self->cell);
  cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
  overlay_stroke_with_rim(cr, figure_line_width(figure), 0.6 * figure_line_width(figure));
  cairo_restore(cr);
}

// The plate keeps to a lower corner of the domain, away from the pointer.
void readout_draw_facts(const AniReadout *self, cairo_t *cr, const Figure *figure) {
  if (!self->scene)
    return;
  Point pointer = self->pointer;
  double size = figure->look.type_size;
  Rect stage = rect_inset(figure_stage(figure), size / 2);
  Point plate = {PLATE_WIDTH + (self->marks ? DECAYS_WIDTH : 0),
                 PLATE_HEIGHT + (self->marks ? DECAYS_HEIGHT : 0)};
  double right = pointer.x < stage.x + fmin(plate.x * size, stage.width / 2) &&
                 pointer.y > stage.y + stage.height - plate.y * size;
  legend_draw_plate(cr, &figure->look, self->text->str, rect_inset(figure_area(figure), size / 2),
                    (Point){stage.x + right * stage.width, stage.y + stage.height},
                    (Point){right, 1});
}

static void finalize(GObject *object) {
  AniReadout *self = ANI_READOUT(object);
  latest_task_free(self->loader);
  clear_fields(&self->fields);
  scene_unref(self->scene);
  marks_unref(self->marks);
  g_string_free(self->text, TRUE);
  G_OBJECT_CLASS(ani_readout_parent_class)->finalize(object);
}

static void ani_readout_class_init(AniReadoutClass *class) {
  G_OBJECT_CLASS(class)->finalize = finalize;
  g_signal_new("changed", ANI_TYPE_READOUT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
               G_TYPE_BOOLEAN);
}

static void ani_readout_init(AniReadout *self) {
  static const JobKind fields_jobs = {fetch_fields, keep_fields, free_fields_job};
  self->loader = latest_task_new(&fields_jobs, self);
  self->text = g_string_new(NULL);
  self->cell = -1;
}

AniReadout *ani_readout_new(void) {
  return g_object_new(ANI_TYPE_READOUT, NULL);
}
