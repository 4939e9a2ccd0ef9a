#include "programs.h"

#include "errors.h"
#include "shaders.h"

#include <glib/gi18n-lib.h>

#define DESKTOP_PREAMBLE "#version 150 core\n"
#define EMBEDDED_PREAMBLE                                                                          \
  "#version 300 es\n"                                                                              \
  "precision highp float;\n"                                                                       \
  "precision highp int;\n"                                                                         \
  "precision highp sampler2D;\n"                                                                   \
  "precision highp usampler2D;\n"

struct Programs {
  GHashTable *by_definitions;
};

static void delete_program(void *program) {
  glDeleteProgram(GPOINTER_TO_UINT(program));
}

Programs *programs_new(void) {
  Programs *programs = g_rc_box_new(Programs);
  programs->by_definitions = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, delete_program);
  return programs;
}

Programs *programs_ref(Programs *programs) {
  return g_rc_box_acquire(programs);
}

static void programs_clear(void *data) {
  Programs *programs = data;
  g_hash_table_unref(programs->by_definitions);
}

void programs_unref(Programs *programs) {
  if (programs)
    g_rc_box_release_full(programs, programs_clear);
}

static void set_refusal(GError **error, char *log) {
  g_set_error(error, ANI_ERROR, ANI_ERROR_OUTPUT, _("The OpenGL driver refused a shader: %s"),
              g_strdelimit(log, "\n", ' '));
}

static bool attach_shader(GLuint program, GLenum stage, const char *definitions,
                          const char *const *files, GError **error) {
  g_autoptr(GString) source =
      g_string_new(epoxy_is_desktop_gl() ? DESKTOP_PREAMBLE : EMBEDDED_PREAMBLE);
  g_string_append(source, definitions);
  for (; *files; files++) {
    g_autofree char *path = g_strconcat("/shaders/", *files, NULL);
    g_autoptr(GBytes) bytes = g_resource_lookup_data(shaders_get_resource(), path, 0, NULL);
    // Some drivers stumble over anything but ASCII, even in comments.
    for (const char *c = g_bytes_get_data(bytes, NULL); *c; c++)
      g_string_append_c(source, *c & 0x80 ? ' ' : *c);
  }
  GLuint shader = glCreateShader(stage);
  glShaderSource(shader, 1, (const char *const *)&source->str, NULL);
  glCompileShader(shader);
  GLint compiled = 0;
  glGetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
  if (compiled) {
    glAttachShader(program, shader);
  } else {
    char log[512] = "";
    glGetShaderInfoLog(shader, sizeof log, NULL, log);
    set_refusal(error, log);
  }
  glDeleteShader(shader);
  return compiled;
}

static bool link_program(GLuint program, GError **error) {
  // GLSL 1.50 cannot say this in the shader.
  glBindAttribLocation(program, ATTRIBUTE_PIXEL, "pixel");
  glBindAttribLocation(program, ATTRIBUTE_PIECE, "cell_and_centre");
  glBindAttribLocation(program, ATTRIBUTE_RELIEF, "height_and_normal");
  glLinkProgram(program);
  GLint linked = 0;
  glGetProgramiv(program, GL_LINK_STATUS, &linked);
  if (!linked) {
    char log[512] = "";
    glGetProgramInfoLog(program, sizeof log, NULL, log);
    set_refusal(error, log);
  }
  return linked;
}

static GLuint get_program(Programs *programs, const char *definitions, const char *vertex_file,
                          const char *const *fragment_files, GError **error) {
  GLuint program = GPOINTER_TO_UINT(g_hash_table_lookup(programs->by_definitions, definitions));
  if (program)
    return program;
  program = glCreateProgram();
  if (!attach_shader(program, GL_VERTEX_SHADER, definitions, (const char *[]){vertex_file, NULL},
                     error) ||
      !attach_shader(program, GL_FRAGMENT_SHADER, definitions, fragment_files, error) ||
      !link_program(program, error)) {
    glDeleteProgram(program);
    return 0;
  }
  g_hash_table_insert(programs->by_definitions, g_strdup(definitions), GUINT_TO_POINTER(program));
  return program;
}

GLuint programs_get_locate(Programs *programs, bool relief, GError **error) {
  return get_program(programs, relief ? "#define RELIEF\n" : "", "locate.vert",
                     (const char *[]){"locate.frag", NULL}, error);
}

GLuint programs_get_paint(Programs *programs, const Figure *figure, GError **error) {
  static const char *const paints[] = {"BLANK", "FIELD", "EXCESS", "CELLS", "DEGREES"};
  const Scene *scene = figure->scene;
  g_autofree char *definitions = g_strdup_printf(
      "#define TEXTURE_SHIFT %d\n#define TEXTURE_WIDTH %d\n#define MAP_SIZE %d\n"
      "#define PAINT_%s\n%s%s%s%s",
      TEXTURE_SHIFT, TEXTURE_WIDTH, COLOUR_MAP_SIZE, paints[scene->paint],
      scene->sampled ? "#define SAMPLED\n" : "", scene->relief ? "#define RELIEF\n" : "",
      figure->look.contours && scene->paint == PAINT_FIELD ? "#define CONTOURS\n" : "",
      figure->marks || figure->refinements ? "#define PATCH_LINES\n" : "");
  return get_program(programs, definitions, "paint.vert",
                     (const char *[]){"record.glsl", "paint.frag", NULL}, error);
}
