#include "field-area.h"

#include "renderer.h"
#include "shader-warm-up.h"

#include <epoxy/gl.h>
#include <glib/gi18n-lib.h>

// What software GL can smooth without holding up the main loop.
#define MAX_SMOOTHED_PIXELS 500000
#define MAX_SMOOTHED_CELLS 20000

struct _AniFieldArea {
  GtkGLArea parent;
  FigureSource source;
  void *owner;
  AniFieldArea *sibling;
  Renderer *renderer;
  ShaderWarmUp *warm_up; // NULL unless this is the first area, and GL runs in software
  char *failure;
};

G_DEFINE_FINAL_TYPE(AniFieldArea, ani_field_area, GTK_TYPE_GL_AREA)

static void note_missing_gl(AniFieldArea *self, const GError *error) {
  g_free(self->failure);
  self->failure =
      g_strdup_printf(_("The picture needs OpenGL 3.2 or OpenGL ES 3.0, which this display does "
                        "not offer (%s). On Debian, install libgl1-mesa-dri. Solving, the plots "
                        "and the table work without it."),
                      error->message);
}

// GtkGLArea's own context insists on desktop GL; this one is of whichever kind GTK uses.
static GdkGLContext *create_context(GtkGLArea *area) {
  AniFieldArea *sibling = ANI_FIELD_AREA(area)->sibling;
  if (sibling && sibling->renderer)
    return g_object_ref(gtk_gl_area_get_context(GTK_GL_AREA(sibling)));
  GdkSurface *surface = gtk_native_get_surface(gtk_widget_get_native(GTK_WIDGET(area)));
  g_autoptr(GError) error = NULL;
  g_autoptr(GdkGLContext) context = gdk_surface_create_gl_context(surface, &error);
  if (context && gdk_gl_context_realize(context, &error))
    return g_steal_pointer(&context);
  gtk_gl_area_set_error(area, error);
  return NULL;
}

// Mesa's llvmpipe and softpipe.
static bool gl_runs_in_software(void) {
  const char *name = (const char *)glGetString(GL_RENDERER);
  return name && strstr(name, "pipe");
}

static void realize(GtkWidget *widget) {
  AniFieldArea *self = ANI_FIELD_AREA(widget);
  GtkGLArea *area = GTK_GL_AREA(widget);
  GTK_WIDGET_CLASS(ani_field_area_parent_class)->realize(widget);
  if (!gtk_gl_area_get_error(area)) {
    g_autoptr(GError) error = NULL;
    gtk_gl_area_make_current(area);
    self->renderer = renderer_new(self->sibling ? self->sibling->renderer : NULL, &error);
    if (!self->renderer)
      gtk_gl_area_set_error(area, error);
    else if (!self->sibling && gl_runs_in_software())
      self->warm_up = shader_warm_up_new();
  }
  if (!self->renderer)
    note_missing_gl(self, gtk_gl_area_get_error(area));
}

static void unrealize(GtkWidget *widget) {
  AniFieldArea *self = ANI_FIELD_AREA(widget);
  if (self->renderer)
    gtk_gl_area_make_current(GTK_GL_AREA(widget));
  g_clear_pointer(&self->renderer, renderer_free);
  g_clear_pointer(&self->warm_up, shader_warm_up_free);
  g_clear_pointer(&self->failure, g_free);
  GTK_WIDGET_CLASS(ani_field_area_parent_class)->unrealize(widget);
}

// The pane says what is missing, in place of GtkGLArea's error screen.
static void snapshot(GtkWidget *widget, GtkSnapshot *snapshot) {
  if (ANI_FIELD_AREA(widget)->renderer)
    GTK_WIDGET_CLASS(ani_field_area_parent_class)->snapshot(widget, snapshot);
}

// The outlines of the height view are jagged otherwise.
static bool can_smooth(const Figure *figure) {
  const Rect *frame = &figure->viewport.frame;
  return figure->scene->relief &&
         (!gl_runs_in_software() ||
          (!figure->moving && frame->width * frame->height <= MAX_SMOOTHED_PIXELS &&
           scene_mesh(figure->scene)->n_cells <= MAX_SMOOTHED_CELLS));
}

static gboolean render(GtkGLArea *area, G_GNUC_UNUSED GdkGLContext *context) {
  AniFieldArea *self = ANI_FIELD_AREA(area);
  g_autoptr(GError) error = NULL;
  Figure figure;
  int density = gtk_widget_get_scale_factor(GTK_WIDGET(area));
  g_clear_pointer(&self->failure, g_free);
  if (self->source(self->owner, &figure) &&
      renderer_draw(self->renderer, &figure, figure.viewport.frame, density,
                    density == 1 && can_smooth(&figure), &error)) {
    if (self->warm_up)
      shader_warm_up_offer(self->warm_up, figure.scene->loop);
    return TRUE;
  }
  self->failure = error ? g_strdup(error->message) : NULL;
  glClearColor(0, 0, 0, 0);
  glClear(GL_COLOR_BUFFER_BIT);
  return TRUE;
}

static void ani_field_area_class_init(AniFieldAreaClass *class) {
  GTK_WIDGET_CLASS(class)->realize = realize;
  GTK_WIDGET_CLASS(class)->unrealize = unrealize;
  GTK_WIDGET_CLASS(class)->snapshot = snapshot;
  GTK_GL_AREA_CLASS(class)->create_context = create_context;
  GTK_GL_AREA_CLASS(class)->render = render;
  gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_PRESENTATION);
}

// Auto-render stays on: each snapshot takes a fresh texture, also one that we did not ask for.
static void ani_field_area_init(AniFieldArea *self) {
  // On a monitor of another scale, GTK 4.18 would only stretch the old drawing.
  g_signal_connect(self, "notify::scale-factor", G_CALLBACK(gtk_gl_area_queue_render), NULL);
  gtk_widget_set_can_target(GTK_WIDGET(self), FALSE);
}

void ani_field_area_share_context(AniFieldArea *self, AniFieldArea *sibling) {
  self->sibling = sibling;
}

// GTK's GL renderer, run in software, takes longer to put a frame together than the picture takes
// to draw. GTK looks for this key when it realizes a window.
void field_area_choose_compositor(GdkDisplay *display) {
  if (g_getenv("GSK_RENDERER"))
    return;
  g_autoptr(GdkGLContext) context = gdk_display_create_gl_context(display, NULL);
  if (!context || !gdk_gl_context_realize(context, NULL))
    return;
  gdk_gl_context_make_current(context);
  if (gl_runs_in_software())
    g_object_set_data(G_OBJECT(display), "gsk-renderer", "cairo");
  gdk_gl_context_clear_current();
}

GtkWidget *ani_field_area_new(FigureSource source, void *owner) {
  AniFieldArea *self = g_object_new(ANI_TYPE_FIELD_AREA, NULL);
  self->source = source;
  self->owner = owner;
  return GTK_WIDGET(self);
}

const char *ani_field_area_get_failure(AniFieldArea *self) {
  return self->failure;
}

int ani_field_area_count_thin(AniFieldArea *self) {
  return self->renderer ? renderer_count_thin(self->renderer) : 0;
}
