#include "renderer.h"

#include "errors.h"
#include "locate-pass.h"
#include "render-target.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define DARKEST_RELIEF 0.42
#define EDGES_ALONE 0.55
#define EDGES_UNDER_CUTS 0.28
#define EDGES_ON_FIELD 0.32
#define EDGES_ON_TINTS 0.17 // pale colours must not drown in lines

// Each texture stays with the unit of its number.
enum {
  TEXTURE_RECORDS,
  TEXTURE_FLAGS,
  TEXTURE_MAP,
  N_TEXTURES,
  TEXTURE_PLACES = N_TEXTURES,
};

struct Renderer {
  Programs *programs;
  LocatePass *locate;
  GLuint no_vertices, textures[N_TEXTURES];
  RenderTarget samples; // of a smooth drawing

  // What the textures hold.
  Scene *scene;
  Marks *marks;
  const MeshMarks *mesh_marks; // one of those
  GBytes *refinements;
  int n_patches, map_key;
};

Renderer *renderer_new(const Renderer *sibling, GError **error) {
  int version = epoxy_gl_version();
  if (version < (epoxy_is_desktop_gl() ? 32 : 30)) {
    g_set_error(error, ANI_ERROR, ANI_ERROR_OUTPUT,
                _("Drawing needs OpenGL 3.2 or OpenGL ES 3.0, but the driver offers only %d.%d"),
                version / 10, version % 10);
    return NULL;
  }
  Renderer *renderer = g_new0(Renderer, 1);
  renderer->programs = sibling ? programs_ref(sibling->programs) : programs_new();
  renderer->locate = locate_pass_new();
  renderer->map_key = -1;
  glGenVertexArrays(1, &renderer->no_vertices);
  for (int i = 0; i < N_TEXTURES; i++)
    renderer->textures[i] = texture_new_unfiltered();
  return renderer;
}

void renderer_free(Renderer *renderer) {
  if (!renderer)
    return;
  programs_unref(renderer->programs);
  locate_pass_free(renderer->locate);
  render_target_clear(&renderer->samples);
  glDeleteVertexArrays(1, &renderer->no_vertices);
  glDeleteTextures(N_TEXTURES, renderer->textures);
  scene_unref(renderer->scene);
  marks_unref(renderer->marks);
  g_clear_pointer(&renderer->refinements, g_bytes_unref);
  g_free(renderer);
}

static void select_texture(int unit, GLuint texture) {
  glActiveTexture(GL_TEXTURE0 + unit);
  glBindTexture(GL_TEXTURE_2D, texture);
}

// No record is split between rows.
static bool upload_records(const Scene *scene, GError **error) {
  int texels = scene->stride / 4, per_row = TEXTURE_WIDTH / texels;
  int n_cells = scene_mesh(scene)->n_cells, full_rows = n_cells / per_row;
  GLint most_rows = 0;
  glGetIntegerv(GL_MAX_TEXTURE_SIZE, &most_rows);
  if (full_rows >= most_rows) {
    g_set_error(error, ANI_ERROR, ANI_ERROR_OUTPUT,
                _("The OpenGL driver can hold only %d cells of this view, and the mesh has %d"),
                most_rows * per_row - 1, n_cells);
    return false;
  }
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA32F, per_row * texels, full_rows + 1, 0, GL_RGBA, GL_FLOAT,
               NULL);
  glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, per_row * texels, full_rows, GL_RGBA, GL_FLOAT,
                  scene->records);
  glTexSubImage2D(GL_TEXTURE_2D, 0, 0, full_rows, n_cells % per_row * texels, 1, GL_RGBA, GL_FLOAT,
                  scene->records + (gsize)full_rows * per_row * scene->stride);
  return true;
}

