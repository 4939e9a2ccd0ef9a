#include "scene.h"

#include "refine.h"
#include "series.h"

#include <glib/gi18n-lib.h>
#include <math.h>

// The exact solution is sampled at about so many points in all.
#define ERROR_SAMPLES 600000
// In the view of anisotropy, cells fade out over this lower part of the indicators' decades.
#define FADING_SHARE 0.5
// A film takes its scales from so many times before its first frame.
#define PREVIEWS 6

const char *scene_obstacle(View view, const Problem *problem) {
  if (view == VIEW_ERROR && !problem->equation->exact)
    return _("The error cannot be shown: this problem gives no exact solution");
  if (view == VIEW_OVERSHOOT && isnan(problem->bounds[0]) && isnan(problem->bounds[1]))
    return _("Over- and undershoots cannot be shown: this problem gives no bounds");
  return NULL;
}

bool scene_takes_mean_dual(const Scene *scene) {
  return scene->time > 0 && scene->time == scene_problem(scene)->equation->end_time &&
         scene->loop->plan->n_epochs == 1 && !scene->film;
}

Field *scene_dual(const Scene *scene) {
  return scene_takes_mean_dual(scene) ? loop_dual_mean(scene->loop)
                                      : loop_dual(scene->loop, scene->time);
}

const char *scene_symbol(const Scene *scene, View view) {
  if (view == VIEW_DUAL && scene_takes_mean_dual(scene))
    return _("mean <i>z</i>");
  return _(view_info(view)->symbol);
}

// Returns false, leaving a notice, if memory is short.
static bool allocate_records(Scene *scene, int n_terms) {
  int row = (n_terms + 3) / 4 * 4, stride = RECORD_TERMS + n_terms * row;
  scene->records = g_try_new0(float, (gsize)scene_mesh(scene)->n_cells *stride);
  if (!scene->records) {
    scene->notice = g_strdup(_("There is too little memory to draw this view"));
    return false;
  }
  scene->n_terms = n_terms;
  scene->row = row;
  scene->stride = stride;
  return true;
}

static double unit_for(double least, double greatest) {
  double size = fmax(fabs(least), fabs(greatest));
  return size > 1e-290 && isfinite(size) ? size : 1;
}

static double nearer_bound(const double bounds[2], double value) {
  if (isnan(bounds[0]) || fabs(value - bounds[1]) < fabs(value - bounds[0]))
    return bounds[1];
  return bounds[0];
}

// With `bounds`, the base of each record is the bound that is nearer the middle of its cell.
static bool store_field(Scene *scene, const Field *field, const double *bounds) {
  int n = field->degree + 1, n_cells = field->mesh->n_cells;
  if (!allocate_records(scene, n))
    return false;
  field_range(field, &scene->now.lowest, &scene->now.highest);
  scene->unit = unit_for(scene->now.lowest, scene->now.highest);
  SeriesMaker maker = series_maker(field);
  for (int cell = 0; cell < n_cells; cell++) {
    float *record = scene_record(scene, cell);
    double middle = field->values[((gsize)cell * n + n / 2) * n + n / 2];
    double base = bounds ? nearer_bound(bounds, middle) : 0;
    record[RECORD_BASE] = base / scene->unit;
    record[RECORD_COUNTS] =
        (float)series_of_cell(&maker, cell, base, scene->unit, record + RECORD_TERMS, scene->row);
  }
  return true;
}

static void fill_field(Scene *scene, const Field *field) {
  if (!store_field(scene, field, NULL))
    return;
  scene->paint = PAINT_FIELD;
  scene->now.least = scene->now.lowest;
  scene->now.greatest = scene->now.highest;
}

static void fill_excess(Scene *scene, const Field *solution) {
  const double *bounds = scene_problem(scene)->bounds;
  if (!store_field(scene, solution, bounds))
    return;
  scene->paint = PAINT_EXCESS;
  scene->now.least = fmin(scene->now.lowest - bounds[0], 0);
  scene->now.greatest = fmax(scene->now.highest - bounds[1], 0);
}

static void sample_error(const Scene *scene, const Field *solution, int cell, double *errors) {
  enum {
    MOST = SCENE_MAX_SAMPLES * SCENE_MAX_SAMPLES
  };
  int n = scene->n_terms;
  double lines[SCENE_MAX_SAMPLES] = {0}, x[MOST], y[MOST], computed[MOST];
  MapJet jets[MOST];
  for (int i = 0; i < n; i++)
    lines[i] = i / (n - 1.0);
  mesh_cell_map_grid(solution->mesh, cell, n, lines, n, lines, jets);
  for (int i = 0; i < n * n; i++) {
    x[i] = jets[i].at.x;
    y[i] = jets[i].at.y;
  }
  formula_evaluate_array(scene_problem(scene)->equation->exact, n * n, x, y, scene->time, errors);
  field_sample(solution, cell, 1, n, computed);
  for (int i = 0; i < n * n; i++)
    errors[i] = isfinite(errors[i]) ? errors[i] - computed[i] : 0;
}

