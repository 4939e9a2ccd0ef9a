#include "canvas.h"

#include "canvas-layout.h"
#include "cut-flash.h"
#include "observe.h"
#include "pane-keys.h"
#include "pane-pointer.h"
#include "typeset.h"

#include <adwaita.h>
#include <glib/gi18n-lib.h>
#include <math.h>

// A loop that is solved more quickly than this follows a dragged goal as a whole.
#define PREVIEW_SECONDS 0.035

struct _AniCanvas {
  GtkWidget parent;
  AniViewing *viewing;
  AniReadout *readout;
  AniComparison *comparison;
  CanvasParts parts;
  int active;
  CutFlash *flash;
  Settings marking; // as last seen, to tell when the marks were changed by hand
};

G_DEFINE_FINAL_TYPE(AniCanvas, ani_canvas, GTK_TYPE_WIDGET)

static const View usual_views[SHEET_MAX_PANES] = {VIEW_SOLUTION, VIEW_DUAL, VIEW_ETA_X, VIEW_ETA_Y};

enum {
  PROP_PANES = 1,
  PROP_FIRST_VIEW,
  N_PROPS = PROP_FIRST_VIEW + SHEET_MAX_PANES,
};

static GParamSpec *properties[N_PROPS];

static const char *view_property(int pane) {
  static const char *const names[SHEET_MAX_PANES] = {"view", "second-view", "third-view",
                                                     "fourth-view"};
  return names[pane];
}

AniViewing *ani_canvas_get_viewing(AniCanvas *self) {
  return self->viewing;
}

AniReadout *ani_canvas_get_readout(AniCanvas *self) {
  return self->readout;
}

AniPane *const *ani_canvas_get_panes(AniCanvas *self, int *n_panes) {
  *n_panes = self->parts.n_panes;
  return self->parts.panes;
}

AniPane *ani_canvas_get_active_pane(AniCanvas *self) {
  return self->parts.panes[self->active];
}

PictureOptions ani_canvas_get_picture_options(AniCanvas *self) {
  AniPane *pane = ani_canvas_get_active_pane(self);
  PictureOptions options = picture_options_default();
  options.view = pane_get_view(pane);
  options.number = ani_session_get_shown_index(self->viewing->session) + 1;
  options.time = ani_session_get_time(self->viewing->session);
  options.camera = self->viewing->camera;
  options.look = self->viewing->look;
  options.look.locked = false;
  Figure figure;
  if (!pane_get_figure(pane, &figure))
    return options;
  options.width = MAX(gtk_widget_get_width(GTK_WIDGET(pane)), PICTURE_MIN_SIDE);
  options.height = MAX(gtk_widget_get_height(GTK_WIDGET(pane)), PICTURE_MIN_SIDE);
  Rect stage = viewport_clip(&figure.viewport, figure_domain(&figure));
  if (stage.width >= 1 && stage.height >= 1) {
    options.camera.region = viewport_box(&figure.viewport, stage);
    options.camera.stretch = figure.viewport.scale.y / figure.viewport.scale.x;
  }
  return options;
}

int ani_canvas_list_panes(AniCanvas *self, PicturePane panes[SHEET_MAX_PANES]) {
  int n_panes = 0;
  for (int i = 0; i < self->parts.n_panes; i++) {
    const Loop *loop = ani_comparison_get_pane_loop(self->comparison, i);
    if (loop)
      panes[n_panes++] = (PicturePane){
          .loop = loop,
          .view = pane_get_view(self->parts.panes[i]),
          .number = ani_comparison_get_pane_index(self->comparison, i) + 1,
          .run = pane_head_get_run(self->parts.heads[i]),
          .held = pane_get_lock(self->parts.panes[i]),
      };
  }
  return n_panes;
}

static void announce(AniCanvas *self) {
  g_signal_emit_by_name(self, "changed");
}

static View view_of(AniCanvas *self, int index) {
  return pane_get_view(self->parts.panes[index]);
}