static bool provide_records(Renderer *renderer, const Scene *scene, GError **error) {
  select_texture(TEXTURE_RECORDS, renderer->textures[TEXTURE_RECORDS]);
  if (renderer->scene == scene)
    return true;
  g_clear_pointer(&renderer->scene, scene_unref);
  if (scene->paint != PAINT_BLANK && !upload_records(scene, error))
    return false;
  renderer->scene = scene_ref(scene);
  return true;
}

static void provide_flags(Renderer *renderer, const Figure *figure) {
  select_texture(TEXTURE_FLAGS, renderer->textures[TEXTURE_FLAGS]);
  int n_patches = scene_mesh(figure->scene)->n_patches;
  const MeshMarks *marks = figure_mesh_marks(figure);
  if (renderer->mesh_marks == marks && renderer->refinements == figure->refinements &&
      renderer->n_patches == n_patches)
    return;
  marks_unref(renderer->marks);
  g_clear_pointer(&renderer->refinements, g_bytes_unref);
  renderer->marks = figure->marks ? marks_ref(figure->marks) : NULL;
  renderer->mesh_marks = marks;
  renderer->refinements = figure->refinements ? g_bytes_ref(figure->refinements) : NULL;
  renderer->n_patches = n_patches;

  int rows = n_patches / TEXTURE_WIDTH + 1;
  g_autofree guint32 *flags = g_new0(guint32, (gsize)rows * TEXTURE_WIDTH);
  const guint8 *born = figure->refinements ? g_bytes_get_data(figure->refinements, NULL) : NULL;
  for (int patch = 0; patch < n_patches; patch++)
    flags[patch] = (marks ? marks->patches[patch] | marks->forced[patch] << 8 : 0) |
                   (born ? born[patch] << 16 : 0);
  glTexImage2D(GL_TEXTURE_2D, 0, GL_R32UI, TEXTURE_WIDTH, rows, 0, GL_RED_INTEGER, GL_UNSIGNED_INT,
               flags);
}

static void provide_map(Renderer *renderer, ColourMap map, bool dark) {
  select_texture(TEXTURE_MAP, renderer->textures[TEXTURE_MAP]);
  int key = 2 * (int)map + dark;
  if (renderer->map_key == key)
    return;
  renderer->map_key = key;
  guint8 colours[COLOUR_MAP_SIZE][4];
  for (int i = 0; i < COLOUR_MAP_SIZE; i++) {
    Rgb colour = colour_map_at(map, dark, i / (COLOUR_MAP_SIZE - 1.0));
    colours[i][0] = lround(255 * colour.red);
    colours[i][1] = lround(255 * colour.green);
    colours[i][2] = lround(255 * colour.blue);
    colours[i][3] = 255;
  }
  glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, COLOUR_MAP_SIZE, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE,
               colours);
}

static void set_float(GLuint program, const char *name, double value) {
  glUniform1f(glGetUniformLocation(program, name), value);
}

static void set_colour(GLuint program, const char *name, Rgb colour) {
  glUniform3f(glGetUniformLocation(program, name), colour.red, colour.green, colour.blue);
}

static void set_record_sizes(GLuint program, const Scene *scene) {
  int texels = scene->stride / 4, per_row = TEXTURE_WIDTH / texels;
  glUniform1i(glGetUniformLocation(program, "record_texels"), texels);
  glUniform1i(glGetUniformLocation(program, "records_per_row"), per_row);
  set_float(program, "rows_per_record", 1.0 / per_row);
  glUniform1i(glGetUniformLocation(program, "n_terms"), scene->n_terms);
  glUniform1i(glGetUniformLocation(program, "row_texels"), scene->row / 4);
}