// A polynomial through a layer that the cell does not resolve would add wiggles of its own.
static void fill_error(Scene *scene, const Field *solution) {
  int n_cells = solution->mesh->n_cells, n = SCENE_MAX_SAMPLES;
  // The error of a high degree swings fastest near the edges; but such meshes have few cells.
  int least = solution->degree > MAX_NODAL_DEGREE ? 4 * solution->degree : 2 * solution->degree + 1;
  while (n > least && (double)n * n * n_cells > ERROR_SAMPLES)
    n = MAX(n / 2 + 1, least);
  if (!allocate_records(scene, n))
    return;
  field_range(solution, &scene->now.lowest, &scene->now.highest);
  scene->unit = unit_for(scene->now.lowest, scene->now.highest);
  for (int cell = 0; cell < n_cells; cell++) {
    double errors[SCENE_MAX_SAMPLES * SCENE_MAX_SAMPLES];
    sample_error(scene, solution, cell, errors);
    for (int i = 0; i < n * n; i++) {
      scene_record(scene, cell)[RECORD_TERMS + i / n * scene->row + i % n] =
          errors[i] / scene->unit;
      scene->now.least = MIN(scene->now.least, errors[i]);
      scene->now.greatest = MAX(scene->now.greatest, errors[i]);
    }
  }
  scene->paint = PAINT_FIELD;
  scene->sampled = true;
  scene->now.lowest = scene->now.least;
  scene->now.highest = scene->now.greatest;
}

static double cell_value(const Scene *scene, int cell) {
  const Loop *loop = scene->loop;
  const CellIndicator *indicator = &scene->indicators->cells[cell];
  double eta_x = indicator->eta[HIGH_IN_X], eta_y = indicator->eta[HIGH_IN_Y];
  switch (scene->view) {
  case VIEW_ETA_X:
    return eta_x;
  case VIEW_ETA_Y:
    return eta_y;
  case VIEW_ETA_H:
    return cell_indicator_total(indicator);
  case VIEW_ANISOTROPY:
    return fabs(eta_x) == fabs(eta_y) ? 1 : CLAMP(fabs(eta_y / eta_x), 1e-9, 1e9);
  case VIEW_ASPECT:
    return mesh_cell_aspect_ratio(scene_mesh(scene), cell);
  default:
    return loop_cell_facts(loop, cell, scene->time).peclet;
  }
}

static double cell_opacity(const Scene *scene, int cell) {
  if (scene->view != VIEW_ANISOTROPY)
    return 1;
  double indicator = indicator_larger_direction(&scene->indicators->cells[cell]);
  if (!(indicator > 0 && scene->sizes.directed > 0))
    return 0;
  double height = 1 + log10(indicator / scene->sizes.directed) / scene->decades;
  return CLAMP(height / FADING_SHARE, 0, 1);
}

// The records may hold heights already.
static void fill_cells(Scene *scene) {
  int n_cells = scene_mesh(scene)->n_cells;
  if (!scene->records && !allocate_records(scene, 0))
    return;
  g_autofree double *values = g_new(double, n_cells);
  scene->now.least = INFINITY;
  scene->now.greatest = -INFINITY;
  for (int cell = 0; cell < n_cells; cell++) {
    double value = cell_value(scene, cell);
    values[cell] = isfinite(value) ? value : 0;
    scene->now.least = MIN(scene->now.least, values[cell]);
    scene->now.greatest = MAX(scene->now.greatest, values[cell]);
  }
  scene->value_unit = unit_for(scene->now.least, scene->now.greatest);
  for (int cell = 0; cell < n_cells; cell++) {
    scene_record(scene, cell)[RECORD_VALUE] = values[cell] / scene->value_unit;
    scene_record(scene, cell)[RECORD_OPACITY] = cell_opacity(scene, cell);
  }
  scene->paint = PAINT_CELLS;
}

static void fill_degrees(Scene *scene) {
  const Mesh *mesh = scene_mesh(scene);
  if (!scene->records && !allocate_records(scene, 0))
    return;
  for (int cell = 0; cell < mesh->n_cells; cell++) {
    const Patch *patch = &mesh->patches[cell / 4];
    for (int d = 0; d < 2; d++)
      scene_record(scene, cell)[RECORD_DEGREES + d] = patch->degree[d];
  }
  scene->paint = PAINT_DEGREES;
}

static bool shows_field(View view) {
  return view == VIEW_SOLUTION || view == VIEW_DUAL || view == VIEW_OVERSHOOT || view == VIEW_ERROR;
}

