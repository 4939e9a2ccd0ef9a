// The canvas as a widget, and its properties.
#include "canvas-private.h"

#include "typeset.h"

#include <glib/gi18n-lib.h>

G_DEFINE_FINAL_TYPE(AniCanvas, ani_canvas, GTK_TYPE_WIDGET)

static const View usual_views[MAX_PANES] = {VIEW_SOLUTION, VIEW_OVERSHOOT, VIEW_ETA_X, VIEW_ETA_Y};

typedef struct {
  const char *name;
  size_t offset;
} Switch;

static const Switch switches[] = {
    {"show-mesh", offsetof(AniCanvas, look.mesh)},
    {"show-contours", offsetof(AniCanvas, look.contours)},
    {"show-arrows", offsetof(AniCanvas, look.arrows)},
    {"show-boundary", offsetof(AniCanvas, look.boundaries)},
    {"height-view", offsetof(AniCanvas, look.relief)},
    {"log-scale", offsetof(AniCanvas, look.logarithmic)},
    {"lock-range", offsetof(AniCanvas, look.locked)},
    {"slab-indicators", offsetof(AniCanvas, look.one_slab)},
    {"pick-goal", offsetof(AniCanvas, picking_goal)},
    {"draw-cut", offsetof(AniCanvas, drawing_cut)},
    {"presentation", offsetof(AniCanvas, presentation)},
};

enum {
  PROP_PANES = 1,
  PROP_FIRST_VIEW,
  PROP_FIRST_SWITCH = PROP_FIRST_VIEW + MAX_PANES,
  N_PROPS = PROP_FIRST_SWITCH + G_N_ELEMENTS(switches),
};

static GParamSpec *properties[N_PROPS];

const char *canvas_view_property(int pane) {
  static const char *const names[MAX_PANES] = {"view", "second-view", "third-view", "fourth-view"};
  return names[pane];
}

void canvas_redraw(AniCanvas *self) {
  for (int i = 0; i < self->n_panes; i++)
    pane_redraw(self->panes[i]);
  readout_update(self->readout);
}

void canvas_reload(AniCanvas *self) {
  for (int i = 0; i < MAX_PANES; i++)
    pane_reload(self->panes[i], NULL);
}

void canvas_point_at(AniCanvas *self, AniPane *pane, Point pixel) {
  if (!pane && !self->pointed)
    return;
  if (self->pointed && self->pointed != pane)
    gtk_widget_queue_draw(GTK_WIDGET(self->pointed));
  self->pointed = pane;
  self->pointer = pixel;
  readout_update(self->readout);
}

static void label_pane(AniCanvas *self, int index) {
  AniPane *pane = self->panes[index];
  g_autofree char *view = typeset_plain(_(view_info(pane->view)->label));
  // Translators: %s is the name of a view, such as “Dual solution”.
  g_autofree char *label = g_strdup_printf(_("Picture: %s"), view);
  gtk_accessible_update_property(GTK_ACCESSIBLE(pane), GTK_ACCESSIBLE_PROPERTY_LABEL, label, -1);
  view_chooser_show(self->choosers[index], pane->view);
}

static void set_view(AniCanvas *self, int index, View view) {
  AniPane *pane = self->panes[index];
  if (pane->view == view)
    return;
  pane->view = view;
  label_pane(self, index);
  pane_reload(pane, NULL);
  g_object_notify_by_pspec(G_OBJECT(self), properties[PROP_FIRST_VIEW + index]);
}

static void show_panes(AniCanvas *self) {
  for (int i = 0; i < MAX_PANES; i++) {
    gtk_widget_set_visible(GTK_WIDGET(self->panes[i]), i < self->n_panes);
    gtk_widget_set_visible(self->choosers[i], i < self->n_panes);
  }
}