static void set_scale(Renderer *renderer, GLuint program, const Figure *figure) {
  const Scene *scene = figure->scene;
  ColourScale scale = scene_scale(scene, &figure->look);
  provide_map(renderer, scale.map, figure->look.dark);
  double gain, offset;
  colour_scale_transform(&scale, &gain, &offset);
  // A logarithm has no unit.
  double warp_unit = scale.threshold > 0 ? 1 : scene->value_unit;
  set_float(program, "threshold", scale.threshold / scene->value_unit);
  glUniform2f(glGetUniformLocation(program, "map_transform"), gain * warp_unit, offset);
  set_float(program, "contour_step", colour_scale_contour_step(&scale) / warp_unit);
  const double *bounds = scene_problem(scene)->bounds;
  glUniform2f(glGetUniformLocation(program, "bounds"), fmax(bounds[0] / scene->unit, -1e30),
              fmin(bounds[1] / scene->unit, 1e30));
}

static double edge_strength(const Figure *figure) {
  View view = figure->scene->view;
  if (figure->scene->paint == PAINT_BLANK)
    return view == VIEW_MARKS ? EDGES_UNDER_CUTS : EDGES_ALONE;
  if (!figure->look.mesh)
    return 0;
  return view == VIEW_SOLUTION ? EDGES_ON_FIELD : EDGES_ON_TINTS;
}

// Black or white, whichever shows on all of the colour map. `on_field` is the level for the map
// that runs from dark to light; under cuts that fades to the ground, and the lines go with it.
static Rgb line_colour(const Figure *figure, double on_field) {
  bool dark = figure->look.dark;
  if (figure->scene->paint == PAINT_BLANK)
    return palette_get(dark)->ink;
  // Light lines would pass for higher degrees, or for cuts.
  double level = dark && figure->scene->paint != PAINT_DEGREES;
  if (scene_scale(figure->scene, &figure->look).map == COLOUR_MAP_FIELD)
    level = on_field + (level - on_field) * figure->cut_opacity;
  return (Rgb){level, level, level};
}

static void set_lines(GLuint program, const Figure *figure, int density) {
  bool dark = figure->look.dark;
  set_colour(program, "background", palette_get(dark)->background);
  // Edges are light, since most of a domain tends to lie at the dark end of that map.
  set_colour(program, "line_colour", line_colour(figure, 1));
  set_colour(program, "contour_colour", line_colour(figure, 0));
  set_colour(program, "blank", colour_map_blank(dark));
  set_colour(program, "cut_colours[0]", colour_map_cut(0, dark));
  set_colour(program, "cut_colours[1]", colour_map_cut(1, dark));
  set_colour(program, "merge_colour", colour_map_merge(dark));
  set_colour(program, "birth_colour", colour_map_birth());
  set_float(program, "line_width", density * pow(figure_line_width(figure), 0.7));
  set_float(program, "edge_strength", edge_strength(figure));
  set_float(program, "cut_strength", figure->cut_opacity);
  set_float(program, "darkest", dark ? DARKEST_RELIEF : 0);
  set_float(program, "growth", figure->growth);
}

static bool paint(Renderer *renderer, const Figure *figure, int density, GError **error) {
  static const char *const samplers[] = {"records", "patch_flags", "colour_map", "places"};
  GLuint program = programs_get_paint(renderer->programs, figure, error);
  if (!program || !provide_records(renderer, figure->scene, error))
    return false;
  glUseProgram(program);
  provide_flags(renderer, figure);
  if (figure->scene->paint != PAINT_BLANK) {
    set_record_sizes(program, figure->scene);
    set_scale(renderer, program, figure);
  }
  set_lines(program, figure, density);
  select_texture(TEXTURE_PLACES, locate_pass_get_texture(renderer->locate));
  for (int unit = 0; unit <= TEXTURE_PLACES; unit++)
    glUniform1i(glGetUniformLocation(program, samplers[unit]), unit);
  glBindVertexArray(renderer->no_vertices);
  glDrawArrays(GL_TRIANGLES, 0, 3);
  return true;
}

static Rect rect_in_tile(Rect rect, Rect tile, int density) {
  return (Rect){(rect.x - tile.x) * density, (rect.y - tile.y) * density, rect.width * density,
                rect.height * density};
}

