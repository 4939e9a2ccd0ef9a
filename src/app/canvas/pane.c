#include "pane.h"

#include "comparison.h"
#include "field-area.h"
#include "latest-task.h"
#include "legend.h"
#include "observe.h"
#include "overlay.h"
#include "plot-series.h"

#include <adwaita.h>
#include <glib/gi18n-lib.h>
#include <math.h>

#define GROWTH_MILLISECONDS 1100

struct _AniPane {
  GtkWidget parent;
  AniViewing *viewing;
  AniReadout *readout;
  GtkWidget *area;
  AniComparison *comparison;
  int index;
  View view;
  PaneSetting setting;
  bool dragged, drawn;

  LatestTask *loader;
  Scene *scene;
  bool shows_preview;
  Marks *marks; // of the scene's meshes
  GBytes *refinements;
  AdwAnimation *growth;

  HeldScale lock;
};

G_DEFINE_FINAL_TYPE(AniPane, ani_pane, GTK_TYPE_WIDGET)

// Marks with the decays of the scene's loop, if its degrees are adaptive.
static const Marks *find_decays(AniPane *self) {
  const Loop *shown = ani_comparison_get_pane_loop(self->comparison, self->index);
  bool has_decays = shown && shown->indicators == self->scene->loop->indicators &&
                    settings_adapt_degrees(&shown->plan->settings);
  return has_decays ? ani_comparison_get_pane_marks(self->comparison, self->index) : NULL;
}

void pane_point_at(AniPane *self, Point pixel) {
  Figure figure;
  if (!self->shows_preview && pane_get_figure(self, &figure))
    readout_point_at(self->readout, self, &figure, find_decays(self), pixel);
  else
    readout_point_at(self->readout, self, NULL, NULL, pixel);
}

static void point_again(AniPane *self) {
  const Point *pointer = readout_get_pointer(self->readout, self);
  if (pointer)
    pane_point_at(self, *pointer);
}

static void repaint(AniPane *self) {
  self->drawn = false;
  gtk_gl_area_queue_render(GTK_GL_AREA(self->area));
  gtk_widget_queue_draw(GTK_WIDGET(self));
  point_again(self);
  g_signal_emit_by_name(self, "changed");
}

static void redraw(AniPane *self) {
  g_signal_emit_by_name(self, "outdated");
  repaint(self);
}

bool pane_shows_present_run(AniPane *self) {
  return ani_comparison_get_pane_run(self->comparison, self->index) == 0;
}

static bool takes_previews(AniPane *self) {
  return self->view == VIEW_DUAL && pane_shows_present_run(self);
}

static const Loop *loop_to_show(AniPane *self) {
  const Loop *preview =
      takes_previews(self) ? ani_session_get_preview(self->viewing->session) : NULL;
  return preview ? preview : ani_comparison_get_pane_loop(self->comparison, self->index);
}

static bool shows_cuts(AniPane *self) {
  return self->scene && (self->scene->view == VIEW_MARKS ||
                         (self->viewing->cut_opacity > 0 && pane_shows_present_run(self)));
}

// While the next scene is being made, the old one keeps its own marks.
static void take_marks(AniPane *self) {
  const Loop *shown = loop_to_show(self);
  if (!shows_cuts(self) || !shown || !scene_has_meshes_of(self->scene, shown))
    return;
  const Marks *marks = ani_comparison_get_pane_marks(self->comparison, self->index);
  if (marks == self->marks)
    return;
  marks_unref(self->marks);
  self->marks = marks_ref(marks);
  redraw(self);
}

// Holds the colour range that it has now, or lets it go, as the look says.
static void renew_lock(AniPane *self) {
  self->lock = (HeldScale){0};
  if (self->viewing->look.locked && self->scene)
    held_scale_widen(&self->lock, self->scene, &self->viewing->look);
  self->lock.heights[0] = self->lock.heights[1] = 0;
}

HeldScale pane_get_lock(AniPane *self) {
  return self->lock;
}

typedef struct {
  Loop *loop;
  bool is_preview;
  View view;
  double time;
  Look look;
  Scene *previous;
  Mesh *before;
  Scene *scene;
  GBytes *refinements;
} SceneJob;

static void make_scene(void *data) {
  SceneJob *job = data;
  job->scene = scene_new(job->loop, job->view, job->time, &job->look, job->previous);
  if (job->before)
    job->refinements = scene_find_refinements(job->before, scene_mesh(job->scene));
}