static void set_panes(AniCanvas *self, int wanted) {
  int n_panes = wanted > 2 ? MAX_PANES : MAX(wanted, 1);
  if (n_panes == self->n_panes)
    return;
  canvas_point_at(self, NULL, self->pointer);
  self->n_panes = n_panes;
  self->active = self->active < n_panes ? self->active : 0;
  for (int i = 0; n_panes == MAX_PANES && i < MAX_PANES; i++)
    set_view(self, i, usual_views[i]);
  if (n_panes == 2 && self->panes[0]->view == self->panes[1]->view)
    set_view(self, 1, self->panes[0]->view == VIEW_SOLUTION ? VIEW_DUAL : VIEW_SOLUTION);
  show_panes(self);
  canvas_reload(self);
  g_object_notify_by_pspec(G_OBJECT(self), properties[PROP_PANES]);
}

static bool *switch_of(AniCanvas *self, guint id) {
  return G_STRUCT_MEMBER_P(self, switches[id - PROP_FIRST_SWITCH].offset);
}

// Only one of these can be on.
static bool takes_drags(AniCanvas *self, guint id) {
  const bool *state = switch_of(self, id);
  return state == &self->look.relief || state == &self->picking_goal || state == &self->drawing_cut;
}

static void set_switch(AniCanvas *self, guint id, bool on) {
  bool *state = switch_of(self, id);
  if (*state == on)
    return;
  *state = on;
  for (guint other = PROP_FIRST_SWITCH; on && takes_drags(self, id) && other < N_PROPS; other++)
    if (other != id && takes_drags(self, other))
      set_switch(self, other, false);
  if (state == &self->look.relief || state == &self->look.one_slab)
    canvas_reload(self);
  for (int i = 0; i < MAX_PANES; i++) {
    if (state == &self->look.locked)
      pane_renew_lock(self->panes[i]);
    if (state == &self->presentation)
      gtk_widget_queue_allocate(GTK_WIDGET(self->panes[i]));
  }
  canvas_redraw(self);
  g_object_notify_by_pspec(G_OBJECT(self), properties[id]);
}

// Names can come from outside, by D-Bus or from the stored settings: unknown ones change nothing.
static void set_property(GObject *object, guint id, const GValue *value,
                         G_GNUC_UNUSED GParamSpec *spec) {
  AniCanvas *self = ANI_CANVAS(object);
  View view;
  if (id >= PROP_FIRST_SWITCH) {
    set_switch(self, id, g_value_get_boolean(value));
  } else if (id == PROP_PANES) {
    set_panes(self, g_value_get_int(value));
  } else if (g_value_get_string(value) && view_find(g_value_get_string(value), &view, NULL)) {
    set_view(self, (int)id - PROP_FIRST_VIEW, view);
  }
}

static void get_property(GObject *object, guint id, GValue *value, G_GNUC_UNUSED GParamSpec *spec) {
  AniCanvas *self = ANI_CANVAS(object);
  if (id >= PROP_FIRST_SWITCH)
    g_value_set_boolean(value, *switch_of(self, id));
  else if (id == PROP_PANES)
    g_value_set_int(value, self->n_panes);
  else
    g_value_set_string(value, view_info(self->panes[id - PROP_FIRST_VIEW]->view)->name);
}

static void follow_style(AniCanvas *self) {
  self->look.dark = adw_style_manager_get_dark(adw_style_manager_get_default());
  gtk_widget_set_css_classes(GTK_WIDGET(self),
                             (const char *[]){self->look.dark ? "dark" : NULL, NULL});
  gtk_widget_queue_draw(GTK_WIDGET(self));
  canvas_redraw(self);
}

static void snapshot(GtkWidget *widget, GtkSnapshot *snapshot) {
  Rgb ground = palette_get(ANI_CANVAS(widget)->look.dark)->background;
  gtk_snapshot_append_color(
      snapshot, &(GdkRGBA){ground.red, ground.green, ground.blue, 1},
      &GRAPHENE_RECT_INIT(0, 0, gtk_widget_get_width(widget), gtk_widget_get_height(widget)));
  GTK_WIDGET_CLASS(ani_canvas_parent_class)->snapshot(widget, snapshot);
}

