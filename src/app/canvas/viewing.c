#include "viewing.h"

#include "observe.h"
#include "picture.h"
#include "regions.h"

#include <math.h>

G_DEFINE_FINAL_TYPE(AniViewing, ani_viewing, G_TYPE_OBJECT)

typedef struct {
  const char *name;
  size_t offset;
} Switch;

static const Switch switches[] = {
    {"show-mesh", offsetof(AniViewing, look.mesh)},
    {"show-contours", offsetof(AniViewing, look.contours)},
    {"show-arrows", offsetof(AniViewing, look.arrows)},
    {"show-boundary", offsetof(AniViewing, look.boundaries)},
    {"height-view", offsetof(AniViewing, look.relief)},
    {"log-scale", offsetof(AniViewing, look.logarithmic)},
    {"lock-range", offsetof(AniViewing, look.locked)},
    {"slab-indicators", offsetof(AniViewing, look.one_slab)},
    {"pick-goal", offsetof(AniViewing, picking_goal)},
    {"draw-cut", offsetof(AniViewing, drawing_cut)},
    {"presentation", offsetof(AniViewing, presentation)},
};

enum {
  PROP_FIRST_SWITCH = 1,
  N_PROPS = PROP_FIRST_SWITCH + G_N_ELEMENTS(switches),
};

static GParamSpec *properties[N_PROPS];

static void announce(AniViewing *self) {
  g_signal_emit_by_name(self, "changed");
}

void viewing_set_dark(AniViewing *self, bool dark) {
  self->look.dark = dark;
  announce(self);
}

void viewing_set_cut_opacity(AniViewing *self, double opacity) {
  if (opacity == self->cut_opacity)
    return;
  self->cut_opacity = opacity;
  announce(self);
}

void viewing_set_decades(AniViewing *self, double decades) {
  self->look.decades = decades;
  g_signal_emit_by_name(self, "look-changed");
  // A locked range has its decades with it.
  g_object_notify(G_OBJECT(self), "lock-range");
  announce(self);
}

void viewing_drop_tools(AniViewing *self) {
  g_object_set(self, "pick-goal", FALSE, "draw-cut", FALSE, NULL);
}

void viewing_zoom(AniViewing *self, const Figure *figure, const Point *pixel, Point factor) {
  if (!(factor.x > 0 && factor.y > 0) || !isfinite(factor.x * factor.y))
    return;
  Point about = pixel && !figure->scene->relief
                    ? *pixel
                    : viewport_to_pixel(&figure->viewport, figure->viewport.centre);
  self->follows_goal &= !pixel;
  camera_zoom(&self->camera, &figure->viewport, figure_domain(figure), about, factor);
  announce(self);
}

void viewing_pan(AniViewing *self, const Figure *figure, Point pixels) {
  // The height view shows the plane turned.
  double turn = figure->scene->relief ? figure->viewport.azimuth : 0;
  Point flat = {pixels.x * cos(turn) + pixels.y * sin(turn),
                pixels.y * cos(turn) - pixels.x * sin(turn)};
  self->follows_goal = false;
  camera_pan(&self->camera, &figure->viewport, figure_domain(figure), flat);
  announce(self);
}

void viewing_orbit(AniViewing *self, double azimuth, double elevation) {
  camera_orbit(&self->camera, azimuth, elevation);
  announce(self);
}

void viewing_show_region(AniViewing *self, Box region) {
  self->camera.region = region;
  self->camera.stretch = 0;
  self->follows_goal = false;
  announce(self);
}

bool viewing_show_named_region(AniViewing *self, const char *name) {
  const Problem *problem = ani_session_get_problem(self->session);
  Box region;
  if (!*name) {
    viewing_reset_camera(self);
  } else if (region_find(problem, name, &region)) {
    viewing_show_region(self, region);
    self->follows_goal = region_is_of_goal(problem, name);
  } else {
    return false;
  }
  return true;
}

void viewing_reset_camera(AniViewing *self) {
  self->camera = (Camera){0};
  viewing_show_region(self, (Box){0});
}

// Not during a drag, when the picture would run away under the pointer.
static void follow_goal(AniViewing *self) {
  const Problem *problem = ani_session_get_problem(self->session);
  if (!self->follows_goal || !problem || problem->goal.kind != GOAL_POINT ||
      ani_session_is_dragging(self->session))
    return;
  camera_centre_on(&self->camera, problem->goal.centre);
  announce(self);
}

void viewing_place_goal(AniViewing *self, Point centre, double radius) {
  g_autoptr(GError) error = NULL;
  if (!ani_session_set_goal(self->session, centre, radius, &error))
    ani_session_report_error(self->session, error);
}

static bool *switch_of(AniViewing *self, guint id) {
  return G_STRUCT_MEMBER_P(self, switches[id - PROP_FIRST_SWITCH].offset);
}

// Only one of these can be on.
static bool takes_drags(AniViewing *self, guint id) {
  const bool *state = switch_of(self, id);
  return state == &self->look.relief || state == &self->picking_goal || state == &self->drawing_cut;
}

static void set_switch(AniViewing *self, guint id, bool on) {
  bool *state = switch_of(self, id);
  if (*state == on)
    return;
  *state = on;
  for (guint other = PROP_FIRST_SWITCH; on && takes_drags(self, id) && other < N_PROPS; other++)
    if (other != id && takes_drags(self, other))
      set_switch(self, other, false);
  if (state == &self->look.relief || state == &self->look.one_slab)
    g_signal_emit_by_name(self, "look-changed");
  g_object_notify_by_pspec(G_OBJECT(self), properties[id]);
  announce(self);
}

static void set_property(GObject *object, guint id, const GValue *value,
                         G_GNUC_UNUSED GParamSpec *spec) {
  set_switch(ANI_VIEWING(object), id, g_value_get_boolean(value));
}

static void get_property(GObject *object, guint id, GValue *value, G_GNUC_UNUSED GParamSpec *spec) {
  g_value_set_boolean(value, *switch_of(ANI_VIEWING(object), id));
}

static void finalize(GObject *object) {
  g_object_unref(ANI_VIEWING(object)->session);
  G_OBJECT_CLASS(ani_viewing_parent_class)->finalize(object);
}

static void ani_viewing_class_init(AniViewingClass *class) {
  GObjectClass *object_class = G_OBJECT_CLASS(class);
  object_class->set_property = set_property;
  object_class->get_property = get_property;
  object_class->finalize = finalize;
  const GParamFlags flags = G_PARAM_READWRITE | G_PARAM_EXPLICIT_NOTIFY | G_PARAM_STATIC_STRINGS;
  for (gsize i = 0; i < G_N_ELEMENTS(switches); i++)
    properties[PROP_FIRST_SWITCH + i] = g_param_spec_boolean(
        switches[i].name, NULL, NULL, switches[i].offset == offsetof(AniViewing, look.mesh), flags);
  g_object_class_install_properties(object_class, N_PROPS, properties);
  g_signal_new("changed", ANI_TYPE_VIEWING, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  g_signal_new("look-changed", ANI_TYPE_VIEWING, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
               G_TYPE_NONE, 0);
}

static void ani_viewing_init(AniViewing *self) {
  self->look = picture_options_default().look;
}

AniViewing *ani_viewing_new(AniSession *session) {
  AniViewing *self = g_object_new(ANI_TYPE_VIEWING, NULL);
  self->session = g_object_ref(session);
  observe(session, "opened", viewing_reset_camera, self);
  observe(session, "problem-changed", follow_goal, self);
  observe(session, "drag-ended", follow_goal, self);
  return self;
}
