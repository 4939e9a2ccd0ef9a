#include "locate-pass.h"

#include "relief.h"

// Floats hold the corners of a piece this long to a thousandth of a pixel.
#define LONGEST_PIECE 4096.0

enum {
  BUFFER_PIECES,
  BUFFER_RELIEF,
  BUFFER_INDICES,
  N_BUFFERS
};

struct LocatePass {
  GLuint vertex_array, buffers[N_BUFFERS], framebuffer, texture, depth;
  GArray *pieces, *relief_vertices;
  guint n_indexed; // pieces that the index buffer is long enough for
  int n_thin;

  // What the texture shows.
  Scene *scene;
  Viewport viewport;
  int width, height;
};

GLuint texture_new_unfiltered(void) {
  GLuint texture;
  glGenTextures(1, &texture);
  glBindTexture(GL_TEXTURE_2D, texture);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
  return texture;
}

LocatePass *locate_pass_new(void) {
  LocatePass *pass = g_new0(LocatePass, 1);
  pass->pieces = g_array_new(FALSE, FALSE, sizeof(Piece));
  pass->relief_vertices = g_array_new(FALSE, FALSE, sizeof(ReliefVertex));
  pass->texture = texture_new_unfiltered();
  glGenFramebuffers(1, &pass->framebuffer);
  glGenRenderbuffers(1, &pass->depth);
  glGenBuffers(N_BUFFERS, pass->buffers);
  glGenVertexArrays(1, &pass->vertex_array);

  glBindVertexArray(pass->vertex_array);
  glBindBuffer(GL_ARRAY_BUFFER, pass->buffers[BUFFER_PIECES]);
  glVertexAttribPointer(ATTRIBUTE_PIXEL, 2, GL_FLOAT, GL_FALSE, sizeof(PieceVertex), NULL);
  glVertexAttribIPointer(ATTRIBUTE_PIECE, 3, GL_UNSIGNED_INT, sizeof(PieceVertex),
                         GSIZE_TO_POINTER(offsetof(PieceVertex, cell)));
  glEnableVertexAttribArray(ATTRIBUTE_PIXEL);
  glEnableVertexAttribArray(ATTRIBUTE_PIECE);
  glBindBuffer(GL_ARRAY_BUFFER, pass->buffers[BUFFER_RELIEF]);
  glVertexAttribPointer(ATTRIBUTE_RELIEF, 4, GL_FLOAT, GL_FALSE, sizeof(ReliefVertex), NULL);
  glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, pass->buffers[BUFFER_INDICES]);
  glBindVertexArray(0);
  return pass;
}

void locate_pass_free(LocatePass *pass) {
  if (!pass)
    return;
  glDeleteVertexArrays(1, &pass->vertex_array);
  glDeleteBuffers(N_BUFFERS, pass->buffers);
  glDeleteFramebuffers(1, &pass->framebuffer);
  glDeleteRenderbuffers(1, &pass->depth);
  glDeleteTextures(1, &pass->texture);
  g_array_unref(pass->pieces);
  g_array_unref(pass->relief_vertices);
  scene_unref(pass->scene);
  g_free(pass);
}

static void resize(LocatePass *pass, int width, int height) {
  pass->width = width;
  pass->height = height;
  glBindTexture(GL_TEXTURE_2D, pass->texture);
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA32UI, width, height, 0, GL_RGBA_INTEGER, GL_UNSIGNED_INT,
               NULL);
  glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, pass->texture, 0);
  glBindRenderbuffer(GL_RENDERBUFFER, pass->depth);
  glRenderbufferStorage(GL_RENDERBUFFER, GL_DEPTH_COMPONENT24, width, height);
  glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_RENDERBUFFER, pass->depth);
}

static void provide_indices(LocatePass *pass) {
  if (pass->pieces->len <= pass->n_indexed)
    return;
  static const GLuint triangles[6] = {0, 1, 2, 2, 1, 3};
  pass->n_indexed = pass->pieces->len + pass->pieces->len / 2;
  gsize n = 6 * (gsize)pass->n_indexed;
  g_autofree GLuint *indices = g_new(GLuint, n);
  for (gsize i = 0; i < n; i++)
    indices[i] = 4 * (i / 6) + triangles[i % 6];
  glBufferData(GL_ELEMENT_ARRAY_BUFFER, n * sizeof *indices, indices, GL_STATIC_DRAW);
}