static Viewport in_pixels_of_tile(Viewport viewport, Rect tile, int density) {
  viewport.frame = rect_in_tile(viewport.frame, tile, density);
  viewport.room = rect_in_tile(viewport.room, tile, density);
  viewport.scale = (Point){viewport.scale.x * density, viewport.scale.y * density};
  return viewport;
}

// Clears the target, and spares the shader the pixels around the domain.
static void confine_paint(const Figure *figure, Rect tile, int density) {
  Rgb ground = palette_get(figure->look.dark)->background;
  glClearColor(ground.red, ground.green, ground.blue, 1);
  glClear(GL_COLOR_BUFFER_BIT);
  Rect stage = rect_in_tile(figure_stage(figure), tile, density);
  glEnable(GL_SCISSOR_TEST);
  glScissor((int)stage.x - 1, (int)(tile.height * density - stage.y - stage.height) - 1,
            (int)stage.width + 3, (int)stage.height + 3);
}

static bool draw_passes(Renderer *renderer, const Figure *figure, Rect tile, int density,
                        GLuint target, GError **error) {
  int width = (int)tile.width * density, height = (int)tile.height * density;
  Viewport viewport = in_pixels_of_tile(figure->viewport, tile, density);
  glViewport(0, 0, width, height);
  glDisable(GL_BLEND);
  glDisable(GL_DEPTH_TEST);
  select_texture(TEXTURE_PLACES, 0);
  bool located = locate_pass_run(renderer->locate, renderer->programs, figure->scene, &viewport,
                                 width, height, density, error);
  glBindFramebuffer(GL_FRAMEBUFFER, target);
  confine_paint(figure, tile, density);
  bool painted = located && paint(renderer, figure, density, error);
  glDisable(GL_SCISSOR_TEST);
  glActiveTexture(GL_TEXTURE0);
  return painted;
}

static bool check_gl(GError **error) {
  GLenum failure = glGetError();
  if (failure == GL_OUT_OF_MEMORY)
    g_set_error(error, ANI_ERROR, ANI_ERROR_OUTPUT, _("OpenGL ran out of memory"));
  else if (failure != GL_NO_ERROR)
    g_set_error(error, ANI_ERROR, ANI_ERROR_OUTPUT, _("OpenGL failed with error 0x%x"), failure);
  return failure == GL_NO_ERROR;
}

// In pixels a side.
static int largest_target(void) {
  GLint texture, renderbuffer, viewport[2];
  glGetIntegerv(GL_MAX_TEXTURE_SIZE, &texture);
  glGetIntegerv(GL_MAX_RENDERBUFFER_SIZE, &renderbuffer);
  glGetIntegerv(GL_MAX_VIEWPORT_DIMS, viewport);
  return MIN(MIN(texture, renderbuffer), MIN(viewport[0], viewport[1]));
}

bool renderer_draw(Renderer *renderer, const Figure *figure, Rect tile, int density, bool smooth,
                   GError **error) {
  GLint target = 0;
  glGetIntegerv(GL_DRAW_FRAMEBUFFER_BINDING, &target);
  int width = (int)tile.width * density, height = (int)tile.height * density;
  if (!smooth || 2 * MAX(width, height) > largest_target())
    return draw_passes(renderer, figure, tile, density, target, error) && check_gl(error);

  render_target_bind(&renderer->samples, 2 * width, 2 * height);
  bool drawn =
      draw_passes(renderer, figure, tile, 2 * density, renderer->samples.framebuffer, error);
  glBindFramebuffer(GL_DRAW_FRAMEBUFFER, target);
  glBlitFramebuffer(0, 0, 2 * width, 2 * height, 0, 0, width, height, GL_COLOR_BUFFER_BIT,
                    GL_LINEAR);
  glBindFramebuffer(GL_FRAMEBUFFER, target);
  return drawn && check_gl(error);
}

int renderer_count_thin(const Renderer *renderer) {
  return locate_pass_count_thin(renderer->locate);
}
