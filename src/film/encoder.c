#include "encoder.h"

#include "atomic-file.h"
#include "errors.h"

#include <errno.h>
#include <glib/gi18n-lib.h>
#include <sys/mman.h>
#include <unistd.h>

#define PROGRAM "ffmpeg"
#define FILM_DESCRIPTOR 3 // in ffmpeg's process
#define PALETTE_SAMPLES 6
#define LONGEST_COMPLAINT 200 // bytes

// Players guess the colours of a video that does not state them, and differ.
#define VIDEO_OPTIONS                                                                              \
  "-vf scale=out_color_matrix=bt709:flags=accurate_rnd,format=yuv420p,fps=" G_STRINGIFY(           \
      ENCODER_RATE) " -colorspace bt709 -color_primaries bt709 -color_trc iec61966-2-1 "

typedef struct {
  const char *ending;
  const char *options;
  bool has_palette;
} Format;

static const Format formats[] = {
    {".mp4", VIDEO_OPTIONS "-c:v libx264 -preset veryfast -crf 17 -movflags +faststart -f mp4",
     false},
    {".webm", VIDEO_OPTIONS "-c:v libvpx-vp9 -b:v 0 -crf 22 -cpu-used 5 -row-mt 1 -f webm", false},
    {".gif", "-f gif", true},
};

struct Encoder {
  char *path;
  int n_samples;
  int film, log; // files in memory
  GSubprocess *process;
  GCancellable *cancellable;
  gulong on_cancel;
};

static const Format *find_format(const char *path) {
  const char *ending = strrchr(path, '.');
  for (gsize i = 0; ending && i < G_N_ELEMENTS(formats); i++)
    if (g_ascii_strcasecmp(ending, formats[i].ending) == 0)
      return &formats[i];
  return NULL;
}

bool encoder_check_name(const char *path, GError **error) {
  if (find_format(path))
    return true;
  g_autofree char *name = g_filename_display_name(path);
  g_set_error(error, ANI_ERROR, ANI_ERROR_INPUT, _("%s: the name must end in .mp4, .webm or .gif"),
              name);
  return false;
}

bool encoder_is_installed(void) {
  g_autofree char *program = g_find_program_in_path(PROGRAM);
  return program != NULL;
}

void encoder_fit_size(const char *path, int *width, int *height) {
  const Format *format = find_format(path);
  if (format && !format->has_palette) {
    *width -= *width % 2;
    *height -= *height % 2;
  }
}

static bool fail(const Encoder *self, const char *cause, GError **error) {
  g_autofree char *name = g_filename_display_name(self->path);
  g_set_error(error, ANI_ERROR, ANI_ERROR_OUTPUT, _("ffmpeg could not make “%s”: %s"), name, cause);
  return false;
}

static GStrv build_command(const Encoder *self, const Footage *footage) {
  const Format *format = find_format(self->path);
  int milliseconds = (int)(1000 * footage->seconds + 0.5);
  g_autoptr(GString) command = g_string_new(PROGRAM " -loglevel error -xerror -y");
  g_string_append_printf(command,
                         " -f rawvideo -pixel_format %s -video_size %dx%d -framerate %d/%d -i - ",
                         G_BYTE_ORDER == G_LITTLE_ENDIAN ? "bgr0" : "0rgb", footage->width,
                         footage->height, 1000 * footage->n_frames, milliseconds);
  // To take the palette from all frames, ffmpeg would have to hold them all in memory.
  if (format->has_palette)
    g_string_append_printf(command,
                           "-filter_complex split[samples][all];"
                           "[samples]trim=end_frame=%d,palettegen[palette];"
                           "[all]trim=start_frame=%d,setpts=PTS-STARTPTS[frames];"
                           "[frames][palette]paletteuse=dither=none -final_delay %d ",
                           self->n_samples, self->n_samples,
                           milliseconds / (10 * footage->n_frames));
  g_string_append_printf(command, "%s /dev/fd/%d", format->options, FILM_DESCRIPTOR);
  return g_strsplit(command->str, " ", -1);
}

// Ctrl-C in a terminal would otherwise reach ffmpeg too, which then ends the film early.
static void leave_process_group(G_GNUC_UNUSED void *data) {
  setpgid(0, 0);
}

static void kill_process(G_GNUC_UNUSED GCancellable *cancellable, GSubprocess *process) {
  g_subprocess_force_exit(process);
}

static bool start(Encoder *self, const Footage *footage, GError **error) {
  if (self->film < 0 || self->log < 0)
    return fail(self, g_strerror(errno), error);
  g_autoptr(GSubprocessLauncher) launcher =
      g_subprocess_launcher_new(G_SUBPROCESS_FLAGS_STDIN_PIPE | G_SUBPROCESS_FLAGS_STDOUT_SILENCE);
  g_subprocess_launcher_take_stderr_fd(launcher, dup(self->log));
  g_subprocess_launcher_take_fd(launcher, dup(self->film), FILM_DESCRIPTOR);
  g_subprocess_launcher_set_child_setup(launcher, leave_process_group, NULL, NULL);
  g_auto(GStrv) command = build_command(self, footage);
  g_autoptr(GError) cause = NULL;
  self->process = g_subprocess_launcher_spawnv(launcher, (const char *const *)command, &cause);
  if (!self->process)
    return fail(self, cause->message, error);
  // That also ends a write which waits for it.
  if (self->cancellable)
    self->on_cancel =
        g_cancellable_connect(self->cancellable, G_CALLBACK(kill_process), self->process, NULL);
  return true;
}