static void upload(GLuint buffer, GArray *array) {
  glBindBuffer(GL_ARRAY_BUFFER, buffer);
  glBufferData(GL_ARRAY_BUFFER, (gsize)array->len * g_array_get_element_size(array), array->data,
               GL_STREAM_DRAW);
}

static void rebuild(LocatePass *pass, const Scene *scene, const Viewport *viewport, int density) {
  g_array_set_size(pass->pieces, 0);
  g_array_set_size(pass->relief_vertices, 0);
  if (scene->relief) {
    pass->n_thin = 0;
    relief_build(scene, viewport, density, pass->pieces, pass->relief_vertices);
    upload(pass->buffers[BUFFER_RELIEF], pass->relief_vertices);
    glEnableVertexAttribArray(ATTRIBUTE_RELIEF);
  } else {
    TessellationOptions options = {{0, 0, pass->width, pass->height}, LONGEST_PIECE, true};
    pass->n_thin = tessellate(scene->shapes, viewport, &options, pass->pieces);
    glDisableVertexAttribArray(ATTRIBUTE_RELIEF);
  }
  upload(pass->buffers[BUFFER_PIECES], pass->pieces);
  provide_indices(pass);
}

static void set_view(const LocatePass *pass, GLuint program) {
  ReliefView view = {.rows = {{1, 0, 0, 0}, {0, 1, 0, 0}}};
  if (pass->scene->relief)
    view = relief_view(&pass->viewport, scene_mesh(pass->scene)->coarse->box);
  float matrix[4][4] = {[3][3] = 1};
  for (int k = 0; k < 4; k++) {
    matrix[0][k] = 2 * view.rows[0][k] / pass->width - (k == 3);
    matrix[1][k] = (k == 3) - 2 * view.rows[1][k] / pass->height;
    matrix[2][k] = view.rows[2][k];
  }
  glUniformMatrix4fv(glGetUniformLocation(program, "projection"), 1, GL_TRUE, matrix[0]);
  const Rect *stage = &view.stage;
  glUniform4f(glGetUniformLocation(program, "stage"), stage->x - 0.01, stage->y - 0.01,
              stage->x + stage->width + 0.01, stage->y + stage->height + 0.01);
  glUniform3f(glGetUniformLocation(program, "eye"), view.eye[0], view.eye[1], view.eye[2]);
  glUniform3f(glGetUniformLocation(program, "lamp"), view.lamp[0], view.lamp[1], view.lamp[2]);
}

static void draw(const LocatePass *pass, GLuint program) {
  glUseProgram(program);
  set_view(pass, program);
  glClearBufferuiv(GL_COLOR, 0, (GLuint[4]){0});
  if (pass->scene->relief) {
    glEnable(GL_DEPTH_TEST);
    glClear(GL_DEPTH_BUFFER_BIT);
  }
  glDrawElements(GL_TRIANGLES, 6 * pass->pieces->len, GL_UNSIGNED_INT, NULL);
  glDisable(GL_DEPTH_TEST);
}

static bool same_surface(const Scene *a, const Scene *b) {
  return a && (a == b || (a->shapes == b->shapes && !a->relief && !b->relief));
}

bool locate_pass_run(LocatePass *pass, Programs *programs, const Scene *scene,
                     const Viewport *viewport, int width, int height, int density, GError **error) {
  GLuint program = programs_get_locate(programs, scene->relief, error);
  if (!program)
    return false;
  glBindFramebuffer(GL_FRAMEBUFFER, pass->framebuffer);
  glBindVertexArray(pass->vertex_array);
  bool resized = width != pass->width || height != pass->height;
  if (resized)
    resize(pass, width, height);
  bool moved = resized || !same_surface(pass->scene, scene) ||
               !viewport_has_same_ground(&pass->viewport, viewport);
  bool turned = !viewport_equal(&pass->viewport, viewport);
  Scene *old = pass->scene;
  pass->scene = scene_ref(scene);
  scene_unref(old);
  pass->viewport = *viewport;

  if (moved)
    rebuild(pass, scene, viewport, density);
  if (moved || turned)
    draw(pass, program);
  return true;
}

GLuint locate_pass_get_texture(const LocatePass *pass) {
  return pass->texture;
}

int locate_pass_count_thin(const LocatePass *pass) {
  return pass->n_thin;
}