static void fill_from_field(Scene *scene) {
  g_autoptr(Field) field =
      scene->view == VIEW_DUAL ? scene_dual(scene) : loop_solution(scene->loop, scene->time);
  if (!field)
    scene->notice = g_strdup(_("This loop’s solution must be computed again"));
  else if (scene->view == VIEW_OVERSHOOT)
    fill_excess(scene, field);
  else if (scene->view == VIEW_ERROR)
    fill_error(scene, field);
  else
    fill_field(scene, field);
  scene->value_unit = scene->unit;
}

static void fill_from_cells(Scene *scene) {
  g_autoptr(Field) heights = scene->relief ? loop_solution(scene->loop, scene->time) : NULL;
  if (heights && !store_field(scene, heights, NULL))
    return;
  if (scene->view == VIEW_DEGREE)
    fill_degrees(scene);
  else if (view_info(scene->view)->symbol)
    fill_cells(scene);
}

static bool is_other_time_of(const Scene *a, const Scene *b) {
  return a && a->loop->indicators == b->loop->indicators && a->loop->fields == b->loop->fields &&
         a->view == b->view && a->scope == b->scope && a->relief == b->relief;
}

static void fill(Scene *scene) {
  if (shows_field(scene->view))
    fill_from_field(scene);
  else
    fill_from_cells(scene);
}

static void widen(Extremes *span, const Extremes *other) {
  span->least = fmin(span->least, other->least);
  span->greatest = fmax(span->greatest, other->greatest);
  span->lowest = fmin(span->lowest, other->lowest);
  span->highest = fmax(span->highest, other->highest);
}

// To look at every slab would hold up the first frame. What the previews miss widens the span when
// its time comes, and it never narrows again.
static void span_film(Scene *scene, const Scene *previous) {
  if (is_other_time_of(previous, scene) && previous->film) {
    widen(&scene->span, &previous->span);
    return;
  }
  for (int k = 0; k < PREVIEWS; k++) {
    Scene preview = {.loop = scene->loop,
                     .view = scene->view,
                     .time = scene_problem(scene)->equation->end_time * k / (PREVIEWS - 1),
                     .relief = scene->relief,
                     .film = true};
    preview.indicators = loop_indicators(scene->loop, preview.time, scene->scope);
    fill(&preview);
    widen(&scene->span, &preview.now);
    g_free(preview.records);
    g_free(preview.notice);
  }
}

Scene *scene_new(const Loop *loop, View view, double time, const Look *look,
                 const Scene *previous) {
  const Mesh *mesh = plan_mesh_at(loop->plan, time);
  IndicatorScope scope = look && look->one_slab ? INDICATORS_OF_SLAB : INDICATORS_OF_MESH;
  Scene *scene = g_atomic_rc_box_new(Scene);
  *scene = (Scene){
      .loop = loop_ref(loop),
      .view = view,
      .time = time,
      .relief = look && look->relief,
      .film = look && look->film,
      .decades = look ? look_decades(look) : LOOK_DECADES,
      .scope = scope,
      .notice = g_strdup(scene_obstacle(view, loop->plan->problem)),
      .shapes = previous && scene_mesh(previous) == mesh ? cell_shapes_ref(previous->shapes)
                                                         : cell_shapes_new(mesh),
      .indicators = loop_indicators(loop, time, scope),
      .unit = 1,
      .value_unit = 1,
  };
  if (scene->notice)
    return scene;
  if (view_shows_indicators(view))
    scene->sizes =
        is_other_time_of(previous, scene) ? previous->sizes : indicator_sizes_measure(loop, scope);
  fill(scene);
  scene->span = scene->now;
  if (scene->film && (scene->relief || view_info(view)->changes_in_time))
    span_film(scene, previous);
  return scene;
}

Scene *scene_ref(const Scene *scene) {
  return g_atomic_rc_box_acquire((Scene *)scene);
}

static void scene_clear(void *data) {
  Scene *scene = data;
  loop_unref(scene->loop);
  cell_shapes_unref(scene->shapes);
  g_free(scene->notice);
  g_free(scene->records);
}

void scene_unref(Scene *scene) {
  if (scene)
    g_atomic_rc_box_release_full(scene, scene_clear);
}

GBytes *scene_find_refinements(const Mesh *before, const Mesh *after) {
  guint8 *bits = g_new0(guint8, after->n_patches);
  for (int patch = 0; patch < after->n_patches; patch++) {
    double xi[2];
    int cell = mesh_locate(before, mesh_cell_map(after, 4 * patch, 1, 1).at, xi);
    for (int d = 0; d < 2 && cell >= 0; d++) {
      if (after->patches[patch].level[d] > before->patches[cell / 4].level[d])
        bits[patch] |= MARK_SPLIT_X << d;
      if (after->patches[patch].degree[d] > before->patches[cell / 4].degree[d])
        bits[patch] |= MARK_RAISE_X << d;
    }
  }
  return g_bytes_new_take(bits, after->n_patches);
}