// Previews serve the dual's view. Indicators and marks are to follow the goal too, if they are
// shown.
static void ask_for_previews(AniCanvas *self) {
  bool shows_dual = false, needs_estimate = ani_comparison_is_side_by_side(self->comparison);
  for (int i = 0; i < self->parts.n_panes; i++) {
    shows_dual |= view_of(self, i) == VIEW_DUAL;
    needs_estimate |= view_shows_indicators(view_of(self, i)) || view_of(self, i) == VIEW_MARKS;
  }
  ani_session_preview_from(self->viewing->session,
                           shows_dual && !needs_estimate ? PREVIEW_SECONDS : INFINITY);
}

static void label_pane(AniCanvas *self, int index) {
  AniPane *pane = self->parts.panes[index];
  g_autofree char *view = typeset_plain(_(view_info(pane_get_view(pane))->label));
  // Translators: %s is the name of a view, such as “Dual solution”.
  g_autofree char *label = g_strdup_printf(_("Picture: %s"), view);
  gtk_accessible_update_property(GTK_ACCESSIBLE(pane), GTK_ACCESSIBLE_PROPERTY_LABEL, label, -1);
  pane_head_show_view(self->parts.heads[index], pane_get_view(pane));
}

static void set_view(AniCanvas *self, int index, View view) {
  if (view_of(self, index) == view)
    return;
  pane_set_view(self->parts.panes[index], view);
  label_pane(self, index);
  g_object_notify_by_pspec(G_OBJECT(self), properties[PROP_FIRST_VIEW + index]);
}

static bool repeats_a_pane(AniCanvas *self, int index) {
  for (int i = 0; i < index; i++)
    if (view_of(self, i) == view_of(self, index) &&
        ani_comparison_get_pane_run(self->comparison, i) ==
            ani_comparison_get_pane_run(self->comparison, index))
      return true;
  return false;
}

static void show_panes(AniCanvas *self) {
  for (int i = 0; i < SHEET_MAX_PANES; i++) {
    gtk_widget_set_visible(GTK_WIDGET(self->parts.panes[i]), i < self->parts.n_panes);
    gtk_widget_set_visible(GTK_WIDGET(self->parts.heads[i]), i < self->parts.n_panes);
  }
}

static void set_panes(AniCanvas *self, int wanted) {
  int n_panes = CLAMP(wanted, 1, SHEET_MAX_PANES);
  if (n_panes == self->parts.n_panes)
    return;
  self->parts.n_panes = n_panes;
  self->active = self->active < n_panes ? self->active : 0;
  bool one_run = !ani_comparison_is_side_by_side(self->comparison);
  for (int i = 0; one_run && n_panes == SHEET_MAX_PANES && i < n_panes; i++)
    set_view(self, i, usual_views[i]);
  for (int i = 1; i < n_panes; i++)
    for (int k = 0; k < SHEET_MAX_PANES && repeats_a_pane(self, i); k++)
      set_view(self, i, usual_views[k]);
  show_panes(self);
  g_object_notify_by_pspec(G_OBJECT(self), properties[PROP_PANES]);
}

// Names can come from outside, by D-Bus or from the stored settings: unknown ones change nothing.
static void set_property(GObject *object, guint id, const GValue *value,
                         G_GNUC_UNUSED GParamSpec *spec) {
  AniCanvas *self = ANI_CANVAS(object);
  View view;
  if (id == PROP_PANES) {
    set_panes(self, g_value_get_int(value));
  } else if (g_value_get_string(value) && view_find(g_value_get_string(value), &view, NULL)) {
    set_view(self, (int)id - PROP_FIRST_VIEW, view);
  }
}

static void get_property(GObject *object, guint id, GValue *value, G_GNUC_UNUSED GParamSpec *spec) {
  AniCanvas *self = ANI_CANVAS(object);
  if (id == PROP_PANES)
    g_value_set_int(value, self->parts.n_panes);
  else
    g_value_set_string(value, view_info(view_of(self, id - PROP_FIRST_VIEW))->name);
}

