#include "shader-warm-up.h"

#include "latest-task.h"
#include "picture.h"

#include <stdatomic.h>

// Reference-counted, since a job may outlive the task that started it.
struct ShaderWarmUp {
  LatestTask *task;
  bool has_begun;
  GMutex drawing; // held for as long as a job has a GL context
  atomic_bool ending;
};

typedef struct {
  ShaderWarmUp *warm_up;
  Loop *loop;
} Job;

// One view for each kind of shader that the strip and the panes lead to, the most urgent first.
static const struct {
  View view;
  bool cuts;
} views[] = {
    {VIEW_SOLUTION, true},   {VIEW_ANISOTROPY, false}, {VIEW_MARKS, true},
    {VIEW_OVERSHOOT, false}, {VIEW_MESH, false},       {VIEW_DEGREE, false},
    {VIEW_ANISOTROPY, true}, {VIEW_OVERSHOOT, true},   {VIEW_DEGREE, true},
    {VIEW_SOLUTION, false},
};

static void draw_views(void *data) {
  const Job *job = data;
  ShaderWarmUp *self = job->warm_up;
  PictureOptions options = picture_options_default();
  options.width = options.height = PICTURE_MIN_SIDE;
  options.bare = true;
  g_mutex_lock(&self->drawing);
  PictureRenderer *pictures = self->ending ? NULL : picture_renderer_new(NULL);
  for (gsize i = 0; pictures && i < G_N_ELEMENTS(views) && !self->ending; i++) {
    options.view = views[i].view;
    options.cuts = views[i].cuts;
    cairo_surface_destroy(picture_renderer_draw(pictures, job->loop, &options, NULL));
  }
  picture_renderer_free(pictures);
  g_mutex_unlock(&self->drawing);
}

static void clear(void *data) {
  g_mutex_clear(&((ShaderWarmUp *)data)->drawing);
}

static void free_job(void *data) {
  Job *job = data;
  g_rc_box_release_full(job->warm_up, clear);
  loop_unref(job->loop);
  g_free(job);
}

ShaderWarmUp *shader_warm_up_new(void) {
  static const JobKind jobs = {.work = draw_views, .free = free_job};
  ShaderWarmUp *self = g_rc_box_new0(ShaderWarmUp);
  self->task = latest_task_new(&jobs, self);
  g_mutex_init(&self->drawing);
  return self;
}

void shader_warm_up_free(ShaderWarmUp *warm_up) {
  if (!warm_up)
    return;
  warm_up->ending = true;
  latest_task_free(warm_up->task);
  g_mutex_lock(&warm_up->drawing);
  g_mutex_unlock(&warm_up->drawing);
  g_rc_box_release_full(warm_up, clear);
}

void shader_warm_up_offer(ShaderWarmUp *warm_up, const Loop *loop) {
  if (!loop->fields || warm_up->has_begun)
    return;
  warm_up->has_begun = true;
  Job *job = g_new(Job, 1);
  *job = (Job){g_rc_box_acquire(warm_up), loop_ref(loop)};
  latest_task_submit(warm_up->task, job);
}