static gboolean grab_focus(GtkWidget *widget) {
  AniCanvas *self = ANI_CANVAS(widget);
  return gtk_widget_grab_focus(GTK_WIDGET(self->panes[self->active]));
}

static void dispose(GObject *object) {
  AniCanvas *self = ANI_CANVAS(object);
  if (self->session)
    g_signal_handlers_disconnect_by_data(self->session, self);
  self->n_panes = 0;
  self->pointed = NULL;
  g_clear_object(&self->ready_action);
  g_clear_object(&self->map_action);
  g_clear_object(&self->readout_action);
  g_clear_handle_id(&self->publisher, g_source_remove);
  g_clear_handle_id(&self->cut_timer, g_source_remove);
  g_clear_object(&self->cut_fade);
  for (GtkWidget *child; (child = gtk_widget_get_first_child(GTK_WIDGET(self)));)
    gtk_widget_unparent(child);
  g_clear_pointer(&self->readout, readout_free);
  g_clear_object(&self->session);
  G_OBJECT_CLASS(ani_canvas_parent_class)->dispose(object);
}

static void ani_canvas_class_init(AniCanvasClass *class) {
  GObjectClass *object_class = G_OBJECT_CLASS(class);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  object_class->set_property = set_property;
  object_class->get_property = get_property;
  object_class->dispose = dispose;
  widget_class->measure = canvas_measure;
  widget_class->size_allocate = canvas_allocate;
  widget_class->snapshot = snapshot;
  widget_class->grab_focus = grab_focus;
  gtk_widget_class_set_css_name(widget_class, "picture-canvas");
  gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_GROUP);

  const GParamFlags flags = G_PARAM_READWRITE | G_PARAM_EXPLICIT_NOTIFY | G_PARAM_STATIC_STRINGS;
  properties[PROP_PANES] = g_param_spec_int("panes", NULL, NULL, G_MININT, G_MAXINT, 1, flags);
  for (int i = 0; i < MAX_PANES; i++)
    properties[PROP_FIRST_VIEW + i] = g_param_spec_string(canvas_view_property(i), NULL, NULL,
                                                          view_info(usual_views[i])->name, flags);
  for (gsize i = 0; i < G_N_ELEMENTS(switches); i++)
    properties[PROP_FIRST_SWITCH + i] = g_param_spec_boolean(
        switches[i].name, NULL, NULL, switches[i].offset == offsetof(AniCanvas, look.mesh), flags);
  g_object_class_install_properties(object_class, N_PROPS, properties);
}

static void ani_canvas_init(AniCanvas *self) {
  GtkWidget *widget = GTK_WIDGET(self);
  self->n_panes = 1;
  self->look = picture_options_default().look;
  self->readout = readout_new(self);
  for (int i = 0; i < MAX_PANES; i++) {
    self->choosers[i] = view_chooser_new(i);
    self->panes[i] = ani_pane_new(self, usual_views[i]);
    gtk_widget_set_parent(GTK_WIDGET(self->panes[i]), widget);
    gtk_widget_set_parent(self->choosers[i], widget);
    label_pane(self, i);
  }
  self->toolbar = canvas_toolbar_new(self);
  gtk_widget_set_parent(self->toolbar, widget);
  show_panes(self);
  gtk_widget_set_hexpand(widget, TRUE);
  gtk_widget_set_vexpand(widget, TRUE);
  gtk_widget_set_overflow(widget, GTK_OVERFLOW_HIDDEN);
}

GtkWidget *ani_canvas_new(AniSession *session) {
  AniCanvas *self = g_object_new(ANI_TYPE_CANVAS, NULL);
  self->session = g_object_ref(session);
  canvas_follow_session(self);
  g_signal_connect_object(adw_style_manager_get_default(), "notify::dark", G_CALLBACK(follow_style),
                          self, G_CONNECT_SWAPPED);
  follow_style(self);
  canvas_reload(self);
  return GTK_WIDGET(self);
}