static void follow_style(AniCanvas *self) {
  bool dark = adw_style_manager_get_dark(adw_style_manager_get_default());
  gtk_widget_set_css_classes(GTK_WIDGET(self), (const char *[]){dark ? "dark" : NULL, NULL});
  gtk_widget_queue_draw(GTK_WIDGET(self));
  viewing_set_dark(self->viewing, dark);
}

static void snapshot(GtkWidget *widget, GtkSnapshot *snapshot) {
  Rgb ground = palette_get(ANI_CANVAS(widget)->viewing->look.dark)->background;
  gtk_snapshot_append_color(
      snapshot, &(GdkRGBA){ground.red, ground.green, ground.blue, 1},
      &GRAPHENE_RECT_INIT(0, 0, gtk_widget_get_width(widget), gtk_widget_get_height(widget)));
  GTK_WIDGET_CLASS(ani_canvas_parent_class)->snapshot(widget, snapshot);
}

static void measure(G_GNUC_UNUSED GtkWidget *widget, GtkOrientation orientation,
                    G_GNUC_UNUSED int for_size, int *minimum, int *natural,
                    G_GNUC_UNUSED int *minimum_baseline, G_GNUC_UNUSED int *natural_baseline) {
  *minimum = canvas_layout_least_size(orientation);
  *natural = 2 * *minimum;
}

static void size_allocate(GtkWidget *widget, int width, int height, G_GNUC_UNUSED int baseline) {
  canvas_layout_place(&ANI_CANVAS(widget)->parts, width, height);
  announce(ANI_CANVAS(widget));
}

static gboolean grab_focus(GtkWidget *widget) {
  AniCanvas *self = ANI_CANVAS(widget);
  return gtk_widget_grab_focus(GTK_WIDGET(self->parts.panes[self->active]));
}

static void dispose(GObject *object) {
  AniCanvas *self = ANI_CANVAS(object);
  self->parts.n_panes = 0;
  g_clear_pointer(&self->flash, cut_flash_free);
  for (GtkWidget *child; (child = gtk_widget_get_first_child(GTK_WIDGET(self)));)
    gtk_widget_unparent(child);
  G_OBJECT_CLASS(ani_canvas_parent_class)->dispose(object);
}

static void finalize(GObject *object) {
  g_object_unref(ANI_CANVAS(object)->readout);
  g_object_unref(ANI_CANVAS(object)->viewing);
  G_OBJECT_CLASS(ani_canvas_parent_class)->finalize(object);
}