static void show_scene(void *data, void *owner) {
  SceneJob *job = data;
  AniPane *self = owner;
  // It was cleared meanwhile.
  if (!loop_to_show(self) || !gtk_widget_get_visible(GTK_WIDGET(self))) {
    g_signal_emit_by_name(self, "changed");
    return;
  }
  bool same_mesh = self->scene && scene_mesh(self->scene) == scene_mesh(job->scene);
  bool same_view =
      self->scene && self->scene->view == job->view && self->scene->scope == job->scene->scope;
  bool same_meshes = self->scene && scene_has_meshes_of(self->scene, job->loop);
  scene_unref(self->scene);
  self->scene = g_steal_pointer(&job->scene);
  self->shows_preview = job->is_preview;
  if (!same_meshes)
    g_clear_pointer(&self->marks, marks_unref);
  if (!same_mesh)
    adw_animation_skip(self->growth);
  if (job->refinements) {
    adw_animation_skip(self->growth);
    self->refinements = g_steal_pointer(&job->refinements);
    adw_animation_play(self->growth);
  }
  if (!same_view || !held_scale_has_colours(&self->lock))
    renew_lock(self);
  take_marks(self);
  redraw(self);
}

static void free_scene_job(void *data) {
  SceneJob *job = data;
  loop_unref(job->loop);
  scene_unref(job->previous);
  mesh_unref(job->before);
  scene_unref(job->scene);
  g_clear_pointer(&job->refinements, g_bytes_unref);
  g_free(job);
}

// With `before`, the edges and degrees that this mesh lacked grow in.
static void load(AniPane *self, const Mesh *before) {
  const Loop *loop = loop_to_show(self);
  if (!loop || !gtk_widget_get_visible(GTK_WIDGET(self))) {
    // A hidden pane must not keep a loop's fields in memory, nor may its renderer.
    if (!gtk_widget_get_visible(GTK_WIDGET(self)))
      gtk_widget_unrealize(self->area);
    g_clear_pointer(&self->scene, scene_unref);
    g_clear_pointer(&self->marks, marks_unref);
    redraw(self);
    return;
  }
  SceneJob *job = g_new(SceneJob, 1);
  *job = (SceneJob){
      .loop = loop_ref(loop),
      .is_preview = loop == ani_session_get_preview(self->viewing->session),
      .view = self->view,
      // A compared run may end earlier.
      .time = fmin(ani_session_get_time(self->viewing->session),
                   loop->plan->problem->equation->end_time),
      .look = self->viewing->look,
      .previous = self->scene ? scene_ref(self->scene) : NULL,
      .before = before ? mesh_ref(before) : NULL,
  };
  job->look.film = ani_session_is_playing(self->viewing->session);
  latest_task_submit(self->loader, job);
  g_signal_emit_by_name(self, "changed");
}

static void reload(AniPane *self) {
  load(self, NULL);
}

View pane_get_view(AniPane *self) {
  return self->view;
}

void pane_set_view(AniPane *self, View view) {
  self->view = view;
  reload(self);
}

static void allocate_area(AniPane *self) {
  Rect frame = self->setting.frame;
  gtk_widget_measure(self->area, GTK_ORIENTATION_HORIZONTAL, -1, NULL, NULL, NULL, NULL);
  gtk_widget_size_allocate(self->area,
                           &(GtkAllocation){frame.x, frame.y, frame.width, frame.height}, -1);
}

void pane_settle(AniPane *self, const PaneSetting *setting) {
  PaneSetting old = self->setting;
  self->setting = *setting;
  allocate_area(self);
  if (!rect_equal(old.frame, setting->frame) || !rect_equal(old.shelf, setting->shelf) ||
      old.type_size != setting->type_size || !held_scale_equal(&old.scale, &setting->scale) ||
      !box_equal(old.domain, setting->domain))
    repaint(self);
}

void pane_set_dragged(AniPane *self, bool dragged) {
  self->dragged = dragged;
  if (!dragged)
    redraw(self);
}

const Scene *pane_get_scene(AniPane *self) {
  return self->scene;
}

// A compared run may have no loop to show.
bool pane_is_ready(AniPane *self) {
  return (self->scene || !pane_shows_present_run(self)) && self->drawn &&
         latest_task_is_idle(self->loader) && !self->refinements;
}

bool pane_get_own_figure(AniPane *self, Figure *figure) {
  const AniViewing *viewing = self->viewing;
  if (!self->scene)
    return false;
  *figure = figure_still(self->scene, &viewing->look, shows_cuts(self) ? self->marks : NULL);
  held_scale_apply(&self->lock, figure);
  if (self->scene->view != VIEW_MARKS)
    figure->cut_opacity *= viewing->cut_opacity;
  figure->refinements = self->refinements;
  figure->growth = adw_animation_get_value(self->growth);
  figure->moving = self->scene->film || self->dragged;
  // The present goal runs ahead of the loop while it is dragged.
  const Problem *problem = pane_shows_present_run(self) ? ani_session_get_problem(viewing->session)
                                                        : scene_problem(self->scene);
  figure->goal = problem && problem->goal.kind == GOAL_POINT ? &problem->goal : NULL;
  figure->cut = ani_session_get_cut(viewing->session);
  return true;
}