Encoder *encoder_new(const char *path, const Footage *footage, GCancellable *cancellable,
                     GError **error) {
  if (!encoder_check_name(path, error))
    return NULL;
  if (!encoder_is_installed()) {
    g_set_error_literal(error, ANI_ERROR, ANI_ERROR_OUTPUT,
                        _("Films need the program ffmpeg, which is not installed (on Debian: apt "
                          "install ffmpeg). Frames can be exported without it"));
    return NULL;
  }
  g_autoptr(Encoder) self = g_new(Encoder, 1);
  *self = (Encoder){
      .path = g_strdup(path),
      .n_samples = find_format(path)->has_palette ? MIN(footage->n_frames, PALETTE_SAMPLES) : 0,
      .film = memfd_create("film", MFD_CLOEXEC),
      .log = memfd_create("log", MFD_CLOEXEC),
      .cancellable = cancellable ? g_object_ref(cancellable) : NULL,
  };
  return start(self, footage, error) ? g_steal_pointer(&self) : NULL;
}

int encoder_count_samples(const Encoder *self) {
  return self->n_samples;
}

// The first line that ffmpeg has printed, without its "[part @ address]"; it may be empty.
static char *read_complaint(const Encoder *self) {
  char text[LONGEST_COMPLAINT + 1] = "";
  if (pread(self->log, text, LONGEST_COMPLAINT, 0) <= 0)
    return g_strdup("");
  char *line = g_strchug(text);
  line[strcspn(line, "\r\n")] = '\0';
  const char *tag_end = *line == '[' ? strstr(line, "] ") : NULL;
  return g_utf8_make_valid(tag_end ? tag_end + 2 : line, -1);
}

// Some releases of ffmpeg end with status 0 though a write has failed, so a complaint counts too.
static bool await_end(Encoder *self, bool took_all, GError **error) {
  g_output_stream_close(g_subprocess_get_stdin_pipe(self->process), NULL, NULL);
  g_autoptr(GError) status = NULL;
  g_subprocess_wait_check(self->process, NULL, &status);
  if (g_cancellable_is_cancelled(self->cancellable)) {
    g_set_error_literal(error, ANI_ERROR, ANI_ERROR_CANCELLED, _("Stopped"));
    return false;
  }
  g_autofree char *complaint = read_complaint(self);
  if (*complaint || status)
    return fail(self, *complaint ? complaint : status->message, error);
  return (took_all && lseek(self->film, 0, SEEK_END) > 0) || fail(self, _("it ended early"), error);
}

bool encoder_add(Encoder *self, cairo_surface_t *frame, GError **error) {
  cairo_surface_flush(frame);
  gsize size = (gsize)cairo_image_surface_get_stride(frame) * cairo_image_surface_get_height(frame);
  return g_output_stream_write_all(g_subprocess_get_stdin_pipe(self->process),
                                   cairo_image_surface_get_data(frame), size, NULL, NULL, NULL) ||
         await_end(self, false, error);
}

bool encoder_save(Encoder *self, GError **error) {
  if (!await_end(self, true, error))
    return false;
  g_autoptr(GError) cause = NULL;
  g_autoptr(GMappedFile) film = g_mapped_file_new_from_fd(self->film, FALSE, &cause);
  if (!film)
    return fail(self, cause->message, error);
  return atomic_file_save(self->path, g_mapped_file_get_contents(film),
                          g_mapped_file_get_length(film), error);
}

bool encoder_check(const char *path, GError **error) {
  const Footage trial = {.width = 16, .height = 16, .n_frames = 1, .seconds = 0.2};
  g_autoptr(Encoder) self = encoder_new(path, &trial, NULL, error);
  cairo_surface_t *frame =
      cairo_image_surface_create(CAIRO_FORMAT_RGB24, trial.width, trial.height);
  bool works = self != NULL;
  for (int i = 0; works && i < self->n_samples + trial.n_frames; i++)
    works = encoder_add(self, frame, error);
  cairo_surface_destroy(frame);
  return works && await_end(self, true, error);
}

void encoder_free(Encoder *self) {
  if (!self)
    return;
  g_cancellable_disconnect(self->cancellable, self->on_cancel);
  if (self->process) {
    g_subprocess_force_exit(self->process);
    g_subprocess_wait(self->process, NULL, NULL);
    g_object_unref(self->process);
  }
  if (self->film >= 0)
    close(self->film);
  if (self->log >= 0)
    close(self->log);
  g_clear_object(&self->cancellable);
  g_free(self->path);
  g_free(self);
}