static void ani_canvas_class_init(AniCanvasClass *class) {
  GObjectClass *object_class = G_OBJECT_CLASS(class);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  object_class->set_property = set_property;
  object_class->get_property = get_property;
  object_class->dispose = dispose;
  object_class->finalize = finalize;
  widget_class->measure = measure;
  widget_class->size_allocate = size_allocate;
  widget_class->snapshot = snapshot;
  widget_class->grab_focus = grab_focus;
  gtk_widget_class_set_css_name(widget_class, "picture-canvas");
  gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_GROUP);

  const GParamFlags flags = G_PARAM_READWRITE | G_PARAM_EXPLICIT_NOTIFY | G_PARAM_STATIC_STRINGS;
  properties[PROP_PANES] = g_param_spec_int("panes", NULL, NULL, G_MININT, G_MAXINT, 1, flags);
  for (int i = 0; i < SHEET_MAX_PANES; i++)
    properties[PROP_FIRST_VIEW + i] =
        g_param_spec_string(view_property(i), NULL, NULL, view_info(usual_views[i])->name, flags);
  g_object_class_install_properties(object_class, N_PROPS, properties);
  g_signal_new("changed", ANI_TYPE_CANVAS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void ani_canvas_init(AniCanvas *self) {
  GtkWidget *widget = GTK_WIDGET(self);
  self->parts.n_panes = 1;
  gtk_widget_set_hexpand(widget, TRUE);
  gtk_widget_set_vexpand(widget, TRUE);
  gtk_widget_set_overflow(widget, GTK_OVERFLOW_HIDDEN);
}

// The cuts of the next loop were not asked for.
static void on_shown_changed(AniCanvas *self) {
  cut_flash_hide(self->flash);
}

// The first pane of the present run, unless one of them shows the marks anyway.
static AniPane *find_pane_to_flash(AniCanvas *self) {
  AniPane *first = NULL;
  for (int i = self->parts.n_panes - 1; i >= 0; i--) {
    if (!pane_shows_present_run(self->parts.panes[i]))
      continue;
    if (view_of(self, i) == VIEW_MARKS)
      return NULL;
    first = self->parts.panes[i];
  }
  return first;
}

// Going to another loop or preset may change θ too, but then the mesh is another or about to be.
static void on_settings_changed(AniCanvas *self) {
  AniSession *session = self->viewing->session;
  const Settings *settings = ani_session_get_settings(session);
  const Loop *shown = ani_session_get_shown(session);
  AniPane *pane = find_pane_to_flash(self);
  const Scene *scene = pane ? pane_get_scene(pane) : NULL;
  Settings in_space = *settings;
  in_space.theta_tau = self->marking.theta_tau;
  bool changed = settings_differ(&in_space, &self->marking, SETTING_AFFECTS_MARKS);
  self->marking = *settings;
  if (changed && shown && scene && scene_has_meshes_of(scene, shown) &&
      !ani_session_is_busy(session))
    cut_flash_show(self->flash);
}

static void on_focus(AniCanvas *self, GtkEventController *focus) {
  for (int i = 0; i < self->parts.n_panes; i++)
    if (GTK_WIDGET(self->parts.panes[i]) == gtk_event_controller_get_widget(focus))
      self->active = i;
}

static void add_pane(AniCanvas *self, int index) {
  AniPane *pane =
      ani_pane_new(self->viewing, self->readout, self->parts.panes[0], index, usual_views[index]);
  self->parts.panes[index] = pane;
  self->parts.heads[index] = ani_pane_head_new(self->comparison, index, view_property(index));
  gtk_widget_set_parent(GTK_WIDGET(pane), GTK_WIDGET(self));
  gtk_widget_set_parent(GTK_WIDGET(self->parts.heads[index]), GTK_WIDGET(self));
  label_pane(self, index);

  pane_add_pointer_input(pane, self->viewing, self->readout);
  pane_add_key_input(pane, self->viewing);
  GtkEventController *focus = gtk_event_controller_focus_new();
  gtk_widget_add_controller(GTK_WIDGET(pane), focus);
  observe(focus, "enter", on_focus, self);
  observe(pane, "changed", announce, self);
  observe(pane, "outdated", gtk_widget_queue_allocate, self);
}

GtkWidget *ani_canvas_new(AniSession *session) {
  AniCanvas *self = g_object_new(ANI_TYPE_CANVAS, NULL);
  self->viewing = self->parts.viewing = ani_viewing_new(session);
  self->comparison = ani_comparison_for_session(session);
  self->readout = ani_readout_new();
  self->flash = cut_flash_new(GTK_WIDGET(self), self->viewing);
  for (int i = 0; i < SHEET_MAX_PANES; i++)
    add_pane(self, i);
  self->parts.scales = ani_scales_new();
  gtk_widget_set_parent(GTK_WIDGET(self->parts.scales), GTK_WIDGET(self));
  show_panes(self);

  observe(self->comparison, "changed", gtk_widget_queue_allocate, self);
  observe(self, "notify", ask_for_previews, self);
  observe(self->comparison, "changed", ask_for_previews, self);
  observe(self->readout, "changed", announce, self);
  observe(session, "shown-changed", on_shown_changed, self);
  observe(session, "settings-changed", on_settings_changed, self);
  observe(adw_style_manager_get_default(), "notify::dark", follow_style, self);
  follow_style(self);
  return GTK_WIDGET(self);
}