bool pane_get_figure(AniPane *self, Figure *figure) {
  const PaneSetting *setting = &self->setting;
  if (setting->frame.width == 0 || !pane_get_own_figure(self, figure))
    return false;
  figure->look.type_size = setting->type_size;
  figure->viewport = camera_apply(&self->viewing->camera, setting->domain, setting->frame);
  figure->shelf = setting->shelf;
  held_scale_apply(&setting->scale, figure);
  return true;
}

static bool supply_figure(void *owner, Figure *figure) {
  return pane_get_figure(owner, figure);
}

static void draw_failure(AniPane *self, cairo_t *cr, const char *failure) {
  Look look = self->viewing->look;
  look.type_size = 1.15 * self->setting.type_size;
  GtkWidget *widget = GTK_WIDGET(self);
  Point middle = {gtk_widget_get_width(widget) / 2.0, gtk_widget_get_height(widget) / 2.0};
  double width = fmin(1.8 * middle.x, 32 * look.type_size);
  g_autofree char *markup = g_markup_escape_text(failure, -1);
  legend_draw_plate(cr, &look, markup, (Rect){middle.x - width / 2, 0, width, 2 * middle.y}, middle,
                    (Point){0.5, 0.5});
  gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, failure,
                                 -1);
}

// Each in the colour of its curve.
static void draw_probes(AniPane *self, cairo_t *cr, const Figure *figure) {
  const Probes *probes = ani_comparison_get_probes(self->comparison);
  for (int i = 0; !figure->scene->relief && i < probes->n; i++) {
    Point at = viewport_to_pixel(&figure->viewport, probes->at[i]);
    if (rect_contains(figure->viewport.frame, at))
      overlay_draw_dot(cr, at, 4.5 * figure_line_width(figure), plot_colour(i, figure->look.dark));
  }
}

static void draw_over_field(AniPane *self, cairo_t *cr) {
  AniFieldArea *area = ANI_FIELD_AREA(self->area);
  Figure figure;
  if (ani_field_area_get_failure(area)) {
    draw_failure(self, cr, ani_field_area_get_failure(area));
  } else if (pane_get_figure(self, &figure)) {
    figure.hints = self->index == 0;
    figure.n_thin = ani_field_area_count_thin(area);
    readout_draw_cell(self->readout, cr, &figure);
    overlay_draw(cr, &figure);
    draw_probes(self, cr, &figure);
    legend_draw(cr, &figure);
    g_signal_emit_by_name(self, "draw-grips", cr, &figure);
    if (readout_get_pointer(self->readout, self))
      readout_draw_facts(self->readout, cr, &figure);
  }
}

static void snapshot(GtkWidget *widget, GtkSnapshot *snapshot) {
  AniPane *self = ANI_PANE(widget);
  gtk_widget_snapshot_child(widget, self->area, snapshot);
  cairo_t *cr =
      gtk_snapshot_append_cairo(snapshot, &GRAPHENE_RECT_INIT(0, 0, gtk_widget_get_width(widget),
                                                              gtk_widget_get_height(widget)));
  draw_over_field(self, cr);
  cairo_destroy(cr);
  self->drawn = true;
  g_signal_emit_by_name(self, "changed");
}

static void size_allocate(GtkWidget *widget, G_GNUC_UNUSED int width, G_GNUC_UNUSED int height,
                          G_GNUC_UNUSED int baseline) {
  allocate_area(ANI_PANE(widget));
}

static void dispose(GObject *object) {
  AniPane *self = ANI_PANE(object);
  g_clear_pointer(&self->loader, latest_task_free);
  if (self->growth)
    g_signal_handlers_disconnect_by_data(self->growth, self);
  g_clear_object(&self->growth);
  g_clear_pointer(&self->area, gtk_widget_unparent);
  g_clear_pointer(&self->scene, scene_unref);
  g_clear_pointer(&self->marks, marks_unref);
  g_clear_pointer(&self->refinements, g_bytes_unref);
  g_clear_object(&self->readout);
  g_clear_object(&self->viewing);
  G_OBJECT_CLASS(ani_pane_parent_class)->dispose(object);
}

static void ani_pane_class_init(AniPaneClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = dispose;
  widget_class->snapshot = snapshot;
  widget_class->size_allocate = size_allocate;
  gtk_widget_class_set_css_name(widget_class, "picture-pane");
  gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_IMG);
  g_signal_new("changed", ANI_TYPE_PANE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  g_signal_new("outdated", ANI_TYPE_PANE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  g_signal_new("draw-grips", ANI_TYPE_PANE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 2,
               G_TYPE_POINTER, G_TYPE_POINTER);
}

static void grow(G_GNUC_UNUSED double value, void *data) {
  AniPane *self = data;
  if (self->refinements)
    repaint(self);
}

static void end_growth(AniPane *self) {
  g_clear_pointer(&self->refinements, g_bytes_unref);
  redraw(self);
}

static void ani_pane_init(AniPane *self) {
  static const JobKind scene_jobs = {make_scene, show_scene, free_scene_job};
  GtkWidget *widget = GTK_WIDGET(self);
  self->loader = latest_task_new(&scene_jobs, self);
  self->area = ani_field_area_new(supply_figure, self);
  gtk_widget_set_parent(self->area, widget);
  self->growth = adw_timed_animation_new(widget, 0, 1, GROWTH_MILLISECONDS,
                                         adw_callback_animation_target_new(grow, self, NULL));
  adw_timed_animation_set_easing(ADW_TIMED_ANIMATION(self->growth), ADW_LINEAR);
  g_signal_connect_swapped(self->growth, "done", G_CALLBACK(end_growth), self);
  gtk_widget_set_focusable(widget, TRUE);
  gtk_accessible_update_property(
      GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
      _("Arrow keys move the goal, and with Ctrl the picture. Plus and minus zoom, and zero shows "
        "all. Enter puts the goal in the middle."),
      -1);
}

static void show_refinements(AniPane *self) {
  AniSession *session = self->viewing->session;
  int n_loops, shown = ani_session_get_shown_index(session);
  Loop *const *loops = ani_session_get_loops(session, &n_loops);
  // In the midst of a run the processors have better things to do.
  if (shown >= 1 && pane_shows_present_run(self) && !ani_session_is_running(session))
    load(self, plan_mesh_at(loops[shown - 1]->plan, ani_session_get_time(session)));
}

static void unlock(AniPane *self) {
  self->lock = (HeldScale){0};
}

static void on_viewing_changed(AniPane *self) {
  take_marks(self);
  redraw(self);
}

static void on_readout_changed(AniPane *self, gboolean other_cell) {
  if (other_cell || readout_get_pointer(self->readout, self))
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void on_visibility_changed(AniPane *self) {
  readout_leave(self->readout, self);
  reload(self);
}

static void on_shown_changed(AniPane *self) {
  if (pane_shows_present_run(self))
    reload(self);
}

static void on_preview_changed(AniPane *self) {
  if (takes_previews(self))
    reload(self);
}

static void on_pane_changed(AniPane *self, int index) {
  if (index == self->index)
    reload(self);
}

static void follow(AniPane *self) {
  AniSession *session = self->viewing->session;
  observe(session, "opened", unlock, self);
  observe(session, "shown-changed", on_shown_changed, self);
  observe(session, "preview-changed", on_preview_changed, self);
  observe(self->comparison, "pane-changed", on_pane_changed, self);
  observe(session, "refined", show_refinements, self);
  observe(session, "time-changed", reload, self); // any view: meshes and marks change in time too
  observe(session, "marks-changed", take_marks, self);
  observe(session, "marks-changed", point_again, self);
  observe(session, "problem-changed", gtk_widget_queue_draw, self);
  observe(session, "cut-changed", gtk_widget_queue_draw, self);
  observe(self->comparison, "changed", gtk_widget_queue_draw, self);
  observe(self->viewing, "changed", on_viewing_changed, self);
  observe(self->viewing, "look-changed", reload, self);
  observe(self->viewing, "notify::lock-range", renew_lock, self);
  observe(self->readout, "changed", on_readout_changed, self);
  observe(self, "notify::visible", on_visibility_changed, self);
}

AniPane *ani_pane_new(AniViewing *viewing, AniReadout *readout, AniPane *first, int index,
                      View view) {
  AniPane *self = g_object_new(ANI_TYPE_PANE, NULL);
  self->viewing = g_object_ref(viewing);
  self->readout = g_object_ref(readout);
  self->comparison = ani_comparison_for_session(viewing->session);
  self->index = index;
  if (first)
    ani_field_area_share_context(ANI_FIELD_AREA(self->area), ANI_FIELD_AREA(first->area));
  else
    field_area_choose_compositor(gtk_widget_get_display(GTK_WIDGET(self)));
  follow(self);
  pane_set_view(self, view);
  return self;
}
